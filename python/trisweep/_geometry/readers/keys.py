"""Keys that put rows into groups: numbers, text, dates, tuples, or anything else that sorts."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from trisweep._base.arrays import is_masked
from trisweep._base.axes import column_names
from trisweep._base.labels import NO_LABELS, Labels
from trisweep._geometry.readers import capsules
from trisweep._geometry.readers.geometries import is_missing


def zip_columns(table: Any, columns: Sequence[Any], name: str) -> Iterator[tuple[Any, ...]]:
    """For each row of a table, its keys in those columns."""
    return zip(*(as_keys(table[each], name).tolist() for each in columns), strict=True)


def _has_gaps(values: Any) -> bool:
    if isinstance(values, np.ndarray):
        return is_masked(values)
    if hasattr(values, "isna"):
        return bool(values.isna().any())
    nulls = getattr(values, "null_count", 0)
    return bool(nulls() if callable(nulls) else nulls)


def _as_list(values: Any) -> Any:
    """The items of a column that has gaps, each as it is."""
    if hasattr(values, "to_pylist"):
        return values.to_pylist()
    return values.tolist() if isinstance(values, np.ndarray) else list(values)


def _from_levels(index: Any) -> Iterator[tuple[Any, ...]]:
    """A MultiIndex itself would round the integers of a level that has gaps."""
    levels = [[*level.tolist(), None] for level in index.levels]
    parts = (map(own.__getitem__, at.tolist()) for own, at in zip(levels, index.codes, strict=True))
    return zip(*parts, strict=True)


def as_keys(values: Any, name: str) -> NDArray[Any]:
    """One key for each row. The rows of a table or a matrix become tuples."""
    if capsules.is_stream(values):
        values, field = capsules.load(values)
        if capsules.is_table(field):
            table = capsules.to_table(values, field)
            values = table if table.num_columns > 1 else table[0]
    if hasattr(values, "levels") and hasattr(values, "nlevels"):
        values = _from_levels(values)
    elif names := column_names(values):
        values = zip_columns(values, names, name)
    elif _has_gaps(values):
        # NumPy would drop a mask, and round the integers of a column that has gaps.
        values = _as_list(values)
    if hasattr(values, "__array__"):
        keys = np.asarray(values)
        if keys.ndim == 1:
            return keys
        if keys.ndim != 2:
            raise ValueError(f"{name} must have one key for each row, not the shape {keys.shape}")
        values = map(tuple, keys.tolist())
    if isinstance(values, (str, bytes)) or not hasattr(values, "__iter__"):
        raise TypeError(f"{name} must have one key for each row, not be {values!r:.60}")
    keys = np.fromiter(values, object)
    # NumPy would make text of all if one were, and round some integers.
    if {*map(type, keys)} in ({int}, {float}, {bool}) and np.all(
        (plain := np.array([*keys])) == keys
    ):
        return plain
    return keys


def are_positions(keys: NDArray[Any]) -> bool:
    """Whether `keys` say no more than the order of the rows does."""
    return keys.dtype.kind in "iu" and np.array_equal(keys, np.arange(len(keys)))


def labels_of(column: Any) -> Labels:
    """The index of a pandas column, and the CRS of any that has one."""
    if not hasattr(column, "iloc"):
        return NO_LABELS.with_crs(getattr(column, "crs", None))
    crs = getattr(getattr(column, "array", None), "crs", None)
    index = column.index
    names = () if list(index.names) == [None] else tuple(index.names)
    keys = as_keys(index, "the index")
    return Labels(None if not names and are_positions(keys) else keys, names, index, crs)


def _is_no_key(key: object) -> bool:
    if isinstance(key, tuple):
        return any(map(_is_no_key, key))
    # Like NaN, a missing date differs from itself.
    return is_missing(key) or bool(key != key)  # noqa: PLR0124


def group(keys: NDArray[Any], name: str) -> tuple[NDArray[Any], NDArray[np.intp]]:
    """The distinct keys in order, and each row's place among them: -1 if its key is missing."""
    if keys.dtype != object:
        present = keys == keys  # noqa: PLR0124
        places = np.full(len(keys), -1, np.intp)
        distinct, places[present] = np.unique(keys[present], return_inverse=True)
        return distinct, places
    try:
        ordered = sorted(key for key in set(keys) if not _is_no_key(key))
    except TypeError as error:
        raise TypeError(f"the keys of {name} must be hashable, and sort: {error}") from None
    found = {key: place for place, key in enumerate(ordered)}
    return np.fromiter(ordered, object), np.array([found.get(key, -1) for key in keys], np.intp)
