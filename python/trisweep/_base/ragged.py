"""What every form of input is read into: rows of shapes of rings of points, in flat arrays."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from trisweep._base.arrays import are_ready_offsets, as_points, is_masked
from trisweep._base.errors import in_row
from trisweep._base.labels import NO_LABELS, Labels
from trisweep._base.offsets import (
    UINT32_MAX,
    check_offsets,
    join_offsets,
    join_points,
    offsets_of,
    parents,
    places_among,
    take,
)
from trisweep._base.types import Floats, Indices, Mask

# What the input says that a shape is, as bits. Bare coordinates have none.
POLYGON = 1
LINE = 2
POINT = 4
# Its first ring need not be the outer one.
UNORDERED = 8
# It is in a GeometryCollection, where only polygons have area.
MEMBER = 16
# It is a LinearRing: a polygon, except that to offset it is to widen its line.
RING = 32
# It is from curves, which are filled by the non-zero rule unless the caller names another.
NON_ZERO = 64
# It is one of a list of rings that was read as rows, and that fill() would read as one shape.
LISTED = 128

NO_ROWS: Indices = np.empty(0, np.uint32)


class Reading(NamedTuple):
    """How to read.

    Attributes:
        width: the coordinates in a point.
        drop_z: whether to leave out further ones.
        skip: whether a bad row is left empty, and does not raise.
        noun: what an error calls a row.
        paths: whether rings are read as paths, for which a single point is something.
    """

    width: int = 2
    drop_z: bool = False
    skip: bool = False
    noun: str = "shape"
    paths: bool = False


@cache
def reading(
    drop_z: bool, on_error: str = "raise", noun: str = "shape", width: int = 2, paths: bool = False
) -> Reading:
    """How to read, from the keywords of a call."""
    if on_error not in ("raise", "skip"):
        raise ValueError(f"on_error must be one of 'raise', 'skip', not {on_error!r}")
    return Reading(width, bool(drop_z), on_error == "skip", noun, paths)


class Ragged(NamedTuple):
    """Rows whose arrays C can read. The library checks the values of ring and shape offsets.

    Attributes:
        geometry_offsets: where each row's shapes start. None if each shape is a row.
        kinds: the bits above, for each shape or for all.
        missing: the rows that hold no geometry, not even an empty one.
        skipped: the rows that were bad, and are now empty.
        lone: whether the input was one geometry, and not a column that happens to have one row.
        labels: the keys and the CRS, for the result.
    """

    points: Floats
    ring_offsets: Indices
    shape_offsets: Indices
    geometry_offsets: Indices | None = None
    kinds: NDArray[np.uint8] | int = 0
    missing: Indices = NO_ROWS
    skipped: Indices = NO_ROWS
    lone: bool = False
    labels: Labels = NO_LABELS

    @property
    def shape_count(self) -> int:
        return len(self.shape_offsets) - 1

    @property
    def row_count(self) -> int:
        rows = self.geometry_offsets
        return self.shape_count if rows is None else len(rows) - 1

    def geometries(self) -> Indices:
        """Where each row's shapes start, then their count."""
        if self.geometry_offsets is None:
            return np.arange(len(self.shape_offsets), dtype=np.uint32)
        return self.geometry_offsets

    def row_rings(self) -> Indices:
        """Where each row's rings start, then their count."""
        return self.shape_offsets[self.geometries()]

    def rows_of(self, shapes: ArrayLike) -> Indices:
        """The rows that hold some shapes, sorted and distinct."""
        return np.asarray(np.unique(parents(self.geometries())[np.asarray(shapes)]), np.uint32)

    def has(self, bits: int) -> bool:
        """Whether any shape may have one of `bits`."""
        kinds = self.kinds
        return (
            bits & kinds != 0
            if isinstance(kinds, int)
            else bool(bits & np.bitwise_or.reduce(kinds))
        )

    def shape_kinds(self) -> NDArray[np.uint8]:
        """The bits of each shape."""
        return np.full(self.shape_count, self.kinds, np.uint8)

    def where(self, bits: int) -> Mask:
        """Which shapes have one of `bits`."""
        return (self.shape_kinds() & bits).astype(bool)

    def check(self) -> None:
        """For offsets that are used here, before they meet the library's check."""
        check_offsets(self.ring_offsets, "ring_offsets", len(self.points))
        check_offsets(self.shape_offsets, "shape_offsets", len(self.ring_offsets) - 1)

    def keep_rings(self, kept: Mask) -> "Ragged":
        """The same rows and shapes, with only some of the rings."""
        sizes = np.diff(self.ring_offsets)
        return self._replace(
            points=self.points.compress(np.repeat(kept, sizes), axis=0),
            ring_offsets=offsets_of(sizes[kept]),
            shape_offsets=offsets_of(kept)[self.shape_offsets],
        )

    def keep_shapes(self, kept: Mask) -> "Ragged":
        """The same rows and shapes, of which only some keep their rings."""
        if kept.all():
            return self
        self.check()
        return self.keep_rings(np.repeat(kept, np.diff(self.shape_offsets)))

    def skip(self, rows: NDArray[np.integer[Any]]) -> "Ragged":
        """Empties some rows, and lists them as skipped."""
        kept = np.ones(self.row_count, bool)
        kept[rows] = False
        emptied = self.keep_shapes(np.repeat(kept, np.diff(self.geometries())))
        return emptied._replace(skipped=np.union1d(self.skipped, rows).astype(np.uint32))

    def refuse(
        self, rows: NDArray[np.integer[Any]], how: Reading, why: Callable[[int], str]
    ) -> "Ragged":
        """Skips some bad rows, or raises for the first. `why(row)` follows its name."""
        if len(rows) and not how.skip:
            row = int(rows[0])
            raise in_row(ValueError(f"{how.noun} {row} {why(row)}"), row)
        return self.skip(rows) if len(rows) else self

    def take(self, rows: NDArray[np.integer[Any]]) -> "Ragged":
        """Some rows, in any order."""
        self.check()
        shapes, geometry_offsets = take(self.geometries(), rows)
        rings, shape_offsets = take(self.shape_offsets, shapes)
        points, ring_offsets = take(self.ring_offsets, rings)
        missing, skipped = places_among(rows, self.missing), places_among(rows, self.skipped)
        labels = self.labels.take(rows)
        arrays = self.points.take(points, axis=0), ring_offsets, shape_offsets, geometry_offsets
        return Ragged(*arrays, self.shape_kinds()[shapes], missing, skipped, False, labels)

    def shape_labels(self) -> Labels:
        """For a result that has a shape for each shape."""
        rows = self.geometry_offsets
        are_rows = rows is None or self.labels is NO_LABELS or np.all(np.diff(rows) == 1)
        return self.labels if are_rows else self.labels.only_crs()

    def regroup(self, offsets: Indices) -> "Ragged":
        """Makes one row of each run of rows. Nothing is missing or skipped in the result."""
        labels = self.labels.only_crs()
        return Ragged(*self[:3], self.geometries()[offsets], self.kinds, labels=labels)


