"""The frame of a call into the library: its context, the GIL, progress, signals and errors."""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from cpython.pystate cimport PyThreadState
from cpython.time cimport monotonic
from libc.stdint cimport int32_t, uint32_t

from trisweep cimport capi

import atexit
import threading
import time

import numpy as np


cdef extern from "Python.h":
    PyThreadState *PyEval_SaveThread()
    void PyEval_RestoreThread(PyThreadState *)


cdef enum:
    # Taking the GIL back from a busy thread costs milliseconds, which small inputs never repay.
    POINTS_TO_RELEASE_GIL = 256
    # Each report takes the GIL, so one is made only after this fraction of the work, or a pause.
    REPORTS = 50

cdef double SECONDS_BETWEEN_REPORTS = 0.05
# A call that took longer may have grown much scratch memory, and barely gains by keeping it.
cdef double SECONDS_TO_DROP_SCRATCH = 0.25

# Idle calls. Unlike one for each thread, this also serves a callback that calls back in, and a
# forked child: a call in use is simply not here. Without a GIL, its critical section guards it and
# the count below.
cdef list idle = []
cdef bint exiting = False
cdef size_t calls_in_background = 0


@cython.final
cdef class Call:
    """A context. Between start() and finish() the GIL may be released: run only C there."""

    def __cinit__(self):
        self.context = capi.tsw_context_new()
        if self.context == NULL:
            raise MemoryError("out of memory")
        capi.tsw_context_set_progress(self.context, on_progress, <void *>self)

    def __dealloc__(self):
        capi.tsw_context_free(self.context)

    cdef int start(self, size_t points) except -1:
        global calls_in_background
        self.next_done = 0
        if points >= POINTS_TO_RELEASE_GIL:
            self.hears_signals = threading.get_ident() == threading.main_thread().ident
            with cython.critical_section(idle):
                calls_in_background += not self.hears_signals
            self.started = self.last_report = monotonic()
            self.suspended = PyEval_SaveThread()
        return 0

    cdef int finish(self, capi.tsw_status status) except -1:
        """Raises what `status` stands for."""
        global calls_in_background
        if self.suspended != NULL:
            # The list of skipped rows goes with the memory.
            if status == capi.TSW_OK and self.skipped is None and was_long(self):
                capi.tsw_context_release_memory(self.context)
            PyEval_RestoreThread(self.suspended)
            self.suspended = NULL
            with cython.critical_section(idle):
                calls_in_background -= not self.hears_signals
        if status != capi.TSW_OK:
            raise take_error(self, status)
        return 0

    cdef int close(self, capi.tsw_status status) except -1:
        """As finish(), and ends a begin(). A call that failed is not used again."""
        cdef bint released = self.suspended != NULL
        self.finish(status)
        if self.skipped is not None:
            note_skipped(self)
            if released and was_long(self):
                capi.tsw_context_release_memory(self.context)
        self.progress = self.skipped = None
        idle.append(self)
        return 0


cdef Call begin(settings, size_t points):
    """A started call with the Settings of settings.py, which are already checked."""
    cdef Call call
    with cython.critical_section(idle):
        call = idle.pop() if idle else Call()
    # The usual settings are one object, which an idle call still has from its last use.
    if settings is not call.plain_settings:
        configure(call, settings)
    call.start(points)
    return call


cdef int configure(Call call, settings) except -1:
    cdef capi.tsw_limits limits
    threads, call.progress, wanted, call.skipped = settings[:]
    on_error = capi.TSW_ON_ERROR_FAIL if call.skipped is None else capi.TSW_ON_ERROR_SKIP
    call.finish(capi.tsw_context_set_on_error(call.context, on_error))
    call.finish(capi.tsw_context_set_threads(call.context, threads))
    limits.size = sizeof(limits)
    limits.max_points, limits.max_intersections = wanted
    call.finish(capi.tsw_context_set_limits(call.context, &limits))
    call.plain_settings = settings if call.progress is None and call.skipped is None else None
    return 0


cdef inline bint was_long(Call call) noexcept nogil:
    return monotonic() - call.started > SECONDS_TO_DROP_SCRATCH


cdef int note_skipped(Call call) except -1:
    cdef const uint32_t *rows = NULL
    cdef size_t count = 0
    call.finish(capi.tsw_context_skipped(call.context, &rows, &count))
    if count:
        call.skipped.append(np.frombuffer((<const char *>rows)[:4 * count], np.uint32))
    return 0


cdef object take_error(Call call, capi.tsw_status status):
    message = capi.tsw_context_error(call.context).decode("utf-8", "replace")
    row = capi.tsw_context_error_row(call.context)
    place = (
        capi.tsw_context_error_shape(call.context),
        capi.tsw_context_error_ring(call.context),
        capi.tsw_context_error_point(call.context),
        capi.tsw_context_error_reason(call.context).decode("utf-8", "replace"),
    )
    # A traceback can keep the call alive for long.
    capi.tsw_context_release_memory(call.context)
    failure, call.failure = call.failure, None
    if failure is not None:
        return failure
    if status == capi.TSW_ERROR_OUT_OF_MEMORY:
        return MemoryError(message)
    if status == capi.TSW_ERROR_INTERNAL:
        return RuntimeError(message)
    error = ValueError(message)
    error.row = row if row >= 0 else None
    error._place = place  # For _run/places.py.
    return error


cdef int32_t on_progress(void *call, size_t done, size_t total) noexcept nogil:
    cdef bint watched = (<Call>call).progress is not None
    cdef bint due = watched and (done >= (<Call>call).next_done or done == total)
    if (<Call>call).suspended != NULL:
        if not (<Call>call).hears_signals and (exiting or not watched):
            return True
        due = due or monotonic() - (<Call>call).last_report >= SECONDS_BETWEEN_REPORTS
    if not due:
        return True
    with gil:
        return report(<Call>call, done, total)


cdef bint report(Call call, size_t done, size_t total) noexcept:
    try:
        PyErr_CheckSignals()
        if call.progress is not None:
            call.progress(done, total)
    except BaseException as failure:
        call.failure = failure
        return False
    call.next_done = done + total // REPORTS
    call.last_report = monotonic()
    return True


@atexit.register
def _stop_reports():
    # A closing interpreter ends a daemon thread that takes the GIL, and to end it inside the
    # library would abort the process. The pause lets reports under way return.
    global exiting
    exiting = True
    if calls_in_background:
        time.sleep(SECONDS_BETWEEN_REPORTS)


def release_contexts():
    idle.clear()


def version():
    """The version of the loaded library."""
    return capi.tsw_version().decode("ascii")


def default_settings():
    """The library's on_error, max_points and max_intersections."""
    cdef Call call = Call()
    cdef capi.tsw_limits limits
    cdef uint32_t on_error = 0
    call.finish(capi.tsw_context_on_error(call.context, &on_error))
    call.finish(capi.tsw_context_limits(call.context, &limits, sizeof(limits)))
    word = "skip" if on_error == capi.TSW_ON_ERROR_SKIP else "raise"
    return word, limits.max_points, limits.max_intersections
