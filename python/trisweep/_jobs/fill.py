"""Faces, strokes and outlines."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from trisweep._base.arrays import as_points
from trisweep._base.offsets import owners, take
from trisweep._base.ragged import POLYGON, Ragged, in_one_type
from trisweep._base.types import Cap, Closure, Details, FillRule, Floats, Indices, Join, OnError
from trisweep._ffi import library
from trisweep._ffi.settings import DEFAULT_LIMITS, Limits, Progress, Settings, settings
from trisweep._geometry.readers.queries import as_point_rows
from trisweep._geometry.readers.rows import ShapesLike, as_paths, read, read_areas, reading
from trisweep._geometry.results import Faces, Mesh, Planes, Polygons, Stroke
from trisweep._run.batches import run

FILL, STROKE = library.DEFAULTS["fill"], library.DEFAULTS["stroke"]

_MeshArrays = tuple[Floats, Indices, Indices, Indices, Details | None]
_StrokeArrays = tuple[Floats, Floats, Indices, Indices, Indices]


def _mesh(given: Ragged, arrays: _MeshArrays, skipped: Indices) -> Mesh:
    """Makes the shapes of a row count as one."""
    points, triangles, point_offsets, triangle_offsets, details = arrays
    if (rows := given.geometry_offsets) is not None:
        point_offsets, triangle_offsets = point_offsets[rows], triangle_offsets[rows]
    if details and (origins := details[2]) and origins[3] < len(given.points):
        # The library did not see the points of some skipped rows.
        row_of_point = owners(given.ring_offsets[given.row_rings()])
        seen = np.flatnonzero(~np.isin(row_of_point, skipped)).astype(np.uint32)
        details = *details[:2], (origins[0], seen[origins[1]], origins[2], len(given.points))
    return Mesh(points, triangles, point_offsets, triangle_offsets, skipped, details)


def _stroke(given: Ragged, arrays: _StrokeArrays, skipped: Indices) -> Stroke:
    centers, offsets, triangles, vertex_offsets, triangle_offsets = arrays
    if (rows := given.geometry_offsets) is not None:
        vertex_offsets, triangle_offsets = vertex_offsets[rows], triangle_offsets[rows]
    return Stroke(centers, offsets, triangles, vertex_offsets, triangle_offsets, skipped)


def _stroke_by_kind(given: Ragged, call: Settings, **options: Any) -> _StrokeArrays:
    """Closes the rings of polygons, and leaves the closure of other paths to the library."""
    if isinstance(given.kinds, int) or (closed := given.where(POLYGON)).all():
        return library.stroke(given, call, closure="closed", **options)
    # One call has one closure, so each kind is stroked alone and the shapes are put back in order.
    quiet = call._replace(progress=None)
    both = Stroke.concatenate(
        [
            Stroke(*library.stroke(given.keep_shapes(~closed), call, **options)),
            Stroke(*library.stroke(given.keep_shapes(closed), quiet, closure="closed", **options)),
        ]
    )
    shapes = np.arange(len(closed)) + len(closed) * closed
    vertices, vertex_offsets = take(both.vertex_offsets, shapes)
    triangles, triangle_offsets = take(both.triangle_offsets, shapes)
    shifts = (vertex_offsets[:-1] - both.vertex_offsets[shapes])[owners(triangle_offsets), None]
    corners = both.triangles[triangles] + shifts
    return both.centers[vertices], both.offsets[vertices], corners, vertex_offsets, triangle_offsets


def fill(
    shapes: ShapesLike,
    *,
    fill_rule: FillRule = FILL["fill_rule"],
    delaunay: bool = FILL["delaunay"],
    origins: bool = FILL["origins"],
    drop_z: bool = False,
    on_error: OnError = "raise",
    threads: int = 0,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Mesh:
    """Triangulates shapes, whose rings may touch, overlap or cross themselves and each other.

    Args:
        shapes: an (N, 2) ring; a list of rings, which is one shape; or a batch: the result of
            batch(), a list of lists of rings, Shapes, or geometries: shapely's, a GeoSeries,
            GeoJSON, WKB, WKT or an Arrow column.
        fill_rule: which points are inside.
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
    given, call = (
        read_areas(shapes, reading(drop_z, on_error)),
        settings(threads, progress, limits, on_error),
    )
    filled = run(library.fill, given, call, fill_rule=fill_rule, delaunay=delaunay, origins=origins)
    return _mesh(given, *filled)


