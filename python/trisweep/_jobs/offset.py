"""Regions and paths, grown or shrunk by a distance."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from trisweep._base.arrays import is_masked
from trisweep._base.offsets import offsets_of
from trisweep._base.ragged import LINE, POINT, POLYGON, RING, Ragged, Reading, concatenate
from trisweep._base.types import Cap, Closure, FillRule, Join, OnError, StrayHoles
from trisweep._ffi import library
from trisweep._ffi.settings import DEFAULT_LIMITS, Limits, Progress, Settings, settings
from trisweep._geometry.columns import MultiPolygons
from trisweep._geometry.readers.geometries import is_missing
from trisweep._geometry.readers.rows import ShapesLike, read_rows, reading
from trisweep._geometry.results import Mesh
from trisweep._jobs.boolean import BOOLEAN
from trisweep._jobs.rows import aligned_result
from trisweep._run.batches import take_skipped
from trisweep._run.regions import as_regions

OFFSET = library.DEFAULTS["offset"]


class _Pen(NamedTuple):
    closure: Closure
    join: Join
    cap: Cap
    miter_limit: float
    round_step: float
    arc_tolerance: float


class _Part(NamedTuple):
    """All rows, with only those of their shapes that one call of the library can take."""

    given: Ragged
    are_paths: bool
    options: dict[str, Any]


def _as_distances(distance: ArrayLike) -> NDArray[np.float64]:
    values = np.asarray(distance)
    if values.dtype.kind not in "iufO" or distance is None:
        raise TypeError(f"distance must be a number, or one for each row, not {distance!r:.60}")
    if values.ndim > 1:
        raise ValueError(f"distance must have shape () or (rows,), not {values.shape}")
    if values.dtype == object:
        values = np.array([np.nan if is_missing(each) else each for each in values.flat])
    values = values.astype(np.float64).reshape(-1)
    if is_masked(distance):
        masked: Any = np.ma
        values[masked.getmaskarray(masked.asarray(distance)).reshape(-1)] = np.nan
    return values


def _split(given: Ragged, bits: int) -> tuple[Ragged | None, Ragged | None]:
    """The shapes that have one of `bits`, and the others. At most one is None, for no shapes."""
    if not given.has(bits):
        return None, given
    if (chosen := given.where(bits)).all():
        return given, None
    first, second = (
        given.keep_shapes(kept)._replace(kinds=given.shape_kinds() * kept)
        for kept in (chosen, ~chosen)
    )
    return first, second


def _read_rows(
    rows: ShapesLike,
    how: Reading,
    pen: _Pen,
    fill_rule: FillRule,
    stray_holes: StrayHoles,
    limits: Limits,
) -> list[_Part]:
    paths, areas = _split(read_rows(rows, how), LINE | POINT | RING)
    parts = _path_parts(paths, pen) if paths else []
    if areas:
        areas = as_regions(areas, how, fill_rule, stray_holes, limits)
        parts.insert(0, _Part(areas, False, pen._asdict() | {"fill_rule": fill_rule}))
    return parts


def _path_parts(paths: Ragged, pen: _Pen) -> list[_Part]:
    rings, others = _split(paths, POLYGON)
    # A closure that is no closure is left for the job to refuse.
    closed = pen._replace(closure="closed") if pen.closure in ("open", "auto") else pen
    kinds = (others, pen), (rings, closed)
    return [_Part(given, True, own._asdict()) for given, own in kinds if given]


def _to_rows(parts: list[_Part], distances: NDArray[np.float64], call: Settings) -> MultiPolygons:
    quiet = call._replace(progress=None)
    results = [
        library.offset(part.given, distances, own, part.are_paths, **part.options)
        for part, own in zip(parts, (call, quiet, quiet), strict=False)
    ]
    arrays = results[0]
    if len(parts) > 1:
        count = parts[0].given.row_count
        in_turn = np.arange(len(parts) * count).reshape(len(parts), count).T.ravel()
        mixed = concatenate([Ragged(*result) for result in results]).take(in_turn)
        arrays = library.repair_each(mixed.regroup(offsets_of(np.full(count, len(parts)))), quiet)
    return aligned_result(arrays, call, *(part.given for part in parts))


def _to_mesh(
    parts: list[_Part], distances: NDArray[np.float64], call: Settings, delaunay: bool
) -> Mesh:
    given, are_paths, options = parts[0]
    if len(parts) > 1:
        rows = _to_rows(parts, distances, call)
        given, are_paths, options = Ragged(*rows)._replace(skipped=rows.skipped), False, {}
        distances, call = np.zeros(1), call._replace(progress=None)
    arrays = library.offset_mesh(given, distances, call, are_paths, delaunay=delaunay, **options)
    return Mesh(*arrays[:4], take_skipped(call, given), arrays[4])


def offset(
    rows: ShapesLike,
    distance: ArrayLike,
    join: Join = OFFSET["join"],
    cap: Cap = OFFSET["cap"],
    *,
    closure: Closure = OFFSET["closure"],
    miter_limit: float = OFFSET["miter_limit"],
    round_step: float = OFFSET["round_step"],
    arc_tolerance: float = OFFSET["arc_tolerance"],
    fill_rule: FillRule = OFFSET["fill_rule"],
    stray_holes: StrayHoles = BOOLEAN["stray_holes"],
    drop_z: bool = False,
    on_error: OnError = "raise",
    threads: int = 0,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> MultiPolygons:
    """Grows each row by a distance, or shrinks it. The input may be messy; the result is valid.

    Args:
        rows: as for repair_each(). Bare coordinates are areas. Line and point geometries are paths,
            as for offset_paths().
        distance: any finite number, or one for each row. A negative one shrinks.
        join: the shape of corners.
        cap, closure: the ends of lines, as for offset_paths().
        miter_limit: the farthest that a miter reaches, in distances. A longer one becomes a bevel.
        round_step: the largest angle, in radians, between the vertices of an arc.
        arc_tolerance: unless 0, the greatest distance between an arc and its chords. It then takes
            the place of `round_step`.
        fill_rule, stray_holes: how to read areas, as for boolean().
        drop_z, on_error, threads, progress, limits: as for fill(). The limits count for each row.
    """
    pen = _Pen(closure, join, cap, miter_limit, round_step, arc_tolerance)
    call = settings(threads, progress, limits, on_error)
    parts = _read_rows(rows, reading(drop_z, on_error, "row"), pen, fill_rule, stray_holes, limits)
    return _to_rows(parts, _as_distances(distance), call)


def offset_paths(
    paths: ShapesLike,
    distance: ArrayLike,
    closure: Closure = OFFSET["closure"],
    join: Join = OFFSET["join"],
    cap: Cap = OFFSET["cap"],
    *,
    miter_limit: float = OFFSET["miter_limit"],
    round_step: float = OFFSET["round_step"],
    arc_tolerance: float = OFFSET["arc_tolerance"],
    drop_z: bool = False,
    on_error: OnError = "raise",
    threads: int = 0,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> MultiPolygons:
    """What lies within a distance of each row's paths: a line twice that wide.

    Args:
        paths: an (N, 2) path, a list in which each item is a row, or a column of geometries.
        distance: as for offset(). Unless it is positive, the row is empty.
        closure: which paths return to their first point. "auto" closes those that end on it. The
            rings of polygon geometries always do.
        cap: the shape of an open path's ends. A path of no length gives a disc or a square.

    The other arguments are those of offset().
    """
    pen = _Pen(closure, join, cap, miter_limit, round_step, arc_tolerance)
    call = settings(threads, progress, limits, on_error)
    parts = _path_parts(read_rows(paths, reading(drop_z, on_error, "row", paths=True)), pen)
    return _to_rows(parts, _as_distances(distance), call)


def offset_mesh(
    rows: ShapesLike,
    distance: ArrayLike,
    join: Join = OFFSET["join"],
    cap: Cap = OFFSET["cap"],
    *,
    closure: Closure = OFFSET["closure"],
    miter_limit: float = OFFSET["miter_limit"],
    round_step: float = OFFSET["round_step"],
    arc_tolerance: float = OFFSET["arc_tolerance"],
    fill_rule: FillRule = OFFSET["fill_rule"],
    stray_holes: StrayHoles = BOOLEAN["stray_holes"],
    delaunay: bool = OFFSET["delaunay"],
    drop_z: bool = False,
    on_error: OnError = "raise",
    threads: int = 0,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Mesh:
    """The regions of offset() as a mesh with a shape for each row, whose triangles never overlap."""
    pen = _Pen(closure, join, cap, miter_limit, round_step, arc_tolerance)
    call = settings(threads, progress, limits, on_error)
    parts = _read_rows(rows, reading(drop_z, on_error, "row"), pen, fill_rule, stray_holes, limits)
    return _to_mesh(parts, _as_distances(distance), call, delaunay)


def offset_paths_mesh(
    paths: ShapesLike,
    distance: ArrayLike,
    closure: Closure = OFFSET["closure"],
    join: Join = OFFSET["join"],
    cap: Cap = OFFSET["cap"],
    *,
    miter_limit: float = OFFSET["miter_limit"],
    round_step: float = OFFSET["round_step"],
    arc_tolerance: float = OFFSET["arc_tolerance"],
    delaunay: bool = OFFSET["delaunay"],
    drop_z: bool = False,
    on_error: OnError = "raise",
    threads: int = 0,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Mesh:
    """The regions of offset_paths() as a mesh: thick lines that can be drawn translucent."""
    pen = _Pen(closure, join, cap, miter_limit, round_step, arc_tolerance)
    call = settings(threads, progress, limits, on_error)
    parts = _path_parts(read_rows(paths, reading(drop_z, on_error, "row", paths=True)), pen)
    return _to_mesh(parts, _as_distances(distance), call, delaunay)
