"""An embedding as a Sage linear code."""

from __future__ import annotations

from typing import Any

from .._algebra import beside, form_over, matrix_record, part, rank, recorded_matrix
from .._bounds import sages_distance
from .._codes import Code, generator_of
from .._distance import DistanceTimeout, distance_interval
from .._ground import ZZ, Budget, LinearCode, Matrix, adopt_generator, linear_code, stored
from .ceiling import Ceiling, ceiling_of
from .inherited import MendedCode
from .problem import Problem

# What is_proven_best and distance_upper_bound may spend on each distance that nobody has yet asked for.
_GLANCE_SECONDS = 2


@stored("embedding")
class HullEmbedding(MendedCode):
    r"""A shortest embedding `[G \mid D]` of a code, with a given hull dimension.

    It is a Sage ``LinearCode`` with a few more methods. :func:`shortest_embedding`,
    :func:`best_embedding` and their relatives return it; do not call the class itself.

    EXAMPLES::

        sage: from hull_embeddings import lcd_embedding
        sage: E = lcd_embedding(codes.HammingCode(GF(2), 3)); E
        [10, 4] embedding over GF(2) with Euclidean hull of dimension 0
        sage: E.dual_code()
        [10, 6] linear code over GF(2)
        sage: loads(dumps(E)).generator_matrix() == E.generator_matrix()
        True
    """

    def __init__(self, problem: Problem, D: Matrix) -> None:
        adopt_generator(self, beside(problem.G, D))
        self._n, self._t, self._form = problem.n, problem.t, problem.form
        self._distances: tuple[int, int] | None = None
        self._ceiling: Ceiling | None = None
        self._interrupted = False

    def _problem(self) -> Problem:
        return Problem(part(self._generator_matrix, None, range(self._n)), self._form, self._t)

    def _learn(self, lower: int, upper: int) -> None:
        """Narrow what is known of the distance."""
        known = self.distance_range()
        self._distances = lower, upper = max(lower, int(known[0])), min(upper, int(known[1]))
        if lower == upper:
            self._minimum_distance = ZZ(lower)

    def original_code(self) -> LinearCode:
        r"""Return the code that was embedded, with generator matrix `G`.

        EXAMPLES::

            sage: from hull_embeddings import lcd_embedding
            sage: C = codes.HammingCode(GF(2), 3)
            sage: lcd_embedding(C).original_code() == C
            True
        """
        return linear_code(self._problem().G)

    def appended_columns(self) -> Matrix:
        r"""Return the block `D`.

        EXAMPLES::

            sage: from hull_embeddings import self_orthogonal_embedding
            sage: self_orthogonal_embedding(codes.HammingCode(GF(2), 3)).appended_columns().T
            [1 1 1 0]
        """
        return part(self._generator_matrix, None, range(self._n, self.length()))

    def hull_dimension(self) -> int:
        r"""Return the dimension `t` of the hull, for the form of this embedding.

        EXAMPLES::

            sage: from hull_embeddings import shortest_embedding
            sage: shortest_embedding(codes.HammingCode(GF(2), 3), 1).hull_dimension()
            1
        """
        return ZZ(self._t)

    def form(self) -> str:
        r"""Return ``"euclidean"`` or ``"hermitian"``.

        EXAMPLES::

            sage: from hull_embeddings import lcd_embedding
            sage: lcd_embedding(codes.HammingCode(GF(4), 2), "Hermitian").form()
            'hermitian'
        """
        return self._form.name

    def minimum_distance(
        self,
        algorithm: str | None = None,
        *,
        time_limit: float | None = None,
        threads: int | None = None,
        progress: bool | None = None,
    ) -> int:
        r"""Return the minimum distance: the known value, or else that of :func:`minimum_distance`.

        INPUT:

        - ``algorithm`` -- ``None`` (default), or ``"gap"`` or ``"guava"`` to ask Sage
        - ``time_limit``, ``threads``, ``progress`` -- as for :func:`minimum_distance`

        EXAMPLES::

            sage: from hull_embeddings import self_orthogonal_embedding
            sage: E = self_orthogonal_embedding(codes.HammingCode(GF(2), 3))
            sage: E.minimum_distance(), E.minimum_distance(algorithm="gap")
            (4, 4)
        """
        if algorithm is not None:
            return sages_distance(self._generator_matrix, algorithm)
        budget = Budget.of(time_limit, threads, progress)
        if self._minimum_distance is None:
            self._learn(*distance_interval(self._generator_matrix, budget))
        if self._minimum_distance is None:
            raise DistanceTimeout(*self.distance_range())
        return self._minimum_distance

    def distance_range(self) -> tuple[int, int]:
        r"""Return the bounds known so far on the distance of this code, computing nothing.

        They are equal once the distance is settled. After a search that ran out of time they may differ.

        EXAMPLES::

            sage: from hull_embeddings import self_orthogonal_embedding
            sage: E = self_orthogonal_embedding(codes.HammingCode(GF(2), 3))
            sage: E.distance_range()
            (1, 5)
            sage: E.minimum_distance(), E.distance_range()
            (4, (4, 4))
        """
        n, k = self.length(), self.dimension()
        lower, upper = self._distances or ((1, n - k + 1) if k else (n, n))
        return ZZ(lower), ZZ(upper)

    def _known_ceiling(self) -> Ceiling:
        if self._ceiling is None:
            self._ceiling = ceiling_of(self._problem(), Budget.of(_GLANCE_SECONDS))
        return self._ceiling

    def distance_upper_bound(self) -> int:
        r"""Return a distance that no shortest embedding of the same code, with the same `t`, exceeds.

        EXAMPLES::

            sage: from hull_embeddings import lcd_embedding
            sage: E = lcd_embedding(codes.HammingCode(GF(2), 3))
            sage: E.minimum_distance(), E.distance_upper_bound()
            (3, 4)
        """
        return ZZ(self._known_ceiling().d)

    def is_proven_best(self) -> bool:
        r"""Return whether the distance is known to meet :meth:`distance_upper_bound`.

        ``False`` means only that there is no proof. This method does not search, and gives a
        distance that is not yet known two seconds.

        EXAMPLES::

            sage: from hull_embeddings import lcd_embedding, self_orthogonal_embedding
            sage: C = codes.HammingCode(GF(2), 3)
            sage: lcd_embedding(C).is_proven_best(), self_orthogonal_embedding(C).is_proven_best()
            (False, True)
        """
        if self._distances is None:
            self._learn(*distance_interval(self._generator_matrix, Budget.of(_GLANCE_SECONDS)))
        return bool(self.distance_range()[0] >= self._known_ceiling().d)

    def proof(self) -> str | None:
        r"""Return why no shortest embedding is better, or ``None`` if that is not proven.

        EXAMPLES::

            sage: from hull_embeddings import self_orthogonal_embedding
            sage: self_orthogonal_embedding(codes.HammingCode(GF(2), 3)).proof()
            'the code has a word of weight 3, which gains at most 1'
        """
        return self._known_ceiling().reason if self.is_proven_best() else None

    def was_interrupted(self) -> bool:
        r"""Return whether Ctrl-C ended the search that gave this embedding.

        EXAMPLES::

            sage: from hull_embeddings import lcd_embedding
            sage: lcd_embedding(codes.HammingCode(GF(2), 3)).was_interrupted()
            False
        """
        return self._interrupted

    def _repr_(self) -> str:
        return (
            f"[{self.length()}, {self.dimension()}] embedding over GF({self.base_ring().order()}) "
            f"with {self.form().title()} hull of dimension {self._t}"
        )

    def _latex_(self) -> str:
        return (
            rf"[{self.length()}, {self.dimension()}]_{{{self.base_ring().order()}}}"
            rf"\textnormal{{ embedding with {self.form().title()} hull of dimension }}{self._t}"
        )

    def _state(self) -> dict[str, Any]:
        return {
            **matrix_record(self._generator_matrix),
            "n": self._n,
            "t": self._t,
            "form": self.form(),
            "distances": self._distances,
            "ceiling": self._ceiling and tuple(self._ceiling),
            "interrupted": self._interrupted,
        }

    @classmethod
    def _restored(cls, state: dict[str, Any], version: int) -> HullEmbedding:
        M = recorded_matrix(state)
        problem = Problem(
            part(M, None, range(state["n"])), form_over(M.base_ring(), state["form"]), state["t"]
        )
        E = cls(problem, part(M, None, range(state["n"], M.ncols())))
        if state["distances"]:
            E._learn(*state["distances"])
        E._ceiling = state["ceiling"] and Ceiling(*state["ceiling"])
        E._interrupted = state["interrupted"]
        return E


def is_hull_embedding(E: Code, C: Code, t: int, form: str = "euclidean") -> bool:
    r"""Return whether ``E`` is an embedding of ``C`` with hull dimension ``t``, shortest or not.

    That is: ``E`` has that hull dimension and the dimension of ``C``, and its first `n`
    coordinates give ``C``.

    INPUT:

    - ``E``, ``C`` -- linear codes, or matrices, over one finite field
    - ``t`` -- an integer from 0 to the dimension of ``C``
    - ``form`` -- ``"euclidean"`` (default) or ``"hermitian"``

    EXAMPLES::

        sage: from hull_embeddings import is_hull_embedding
        sage: C = codes.HammingCode(GF(2), 3)
        sage: is_hull_embedding(C.extended_code(), C, 4), is_hull_embedding(C.extended_code(), C, 3)
        (True, False)
    """
    problem, M = Problem.of(C, t, form), generator_of(E)
    if M.base_ring() != problem.field or M.nrows() != problem.k or M.ncols() < problem.n:
        return False
    if problem.k and part(M, None, range(problem.n)).echelon_form() != problem.G.echelon_form():
        return False
    return rank(problem.form.gram(M)) == problem.k - problem.t
