# cython: language_level=3, boundscheck=False, wraparound=False
"""Linear algebra on plain arrays, and the way from such arrays to the compiled loops."""

import numpy as np

from libc.string cimport memcpy

cdef extern from "_algebra/native/kernels.h" namespace "hull" nogil:
    vector[int] reduce_any(AnyField, AnyRows, vector[int], Control&) except +
    void multiply_any(AnyField, AnyRows, AnyRows, AnyRows, Control&) except +

_INSTRUCTIONS = ("portable", "avx2", "avx512")


def available_instructions():
    """Return the names of the instruction sets that this processor runs, the fastest last."""
    return _INSTRUCTIONS[:best_instructions() + 1]


def use_instructions(name):
    """Use one of ``available_instructions()`` from now on."""
    cdef int *chosen = &instructions()
    chosen[0] = available_instructions().index(name)


cdef int chosen_instructions() noexcept:
    return instructions()


cdef Rows rows_of(const u8[:, ::1] array):
    cdef Rows rows
    rows.data, rows.count, rows.length = <u8 *>&array[0, 0], array.shape[0], array.shape[1]
    return rows


cdef Field field_of(tables):
    cdef const u8[::1] negatives = tables.neg, inverses = tables.inv
    return Field(tables.q, tables.p, rows_of(tables.add).data, rows_of(tables.mul).data, &negatives[0], &inverses[0])


cdef array_of(const vector[u8]& entries, size_t length):
    array = np.empty((entries.size() // length, length), dtype=np.uint8)
    if entries.size():
        memcpy(rows_of(array).data, entries.data(), entries.size())
    return array


cdef AnyField any_field(tables) except *:
    cdef AnyField F
    cdef const u32[::1] logarithms
    cdef const u16[::1] powers, successors, negatives, inverses
    F.is_wide = tables.q > 256
    if F.is_wide:
        logarithms, powers, successors = tables.logarithms, tables.powers, tables.successors
        negatives, inverses = tables.neg, tables.inv
        F.wide = WideField(
            tables.q, tables.p, &logarithms[0], &powers[0], &successors[0], &negatives[0], &inverses[0]
        )
    else:
        F.narrow = field_of(tables)
    return F


cdef AnyRows any_rows(array, bint is_wide) except *:
    """Raise unless the array is contiguous and its elements have the field's width."""
    cdef const u8[:, ::1] narrow
    cdef const u16[:, ::1] wide
    if is_wide:
        wide = array
        return AnyRows(<void *>&wide[0, 0], wide.shape[0], wide.shape[1])
    narrow = array
    return AnyRows(<void *>&narrow[0, 0], narrow.shape[0], narrow.shape[1])


cdef copied_array(AnyRows rows, bint is_wide):
    array = np.empty((rows.count, rows.length), dtype=np.uint16 if is_wide else np.uint8)
    if array.size:
        memcpy(any_rows(array, is_wide).data, rows.data, array.nbytes)
    return array


def echelon(tables, array, vector[int] order, Watch watch not None):
    """Return the reduced echelon form with pivots sought in the columns ``order``, and its pivot columns."""
    reduced = np.array(array, dtype=tables.dtype, order="C")
    cdef AnyField F = any_field(tables)
    cdef AnyRows A = any_rows(reduced, F.is_wide)
    cdef Control *control = watch.start()
    cdef vector[int] pivots
    with nogil:
        pivots = reduce_any(F, A, order, control[0])
    watch.finish()
    return reduced, pivots


def multiply(tables, left, right, Watch watch not None):
    """Return the matrix product."""
    left, right = np.ascontiguousarray(left), np.ascontiguousarray(right)
    if left.shape[1] != right.shape[0]:
        raise ValueError(f"cannot multiply matrices of shapes {left.shape} and {right.shape}")
    result = np.zeros((left.shape[0], right.shape[1]), dtype=tables.dtype)
    cdef AnyField F = any_field(tables)
    cdef AnyRows A = any_rows(left, F.is_wide), B = any_rows(right, F.is_wide), C = any_rows(result, F.is_wide)
    cdef Control *control = watch.start()
    with nogil:
        multiply_any(F, A, B, C, control[0])
    watch.finish()
    return result
