"""Columns with the Arrow PyCapsule interface: GeoArrow, bare nested lists, WKB and WKT."""

from importlib.util import find_spec
from typing import Any

import numpy as np

from trisweep._base.arrays import as_floats
from trisweep._base.axes import has_axes
from trisweep._base.errors import need, warn
from trisweep._base.labels import NO_LABELS
from trisweep._base.offsets import offsets_of
from trisweep._base.ragged import MEMBER, NO_ROWS, Ragged, Reading, concatenate, from_arrays
from trisweep._base.types import Floats, Indices, Mask
from trisweep._geometry.readers import arrays, capsules, geoarrow, geometries
from trisweep._geometry.readers.capsules import pyarrow

_AXES = ("xy", "xyz", "xym", "xyzm")
_LAYOUTS = {name.lower(): layout for layout, (name, _, _) in arrays.LAYOUTS.items()}
# Where the extension's name is lost, the name that GeoArrow gives a list's items still tells.
_BY_ITEMS = {
    "points": "multipoint",
    "vertices": "linestring",
    "linestrings": "multilinestring",
    "rings": "polygon",
    "polygons": "multipolygon",
}
_BY_DEPTH = ["point", "linestring", "polygon", "multipolygon"]
# GeoArrow's codes for the children of a union, less 10 for each of Z and M.
_BY_CODE = dict(enumerate([*_BY_DEPTH[:3], "multipoint", "multilinestring", "multipolygon"], 1))


def _is_number(kind: Any) -> bool:
    types = pyarrow().types
    return bool(types.is_floating(kind) or types.is_integer(kind) or types.is_decimal(kind))


def _is_list(kind: Any) -> bool:
    return hasattr(kind, "value_field")


def _is_points(kind: Any) -> bool:
    """Whether each item is one point: a list of numbers, or a struct of them."""
    if _is_list(kind):
        return _is_number(kind.value_type)
    return bool(pyarrow().types.is_struct(kind)) and all(_is_number(each.type) for each in kind)


def _is_table_of_points(field: Any) -> bool:
    """Whether the coordinates are two columns of a table, by their names."""
    return (
        capsules.is_table(field)
        and geoarrow.geometry_column(field) is None
        and has_axes([each.name for each in field.type])
    )


def is_arrow(value: Any) -> bool:
    """Whether `value` is for read(). Plain numbers that NumPy can get are left to NumPy."""
    if hasattr(value, "iloc"):
        return hasattr(getattr(value, "dtype", None), "pyarrow_dtype") and value.dtype.kind == "O"
    if not capsules.has_capsules(value):
        return False
    if not hasattr(value, "__array__"):
        return True
    if find_spec("pyarrow") is None:
        return False
    field = capsules.load(value)[1]
    if hasattr(value, "columns"):
        return not (_is_points(field.type) or _is_table_of_points(field))
    return not _is_number(field.type)


def _mask(array: Any) -> Mask:
    """Which items are null."""
    if not array.null_count:
        return np.zeros(len(array), bool)
    return np.array(array.is_null().to_numpy(zero_copy_only=False))


def _any_in(offsets: Indices, marked: Mask) -> Mask:
    """Which runs hold a marked item."""
    if not marked.any():
        return np.zeros(len(offsets) - 1, bool)
    return np.asarray(np.diff(offsets_of(marked)[offsets]) > 0)


def _unnest(lists: Any) -> tuple[Any, Indices]:
    """The items of the lists that are not null, and their offsets. It copies only around nulls."""
    compute = need("pyarrow.compute", "reading Arrow data")
    return lists.flatten(), offsets_of(compute.list_value_length(lists).fill_null(0).to_numpy())


def _numbers(array: Any) -> Floats:
    """Nulls become NaN."""
    if array.null_count and not pyarrow().types.is_floating(array.type):
        array = array.cast("float64")
    return as_floats(array.to_numpy(zero_copy_only=False), "points")


