"""The searches that may find a better block, but prove nothing."""

from __future__ import annotations

import random
from contextlib import suppress

import numpy as np

from .._algebra import to_array
from .._embedding import random_block
from .._ground import TooLargeError
from . import loops
from .cover import Coordinates, Cover

_MOST_NEAR_WORDS = 30000


class LocalSearch:
    """A search from the columns ``start``. ``cover`` has all the light words, or the lightest."""

    def __init__(
        self,
        coordinates: Coordinates,
        target: int,
        lanes: int,
        generator: random.Random,
        start: np.ndarray,
        cover: Cover,
    ) -> None:
        self.coordinates, self.target, self.lanes, self.generator = coordinates, target, lanes, generator
        self.columns, self.cover = start, cover
        self.begin()

    def begin(self) -> None:
        """Set up; raise ``TooLargeError`` if this search does not suit the problem."""

    def run(self, work: int) -> np.ndarray | None:
        """Give each lane about this much work, and return columns that reach the target if any turn up."""
        raise NotImplementedError

    def sample(self) -> np.ndarray:
        coordinates = self.coordinates
        block = random_block(coordinates.problem, self.generator, coordinates.watch.check)
        return coordinates.columns_of(to_array(block))

    def climbers(self, cover: Cover, starts: list[np.ndarray], one_move: bool) -> loops.Search:
        search, seed = loops.Search(cover), self.generator.getrandbits(64)
        search.start_local(np.vstack(starts), self.coordinates.own_columns, seed, one_move)
        return search


class Tabu(LocalSearch):
    """For a cover that has all the light words."""

    def begin(self) -> None:
        starts = [self.columns, self.sample()] * self.lanes
        self._search = self.climbers(self.cover, starts[: self.lanes], one_move=False)

    def run(self, work: int) -> np.ndarray | None:
        found = self._search.run(work, self.coordinates.watch)
        if self._search.exhausted:  # a few columns may have no moves
            self.begin()
        return found[0] if found and found[1] == 0 else None


class Learning(LocalSearch):
    """Where the light words of the code are too many to list, those of one embedding are few.

    It lists the words of the present embedding that are short, or that one move can make short,
    and makes the move that is best for them.
    """

    def begin(self) -> None:
        for margin, allowance in ((1 + self.cover.raising, 4e8), (1, 4e8), (0, 4e9)):
            self._margin, self._allowance = margin, allowance
            with suppress(TooLargeError):
                return self._move_to(self.columns)
        raise TooLargeError("the light words of an embedding cannot be listed")

    def _move_to(self, columns: np.ndarray) -> None:
        weight = self.target - 1 + self._margin
        self._words = self.coordinates.light_words(columns, weight, _MOST_NEAR_WORDS, self._allowance)
        self.columns = columns

    def run(self, work: int) -> np.ndarray | None:
        coordinates = self.coordinates
        for _ in range(1 + work // 10**6):
            if not (np.count_nonzero(self._words[:1], axis=1) < self.target).any():
                return self.columns
            cover = coordinates.demanding(coordinates.empty_cover, self._words, self.target)
            search = self.climbers(cover, [self.columns] * self.lanes, one_move=True)
            found = search.run(200 * len(cover.words) + 10**5, coordinates.watch)
            # Now and then it starts afresh, since with no memory it can go round in a circle.
            moved = found and not np.array_equal(found[0], self.columns) and self.generator.random() > 0.005
            with suppress(TooLargeError):
                self._move_to(found[0] if found and moved else self.sample())
        return None


class Sampling(LocalSearch):
    """Random blocks, each given up at the first word that is too light."""

    def run(self, work: int) -> np.ndarray | None:
        columns = self.sample()
        return columns if self.coordinates.reaches(columns, self.target) else None
