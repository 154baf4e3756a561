"""One row of the table: what is known so far of one hull dimension, and the steps that add to it."""

from __future__ import annotations

from .._algebra import beside, matrix_of, matrix_rows
from .._bounds import DistanceBounds, UserTable, Verdict, known_bounds, verdict_on
from .._distance import Interval, QuantumCode, narrowed_distances, open_distances, quantum_pair
from .._embedding import (
    DISTANCE,
    Ceiling,
    Findings,
    HullEmbedding,
    Problem,
    ceiling_of,
    findings_of,
    paper_columns,
    table_ceiling,
)
from .._ground import ZZ, Budget, Matrix
from .._search import best_embedding
from .._survey import Record


class Row:
    """It is true from the start, however little it says, so the work on it may stop at any moment.

    Each step returns whether it has nothing left to do.
    """

    def __init__(self, base: Problem, t: int) -> None:
        self._base, self.t, self.form = base, t, base.form
        problem = self._problem()
        self.n, self.k = problem.length, base.k
        self.quantum_distances = open_distances(self.n, self.k)
        self.bounds = DistanceBounds(*self.quantum_distances[0], "Singleton bound")
        most = problem.measure.widest(self.n, self.k).upper
        self.ceiling = Ceiling(most, "no code exceeds the Singleton bound")
        self._paper = Findings()
        self._kept: HullEmbedding | None = None

    def state(self) -> Record:
        """Return the row as plain data. It has the columns, since a later construction may give others."""
        return {
            "t": self.t,
            "columns": matrix_rows(self.embedding().appended_columns()),
            "distance": tuple(self.distance),
            "value": tuple(self.value),
            "paper": tuple(self.paper),
            "bounds": (int(self.bounds.lower), int(self.bounds.upper), self.bounds.source),
            "ceiling": tuple(self.ceiling),
            "quantum": [tuple(d) for d in self.quantum_distances],
        }

    @classmethod
    def restored(cls, base: Problem, state: Record) -> Row:
        row, (lower, upper, source) = cls(base, state["t"]), state["bounds"]
        row._paper, row.ceiling = Findings(value=Interval(*state["paper"])), Ceiling(*state["ceiling"])
        distance = Interval(*state["distance"])
        value = Interval(*state["value"]) if "value" in state else distance
        row._keep(matrix_of(base.field, state["columns"], row.n - base.n), distance, value)
        row.bounds = DistanceBounds(ZZ(lower), ZZ(upper), source)
        row.quantum_distances = [Interval(*d) for d in state["quantum"]]
        return row

    def _problem(self) -> Problem:
        return self._base.with_hull(self.t)

    def _paper_columns(self) -> Matrix:
        """Build them anew: all the matrices of a large code would not fit in memory together."""
        if self.t != self._base.l:
            _ = self._base.congruence
        return paper_columns(self._problem())

    def _paper_ranges(self) -> tuple[Interval, Interval]:
        return self._paper._replace(ceiling=self.ceiling).ranges(self._problem())

    def _keep(self, D: Matrix, distance: Interval | None, value: Interval | None) -> None:
        self._kept = HullEmbedding(self._problem(), D, Findings(distance, value, self.ceiling))

    def embedding(self, keep: bool = False) -> HullEmbedding:
        if self._kept is not None:
            return self._kept
        findings = Findings(*self._paper_ranges(), self.ceiling)
        E = HullEmbedding(self._problem(), self._paper_columns(), findings)
        if keep:
            self._kept = E
        return E

    @property
    def paper(self) -> Interval:
        """The value of the objective for the paper's construction."""
        return self._paper_ranges()[1]

    @property
    def distance(self) -> Interval:
        kept = self._kept
        return self._paper_ranges()[0] if kept is None else Interval(*map(int, kept.distance_range()))

    @property
    def value(self) -> Interval:
        return self.paper if self._kept is None else Interval(*map(int, self._kept.objective_range()))

    @property
    def is_proven(self) -> bool:
        return bool(self.value.lower >= self.ceiling.d)

    @property
    def verdict(self) -> Verdict:
        return verdict_on(*self.distance, self.bounds)

    @property
    def quantum(self) -> tuple[QuantumCode, ...]:
        return quantum_pair(self.n, self.k, self.t, self.form, self.quantum_distances)

    def _lower_ceiling(self, ceiling: Ceiling | None) -> None:
        if ceiling and ceiling.d <= self.ceiling.d:
            self.ceiling = ceiling
            if self._kept is not None:
                self._keep(self._kept.appended_columns(), self.distance, self.value)

    def inherit(self, lower: int, upper: int) -> None:
        """Take in the distance of the original code. No word loses weight, or gains more than s."""
        distance = self._paper_ranges()[0].meet(lower, upper + self._problem().fewest)
        self._paper = self._paper._replace(distance=distance)

    def look_up(self, table: UserTable | None) -> None:
        q = int(self.form.field.order())
        self.bounds = known_bounds(self.n, self.k, q, table)
        self._lower_ceiling(table_ceiling(self._problem()))

    def measure(self, budget: Budget) -> bool:
        """Work on the value of the paper's embedding."""
        problem = self._problem()
        if self.paper.value is None:
            found = problem.measure.interval(beside(problem.G, self._paper_columns()), self.form, budget)
            self._paper = self._paper._replace(value=self.paper.meet(*found))
        if self.paper.value is not None and not self.is_proven:
            self._lower_ceiling(ceiling_of(problem, budget))
        return self.paper.value is not None

    def search(self, budget: Budget, seed: int) -> bool:
        """Look for a better embedding. Ctrl-C is passed on, once what was found is kept."""
        if self.is_proven:
            return True
        E = best_embedding(
            self._base.G,
            self.t,
            self.form.name,
            length=self.n,
            objective=self._base.objective.name,
            time_limit=budget.remaining(),
            seed=seed,
            threads=budget.threads,
            progress=budget.progress,
        )
        self._lower_ceiling(findings_of(E).ceiling)
        found, D = Interval(*E.objective_range()).meet(0, self.ceiling.d), E.appended_columns()
        if self.paper.value is None and self._paper_columns() == D:
            self._paper = self._paper._replace(value=self.paper.meet(*found))
        if (found.lower, found.value is not None) > (self.value.lower, self.value.value is not None):
            self._keep(D, None, found)
        if E.was_interrupted():
            raise KeyboardInterrupt
        return self.is_proven

    def measure_distance(self, budget: Budget) -> bool:
        """Work on the distance of the embedding shown, for a table that has another objective."""
        if self.distance.value is None:
            E = self.embedding()
            distance = self.distance.meet(*DISTANCE.interval(E.generator_matrix(), self.form, budget))
            if self._kept is None:
                self._paper = self._paper._replace(distance=distance)
            else:
                self._keep(E.appended_columns(), distance, self.value)
        return self.distance.value is not None

    def measure_quantum(self, budget: Budget) -> bool:
        implied = Findings(self.distance, self.value).quantum_ranges(self._problem())
        known = [d.meet(*bounds) for d, bounds in zip(self.quantum_distances, implied)]
        self.quantum_distances = narrowed_distances(
            self.embedding().generator_matrix(), self.form, known, budget
        )
        return all(d.value is not None for d in self.quantum_distances)
