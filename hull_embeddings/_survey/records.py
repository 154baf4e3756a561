"""Results as plain data, for JSON and for other processes."""

from __future__ import annotations

from typing import Any, Dict

from .._algebra import field_record, matrix_rows
from .._distance import Interval
from .._embedding import HullEmbedding, findings_of, problem_of

Record = Dict[str, Any]


def failure(error: Exception) -> Record:
    return {"error": f"{type(error).__name__}: {error}"}


def distance_record(name: str, d: Interval) -> Record:
    """A distance that is not settled is null, beside its bounds."""
    return {name: d.value, f"{name}_lower": int(d.lower), f"{name}_upper": int(d.upper)}


def embedding_record(E: HullEmbedding) -> Record:
    """Return what is known of an embedding whose upper bound is known. No distance is computed."""
    (d, value, ceiling, _), problem = findings_of(E), problem_of(E)
    assert d and value and ceiling
    return {
        **field_record(E.base_ring()),
        "form": E.form(),
        "hull": int(E.hull_dimension()),
        "n": int(E.length()),
        "k": int(E.dimension()),
        **distance_record("d", d),
        "extra": problem.extra,
        "objective": E.objective(),
        **distance_record("value", value),
        "proven_best": bool(value.lower >= ceiling.d),
        "embedding_bound": int(ceiling.d),
        "embedding_bound_reason": ceiling.reason,
        "original_n": problem.n,
        "generator_matrix": matrix_rows(E.generator_matrix()),
    }
