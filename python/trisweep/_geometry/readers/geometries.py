"""Geometries that shapely holds or can parse: its own, those of geopandas, WKB and WKT."""

import re
import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from trisweep._base.errors import need
from trisweep._base.offsets import offsets_of
from trisweep._base.ragged import LINE, MEMBER, POINT, POLYGON, RING, UNORDERED, Ragged, Reading
from trisweep._base.types import Mask

# The values of shapely.GeometryType, and the kind of each.
_POLYGON, _MULTIPOINT, _MULTILINE, _MULTIPOLYGON, _COLLECTION = 3, 4, 5, 6, 7
_KINDS = np.array([POINT, LINE, POLYGON | RING, POLYGON, POINT, LINE | UNORDERED], np.uint8)

_TEXT = re.compile(
    r"\s*(\{|0[01][0-9a-f]{16}|srid=|(multi)?(point|line|polygon)|geometry)", re.IGNORECASE
)
_SRID = re.compile(r"\s*srid=\d+;", re.IGNORECASE)


def is_shapely(value: object) -> bool:
    shapely = sys.modules.get("shapely")
    return isinstance(value, getattr(shapely, "Geometry", ()))


def is_encoded(value: object) -> bool:
    """Whether `value` starts as WKB, WKT or GeoJSON does."""
    return bool(_TEXT.match(value)) if isinstance(value, str) else isinstance(value, bytes)


def is_missing(value: object) -> bool:
    """Whether `value` is what a column holds in place of a geometry."""
    return (
        value is None
        or (isinstance(value, float) and np.isnan(value))
        or value is getattr(sys.modules.get("pandas"), "NA", None)
    )


def parse(values: NDArray[np.object_]) -> NDArray[np.object_]:
    """The geometry of each WKB or WKT, or None where it is neither."""
    shapely = need("shapely", "reading WKB or WKT")
    binary = np.array([isinstance(each, bytes) or each[:1] == "0" for each in values], bool)
    texts = [_SRID.sub("", text, count=1) for text in values[~binary]]
    # From 2.1 on, shapely can close a ring that was saved open.
    policy = "fix" if hasattr(shapely, "has_m") else "ignore"
    parsed = np.empty(len(values), object)
    with np.errstate(invalid="ignore", over="ignore"):
        parsed[binary] = _parse_each(shapely.from_wkb, values[binary], policy)
        parsed[~binary] = _parse_each(shapely.from_wkt, np.array(texts, object), policy)
    return parsed


def _parse_each(parser: Any, values: NDArray[np.object_], policy: str) -> Any:
    try:
        return parser(values, on_invalid=policy)
    except NotImplementedError:
        # One curved geometry fails all that are parsed with it.
        if len(values) == 1:
            return [None]
        return np.concatenate([_parse_each(parser, h, policy) for h in np.array_split(values, 2)])


def _misfits(geometries: Any, how: Reading) -> tuple[Any, str]:
    """Which geometries do not have the coordinates that are asked for, and the reason."""
    shapely = sys.modules["shapely"]
    if how.width == 3:
        flat = ~shapely.has_z(geometries) & (shapely.get_num_coordinates(geometries) > 0)
        return flat, "has no z coordinates; an M coordinate is not read as z"
    wide = not how.drop_z and shapely.get_coordinate_dimension(geometries) > 2
    return wide, "has Z or M coordinates; drop_z=True reads only x and y"


def as_geojson(geometry: Any, how: Reading, name: str) -> dict[str, Any]:
    """One geometry as GeoJSON with arrays. Unlike `__geo_interface__`, it tells M from z."""
    shapely = sys.modules["shapely"]
    misfit, why = _misfits(geometry, how)
    if misfit:
        raise ValueError(f"{name} {why}")
    kind = geometry.geom_type
    if kind == "GeometryCollection":
        return {"type": kind, "geometries": list(geometry.geoms)}

    def coordinates(part: Any) -> Any:
        return shapely.get_coordinates(part, include_z=how.width == 3)

    def rings(polygon: Any) -> list[Any]:
        if shapely.get_num_interior_rings(polygon):
            return list(map(coordinates, shapely.get_rings(polygon)))
        shell = coordinates(polygon)
        return [shell] if len(shell) else []

    if kind in ("MultiPolygon", "MultiLineString"):
        read_part = rings if kind == "MultiPolygon" else coordinates
        return {"type": kind, "coordinates": list(map(read_part, geometry.geoms))}
    if kind == "Polygon":
        return {"type": kind, "coordinates": rings(geometry)}
    return {"type": "MultiPoint" if kind == "Point" else kind, "coordinates": coordinates(geometry)}


