"""Keys that put rows into groups: numbers, text, dates, tuples, or anything else that sorts."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from trisweep._base.arrays import is_masked
from trisweep._base.axes import column_names
from trisweep._base.errors import need
from trisweep._geometry.readers.geometries import is_missing


def zip_columns(table: Any, columns: Sequence[Any], name: str) -> Iterator[tuple[Any, ...]]:
    """For each row of a table, its keys in those columns."""
    return zip(*(as_keys(table[each], name).tolist() for each in columns), strict=True)


def as_keys(values: Any, name: str) -> NDArray[Any]:
    """One key for each row. The rows of a table or a matrix become tuples."""
    if names := column_names(values):
        values = zip_columns(values, names, name)
    elif not hasattr(values, "__array__") and hasattr(values, "__arrow_c_stream__"):
        values = need("pyarrow", "reading Arrow data").chunked_array(values)
    # NumPy would drop a mask, and round the integers of a column that has gaps.
    if getattr(values, "hasnans", False) or (isinstance(values, np.ndarray) and is_masked(values)):
        values = values.tolist()
    elif nulls := getattr(values, "null_count", 0):
        if not callable(nulls):
            values = values.to_pylist()
        elif nulls():
            values = values.to_list()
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
