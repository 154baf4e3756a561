"""Fields and matrices as plain data, which reads the same in every Sage; Sage's own pickles do not."""

from __future__ import annotations

from typing import Any

from .._ground import GF, Field, Matrix, matrix, to_integer
from .arrays import is_small, to_array
from .fields import from_integer


def field_record(F: Field) -> dict[str, Any]:
    """The modulus is its coefficients, from the constant term up. A prime field has none."""
    modulus = [int(c) for c in F.modulus().list()] if F.degree() > 1 else None
    return {"q": int(F.order()), "modulus": modulus}


def field_of(record: dict[str, Any], name: str = "w") -> Field:
    return GF(record["q"], name, modulus=record["modulus"]) if record["modulus"] else GF(record["q"])


def _field_name(F: Field) -> Any:
    """Return what ``_named_field`` needs, besides the record, to give back this very field."""
    name = F.variable_name()
    if field_of(field_record(F), name) is F:
        return name
    return None if name == f"z{F.degree()}" and GF(F.order()) is F else F


def _named_field(record: dict[str, Any], name: Any) -> Field:
    """The name is a generator's, or ``None`` for Sage's nameless GF(q), or a field built otherwise."""
    if name is None:
        return GF(record["q"])
    return field_of(record, name) if isinstance(name, str) else name


def matrix_rows(M: Matrix) -> list[list[int]]:
    """An entry is the integer whose base-p digits are its coefficients."""
    if is_small(M.base_ring()):
        return to_array(M).tolist()
    entries, n = [to_integer(x) for x in M.list()], int(M.ncols())
    return [entries[i * n : (i + 1) * n] for i in range(M.nrows())]


def matrix_of(F: Field, rows: list[list[int]], n: int) -> Matrix:
    elements = {x: from_integer(F, x) for x in set().union(*rows)}
    return matrix(F, len(rows), n, [elements[x] for row in rows for x in row])


def matrix_record(M: Matrix) -> dict[str, Any]:
    """Return the matrix with its field, for a pickle."""
    F = M.base_ring()
    field = {"field": field_record(F), "field_name": _field_name(F)}
    return {**field, "length": int(M.ncols()), "rows": matrix_rows(M)}


def recorded_matrix(record: dict[str, Any]) -> Matrix:
    return matrix_of(_named_field(record["field"], record["field_name"]), record["rows"], record["length"])