def concatenate(parts: Sequence[Ragged]) -> Ragged:
    """The rows of one or more columns, one after the other."""
    bases = offsets_of([part.row_count for part in parts])
    return Ragged(
        join_points([part.points for part in parts]),
        join_offsets([part.ring_offsets for part in parts]),
        join_offsets([part.shape_offsets for part in parts]),
        join_offsets([part.geometries() for part in parts]),
        np.concatenate([part.shape_kinds() for part in parts]),
        np.concatenate([part.missing + base for part, base in zip(parts, bases, strict=False)]),
        np.concatenate([part.skipped + base for part, base in zip(parts, bases, strict=False)]),
    )


def in_one_type(*arrays: Floats) -> list[Floats]:
    """The arrays as float32 if all that hold values are, or else as float64."""
    sizes = [array.itemsize for array in arrays if array.size] or [arrays[0].itemsize]
    dtype = np.float32 if max(sizes) == 4 else np.float64
    return [array.astype(dtype, copy=False) for array in arrays]


def with_points(given: Ragged, points: Floats) -> tuple[Ragged, Floats]:
    """As in_one_type(), for rows and some other points."""
    if given.points.dtype == points.dtype:
        return given, points
    own, points = in_one_type(given.points, points)
    return given._replace(points=own), points


def _as_offsets(values: ArrayLike | None, name: str, count: int) -> Indices:
    """Offsets into `count` items. None makes one run of them all."""
    if are_ready_offsets(values):
        return values
    if is_masked(values):
        raise ValueError(f"{name} has masked values")
    array = np.array([0, count]) if values is None else np.asarray(values)
    if array.ndim != 1 or array.size == 0:
        raise ValueError(f"{name} must have shape (count + 1,), not {array.shape}")
    if array.dtype.kind not in "iu":
        raise TypeError(f"{name} must hold integers, not {array.dtype}")
    if array.dtype != np.uint32 and (array.min() < 0 or array.max() > UINT32_MAX):
        at = np.argmax((array < 0) | (array > UINT32_MAX))
        raise ValueError(f"{name}[{at}] is {array[at]}, but must be from 0 to {count}")
    return np.require(array, np.uint32, ["C", "A"])


def from_arrays(
    how: Reading,
    points: ArrayLike,
    ring_offsets: ArrayLike | None,
    shape_offsets: ArrayLike | None,
    geometry_offsets: ArrayLike | None = None,
    kinds: NDArray[np.uint8] | int = 0,
    missing: Indices = NO_ROWS,
    skipped: Indices = NO_ROWS,
    labels: Labels = NO_LABELS,
) -> Ragged:
    """Checks the arrays of Shapes, and copies only those that C cannot read."""
    xy = as_points(points, how.width, "points", how.drop_z)
    rings = _as_offsets(ring_offsets, "ring_offsets", len(xy))
    shapes = _as_offsets(shape_offsets, "shape_offsets", len(rings) - 1)
    rows = None
    if geometry_offsets is not None:
        rows = _as_offsets(geometry_offsets, "geometry_offsets", len(shapes) - 1)
        check_offsets(rows, "geometry_offsets", len(shapes) - 1)
    lone = shape_offsets is None and rows is None
    return Ragged(xy, rings, shapes, rows, kinds, missing, skipped, lone, labels)
