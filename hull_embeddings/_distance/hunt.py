"""Running the methods, cheapest first, until the lower bound meets the collector's."""

from __future__ import annotations

import math

import numpy as np

from .._algebra import FieldTables, kernels
from .._ground import TooLargeError, Watch
from . import loops
from .costs import CALL
from .information_sets import InformationSets, Probes
from .method import Method, Quarry
from .supports import ParityChecks, ZeroSets

# The estimates rest on an upper bound that may yet fall, so the other methods get this share of the time.
_SIDE_SHARE = 0.05


def weight_divisor(field: FieldTables, G: np.ndarray, watch: Watch) -> int:
    """Return a number that divides every weight: 2 or 4 over GF(2), 3 over GF(3), 2 over GF(4), or else 1."""
    q = field.q
    weights = np.count_nonzero(G, axis=1)
    if q > 4 or (weights % field.p).any():
        return 1
    if q == 2 and (weights % 4).any():
        return 2
    conjugate = field.mul[G, G] if q == 4 else G
    if kernels.multiply(field, G, conjugate.T, watch).any():
        return 2 if q == 2 else 1
    return 4 if q == 2 else field.p


class Hunt:
    """The search for the words of weight below ``bound``, in the code that the independent rows G generate.

    With a ``capacity`` it lists them. Without, it finds a lightest, or stops at the first of weight
    at most ``enough``. At any moment, each wanted word lighter than ``lower`` has been collected.
    """

    def __init__(
        self,
        field: FieldTables,
        G: np.ndarray,
        bound: int,
        *,
        capacity: int = 0,
        enough: int = 0,
        tags: np.ndarray | None = None,
    ) -> None:
        self.collector = loops.Collector(field, G.shape[1], bound, capacity, tags)
        self.lower = 1
        self._field, self._G, self._lists, self._enough = field, np.ascontiguousarray(G), capacity > 0, enough

    @property
    def bound(self) -> int:
        return self.collector.bound

    @property
    def overflowed(self) -> bool:
        return self.collector.overflowed

    def _is_over(self) -> bool:
        return self.overflowed or self.bound <= max(self.lower, self._enough)

    def methods(self, quarry: Quarry) -> list[Method]:
        """Return the methods besides Brouwer-Zimmermann."""
        return [ParityChecks(quarry), ZeroSets(quarry), *([] if self._lists else [Probes(quarry)])]

    def run(self, watch: Watch, allowance: float = math.inf) -> None:
        """Hunt to the end. Raise ``TooLargeError`` rather than spend more than ``allowance`` nanoseconds."""
        quarry = Quarry(self._field, self._G, self.collector, watch, self._lists)
        main = InformationSets(quarry)
        main.start()
        methods: list[Method] = [main]
        divisor = 1
        while True:
            # A step that ends early, because the hunt is over, proves nothing.
            if self._is_over():
                return
            self.lower = -(-max(self.lower, *(method.lower for method in methods)) // divisor) * divisor
            if self._is_over():
                return
            watch.check()
            if not self._lists:
                self.collector.stop_at(max(self.lower, self._enough))
            goal = (self.bound - 1) // divisor * divisor + 1
            plans = {method: method.plan(self.lower, goal) for method in methods}
            if len(methods) == 1 and plans[main].total > 8 * CALL:  # tiny codes are spared the rest
                methods += self.methods(quarry)
                divisor = weight_divisor(self._field, self._G, watch)
                continue
            chosen = min(methods, key=lambda method: plans[method].total)
            if plans[chosen].total > allowance:
                raise TooLargeError("the light words would take too long to find")
            side = min(methods, key=lambda method: method.spent + plans[method].cost)
            if side.spent + plans[side].cost < _SIDE_SHARE * (chosen.spent + plans[chosen].cost):
                chosen = side
            plans[chosen].step()
            chosen.spent += plans[chosen].cost


def lighter_word(field: FieldTables, G: np.ndarray, d: int, watch: Watch) -> np.ndarray | None:
    """Return the first word found of weight below ``d``, or ``None`` if there is none."""
    hunt = Hunt(field, G, d, enough=d - 1)
    hunt.run(watch)
    return next(iter(hunt.collector.words()), None)
