"""A code, a form and a hull dimension to reach; and the length theorem, which gives s."""

from __future__ import annotations

from copy import copy
from functools import cached_property
from typing import Any

from .._algebra import Congruence, Form, diagonalise, pivots
from .._codes import Code, CodeType, generator_and_form, gram_type
from .._ground import Matrix, checked_integer


class Problem:
    """The [n, k] code that G generates, to be embedded with hull dimension t. The letters are the paper's."""

    def __init__(self, G: Matrix, form: Form, t: Any) -> None:
        self.G, self.form, self.field = G, form, G.base_ring()
        self.k, self.n = int(G.nrows()), int(G.ncols())
        self.t = checked_integer(t, "the hull dimension t")
        if not 0 <= self.t <= self.k:
            raise ValueError(f"the hull dimension t must be between 0 and k = {self.k}, not {t}")

    @classmethod
    def of(cls, C: Code, t: Any, form: Any) -> Problem:
        return cls(*generator_and_form(C, form), t)

    def with_hull(self, t: int) -> Problem:
        """Return the problem for another t from 0 to k. Nothing that is cached depends on t."""
        problem = copy(self)
        problem.t = t
        return problem

    @cached_property
    def B(self) -> Matrix:
        """The Gram matrix."""
        return self.form.gram(self.G)

    @cached_property
    def r(self) -> int:
        """The rank of the Gram matrix."""
        return len(pivots(self.B))

    @property
    def l(self) -> int:  # noqa: E743
        """The hull dimension of the code."""
        return self.k - self.r

    @cached_property
    def code_type(self) -> CodeType:
        return gram_type(self.B, self.form)

    @property
    def needs_extra_column(self) -> bool:
        """Whether this is one of the two cases where |t - l| columns are too few."""
        if self.t <= self.l:
            return False
        if self.field.characteristic() == 2:
            return self.code_type == CodeType.EVEN_ALTERNATING
        return self.t == self.k and self.code_type == CodeType.ODD_NONSQUARE

    @property
    def s(self) -> int:
        """The number of columns that a shortest embedding appends."""
        return abs(self.t - self.l) + self.needs_extra_column

    @property
    def signed_gram(self) -> Matrix:
        """The matrix that the paper diagonalises: B for the Hermitian form, and -B for the Euclidean."""
        return self.B if self.form.sign == 1 else -self.B

    @cached_property
    def congruence(self) -> Congruence:
        return diagonalise(self.signed_gram, self.form)
