"""Fields, matrices and results as plain data, for JSON and for other processes."""

from __future__ import annotations

from typing import Any, Dict

from .._algebra.arrays import is_small, to_array
from .._algebra.fields import from_integer
from .._codes.interval import Interval
from .._embedding.code import HullEmbedding
from .._sage import GF, Field, Matrix, matrix, to_integer

Record = Dict[str, Any]


def field_record(F: Field) -> Record:
    """The modulus is its coefficients, from the constant term up. A prime field has none."""
    modulus = [int(c) for c in F.modulus().list()] if F.degree() > 1 else None
    return {"q": int(F.order()), "modulus": modulus}


def field_of(record: Record) -> Field:
    return GF(record["q"], "w", modulus=record["modulus"]) if record["modulus"] else GF(record["q"])


def matrix_rows(M: Matrix) -> list[list[int]]:
    """An entry is the integer whose base-p digits are its coefficients."""
    if is_small(M.base_ring()):
        return to_array(M).tolist()
    entries, n = [to_integer(x) for x in M.list()], int(M.ncols())
    return [entries[i : i + n] for i in range(0, len(entries), n)]


def matrix_of(F: Field, rows: list[list[int]], n: int) -> Matrix:
    elements = {x: from_integer(F, x) for x in set().union(*rows)}
    return matrix(F, len(rows), n, [elements[x] for row in rows for x in row])


def distance_record(name: str, d: Interval) -> Record:
    """A distance that is not settled is null, beside its bounds."""
    return {name: d.value, f"{name}_lower": int(d.lower), f"{name}_upper": int(d.upper)}


def embedding_record(E: HullEmbedding) -> Record:
    """Return what is known of an embedding whose upper bound is known. No distance is computed."""
    d, ceiling = Interval(*E.distance_range()), E._known_ceiling()
    return {
        **field_record(E.base_ring()),
        "form": E.form(),
        "hull": int(E.hull_dimension()),
        "n": int(E.length()),
        "k": int(E.dimension()),
        **distance_record("d", d),
        "proven_best": bool(d.lower >= ceiling.d),
        "embedding_bound": int(ceiling.d),
        "embedding_bound_reason": ceiling.reason,
        "original_n": int(E._n),
        "generator_matrix": matrix_rows(E.generator_matrix()),
    }
