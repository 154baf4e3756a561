"""Shortest and best embeddings of linear codes with a given hull dimension.

The names below, and the module ``examples``, are the whole public interface.
"""

from . import _built, _sage  # noqa: F401 (_built decides where the other modules come from)
from ._algebra.congruence import congruence_form
from ._codes.bounds import best_known_code, distance_bounds, optimality
from ._codes.distance import minimum_distance
from ._codes.equivalence import are_equivalent
from ._codes.files import parse_codes, read_code, read_codes, write_code
from ._codes.hull import dual, gram_matrix, hull, hull_dimension, is_lcd, is_self_dual, is_self_orthogonal
from ._codes.light_words import light_codewords
from ._codes.quantum import quantum_codes
from ._codes.types import code_type
from ._embedding.code import HullEmbedding, is_hull_embedding
from ._embedding.construction import lcd_embedding, self_orthogonal_embedding, shortest_embedding
from ._embedding.family import count_shortest_embeddings, random_shortest_embedding, shortest_embeddings
from ._embedding.length import shortest_embedding_length
from ._presentation.survey import survey
from ._presentation.table import embedding_table
from ._search.best import best_embedding
from ._search.classification import classify_embeddings

__all__ = [
    "HullEmbedding",
    "are_equivalent",
    "best_embedding",
    "best_known_code",
    "classify_embeddings",
    "code_type",
    "congruence_form",
    "count_shortest_embeddings",
    "distance_bounds",
    "dual",
    "embedding_table",
    "gram_matrix",
    "hull",
    "hull_dimension",
    "is_hull_embedding",
    "is_lcd",
    "is_self_dual",
    "is_self_orthogonal",
    "lcd_embedding",
    "light_codewords",
    "minimum_distance",
    "optimality",
    "parse_codes",
    "quantum_codes",
    "random_shortest_embedding",
    "read_code",
    "read_codes",
    "self_orthogonal_embedding",
    "shortest_embedding",
    "shortest_embedding_length",
    "shortest_embeddings",
    "survey",
    "write_code",
]

_sage.show_true_signatures([*map(globals().get, __all__), HullEmbedding.minimum_distance])
