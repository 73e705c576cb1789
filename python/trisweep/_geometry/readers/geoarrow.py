"""What GeoArrow, GeoParquet and pandas note in the metadata of an Arrow column or table."""

import json
from typing import Any, NamedTuple

import numpy as np

from trisweep._base.labels import NO_LABELS, Labels
from trisweep._geometry.readers.capsules import EXTENSION_NAME
from trisweep._geometry.readers.keys import as_keys


class Notes(NamedTuple):
    """Of one column.

    Attributes:
        name: its type in GeoArrow, such as "point" or "wkb", or "".
        crs: as in crs.py.
        edges: how its points are joined, such as "spherical".
    """

    name: str = ""
    crs: Any = None
    edges: str = "planar"


def _object(text: bytes | None, what: str) -> dict[str, Any]:
    try:
        found = json.loads(text or "{}")
    except (ValueError, RecursionError):
        found = None
    if not isinstance(found, dict):
        raise ValueError(f"the {what} metadata is no JSON object: {text!r:.60}")  # noqa: TRY004
    return found


def _geoparquet(table: Any) -> dict[str, Any]:
    return _object((table.metadata or {}).get(b"geo"), "GeoParquet")


def of_field(field: Any) -> Notes:
    """pyarrow has moved the notes into the type, if it knows the extension."""
    kind, listed = field.type, field.metadata or {}
    name = getattr(kind, "extension_name", None) or listed.get(EXTENSION_NAME, b"").decode()
    if not name.startswith("geoarrow."):
        return Notes()
    write = getattr(kind, "__arrow_ext_serialize__", None)
    about = _object(write() if write else listed.get(b"ARROW:extension:metadata"), "GeoArrow")
    edges = about.get("edges") or "planar"
    return Notes(name.removeprefix("geoarrow."), about.get("crs") or None, edges)


def of_column(table: Any, at: int) -> Notes:
    """What a field of a table's struct says of itself, and else what GeoParquet says of it."""
    field = table.type.field(at)
    own, about = of_field(field), _geoparquet(table).get("columns", {}).get(field.name)
    if about is None:
        return own
    return Notes(
        own.name or about.get("encoding", "").lower(),
        own.crs or about.get("crs", "OGC:CRS84"),
        about.get("edges", "planar") if own.edges == "planar" else own.edges,
    )


def geometry_column(table: Any) -> int | None:
    """Which field of a table's struct holds the geometries, if that is plain."""
    names = [each.name for each in table.type]
    marked = [each.name for each in table.type if of_field(each).name]
    for choice in ([_geoparquet(table).get("primary_column")], marked, ["geometry"], names):
        if len(choice) == 1 and choice[0] in names:
            return names.index(choice[0])
    return None


def index_of(table: Any) -> Labels:
    """The columns of a Table that pandas saved its index in."""
    about = _object((table.schema.metadata or {}).get(b"pandas"), "pandas")
    match about.get("index_columns"):
        case [{"kind": "range", "start": start, "stop": stop, "step": step} as saved]:
            keys, name = range(start, stop, step), saved.get("name")
            # A table keeps the note when it loses rows.
            if len(keys) == len(table) and (name is not None or (start, step) != (0, 1)):
                return Labels(np.arange(start, stop, step), () if name is None else (name,))
        case [_, *_] as titles if all(title in table.column_names for title in titles):
            named = {each.get("field_name"): each.get("name") for each in about.get("columns", [])}
            names = tuple(named.get(title) for title in titles)
            columns = table.select(titles) if len(titles) > 1 else table[titles[0]]
            return Labels(as_keys(columns, "the index"), () if names == (None,) else names)
    return NO_LABELS
