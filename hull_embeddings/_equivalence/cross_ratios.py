"""A canonical order from the information sets, over any field: it suits short codes and MDS codes.

On an information set a code is [I | A], and no scaling changes A[a, j] A[b, l] / (A[a, l] A[b, j]).
"""

from __future__ import annotations

import itertools
from typing import Iterator, Sequence

import numpy as np

from .._algebra import Scalars, others
from .._distance import NEVER, combinations
from .._ground import Watch
from .backtrack import Backtrack
from .colours import cells, mixed, split

_MOST_RATIOS = 2e7  # held at once


class _Systematic:
    """The cross ratios of a code on one information set."""

    def __init__(self, A: np.ndarray, information: list[int], rest: list[int], scalars: Scalars) -> None:
        field = scalars.field
        self._information, self._rest = information, rest
        ratios = field.times(A[:, None], field.inverse(A)[None])
        self._cross = mixed(field.times(ratios[..., None], ratios.transpose(1, 0, 2)[:, :, None]))
        self._entries = mixed(scalars.coset(A))

    def hashes(self, colours: np.ndarray) -> np.ndarray:
        result = mixed(colours)
        rows, columns = result[self._information], result[self._rest]
        entries = mixed(rows @ (self._cross @ columns) + self._entries)
        result[self._information] += entries @ columns
        result[self._rest] += rows @ entries
        return result


class CrossRatios:
    """The information sets that take as many columns as they can from the rarest colours."""

    def __init__(self, G: np.ndarray, colours: np.ndarray, scalars: Scalars, watch: Watch) -> None:
        self._G, self._colours, self._scalars, self._watch = G, colours, scalars, watch
        self._cells = sorted(cells(colours), key=len)
        order = np.concatenate(self._cells)
        _, leading = scalars.field.echelon(G[:, order], watch)
        taken = np.bincount(colours[order[leading]], minlength=len(colours))
        self._shares = [int(taken[colours[cell[0]]]) for cell in self._cells]

    def cost(self) -> float:
        """Return a rough time in nanoseconds."""
        k, n = self._G.shape
        sets, ratios = 1.0, (k * (n - k)) ** 2
        for cell, share in zip(self._cells, self._shares):
            sets = min(sets * combinations(len(cell), share), 1e100)
        if ratios > _MOST_RATIOS:
            return NEVER
        return (sets + 2 * n) * (1.5e5 + ratios * (15 + 3 * self._scalars.field.slowness))

    def _sets(self) -> Iterator[list[int]]:
        choices = map(itertools.combinations, (cell.tolist() for cell in self._cells), self._shares)
        for chosen in itertools.product(*choices):
            yield [j for columns in chosen for j in columns]

    def _systematic(self, information: list[int]) -> _Systematic | None:
        k, n = self._G.shape
        rest = others(information, n)
        R, leading = self._scalars.field.echelon(self._G[:, information + rest], self._watch)
        return _Systematic(R[:, k:], information, rest, self._scalars) if leading[-1] < k else None

    def _rarest_sets(self) -> Sequence[list[int]]:
        """Return the information sets with the least common hash."""
        by_hash: dict[int, list[list[int]]] = {}
        for information in self._sets():
            self._watch.check()
            systematic = self._systematic(information)
            if systematic is not None:
                total = int(mixed(systematic.hashes(self._colours)).sum())
                by_hash.setdefault(total, []).append(information)
        return by_hash[min(by_hash, key=lambda total: (len(by_hash[total]), total))]

    def search(self) -> Backtrack:
        """Return the finished search."""
        search = Backtrack(self._G, self._scalars, self._watch)
        for information in self._rarest_sets():
            systematic = self._systematic(information)
            assert systematic is not None
            inside = np.isin(np.arange(len(self._colours)), information)
            search.explore(split(self._colours, inside), systematic.hashes)
        return search
