"""Columns of ragged arrays, to shapely, geopandas, GeoJSON and Arrow."""

import gc
import json
import math
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from trisweep._base.crs import public_crs
from trisweep._base.errors import need
from trisweep._base.labels import Labels
from trisweep._base.types import Floats, Indices

_INT32_MAX = 2**31 - 1
# What GeoArrow calls the items of each list.
_ITEMS = {"LineString": ["vertices"], "MultiPolygon": ["vertices", "rings", "polygons"]}


class Column(NamedTuple):
    """Geometries of one `kind`. The offsets are the innermost first."""

    kind: str
    points: Floats
    offsets: list[Indices]
    missing: Indices
    labels: Labels

    @property
    def row_count(self) -> int:
        return len(self.offsets[-1]) - 1


def to_shapely(column: Column) -> Any:
    """An array of geometries, with None in the missing rows."""
    shapely = need("shapely", "to_shapely()")
    kind = shapely.GeometryType[column.kind.upper()]
    if len(column.points):
        wide = tuple(each.astype(np.int64) for each in column.offsets)
        xy = np.require(column.points, np.float64, ["C", "W"])
        geometries = shapely.from_ragged_array(kind, xy, wide)
    else:
        geometries = shapely.empty(column.row_count, kind)
    geometries[column.missing] = None
    return geometries


def to_geopandas(column: Column) -> Any:
    """A GeoSeries."""
    geopandas, pandas = (need(name, "to_geopandas()") for name in ("geopandas", "pandas"))
    labels, index = column.labels, column.labels.index
    if index is None and len(labels.names) > 1:
        index = pandas.MultiIndex.from_arrays(labels.levels(column.row_count), names=labels.names)
    elif index is None and labels.keys is not None:
        index = pandas.Index(labels.keys.tolist() if labels.keys.dtype == object else labels.keys)
        if index.dtype.kind == "f" and labels.keys.dtype == object:
            # pandas may have rounded integers to make room for a missing one.
            index = pandas.Index(labels.keys, dtype=object)
        if labels.names and index.nlevels == 1:
            index = index.rename(labels.names[0])
    crs = public_crs(labels.crs)
    return geopandas.GeoSeries(to_shapely(column), index=index, crs=crs, name="geometry")


@contextmanager
def _without_collections() -> Iterator[None]:
    """Each point is a list, and the collector would search the new ones again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _nest(points: Floats, offsets: list[Indices]) -> list[Any]:
    items: list[Any] = points.tolist()
    for each in offsets:
        items = [items[start:end] for start, end in pairwise(each.tolist())]
    return items


def _as_id(key: Any) -> str | float | None:
    """RFC 7946 allows text and numbers, or no id."""
    if key is None:
        return None
    key = key.item() if isinstance(key, np.number) else key
    return key if type(key) is int or (type(key) is float and math.isfinite(key)) else str(key)


def _ids(column: Column) -> list[Any]:
    keys = column.labels.keys
    if keys is None:
        return list(range(column.row_count))
    return list(keys.tolist() if keys.dtype.kind in "iu" else map(_as_id, keys))


def to_multipolygon(points: Floats, offsets: list[Indices]) -> dict[str, Any]:
    """One geometry of GeoJSON."""
    with _without_collections():
        return {"type": "MultiPolygon", "coordinates": _nest(points, offsets)}


def to_geojson(column: Column) -> dict[str, Any]:
    """A FeatureCollection, whose missing features have no geometry."""
    kind, ids = column.kind, _ids(column)
    with _without_collections():
        features: list[dict[str, Any]] = [
            {
                "type": "Feature",
                "id": key,
                "geometry": {"type": kind, "coordinates": item},
                "properties": {},
            }
            for key, item in zip(ids, _nest(column.points, column.offsets), strict=True)
        ]
    for row in column.missing.tolist():
        features[row]["geometry"] = None
    for row in [row for row, key in enumerate(ids) if key is None]:
        del features[row]["id"]
    return {"type": "FeatureCollection", "features": features}


def _coordinate_texts(column: Column) -> list[str]:
    """The JSON of each row's coordinates. pyarrow writes numbers several times faster than json."""
    pa, compute = (need(name, "to_json()") for name in ("pyarrow", "pyarrow.compute"))
    left, comma, right, nothing = (pa.scalar(text, pa.large_string()) for text in (*"[,]", ""))
    texts = pa.array(np.ascontiguousarray(column.points, np.float64).ravel()).cast(comma.type)
    levels: list[Any] = [np.arange(0, len(texts) + 1, 2), *column.offsets]
    for each in levels:
        joined = compute.binary_join(
            pa.LargeListArray.from_arrays(each.astype(np.int64), texts), comma
        )
        texts = compute.binary_join_element_wise(left, joined, right, nothing)
    return list(texts.to_numpy(zero_copy_only=False))


