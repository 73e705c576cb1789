"""Lists and arrays, whose nesting says what they are, and whose items can be of any form."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Any

import numpy as np

from trisweep._base.arrays import are_matrices, as_points, is_masked, join_rings, one_run
from trisweep._base.axes import has_axes
from trisweep._base.crs import common_crs
from trisweep._base.errors import in_row
from trisweep._base.labels import NO_LABELS
from trisweep._base.offsets import parent
from trisweep._base.ragged import NO_ROWS, Ragged, Reading, from_arrays
from trisweep._base.types import Floats, Indices
from trisweep._geometry.readers import arrays, arrow, geojson, geometries
from trisweep._geometry.readers.geojson import Part
from trisweep._geometry.readers.geometries import DTYPES, MOST_DEPTH, TOO_DEEP
from trisweep._geometry.readers.keys import labels_of

# How deep the numbers of each are nested.
RING, POLYGON, MULTIPOLYGON = 2, 3, 4

_ONE = np.array([0, 1], np.uint32)
# Fewer shapely geometries than this are read sooner one by one.
_LEAST_COLUMN = 6


def _pandas_column(value: Any) -> Any:
    """The geometries of a GeoSeries, of its array or of a table; or None."""
    if hasattr(value, "iloc") and hasattr(value, "columns"):
        if hasattr(type(value), "geometry") or "geometry" in value.columns:
            return value.geometry
        if not has_axes(names := list(value.columns)):
            held = [value[name] for name in names if arrow.is_arrow(value[name])]
            return held[0] if len(held) == 1 else None
    elif getattr(getattr(value, "dtype", None), "name", "") == "geometry":
        return value
    return None


def read_column(value: Any, how: Reading) -> Ragged | None:
    """Reads `value` if its type says how it falls into rows."""
    if arrays.is_arrays(value):
        return arrays.read(value, how)
    if isinstance(value, (list, tuple, np.ndarray, dict, str, bytes)):
        return None
    column = _pandas_column(value)
    if not arrow.is_arrow(value if column is None else column):
        if column is None:
            return None
        return read_items(np.asarray(column, object), how)._replace(labels=labels_of(column))
    column = value if column is None else column
    given = arrow.read(column, how)
    if given.lone or not hasattr(column, "iloc"):
        return given
    return given._replace(labels=labels_of(column).with_crs(given.labels.crs))


def is_geometry(value: object) -> bool:
    """Whether `value` is a geometry or a column of them, and not bare coordinates."""
    return (
        geojson.is_geojson(value)
        or arrays.is_arrays(value)
        or _pandas_column(value) is not None
        or arrow.is_arrow(value)
    )


def _is_contour(rings: Any) -> bool:
    """Whether `rings` is OpenCV's (N, 1, 2) as lists. As rings of one point it has no area."""
    return len(rings) > 2 and all(isinstance(ring, list) and len(ring) == 1 for ring in rings)


def depth(value: Any, how: Reading, room: int = MULTIPOLYGON + 1) -> int:
    """How deep the numbers in `value` are nested. It is negated if only empty lists were found."""
    if isinstance(value, (list, tuple)):
        if value and isinstance(value[-1], tuple) and arrays.is_arrays(value):
            return MULTIPOLYGON
    elif isinstance(value, (float, int)) or value is None:
        return 0
    elif isinstance(value, np.ndarray):
        if value.dtype.kind not in DTYPES or value.ndim == 0:
            if value.ndim > RING:
                return value.ndim - 1 if value.shape[-2] == 1 else value.ndim
            return -1 if value.shape == (0,) else value.ndim
    elif is_geometry(value):
        return MULTIPOLYGON
    elif isinstance(value, (str, np.generic)):
        return 0
    elif isinstance(value, memoryview) or hasattr(value, "__array__"):
        return depth(np.asarray(value), how, room)
    elif not hasattr(value, "__len__"):
        return 0
    if room == 0:
        return 1
    empty = 0
    for item in value:
        found = depth(item, how, room - 1)
        if found == RING and len(item) == 1 and not how.paths and _is_contour(value):
            return RING
        if found >= 0 and item is not None:
            return found + 1
        empty = min(empty, found)
    return empty - 1


def levels_of(value: Any, how: Reading) -> int:
    """As depth(), where with no number to go by the innermost empty list is a ring."""
    levels = depth(value, how)
    return levels if levels >= 0 else 1 - levels


def holds_rows(value: Any) -> bool:
    """Whether what depth() takes for numbers is a column that starts with bad or missing rows."""
    if not isinstance(value, (list, tuple)):
        value = np.asarray(value)
        if value.dtype.kind not in DTYPES or value.ndim != 1:
            return False
        if len(value) == 0:
            return True
    if len(value) and all(map(geometries.is_missing, value)):
        return True
    return any(isinstance(item, str) or is_geometry(item) for item in value)


def _column_parts(column: Ragged) -> Iterator[Part]:
    column.check()
    rings = [column.points[start:end] for start, end in pairwise(column.ring_offsets.tolist())]
    shapes = (rings[start:end] for start, end in pairwise(column.shape_offsets.tolist()))
    return zip(column.shape_kinds().tolist(), shapes, strict=True)


