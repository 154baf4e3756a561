"""Compiled arithmetic for the fields of order 257 to 65536, where long Reed-Solomon codes live."""

from __future__ import annotations

from functools import lru_cache
from typing import Any, Callable

import numpy as np

from .._algebra import (
    Arithmetic,
    Scalars,
    from_array,
    is_compiled,
    is_small,
    kernels,
    scalars_of_order,
    tables,
    to_array,
)
from .._ground import Element, Field, Matrix, Watch


class _WideArithmetic(Arithmetic):
    """The numbers take two bytes."""

    dtype = np.uint16
    slowness = 3

    def __init__(self, F: Field) -> None:
        super().__init__(F)
        self._tables = tables(F)
        self.negative, self.inverse = self._tables.neg.__getitem__, self._tables.inv.__getitem__

    def elementwise(self, function: Callable[[Element], Element]) -> Callable[[np.ndarray], np.ndarray]:
        values, field = np.full(self.q, -1), tables(self.F)

        def looked_up(numbers: np.ndarray) -> np.ndarray:
            for x in np.unique(numbers[values[numbers] < 0]).tolist():
                values[x] = field.numbers[function(field.elements[x])]
            return values[numbers].astype(self.dtype)

        return looked_up

    def array(self, A: Matrix) -> np.ndarray:
        return to_array(A)

    def matrix(self, A: np.ndarray) -> Matrix:
        return from_array(self.F, A)

    def times(self, a: np.ndarray, b: np.ndarray) -> np.ndarray:
        return self._tables.mul[a, b]

    def product(self, A: np.ndarray, B: np.ndarray, watch: Watch) -> np.ndarray:
        return kernels.multiply(self._tables, A, B, watch)

    def echelon(self, A: np.ndarray, watch: Watch) -> tuple[np.ndarray, list[int]]:
        return kernels.echelon(self._tables, A, range(A.shape[1]), watch)

    def row_keys(self, A: np.ndarray) -> list[Any]:
        return [row.tobytes() for row in A]


class _WideScalars(Scalars):
    def __init__(self, F: Field, order: int) -> None:
        super().__init__(F, order)
        self.field = _WideArithmetic(F)
        self.coset = self.field.elementwise(lambda x: x**order)
        self.normaliser = self.field.elementwise(self._normaliser)


@lru_cache(maxsize=16)
def quickest_scalars(F: Field, order: int) -> Scalars:
    """Like ``scalars_of_order``, but its arrays may differ from those of ``arithmetic(F)``."""
    if is_small(F) or not is_compiled(F):
        return scalars_of_order(F, order)
    return _WideScalars(F, order)
