"""Delaunay meshes of points and segments."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from trisweep._base.crs import common_crs
from trisweep._base.offsets import no_rows
from trisweep._base.ragged import with_points
from trisweep._base.words import FillRule
from trisweep._ffi import library
from trisweep._ffi.library import Request
from trisweep._ffi.settings import DEFAULT_LIMITS, THREADS, Limits, Progress
from trisweep._geometry.details import as_indices
from trisweep._geometry.readers.queries import as_point_rows
from trisweep._geometry.readers.rows import ShapesLike
from trisweep._geometry.results import Mesh
from trisweep._run.places import refuse_not_finite_rows
from trisweep._run.regions import read_filled

TRIANGULATE = library.DEFAULTS["triangulate"]


def triangulate(
    points: ArrayLike | None = None,
    segments: ArrayLike | None = None,
    region: ShapesLike | None = None,
    min_angle: float = TRIANGULATE["min_angle"],
    max_area: float = TRIANGULATE["max_area"],
    *,
    fill_rule: FillRule = TRIANGULATE["fill_rule"],
    origins: bool = TRIANGULATE["origins"],
    drop_z: bool = False,
    threads: int = THREADS,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Mesh:
    """The constrained Delaunay mesh of points and segments, refined if a bound is given.

    The mesh's points are `points`, then the region's, then new ones. Its `segment_edges` lie on the
    segments, and its `missed_count` says how many triangles miss a bound.

    Args:
        points: (N, 2), or point geometries. They may repeat, and the first of equal ones is used.
        segments: (M, 2) indices of points. They may cross, overlap and end anywhere.
        region: any shapes, as for fill(). The mesh covers their union, or else the convex hull.
        min_angle: in radians. Up to `math.radians(30)` it is met, except beside a sharp corner.
        max_area: the most that one triangle may cover.
        fill_rule: which points are inside each shape of the region.
        origins, drop_z, threads, progress, limits: as for fill(). New points count towards
            `max_points`.
    """
    request = Request(locals(), "region: shape")
    systems: list[Any] = []
    xy = as_point_rows([] if points is None else points, "points", drop_z, systems)
    if xy.ndim > 2:
        raise ValueError(f"points must have shape (N, 2), not {xy.shape}")
    xy, areas = np.atleast_2d(xy), None
    if region is not None:
        areas, request = read_filled(region, request)
        common_crs([*systems, areas.labels.crs])
        refuse_not_finite_rows(areas, request.how)
        areas, xy = with_points(areas, xy)
    pairs = as_indices([] if segments is None else segments, "segment", 2)
    arrays = library.triangulate(request, xy, pairs, areas)
    return Mesh(*arrays[:4], no_rows(), arrays[4])
