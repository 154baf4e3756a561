"""The covering radius, from the least weight in each coset."""

from __future__ import annotations

import math

import numpy as np

from .._algebra import kernel, others, part, pivots
from .._ground import Element, Matrix, TooLargeError, to_integer

_MOST_COSETS = 1 << 28  # four arrays of a byte for each are a gigabyte


def _sums(digits: list[int], p: int) -> np.ndarray:
    """Return the number of x + v for each x, where v has these digits and the first digit is the highest."""
    numbers = np.zeros(1, np.intp)
    for digit in digits:
        numbers = (p * numbers[:, None] + (np.arange(p) + digit) % p).ravel()
    return numbers


def _shifted(weights: np.ndarray, syndrome: list[Element]) -> np.ndarray:
    """Return the array whose entry at x is that of ``weights`` at x + ``syndrome``."""
    F = syndrome[0].parent()
    p = int(F.characteristic())
    digits = [to_integer(x) // p**i % p for x in syndrome for i in reversed(range(F.degree()))]
    rows, columns = _sums(digits[: len(digits) // 2], p), _sums(digits[len(digits) // 2 :], p)
    return weights.reshape(len(rows), -1).take(rows, axis=0).take(columns, axis=1).ravel()


def covering_radius_of(G: Matrix) -> int:
    """Return the largest distance of a vector from the code with this basis."""
    (k, n), F = G.dimensions(), G.base_ring()
    used = [j for j, column in enumerate(G.columns()) if column]
    unused, redundancy, q, p = n - len(used), len(used) - k, int(F.order()), int(F.characteristic())
    # No vector is farther than the redundancy, and over a large field the smaller balls are too small.
    if sum(math.comb(len(used), w) * (q - 1) ** w for w in range(redundancy)) < q**redundancy:
        return unused + redundancy
    if k == 1:  # a vector agrees with some word as often as its most frequent entry occurs
        return n - -(-len(used) // q)
    if q**redundancy > _MOST_COSETS:
        raise TooLargeError(
            f"the covering radius needs a table of {q}^{redundancy} cosets, and the limit is {_MOST_COSETS}"
        )
    H = kernel(part(G, None, used)).echelon_form()
    # With the unit columns alone, a syndrome costs its own weight. The others are allowed one by one.
    weights = np.zeros(1, np.uint8)
    for _ in range(redundancy):
        weights = np.add.outer(np.arange(q) > 0, weights).ravel()
    for j in others(pivots(H), len(used)):
        on_line = weights  # becomes the least over x + c h for all c, by doubling along each generator of F
        for i in range(F.degree()):
            for doubling in range((p - 1).bit_length()):
                c = F.gen() ** i * 2**doubling
                on_line = np.minimum(on_line, _shifted(on_line, list(c * H.column(j))))
        np.minimum(weights, on_line + np.uint8(1), out=weights)
    return unused + int(weights.max())
