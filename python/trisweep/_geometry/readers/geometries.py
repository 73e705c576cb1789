"""Geometries that shapely holds or can parse: its own, those of geopandas, WKB and WKT."""

import re
import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from trisweep._base import wkb
from trisweep._base.errors import need
from trisweep._base.offsets import offsets_of
from trisweep._base.ragged import LINE, MEMBER, POINT, POLYGON, RING, UNORDERED, Ragged, Reading
from trisweep._base.types import Mask

# The values of shapely.GeometryType, and the kind of each.
_POLYGON, _MULTIPOINT, _MULTILINE, _MULTIPOLYGON, _COLLECTION = 3, 4, 5, 6, 7
_KINDS = np.array([POINT, LINE, POLYGON | RING, POLYGON, POINT, LINE | UNORDERED], np.uint8)

# How deep collections may lie in each other. GEOS and json read them by recursion.
MOST_DEPTH = 100
TOO_DEEP = f"has collections nested more than {MOST_DEPTH} deep, which is the limit"
CURVED = "has a curved geometry, such as a CIRCULARSTRING; replace its arcs by lines first"
# The kinds of NumPy's arrays that can hold geometries: objects, and text of fixed or any length.
DTYPES = "OUT"

_TEXT = re.compile(
    r"\s*(\{|0[01][0-9a-f]{16}|srid=|(multi)?(point|line|polygon)|geometry)", re.IGNORECASE
)
_SRID = re.compile(r"\s*srid=\d+;", re.IGNORECASE)


def is_shapely(value: object) -> bool:
    shapely = sys.modules.get("shapely")
    return isinstance(value, getattr(shapely, "Geometry", ()))


def is_bytes(value: object) -> bool:
    """Whether `value` may be WKB. A memoryview of numbers is coordinates."""
    if isinstance(value, memoryview):
        return value.ndim == 1 and value.itemsize == 1
    return isinstance(value, (bytes, bytearray))


def is_text(value: object) -> bool:
    """Whether `value` is for parse()."""
    return isinstance(value, (str, bytes)) or is_bytes(value)


def is_encoded(value: object) -> bool:
    """Whether `value` starts as WKB, WKT or GeoJSON does."""
    return bool(_TEXT.match(value)) if isinstance(value, str) else is_bytes(value)


def is_missing(value: object) -> bool:
    """Whether `value` is what a column holds in place of a geometry."""
    return (
        value is None
        or (isinstance(value, float) and np.isnan(value))
        or value is getattr(sys.modules.get("pandas"), "NA", None)
    )


def _decode(value: Any) -> bytes | str:
    """WKB as bytes, or WKT without a prefix."""
    if not isinstance(value, str):
        # GEOS takes hexadecimal digits as bytes too.
        if (value := bytes(value))[:1] != b"0":
            return bytes(value)
        value = value.decode("latin-1")
    if value[:1] != "0":
        return _SRID.sub("", value, count=1)
    try:
        return bytes.fromhex(value)
    except ValueError:
        return b""


def _nesting(text: bytes | str) -> int:
    """A depth that its collections reach, exact enough to keep GEOS safe. -1 if it is broken."""
    if isinstance(text, bytes):
        # A multipolygon is no collection.
        depth = wkb.nesting(text, MOST_DEPTH + 1)
        return depth - (depth > 0)
    if text.count("(") <= MOST_DEPTH:
        return 0
    letters = np.frombuffer(text.encode("ascii", "replace"), np.uint8)
    brackets = letters[(letters == ord("(")) | (letters == ord(")"))]
    return max(0, int(np.cumsum(np.where(brackets == ord("("), 1, -1)).max()) - 3)


