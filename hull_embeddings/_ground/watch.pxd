cdef extern from "_ground/native/control.h" namespace "hull" nogil:
    cdef cppclass Control:
        Control(int, int (*)(void *) noexcept nogil, void *)


cdef class Watch:
    cdef readonly double deadline
    cdef readonly int threads
    cdef readonly object tick
    cdef object error
    cdef Control *control

    cpdef check(self)
    cdef Control *start(self) except NULL
    cdef finish(self)
