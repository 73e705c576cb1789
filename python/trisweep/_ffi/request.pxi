# Part of library.pyx: what a caller asks of one job.

cimport cython

from trisweep._base.ragged import reading
from trisweep._ffi.settings import DEFAULT_LIMITS, ON_ERROR, Settings, check_settings

# Checking and building these is a tenth of a small call.
cdef list USUAL = [check_settings(threads, None, DEFAULT_LIMITS, ON_ERROR) for threads in (0, 1)]


@cython.final
@cython.freelist(8)
cdef class Request:
    """The arguments of a public function, which starts with `Request(locals())`.

    So its signature is all that it says of an option: each is taken from here by its name.
    `noun`, `width` and `paths` are those of Reading.
    """

    cdef readonly dict keywords
    cdef readonly object how
    cdef readonly object settings

    def __init__(self, dict keywords, noun="shape", width=2, paths=False):
        on_error = keywords.get("on_error", ON_ERROR)
        self.keywords = keywords
        self.how = reading(keywords.get("drop_z", False), on_error, noun, width, paths)
        threads, progress = keywords.get("threads", 1), keywords.get("progress")
        limits = keywords.get("limits", DEFAULT_LIMITS)
        is_usual = progress is None and limits is DEFAULT_LIMITS and on_error == ON_ERROR
        if is_usual and type(threads) is int and (threads == 0 or threads == 1):
            self.settings = USUAL[threads]
        else:
            self.settings = check_settings(threads, progress, limits, on_error)

    cdef Request copy(self, dict keywords, settings):
        cdef Request other = Request.__new__(Request)
        other.keywords, other.how, other.settings = keywords, self.how, settings
        return other

    def but(self, **options):
        """The same, but for these options."""
        return self.copy(self.keywords | options, self.settings)

    def only(self, **options):
        """The same settings, and the library's defaults but for these options."""
        return self.copy(options, self.settings)

    def quiet(self):
        """The same without progress, for any call after the first."""
        return self.copy(self.keywords, self.settings._replace(progress=None))

    def aside(self, bint any_size=False, **options):
        """As only(), for a call that prepares the job. It skips bad rows, into its own list."""
        threads, _, limits, _ = self.settings[:]
        if any_size:
            limits = DEFAULT_LIMITS.max_points, limits[1]
        return self.copy(options, tuple.__new__(Settings, (threads, None, limits, [])))


# For the methods of results, which take no settings.
PLAIN = Request({})
