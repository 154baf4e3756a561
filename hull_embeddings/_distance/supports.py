"""The methods for large alphabets, whose work does not grow with the field: circuits, and sets of zeros."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from .._algebra import kernel_of_echelon
from .costs import CALL, NEVER, combinations, zero_set_nodes
from .method import Method, Plan

_PARITY_ENTRIES = 1 << 24  # each thread keeps a copy for each column of a circuit


class Circuits(Method):
    """One weight after another, as the least dependent sets of parity-check columns. It cannot list."""

    @cached_property
    def _H(self) -> np.ndarray:
        reduced, pivots = self.quarry.systematic
        return kernel_of_echelon(reduced, pivots, self.quarry.field.neg.__getitem__)

    def plan(self, lower: int, goal: int) -> Plan:
        quarry = self.quarry
        n, checks = quarry.n, quarry.n - quarry.k

        def cost(weight: int) -> float:
            return 3 * CALL + 5 * n * (10 + checks) * combinations(n, weight - 2)

        def step() -> None:
            if lower > 1:  # a word of weight 1 is a row of every echelon form
                quarry.collector.circuits(self._H, lower, quarry.watch)
            self.lower = lower + 1

        if n * checks > _PARITY_ENTRIES or lower > checks + 1:
            return Plan(NEVER, NEVER, step)
        dearest = max(cost(weight) for weight in (lower, goal - 1, (lower + goal) // 2))
        return Plan(3 * CALL * (goal - lower) + dearest, cost(lower), step)


class ZeroSets(Method):
    """All at once, through the sets of k - 2 zeros."""

    def plan(self, lower: int, goal: int) -> Plan:
        quarry = self.quarry
        cost = 5 * CALL + 10 * quarry.n * zero_set_nodes(quarry.n, quarry.k, goal)
        return Plan(cost, cost, self._step)

    def _step(self) -> None:
        self.quarry.collector.zero_sets(self.quarry.G, self.quarry.watch)
        self.lower = self.quarry.n + 1
