# cython: language_level=3, boundscheck=False, wraparound=False
"""The compiled loops that find light words. The work itself is in native/."""

import numpy as np

from libc.stdint cimport uint8_t as u8
from libcpp.vector cimport vector

from .._algebra.kernels cimport Field, Rows, array_of, field_of, rows_of, started
from .._ground.watch cimport Control, Watch

cdef extern from "_distance/native/levels.h" namespace "hull" nogil:
    cdef cppclass NativeCollector "hull::Collector":
        NativeCollector(Field, size_t, int, size_t, Rows) except +
        size_t length
        int enough
        vector[u8] words
        int bound()
        bint overflowed()
    void search_levels(Rows, vector[int], int, int, NativeCollector&, Control&) except +

cdef extern from "_distance/native/syndromes.h" namespace "hull" nogil:
    void search_syndromes(Rows, int, int, NativeCollector&, Control&) except +

cdef extern from "_distance/native/supports.h" namespace "hull" nogil:
    void search_zero_sets(Rows, NativeCollector&, Control&) except +
    void search_circuits(Rows, int, NativeCollector&, Control&) except +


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
        cdef Control *control = started(watch)
        with nogil:
            search_levels(rows, information, first, last, self.native[0], control[0])
        watch.finish()

    def syndromes(self, columns, int weight, int stored, Watch watch not None):
        cdef Rows rows = rows_of(columns)
        cdef Control *control = started(watch)
        with nogil:
            search_syndromes(rows, weight, stored, self.native[0], control[0])
        watch.finish()

    def zero_sets(self, G, Watch watch not None):
        cdef Rows rows = rows_of(G)
        cdef Control *control = started(watch)
        with nogil:
            search_zero_sets(rows, self.native[0], control[0])
        watch.finish()

    def circuits(self, H, int weight, Watch watch not None):
        cdef Rows rows = rows_of(H)
        cdef Control *control = started(watch)
        with nogil:
            search_circuits(rows, weight, self.native[0], control[0])
        watch.finish()
