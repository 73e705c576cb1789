"""The union of the rows of each key."""

from collections.abc import Hashable
from typing import Any

import numpy as np

from trisweep._base.axes import column_names
from trisweep._base.labels import Labels, warn_of_order
from trisweep._base.offsets import no_rows
from trisweep._base.ragged import LISTED, Ragged
from trisweep._base.types import OnError, StrayHoles
from trisweep._base.words import FillRule
from trisweep._ffi import library
from trisweep._ffi.library import Request
from trisweep._ffi.settings import DEFAULT_LIMITS, ON_ERROR, THREADS, Limits, Progress
from trisweep._geometry.columns import MultiPolygons
from trisweep._geometry.readers.arrays import is_arrays
from trisweep._geometry.readers.capsules import as_table
from trisweep._geometry.readers.keys import as_keys, group, labels_of
from trisweep._geometry.readers.rows import ShapesLike, read_rows
from trisweep._jobs.boolean import BOOLEAN
from trisweep._run.batches import take_skipped
from trisweep._run.regions import STRAY_HOLES, as_regions


def _names_in(by: Any) -> list[str]:
    """`by` as names of columns, if it could be that."""
    names = [by] if isinstance(by, str) else by
    is_text = isinstance(names, (list, tuple)) and all(isinstance(name, str) for name in names)
    return list(names) if is_text else []


def _own_names(by: Any) -> tuple[Hashable, ...]:
    """What a column, an index or a table of keys calls itself."""
    names = column_names(by) or getattr(by, "names", None) or [getattr(by, "name", None) or None]
    return () if list(names) == [None] else tuple(names)


def _keys_in(table: Any, given: Ragged, by: Any) -> tuple[Any, tuple[Hashable, ...]]:
    """The keys in the columns or index levels that `by` names, or else `by` itself; and their names."""
    names, columns, levels = _names_in(by), column_names(table) or [], given.labels.names
    if not (names and all(name in columns or name in levels for name in names)):
        if isinstance(by, str) and columns:
            raise ValueError(f"the table has no column {by!r}, only {columns}")
        if hasattr(by, "iloc"):
            warn_of_order(given.labels, labels_of(by), "by")
        return by, _own_names(by)
    parts = [
        table[name] if name in columns else given.labels.levels(given.row_count)[levels.index(name)]
        for name in names
    ]
    if len(parts) == 1:
        return parts[0], (names[0],)
    return zip(*(as_keys(part, "by").tolist() for part in parts), strict=True), tuple(names)


def dissolve(
    rows: ShapesLike,
    by: Any,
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
    """Unites the rows that share a key. The result has a row for each of its `keys`, in order.

    `by` has a key for each row, by position: numbers, text, dates, tuples or anything else that
    sorts. If `rows` is a table, `by` may name one or more of its columns or index levels. A row whose
    key is None or NaN is bad. The other arguments are those of repair_each().
    """
    request = Request(locals(), "row")
    table = as_table(rows) if _names_in(by) and not is_arrays(rows) else rows
    given = read_rows(table, request.how)
    # With a key for each, listed rings are plainly meant as rows.
    given = given._replace(kinds=0) if given.has(LISTED) else given
    values, names = _keys_in(table, given, by)
    keys, places = group(as_keys(values, "by"), "by")
    given = as_regions(given, request, request.how)
    if len(places) != given.row_count:
        raise ValueError(f"there are {given.row_count} rows, but {len(places)} keys")
    given = given.refuse(np.flatnonzero(places < 0), request.how, lambda _: "has no key")
    # The rows without a key are empty by now, so any group can have them.
    codes = np.maximum(places, 0).astype(np.int64)
    arrays = library.dissolve(request, given, codes)
    offsets, skipped = arrays[3][: len(keys) + 1], take_skipped(request, given)
    if len(names) == 1 and len(keys) and isinstance(keys[0], tuple):
        names = ()
    labels = Labels(keys, names, crs=given.labels.crs)
    return MultiPolygons(*arrays[:3], offsets, skipped, no_rows(), keys, given.row_count, labels)
