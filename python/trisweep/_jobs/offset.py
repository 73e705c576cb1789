"""Regions and paths, grown or shrunk by a distance."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from trisweep._base.arrays import is_masked
from trisweep._base.labels import warn_of_order
from trisweep._base.offsets import offsets_of
from trisweep._base.ragged import LINE, POINT, POLYGON, RING, Ragged, concatenate
from trisweep._base.types import OnError, StrayHoles
from trisweep._base.words import Cap, Closure, FillRule, Join
from trisweep._ffi import library
from trisweep._ffi.library import Request
from trisweep._ffi.settings import DEFAULT_LIMITS, ON_ERROR, THREADS, Limits, Progress
from trisweep._geometry.columns import MultiPolygons
from trisweep._geometry.readers.geometries import is_missing
from trisweep._geometry.readers.keys import labels_of
from trisweep._geometry.readers.rows import ShapesLike, read_rows
from trisweep._geometry.results import Mesh
from trisweep._run.batches import aligned_result, take_skipped
from trisweep._run.regions import STRAY_HOLES, as_regions

OFFSET = library.DEFAULTS["offset"]


class _Part(NamedTuple):
    """All rows, with only those of their shapes that one call of the library can take."""

    given: Ragged
    are_paths: bool
    request: Request


def as_distances(distance: ArrayLike, given: Ragged, name: str = "distance") -> NDArray[np.float64]:
    """One number for all rows, or one for each. NaN stands for one that is missing."""
    if isinstance(distance, float):
        return np.array([distance])
    if hasattr(distance, "iloc"):
        warn_of_order(given.labels, labels_of(distance), name)
    values = np.asarray(distance)
    if values.dtype.kind not in "iufO" or distance is None:
        raise TypeError(f"{name} must be a number, or one for each row, not {distance!r:.60}")
    if values.ndim > 1:
        raise ValueError(f"{name} must have shape () or (rows,), not {values.shape}")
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


def _read_rows(rows: ShapesLike, request: Request) -> list[_Part]:
    paths, areas = _split(read_rows(rows, request.how), LINE | POINT | RING)
    parts = _path_parts(paths, request.but(fill_rule=OFFSET["fill_rule"])) if paths else []
    if areas:
        parts.insert(0, _Part(as_regions(areas, request, request.how), False, request))
    return parts


def _path_parts(paths: Ragged, request: Request) -> list[_Part]:
    rings, others = _split(paths, POLYGON)
    parts = [_Part(others, True, request)] if others else []
    if rings:
        # A closure that is no closure is left for the job to refuse.
        is_open = request.keywords["closure"] in ("open", "auto")
        parts.append(_Part(rings, True, request.but(closure="closed") if is_open else request))
    return parts


def _to_rows(parts: list[_Part], distance: ArrayLike) -> MultiPolygons:
    distances = as_distances(distance, parts[0].given)
    grid = parts[0].request.keywords["grid"]
    if len(parts) > 1:
        # Only their union is rounded.
        parts = [part._replace(request=part.request.but(grid=None)) for part in parts]
    results = [
        (library.offset_paths if are_paths else library.offset)(
            own.quiet() if at else own, given, distances
        )
        for at, (given, are_paths, own) in enumerate(parts)
    ]
    arrays, request = results[0], parts[0].request
    if len(parts) > 1:
        count = parts[0].given.row_count
        in_turn = np.arange(len(parts) * count).reshape(len(parts), count).T.ravel()
        mixed = concatenate([Ragged(*result) for result in results]).take(in_turn)
        rows = mixed.regroup(offsets_of(np.full(count, len(parts))))
        arrays = library.repair_each(request.only(grid=grid).quiet(), rows)
    return aligned_result(arrays, request, *(part.given for part in parts))


def _to_mesh(parts: list[_Part], distance: ArrayLike) -> Mesh:
    given, are_paths, request = parts[0]
    distances = as_distances(distance, given)
    if len(parts) > 1:
        rows = _to_rows(parts, distances)
        given, are_paths, distances = (
            Ragged(*rows)._replace(skipped=rows.skipped),
            False,
            np.zeros(1),
        )
        request = request.only(delaunay=request.keywords["delaunay"]).quiet()
    job = library.offset_paths_mesh if are_paths else library.offset_mesh
    arrays = job(request, given, distances)
    return Mesh(*arrays[:4], take_skipped(request, given), arrays[4])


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
    grid: float | None = None,
    fill_rule: FillRule = OFFSET["fill_rule"],
    stray_holes: StrayHoles = STRAY_HOLES,
    drop_z: bool = False,
    on_error: OnError = ON_ERROR,
    threads: int = THREADS,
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
        miter_limit: the farthest that a miter reaches, in distances. A longer one becomes a bevel,
            or with the join "miter_clip" is cut off there. The join "square" cuts at 1.
        round_step: the largest angle, in radians, between the vertices of an arc.
        arc_tolerance: unless 0, the greatest distance between an arc and its chords. It then takes
            the place of `round_step`.
        grid: what to round the result to, as for boolean().
        fill_rule, stray_holes: how to read areas, as for boolean().
        drop_z, on_error, threads, progress, limits: as for fill(). The limits count for each row.
    """
    request = Request(locals(), "row")
    return _to_rows(_read_rows(rows, request), distance)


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
    grid: float | None = None,
    drop_z: bool = False,
    on_error: OnError = ON_ERROR,
    threads: int = THREADS,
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
    request = Request(locals(), "row", paths=True)
    return _to_rows(_path_parts(read_rows(paths, request.how), request), distance)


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
    grid: float | None = None,
    fill_rule: FillRule = OFFSET["fill_rule"],
    stray_holes: StrayHoles = STRAY_HOLES,
    delaunay: bool = OFFSET["delaunay"],
    drop_z: bool = False,
    on_error: OnError = ON_ERROR,
    threads: int = THREADS,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Mesh:
    """The regions of offset() as a mesh with a shape for each row, whose triangles never overlap."""
    request = Request(locals(), "row")
    return _to_mesh(_read_rows(rows, request), distance)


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
    grid: float | None = None,
    delaunay: bool = OFFSET["delaunay"],
    drop_z: bool = False,
    on_error: OnError = ON_ERROR,
    threads: int = THREADS,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Mesh:
    """The regions of offset_paths() as a mesh: thick lines that can be drawn translucent."""
    request = Request(locals(), "row", paths=True)
    return _to_mesh(_path_parts(read_rows(paths, request.how), request), distance)
