"""Codes from their parameters alone: their number, their classes, and the best of them.

``search`` lets the methods take turns. The inner loops are ``loops.pyx`` and ``native/``.
"""

from .best import best_code
from .cell import Cell, checked_field
from .classification import classify_codes
from .code import BestCode, ceiling_of, code_record, recorded_code
from .counting import count_codes
from .neighbours import improved

__all__ = [
    "BestCode",
    "Cell",
    "best_code",
    "ceiling_of",
    "checked_field",
    "classify_codes",
    "code_record",
    "count_codes",
    "improved",
    "recorded_code",
]
