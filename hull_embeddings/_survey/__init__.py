"""Many searches: the store of their results, their schedule, and the workers that run them."""

from .cells import filled_cells
from .records import Record, distance_record, embedding_record
from .surveys import survey

__all__ = ["Record", "distance_record", "embedding_record", "filled_cells", "survey"]