def _read_points(array: Any, how: Reading) -> tuple[Floats, Mask]:
    """The points, and which of them are null or too short."""
    kind, bad = array.type, _mask(array)
    if _is_list(kind):
        named = kind.value_field.name in _AXES
        axes = list(kind.value_field.name if named else "xyzm"[: getattr(kind, "list_size", 0)])
    else:
        axes = [each.name.lower() for each in kind]
    wanted = list("xyz"[: how.width])
    if axes and not {*wanted} <= {*axes}:
        raise ValueError(f"the points must have the coordinates {wanted}, not {axes}")
    if how.width == 2 and len(axes) > 2 and not how.drop_z:
        raise ValueError(f"the points have the coordinates {axes}; drop_z=True reads only x and y")
    if not _is_list(kind):
        columns = array.flatten()
        return np.column_stack([_numbers(columns[axes.index(axis)]) for axis in wanted]), bad
    if getattr(kind, "list_size", 0) == how.width and not array.null_count:
        return _numbers(array.flatten()).reshape(-1, how.width), bad
    items, offsets = _unnest(array)
    values, sizes = _numbers(items), np.diff(offsets)
    bad = sizes < how.width if how.drop_z or axes else sizes != how.width
    if not bad.any() and len(values) == how.width * len(array):
        return values.reshape(-1, how.width), bad
    points = np.full((len(array), how.width), np.nan, values.dtype)
    points[~bad] = values[offsets[:-1][~bad, None] + np.arange(how.width)]
    return points, bad


def _bad_point(how: Reading) -> str:
    remedy = "; drop_z=True reads only x and y of longer ones" if how.width == 2 else ""
    return f"holds a null, or a point without exactly {how.width} coordinates{remedy}"


def _read_nested(array: Any, name: str, how: Reading) -> Ragged:
    levels: list[tuple[Indices, Mask]] = []
    items = array
    while not _is_points(items.type):
        if pyarrow().types.is_null(items.type):
            items = pyarrow().nulls(len(items), pyarrow().list_(pyarrow().float64(), how.width))
        elif _is_list(items.type) and len(levels) < len(_BY_DEPTH) - 1:
            inner, offsets = _unnest(items)
            levels.append((offsets, _mask(items)))
            items = inner
        else:
            raise TypeError(f"an Arrow column of {array.type} holds no geometries")
    points, bad = _read_points(items, how)
    for offsets, nulls in reversed(levels):
        bad = _any_in(offsets, bad) | nulls

    name = name or (_BY_ITEMS.get(array.type.value_field.name, "") if levels else "point")
    layout = _LAYOUTS[name or _BY_DEPTH[len(levels)]]
    given = arrays.from_layout(how, layout, points, tuple(each for each, _ in reversed(levels)))
    nulls = _mask(array)
    if not levels:
        given = given.keep_shapes(~nulls)
    missing = np.flatnonzero(nulls).astype(np.uint32)
    given = given._replace(kinds=given.kinds if name else 0, missing=missing)
    return given.refuse(np.flatnonzero(bad & ~nulls), how, lambda _: _bad_point(how))


def _read_members(array: Any, how: Reading) -> Ragged:
    """Reads a union, or a list of one. Its bad rows are skipped, since they are counted anew."""
    how = how._replace(skip=True)
    if _is_list(array.type):
        items, offsets = _unnest(array)
        members = _read_members(items, how)
        bad = np.isin(np.arange(members.row_count), members.skipped)
        missing = np.flatnonzero(_mask(array)).astype(np.uint32)
        given = members.regroup(offsets)._replace(
            kinds=members.shape_kinds() | np.uint8(MEMBER), missing=missing
        )
        return given.skip(np.flatnonzero(_any_in(offsets, bad)))
    # pyarrow's views of a union's codes and offsets leave a slice out of account.
    array = pyarrow().concat_arrays([array])
    codes = array.type_codes.to_numpy()
    rows = array.offsets.to_numpy().copy() if array.type.mode == "dense" else np.arange(len(array))
    parts = [_nothing(0, how)]
    for child, code in enumerate(array.type.type_codes):
        if (chosen := codes == code).any():
            rows[chosen] += sum(part.row_count for part in parts)
            parts.append(_read_array(array.field(child), _BY_CODE.get(code % 10, ""), how))
    return concatenate(parts).take(rows)


