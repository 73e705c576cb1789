from cpython.pystate cimport PyThreadState

from trisweep.capi cimport tsw_context, tsw_status


cdef class Call:
    cdef tsw_context *context
    cdef PyThreadState *suspended  # Not NULL while the GIL is released.
    cdef object plain_settings  # What the context is set to, if that is all that they hold.
    cdef object progress
    cdef list skipped  # None unless bad rows are skipped.
    cdef object failure  # What the callback or a signal handler raised.
    cdef bint hears_signals
    cdef double started, last_report
    cdef size_t next_done

    cdef int start(self, size_t points) except -1
    cdef int finish(self, tsw_status status) except -1
    cdef int close(self, tsw_status status) except -1


cdef Call begin(settings, size_t points)
