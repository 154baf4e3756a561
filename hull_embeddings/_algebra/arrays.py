"""Matrices over fields of order up to 256 as arrays of bytes, for the compiled loops.

A byte is the number of an element (``to_integer``), so any modulus serves.
"""

from __future__ import annotations

from functools import lru_cache
from typing import Callable, Sequence

import numpy as np

from .._ground import Field, Matrix, matrix
from .fields import from_integer
from .linear import above, others

Elementwise = Callable[[np.ndarray], np.ndarray]
LARGEST_ORDER = 256
_ENTRIES_AT_ONCE = 1 << 22  # in a Python list


class FieldTables:
    """The arithmetic of a small field on the numbers of its elements, as NumPy tables."""

    def __init__(self, F: Field) -> None:
        self.q = q = int(F.order())
        self.elements = [from_integer(F, i) for i in range(q)]
        self.numbers = {x: i for i, x in enumerate(self.elements)}
        self.p = p = int(F.characteristic())
        places = p ** np.arange(int(F.degree()))
        digits = np.arange(q)[:, None] // places % p
        self.add = ((digits[:, None] + digits[None]) % p @ places).astype(np.uint8)
        self.neg = (-digits % p @ places).astype(np.uint8)
        g = F.multiplicative_generator()
        powers = np.array([self.numbers[g**i] for i in range(q - 1)], dtype=np.uint8)
        exponents = np.arange(q - 1)
        self.mul = np.zeros((q, q), dtype=np.uint8)
        self.mul[np.ix_(powers, powers)] = powers[np.add.outer(exponents, exponents) % (q - 1)]
        self.inv = np.zeros(q, dtype=np.uint8)
        self.inv[powers] = powers[-exponents % (q - 1)]


@lru_cache(maxsize=64)
def tables(F: Field) -> FieldTables:
    return FieldTables(F)


def is_small(F: Field) -> bool:
    """Return whether the elements of ``F`` fit in a byte."""
    return bool(F.order() <= LARGEST_ORDER)


def to_array(A: Matrix) -> np.ndarray:
    """Return the numbers of the entries of ``A``. Sage's ``A.numpy()`` takes 5 microseconds an entry."""
    F, shape = A.base_ring(), (A.nrows(), A.ncols())
    if 0 not in shape and F.degree() == 1 and hasattr(A, "_export_as_string"):
        text = A._export_as_string()
        if F.order() < 10:
            return (np.frombuffer(text.encode(), dtype=np.uint8)[::2] - np.uint8(ord("0"))).reshape(shape)
        return np.fromstring(text, dtype=np.uint8, sep=" ").reshape(shape)
    entries = map(tables(F).numbers.__getitem__, A.list())
    return np.fromiter(entries, dtype=np.uint8, count=shape[0] * shape[1]).reshape(shape)


def from_array(F: Field, array: np.ndarray) -> Matrix:
    """Return the matrix over ``F`` whose entries have these numbers."""
    rows, columns = array.shape
    if rows <= 1 or array.size <= _ENTRIES_AT_ONCE:
        return matrix(F, rows, columns, list(map(tables(F).elements.__getitem__, array.tobytes())))
    return above(from_array(F, array[: rows // 2]), from_array(F, array[rows // 2 :]))


def kernel_of_echelon(reduced: np.ndarray, pivots: Sequence[int], negative: Elementwise) -> np.ndarray:
    """Return a basis, as rows, of the x with A x = 0, given the reduced echelon form of A."""
    free = others(pivots, reduced.shape[1])
    basis = np.zeros((len(free), reduced.shape[1]), dtype=reduced.dtype)
    basis[range(len(free)), free] = 1
    basis[:, list(pivots)] = negative(reduced[: len(pivots), free]).T
    return basis
