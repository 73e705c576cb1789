"""What the C context holds: scratch memory, and the settings that are arguments of each call here."""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol, TypeAlias

from trisweep._base.offsets import UINT32_MAX
from trisweep._base.types import Indices
from trisweep._ffi import call

ON_ERROR, _MAX_POINTS, _MAX_INTERSECTIONS = call.default_settings()
# Unlike the library, Python uses all cores unless told otherwise.
THREADS = 0


@dataclass(frozen=True, kw_only=True)
class Limits:
    """Sizes past which a call is refused with a ValueError.

    `max_points` counts the input points of a call, and can only be lowered. `max_intersections`
    counts the crossings in one shape or one Boolean, or the pairs in one search.
    """

    max_points: int = _MAX_POINTS
    max_intersections: int = _MAX_INTERSECTIONS


_DEFAULT_RULES: dict[str, str] = {}


def default_rule(word: str) -> str:
    """A copy of a fill rule's name, for a signature. No string of a caller is that object."""
    return _DEFAULT_RULES.setdefault(word, word.encode().decode())


def is_default_rule(rule: object) -> bool:
    """Whether the caller named none, so that input that knows its own rule may replace it."""
    return isinstance(rule, str) and _DEFAULT_RULES.get(rule) is rule


class ProgressBar(Protocol):
    """What is used of a tqdm bar."""

    total: Any

    def update(self, n: int, /) -> object:
        """Advances by `n`."""


Callback: TypeAlias = Callable[[int, int], object]
Progress: TypeAlias = Callback | ProgressBar


class Settings(NamedTuple):
    """Checked settings. If `skipped` is a list, a batch skips, and appends what it did skip."""

    threads: int
    progress: Callback | None
    limits: tuple[int, int]
    skipped: list[Indices] | None


DEFAULT_LIMITS = Limits()


def check_count(name: str, value: int) -> int:
    """A keyword that C takes as a uint32_t."""
    try:
        count = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {value!r}") from None
    if not 0 <= count <= UINT32_MAX:
        raise ValueError(f"{name} must be from 0 to {UINT32_MAX}, not {count}")
    return count


def _advance(bar: ProgressBar) -> Callback:
    shown = 0
    sets_total = bar.total is None

    def callback(done: int, total: int) -> None:
        nonlocal shown
        if sets_total:
            bar.total = total
        bar.update(done - shown)
        shown = done

    return callback


def check_settings(
    threads: int, progress: Progress | None, limits: Limits, on_error: str
) -> Settings:
    """Checks the settings of one call. reading() has checked `on_error`."""
    if progress is not None and not callable(progress):
        if not (hasattr(progress, "update") and hasattr(progress, "total")):
            raise TypeError(f"progress must be a callable or a tqdm bar, not {progress!r}")
        progress = _advance(progress)
    sizes = _MAX_POINTS, _MAX_INTERSECTIONS
    if limits is not DEFAULT_LIMITS:
        if not isinstance(limits, Limits):
            raise TypeError(f"limits must be a trisweep.Limits, not {limits!r}")
        sizes = (
            check_count("max_points", limits.max_points),
            check_count("max_intersections", limits.max_intersections),
        )
    return Settings(
        check_count("threads", threads), progress, sizes, [] if on_error == "skip" else None
    )


# Each frees one kind of memory that is kept between calls. Higher layers add their own.
RELEASERS: list[Callable[[], None]] = [call.release_contexts]


def release_memory() -> None:
    """Gives back the memory that is kept between calls. Results stay valid."""
    for release in RELEASERS:
        release()
