"""One geometry as GeoJSON, or as anything that can be put so."""

import json
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Protocol, TypeAlias

import numpy as np

from trisweep._base.ragged import LINE, MEMBER, POINT, POLYGON, RING, UNORDERED, Reading
from trisweep._geometry.readers import geometries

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


def as_mapping(value: Any, how: Reading, name: str) -> Mapping[str, Any]:
    """The GeoJSON object that `value` stands for."""
    if isinstance(value, str) and value.lstrip().startswith("{"):
        try:
            value = json.loads(value)
        except ValueError as error:
            raise ValueError(f"{name} is not GeoJSON: {error}") from None
    elif isinstance(value, (str, bytes)):
        text, value = value, geometries.parse(np.array([value], object))[0]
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


def parts(value: object, how: Reading, name: str) -> Iterator[Part]:
    """The shapes of a geometry."""
    if value is None:
        return
    match geometry := as_mapping(value, how, name):
        case {"type": "Polygon", "coordinates": [*_] | np.ndarray() as rings}:
            yield POLYGON, rings
        case {"type": "MultiPolygon", "coordinates": [*_] | np.ndarray() as polygons}:
            yield from ((POLYGON, rings) for rings in polygons)
        case {"type": "LinearRing", "coordinates": ring}:
            yield POLYGON | RING, [ring]
        case {"type": "LineString", "coordinates": line}:
            yield LINE, [line]
        case {"type": "MultiLineString", "coordinates": [*_] | np.ndarray() as lines}:
            yield LINE | UNORDERED, lines
        case {"type": "Point", "coordinates": [*_] | np.ndarray() as point}:
            yield POINT, [[point]] if len(point) else []
        case {"type": "MultiPoint", "coordinates": [*_] | np.ndarray() as points}:
            yield POINT, [[point] for point in points]
        case {"type": "Feature", "geometry": member}:
            yield from parts(member, how, name)
        case {"geometries": [*members]}:
            for member in members:
                yield from ((kind | MEMBER, rings) for kind, rings in parts(member, how, name))
        case {"features": [*members]}:
            for member in members:
                yield from parts(member, how, name)
        case _:
            kind = geometry.get("type")
            raise ValueError(f"{name} must be a whole GeoJSON geometry; its type is {kind!r}")