def _nothing(rows: int, how: Reading) -> Ragged:
    zero, missing = offsets_of(NO_ROWS), np.arange(rows, dtype=np.uint32)
    return Ragged(np.empty((0, how.width)), zero, zero, zero.repeat(rows + 1), 0, missing)


def _whole(data: Any) -> Any:
    """One array for the chunks of a nested column."""
    if not hasattr(data, "chunks"):
        return data
    return data.chunk(0) if data.num_chunks == 1 else data.combine_chunks()


def _as_objects(array: Any) -> Any:
    """The items of one chunk of WKB or WKT. Joined or decoded, chunks could pass 2 GiB."""
    array = getattr(array, "storage", array)
    if not pyarrow().types.is_dictionary(array.type):
        return array.to_numpy(zero_copy_only=False)
    words = np.append(_as_objects(array.dictionary), np.empty(1, object))
    return words[array.indices.cast("int64").fill_null(-1).to_numpy()]


def _read_array(data: Any, name: str, how: Reading) -> Ragged:
    types, kind = pyarrow().types, getattr(data.type, "storage_type", data.type)
    if not types.is_nested(kind.value_type if types.is_dictionary(kind) else kind):
        if data.null_count == len(data):
            return _nothing(len(data), how)
        items = np.concatenate([_as_objects(chunk) for chunk in getattr(data, "chunks", [data])])
        if (parsed := geometries.read(items, how)) is None:
            raise TypeError(f"an Arrow column of {kind} must hold WKB or WKT")
        return parsed
    array = _whole(data)
    array = getattr(array, "storage", array)
    if types.is_dictionary(kind):
        array, kind = array.dictionary_decode(), kind.value_type
    if types.is_union(kind.value_type if _is_list(kind) else kind):
        given = _read_members(array, how)
        return given.refuse(given.skipped, how, lambda _: _bad_point(how))
    if name and name not in _LAYOUTS:
        raise ValueError(f"geoarrow.{name} is not a column of points, lines or polygons")
    return _read_nested(array, name, how)


def _is_ring(field: Any) -> bool:
    """Bare points are a ring, as in an (N, 2) array, unless they are named as geometries are."""
    kind = field.type
    is_named = field.name == "geometry" or (_is_list(kind) and kind.value_field.name in _AXES)
    return _is_points(kind) and not is_named


def read(value: Any, how: Reading) -> Ragged:
    """Reads a column, or the geometry column of a table. Interleaved points are not copied."""
    data, field = capsules.load(value)
    notes, labels = geoarrow.of_field(field), NO_LABELS
    if capsules.is_table(field):
        table, names = capsules.to_table(data, field), [each.name for each in field.type]
        if not (_is_points(field.type) and {"x", "y"} <= {name.lower() for name in names}):
            if _is_table_of_points(field):
                return from_arrays(how, table, None, None)
            if (at := geoarrow.geometry_column(field)) is None:
                raise ValueError(
                    f"cannot tell which of the columns {names} holds the geometries; pass that "
                    "column, or use from_table() for a table of vertices"
                )
            notes, labels = geoarrow.of_column(field, at), geoarrow.index_of(table)
            data, field = table[at], table.field(at)
    # Another library made the buffers, and pyarrow trusts their offsets.
    data.validate(full=True)
    if not notes.name and _is_ring(field):
        points, bad = _read_points(_whole(data), how)
        ring = from_arrays(how, points, None, None)
        return ring.refuse(np.flatnonzero([bad.any()]), how, lambda _: _bad_point(how))
    if notes.edges != "planar":
        warn(
            f"the column has {notes.edges} edges, which are read as straight lines in the plane; "
            "add points along long edges, and project them first"
        )
    return _read_array(data, notes.name, how)._replace(labels=labels.with_crs(notes.crs))
