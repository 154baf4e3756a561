"""The best code so far. Nothing enters on a search's word: each code is checked afresh."""

from __future__ import annotations

import math
import random

import numpy as np

from .._distance import Interval, distance_interval
from .._embedding import Ceiling, paper_columns
from .._ground import Budget, Watch
from .cell import Cell
from .code import BestCode, ceiling_of, steps_of
from .derivation import Derivation, Made, padded, room, searched
from .space import Space

_CHECK_SECONDS = 0.5  # past the limit, to check a code that was found in time


def _fault(what: str) -> RuntimeError:
    return RuntimeError(f"a check on the search has failed, which is a fault in hull_embeddings: {what}")


class Record:
    """It starts with an embedding of the identity matrix, or with a code that is given."""

    def __init__(
        self, cell: Cell, budget: Budget, watch: Watch, seed: int, start: BestCode | None = None
    ) -> None:
        self.cell, self.budget, self.generator = cell, budget, random.Random(seed)
        self.space, self._unhurried = Space(cell.form, watch), Space(cell.form, Watch(math.inf, 1))
        self._derivation = Derivation(cell, self.space, self.generator)
        self._ceilings = cell.ceilings()
        # A code and its distance are one attribute, so that Ctrl-C cannot part them.
        if start is not None:
            made = Made(self.space.field.array(start.generator_matrix()), 0, steps_of(start))
            self._best = made, Interval(*map(int, start.distance_range()))
            self._ceilings.append(ceiling_of(start))
        else:
            made = self.systematic(self._first_block(), "embedding an identity matrix")
            self._best = made, Interval(1, cell.n - cell.k + 1) if cell.k else Interval(cell.n, cell.n)

    def _first_block(self) -> np.ndarray:
        space, cell = self._unhurried, self.cell
        identity = np.eye(min(cell.k, cell.n - cell.k), dtype=space.field.dtype)
        while True:
            columns, problem = padded(space, identity, cell, self.generator)
            if problem.extra >= 0:
                return np.hstack([columns, space.field.array(paper_columns(problem))])

    def systematic(self, block: np.ndarray, method: str, d: int = 0) -> Made:
        """Return the code that a block of the cell's ``systematic_problem`` stands for."""
        space = self._unhurried
        G = np.hstack([np.eye(len(block), dtype=block.dtype), block])
        return searched(space, space.kernel(G) if self.cell.is_high_rate else G, d, method)

    @property
    def best(self) -> Made:
        return self._best[0]._replace(d=self.distance.lower)

    @property
    def distance(self) -> Interval:
        return self._best[1]

    @property
    def ceiling(self) -> Ceiling:
        """The least upper bound. A published one that a checked code beats is wrong, and is left out."""
        proven, *others = self._ceilings
        standing = [ceiling for ceiling in others if ceiling.d >= self.distance.lower]
        return min([proven, *standing], key=lambda ceiling: ceiling.d)

    @property
    def next_target(self) -> int:
        return (self.distance.lower // self.cell.divisor + 1) * self.cell.divisor

    def summary(self) -> str:
        return f"best distance {self.distance}, upper bound {self.ceiling.d}"

    def _interval(self, made: Made, stop_at: int) -> Interval:
        """One code may take half of the time that is left."""
        budget = self.budget.within(self.budget.remaining() / 2, self.space.watch.tick).grace(_CHECK_SECONDS)
        return Interval(*distance_interval(self.space.field.matrix(made.G), budget, stop_at=stop_at))

    def measure(self) -> None:
        """Work on the distance of the best, unless it is known."""
        if self.distance.value is None:
            self._best = self._best[0], self.distance.meet(*self._interval(self.best, 0))

    def confirmed(self, made: Made) -> Made | None:
        """Return any code with the distance that is proven for it, unless that is less than was meant."""
        lower = self._interval(made, made.d - 1).lower
        return made._replace(d=lower) if lower >= made.d else None

    def consider(self, made: Made) -> None:
        """Keep a code of the cell if its proven distance is larger, or is equal and may be larger."""
        cell, space = self.cell, self._unhurried
        numbers = made.G.shape[1], len(made.G), len(space.echelon(made.G)[1]), space.hull_dimension(made.G)
        if numbers != (cell.n, cell.k, cell.k, cell.t):
            raise _fault(f"the length, the rows, the rank and the hull dimension of a code are {numbers}")
        found = self._interval(made, self.distance.lower)
        if found.upper < made.d:
            raise _fault(f"a code that should have distance {made.d} has a word of weight {found.upper}")
        if found > self.distance:
            self._best = made, found

    def derive(self, made: Made, d: int, tries: int) -> None:
        """Try for distance d or more from a code with nearby parameters, whose distance is proven."""
        k, n = made.G.shape
        derived = self._derivation.derived(made, d, tries) if room(self.cell, n, k, made.d, d) >= 0 else None
        if derived:
            self.consider(derived)

    def refute(self, d: int) -> None:
        """Take note that a complete search found no code of distance d."""
        self._ceilings[0] = min(self.cell.searched_in_vain(d), self._ceilings[0], key=lambda bound: bound.d)

    def result(self, interrupted: bool = False) -> BestCode:
        if self.distance.lower > self.ceiling.d:
            raise _fault(f"distance {self.distance.lower} was reached, yet {self.ceiling.reason}")
        G = self.space.field.matrix(self._unhurried.echelon(self.best.G)[0])
        return BestCode(G, self.cell, self.distance, self.ceiling, self.best.steps, interrupted)
