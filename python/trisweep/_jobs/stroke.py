"""Strokes, and the outlines that they follow."""

import numpy as np

from trisweep._base.offsets import parents, take
from trisweep._base.ragged import POLYGON, Ragged
from trisweep._base.types import Indices, OnError, StrokeArrays
from trisweep._base.words import Cap, Closure, FillRule, Join
from trisweep._ffi import library
from trisweep._ffi.library import Request
from trisweep._ffi.settings import DEFAULT_LIMITS, ON_ERROR, THREADS, Limits, Progress
from trisweep._geometry.readers.rows import ShapesLike, as_paths, read, read_areas
from trisweep._geometry.results import Mesh, Polygons, Stroke
from trisweep._jobs.fill import FILL, mesh_of_rows
from trisweep._run.batches import run_on_shapes
from trisweep._run.regions import read_filled

STROKE = library.DEFAULTS["stroke"]


def _stroke_of_rows(given: Ragged, arrays: StrokeArrays, skipped: Indices) -> Stroke:
    centers, offsets, triangles, vertex_offsets, triangle_offsets = arrays
    if (rows := given.geometry_offsets) is not None:
        vertex_offsets, triangle_offsets = vertex_offsets[rows], triangle_offsets[rows]
    return Stroke(centers, offsets, triangles, vertex_offsets, triangle_offsets, skipped)


def _stroke_by_kind(request: Request, given: Ragged) -> StrokeArrays:
    """Closes the rings of polygons, and leaves the closure of other paths to the library."""
    if isinstance(given.kinds, int) or (closed := given.where(POLYGON)).all():
        return library.stroke(request.but(closure="closed"), given)
    # One call has one closure, so each kind is stroked alone and the shapes are put back in order.
    closing = request.but(closure="closed").quiet()
    both = Stroke.concatenate(
        [
            Stroke(*library.stroke(request, given.keep_shapes(~closed))),
            Stroke(*library.stroke(closing, given.keep_shapes(closed))),
        ]
    )
    shapes = np.arange(len(closed)) + len(closed) * closed
    vertices, vertex_offsets = take(both.vertex_offsets, shapes)
    triangles, triangle_offsets = take(both.triangle_offsets, shapes)
    shifts = (vertex_offsets[:-1] - both.vertex_offsets[shapes])[parents(triangle_offsets), None]
    corners = both.triangles[triangles] + shifts
    return both.centers[vertices], both.offsets[vertices], corners, vertex_offsets, triangle_offsets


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
    on_error: OnError = ON_ERROR,
    threads: int = THREADS,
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
        miter_limit: the longest miter, in widths. A longer one becomes a bevel, or with the join
            "miter_clip" is cut off there. The join "square" cuts at 1.
        round_step: the largest angle, in radians, between the vertices of a round join or cap.
        full_width: whether each segment keeps its whole rectangle, at any width and scale. Set it
            unless you need bermuda's layout, which narrows by up to a half towards a bevel.
    """
    by_kind, closure = closure is None, STROKE["closure"] if closure is None else closure
    request = Request(locals(), paths=True)
    given = as_paths(read(shapes, request.how), request.how)
    job = _stroke_by_kind if by_kind and given.has(POLYGON) else library.stroke
    return _stroke_of_rows(given, *run_on_shapes(job, request, given))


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
    on_error: OnError = ON_ERROR,
    threads: int = THREADS,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> tuple[Mesh, Stroke]:
    """What fill() gives, and the closed stroke() of each outline, with no bridge to a hole drawn.

    A shape without area still gets its stroke. `cap` matters only to a ring of one point.
    """
    request = Request(dict(locals(), closure="closed"), paths=True)
    given, request = read_filled(shapes, request)
    (mesh, strip), skipped = run_on_shapes(library.fill_and_stroke, request, given)
    return mesh_of_rows(given, mesh, skipped), _stroke_of_rows(given, strip, skipped)


def split_outlines(
    shapes: ShapesLike,
    *,
    drop_z: bool = False,
    on_error: OnError = ON_ERROR,
    threads: int = THREADS,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Polygons:
    """Each shape's open rings without their doubled edges, such as the bridge to a hole and back.

    The arguments are those of fill().
    """
    request = Request(locals())
    given = read_areas(shapes, request.how)
    arrays, skipped = run_on_shapes(library.split_outlines, request, given)
    return Polygons(*arrays, skipped, "outlines", given.shape_labels())
