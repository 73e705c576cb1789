"""Union, intersection, difference, xor and repair: of all the input at once, and row by row."""

from collections.abc import Iterable

import numpy as np

from trisweep._base.labels import warn_of_order
from trisweep._base.offsets import no_rows, offsets_of
from trisweep._base.ragged import UNORDERED, Ragged, reading, with_points
from trisweep._base.types import (
    Indices,
    Mask,
    OnError,
    StrayHoles,
)
from trisweep._base.words import BooleanOp, FillRule
from trisweep._ffi import library
from trisweep._ffi.library import Request
from trisweep._ffi.settings import DEFAULT_LIMITS, ON_ERROR, THREADS, Limits, Progress
from trisweep._geometry.columns import MultiPolygons
from trisweep._geometry.readers.rows import ShapesLike, as_areas, read, read_batch, read_rows
from trisweep._geometry.results import Mesh, Polygons
from trisweep._run.batches import aligned_result, labels_beside, run_on_rows, run_on_shapes
from trisweep._run.places import recount, skip_not_finite_rows
from trisweep._run.regions import STRAY_HOLES, as_regions, read_regions, unordered_rings

BOOLEAN = library.DEFAULTS["boolean"]


def _operand_offsets(given: Ragged, op: BooleanOp) -> Indices:
    """A skipped operand is left out. An empty one would empty an intersection."""
    offsets = given.geometries()
    if op == "intersection" and 0 < len(given.skipped) < given.row_count:
        return np.delete(offsets, given.skipped)
    return offsets


def _read_operands(operands: Iterable[ShapesLike] | ShapesLike, request: Request) -> Ragged:
    return skip_not_finite_rows(read_batch(operands, request.how), request.how)


