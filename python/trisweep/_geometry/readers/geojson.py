"""One geometry as GeoJSON, or as anything that can be put so."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Protocol, TypeAlias

import numpy as np

from trisweep._base.labels import NO_LABELS, Labels
from trisweep._base.ragged import LINE, MEMBER, POINT, POLYGON, RING, UNORDERED, Reading
from trisweep._geometry.readers import geometries
from trisweep._geometry.readers.geometries import MOST_DEPTH, TOO_DEEP
from trisweep._geometry.readers.keys import are_positions, as_keys

_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"|[][{}]')
# Of JSON's brackets: two for each collection, and some for a feature and for coordinates.
_MOST_BRACKETS = 2 * MOST_DEPTH + 20

# A shape's kind, and its rings.
Part: TypeAlias = tuple[int, Iterable[object]]


class GeoInterface(Protocol):
    """A shapely geometry, a GeoDataFrame, or the like."""

    @property
    def __geo_interface__(self) -> Mapping[str, Any]: ...


def is_geojson(value: object) -> bool:
    """Whether `value` is for parts()."""
    # Asking the type spares building the mapping.
    return (
        hasattr(type(value), "__geo_interface__")
        or isinstance(value, Mapping)
        or geometries.is_encoded(value)
        or hasattr(value, "__geo_interface__")
    )


def _load(text: str) -> Any:
    """What is too deep for json is cut off, so that the row that holds it is named or skipped."""
    try:
        return json.loads(text)
    except RecursionError:
        pass
    kept, start, depth = [], 0, 0
    for token in _TOKEN.finditer(text):
        letter = text[token.start()]
        if letter in "[{":
            depth += 1
            if depth == _MOST_BRACKETS:
                kept.append(text[start : token.start()])
        elif letter in "]}":
            if depth == _MOST_BRACKETS:
                kept.append("{}")
                start = token.end()
            depth -= 1
    return json.loads("".join(kept) + (text[start:] if depth < _MOST_BRACKETS else ""))


def as_mapping(value: Any, how: Reading, name: str) -> Mapping[str, Any]:
    """The GeoJSON object that `value` stands for."""
    if isinstance(value, str) and value.lstrip().startswith("{"):
        try:
            value = _load(value)
        except ValueError as error:
            raise ValueError(f"{name} is not GeoJSON: {error}") from None
    elif geometries.is_text(value):
        text, value = value, geometries.parse([value])[0]
        if value is None:
            raise ValueError(f"{name} {geometries.unreadable(text)}")
    if geometries.is_shapely(value):
        return geometries.as_geojson(value, how, name)
    mapping = getattr(value, "__geo_interface__", value)
    if not isinstance(mapping, Mapping):
        raise TypeError(f"{name} must be a GeoJSON object, not {type(mapping).__name__}")
    return mapping


def is_null(value: object) -> bool:
    """Whether `value` is no geometry, or a feature that has none."""
    if isinstance(value, dict):
        return value.get("type") == "Feature" and value.get("geometry", ()) is None
    return geometries.is_missing(value)


def labels_of(features: list[Any]) -> Labels:
    """The ids of a list of features."""
    match features:
        case [{"type": "Feature", "id": _}, *_]:
            ids = as_keys(
                (each.get("id") if isinstance(each, Mapping) else None for each in features), "id"
            )
            return NO_LABELS if are_positions(ids) else Labels(ids)
    return NO_LABELS


def crs_of(geojson: Mapping[str, Any]) -> str | None:
    """RFC 7946 has no CRS, but geopandas and GDAL still write the member of 2008."""
    match geojson.get("crs"):
        case {"properties": {"name": str(name)}}:
            return name
    return None


def parts(value: object, how: Reading, name: str, depth: int = 0, bits: int = 0) -> Iterator[Part]:
    """The shapes of a geometry, which lies in `depth` collections and gets `bits` from them."""
    if value is None:
        return
    match geometry := as_mapping(value, how, name):
        case {"type": "Polygon", "coordinates": [*_] | np.ndarray() as rings}:
            yield POLYGON | bits, rings
        case {"type": "MultiPolygon", "coordinates": [*_] | np.ndarray() as polygons}:
            yield from ((POLYGON | bits, rings) for rings in polygons)
        case {"type": "LinearRing", "coordinates": ring}:
            yield POLYGON | RING | bits, [ring]
        case {"type": "LineString", "coordinates": line}:
            yield LINE | bits, [line]
        case {"type": "MultiLineString", "coordinates": [*_] | np.ndarray() as lines}:
            yield LINE | UNORDERED | bits, lines
        case {"type": "Point", "coordinates": [*_] | np.ndarray() as point}:
            yield POINT | bits, [[point]] if len(point) else []
        case {"type": "MultiPoint", "coordinates": [*_] | np.ndarray() as points}:
            yield POINT | bits, [[point] for point in points]
        case {"geometries": _} | {"features": _} if depth >= MOST_DEPTH:
            raise ValueError(f"{name} {TOO_DEEP}")
        case {"type": "Feature", "geometry": member}:
            if depth > MOST_DEPTH:
                raise ValueError(f"{name} {TOO_DEEP}")
            is_nested = isinstance(member, Mapping) and member.get("type") == "Feature"
            yield from parts(member, how, name, depth + is_nested, bits)
        case {"geometries": [*members]}:
            for member in members:
                yield from parts(member, how, name, depth + 1, MEMBER)
        case {"features": [*members]}:
            for member in members:
                yield from parts(member, how, name, depth + 1, bits)
        case _:
            kind = geometry.get("type")
            raise ValueError(f"{name} must be a whole GeoJSON geometry; its type is {kind!r}")
