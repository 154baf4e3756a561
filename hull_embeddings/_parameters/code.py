"""The best code found for a cell, as a Sage linear code and as plain data."""

from __future__ import annotations

from typing import Any, Sequence

from .._algebra import field_record, form_over, matrix_of, matrix_record, matrix_rows, rank, recorded_matrix
from .._distance import Interval
from .._embedding import Ceiling, MendedCode
from .._ground import ZZ, Matrix, stored
from .cell import Cell


@stored("best code")
class BestCode(MendedCode):
    r"""A Sage ``LinearCode`` that knows how it compares with all codes of its length, dimension and hull.

    :func:`best_code` returns it; do not call the class itself.

    EXAMPLES::

        sage: from hull_embeddings import best_code
        sage: C = best_code(12, 4, 3, 1); C
        [12, 4, 6] code over GF(3) with Euclidean hull of dimension 1
        sage: C.hull_dimension(), C.form(), C.distance_upper_bound(), C.is_proven_best()
        (1, 'euclidean', 6, True)
        sage: loads(dumps(C)).construction() == C.construction()
        True
    """

    def __init__(
        self,
        G: Matrix,
        cell: Cell,
        d: Interval,
        ceiling: Ceiling,
        steps: Sequence[str],
        interrupted: bool = False,
    ) -> None:
        super().__init__(G)
        self._cell, self._distance, self._ceiling = cell, d.meet(1, ceiling.d), ceiling
        self._steps, self._interrupted = tuple(steps), interrupted
        self._minimum_distance = self._distance.value and ZZ(self._distance.lower)

    def _findings(self) -> dict[str, Any]:
        lower, upper = map(int, self.distance_range())
        return {
            "form": self.form(),
            "hull": self._cell.t,
            "d": lower if lower == upper else None,
            "d_lower": lower,
            "d_upper": upper,
            "proven_best": self.is_proven_best(),
            "bound": int(self._ceiling.d),
            "bound_reason": self._ceiling.reason,
            "construction": list(self._steps),
        }

    @classmethod
    def _found(cls, G: Matrix, findings: dict[str, Any]) -> BestCode:
        form = form_over(G.base_ring(), findings["form"])
        cell = Cell(int(G.ncols()), int(G.nrows()), findings["hull"], form)
        d, ceiling = (
            Interval(findings["d_lower"], findings["d_upper"]),
            (findings["bound"], findings["bound_reason"]),
        )
        return cls(
            G, cell, d, Ceiling(*ceiling), findings["construction"], findings.get("interrupted", False)
        )

    def _state(self) -> Any:
        return {
            "matrix": matrix_record(self._generator_matrix),
            "interrupted": self._interrupted,
            **self._findings(),
        }

    @classmethod
    def _restored(cls, state: Any, version: int) -> Any:
        return cls._found(recorded_matrix(state["matrix"]), state)

    def _repr_(self) -> str:
        n, k, t, form = self._cell
        hull = f"{form.name.title()} hull of dimension {t}"
        return f"[{n}, {k}, {Interval(*self.distance_range())}] code over GF({self._cell.q}) with {hull}"

    def _latex_(self) -> str:
        (n, k, t, form), d = self._cell, Interval(*self.distance_range()).latex()
        hull = rf"\text{{ code with {form.name.title()} hull of dimension }}{t}"
        return f"[{n}, {k}, {d}]_{{{self._cell.q}}}{hull}"

    def hull_dimension(self) -> int:
        """Return the dimension of the hull, for the form of this code."""
        return ZZ(self._cell.t)

    def form(self) -> str:
        """Return ``"euclidean"`` or ``"hermitian"``."""
        return self._cell.form.name

    def distance_range(self) -> tuple[int, int]:
        """Return bounds on the minimum distance of this code. They are equal unless the time ran out."""
        d = self._minimum_distance
        return (d, d) if d else (ZZ(self._distance.lower), ZZ(self._distance.upper))

    def distance_upper_bound(self) -> int:
        """Return a distance that no code of this length, dimension and hull dimension exceeds."""
        return ZZ(self._ceiling.d)

    def is_proven_best(self) -> bool:
        """Return whether the distance meets :meth:`distance_upper_bound`."""
        return bool(self.distance_range()[0] == self._ceiling.d)

    def proof(self) -> str | None:
        r"""Return why no such code is better, or ``None``. It names any published bound that it rests on.

        EXAMPLES::

            sage: from hull_embeddings import best_code
            sage: print(best_code(8, 4, 2, 0).proof())
            no [8, 4] code with hull dimension 0 has distance above 3,
            by a published bound that was not checked here (Harada-Saito 2019)
            sage: best_code(8, 4, 2, 2).proof()
            'a complete search found that no [8, 4] code with hull dimension 2 has distance above 3'
        """
        return self._ceiling.reason if self.is_proven_best() else None

    def construction(self) -> str:
        r"""Return the steps that make exactly this code, one on each line. Coordinates count from 1.

        EXAMPLES::

            sage: from hull_embeddings import best_code
            sage: print(best_code(32, 16, 2, 16).construction())  # random
            1. Take the [31, 16] BCH code with the zeros z^1 to z^6, for a root z of x^5 + x^3 + 1.
            2. Append a parity bit, to get a [32, 16] code.
        """
        return "\n".join(f"{number}. {step}." for number, step in enumerate(self._steps, 1))

    def was_interrupted(self) -> bool:
        """Return whether Ctrl-C ended the search."""
        return self._interrupted


def steps_of(C: BestCode) -> tuple[str, ...]:
    return C._steps


def ceiling_of(C: BestCode) -> Ceiling:
    return C._ceiling


def code_record(C: BestCode) -> dict[str, Any]:
    """Return the code as plain data, for JSON and for other processes."""
    sizes = {"n": int(C.length()), "k": int(C.dimension())}
    rows = matrix_rows(C.generator_matrix())
    return {**field_record(C.base_ring()), **sizes, **C._findings(), "generator_matrix": rows}


def recorded_code(record: dict[str, Any], cell: Cell) -> BestCode:
    """Return the code of a record, over the cell's own field."""
    G = matrix_of(cell.form.field, record["generator_matrix"], record["n"])
    numbers = (
        G.ncols(),
        G.nrows(),
        rank(G),
        G.nrows() - rank(cell.form.gram(G)),
        record["hull"],
        record["form"],
    )
    if numbers != (cell.n, cell.k, cell.k, cell.t, cell.t, cell.form.name):
        raise ValueError(f"the stored result is not a [{cell.n}, {cell.k}] code with hull dimension {cell.t}")
    return BestCode._found(G, record)