def boolean(
    op: BooleanOp,
    operands: Iterable[ShapesLike] | ShapesLike,
    *,
    grid: float | None = None,
    fill_rule: FillRule = BOOLEAN["fill_rule"],
    keep_collinear: bool = BOOLEAN["keep_collinear"],
    stray_holes: StrayHoles = STRAY_HOLES,
    drop_z: bool = False,
    on_error: OnError = ON_ERROR,
    threads: int = THREADS,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Polygons:
    """Combines any number of operands into a valid multipolygon.

    Args:
        op: "union", "intersection", "difference" (the first minus the rest) or "xor" (what is in
            an odd number).
        operands: a list of rings, polygons, multipolygons or geometries, valid or not. In ragged
            arrays each geometry is an operand.
        grid: if given, each coordinate of the result is the float nearest to a whole multiple of
            it. The result is still valid, and within that distance of the true one.
        fill_rule: which points are inside each input polygon.
        keep_collinear: whether rings keep the points at which they run straight on.
        stray_holes: what "outer_minus_holes" does with a hole that lies outside its polygon's
            first ring: "warn" and drop it, "drop" it, or "keep" it as a polygon.
        on_error: "skip" leaves out an operand that cannot be read, is of points or is not finite,
            and lists it in the result's `skipped`. Without its first, a difference is empty.
        drop_z, threads, progress, limits: as for fill().
    """
    request = Request(locals(), "operand")
    given = as_regions(_read_operands(operands, request), request, request.how)
    arrays, skipped = run_on_shapes(library.boolean, request, given, _operand_offsets(given, op))
    return Polygons(*arrays, skipped, "valid", given.labels.only_crs())


def boolean_mesh(
    op: BooleanOp,
    operands: Iterable[ShapesLike] | ShapesLike,
    *,
    grid: float | None = None,
    fill_rule: FillRule = BOOLEAN["fill_rule"],
    delaunay: bool = BOOLEAN["delaunay"],
    origins: bool = BOOLEAN["origins"],
    stray_holes: StrayHoles = STRAY_HOLES,
    drop_z: bool = False,
    on_error: OnError = ON_ERROR,
    threads: int = THREADS,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Mesh:
    """The region of boolean() as a mesh of one shape: all input points, then any new ones.

    With a grid, its points are those of the region's rings, and it has no origins.
    """
    request = Request(locals(), "operand")
    areas = as_areas(_read_operands(operands, request), request.how)
    given = as_regions(areas, request, request.how)
    if origins and given.points is not areas.points:
        raise ValueError("origins cannot follow rings that are set apart; repair() those first")
    arrays, _ = run_on_shapes(library.boolean_mesh, request, given, _operand_offsets(given, op))
    skipped = given.skipped if len(given.skipped) else no_rows()
    if given.points is areas.points or grid is not None:
        return Mesh(*arrays[:4], skipped, arrays[4])
    # Some rings were made anew, so the library's points do not start with the caller's.
    points = np.concatenate([areas.points, arrays[0]])
    return Mesh(
        points,
        arrays[1] + np.uint32(len(areas.points)),
        offsets_of([len(points)]),
        arrays[3],
        skipped,
    )


def repair(
    shapes: ShapesLike,
    *,
    grid: float | None = None,
    fill_rule: FillRule = BOOLEAN["fill_rule"],
    keep_collinear: bool = BOOLEAN["keep_collinear"],
    stray_holes: StrayHoles = STRAY_HOLES,
    drop_z: bool = False,
    on_error: OnError = ON_ERROR,
    threads: int = THREADS,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Polygons:
    """Makes a valid multipolygon of any shapes: their union. The options are those of boolean()."""
    request = Request(locals())
    given = skip_not_finite_rows(read(shapes, request.how), request.how)
    given = as_regions(given, request, request.how)
    arrays, skipped = run_on_shapes(library.repair, request, given)
    return Polygons(*arrays, skipped, "valid", given.labels.only_crs())


def repair_each(
    rows: ShapesLike,
    *,
    grid: float | None = None,
    fill_rule: FillRule = BOOLEAN["fill_rule"],
    keep_collinear: bool = BOOLEAN["keep_collinear"],
    stray_holes: StrayHoles = STRAY_HOLES,
    drop_z: bool = False,
    on_error: OnError = ON_ERROR,
    threads: int = THREADS,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> MultiPolygons:
    """Makes each row valid by itself, as repair() would.

    Args:
        rows: a column of geometries, or a list in which each item is a row: a ring, a list of rings
            or a geometry. So `[outer, hole]` is two rows, and `[[outer, hole]]` one. One lone ring
            or geometry is one row.
        grid, fill_rule, keep_collinear, stray_holes: as for boolean().
        drop_z, on_error, threads, progress, limits: as for fill(). The limits count for each row.
    """
    request = Request(locals(), "row")
    return run_on_rows(library.repair_each, request, read_regions(rows, request))


def boolean_each(
    op: BooleanOp,
    a: ShapesLike,
    b: ShapesLike,
    *,
    grid: float | None = None,
    fill_rule: FillRule = BOOLEAN["fill_rule"],
    keep_collinear: bool = BOOLEAN["keep_collinear"],
    stray_holes: StrayHoles = STRAY_HOLES,
    drop_z: bool = False,
    on_error: OnError = ON_ERROR,
    threads: int = THREADS,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> MultiPolygons:
    """Combines each row of `a` with that row of `b`, as boolean() would.

    If `b` has one row, that is a mask for all, and is prepared once. The other arguments are those
    of repair_each().
    """
    request = Request(locals())
    readings = reading(drop_z, on_error, "a: row"), reading(drop_z, on_error, "b: row")
    first, second = read_rows(a, readings[0]), read_rows(b, readings[1])
    if second.row_count not in (1, first.row_count):
        raise ValueError(
            f"b has {second.row_count} rows, but needs 1 or a's {first.row_count}; to make one "
            "mask of several rings or geometries, pass repair(b)"
        )
    warn_of_order(first.labels, second.labels, "b")
    first = as_regions(first, request, readings[0])._replace(labels=labels_beside(first, second))
    second = as_regions(second, request, readings[1])
    if second.row_count == 1 and len(second.skipped):
        raise ValueError('b, the mask, cannot be read; without on_error="skip" the error says why')
    first, points = with_points(first, second.points)
    second = second._replace(points=points)
    arrays = library.boolean_each(request, first, second)
    return aligned_result(arrays, request, *([first] if second.row_count == 1 else [first, second]))


def snap_to_grid(
    rows: ShapesLike,
    grid: float,
    *,
    fill_rule: FillRule = BOOLEAN["fill_rule"],
    stray_holes: StrayHoles = STRAY_HOLES,
    drop_z: bool = False,
    on_error: OnError = ON_ERROR,
    threads: int = THREADS,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> MultiPolygons:
    """Makes each row valid, and rounds all rows together to the multiples of `grid`.

    If no rows overlap, none will, no gap opens between them, and a border that two share has the
    same points in both. So rings keep the points at which they run straight on. The arguments are
    those of repair_each().
    """
    request = Request(locals(), "row")
    return run_on_rows(library.snap_to_grid, request, read_regions(rows, request))


def find_stray_holes(
    shapes: ShapesLike,
    *,
    drop_z: bool = False,
    on_error: OnError = ON_ERROR,
    threads: int = THREADS,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Mask:
    """For each ring, whether it is a hole that has area, but none in common with its first ring.

    These are the rings that `stray_holes` is about. They are most often islands that were listed as
    holes. The arguments are those of fill(). A skipped shape has no stray holes, and a row that
    cannot be read has no rings.
    """
    request = Request(locals())
    given = read(shapes, request.how)
    is_stray = np.zeros(len(given.ring_offsets) - 1, bool)
    try:
        library.find_stray_holes(request, given, is_stray.view(np.uint8))
    except ValueError as error:
        raise recount(error, given) from error.__cause__
    return is_stray & ~unordered_rings(given) if given.has(UNORDERED) else is_stray
