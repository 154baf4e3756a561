"""Shortest and best embeddings of linear codes with a given hull dimension."""

from ._codes.hull import dual, gram_matrix, hull, hull_dimension, is_lcd, is_self_dual, is_self_orthogonal

__all__ = [
    "dual",
    "gram_matrix",
    "hull",
    "hull_dimension",
    "is_lcd",
    "is_self_dual",
    "is_self_orthogonal",
]
