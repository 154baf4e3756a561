"""Matrices over fields of order up to 256 as arrays of bytes, for the compiled loops.

A byte is the number of an element (``to_integer``), so any modulus serves.
"""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from .._sage import Field, Matrix, matrix
from .fields import from_integer

LARGEST_ORDER = 256


class FieldTables:
    """The arithmetic of a small field on the numbers of its elements, as NumPy tables."""

    def __init__(self, F: Field) -> None:
        self.q = q = int(F.order())
        self.elements = [from_integer(F, i) for i in range(q)]
        self.numbers = {x: i for i, x in enumerate(self.elements)}
        p = int(F.characteristic())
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
    shape = (A.nrows(), A.ncols())
    if 0 not in shape and A.base_ring().degree() == 1 and hasattr(A, "_export_as_string"):
        return np.fromstring(A._export_as_string(), dtype=np.uint8, sep=" ").reshape(shape)
    numbers = tables(A.base_ring()).numbers
    return np.array([numbers[x] for x in A.list()], dtype=np.uint8).reshape(shape)


def from_array(F: Field, array: np.ndarray) -> Matrix:
    """Return the matrix over ``F`` whose entries have these numbers."""
    elements = tables(F).elements
    return matrix(F, *array.shape, [elements[i] for i in array.ravel().tolist()])
