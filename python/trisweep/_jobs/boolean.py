"""Union, intersection, difference, xor and repair."""

from collections.abc import Iterable

import numpy as np

from trisweep._base.offsets import no_rows, offsets_of
from trisweep._base.types import BooleanOp, FillRule, StrayHoles
from trisweep._ffi import library
from trisweep._ffi.settings import DEFAULT_LIMITS, Limits, Progress, settings
from trisweep._geometry.readers.rows import ShapesLike, as_areas, read, read_batch, reading
from trisweep._geometry.results import Mesh, Polygons
from trisweep._run.batches import run
from trisweep._run.regions import as_regions

BOOLEAN = library.DEFAULTS["boolean"] | {"stray_holes": "warn"}


def boolean(
    op: BooleanOp,
    operands: Iterable[ShapesLike] | ShapesLike,
    *,
    fill_rule: FillRule = BOOLEAN["fill_rule"],
    keep_collinear: bool = BOOLEAN["keep_collinear"],
    stray_holes: StrayHoles = BOOLEAN["stray_holes"],
    drop_z: bool = False,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Polygons:
    """Combines any number of operands into a valid multipolygon.

    Args:
        op: "union", "intersection", "difference" (the first minus the rest) or "xor" (what is in
            an odd number).
        operands: a list of rings, polygons, multipolygons or geometries, valid or not. In ragged
            arrays each geometry is an operand.
        fill_rule: which points are inside each input polygon.
        keep_collinear: whether rings keep the points at which they run straight on.
        stray_holes: what "outer_minus_holes" does with a hole that lies outside its polygon's
            first ring: "warn" and drop it, "drop" it, or "keep" it as a polygon.
        drop_z, progress, limits: as for fill().
    """
    how, call = reading(drop_z, noun="operand"), settings(progress=progress, limits=limits)
    given = as_regions(read_batch(operands, how), how, fill_rule, stray_holes, limits)
    arrays, skipped = run(
        library.boolean, given, call, op=op, fill_rule=fill_rule, keep_collinear=keep_collinear
    )
    return Polygons(*arrays, skipped, "valid")


def boolean_mesh(
    op: BooleanOp,
    operands: Iterable[ShapesLike] | ShapesLike,
    *,
    fill_rule: FillRule = BOOLEAN["fill_rule"],
    delaunay: bool = BOOLEAN["delaunay"],
    origins: bool = BOOLEAN["origins"],
    stray_holes: StrayHoles = BOOLEAN["stray_holes"],
    drop_z: bool = False,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Mesh:
    """The region of boolean() as a mesh of one shape: all input points, then any new ones."""
    how, call = reading(drop_z, noun="operand"), settings(progress=progress, limits=limits)
    areas = as_areas(read_batch(operands, how), how)
    given = as_regions(areas, how, fill_rule, stray_holes, limits)
    if origins and given.points is not areas.points:
        raise ValueError("origins cannot follow rings that are set apart; repair() those first")
    options = {"fill_rule": fill_rule, "delaunay": delaunay, "origins": origins}
    arrays, _ = run(library.boolean_mesh, given, call, op=op, **options)
    if given.points is areas.points:
        return Mesh(*arrays[:4], no_rows(), arrays[4])
    # Some rings were made anew, so the library's points do not start with the caller's.
    points = np.concatenate([areas.points, arrays[0]])
    return Mesh(
        points, arrays[1] + np.uint32(len(areas.points)), offsets_of([len(points)]), arrays[3]
    )


def repair(
    shapes: ShapesLike,
    *,
    fill_rule: FillRule = BOOLEAN["fill_rule"],
    keep_collinear: bool = BOOLEAN["keep_collinear"],
    stray_holes: StrayHoles = BOOLEAN["stray_holes"],
    drop_z: bool = False,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Polygons:
    """Makes a valid multipolygon of any shapes: their union. The options are those of boolean()."""
    how, call = reading(drop_z), settings(progress=progress, limits=limits)
    given = as_regions(read(shapes, how), how, fill_rule, stray_holes, limits)
    arrays, skipped = run(
        library.repair, given, call, fill_rule=fill_rule, keep_collinear=keep_collinear
    )
    return Polygons(*arrays, skipped, "valid")