def to_json(column: Column) -> str:
    """The text of to_geojson()."""
    if find_spec("pyarrow") is None:
        return json.dumps(to_geojson(column), separators=(",", ":"))
    geometries = [
        f'{{"type":"{column.kind}","coordinates":{each}}}' for each in _coordinate_texts(column)
    ]
    for row in column.missing.tolist():
        geometries[row] = "null"
    ids = (
        "" if key is None else f'"id":{key if type(key) is int else json.dumps(key)},'
        for key in _ids(column)
    )
    features = ",".join(
        f'{{"type":"Feature",{key}"geometry":{geometry},"properties":{{}}}}'
        for key, geometry in zip(ids, geometries, strict=True)
    )
    return f'{{"type":"FeatureCollection","features":[{features}]}}'


def _geoarrow(pa: Any, column: Column) -> tuple[Any, Any]:
    """The field and the array. Its coordinates are float64, and are shared if they were."""
    xy = pa.array(np.ascontiguousarray(column.points, np.float64).ravel())
    array = pa.FixedSizeListArray.from_arrays(xy, type=pa.list_(pa.field("xy", xy.type, False), 2))
    nulls = np.zeros(column.row_count, bool)
    nulls[column.missing] = True
    for level, (name, each) in enumerate(zip(_ITEMS[column.kind], column.offsets, strict=True), 1):
        is_large, items = len(array) > _INT32_MAX, pa.field(name, array.type, False)
        array = (pa.LargeListArray if is_large else pa.ListArray).from_arrays(
            each.astype(np.int64 if is_large else np.int32),
            array,
            type=pa.large_list(items) if is_large else pa.list_(items),
            mask=pa.array(nulls) if level == len(column.offsets) and nulls.any() else None,
        )
    crs = column.labels.plain_crs
    about = {"crs": crs, "crs_type": "projjson"} if isinstance(crs, dict) else {"crs": crs}
    extension = {
        "ARROW:extension:name": f"geoarrow.{column.kind.lower()}",
        "ARROW:extension:metadata": json.dumps({} if crs is None else about),
    }
    return pa.field("geometry", array.type, metadata=extension), array


def to_arrow_array(column: Column) -> tuple[object, object]:
    """The capsules of a GeoArrow array."""
    field, array = _geoarrow(need("pyarrow", "exporting to Arrow"), column)
    return field.__arrow_c_schema__(), array.__arrow_c_array__()[1]


def _key_array(pa: Any, keys: Any) -> Any:
    try:
        return pa.array(keys, from_pandas=True)
    except (pa.ArrowException, OverflowError):
        # Keys of several types, or of one that Arrow lacks.
        return pa.array([str(key) for key in keys])


def to_arrow_stream(column: Column) -> object:
    """The capsule of a table: the geometry, then the keys, which pandas will take for the index."""
    pa, labels = need("pyarrow", "exporting to Arrow"), column.labels
    levels = [] if labels.keys is None else labels.levels(column.row_count)
    names = labels.names or (None,) * len(levels)
    titles: list[str] = []
    for name in names:
        title = "key" if name is None else str(name)
        while title in (*titles, "geometry"):
            title += "_"
        titles.append(title)
    described = [
        {
            "name": None if name is None else str(name),
            "field_name": title,
            "pandas_type": "object",
            "numpy_type": "object",
            "metadata": None,
        }
        for name, title in zip(names, titles, strict=True)
    ]
    pandas = {"index_columns": titles, "column_indexes": [], "columns": described}
    keys = [_key_array(pa, level) for level in levels]
    field, array = _geoarrow(pa, column)
    fields = [pa.field(title, each.type) for title, each in zip(titles, keys, strict=True)]
    schema = pa.schema([field, *fields], {"pandas": json.dumps(pandas)} if keys else None)
    return pa.table([array, *keys], schema=schema).__arrow_c_stream__()
