"""Jobs that keep the rows of a column apart: repair, clip, dissolve and join."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from trisweep._base.axes import column_names
from trisweep._base.offsets import no_rows, offsets_of
from trisweep._base.ragged import Ragged, Reading, with_points
from trisweep._base.types import BooleanOp, FillRule, Floats, Indices, OnError, StrayHoles
from trisweep._ffi import library
from trisweep._ffi.settings import DEFAULT_LIMITS, Limits, Progress, Settings, settings
from trisweep._geometry.columns import Containment, MultiPolygons
from trisweep._geometry.readers.keys import as_keys, group, zip_columns
from trisweep._geometry.readers.queries import as_point_rows, point_rows, read_geometries
from trisweep._geometry.readers.rows import ShapesLike, read_rows, reading
from trisweep._jobs.boolean import BOOLEAN
from trisweep._run.batches import refuse_not_finite_rows, take_skipped
from trisweep._run.regions import as_regions

RowArrays = tuple[Floats, Indices, Indices, Indices]


def aligned_result(arrays: RowArrays, call: Settings, *inputs: Ragged) -> MultiPolygons:
    """The result of a job that gave a row for each row of its inputs."""
    rows, skipped = Ragged(*arrays), take_skipped(call, *inputs)
    sizes = np.diff(arrays[3])
    if sizes[skipped].any():
        # The library took a row that could not be read for an empty one, and gave its partner.
        sizes[skipped] = 0
        arrays = (*rows.take(np.flatnonzero(sizes))[:3], offsets_of(sizes))
    missing = np.concatenate([given.missing for given in inputs])
    if len(missing):
        missing = np.setdiff1d(missing[sizes[missing] == 0], skipped)
    return MultiPolygons(*arrays, skipped, missing)


def repair_each(
    rows: ShapesLike,
    *,
    fill_rule: FillRule = BOOLEAN["fill_rule"],
    keep_collinear: bool = BOOLEAN["keep_collinear"],
    stray_holes: StrayHoles = BOOLEAN["stray_holes"],
    drop_z: bool = False,
    on_error: OnError = "raise",
    threads: int = 0,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> MultiPolygons:
    """Makes each row valid by itself, as repair() would.

    Args:
        rows: a column of geometries, or a list in which each item is a row: a ring, a list of rings
            or a geometry. One lone ring or geometry is one row.
        fill_rule, keep_collinear, stray_holes: as for boolean().
        drop_z, on_error, threads, progress, limits: as for fill(). The limits count for each row.
    """
    how, call = reading(drop_z, on_error, "row"), settings(threads, progress, limits, on_error)
    given = as_regions(read_rows(rows, how), how, fill_rule, stray_holes, limits)
    arrays = library.repair_each(given, call, fill_rule=fill_rule, keep_collinear=keep_collinear)
    return aligned_result(arrays, call, given)


def boolean_each(
    op: BooleanOp,
    a: ShapesLike,
    b: ShapesLike,
    *,
    fill_rule: FillRule = BOOLEAN["fill_rule"],
    keep_collinear: bool = BOOLEAN["keep_collinear"],
    stray_holes: StrayHoles = BOOLEAN["stray_holes"],
    drop_z: bool = False,
    on_error: OnError = "raise",
    threads: int = 0,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> MultiPolygons:
    """Combines each row of `a` with that row of `b`, as boolean() would.

    If `b` has one row, that is a mask for all, and is prepared once. The other arguments are those
    of repair_each().
    """
    call = settings(threads, progress, limits, on_error)
    first, second = (
        as_regions(read_rows(rows, how), how, fill_rule, stray_holes, limits)
        for rows, name in ((a, "a"), (b, "b"))
        for how in [reading(drop_z, on_error, f"{name}: row")]
    )
    if second.row_count not in (1, first.row_count):
        raise ValueError(
            f"b has {second.row_count} rows, but needs 1 or a's {first.row_count}; to make one "
            "mask of several rings or geometries, pass repair(b)"
        )
    if second.row_count == 1 and len(second.skipped):
        raise ValueError('b, the mask, cannot be read; without on_error="skip" the error says why')
    first, points = with_points(first, second.points)
    second = second._replace(points=points)
    options = {"fill_rule": fill_rule, "keep_collinear": keep_collinear}
    arrays = library.boolean_each(first, second, call, op, **options)
    return aligned_result(arrays, call, *([first] if second.row_count == 1 else [first, second]))


def dissolve(
    rows: ShapesLike,
    by: Any,
    *,
    fill_rule: FillRule = BOOLEAN["fill_rule"],
    keep_collinear: bool = BOOLEAN["keep_collinear"],
    stray_holes: StrayHoles = BOOLEAN["stray_holes"],
    drop_z: bool = False,
    on_error: OnError = "raise",
    threads: int = 0,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> MultiPolygons:
    """Unites the rows that share a key. The result has a row for each of its `keys`, in order.

    `by` has a key for each row, by position: numbers, text, dates, tuples or anything else that
    sorts. If `rows` is a table, `by` may name one or more of its columns. A row whose key is None
    or NaN is bad. The other arguments are those of repair_each().
    """
    how, call = reading(drop_z, on_error, "row"), settings(threads, progress, limits, on_error)
    keys, places = group(as_keys(_keys_in(rows, by), "by"), "by")
    given = as_regions(read_rows(rows, how), how, fill_rule, stray_holes, limits)
    if len(places) != given.row_count:
        raise ValueError(f"there are {given.row_count} rows, but {len(places)} keys")
    given = given.refuse(np.flatnonzero(places < 0), how, lambda _: "has no key")
    # The rows without a key are empty by now, so any group can have them.
    codes = np.maximum(places, 0).astype(np.int64)
    arrays = library.dissolve(
        given, codes, call, fill_rule=fill_rule, keep_collinear=keep_collinear
    )
    offsets, skipped = arrays[3][: len(keys) + 1], take_skipped(call, given)
    return MultiPolygons(*arrays[:3], offsets, skipped, no_rows(), keys, given.row_count)


def _keys_in(table: Any, by: Any) -> Any:
    """The keys in those columns of `table` that `by` names, or else `by` itself."""
    names, columns = [by] if isinstance(by, str) else by, column_names(table)
    if not (columns and isinstance(names, (list, tuple)) and names):
        return by
    if not all(isinstance(name, str) and name in columns for name in names):
        if isinstance(by, str):
            raise ValueError(f"the table has no column {by!r}, only {columns}")
        return by
    return table[names[0]] if len(names) == 1 else zip_columns(table, names, "by")


def _read_queries(points: ShapesLike, how: Reading) -> tuple[Floats, NDArray[np.intp] | None]:
    """The points, and the caller's number for each if that is not its place."""
    if found := read_geometries(points, how):
        xy, rows = point_rows(found[0], how)
        if not how.skip:
            refuse_not_finite_rows(found[0], how)
        return xy, None if found[0].lone else rows
    xy = as_point_rows(points, "points", how.drop_z)
    if xy.ndim > 2 and xy.shape[1:] != (1, 2):
        raise ValueError(f"points must have shape (N, 2), not {xy.shape}")
    return xy.reshape(-1, 2), None


