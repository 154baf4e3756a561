"""Choosing a method for an indecomposable code of rate at most 1/2 that repeats no column."""

from __future__ import annotations

from functools import partial

import numpy as np

from .._algebra import Scalars, is_small
from .._distance import NEVER
from .._ground import TooLargeError, Watch
from .backtrack import Backtrack
from .colours import is_discrete, refined
from .cross_ratios import CrossRatios
from .labelling import generated_order
from .reed_solomon import ReedSolomon
from .word_graph import WordGraph, Words
from .word_lists import WordLists

# Times are estimates in nanoseconds.
_BRIEF = 3e6  # no alternative is weighed against a step this short
_LONG = 1e8  # before a step this long, backtracking gets a share of its time
OUT_OF_REACH = 1e12
_BACKTRACKING_SHARE = 0.03
_SHORT = 10  # up to this length, any method is quick on a Reed-Solomon code
_PATIENCE = 10  # more words may make a method needless, so they are listed while that costs little


class Core:
    """The search for a canonical order of the coloured columns of the echelon form R, with these pivots.

    It begins no step that is estimated to take ``reach``.
    """

    def __init__(
        self, R: np.ndarray, leading: list[int], scalars: Scalars, watch: Watch, reach: float
    ) -> None:
        self._R, self._leading, self._scalars, self._watch, self._reach = R, leading, scalars, watch, reach
        k, n = R.shape
        self._sides = []
        if is_small(scalars.field.F):
            dual = partial(scalars.field.dual, R, leading)
            self._sides = [WordLists(lambda: R, n, k, scalars), WordLists(dual, n, n - k, scalars, True)]
        self._words: dict[WordLists, Words] = {}
        self._graphs: list[WordGraph] = []
        self._time_tried = _LONG / 4

    def order(self, colours: np.ndarray) -> np.ndarray:
        found = self._settled(colours)
        if isinstance(found, WordGraph):
            return found.order()
        return found.best_order() if isinstance(found, Backtrack) else found

    def order_and_symmetries(self, colours: np.ndarray) -> tuple[np.ndarray, list[np.ndarray], int]:
        """Also return generators of the permutations that automorphisms make, and how many those are.

        The order of the columns is canonical too, but may be another.
        """
        found = self._settled(colours)
        if isinstance(found, WordGraph):  # Sage starts GAP for the group of a graph, so try without
            found = self._backtracked(colours, found.cost()) or found
        if isinstance(found, WordGraph):
            symmetries = found.symmetries()
            return found.order(), symmetries, generated_order(symmetries)
        if isinstance(found, Backtrack):
            return found.best_order(), found.symmetries, found.group_order()
        return found, [], 1

    def _settled(self, colours: np.ndarray) -> np.ndarray | Backtrack | WordGraph:
        """Return the order if colours alone give it; or else a finished search, or a graph to label."""
        if len(colours) > _SHORT and not is_discrete(colours):
            curve = ReedSolomon.of(self._R, self._leading, self._scalars, self._watch)
            if curve:
                return curve.search(colours)
        while not is_discrete(colours):
            side = min(self._sides, key=WordLists.cost, default=None)
            listing = side.cost() if side else NEVER
            methods: list[WordGraph | CrossRatios] = [*self._graphs]
            if min((graph.cost() for graph in self._graphs), default=listing) > _BRIEF:
                methods.append(CrossRatios(self._R, colours, self._scalars, self._watch))
            method = min(methods, key=lambda method: method.cost(), default=None)
            cost = min(_PATIENCE * listing, method.cost() if method else NEVER)
            time = min(cost, self._reach)
            if self._words and time >= min(4 * self._time_tried, self._reach) and time != self._time_tried:
                self._time_tried = time
                search = self._backtracked(colours, time)
                if search:
                    return search
            if method and method.cost() == cost < self._reach:
                return method if isinstance(method, WordGraph) else method.search()
            if side is None or listing >= self._reach:
                k, n = self._R.shape
                raise TooLargeError(
                    f"the canonical form of an [{n}, {k}] code over GF({self._scalars.field.q}) is out of "
                    "reach: it has too many information sets, and the lightest words that span it or its "
                    "dual are too many or too hard to find"
                )
            colours = self._list_more(side, colours)
        return np.argsort(colours)

    def _list_more(self, side: WordLists, colours: np.ndarray) -> np.ndarray:
        """Refine the colours by more words, until these tell the columns apart or give a graph."""
        for words in side.advance(self._watch):
            self._words[side] = words
            colours = refined(colours, words.hashes)
            if is_discrete(colours):
                break
            graph = words.graph(colours, side.k)
            if graph:
                self._graphs.append(graph)
                break
        return colours

    def _backtracked(self, colours: np.ndarray, time: float) -> Backtrack | None:
        """Try the words so far, which need not span. It is quick if the code has most of their symmetries."""
        lists = list(self._words.values())
        leaves = _BACKTRACKING_SHARE * time / (5e5 + 10 * sum(words.size for words in lists))
        search = Backtrack(self._R, self._scalars, self._watch)
        if search.explore(
            colours, lambda c: np.sum([words.hashes(c) for words in lists], axis=0), 4 + leaves
        ):
            return search
        return None
