"""The best embedding so far. Nothing enters on the search's word: each block is checked afresh."""

from __future__ import annotations

from .._algebra import beside, rank
from .._distance import Interval
from .._embedding import (
    Ceiling,
    Findings,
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
    """It starts with the paper's construction, and gives that up only for a block that is surely better."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        widest = problem.measure.widest(problem.length, problem.k)
        # A block and its value are one attribute, so that Ctrl-C cannot part them.
        self._best = self._checked(paper_columns(problem)), widest
        self.ceiling = table_ceiling(problem)

    def _checked(self, D: Matrix) -> Matrix:
        problem = self.problem
        hull_dimension = problem.k - rank(problem.B + problem.form.gram(D))
        if D.ncols() != problem.s or hull_dimension != problem.t:
            raise _fault(f"{D.ncols()} columns give hull dimension {hull_dimension}")
        return D

    @property
    def block(self) -> Matrix:
        return self._best[0]

    @property
    def value(self) -> Interval:
        return self._best[1]

    @property
    def next_target(self) -> int:
        """The least value that would be better, and can occur."""
        divisor = weight_divisor(self.problem)
        return (self.value.upper // divisor + 1) * divisor

    def summary(self) -> str:
        return f"best {self.problem.objective.noun} {self.value}, upper bound {self.ceiling.d}"

    def _value_of(self, D: Matrix, budget: Budget, stop_at: int = 0) -> Interval:
        problem = self.problem
        return problem.measure.interval(beside(problem.G, D), problem.form, budget, stop_at)

    def measure(self, budget: Budget) -> None:
        """Work on the value of the best, unless it is known."""
        if self.value.lower < self.value.upper:
            self._best = self.block, self.value.meet(*self._value_of(self.block, budget))

    def consider(self, D: Matrix, budget: Budget, promised: int = 0) -> bool:
        """Keep the block if it is surely better. Return whether it is known to be, or not to be."""
        found = self._value_of(self._checked(D), budget, stop_at=max(self.value.lower, promised - 1))
        if found.upper < promised:
            raise _fault(f"a block that should give {promised} has a word of weight {found.upper}")
        if found.lower >= self.value.upper and found.upper > self.value.lower:
            self._best = D, found
            return True
        return found.upper <= self.value.lower

    def cap(self, ceiling: Ceiling) -> None:
        """Take note of an upper bound."""
        self.ceiling = min(rounded(self.problem, ceiling), self.ceiling, key=lambda bound: bound.d)

    def result(self, interrupted: bool = False) -> HullEmbedding:
        if self.value.lower > self.ceiling.d:
            raise _fault(f"{self.value.lower} was reached, yet {self.ceiling.reason}")
        findings = Findings(value=self.value, ceiling=self.ceiling, interrupted=interrupted)
        return HullEmbedding(self.problem, self.block, findings)
