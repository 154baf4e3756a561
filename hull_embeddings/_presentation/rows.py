"""One row of the table: what is known so far of one hull dimension, and the steps that add to it."""

from __future__ import annotations

from .._algebra import matrix_of, matrix_rows
from .._bounds import DistanceBounds, UserTable, Verdict, known_bounds, verdict_on
from .._distance import (
    Interval,
    QuantumCode,
    distance_interval,
    narrowed_distances,
    open_distances,
    quantum_pair,
)
from .._embedding import Ceiling, HullEmbedding, Problem, ceiling_of, paper_columns, table_ceiling
from .._ground import ZZ, Budget
from .._search import best_embedding
from .._survey import Record


class Row:
    """It is true from the start, however little it says, so the work on it may stop at any moment.

    Each step returns whether it has nothing left to do.
    """

    def __init__(self, base: Problem, t: int) -> None:
        self._base, self.t, self.form = base, t, base.form
        self.n, self.k = base.n + self._problem().s, base.k
        self.quantum_distances = open_distances(self.n, self.k)
        self.paper = self.quantum_distances[0]
        self.bounds = DistanceBounds(self.paper.lower, self.paper.upper, "Singleton bound")
        self.ceiling = Ceiling(self.paper.upper, "no code exceeds the Singleton bound")
        self._kept: HullEmbedding | None = None

    def state(self) -> Record:
        """Return the row as plain data. It has the columns, since a later construction may give others."""
        return {
            "t": self.t,
            "columns": matrix_rows(self.embedding().appended_columns()),
            "distance": tuple(self.distance),
            "paper": tuple(self.paper),
            "bounds": (int(self.bounds.lower), int(self.bounds.upper), self.bounds.source),
            "ceiling": tuple(self.ceiling),
            "quantum": [tuple(d) for d in self.quantum_distances],
        }

    @classmethod
    def restored(cls, base: Problem, state: Record) -> Row:
        row, (lower, upper, source) = cls(base, state["t"]), state["bounds"]
        row._kept = HullEmbedding(row._problem(), matrix_of(base.field, state["columns"], row.n - base.n))
        row._kept._learn(*state["distance"])
        row.paper, row.ceiling = Interval(*state["paper"]), Ceiling(*state["ceiling"])
        row.bounds = DistanceBounds(ZZ(lower), ZZ(upper), source)
        row.quantum_distances = [Interval(*d) for d in state["quantum"]]
        return row

    def _problem(self) -> Problem:
        return self._base.with_hull(self.t)

    def _paper_embedding(self) -> HullEmbedding:
        """Build it anew: all the matrices of a large code would not fit in memory together."""
        if self.t != self._base.l:
            _ = self._base.congruence
        problem = self._problem()
        E = HullEmbedding(problem, paper_columns(problem))
        E._learn(*self.paper)
        return E

    def embedding(self, keep: bool = False) -> HullEmbedding:
        E = self._paper_embedding() if self._kept is None else self._kept
        E._ceiling = self.ceiling
        if keep:
            self._kept = E
        return E

    @property
    def distance(self) -> Interval:
        return self.paper if self._kept is None else Interval(*map(int, self._kept.distance_range()))

    @property
    def is_proven(self) -> bool:
        return bool(self.distance.lower >= self.ceiling.d)

    @property
    def verdict(self) -> Verdict:
        return verdict_on(*self.distance, self.bounds)

    @property
    def quantum(self) -> tuple[QuantumCode, ...]:
        return quantum_pair(self.n, self.k, self.t, self.form, self.quantum_distances)

    def _lower_ceiling(self, ceiling: Ceiling) -> None:
        if ceiling.d <= self.ceiling.d:
            self.ceiling = ceiling
        self.paper = self.paper.meet(0, self.ceiling.d)

    def inherit(self, lower: int, upper: int) -> None:
        """Take in the distance of the original code. No word loses weight, or gains more than s."""
        self.paper = self.paper.meet(lower, upper + self.n - self._base.n)

    def look_up(self, table: UserTable | None) -> None:
        q = int(self.form.field.order())
        self.bounds = known_bounds(self.n, self.k, q, table)
        self._lower_ceiling(table_ceiling(self._problem()))

    def measure(self, budget: Budget) -> bool:
        """Work on the distance of the paper's embedding."""
        if self.paper.value is None:
            G = self._paper_embedding().generator_matrix()
            self.paper = self.paper.meet(*distance_interval(G, budget))
        if self.paper.value is not None and not self.is_proven:
            self._lower_ceiling(ceiling_of(self._problem(), budget))
        return self.paper.value is not None

    def search(self, budget: Budget, seed: int) -> bool:
        """Look for a better embedding. Ctrl-C is passed on, once what was found is kept."""
        if self.is_proven:
            return True
        E = best_embedding(
            self._base.G,
            self.t,
            self.form.name,
            time_limit=budget.remaining(),
            seed=seed,
            threads=budget.threads,
            progress=budget.progress,
        )
        self._lower_ceiling(E._known_ceiling())
        E._learn(0, self.ceiling.d)
        lower, upper = E.distance_range()
        if self.paper.value is None and E.appended_columns() == self._paper_embedding().appended_columns():
            self.paper = self.paper.meet(lower, upper)
        if (lower, lower == upper) > (self.distance.lower, self.distance.value is not None):
            self._kept = E
        if E.was_interrupted():
            raise KeyboardInterrupt
        return self.is_proven

    def measure_quantum(self, budget: Budget) -> bool:
        first, second = self.quantum_distances
        # Outside the hull no word is lighter, and the hull of an LCD or self-orthogonal code changes nothing.
        first = first.meet(self.distance.lower, self.distance.upper if self.t in (0, self.k) else self.n)
        G = self.embedding().generator_matrix()
        self.quantum_distances = narrowed_distances(G, self.form, [first, second], budget)
        return all(d.value is not None for d in self.quantum_distances)