def fill_3d(
    shapes: ShapesLike,
    *,
    fill_rule: FillRule = FILL["fill_rule"],
    delaunay: bool = FILL["delaunay"],
    tolerance: float = FILL["tolerance"],
    on_error: OnError = "raise",
    threads: int = 0,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Faces:
    """As fill(), for rings of x, y, z. Each shape is filled in the plane that it lies in.

    A shape that strays from its plane by more than `tolerance` is a ValueError. Each polygon of a
    multipolygon has its own plane, and so is a shape of its own.
    """
    given, call = (
        read_areas(shapes, reading(False, on_error, width=3)),
        settings(threads, progress, limits, on_error),
    )
    (mesh, planes), skipped = run(
        library.fill_3d, given, call, fill_rule=fill_rule, delaunay=delaunay, tolerance=tolerance
    )
    return Faces(Mesh(*mesh, skipped), Planes(*planes))


def fill_monotone(
    top: ArrayLike,
    bottom: ArrayLike,
    left: ArrayLike,
    right: ArrayLike,
    *,
    drop_z: bool = False,
    limits: Limits = DEFAULT_LIMITS,
) -> Mesh:
    """Triangulates one y-monotone polygon in linear time.

    `top` has the greatest y and `bottom` the least. `left` and `right` hold the points between them,
    each from the top down. The mesh's points are those four, in that order. Input that is not
    monotone is a ValueError.
    """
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
    return Mesh(*library.fill_monotone(high, low, lefts, rights, settings(limits=limits))[:4])


def stroke(
    shapes: ShapesLike,
    *,
    closure: Closure | None = None,
    join: Join = STROKE["join"],
    cap: Cap = STROKE["cap"],
    miter_limit: float = STROKE["miter_limit"],
    round_step: float = STROKE["round_step"],
    full_width: bool = STROKE["full_width"],
    drop_z: bool = False,
    on_error: OnError = "raise",
    threads: int = 0,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Stroke:
    """Strokes each ring as one path. The width is applied later: see Stroke.vertices().

    Args:
        shapes, drop_z, on_error, threads, progress, limits: as for fill().
        closure: which paths return to their first point. "auto" closes those that end on it.
            By default the rings of polygon geometries do, and all else is open.
        join: the shape of corners.
        cap: the shape of an open path's ends.
        miter_limit: the longest miter, in widths. A longer one becomes a bevel.
        round_step: the largest angle, in radians, between the vertices of a round join or cap.
        full_width: whether each segment keeps its whole rectangle, at any width and scale. Set it
            unless you need bermuda's layout, which narrows by up to a half towards a bevel.
    """
    how, call = reading(drop_z, on_error, paths=True), settings(threads, progress, limits, on_error)
    given = as_paths(read(shapes, how), how)
    pen: dict[str, Any] = {
        "join": join,
        "cap": cap,
        "miter_limit": miter_limit,
        "round_step": round_step,
        "full_width": full_width,
    }
    if closure is not None:
        pen["closure"] = closure
    job = _stroke_by_kind if closure is None and given.has(POLYGON) else library.stroke
    return _stroke(given, *run(job, given, call, **pen))


def fill_and_stroke(
    shapes: ShapesLike,
    *,
    fill_rule: FillRule = FILL["fill_rule"],
    delaunay: bool = FILL["delaunay"],
    origins: bool = FILL["origins"],
    join: Join = STROKE["join"],
    cap: Cap = STROKE["cap"],
    miter_limit: float = STROKE["miter_limit"],
    round_step: float = STROKE["round_step"],
    full_width: bool = STROKE["full_width"],
    drop_z: bool = False,
    on_error: OnError = "raise",
    threads: int = 0,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> tuple[Mesh, Stroke]:
    """What fill() gives, and the closed stroke() of each outline, with no bridge to a hole drawn.

    A shape without area still gets its stroke. `cap` matters only to a ring of one point.
    """
    how, call = reading(drop_z, on_error, paths=True), settings(threads, progress, limits, on_error)
    given = read_areas(shapes, how)
    (mesh, strip), skipped = run(
        library.fill_and_stroke,
        given,
        call,
        fill_rule=fill_rule,
        delaunay=delaunay,
        origins=origins,
        closure="closed",
        join=join,
        cap=cap,
        miter_limit=miter_limit,
        round_step=round_step,
        full_width=full_width,
    )
    return _mesh(given, mesh, skipped), _stroke(given, strip, skipped)


def split_outlines(
    shapes: ShapesLike,
    *,
    drop_z: bool = False,
    on_error: OnError = "raise",
    threads: int = 0,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Polygons:
    """Each shape's open rings without their doubled edges, such as the bridge to a hole and back.

    The arguments are those of fill().
    """
    given, call = (
        read_areas(shapes, reading(drop_z, on_error)),
        settings(threads, progress, limits, on_error),
    )
    arrays, skipped = run(library.split_outlines, given, call)
    return Polygons(*arrays, skipped, "outlines")
