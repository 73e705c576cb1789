# Part of library.pyx: what a caller asks of one job.

cimport cython

from trisweep._base.ragged import reading
from trisweep._ffi.settings import DEFAULT_LIMITS, ON_ERROR, Settings, check_settings


@cython.final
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
        self.settings = check_settings(
            keywords.get("threads", 1),
            keywords.get("progress"),
            keywords.get("limits", DEFAULT_LIMITS),
            on_error,
        )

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
        threads, _, limits, _ = self.settings
        if any_size:
            limits = DEFAULT_LIMITS.max_points, limits[1]
        return self.copy(options, Settings(threads, None, limits, []))


# For the methods of results, which take no settings.
PLAIN = Request({})