def parse(values: Any) -> NDArray[np.object_]:
    """The geometry of each WKB or WKT, or None where it is neither or would be too deep for GEOS."""
    shapely = need("shapely", "reading WKB or WKT")
    texts = np.fromiter(values, object, len(values))
    # Plain WKB needs no decoding.
    walked = [wkb.nesting(each, MOST_DEPTH) if type(each) is bytes else -1 for each in texts]
    depths, binary = np.array(walked, np.intp), np.ones(len(texts), bool)
    others = np.flatnonzero((depths < 0) | (depths > MOST_DEPTH))
    decoded = [*map(_decode, texts[others])]
    texts[others] = np.fromiter(decoded, object, len(decoded))
    depths[others] = [*map(_nesting, decoded)]
    binary[others] = [type(each) is bytes for each in decoded]
    texts[(depths < 0) | (depths > MOST_DEPTH)] = None
    # Only from 2.1 on can shapely close a ring that was saved open.
    policy = "fix" if hasattr(shapely, "has_m") else "ignore"
    parsed = np.empty(len(texts), object)
    with np.errstate(invalid="ignore", over="ignore"):
        parsed[binary] = _parse_each(shapely.from_wkb, texts[binary], policy)
        parsed[~binary] = _parse_each(shapely.from_wkt, texts[~binary], policy)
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
    try:
        kind, (misfit, why) = geometry.geom_type, _misfits(geometry, how)
        members = list(geometry.geoms) if kind == "GeometryCollection" else None
    except (NotImplementedError, shapely.errors.ShapelyError):
        raise ValueError(f"{name} {CURVED}") from None
    if misfit:
        raise ValueError(f"{name} {why}")
    if members is not None:
        return {"type": kind, "geometries": members}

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
    depth = 0
    while (nested := types >= _MULTIPOLYGON).any():
        depth += 1
        if types.max() > _COLLECTION:
            raise NotImplementedError
        if depth > MOST_DEPTH and types.max() == _COLLECTION:
            raise RecursionError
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


def _fault(geometries: NDArray[np.object_], how: Reading) -> str:
    """Why some of them cannot be flattened, or ""."""
    try:
        _flatten(geometries, how)
    except RecursionError:
        return TOO_DEEP
    except (NotImplementedError, sys.modules["shapely"].errors.ShapelyError):
        return CURVED
    return ""


def _faults(geometries: NDArray[np.object_], how: Reading, first: int = 0) -> dict[int, str]:
    """_fault() by row. Unless bad rows are skipped, only the first is found."""
    if not (fault := _fault(geometries, how)):
        return {}
    if len(geometries) == 1:
        return {first: fault}
    half = len(geometries) // 2
    found = _faults(geometries[:half], how, first)
    return found | _faults(geometries[half:], how, first + half) if how.skip or not found else found


def read(items: list[Any] | NDArray[Any], how: Reading) -> Ragged | None:
    """Reads a column in a few calls of shapely, unless some item is of another form."""
    first = next((item for item in items if not is_missing(item)), None)
    if not (is_shapely(first) or is_text(first)):
        return None
    if isinstance(first, str) and first.lstrip().startswith("{"):
        return None
    shapely = need("shapely", "reading WKB or WKT")
    if isinstance(items, np.ndarray):
        geometries = items.astype(object)
    else:
        geometries = np.fromiter(items, object, len(items))
    others = np.flatnonzero(~shapely.is_valid_input(geometries))
    encoded = np.array([type(each) is bytes or is_text(each) for each in geometries[others]], bool)
    if not all(map(is_missing, geometries[others[~encoded]])):
        return None
    geometries[others[~encoded]] = None
    texts = others[encoded]
    geometries[texts] = parse(geometries[texts])
    broken = texts[shapely.is_missing(geometries[texts])]

    faults: dict[int, str] = {}
    try:
        given = _flatten(geometries, how)
    except (RecursionError, NotImplementedError, shapely.errors.ShapelyError):
        faults = _faults(geometries, how)
        geometries[[*faults] if how.skip else slice(min(faults), None)] = None
        broken, given = np.union1d(broken, [*faults]), _flatten(geometries, how)
    if len(broken):
        given = given._replace(missing=np.setdiff1d(given.missing, broken).astype(np.uint32))
    misfits, why = _misfits(geometries, how)
    bad = np.union1d(broken, np.flatnonzero(misfits))
    return given.refuse(
        bad, how, lambda row: faults.get(row) or unreadable(items[row]) if row in broken else why
    )


def unreadable(value: object) -> str:
    """Why parse() gave None."""
    text = _decode(value)
    if _nesting(text) > MOST_DEPTH:
        return TOO_DEEP
    shown = value[:60] if isinstance(value, str) else text[:60]
    return f"is not WKB or WKT of points, lines or polygons, without curves: {shown!r:.60}"