def _parts(
    item: Any, how: Reading, name: str, systems: list[Any], level: int = 0
) -> Iterable[Part]:
    """The shapes of one row of any form. The CRS of a column in it is added to `systems`."""
    if not isinstance(item, (list, np.ndarray)):
        if geometries.is_shapely(item) or isinstance(item, (dict, str, bytes)):
            return geojson.parts(item, how, name)
        if geometries.is_missing(item):
            return ()
        try:
            column = read_column(item, how._replace(skip=False, noun="part"))
        except (TypeError, ValueError) as error:
            raise _named(error, f"{name}: ") from None
        if column is not None:
            systems.append(column.labels.crs)
            return _column_parts(column)
        if geojson.is_geojson(item):
            return geojson.parts(item, how, name)
    levels = levels_of(item, how)
    if levels == 0:
        raise TypeError(f"{name} must be coordinates or a geometry, not {type(item).__name__}")
    if levels <= RING:
        return [(0, [item])]
    if levels == POLYGON:
        return [(0, item)]
    if levels == MULTIPOLYGON:
        return [(0, rings) for rings in item]
    if any(map(is_geometry, item)):
        if level == MOST_DEPTH:
            raise ValueError(f"{name} {TOO_DEEP}")
        return [part for member in item for part in _parts(member, how, name, systems, level + 1)]
    raise ValueError(f"{name} is nested too deeply for a ring, a polygon or a multipolygon")


def _named(error: Exception, name: str) -> Exception:
    return (TypeError if isinstance(error, TypeError) else ValueError)(f"{name}{error}")


def _read_each(items: list[Any], how: Reading) -> Ragged:
    rings, bad = items, []
    shapes: Indices = np.arange(len(items) + 1, dtype=np.uint32)
    rows = shapes
    kinds, missing, shape_ends, row_ends = [], [], [0], [0]
    labels = NO_LABELS
    if not are_matrices(items):
        rings = []
        systems: list[Any] = []
        for row, item in enumerate(items):
            try:
                for kind, polygon in _parts(item, how, f"{how.noun} {row}", systems):
                    if not isinstance(polygon, (list, Iterable)):
                        raise TypeError(f"{how.noun} {row} has {polygon!r} in place of a polygon")
                    rings.extend(polygon)
                    shape_ends.append(len(rings))
                    kinds.append(kind)
            except (TypeError, ValueError) as error:
                if not how.skip:
                    raise in_row(error, row) from None
                bad.append(row)
            if row_ends[-1] == len(kinds) and geojson.is_null(item):
                missing.append(row)
            row_ends.append(len(kinds))
        shapes, rows = np.array(shape_ends, np.uint32), np.array(row_ends, np.uint32)
        labels = geojson.labels_of(items).with_crs(common_crs(systems))

    def refuse(ring: int, error: Exception) -> None:
        row = parent(rows, parent(shapes, ring))
        if not how.skip:
            name = f"{how.noun} {row}, ring {ring - shapes[rows[row]]}"
            raise in_row(_named(error, name), row) from None
        bad.append(row)

    given = Ragged(
        *join_rings(rings, how.width, how.drop_z, refuse),
        shapes,
        None if row_ends == list(range(len(row_ends))) else rows,
        np.array(kinds, np.uint8) if len({*kinds}) > 1 else sum(kinds[:1]),
        np.array(missing, np.uint32) if missing else NO_ROWS,
        labels=labels,
    )
    return given.skip(np.array(bad)) if bad else given


def read_items(items: Any, how: Reading) -> Ragged:
    """Reads each item as one row, whatever its nesting."""
    if isinstance(items, np.ndarray) and items.ndim == POLYGON and items.dtype != object:
        count, size, columns = items.shape
        if not is_masked(items):
            each = np.arange(count + 1)
            return from_arrays(how, items.reshape(count * size, columns), each * size, each)
    if hasattr(items, "iloc") and items.ndim == 1:
        given = read_items(list(items), how)
        return given._replace(labels=labels_of(items).with_crs(given.labels.crs))
    if not (isinstance(items, np.ndarray) and items.ndim == 1):
        items = items if isinstance(items, list) else list(items)
    column = geometries.read(items, how) if len(items) >= _LEAST_COLUMN else None
    return _read_each(list(items), how) if column is None else column


def read_geometry(value: object, how: Reading) -> Ragged:
    """Reads one geometry as one row, or a FeatureCollection as a row for each feature."""
    is_json = isinstance(value, str) and value.lstrip().startswith("{")
    if geometries.is_shapely(value) or (geometries.is_text(value) and not is_json):
        return _read_each([value], how)._replace(lone=True)
    try:
        mapping = geojson.as_mapping(value, how, f"{how.noun} 0")
    except ValueError as error:
        raise in_row(error, 0) from None
    if isinstance(features := mapping.get("features"), Iterable):
        given = _read_each(list(features), how)
    else:
        given = _read_each([mapping], how)._replace(lone=True)
    crs = geojson.crs_of(mapping)
    return given if crs is None else given._replace(labels=given.labels.with_crs(crs))


def _refuse_ring(ring: int, error: Exception) -> None:
    raise in_row(_named(error, f"ring {ring}"), 0) from None


def _one_shape(points: Floats, rings: Indices, shapes: Indices) -> Ragged:
    # Ragged(...) would take a tenth of a small call.
    return tuple.__new__(
        Ragged, (points, rings, shapes, None, 0, NO_ROWS, NO_ROWS, True, NO_LABELS)
    )


def read_ring(ring: object, how: Reading) -> Ragged:
    """Reads one row of one ring."""
    points = as_points(ring, how.width, "a ring", how.drop_z)
    return _one_shape(points, one_run(len(points)), _ONE)


def read_rings(rings: Iterable[object], how: Reading) -> Ragged:
    """Reads one row of one shape."""
    points, offsets = join_rings(rings, how.width, how.drop_z, _refuse_ring)
    return _one_shape(points, offsets, one_run(len(offsets) - 1))
