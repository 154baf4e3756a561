# cython: language_level=3, boundscheck=False, wraparound=False
"""How a compiled loop learns that it must stop.

Each long loop takes a ``Watch``. It raises ``TimeoutError`` past the deadline, and whatever a
signal handler raises, and then has not finished its work.
"""

import time

from cpython.exc cimport PyErr_CheckSignals


cdef class Watch:
    """A deadline on the monotonic clock, a number of threads, and a function to call now and then."""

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
