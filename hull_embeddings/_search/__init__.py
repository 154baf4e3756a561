"""The exact and the local search for the best embedding, and classification.

The inner loops are ``loops.pyx`` and ``native/``.
"""

from .best import best_embedding
from .classification import classify_embeddings
from .reach import Reach, reach_of

__all__ = ["Reach", "best_embedding", "classify_embeddings", "reach_of"]
