"""Delaunay meshes of points and segments."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from trisweep._base.arrays import is_masked
from trisweep._base.crs import common_crs
from trisweep._base.offsets import no_rows
from trisweep._base.ragged import Ragged, in_one_type, reading, with_points
from trisweep._base.words import FillRule
from trisweep._ffi import library
from trisweep._ffi.library import Request
from trisweep._ffi.settings import DEFAULT_LIMITS, THREADS, Limits, Progress
from trisweep._geometry.details import as_indices
from trisweep._geometry.readers import nested
from trisweep._geometry.readers.queries import as_point_rows
from trisweep._geometry.readers.rows import ShapesLike, as_areas, read_rows
from trisweep._geometry.results import Mesh
from trisweep._run.paths import read_paths
from trisweep._run.places import refuse_not_finite_rows
from trisweep._run.regions import read_filled, with_own_rule

TRIANGULATE = library.DEFAULTS["triangulate"]


def _read_lines(segments: Any, drop_z: bool) -> Ragged | None:
    """None unless the segments are lines, as opposed to pairs of indices."""
    is_table = len(getattr(segments, "shape", ())) == 2 and np.asarray(segments).dtype != object
    if segments is None or is_table:
        return None
    how = reading(drop_z, noun="segment", paths=True)
    if nested.depth(segments, how) <= nested.RING and not nested.holds_rows(segments):
        return None
    lines = read_paths(segments, how)
    refuse_not_finite_rows(lines, how)
    if lines.lone:
        each = np.arange(len(lines.ring_offsets), dtype=np.uint32)
        return lines._replace(shape_offsets=each, geometry_offsets=None)
    return lines


def _read_region(region: ShapesLike, request: Request) -> tuple[Ragged, Request]:
    if request.keywords["keep_borders"]:
        areas, request = with_own_rule(
            as_areas(read_rows(region, request.how), request.how), request
        )
    else:
        areas, request = read_filled(region, request)
    refuse_not_finite_rows(areas, request.how)
    return areas, request


def _as_bounds(max_area: ArrayLike, areas: Ragged | None) -> NDArray[np.float64]:
    """One for each row."""
    bounds, rows = np.asarray(max_area), 0 if areas is None else areas.row_count
    if is_masked(max_area):
        raise ValueError("max_area has masked values; infinity stands for no bound")
    if bounds.dtype.kind not in "iuf":
        raise TypeError(f"max_area must be a number, or one for each row, not {max_area!r:.60}")
    if bounds.shape not in ((rows,), (1,)):
        raise ValueError(
            f"max_area has shape {bounds.shape}, but the region has {rows} rows; give one for all, "
            "or with keep_borders=True one for each"
        )
    return np.require(bounds, np.float64, ["C", "A"])


def triangulate(
    points: ArrayLike | None = None,
    segments: ShapesLike | None = None,
    region: ShapesLike | None = None,
    min_angle: float = TRIANGULATE["min_angle"],
    max_area: ArrayLike = TRIANGULATE["max_area"],
    *,
    fill_rule: FillRule = TRIANGULATE["fill_rule"],
    keep_borders: bool = TRIANGULATE["keep_borders"],
    origins: bool = TRIANGULATE["origins"],
    drop_z: bool = False,
    threads: int = THREADS,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Mesh:
    """The constrained Delaunay mesh of points and segments, refined if a bound is given.

    The mesh's points are `points`, then those of lines, then the region's, then new ones; compact()
    drops the unused. Its `segment_edges` lie on the segments that `segment_sources` names, and its
    `missed_count` says how many triangles miss a bound.

    Args:
        points: (N, 2), or point geometries. They may repeat, and the first of equal ones is used.
        segments: (M, 2) indices of points, or lines as for clip_lines(). They may cross, overlap
            and end anywhere.
        region: any shapes, as for fill(). The mesh covers their union, or else the convex hull.
        min_angle: in radians. Up to `math.radians(30)` it is met, except beside a sharp corner.
        max_area: the most that one triangle may cover; or with `keep_borders`, that for each row.
        fill_rule: which points are inside each shape of the region.
        keep_borders: whether the region is read as rows, as for repair_each(), each of whose
            boundaries is a segment too. The mesh then has `triangle_rows`.
        origins, drop_z, threads, progress, limits: as for fill(). New points count towards
            `max_points`.
    """
    request = Request(locals(), "region: shape")
    systems: list[Any] = []
    xy = as_point_rows([] if points is None else points, "points", drop_z, systems)
    if xy.ndim > 2:
        raise ValueError(f"points must have shape (N, 2), not {xy.shape}")
    xy, lines, bounds = np.atleast_2d(xy), _read_lines(segments, drop_z), None
    indices: Any = [] if segments is None or lines else segments
    pairs = as_indices(indices, "segment", 2)
    areas, request = (None, request) if region is None else _read_region(region, request)
    common_crs([*systems, *(rows.labels.crs for rows in (lines, areas) if rows)])
    if lines and areas:
        xy, ends, corners = in_one_type(xy, lines.points, areas.points)
        lines, areas = lines._replace(points=ends), areas._replace(points=corners)
    elif lines:
        lines, xy = with_points(lines, xy)
    elif areas:
        areas, xy = with_points(areas, xy)
    if type(max_area) is not float and np.ndim(max_area):
        bounds, request = _as_bounds(max_area, areas), request.but(max_area=TRIANGULATE["max_area"])
    arrays, labels = library.triangulate(request, xy, pairs, lines, areas, bounds)
    return Mesh(*arrays[:4], no_rows(), arrays[4], labels)
