"""Columns with the Arrow PyCapsule interface: GeoArrow, bare nested lists, WKB and WKT."""

import json
from importlib.util import find_spec
from types import SimpleNamespace
from typing import Any

import numpy as np

from trisweep._base.arrays import as_floats
from trisweep._base.errors import need
from trisweep._base.offsets import offsets_of
from trisweep._base.ragged import MEMBER, NO_ROWS, Ragged, Reading, concatenate, from_arrays
from trisweep._base.types import Floats, Indices, Mask
from trisweep._geometry.readers import arrays, geometries

_EXTENSION = b"ARROW:extension:name"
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


def _pyarrow() -> Any:
    return need("pyarrow", "reading Arrow data")


def _is_number(kind: Any) -> bool:
    types = _pyarrow().types
    return bool(types.is_floating(kind) or types.is_integer(kind) or types.is_decimal(kind))


def _is_list(kind: Any) -> bool:
    return hasattr(kind, "value_field")


def _is_points(kind: Any) -> bool:
    """Whether each item is one point: a list of numbers, or a struct of them."""
    if _is_list(kind):
        return _is_number(kind.value_type)
    return bool(_pyarrow().types.is_struct(kind)) and all(_is_number(each.type) for each in kind)


def is_arrow(value: Any) -> bool:
    """Whether `value` is for read(). Plain numbers that NumPy can get are left to NumPy."""
    if not (hasattr(value, "__arrow_c_stream__") or hasattr(value, "__arrow_c_array__")):
        return False
    if not hasattr(value, "__array__"):
        return True
    if hasattr(value, "iloc"):
        return hasattr(getattr(value, "dtype", None), "pyarrow_dtype") and value.dtype.kind == "O"
    if find_spec("pyarrow") is None:
        return False
    kind = _load(value)[0].type
    return not (_is_number(kind) or (hasattr(value, "columns") and _is_points(kind)))


def _load(value: Any) -> tuple[Any, Any]:
    """The data, and the field whose metadata pyarrow's arrays leave behind, if there is one."""
    pa = _pyarrow()
    if isinstance(value, (pa.Array, pa.ChunkedArray)):
        return value, None
    if hasattr(value, "__arrow_c_stream__"):
        return pa.chunked_array(value), pa.field(value) if hasattr(
            value, "__arrow_c_schema__"
        ) else None
    schema, _ = value.__arrow_c_array__()
    return pa.array(value), pa.field(SimpleNamespace(__arrow_c_schema__=lambda: schema))


def _extension(kind: Any, field: Any) -> str:
    """The type's name in GeoArrow, or ""."""
    listed = ((field is not None and field.metadata) or {}).get(_EXTENSION, b"").decode()
    name: str = getattr(kind, "extension_name", listed)
    return name.removeprefix("geoarrow.") if name.startswith("geoarrow.") else ""


def _geometry_column(table: Any, metadata: Any) -> int:
    """Which field of a table's struct holds the geometries."""
    names = [each.name for each in table]
    marked = [each.name for each in table if _extension(each.type, each)]
    primary = json.loads((metadata or {}).get(b"geo", "{}")).get("primary_column")
    for choice in ([primary], marked, ["geometry"], names):
        if len(choice) == 1 and choice[0] in names:
            return names.index(choice[0])
    raise ValueError(
        f"cannot tell which of the columns {names} holds the geometries; pass that column, "
        "or use from_table() for a table of vertices"
    )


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
    if array.null_count and not _pyarrow().types.is_floating(array.type):
        array = array.cast("float64")
    return as_floats(array.to_numpy(zero_copy_only=False), "points")


def _read_points(array: Any, how: Reading) -> tuple[Floats, Mask]:
    """The points, and which of them are null or too short."""
    kind, bad = array.type, _mask(array)
    if _is_list(kind):
        named = kind.value_field.name in ("xy", "xyz", "xym", "xyzm")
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
        if _pyarrow().types.is_null(items.type):
            items = _pyarrow().nulls(len(items), _pyarrow().list_(_pyarrow().float64(), how.width))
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
    array = _pyarrow().concat_arrays([array])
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


def _read_array(array: Any, name: str, how: Reading) -> Ragged:
    types = _pyarrow().types
    array = getattr(array, "storage", array)
    if types.is_dictionary(array.type):
        array = array.dictionary_decode()
    kind = array.type
    if types.is_union(kind.value_type if _is_list(kind) else kind):
        given = _read_members(array, how)
        return given.refuse(given.skipped, how, lambda _: _bad_point(how))
    if types.is_nested(kind):
        if name and name not in _LAYOUTS:
            raise ValueError(f"geoarrow.{name} is not a column of points, lines or polygons")
        return _read_nested(array, name, how)
    if array.null_count == len(array):
        return _nothing(len(array), how)
    if (parsed := geometries.read(array.to_numpy(zero_copy_only=False), how)) is None:
        raise TypeError(f"an Arrow column of {kind} must hold WKB or WKT")
    return parsed


def read(value: Any, how: Reading) -> Ragged:
    """Reads a column, or the geometry column of a table. Interleaved points are not copied."""
    array, field = _load(value)
    name = _extension(array.type, field)
    if not name and _pyarrow().types.is_struct(array.type) and not _is_points(array.type):
        at = _geometry_column(array.type, getattr(getattr(value, "schema", 0), "metadata", None))
        field, array = array.type.field(at), array.flatten()[at]
        name = _extension(array.type, field)
    if hasattr(array, "chunks"):
        array = array.chunk(0) if array.num_chunks == 1 else array.combine_chunks()
    # Another library made the buffers, and pyarrow trusts their offsets.
    array.validate(full=True)
    if not name and _is_points(array.type):
        # Bare points are a ring, as in an (N, 2) array.
        points, bad = _read_points(array, how)
        ring = from_arrays(how, points, None, None)
        return ring.refuse(np.flatnonzero([bad.any()]), how, lambda _: _bad_point(how))
    return _read_array(array, name, how)
