"""What the methods of finding light words have in common."""

from __future__ import annotations

from typing import Any, Callable, NamedTuple

import numpy as np

from .._algebra import FieldTables
from .._ground import Watch
from . import loops


class Quarry:
    """A code over a small field, and the collector to which its light words go."""

    def __init__(
        self,
        field: FieldTables,
        G: np.ndarray,
        collector: loops.Collector,
        watch: Watch,
        lists: bool,
    ) -> None:
        self.field, self.G, self.collector, self.watch, self.lists = field, G, collector, watch, lists
        self.k, self.n = G.shape
        self.systematic: Any = None  # an echelon form of G and its pivots


class Plan(NamedTuple):
    """A method's cost of reaching the goal, the cost of its next step, and that step."""

    total: float
    cost: float
    step: Callable[[], None]


class Method:
    """A way to offer words. After a step, each wanted word lighter than ``lower`` has been offered."""

    def __init__(self, quarry: Quarry) -> None:
        self.quarry = quarry
        self.lower = 0
        self.spent = 0.0

    def plan(self, lower: int, goal: int) -> Plan:
        """Plan to lift the lower bound to ``goal``. The least weight that is still open is ``lower``."""
        raise NotImplementedError
