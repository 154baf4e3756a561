"""The hull, the dual and the five types of code; its weights and its covering radius."""

from .covering import covering_radius_of
from .hulls import (
    dual,
    dual_basis,
    gram_matrix,
    hull,
    hull_basis,
    hull_dimension,
    is_lcd,
    is_self_dual,
    is_self_orthogonal,
)
from .inputs import Code, generator_and_form, generator_of
from .types import CodeType, code_type, gram_type
from .weights import weight_counts

__all__ = [
    "Code",
    "CodeType",
    "code_type",
    "covering_radius_of",
    "dual",
    "dual_basis",
    "generator_and_form",
    "generator_of",
    "gram_matrix",
    "gram_type",
    "hull",
    "hull_basis",
    "hull_dimension",
    "is_lcd",
    "is_self_dual",
    "is_self_orthogonal",
    "weight_counts",
]
