"""Growing lists of the lightest words of a code or of its dual.

What is listed next depends on the parameters and on counts of words, never on the clock.
"""

from __future__ import annotations

from typing import Callable, Iterator

import numpy as np

from .._algebra import Scalars, tables
from .._distance import NEVER, combinations, light_rows, zero_set_nodes
from .._ground import TooLargeError, Watch
from .word_graph import MOST_ENTRIES, Words

_FEW_ENTRIES = 1 << 17  # all the words of such a code are listed at once
_ENTRY_COST = 300  # nanoseconds, with the longer list that is to follow
_HIGH_RATE_HANDICAP = 4  # the side of larger dimension tends to have more light words


class WordLists:
    """The lists of an [n, k] code over a small field, whose generator matrix is made when it is needed."""

    def __init__(
        self, generator: Callable[[], np.ndarray], n: int, k: int, scalars: Scalars, is_dual: bool = False
    ) -> None:
        self._generator, self._n, self.k, self._scalars = generator, n, k, scalars
        self._handicap = _HIGH_RATE_HANDICAP if is_dual else 1
        self._is_tiny = k < 20 and scalars.field.point_count(k) * n <= _FEW_ENTRIES
        self._weight = self._count = 0  # of the last list
        self._too_heavy = 1 if is_dual and n * k > MOST_ENTRIES else n + 1

    def _next_weight(self) -> int:
        step = self._n // self.k  # one more level of Brouwer-Zimmermann reaches so much further
        weight = self._n if self._is_tiny else ((self._weight + 1) // step + 1) * step - 1
        return weight if weight < self._too_heavy else (self._weight + self._too_heavy) // 2

    def cost(self) -> float:
        """Return a rough time for the next list, in nanoseconds."""
        n, k, multiples, weight = self._n, self.k, self._scalars.field.q - 1, self._next_weight()
        if weight == self._weight:
            return NEVER
        if self._is_tiny:
            return self._handicap * 2e5
        level, half = min(weight // (n // k), (k + 1) // 2), (weight + 1) // 2
        search = min(
            combinations(k, level, multiples, level - 1) * n / k,
            20 * combinations(n, half, multiples, half - 1),
            10 * n * zero_set_nodes(n, k, weight + 1),
        )
        return self._handicap * (3e5 + n * k * k / 10 + search + _ENTRY_COST * n * self._count)

    def _lines(self, weight: int, watch: Watch) -> np.ndarray:
        field, G = self._scalars.field, self._generator()
        if not self._is_tiny:
            return light_rows(tables(field.F), G, weight, watch, max(1, MOST_ENTRIES // self._n))
        lines = field.product(field.points(self.k, 0, _FEW_ENTRIES), G, watch)
        return lines[np.argsort(np.count_nonzero(lines, axis=1))]

    def advance(self, watch: Watch) -> Iterator[Words]:
        """List further, and yield ever longer lists, each of all the words up to some weight."""
        weight = self._next_weight()
        try:
            lines = self._lines(weight, watch)
        except TooLargeError:
            self._too_heavy = weight
            return
        self._weight, weights = weight, np.count_nonzero(lines, axis=1)
        while self._count < len(lines):
            wanted = min(len(lines), max(3 * self._count, 2 * self.k))
            self._count = int(np.searchsorted(weights, weights[wanted - 1], side="right"))
            try:
                words = Words(lines[: self._count], self._scalars, watch)
            except TooLargeError:
                self._too_heavy = weight + 1
                return
            yield words
