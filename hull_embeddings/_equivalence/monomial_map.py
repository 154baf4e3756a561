"""The map that proves two codes equivalent."""

from __future__ import annotations

from typing import Any, Sequence

from .._algebra import inverse_order, matrix_record, part, recorded_matrix
from .._codes import generator_of
from .._ground import (
    AbstractLinearCode,
    Element,
    Field,
    Matrix,
    checked_matrix,
    describe,
    linear_code,
    matrix,
    stored,
    vector,
)


class FieldMap:
    """The isomorphism of finite fields that takes the generator of ``domain`` to ``image``."""

    def __init__(self, domain: Field, image: Element) -> None:
        self.domain, self.image, self.codomain = domain, image, image.parent()

    def is_identity(self) -> bool:
        return self.domain is self.codomain and self.image == self.domain.gen()

    def __call__(self, A: Matrix) -> Matrix:
        if self.is_identity():
            return A
        entries, K = A.list(), self.codomain
        images = {x: K(x.polynomial()(self.image)) for x in set(entries)}
        return matrix(K, A.nrows(), A.ncols(), [images[x] for x in entries])


@stored("map")
class MonomialMap:
    r"""An equivalence of codes, as :func:`are_equivalent` returns it. Call it on a code, a matrix or a word.

    It applies :meth:`field_map` to each entry, multiplies coordinate `i` by ``scalars()[i]``,
    and moves it to position ``permutation()[i]``. Positions count from 0.

    EXAMPLES::

        sage: from hull_embeddings import are_equivalent
        sage: A, B = matrix(GF(5), [[1, 0, 0]]), matrix(GF(5), [[0, 0, 1]])
        sage: _, f = are_equivalent(A, B, certificate=True); f
        Permutation map on 3 coordinates over GF(5)
        sage: f(A) == B, f(vector(GF(5), [2, 0, 0])), f(LinearCode(A)) == LinearCode(B)
        (True, (0, 0, 2), True)
    """

    def __init__(self, field_map: FieldMap, scalars: Sequence[Element], permutation: Sequence[int]) -> None:
        self._field_map, self._scalars, self._permutation = field_map, tuple(scalars), tuple(permutation)

    def permutation(self) -> tuple[int, ...]:
        r"""Return the position to which each coordinate moves.

        EXAMPLES::

            sage: from hull_embeddings import are_equivalent
            sage: _, f = are_equivalent(matrix(GF(2), [[1, 0]]), matrix(GF(2), [[0, 1]]), certificate=True)
            sage: f.permutation()
            (1, 0)
        """
        return self._permutation

    def scalars(self) -> tuple[Element, ...]:
        r"""Return the factor of each coordinate, before it moves.

        EXAMPLES::

            sage: from hull_embeddings import are_equivalent
            sage: _, f = are_equivalent(matrix(GF(3), [[1, 1]]), matrix(GF(3), [[1, 2]]), certificate=True)
            sage: f.scalars()
            (1, 2)
        """
        return self._scalars

    def field_map(self) -> Any:
        r"""Return the map from the field of the first code to that of the second.

        It is the identity, unless the equivalence is semilinear or the two fields were made differently.

        EXAMPLES::

            sage: from hull_embeddings import are_equivalent
            sage: F.<w> = GF(8)
            sage: A, B = (matrix(F, [[1, 0, 1, 1, 1, 1], [0, 1, 1, x, 0, 0]]) for x in (w, w^2))
            sage: _, f = are_equivalent(A, B, "semilinear", certificate=True)
            sage: f(A).row_space() == B.row_space(), f.field_map()(w) in (w, w^2, w^4)
            (True, True)
        """
        sigma = self._field_map
        return sigma.domain.hom([sigma.image], sigma.codomain)

    def matrix(self) -> Matrix:
        r"""Return the sparse monomial matrix `M`: `x` goes to `\sigma(x) M`, for the field map `\sigma`.

        EXAMPLES::

            sage: from hull_embeddings import are_equivalent
            sage: A, B = matrix(GF(5), [[1, 2, 0]]), matrix(GF(5), [[0, 1, 1]])
            sage: _, f = are_equivalent(A, B, certificate=True)
            sage: A * f.matrix() == f(A)
            True
        """
        n = len(self._scalars)
        entries = dict(zip(enumerate(self._permutation), self._scalars))
        return matrix(self._field_map.codomain, n, n, entries, sparse=True)

    def __call__(self, x: Any) -> Any:
        if isinstance(x, AbstractLinearCode):
            return linear_code(self._image(generator_of(x)))
        if isinstance(x, Matrix):
            return self._image(checked_matrix(x))
        if isinstance(x, (list, tuple)):
            x = vector(self._field_map.domain, x)
        if not hasattr(x, "hamming_weight"):
            raise TypeError(f"expected a linear code, a matrix or a vector, not {describe(x)}")
        return self._image(checked_matrix(x.row(), "the vector")).row(0)

    def _image(self, A: Matrix) -> Matrix:
        F, n = self._field_map.domain, len(self._scalars)
        if A.base_ring() != F or A.ncols() != n:
            raise ValueError(
                f"this map takes words of length {n} over {F}, not {A.ncols()} over {A.base_ring()}"
            )
        A = self._field_map(A)
        if any(scalar != 1 for scalar in self._scalars):
            entries = [x * scalar for x, scalar in zip(A.list(), self._scalars * A.nrows())]
            A = matrix(A.base_ring(), A.nrows(), n, entries)
        return part(A, None, inverse_order(self._permutation))

    def __repr__(self) -> str:
        kind = "Permutation" if all(scalar == 1 for scalar in self._scalars) else "Monomial"
        kind = kind if self._field_map.is_identity() else "Semilinear"
        return f"{kind} map on {len(self._scalars)} coordinates over GF({self._field_map.domain.order()})"

    def _state(self) -> dict[str, Any]:
        sigma = self._field_map
        return {
            "generator": matrix_record(matrix(sigma.domain, [[sigma.domain.gen()]])),
            "image_and_scalars": matrix_record(matrix(sigma.codomain, [[sigma.image, *self._scalars]])),
            "permutation": self._permutation,
        }

    @classmethod
    def _restored(cls, state: dict[str, Any], version: int) -> MonomialMap:
        domain = recorded_matrix(state["generator"]).base_ring()
        image, *scalars = recorded_matrix(state["image_and_scalars"]).list()
        return cls(FieldMap(domain, image), scalars, state["permutation"])
