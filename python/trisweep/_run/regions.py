"""Input of a Boolean, where the first ring of a shape is taken for its outer one.

That rule loses a ring that lies outside the first, so such rings are found here, and then warned
of, or made shapes of their own.
"""

from typing import get_args

import numpy as np

from trisweep._base.arrays import longest_run
from trisweep._base.errors import warn
from trisweep._base.offsets import offsets_of, parents
from trisweep._base.ragged import (
    LINE,
    LISTED,
    NON_ZERO,
    POINT,
    UNORDERED,
    Ragged,
    Reading,
    concatenate,
)
from trisweep._base.types import Indices, Mask, StrayHoles
from trisweep._ffi import library
from trisweep._ffi.library import Request
from trisweep._ffi.settings import is_default_rule
from trisweep._geometry.readers.rows import ShapesLike, as_areas, read_areas, read_rows
from trisweep._run.batches import take_skipped
from trisweep._run.places import name_ring
from trisweep._run.ring_lists import warn_of_holes_as_rows

STRAY_HOLES: StrayHoles = "warn"
_CHOICES = get_args(StrayHoles)


def warn_of_open_lines(given: Ragged, how: Reading) -> None:
    """A line that does not return to its start was hardly meant as an area."""
    given.check()
    starts, ends = given.ring_offsets[:-1], given.ring_offsets[1:]
    lines = np.flatnonzero(given.where(LINE)[parents(given.shape_offsets)] & (starts < ends))
    is_open = (given.points[starts[lines]] != given.points[ends[lines] - 1]).any(axis=1)
    if is_open.any():
        warn(
            f"{name_ring(given, how, lines[is_open][0])} is an open line, which is closed and read as "
            "an area; to cut lines use clip_lines(), and for the area pass a polygon"
        )


def unordered_rings(given: Ragged) -> Mask:
    """The rings of the shapes that have several, of which none need be the outer one."""
    given.check()
    counts = np.diff(given.shape_offsets)
    return np.repeat(given.where(UNORDERED) & (counts > 1), counts)


def _stray_holes(given: Ragged, request: Request) -> Mask | None:
    """None if there are none. Bad input has none, and is left for the job to report or skip."""
    is_stray, most = np.zeros(len(given.ring_offsets) - 1, np.uint8), request.settings.limits[0]
    try:
        if len(given.points) <= most:
            library.find_stray_holes(request.aside(), given, is_stray)
        else:
            # A job on rows holds each to max_points, but this call would count them all together.
            given.check()
            sizes = np.diff(given.ring_offsets[given.shape_offsets])
            fits = np.repeat(sizes <= most, np.diff(given.shape_offsets))
            found = is_stray[fits]
            library.find_stray_holes(request.aside(any_size=True), given.keep_rings(fits), found)
            is_stray[fits] = found
    except ValueError:
        return None
    return is_stray.view(bool) if 1 in is_stray.tobytes() else None


def _set_apart(given: Ragged, loose: Mask, request: Request, rule: str = "even_odd") -> Ragged:
    """Replaces the `loose` rings of each shape by the polygons that they bound, by `rule`."""
    taken = given.keep_rings(loose)
    sources = np.flatnonzero(np.diff(taken.shape_offsets))
    taken = Ragged(*taken[:2], np.unique(taken.shape_offsets))
    repairing = request.aside(fill_rule=rule, keep_collinear=True)
    polygons = Ragged(*library.repair_each(repairing, taken))
    # A bad shape stays as it is, for the job itself to report or skip.
    if len(bad := take_skipped(repairing)):
        loose = loose & ~np.isin(parents(given.shape_offsets), sources[bad])
    rows = np.concatenate([np.arange(given.row_count), parents(given.geometries())[sources]])
    ordered = concatenate([given.keep_rings(~loose), polygons]).take(
        np.argsort(rows, kind="stable")
    )
    groups: Indices = offsets_of(np.bincount(rows))
    return ordered.regroup(groups)._replace(
        missing=given.missing, skipped=given.skipped, labels=given.labels
    )


def _wants_non_zero(given: Ragged, request: Request) -> bool:
    return given.has(NON_ZERO) and is_default_rule(request.keywords["fill_rule"])


def _by_non_zero(given: Ragged, request: Request) -> Ragged:
    """Replaces the shapes that are from curves by polygons, which the default rules read alike."""
    given.check()
    counts = np.diff(given.shape_offsets)
    # "outer_minus_holes" reads a lone ring by non-zero itself.
    least = 2 if request.keywords["fill_rule"] == "outer_minus_holes" else 1
    loose = np.repeat(given.where(NON_ZERO) & (counts >= least), counts)
    return _set_apart(given, loose, request, "non_zero") if loose.any() else given


def with_own_rule(given: Ragged, request: Request) -> tuple[Ragged, Request]:
    """For a job that fills `given`: curves go by the non-zero rule, unless the caller names one."""
    if not _wants_non_zero(given, request):
        return given, request
    given.check()
    if (given.where(NON_ZERO) | (np.diff(given.shape_offsets) == 0)).all():
        return given, request.but(fill_rule="non_zero")
    if request.keywords.get("origins"):
        raise ValueError(
            "origins cannot follow flattened curves among other shapes; name a fill_rule"
        )
    return _by_non_zero(given, request), request


def read_filled(shapes: ShapesLike, request: Request) -> tuple[Ragged, Request]:
    """with_own_rule() of read_areas()."""
    given = read_areas(shapes, request.how)
    if type(given.kinds) is int and not given.kinds & NON_ZERO:
        return given, request
    return with_own_rule(given, request)


def as_regions(given: Ragged, request: Request, how: Reading) -> Ragged:
    """The areas of `given`, in shapes that the request's fill rule reads as they were meant."""
    stray_holes = request.keywords["stray_holes"]
    if stray_holes not in _CHOICES:
        raise ValueError(f"stray_holes must be one of {_CHOICES}, not {stray_holes!r}")
    if given.has(POINT | LINE):
        given = as_areas(given, how)
        warn_of_open_lines(given, how)
    if given.has(LISTED) and given.row_count > 1:
        warn_of_holes_as_rows(given, how)
    if _wants_non_zero(given, request):
        given = _by_non_zero(given, request)
    if request.keywords["fill_rule"] != "outer_minus_holes" or longest_run(given.shape_offsets) < 2:
        return given
    loose = unordered_rings(given) if given.has(UNORDERED) else None
    if stray_holes != "drop" and (strays := _stray_holes(given, request)) is not None:
        if stray_holes == "keep":
            loose = strays if loose is None else loose | strays
        elif len(lost := np.flatnonzero(strays if loose is None else strays & ~loose)):
            warn(
                f"{name_ring(given, how, lost[0])} is read as a hole, but lies outside the first ring "
                'of its polygon and is dropped; pass stray_holes="keep" to keep such rings, or "drop"'
            )
    return _set_apart(given, loose, request) if loose is not None and loose.any() else given


def read_regions(rows: ShapesLike, request: Request) -> Ragged:
    """as_regions() of read_rows(): the input of a job on rows of areas."""
    return as_regions(read_rows(rows, request.how), request, request.how)
