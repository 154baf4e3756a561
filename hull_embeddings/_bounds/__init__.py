"""Bounds on the distance of all codes with given parameters, from theorems and tables, and verdicts."""

from .guava_codes import sages_distance
from .user_tables import UserTable, user_table
from .verdicts import (
    DistanceBounds,
    Verdict,
    best_known_code,
    distance_bounds,
    known_bounds,
    optimality,
    upper_bound,
    verdict_on,
)

__all__ = [
    "DistanceBounds",
    "UserTable",
    "Verdict",
    "best_known_code",
    "distance_bounds",
    "known_bounds",
    "optimality",
    "sages_distance",
    "upper_bound",
    "user_table",
    "verdict_on",
]
