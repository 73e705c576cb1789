"""The union of the rows of each key."""

from typing import Any

import numpy as np

from trisweep._base.axes import column_names
from trisweep._base.offsets import no_rows
from trisweep._base.types import OnError, StrayHoles
from trisweep._base.words import FillRule
from trisweep._ffi import library
from trisweep._ffi.library import Request
from trisweep._ffi.settings import DEFAULT_LIMITS, ON_ERROR, THREADS, Limits, Progress
from trisweep._geometry.columns import MultiPolygons
from trisweep._geometry.readers.keys import as_keys, group, zip_columns
from trisweep._geometry.readers.rows import ShapesLike
from trisweep._jobs.boolean import BOOLEAN
from trisweep._run.batches import take_skipped
from trisweep._run.regions import STRAY_HOLES, read_regions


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


def dissolve(
    rows: ShapesLike,
    by: Any,
    *,
    fill_rule: FillRule = BOOLEAN["fill_rule"],
    keep_collinear: bool = BOOLEAN["keep_collinear"],
    stray_holes: StrayHoles = STRAY_HOLES,
    drop_z: bool = False,
    on_error: OnError = ON_ERROR,
    threads: int = THREADS,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> MultiPolygons:
    """Unites the rows that share a key. The result has a row for each of its `keys`, in order.

    `by` has a key for each row, by position: numbers, text, dates, tuples or anything else that
    sorts. If `rows` is a table, `by` may name one or more of its columns. A row whose key is None
    or NaN is bad. The other arguments are those of repair_each().
    """
    request = Request(locals(), "row")
    keys, places = group(as_keys(_keys_in(rows, by), "by"), "by")
    given = read_regions(rows, request)
    if len(places) != given.row_count:
        raise ValueError(f"there are {given.row_count} rows, but {len(places)} keys")
    given = given.refuse(np.flatnonzero(places < 0), request.how, lambda _: "has no key")
    # The rows without a key are empty by now, so any group can have them.
    codes = np.maximum(places, 0).astype(np.int64)
    arrays = library.dissolve(request, given, codes)
    offsets, skipped = arrays[3][: len(keys) + 1], take_skipped(request, given)
    return MultiPolygons(*arrays[:3], offsets, skipped, no_rows(), keys, given.row_count)
