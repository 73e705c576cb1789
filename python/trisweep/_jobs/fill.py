"""Triangles that fill shapes."""

import numpy as np
from numpy.typing import ArrayLike

from trisweep._base.arrays import as_points
from trisweep._base.offsets import parents
from trisweep._base.ragged import Ragged, in_one_type
from trisweep._base.types import Indices, MeshArrays, OnError
from trisweep._base.words import FillRule
from trisweep._ffi import library
from trisweep._ffi.library import Request
from trisweep._ffi.settings import DEFAULT_LIMITS, ON_ERROR, THREADS, Limits, Progress
from trisweep._geometry.readers.queries import as_point_rows
from trisweep._geometry.readers.rows import ShapesLike, read_areas
from trisweep._geometry.results import Faces, Mesh, Planes
from trisweep._run.batches import run_on_shapes
from trisweep._run.regions import read_filled

FILL, FILL_3D = library.DEFAULTS["fill"], library.DEFAULTS["fill_3d"]


def mesh_of_rows(given: Ragged, arrays: MeshArrays, skipped: Indices) -> Mesh:
    """Makes the shapes of a row count as one."""
    points, triangles, point_offsets, triangle_offsets, details = arrays
    if (rows := given.geometry_offsets) is not None:
        point_offsets, triangle_offsets = point_offsets[rows], triangle_offsets[rows]
    if details and (origins := details[2]) and origins[3] < len(given.points):
        # The library did not see the points of some skipped rows.
        row_of_point = parents(given.ring_offsets[given.row_rings()])
        seen = np.flatnonzero(~np.isin(row_of_point, skipped)).astype(np.uint32)
        details = *details[:2], (origins[0], seen[origins[1]], origins[2], len(given.points))
    return Mesh(points, triangles, point_offsets, triangle_offsets, skipped, details)


def fill(
    shapes: ShapesLike,
    *,
    fill_rule: FillRule = FILL["fill_rule"],
    delaunay: bool = FILL["delaunay"],
    origins: bool = FILL["origins"],
    drop_z: bool = False,
    on_error: OnError = ON_ERROR,
    threads: int = THREADS,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Mesh:
    """Triangulates shapes, whose rings may touch, overlap or cross themselves and each other.

    Args:
        shapes: an (N, 2) ring; a list of rings, which is one shape; or a batch: the result of
            batch(), a list of lists of rings, Shapes, or geometries: shapely's, a GeoSeries,
            GeoJSON, WKB, WKT or an Arrow column.
        fill_rule: which points are inside. For the result of flatten() the default is "non_zero".
        delaunay: whether to return the constrained Delaunay mesh.
        origins: whether the mesh learns where its points come from, for Mesh.interpolate().
        drop_z: whether to read x and y of points that have more coordinates, and not refuse them.
        on_error: "skip" leaves a bad row empty, and lists it in the result's `skipped`.
        threads: the most that a batch may use. 0 is all cores.
        progress: a callable that takes `done, total`, or a tqdm bar. To raise in it ends the call.
        limits: sizes past which the call is refused.

    Raises:
        ValueError: for a coordinate that is not finite, a malformed array, or a limit. Its `row`
            is the row at fault.
    """
    request = Request(locals())
    given, request = read_filled(shapes, request)
    return mesh_of_rows(given, *run_on_shapes(library.fill, request, given))


def fill_3d(
    shapes: ShapesLike,
    *,
    fill_rule: FillRule = FILL_3D["fill_rule"],
    delaunay: bool = FILL_3D["delaunay"],
    tolerance: float = FILL_3D["tolerance"],
    on_error: OnError = ON_ERROR,
    threads: int = THREADS,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Faces:
    """As fill(), for rings of x, y, z. Each shape is filled in the plane that it lies in.

    A shape that strays from its plane by more than `tolerance` is a ValueError. Each polygon of a
    multipolygon has its own plane, and so is a shape of its own.
    """
    request = Request(locals(), width=3)
    (mesh, planes), skipped = run_on_shapes(
        library.fill_3d, request, read_areas(shapes, request.how)
    )
    return Faces(Mesh(*mesh, skipped), Planes(*planes))


def fill_monotone(
    top: ArrayLike,
    bottom: ArrayLike,
    left: ArrayLike,
    right: ArrayLike,
    *,
    drop_z: bool = False,
    threads: int = THREADS,
    limits: Limits = DEFAULT_LIMITS,
) -> Mesh:
    """Triangulates one y-monotone polygon in linear time.

    `top` has the greatest y and `bottom` the least. `left` and `right` hold the points between them,
    each from the top down. The mesh's points are those four, in that order. Input that is not
    monotone is a ValueError.
    """
    request = Request(locals())
    ends = {
        "top": as_point_rows(top, "top", drop_z),
        "bottom": as_point_rows(bottom, "bottom", drop_z),
    }
    for name, point in ends.items():
        if point.shape != (2,):
            raise ValueError(f"{name} must have shape (2,), not {np.shape(point)}")
    high, low, lefts, rights = in_one_type(
        *ends.values(), as_points(left, 2, "left", drop_z), as_points(right, 2, "right", drop_z)
    )
    return Mesh(*library.fill_monotone(request, high, low, lefts, rights)[:4])
