"""The paper: the length theorem, the construction, the code class, and the family of all embeddings."""

from .ceiling import Ceiling, ceiling_of, rounded, table_ceiling, weight_divisor
from .code import HullEmbedding, is_hull_embedding
from .construction import lcd_embedding, paper_columns, self_orthogonal_embedding, shortest_embedding
from .family import (
    all_blocks,
    count_next_columns,
    count_shortest_embeddings,
    next_columns,
    random_block,
    random_shortest_embedding,
    shortest_embeddings,
)
from .frames import frames_of
from .length import shortest_embedding_length
from .problem import Problem

__all__ = [
    "Ceiling",
    "HullEmbedding",
    "Problem",
    "all_blocks",
    "ceiling_of",
    "count_next_columns",
    "count_shortest_embeddings",
    "frames_of",
    "is_hull_embedding",
    "lcd_embedding",
    "next_columns",
    "paper_columns",
    "random_block",
    "random_shortest_embedding",
    "rounded",
    "self_orthogonal_embedding",
    "shortest_embedding",
    "shortest_embedding_length",
    "shortest_embeddings",
    "table_ceiling",
    "weight_divisor",
]
