from libc.stdint cimport uint8_t as u8
from libcpp.vector cimport vector

from .._ground.watch cimport Control, Watch

cdef extern from "_algebra/native/field.h" namespace "hull" nogil:
    cdef struct Field:
        int q, p
        const u8 *sums
        const u8 *products
        const u8 *negatives
        const u8 *inverses
    cdef struct Rows:
        u8 *data
        size_t count, length

cdef extern from "_algebra/native/simd.h" namespace "hull" nogil:
    int best_instructions()
    int& instructions()

cdef Rows rows_of(const u8[:, ::1] array)
cdef Field field_of(tables)
cdef array_of(const vector[u8]& entries, size_t length)
cdef int chosen_instructions() noexcept


cdef inline Control *started(Watch watch) except NULL:
    """Start the watch. Each extension has its own copy of the choice of instructions, so renew that too."""
    cdef int *here = &instructions()
    here[0] = chosen_instructions()
    return watch.start()
