"""How input falls into rows.

A job reads with read(), read_batch() or read_rows(). It then takes what it can use, with as_areas()
or as_paths().
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from trisweep._base.arrays import one_run
from trisweep._base.ragged import LINE, LISTED, MEMBER, POINT, Ragged, Reading, reading
from trisweep._base.types import OnError
from trisweep._ffi.settings import ON_ERROR
from trisweep._geometry.readers import geojson, nested
from trisweep._geometry.readers.arrays import Shapes, to_shapes
from trisweep._geometry.readers.geojson import GeoInterface
from trisweep._geometry.results import Polygons


class ArrowArray(Protocol):
    """An array of any Arrow library."""

    def __arrow_c_array__(self, requested_schema: Any = None) -> Any: ...


class ArrowStream(Protocol):
    """A chunked array or a table of any Arrow library."""

    def __arrow_c_stream__(self, requested_schema: Any = None) -> Any: ...


ShapesLike: TypeAlias = (
    ArrayLike | Sequence[Any] | Shapes | GeoInterface | Mapping[str, Any] | ArrowArray | ArrowStream
)

_NESTED = (list, np.ndarray)


def _read_typed(given: Any, how: Reading) -> Ragged | None:
    """Reads `given` unless only its nesting can say what it is."""
    if (column := nested.read_column(given, how)) is not None:
        return column
    return nested.read_geometry(given, how) if geojson.is_geojson(given) else None


def _levels(given: Any, how: Reading) -> int:
    levels = nested.depth(given, how)
    if levels == 0:
        name = type(given).__name__
        raise TypeError(f"{how.noun}s must be coordinates or geometries, not {name}: {given!r:.60}")
    if abs(levels) == 1 and nested.holds_rows(given):
        return nested.MULTIPOLYGON
    return levels if levels > 0 else 1 - levels


def read(given: Any, how: Reading) -> Ragged:
    """Reads a ring, a list of rings as one shape, or a batch."""
    if type(given) is np.ndarray and given.ndim == nested.RING and given.dtype.kind != "O":
        return nested.read_ring(given, how)
    if not isinstance(given, _NESTED) and (typed := _read_typed(given, how)):
        return typed
    levels = _levels(given, how)
    if levels <= nested.RING:
        return nested.read_ring(given, how)
    if levels == nested.POLYGON:
        return nested.read_rings(given, how)
    return nested.read_items(given, how)


def read_batch(given: Any, how: Reading) -> Ragged:
    """Reads each item of `given` as one row, whatever its nesting."""
    if not isinstance(given, _NESTED) and (typed := _read_typed(given, how)):
        return typed
    if isinstance(given, str) or not isinstance(given, Iterable):
        raise TypeError(f"expected a sequence of {how.noun}s, not {type(given).__name__}")
    return nested.read_items(given, how)


def read_rows(given: Any, how: Reading) -> Ragged:
    """As read_batch(), but a lone ring is one row, and so is the multipolygon of a Boolean."""
    if not isinstance(given, _NESTED) and (typed := _read_typed(given, how)):
        if isinstance(given, Polygons) and given._form == "valid":
            return typed._replace(geometry_offsets=one_run(typed.shape_count), lone=True)
        return typed
    items = list(given) if isinstance(given, Iterator) else given
    is_empty_list = isinstance(items, (list, tuple)) and not items
    levels = nested.MULTIPOLYGON if is_empty_list else _levels(items, how)
    if levels <= nested.RING:
        return nested.read_ring(items, how)
    rows = nested.read_items(items, how)
    # A pandas column of rings is plainly rows.
    is_listed = levels == nested.POLYGON and rows.labels.index is None
    return rows._replace(kinds=LISTED) if is_listed and not rows.has(0xFF) else rows


def as_paths(given: Ragged, how: Reading) -> Ragged:
    """Leaves out the points of collections, and refuses other points."""
    if not given.has(POINT):
        return given
    points = given.where(POINT)
    rows = given.rows_of(points & ~given.where(MEMBER))
    why = (
        "must be of lines or polygons, not a 'Point' or 'MultiPoint'; on_error=\"skip\" leaves such "
        "rows out, in this job or in a repair_each() before it"
    )
    return given.refuse(rows, how, lambda _: why).keep_shapes(~points)


def as_areas(given: Ragged, how: Reading) -> Ragged:
    """As as_paths(), and leaves out the lines of collections too. Other lines count as rings."""
    if not given.has(POINT | MEMBER):
        return given
    return as_paths(given, how).keep_shapes(~(given.where(LINE) & given.where(MEMBER)))


def read_areas(given: Any, how: Reading) -> Ragged:
    """as_areas() of read()."""
    rows = read(given, how)
    return rows if type(rows.kinds) is int and not rows.kinds else as_areas(rows, how)


def batch(
    shapes: Iterable[ShapesLike],
    *,
    dimensions: int = 2,
    drop_z: bool = False,
    on_error: OnError = ON_ERROR,
) -> Shapes:
    """Joins `shapes` into a batch in which each is a shape of its own.

    A plain list of (N, 2) arrays is one shape with holes, so a list of separate outlines needs this.
    An item may also be a list of rings or a geometry. Use `dimensions=3` for fill_3d(). The other
    arguments are those of fill().
    """
    if dimensions not in (2, 3):
        raise ValueError(f"dimensions must be 2 or 3, not {dimensions!r}")
    return to_shapes(read_batch(shapes, reading(drop_z, on_error, width=dimensions)))
