# cython: language_level=3, boundscheck=False, wraparound=False
"""The compiled loops, on plain arrays of bytes. The work itself is in native/.

Each long loop takes a ``Watch``. It raises ``TimeoutError`` past the deadline, and whatever a
signal handler raises, and then has not finished its work.
"""

import time

import numpy as np

from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport uint8_t as u8
from libc.string cimport memcpy
from libcpp.vector cimport vector

cdef extern from "native/field.h" namespace "hull" nogil:
    cdef struct Field:
        int q, p
        const u8 *sums
        const u8 *products
        const u8 *negatives
        const u8 *inverses
    cdef struct Rows:
        u8 *data
        size_t count, length
    cdef cppclass Control:
        Control(int, int (*)(void *) noexcept nogil, void *)
    vector[int] reduce_rows "hull::reduce" (Field, Rows, vector[int], Control&) except +
    void multiply_rows "hull::multiply" (Field, Rows, Rows, Rows, Control&) except +

cdef extern from "native/levels.h" namespace "hull" nogil:
    cdef cppclass NativeCollector "hull::Collector":
        NativeCollector(Field, size_t, int, size_t, Rows) except +
        size_t length
        int enough
        vector[u8] words
        int bound()
        bint overflowed()
    int best_instructions()
    int& instructions()
    void search_levels(Rows, vector[int], int, int, NativeCollector&, Control&) except +

cdef extern from "native/syndromes.h" namespace "hull" nogil:
    void search_syndromes(Rows, int, int, NativeCollector&, Control&) except +

cdef extern from "native/supports.h" namespace "hull" nogil:
    void search_zero_sets(Rows, NativeCollector&, Control&) except +
    void search_circuits(Rows, int, NativeCollector&, Control&) except +

_INSTRUCTIONS = ("portable", "avx2", "avx512")


def available_instructions():
    """Return the names of the instruction sets that this processor runs, the fastest last."""
    return _INSTRUCTIONS[:best_instructions() + 1]


def use_instructions(name):
    """Use one of ``available_instructions()`` from now on."""
    cdef int *chosen = &instructions()
    chosen[0] = available_instructions().index(name)


cdef class Watch:
    """A deadline on the monotonic clock, a number of threads, and a function to call now and then."""

    cdef double deadline
    cdef int threads
    cdef object tick, error
    cdef Control *control

    def __init__(self, deadline, threads, tick=None):
        self.deadline, self.threads, self.tick = deadline, threads, tick

    def __dealloc__(self):
        del self.control

    cpdef check(self):
        """Raise if it is time to stop."""
        PyErr_CheckSignals()
        if time.monotonic() >= self.deadline:
            raise TimeoutError("the time limit has passed")
        if self.tick is not None:
            self.tick()

    cdef Control *start(self) except NULL:
        del self.control
        self.control = NULL
        self.control = new Control(self.threads, poll, <void *>self)
        return self.control

    cdef finish(self):
        error, self.error = self.error, None
        if error is not None:
            raise error


cdef int poll(void *context) noexcept with gil:
    cdef Watch watch = <Watch>context
    try:
        watch.check()
    except BaseException as error:
        watch.error = error
        return 1
    return 0


cdef Rows rows_of(const u8[:, ::1] array):
    return Rows(<u8 *>&array[0, 0], array.shape[0], array.shape[1])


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


cdef class Collector:
    """The words of weight below ``bound`` that the methods of this class find; see native/collector.h."""

    cdef NativeCollector *native
    cdef object tables, tags

    def __cinit__(self, tables, length, bound, capacity=0, tags=None):
        self.tables = tables
        self.tags = np.zeros((0, length), dtype=np.uint8) if tags is None else tags
        self.native = new NativeCollector(field_of(tables), length, bound, capacity, rows_of(self.tags))

    def __dealloc__(self):
        del self.native

    @property
    def bound(self):
        return self.native.bound()

    @property
    def overflowed(self):
        return self.native.overflowed()

    def stop_at(self, int weight):
        """Let a word of at most this weight end the search for the lightest."""
        self.native.enough = weight

    def words(self):
        return array_of(self.native.words, self.native.length)

    def levels(self, G, vector[int] information, int first, int last, Watch watch not None):
        cdef Rows rows = rows_of(G)
        cdef Control *control = watch.start()
        with nogil:
            search_levels(rows, information, first, last, self.native[0], control[0])
        watch.finish()

    def syndromes(self, columns, int weight, int stored, Watch watch not None):
        cdef Rows rows = rows_of(columns)
        cdef Control *control = watch.start()
        with nogil:
            search_syndromes(rows, weight, stored, self.native[0], control[0])
        watch.finish()

    def zero_sets(self, G, Watch watch not None):
        cdef Rows rows = rows_of(G)
        cdef Control *control = watch.start()
        with nogil:
            search_zero_sets(rows, self.native[0], control[0])
        watch.finish()

    def circuits(self, H, int weight, Watch watch not None):
        cdef Rows rows = rows_of(H)
        cdef Control *control = watch.start()
        with nogil:
            search_circuits(rows, weight, self.native[0], control[0])
        watch.finish()
