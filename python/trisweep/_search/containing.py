"""The rows that hold each point."""

import numpy as np
from numpy.typing import NDArray

from trisweep._base.ragged import Ragged, Reading, with_points
from trisweep._base.types import Floats, Indices, OnError, StrayHoles
from trisweep._base.words import FillRule
from trisweep._ffi import library
from trisweep._ffi.library import Request
from trisweep._ffi.settings import DEFAULT_LIMITS, ON_ERROR, THREADS, Limits, Progress
from trisweep._geometry.columns import Containment
from trisweep._geometry.readers.queries import as_point_rows, point_rows, read_geometries
from trisweep._geometry.readers.rows import ShapesLike
from trisweep._run.batches import labels_beside, take_skipped
from trisweep._run.places import refuse_not_finite_rows
from trisweep._run.regions import STRAY_HOLES, read_regions

BOOLEAN = library.DEFAULTS["boolean"]


def _read_queries(
    points: ShapesLike, rows: Ragged, how: Reading
) -> tuple[Floats, NDArray[np.intp] | None]:
    """The points, and the caller's number for each if that is not its place."""
    if found := read_geometries(points, how):
        labels_beside(rows, found[0])
        xy, numbers = point_rows(found[0], how)
        if not how.skip:
            refuse_not_finite_rows(found[0], how)
        return xy, None if found[0].lone else numbers
    xy = as_point_rows(points, "points", how.drop_z)
    if xy.ndim > 2 and xy.shape[1:] != (1, 2):
        raise ValueError(f"points must have shape (N, 2), not {xy.shape}")
    return xy.reshape(-1, 2), None


def find_containing(
    rows: ShapesLike,
    points: ShapesLike,
    *,
    fill_rule: FillRule = BOOLEAN["fill_rule"],
    stray_holes: StrayHoles = STRAY_HOLES,
    drop_z: bool = False,
    on_error: OnError = ON_ERROR,
    threads: int = THREADS,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Indices:
    """Which rows hold each point, exactly: a sorted (K, 2) array of point and row.

    A point on the boundary counts. `points` is (N, 2), or a column of point geometries in which a
    missing one is in no row. With on_error="skip" so is a bad one, and the array has `skipped` for
    the bad rows. The other arguments are those of repair_each().
    """
    request = Request(locals(), "row")
    given = read_regions(rows, request)
    xy, numbers = _read_queries(points, given, request.how._replace(noun="point"))
    given, xy = with_points(given, xy)
    pairs = library.find_containing(request, given, xy)
    if numbers is not None:
        pairs[:, 0] = numbers[pairs[:, 0]]
        if np.any(numbers[1:] == numbers[:-1]):
            pairs = np.unique(pairs, axis=0)
    if not request.how.skip:
        return pairs
    found = pairs.view(Containment)
    found.skipped = take_skipped(request, given)
    return found
