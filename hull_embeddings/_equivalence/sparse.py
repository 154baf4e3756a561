"""Matching two long codes that very light words span, or whose duals they span.

Such words are easy to find, but it cannot be shown that none is missing. So the forms made here are not
canonical: equal keys prove two codes equivalent, and unequal keys prove nothing.
"""

from __future__ import annotations

import numpy as np

from .._algebra import Scalars, scalars_of_order
from .._distance import expected_words
from .._ground import Watch
from .backtrack import Backtrack
from .normal_form import NormalForm, normal_form
from .word_graph import Words

# Measured on bicycle codes of length 682, whose rows weigh from 4 to 20.
_UNUSUAL = 1e-4  # a word is very light if a random code has fewer than this many so light
_PATIENCE = 120  # information sets in a row that give nothing
_QUIET = (2, 10, 50)  # the same once the words span, before each attempt
_MOST_WORDS = 4  # for each column; more would be sums of the lightest
_FEW_LEAVES = 20
_LONGEST_LABELLING = 1e10  # nanoseconds


class _Gathering:
    """The lightest words that random information sets show, up to the weight at which they span."""

    def __init__(self, G: np.ndarray, scalars: Scalars, watch: Watch) -> None:
        self._G, self._scalars, self._field, self._watch = G, scalars, scalars.field, watch
        self._lines = scalars_of_order(self._field.F, self._field.q - 1)
        self._random = np.random.RandomState(0)
        k, n = G.shape
        usual = (w for w in range(1, n + 1) if expected_words(n, k, self._field.q, w) > _UNUSUAL)
        self._heaviest = next(usual, n) - 1
        self._known: set[bytes] = set()
        self._words, self.spans, self.idle = G[:0], False, 0
        self._keep(G)

    def _keep(self, rows: np.ndarray) -> None:
        k, n = self._G.shape
        rows = self._lines.normalised(rows[np.count_nonzero(rows, axis=1) <= self._heaviest])
        new = {key: row for key, row in zip(self._field.row_keys(rows), rows) if key not in self._known}
        self.idle = 0 if new else self.idle + 1
        if not new:
            return
        self._known.update(new)
        words = np.vstack([self._words, *new.values()])
        weights = np.count_nonzero(words, axis=1)
        words, weights = words[np.argsort(weights, kind="stable")], np.sort(weights)
        if len(words) > _MOST_WORDS * n:
            self._heaviest = weights[_MOST_WORDS * n] - 1
        words = words[weights <= self._heaviest]
        independent = self._field.echelon(words.T, self._watch)[1] if len(words) >= k else []
        self.spans = len(independent) == k
        if self.spans:
            self._heaviest = weights[independent[-1]]
        self._words = words[: np.count_nonzero(weights <= self._heaviest)]

    def step(self) -> None:
        """Look at one more information set. It avoids the columns where words seem to be missing."""
        weights = np.count_nonzero(self._words, axis=1)
        counts = np.count_nonzero(self._words[2 * weights < 3 * weights[:1].sum()], axis=0)
        order = np.argsort(self._random.normal(-counts, self._random.choice([0.3, 1, 3])))
        R = self._field.echelon(self._G[:, order], self._watch)[0]
        if self._field.q == 2:  # one product gives the weights of all sums of two rows
            rows = R.astype(np.float32)
            sizes = rows.sum(axis=1)
            sums = np.triu(sizes + sizes[:, None] - 2 * (rows @ rows.T), 1)
            i, j = np.nonzero((sums > 0) & (sums <= self._heaviest))
            best = np.argsort(sums[i, j], kind="stable")[: len(R)]
            R = np.vstack([R, R[i[best]] ^ R[j[best]]])
        self._keep(R[np.count_nonzero(R, axis=1) <= self._heaviest][:, np.argsort(order)])

    def order(self) -> np.ndarray:
        """Return an order of the columns that is canonical if no word is missing."""
        words, colours = Words(self._words, self._scalars, self._watch), np.zeros(self._G.shape[1], dtype=int)
        search = Backtrack(self._G, self._scalars, self._watch)
        if not search.explore(colours, words.hashes, _FEW_LEAVES):
            graph = words.graph(colours, len(self._G))
            if graph and graph.cost() < _LONGEST_LABELLING:
                return graph.order()
            search = Backtrack(self._G, self._scalars, self._watch)
            search.explore(colours, words.hashes, len(colours))
        return search.best_order()


def _ready(sides: list[list[_Gathering]], quiet: int) -> list[_Gathering] | None:
    """Gather until the words of both codes, or of both duals, span and stop growing."""
    while True:
        waiting = [[one for one in side if not (one.spans and one.idle >= quiet)] for side in sides]
        if not all(waiting):
            return sides[waiting.index([])]
        side = min(waiting, key=lambda side: max(one.idle for one in side))
        if any(one.idle >= _PATIENCE for one in side):
            return None
        for one in side:
            one.step()


def matching_forms(
    A: np.ndarray, B: np.ndarray, scalars: Scalars, watch: Watch
) -> tuple[NormalForm, NormalForm] | None:
    """Return forms of the two codes that have one key, if their very light words lead to any."""
    duals = [scalars.field.dual(*scalars.field.echelon(G, watch)) for G in (A, B)]
    is_self_dual = A.shape == duals[0].shape and not scalars.field.product(A, A.T, watch).any()
    pairs = [[A, B]] if is_self_dual else [[A, B], duals]
    sides = [[_Gathering(G, scalars, watch) for G in pair] for pair in pairs]
    for quiet in _QUIET:
        side = _ready(sides, quiet)
        if side is None:
            break
        first, second = (normal_form(G, one.order(), scalars, watch) for G, one in zip((A, B), side))
        if first.key == second.key:
            return first, second
    return None