def find_containing(
    rows: ShapesLike,
    points: ShapesLike,
    *,
    fill_rule: FillRule = BOOLEAN["fill_rule"],
    stray_holes: StrayHoles = BOOLEAN["stray_holes"],
    drop_z: bool = False,
    on_error: OnError = "raise",
    threads: int = 0,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Indices:
    """Which rows hold each point, exactly: a sorted (K, 2) array of point and row.

    A point on the boundary counts. `points` is (N, 2), or a column of point geometries in which a
    missing one is in no row. With on_error="skip" so is a bad one, and the array has `skipped` for
    the bad rows. The other arguments are those of repair_each().
    """
    how, call = reading(drop_z, on_error, "row"), settings(threads, progress, limits, on_error)
    given = as_regions(read_rows(rows, how), how, fill_rule, stray_holes, limits)
    xy, numbers = _read_queries(points, how._replace(noun="point"))
    given, xy = with_points(given, xy)
    pairs = library.find_containing(given, xy, call, fill_rule)
    if numbers is not None:
        pairs[:, 0] = numbers[pairs[:, 0]]
        if np.any(numbers[1:] == numbers[:-1]):
            pairs = np.unique(pairs, axis=0)
    if not how.skip:
        return pairs
    found = pairs.view(Containment)
    found.skipped = take_skipped(call, given)
    return found
