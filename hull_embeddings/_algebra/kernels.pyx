# cython: language_level=3, boundscheck=False, wraparound=False
"""The compiled loops, on plain arrays of bytes. The work itself is in native/.

Each long loop takes a ``Watch``. It raises ``TimeoutError`` past the deadline, and whatever a
signal handler raises, and then has not finished its work.
"""

import time

import numpy as np

from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport uint8_t as u8, uint64_t as u64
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

cdef extern from "native/cover.h" namespace "hull" nogil:
    cdef struct Cover:
        Field F
        int s
        Rows words
        const int *needs
        const u8 *conjugates
        bint raising
        int excess
        Rows matrix
    cdef cppclass Table:
        u8 *operator[](size_t) const
    cdef cppclass Lane:
        u64 shortfall
        Table columns
    cdef cppclass NativeSearch "hull::Search":
        double estimate
        const Lane *run(u64, Control&) except +
        bint exhausted()

cdef extern from "native/column_tree.h" namespace "hull" nogil:
    NativeSearch *column_search(Cover&, size_t, u64, Control&) except +

cdef extern from "native/row_tree.h" namespace "hull" nogil:
    NativeSearch *row_search(Cover&, size_t, u64, Control&) except +
    vector[int] native_dense_chain "hull::dense_chain" (Field, Rows, const double *, u64, Control&) except +

cdef extern from "native/climber.h" namespace "hull" nogil:
    NativeSearch *local_search(Cover&, Rows, Rows, u64, bint) except +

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

    cdef readonly double deadline
    cdef int threads
    cdef readonly object tick
    cdef object error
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


def dense_chain(tables, words, const double[::1] weights, u64 seed, Watch watch not None):
    """Return the numbers of independent words whose spans take in the most weight soonest."""
    cdef Field F = field_of(tables)
    cdef Rows rows = rows_of(words)
    cdef Control *control = watch.start()
    cdef vector[int] chain
    with nogil:
        chain = native_dense_chain(F, rows, &weights[0], seed, control[0])
    watch.finish()
    return chain


cdef class Search:
    """One search for the columns that a ``Cover`` asks for. Call one ``start`` method, then ``run``."""

    cdef NativeSearch *native
    cdef Cover cover
    cdef object owner

    def __cinit__(self, cover):
        cdef const int[::1] needs = cover.needs
        cdef const u8[::1] conjugates = cover.conjugates
        self.owner = cover
        self.cover.F, self.cover.s, self.cover.conjugates = field_of(cover.field), cover.s, &conjugates[0]
        self.cover.words, self.cover.needs = rows_of(cover.words), &needs[0]
        self.cover.raising, self.cover.excess = cover.raising, cover.excess
        self.cover.matrix = rows_of(cover.matrix)

    def __dealloc__(self):
        del self.native

    def start_exact(self, bint by_rows, size_t lanes, u64 estimating, Watch watch not None):
        """Return the estimated work of the whole search, having spent ``estimating`` on the estimate."""
        cdef Control *control = watch.start()
        with nogil:
            if by_rows:
                self.native = row_search(self.cover, lanes, estimating, control[0])
            else:
                self.native = column_search(self.cover, lanes, estimating, control[0])
        watch.finish()
        return self.native.estimate

    def start_local(self, starts, coordinates, u64 seed, bint one_move):
        self.native = local_search(self.cover, rows_of(starts), rows_of(coordinates), seed, one_move)

    @property
    def exhausted(self):
        return self.native.exhausted()

    def run(self, u64 work, Watch watch not None):
        """Give each lane this much work. Return the best columns, as rows, and their shortfall; or None."""
        cdef Control *control = watch.start()
        cdef const Lane *lane
        with nogil:
            lane = self.native.run(work, control[0])
        watch.finish()
        if lane.shortfall == <u64>-1:
            return None
        columns = np.empty((self.cover.s, self.cover.words.length), dtype=np.uint8)
        memcpy(rows_of(columns).data, lane.columns[0], columns.size)
        return columns, lane.shortfall
