"""Hulls and distances by Sage's own methods, for the scripts that verify stored codes without the package."""

from __future__ import annotations

from sage.all import ZZ, LinearCode, polygen
from sage.structure.element import Matrix


def gram(M: Matrix, form: str) -> Matrix:
    return M * (M.conjugate() if form == "hermitian" else M).T


def gram_rank(M: Matrix, form: str) -> int:
    return gram(M, form).rank()


def weight_counts(M: Matrix) -> list[int]:
    """Count all the words of the code or, with the identity of MacWilliams, of its dual."""
    k, n = M.dimensions()
    if k == 0:
        return [1] + [0] * n
    if 2 * k <= n:
        return LinearCode(M).weight_distribution()
    q, x = M.base_ring().order(), polygen(ZZ)
    dual = enumerate(weight_counts(M.right_kernel_matrix()))
    total = sum(count * (1 - x) ** w * (1 + (q - 1) * x) ** (n - w) for w, count in dual)
    return [count // q ** (n - k) for count in total.padded_list(n + 1)]


def least_weight(M: Matrix, outside: Matrix | None = None) -> int:
    """Return the least weight of a word that is not in the subcode, by default the zero code."""
    counts = zip(weight_counts(M), weight_counts(M[:0] if outside is None else outside))
    return next(w for w, (words, spared) in enumerate(counts) if words > spared)
