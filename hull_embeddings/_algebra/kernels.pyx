# cython: language_level=3, boundscheck=False, wraparound=False
"""Linear algebra on plain arrays of bytes, and the way from such arrays to the compiled loops."""

import numpy as np

from libc.string cimport memcpy

cdef extern from "_algebra/native/field.h" namespace "hull" nogil:
    vector[int] reduce_rows "hull::reduce" (Field, Rows, vector[int], Control&) except +
    void multiply_rows "hull::multiply" (Field, Rows, Rows, Rows, Control&) except +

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


def echelon(tables, array, vector[int] order, Watch watch not None):
    """Return the reduced echelon form with pivots sought in the columns ``order``, and its pivot columns."""
    reduced = np.array(array, dtype=np.uint8, order="C")
    cdef Field F = field_of(tables)
    cdef Rows A = rows_of(reduced)
    cdef Control *control = watch.start()
    cdef vector[int] pivots
    with nogil:
        pivots = reduce_rows(F, A, order, control[0])
    watch.finish()
    return reduced, pivots


def multiply(tables, left, right, Watch watch not None):
    """Return the matrix product."""
    left, right = np.ascontiguousarray(left), np.ascontiguousarray(right)
    if left.shape[1] != right.shape[0]:
        raise ValueError(f"cannot multiply matrices of shapes {left.shape} and {right.shape}")
    result = np.zeros((left.shape[0], right.shape[1]), dtype=np.uint8)
    cdef Field F = field_of(tables)
    cdef Rows A = rows_of(left), B = rows_of(right), C = rows_of(result)
    cdef Control *control = watch.start()
    with nogil:
        multiply_rows(F, A, B, C, control[0])
    watch.finish()
    return result
