"""Searches among many segments."""

from typing import Any

import numpy as np

from trisweep._base.arrays import as_floats
from trisweep._base.ragged import NON_ZERO, Reading
from trisweep._base.types import Floats, OnError, Relation
from trisweep._ffi import library
from trisweep._ffi.library import Request
from trisweep._ffi.settings import DEFAULT_LIMITS, ON_ERROR, THREADS, Limits, Progress
from trisweep._geometry.readers.queries import (
    Segments,
    as_numeric_segments,
    read_geometries,
    split_lines,
)
from trisweep._geometry.readers.rows import ShapesLike, as_paths, read
from trisweep._geometry.results import Pairs, Polygons
from trisweep._run.batches import run_on_shapes
from trisweep._run.places import refuse_not_finite_rows

PAIRS = library.DEFAULTS["pairs"]


def _read(segments: Any, how: Reading) -> Floats | Segments:
    if type(segments) is np.ndarray and segments.dtype.kind == "f" and segments.shape[1:] == (4,):
        return as_floats(segments, "segments")
    if found := read_geometries(segments, how):
        refuse_not_finite_rows(found[0], how)
        return split_lines(found[0], how)
    rows = as_numeric_segments(segments, "segments", how.drop_z)
    if rows.ndim != 2:
        shape = np.shape(segments)
        raise ValueError(f"segments must have shape (N, 2, 2) or (N, 4), not {shape}")
    return rows


def _pairs_of_lines(lines: Segments, request: Request) -> Pairs:
    """The pairs of their segments by row, less those in which a line only goes on."""
    pairs, relations, points = library.find_intersections(request, lines.segments)
    (one, other), rings = pairs.T, lines.rings
    first, last = (
        np.searchsorted(rings, rings[one]),
        np.searchsorted(rings, rings[one], "right") - 1,
    )
    closes = (lines.segments[one, :2] == lines.segments[other, 2:]).all(axis=1)
    follows = (other == one + 1) | ((one == first) & (other == last) & closes)
    kept = np.flatnonzero(~(follows & (other <= last) & (relations == Relation.TOUCH)))
    rows = lines.rows[pairs].astype(np.uint32)
    kept = kept[np.lexsort(rows[kept].T[::-1])]
    return Pairs(rows[kept], relations[kept], None if points is None else points[kept])


def find_intersections(
    segments: ShapesLike,
    *,
    skip_joints: bool = PAIRS["skip_joints"],
    points: bool = PAIRS["points"],
    drop_z: bool = False,
    threads: int = THREADS,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Pairs:
    """Every pair of segments that meet, exactly.

    Args:
        segments: (N, 2, 2), (N, 4), or a column of lines. Pairs then name the rows, once for each
            two of their segments that meet. Of one lone geometry, they name the segments. That a
            line goes on from one segment to the next is no meeting.
        skip_joints: whether to leave out pairs that meet only in an endpoint of both.
        points: whether to return where each pair meets.
        drop_z, threads, progress, limits: as for fill().
    """
    request = Request(locals(), "line", paths=True)
    given = _read(segments, request.how)
    if isinstance(given, Segments):
        return _pairs_of_lines(given, request)
    return Pairs(*library.find_intersections(request, given))


def any_intersection(
    segments: ShapesLike,
    *,
    skip_joints: bool = PAIRS["skip_joints"],
    drop_z: bool = False,
    threads: int = THREADS,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> bool:
    """Whether find_intersections() would find a pair. It stops at the first."""
    request = Request(locals(), "line", paths=True)
    given = _read(segments, request.how)
    if not isinstance(given, Segments):
        return library.any_intersection(request, given)
    # Only among the joints does it take the whole list to tell a line's own from others.
    return library.any_intersection(request.but(skip_joints=True), given.segments) or (
        not skip_joints and len(_pairs_of_lines(given, request).pairs) > 0
    )


def insert_intersections(
    shapes: ShapesLike,
    *,
    drop_z: bool = False,
    on_error: OnError = ON_ERROR,
    threads: int = THREADS,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Polygons:
    """`shapes`, with every point where the rings of one shape cross or touch put into their edges.

    The arguments are those of fill().
    """
    request = Request(locals())
    given = as_paths(read(shapes, request.how), request.how)
    arrays, skipped = run_on_shapes(library.insert_intersections, request, given)
    is_wound = given.has(NON_ZERO) and given.where(NON_ZERO).all()
    return Polygons(*arrays, skipped, "wound" if is_wound else "rings", given.shape_labels())
