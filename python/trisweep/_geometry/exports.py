"""Columns of ragged arrays, to shapely, GeoJSON and Arrow. Offsets are the innermost first."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from trisweep._base.errors import need
from trisweep._base.types import Floats, Indices

_INT32_MAX = 2**31 - 1
# What GeoArrow calls the items of each list.
_ITEMS = {"LineString": ["vertices"], "MultiPolygon": ["vertices", "rings", "polygons"]}


def to_shapely(kind: str, points: Floats, offsets: Sequence[Indices], missing: Indices) -> Any:
    """An array of geometries, with None in the `missing` rows."""
    shapely = need("shapely", "to_shapely()")
    if len(points):
        wide = tuple(each.astype(np.int64) for each in offsets)
        xy = np.require(points, np.float64, ["C", "W"])
        geometries = shapely.from_ragged_array(shapely.GeometryType[kind.upper()], xy, wide)
    else:
        geometries = shapely.empty(len(offsets[-1]) - 1, shapely.GeometryType[kind.upper()])
    geometries[missing] = None
    return geometries


def to_geojson(
    kind: str, points: Floats, offsets: Sequence[Indices], missing: Indices
) -> dict[str, Any]:
    """A FeatureCollection, whose `missing` features have no geometry."""
    items = points.tolist()
    for each in offsets:
        items = [items[start:end] for start, end in pairwise(each.tolist())]
    features: list[dict[str, Any]] = [
        {"type": "Feature", "geometry": {"type": kind, "coordinates": item}, "properties": {}}
        for item in items
    ]
    for row in missing.tolist():
        features[row]["geometry"] = None
    return {"type": "FeatureCollection", "features": features}


def to_arrow(
    kind: str, points: Floats, offsets: Sequence[Indices], missing: Indices
) -> tuple[object, object]:
    """The capsules of a GeoArrow array. Its coordinates are float64, and are shared if they were."""
    pa = need("pyarrow", "exporting to Arrow")
    xy = pa.array(np.ascontiguousarray(points, np.float64).ravel())
    array = pa.FixedSizeListArray.from_arrays(xy, type=pa.list_(pa.field("xy", xy.type, False), 2))
    nulls = np.zeros(len(offsets[-1]) - 1, bool)
    nulls[missing] = True
    for level, (name, each) in enumerate(zip(_ITEMS[kind], offsets, strict=True), 1):
        is_large, items = len(array) > _INT32_MAX, pa.field(name, array.type, False)
        array = (pa.LargeListArray if is_large else pa.ListArray).from_arrays(
            each.astype(np.int64 if is_large else np.int32),
            array,
            type=pa.large_list(items) if is_large else pa.list_(items),
            mask=pa.array(nulls) if level == len(offsets) and len(missing) else None,
        )
    extension = {
        "ARROW:extension:name": f"geoarrow.{kind.lower()}",
        "ARROW:extension:metadata": "{}",
    }
    field = pa.field("geometry", array.type, metadata=extension)
    return field.__arrow_c_schema__(), array.__arrow_c_array__()[1]
