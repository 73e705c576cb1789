"""Input that is ragged arrays already: Shapes, results, and `shapely.to_ragged_array`."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from trisweep._base.errors import warn
from trisweep._base.labels import Labels
from trisweep._base.offsets import no_rows
from trisweep._base.ragged import (
    LINE,
    NON_ZERO,
    POINT,
    POLYGON,
    UNORDERED,
    Ragged,
    Reading,
    from_arrays,
)
from trisweep._base.types import Indices
from trisweep._geometry.columns import Lines, MultiPolygons
from trisweep._geometry.readers.keys import as_keys
from trisweep._geometry.results import Polygons, reads_older_pickles

# By the values of shapely.GeometryType: its name, its kind, and which of the offsets of rings,
# shapes and rows it has. In place of each other one, every item is a run of its own.
LAYOUTS: dict[int, tuple[str, int, tuple[int, ...]]] = {
    0: ("Point", POINT, ()),
    1: ("LineString", LINE, (0,)),
    3: ("Polygon", POLYGON, (0, 1)),
    4: ("MultiPoint", POINT, (1,)),
    5: ("MultiLineString", LINE | UNORDERED, (0, 1)),
    6: ("MultiPolygon", POLYGON, (0, 1, 2)),
}
# By the form of Polygons. Others are plain polygons.
_KINDS = {
    "outlines": POLYGON | UNORDERED,
    "paths": UNORDERED | NON_ZERO,
    "wound": POLYGON | UNORDERED | NON_ZERO,
}


@reads_older_pickles
@dataclass(frozen=True, eq=False, slots=True)
class Shapes:
    """A batch as ragged arrays, in GeoArrow's layout. Each offset array has count + 1 entries.

    `ring_offsets` index the points; without them there is one ring. `shape_offsets` index the
    rings; without them there is one shape. `geometry_offsets` group shapes into multipolygons.
    from_table() gives each row's id in `keys`, and batch() lists what it `skipped`.
    """

    points: ArrayLike
    ring_offsets: ArrayLike | None = None
    shape_offsets: ArrayLike | None = None
    geometry_offsets: ArrayLike | None = None
    keys: NDArray[Any] | None = field(default=None, kw_only=True)
    skipped: Indices = field(default_factory=no_rows, kw_only=True)
    # What batch() learnt from the geometries that it read.
    _kinds: NDArray[np.uint8] | int = field(default=0, repr=False, kw_only=True)
    _missing: Indices = field(default_factory=no_rows, repr=False, kw_only=True)
    _labels: Labels = field(default_factory=Labels, repr=False, kw_only=True)


def to_shapes(given: Ragged) -> Shapes:
    """The public form, from which read() gives `given` back."""
    return Shapes(
        *given[:4],
        keys=given.labels.keys,
        skipped=given.skipped,
        _kinds=given.kinds,
        _missing=given.missing,
        _labels=given.labels,
    )


def from_layout(how: Reading, layout: int, points: Any, offsets: tuple[Any, ...]) -> Ragged:
    """Reads the arrays of one of the LAYOUTS, whose `offsets` are the innermost first."""
    if layout not in LAYOUTS:
        raise ValueError(f"ragged arrays must be of points, lines or polygons, not {layout!r}")
    name, kind, levels = LAYOUTS[layout]
    if len(offsets) != len(levels):
        raise ValueError(f"a ragged {name} has {len(levels)} offset arrays, not {len(offsets)}")
    given = dict(zip(levels, offsets, strict=True))
    rings = given[0] if 0 in given else np.arange(len(points) + 1, dtype=np.uint32)
    shapes = given[1] if 1 in given else np.arange(len(rings), dtype=np.uint32)
    column = from_arrays(how, points, rings, shapes, given.get(2), kind)
    if not levels and np.isnan(column.points[:, 0]).any():
        # GeoArrow and shapely write an empty point so.
        return column.keep_shapes(np.any(~np.isnan(column.points), axis=1))
    return column


def is_arrays(given: object) -> bool:
    """Whether `given` is for read()."""
    if isinstance(given, tuple):
        return len(given) == 3 and isinstance(given[0], int) and isinstance(given[2], tuple)
    return isinstance(given, (Shapes, Polygons, MultiPolygons, Lines))


def read(given: Any, how: Reading) -> Ragged:
    """Reads without a copy."""
    if isinstance(given, tuple):
        return from_layout(how, *given)
    if isinstance(given, Lines):
        each = np.arange(len(given.path_offsets), dtype=np.uint32)
        return from_arrays(
            how, given.points, given.path_offsets, each, kinds=LINE, labels=given._labels
        )
    arrays = given.points, given.ring_offsets, given.shape_offsets
    if isinstance(given, Polygons):
        kinds = _KINDS.get(given._form, POLYGON)
        return from_arrays(how, *arrays, kinds=kinds, labels=given._labels)
    labels = given._labels
    if given.keys is not labels.keys:
        labels = labels.with_keys(None if given.keys is None else as_keys(given.keys, "keys"))
    if isinstance(given, MultiPolygons):
        rows = from_arrays(
            how, *arrays, given.geometry_offsets, POLYGON, given.missing, labels=labels
        )
    else:
        notes = given._kinds, given._missing, given.skipped, labels
        rows = from_arrays(how, *arrays, given.geometry_offsets, *notes)
    if labels.keys is not None and len(labels.keys) != rows.row_count:
        warn(f"there are {rows.row_count} rows, but {len(labels.keys)} keys, which are left out")
        return rows._replace(labels=labels.only_crs())
    return rows
