"""The points and segments that predicates and searches take, as numbers or as geometries."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from trisweep._base.arrays import as_floats
from trisweep._base.axes import pick_axes
from trisweep._base.offsets import parents
from trisweep._base.ragged import LINE, POINT, POLYGON, Ragged, Reading, reading
from trisweep._base.types import Floats
from trisweep._geometry.readers import nested
from trisweep._geometry.readers.geometries import DTYPES
from trisweep._geometry.readers.rows import as_paths, read, read_batch

_REMEDY = "; drop_z=True reads only x and y"


def read_geometries(values: Any, how: Reading) -> tuple[Ragged, tuple[int, ...]] | None:
    """The rows of `values` and the shape that they are arranged in, unless it holds numbers."""
    if isinstance(values, np.ndarray) and values.dtype.kind not in DTYPES:
        return None
    first = values
    for _ in range(nested.MULTIPOLYGON):
        if not (isinstance(first, (list, tuple)) and first):
            break
        first = first[0]
    if type(first) is int or (type(first) is float and not math.isnan(first)):
        return None
    if isinstance(values, np.ndarray) and values.ndim > 1 and nested.holds_rows(values.ravel()):
        return read_batch(values.ravel(), how), values.shape
    if nested.is_geometry(values):
        given = read(values, how)
    elif nested.holds_rows(values):
        given = read_batch(values, how)
    else:
        return None
    return given, () if given.lone else (given.row_count,)


def point_rows(given: Ragged, how: Reading) -> tuple[Floats, NDArray[np.intp] | None]:
    """The points of a column, and the row of each. That is None if each row has one."""
    given.check()
    if given.has(LINE | POLYGON):
        others = given.rows_of(given.where(LINE | POLYGON))
        given = given.refuse(others, how, lambda _: "must be a point, not a line or a polygon")
    offsets = given.ring_offsets[given.row_rings()]
    return given.points, None if np.all(np.diff(offsets) == 1) else parents(offsets)


def as_point_rows(values: Any, name: str, drop_z: bool, systems: list[Any] | None = None) -> Floats:
    """An array of shape (..., 2). The CRS of a column is added to `systems`."""
    if type(values) is np.ndarray and values.dtype.kind == "f" and values.shape[-1:] == (2,):
        return as_floats(values, name)
    how = reading(drop_z, "raise", name)
    if found := read_geometries(values, how):
        given, shape = found
        if systems is not None:
            systems.append(given.labels.crs)
        points, rows = point_rows(given, how)
        # Bare points are a list of them, even if there is one.
        if rows is None and (shape or given.has(POINT)):
            return points.reshape(*shape, 2)
        if rows is not None and not given.lone:
            bad = np.flatnonzero(np.bincount(rows, minlength=given.row_count) != 1)
            given.refuse(bad, how, lambda _: "must be one point, but has none or several")
        return points
    array = as_floats(pick_axes(values, 2, name, drop_z), name)
    if array.shape == (0,):
        return array.reshape(0, 2)
    if array.shape[-1:] == (2,):
        return array
    if drop_z and array.shape[-1:] > (2,):
        return np.ascontiguousarray(array[..., :2])
    remedy = _REMEDY if array.shape[-1:] > (2,) else ""
    raise ValueError(f"{name} must have shape (..., 2), not {array.shape}{remedy}")


class Segments(NamedTuple):
    """The segments of line geometries, in order.

    Attributes:
        segments: (N, 4).
        rings: the line or ring that each is from.
        rows: the row that each is from, or its place in a lone geometry.
    """

    segments: Floats
    rings: NDArray[np.intp]
    rows: NDArray[np.intp]


def split_lines(given: Ragged, how: Reading) -> Segments:
    """A repeated point gives no segment, unless its line has no other."""
    given = as_paths(given, how)
    given.check()
    points, rings = given.points, parents(given.ring_offsets)
    inner = rings[:-1] == rings[1:]
    kept = inner & (points[:-1] != points[1:]).any(axis=1)
    has_length = np.bincount(rings[:-1][kept], minlength=len(given.ring_offsets)) > 0
    is_first = np.diff(rings[:-1], prepend=-1) != 0
    starts = np.flatnonzero(kept | (inner & is_first & ~has_length[rings[:-1]]))
    segments = np.hstack([points[starts], points[starts + 1]])
    places = starts - np.cumsum(~inner)[starts]
    return Segments(
        segments, rings[starts], places if given.lone else parents(given.row_rings())[rings[starts]]
    )


def as_numeric_segments(values: Any, name: str, drop_z: bool) -> Floats:
    """An array of shape (..., 4), from that or from (..., 2, 2)."""
    array = as_floats(values, name)
    if array.shape == (0,):
        return array.reshape(0, 4)
    is_wide = array.shape[-2:-1] == (2,) and array.shape[-1] > 2
    # Two segments are (2, 4), and so is one whose points have z and M.
    if drop_z and is_wide and array.shape != (2, 4):
        array = np.ascontiguousarray(array[..., :2])
    if array.shape[-2:] == (2, 2):
        return array.reshape(*array.shape[:-2], 4)
    if array.shape[-1:] != (4,):
        shapes = f"(..., 2, 2) or (..., 4), not {array.shape}"
        raise ValueError(f"{name} must have shape {shapes}{_REMEDY if is_wide else ''}")
    return array


def as_segments(values: Any, name: str, drop_z: bool, systems: list[Any]) -> Floats:
    """As as_numeric_segments(), or from lines of two points each, whose CRS joins `systems`."""
    how = reading(drop_z, noun=name, paths=True)
    if not (found := read_geometries(values, how)):
        return as_numeric_segments(values, name, drop_z)
    given, shape = found
    systems.append(given.labels.crs)
    given.check()
    bad = np.diff(given.ring_offsets[given.row_rings()]) != 2
    bad[given.rows_of(given.where(POINT))] = True
    given.refuse(np.flatnonzero(bad), how, lambda _: "must be a line of two points")
    return given.points.reshape(*shape, 4)