def _flatten(geometries: NDArray[np.object_], how: Reading) -> Ragged:
    """As `shapely.to_ragged_array`, for any mix of types.

    Making an object for a part or a ring is most of that function's cost, so this makes them only
    for the geometries that can have several.
    """
    shapely = sys.modules["shapely"]
    types = shapely.get_type_id(geometries)
    present = types >= 0
    shapes, types, rows = geometries[present], types[present], offsets_of(present)
    members: NDArray[np.uint8] = np.zeros(len(shapes), np.uint8)
    while (nested := types >= _MULTIPOLYGON).any():
        counts = np.where(nested, shapely.get_num_geometries(shapes), 1)
        parts = shapely.get_parts(shapes[nested])
        members[types == _COLLECTION] = MEMBER
        shapes, members, rows = (
            shapes.repeat(counts),
            members.repeat(counts),
            offsets_of(counts)[rows],
        )
        shapes[nested.repeat(counts)] = parts
        types = shapely.get_type_id(shapes)

    sizes = shapely.get_num_coordinates(shapes)
    polygons, multiple = types == _POLYGON, (types == _MULTIPOINT) | (types == _MULTILINE)
    counts = np.ones(len(shapes), np.intp)
    counts[polygons] = shapely.get_num_interior_rings(shapes[polygons]) + (sizes[polygons] > 0)
    counts[multiple] = shapely.get_num_geometries(shapes[multiple])
    sizes = sizes.repeat(counts)
    for chosen, split in ((polygons, shapely.get_rings), (multiple, shapely.get_parts)):
        several: Mask = chosen & (counts > 1)
        if several.any():
            sizes[several.repeat(counts)] = shapely.get_num_coordinates(split(shapes[several]))

    points = shapely.get_coordinates(geometries, include_z=how.width == 3)
    missing = np.flatnonzero(~present).astype(np.uint32)
    kinds = _KINDS[types] | members
    return Ragged(points, offsets_of(sizes), offsets_of(counts), rows, kinds, missing)


def read(items: list[Any] | NDArray[Any], how: Reading) -> Ragged | None:
    """Reads a column in a few calls of shapely, unless some item is of another form."""
    first = next((item for item in items if not is_missing(item)), None)
    if not (is_shapely(first) or isinstance(first, (str, bytes))):
        return None
    if isinstance(first, str) and first.lstrip().startswith("{"):
        return None
    shapely = need("shapely", "reading WKB or WKT")
    if isinstance(items, np.ndarray):
        geometries = items.astype(object)
    else:
        geometries = np.fromiter(items, object, len(items))
    others = np.flatnonzero(~shapely.is_valid_input(geometries))
    encoded = np.array([isinstance(each, (str, bytes)) for each in geometries[others]], bool)
    if not all(map(is_missing, geometries[others[~encoded]])):
        return None
    geometries[others[~encoded]] = None
    texts = others[encoded]
    geometries[texts] = parse(geometries[texts])
    broken = texts[shapely.is_missing(geometries[texts])]

    misfits, why = _misfits(geometries, how)
    given = _flatten(geometries, how)
    if len(broken):
        given = given._replace(missing=np.setdiff1d(given.missing, broken).astype(np.uint32))
    bad = np.union1d(broken, np.flatnonzero(misfits))
    return given.refuse(bad, how, lambda row: unreadable(items[row]) if row in broken else why)


def unreadable(value: object) -> str:
    """Why parse() gave None."""
    return f"is not WKB or WKT of points, lines or polygons: {value!r:.60}"
