"""The methods for high rates and for large alphabets: parity checks, and sets of zeros."""

from __future__ import annotations

from functools import cached_property
from typing import Callable

import numpy as np

from .._algebra import kernel_of_echelon
from .costs import CALL, NEVER, combinations, zero_set_nodes
from .method import Method, Plan

_TABLE_ENTRIES = 2e7
_PARITY_BYTES = 1 << 28


class ParityChecks(Method):
    """One weight after another: by matching syndromes, or by circuits where the field makes that dear."""

    @cached_property
    def _H(self) -> np.ndarray:
        reduced, pivots = self.quarry.systematic
        return kernel_of_echelon(reduced, pivots, self.quarry.field.neg.__getitem__)

    def _cheapest(self, weight: int) -> tuple[float, Callable[[], None]]:
        quarry = self.quarry
        n, checks, scalars = quarry.n, quarry.n - quarry.k, quarry.field.q - 1
        stored = min(weight // 2, 12)
        while combinations(n, stored, scalars, stored) > _TABLE_ENTRIES:
            stored -= 1
        sums = combinations(n, stored, scalars, stored)
        sums += combinations(n, weight - stored, scalars, weight - stored - 1)
        matching = (30 + checks / (32 if scalars < 4 else 1)) * sums + 2 * n * checks * scalars
        if n * checks * scalars > _PARITY_BYTES:
            matching = NEVER
        circuits = 5 * n * (10 + checks) * combinations(n, weight - 2)
        if circuits < matching and 3 <= weight <= checks + 1 and not quarry.lists:
            return circuits, lambda: quarry.collector.circuits(self._H, weight, quarry.watch)
        return matching, lambda: quarry.collector.syndromes(self._H.T.copy(), weight, stored, quarry.watch)

    def plan(self, lower: int, goal: int) -> Plan:
        cost, offer = self._cheapest(lower)

        def step() -> None:
            offer()
            self.lower = lower + 1

        if self.quarry.n * (self.quarry.n - self.quarry.k) > _PARITY_BYTES:
            return Plan(NEVER, NEVER, step)
        dearest = max(self._cheapest(weight)[0] for weight in (goal - 1, (lower + goal) // 2))
        return Plan(3 * CALL * (goal - lower) + max(cost, dearest), 3 * CALL + cost, step)


class ZeroSets(Method):
    """All at once, through the sets of k - 2 zeros."""

    def plan(self, lower: int, goal: int) -> Plan:
        quarry = self.quarry
        cost = 5 * CALL + (10 * quarry.n + quarry.field.q) * zero_set_nodes(quarry.n, quarry.k, goal)
        return Plan(cost, cost, self._step)

    def _step(self) -> None:
        self.quarry.collector.zero_sets(self.quarry.G, self.quarry.watch)
        self.lower = self.quarry.n + 1
