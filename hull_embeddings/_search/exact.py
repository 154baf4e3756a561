"""The complete search, by rows or by columns, whichever tree is estimated to be smaller."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Callable, NamedTuple

import numpy as np

from .._algebra import kernels
from . import loops
from .cover import Coordinates, Cover

_MOST_VALUES = 2500  # of one row
_MOST_CANDIDATES = 3e6
_MOST_BITS = 2.5e9  # in the table of which candidate covers which word
_MOST_BASES = 40


class _Tree(NamedTuple):
    search: loops.Search
    estimate: float
    to_columns: Callable[[np.ndarray], np.ndarray]


class ExactSearch:
    """It finds columns that meet the cover, or shows that there are none. It can pause between runs."""

    def __init__(self, coordinates: Coordinates, cover: Cover, lanes: int) -> None:
        self._coordinates, self._cover, self._lanes = coordinates, cover, lanes
        self._tree: _Tree | None = None
        self._done = 0.0  # in the present tree
        self._credit = 3e7  # what may be spent on setting up other trees
        q, (count, m) = cover.field.q, cover.words.shape
        self._untried: list[tuple[float, Callable[[int], _Tree]]] = []
        if q**cover.s <= _MOST_VALUES:
            self._chain_words = min(count, 20000, 10**8 // m**2 + m)
            cost = 1e6 + 5 * q ** (2 * cover.s) + m * (self._chain_words * (30 + m) + count * 3 + m * m)
            self._untried = [(cost, self._by_rows)] * _MOST_BASES
        points = q**m // (q - 1)
        if points <= _MOST_CANDIDATES and points * count <= _MOST_BITS and points * cover.s <= 2e7:
            cost = 1e6 + points * (q * 40 + count * (0.2 if q <= 4 else 2))
            self._untried.insert(
                int(bool(self._untried) and cost > self._untried[0][0]), (cost, self._by_columns)
            )

    @property
    def is_possible(self) -> bool:
        return bool(self._tree or self._untried)

    @property
    def exhausted(self) -> bool:
        """Whether it has shown that there is no solution."""
        return self._tree is not None and self._tree.search.exhausted

    @property
    def remaining(self) -> float:
        """An estimate of the work left, in nanoseconds."""
        return max(self._tree.estimate - self._done, self._done / 2) if self._tree else math.inf

    def _start(self, cover: Cover, by_rows: bool, estimating: int) -> tuple[loops.Search, float]:
        search = loops.Search(cover)
        return search, search.start_exact(by_rows, self._lanes, estimating, self._coordinates.watch)

    def _by_columns(self, estimating: int) -> _Tree:
        return _Tree(*self._start(self._cover, False, estimating), lambda columns: columns)

    def _basis(self) -> np.ndarray:
        """Return a basis whose first vectors span words that are many and hard to satisfy."""
        cover, watch = self._cover, self._coordinates.watch
        q, s, m = cover.field.q, cover.s, cover.words.shape[1]
        chances = np.array([math.comb(s, w) * (q - 1) ** w / q**s for w in range(s + 1)])
        hardness = -np.log(chances[::-1].cumsum()[::-1])
        words = cover.words[: self._chain_words]
        chain = loops.dense_chain(cover.field, words, hardness[cover.needs], len(self._untried), watch)
        rows = np.vstack([words[chain], cover.matrix, np.eye(m, dtype=np.uint8)])
        return rows[kernels.echelon(cover.field, rows.T, range(len(rows)), watch)[1]]

    def _by_rows(self, estimating: int) -> _Tree:
        cover, watch, multiply = self._cover, self._coordinates.watch, self._coordinates.multiply
        change = self._coordinates.inverse(self._basis())  # Z = change Z'
        matrix = multiply(cover.matrix, change)
        if cover.raising:
            matrix = multiply(cover.conjugates[change].T, matrix)
        else:
            matrix = kernels.echelon(cover.field, matrix, range(len(change))[::-1], watch)[0]
        cover = replace(cover, words=multiply(cover.words, change), matrix=matrix)
        return _Tree(*self._start(cover, True, estimating), lambda columns: multiply(columns, change.T))

    def _look_for_a_smaller_tree(self, work: int) -> None:
        self._credit += work * self._lanes / 4
        if not self._untried or (self._tree and (self._untried[0][0] > self._credit or self.remaining < 1e7)):
            return
        cost, build = self._untried.pop(0)
        estimating = int(max(1e6, min(cost, 3e7), work))
        self._credit -= cost + estimating + 1e6
        tree = build(estimating)
        if tree.estimate < self.remaining / 2:
            self._tree, self._done = tree, 0.0

    def run(self, work: int) -> np.ndarray | None:
        """Give each lane this much work, and return a solution if one turns up."""
        self._look_for_a_smaller_tree(work)
        assert self._tree is not None
        self._done += work * self._lanes
        found = self._tree.search.run(work, self._coordinates.watch)
        return self._tree.to_columns(found[0]) if found else None
