"""The best embedding so far. Nothing enters on the search's word: each block is checked afresh."""

from __future__ import annotations

from .._algebra import rank
from .._distance import Interval, distance_interval
from .._embedding import (
    Ceiling,
    HullEmbedding,
    Problem,
    paper_columns,
    rounded,
    table_ceiling,
    weight_divisor,
)
from .._ground import Budget, Matrix


def _fault(what: str) -> RuntimeError:
    return RuntimeError(f"a check on the search has failed, which is a fault in hull_embeddings: {what}")


class Record:
    """It starts with the paper's construction, and gives that up only for one that is surely better."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.best = self._checked(paper_columns(problem))
        self.ceiling = table_ceiling(problem)

    def _checked(self, D: Matrix) -> HullEmbedding:
        problem = self.problem
        E = HullEmbedding(problem, D)
        hull_dimension = problem.k - rank(problem.B + problem.form.gram(D))
        if D.ncols() != problem.s or hull_dimension != problem.t:
            raise _fault(f"{D.ncols()} columns give hull dimension {hull_dimension}")
        E._learn(*E.distance_range())
        return E

    @property
    def lower(self) -> int:
        return int(self.best.distance_range()[0])

    @property
    def upper(self) -> int:
        return int(self.best.distance_range()[1])

    @property
    def next_target(self) -> int:
        """The least distance that would be better, and can occur."""
        divisor = weight_divisor(self.problem)
        return (self.upper // divisor + 1) * divisor

    def summary(self) -> str:
        return f"best d = {Interval(self.lower, self.upper)}, upper bound {self.ceiling.d}"

    def measure(self, budget: Budget) -> None:
        """Work on the distance of the best, unless it is known."""
        if self.lower < self.upper:
            self.best._learn(*distance_interval(self.best.generator_matrix(), budget))

    def consider(self, D: Matrix, budget: Budget, promised: int = 0) -> bool:
        """Keep the block if it is surely better. Return whether it is known to be, or not to be."""
        E = self._checked(D)
        lower, upper = distance_interval(E.generator_matrix(), budget, stop_at=max(self.lower, promised - 1))
        if upper < promised:
            raise _fault(f"a block that should give distance {promised} has a word of weight {upper}")
        if lower >= self.upper and upper > self.lower:
            E._learn(lower, upper)
            self.best = E
        return self.best is E or upper <= self.lower

    def cap(self, ceiling: Ceiling) -> None:
        """Take note of an upper bound."""
        self.ceiling = min(rounded(self.problem, ceiling), self.ceiling, key=lambda bound: bound.d)

    def result(self) -> HullEmbedding:
        if self.lower > self.ceiling.d:
            raise _fault(f"distance {self.lower} was reached, yet {self.ceiling.reason}")
        self.best._learn(0, self.ceiling.d)
        self.best._ceiling = self.ceiling
        return self.best
