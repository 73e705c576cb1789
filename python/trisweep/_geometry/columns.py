"""The results of the jobs on rows."""

import operator
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, TypeAlias, overload

import numpy as np
from numpy.typing import NDArray

from trisweep._base.crs import public_crs
from trisweep._base.labels import Labels, join_labels
from trisweep._base.offsets import (
    join_indices,
    join_offsets,
    join_points,
    no_rows,
    offsets_of,
    places_among,
    take_nested,
)
from trisweep._base.ragged import Reading, from_arrays
from trisweep._base.types import Floats, Indices
from trisweep._ffi import library
from trisweep._ffi.library import PLAIN
from trisweep._geometry import exports
from trisweep._geometry.exports import Column
from trisweep._geometry.results import Polygons, reads_older_pickles

# A slice, a mask, or positions.
Selection: TypeAlias = slice | list[Any] | NDArray[Any]


def _positions(chosen: Any, count: int) -> int | range | NDArray[np.intp]:
    """What an index means, as it would to an array of `count` rows."""
    if isinstance(chosen, slice):
        return range(count)[chosen]
    if isinstance(chosen, (int, np.integer)) and not isinstance(chosen, bool):
        if not -count <= chosen < count:
            raise IndexError(f"there is no row {chosen} among {count}")
        return int(chosen) % count
    array = np.asarray(chosen)
    if (
        isinstance(chosen, tuple)
        or array.ndim != 1
        or (array.size and array.dtype.kind not in "biu")
    ):
        raise TypeError(
            f"rows are chosen by a position, a slice, a mask or positions, not by {chosen!r:.60}"
        )
    return np.asarray(np.arange(count)[array if array.size else np.empty(0, np.intp)])


class _Column:
    """What the results share that have a geometry for each row."""

    __slots__ = ()
    _labels: Labels

    def _column(self) -> Column:
        raise NotImplementedError

    def __bool__(self) -> bool:
        """A result is true even if it has no rows."""
        return True

    @property
    def crs(self) -> Any:
        """The input's reference system, or None. It is pyproj's CRS if that is installed."""
        return public_crs(self._labels.crs)

    def to_shapely(self) -> Any:
        """An array with a shapely geometry for each row, or None where the input had none."""
        return exports.to_shapely(self._column())

    def to_geopandas(self) -> Any:
        """A GeoSeries with the input's index or keys, and its CRS."""
        return exports.to_geopandas(self._column())

    def to_geojson(self) -> dict[str, Any]:
        """A FeatureCollection of RFC 7946, for `json.dumps`. Its ids are the keys or positions."""
        return exports.to_geojson(self._column())

    def to_json(self) -> str:
        """to_geojson() as text. With pyarrow this is several times faster than `json.dumps` of it."""
        return exports.to_json(self._column())

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return self.to_geojson()

    def __arrow_c_array__(self, requested_schema: object = None) -> tuple[object, object]:
        return exports.to_arrow_array(self._column())

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        return exports.to_arrow_stream(self._column())


@reads_older_pickles
@dataclass(frozen=True, eq=False, slots=True)
class MultiPolygons(_Column):
    """A valid multipolygon for each row, and the input of any call. It unpacks into four arrays.

    `len()` counts the rows. `rows[i]` is select(i), and a slice, a mask or positions give those rows.

    Attributes:
        points: (N, 2).
        ring_offsets: where each ring's points start, then their count.
        shape_offsets: where each polygon's rings start, then their count.
        geometry_offsets: where each row's polygons start, then their count.
        skipped: the rows of the input that on_error="skip" left out.
        missing: the rows that are empty because the input had no geometry there.
        keys: the input's index or keys, or those of dissolve(). None if they are 0, 1, 2 and on
            only by position.
    """

    points: Floats
    ring_offsets: Indices
    shape_offsets: Indices
    geometry_offsets: Indices
    skipped: Indices = field(default_factory=no_rows)
    missing: Indices = field(default_factory=no_rows)
    keys: NDArray[Any] | None = None
    # The rows that `skipped` counts, where they are not these.
    _input_rows: int | None = field(default=None, repr=False)
    _labels: Labels = field(default_factory=Labels, repr=False)

    def __iter__(self) -> Iterator[NDArray[Any]]:
        return iter((self.points, self.ring_offsets, self.shape_offsets, self.geometry_offsets))

    def __len__(self) -> int:
        return self.row_count

    @overload
    def __getitem__(self, chosen: int) -> Polygons: ...
    @overload
    def __getitem__(self, chosen: Selection) -> "MultiPolygons": ...
    def __getitem__(self, chosen: int | Selection) -> "Polygons | MultiPolygons":
        picked = _positions(chosen, self.row_count)
        points, offsets = self._take(
            range(picked, picked + 1) if isinstance(picked, int) else picked
        )
        if isinstance(picked, int):
            return Polygons(
                points, offsets[0], offsets[1], no_rows(), "valid", self._labels.only_crs()
            )
        rows = (
            np.arange(picked.start, picked.stop, picked.step)
            if isinstance(picked, range)
            else picked
        )
        labels, missing = self._column().labels.take(rows), places_among(rows, self.missing)
        # What dissolve() skipped is in none of its rows.
        is_aligned = self._input_rows is None
        skipped = places_among(rows, self.skipped) if is_aligned else no_rows()
        arrays = points, offsets[0], offsets[1], offsets[2]
        return MultiPolygons(
            *arrays, skipped, missing, labels.keys, None if is_aligned else 0, labels
        )

    def _take(self, rows: range | NDArray[np.intp]) -> tuple[Floats, list[Indices]]:
        points, *offsets = self
        return take_nested(points, offsets, rows)

    @property
    def row_count(self) -> int:
        """The number of rows."""
        return len(self.geometry_offsets) - 1

    def areas(self) -> NDArray[np.float64]:
        """The area of each row."""
        points, rings, shapes, rows = self
        given = from_arrays(Reading(), points, rings, shapes, rows)
        areas = np.empty(given.row_count)
        library.areas(PLAIN, given, areas)
        return areas

    def select(self, index: int) -> Polygons:
        """The polygons of one row, with a view of their points."""
        return self[operator.index(index)]

    @staticmethod
    def concatenate(columns: Iterable["MultiPolygons"]) -> "MultiPolygons":
        """The rows of all `columns`. To finish a dissolve in parts, dissolve that by its `keys`."""
        parts = list(columns)
        rows = [part.row_count for part in parts]
        inputs = [
            part.row_count if part._input_rows is None else part._input_rows for part in parts
        ]
        is_dissolved = any(part._input_rows is not None for part in parts)
        if is_dissolved and any(part.keys is None for part in parts):
            raise ValueError("cannot concatenate rows that have keys with rows that have none")
        labels = join_labels([part._column().labels for part in parts], rows)
        return MultiPolygons(
            join_points([part.points for part in parts]),
            join_offsets([part.ring_offsets for part in parts]),
            join_offsets([part.shape_offsets for part in parts]),
            join_offsets([part.geometry_offsets for part in parts]),
            join_indices([part.skipped for part in parts], inputs, no_rows()),
            join_indices([part.missing for part in parts], rows, no_rows()),
            labels.keys,
            sum(inputs) if is_dissolved else None,
            labels,
        )

    def _column(self) -> Column:
        points, *offsets = self
        labels = self._labels.with_keys(self.keys)
        return Column("MultiPolygon", points, offsets, self.missing, labels)


@reads_older_pickles
@dataclass(frozen=True, eq=False, slots=True)
class Lines(_Column):
    """Pieces of paths, each a row as the input of any call. It unpacks into its first three arrays.

    `len()` counts the pieces. `lines[i]` is the points of one, and a slice, a mask or positions give
    those pieces.

    Attributes:
        points: (N, 2).
        path_offsets: where each piece's points start, then their count.
        sources: the row of the input that each piece is from, or its path in a lone geometry.
        skipped: the sources that on_error="skip" left out.
        source_count: how many sources the input had.
    """

    points: Floats
    path_offsets: Indices
    sources: Indices
    skipped: Indices
    source_count: int
    _labels: Labels = field(default_factory=Labels, repr=False)

    def __iter__(self) -> Iterator[NDArray[Any]]:
        return iter((self.points, self.path_offsets, self.sources))

    def __len__(self) -> int:
        return len(self.sources)

    @overload
    def __getitem__(self, chosen: int) -> Floats: ...
    @overload
    def __getitem__(self, chosen: Selection) -> "Lines": ...
    def __getitem__(self, chosen: int | Selection) -> "Floats | Lines":
        picked = _positions(chosen, len(self))
        if isinstance(picked, int):
            return self.points[self.path_offsets[picked] : self.path_offsets[picked + 1]]
        points, (offsets,) = take_nested(self.points, [self.path_offsets], picked)
        rows = np.asarray(picked, np.intp)
        notes = self.skipped, self.source_count, self._labels.take(rows)
        return Lines(points, offsets, self.sources[rows], *notes)

    @property
    def keys(self) -> NDArray[Any] | None:
        """For each piece, its source's key or entry in the index, if the input had those."""
        return self._labels.keys

    def paths(self) -> list[Floats]:
        """The pieces, as views of the points."""
        return np.split(self.points, self.path_offsets[1:])[:-1]

    @staticmethod
    def concatenate(results: Iterable["Lines"]) -> "Lines":
        """What one call would give for the input of all `results`."""
        parts = list(results)
        counts = [part.source_count for part in parts]
        return Lines(
            join_points([part.points for part in parts]),
            join_offsets([part.path_offsets for part in parts]),
            join_indices([part.sources for part in parts], counts, no_rows()),
            join_indices([part.skipped for part in parts], counts, no_rows()),
            sum(counts),
            join_labels([part._labels for part in parts], [*map(len, parts)]),
        )

    def _column(self) -> Column:
        points, offsets, sizes = self.points, self.path_offsets, np.diff(self.path_offsets)
        if np.any(sizes == 1):
            # A LineString has at least two points.
            points = points.repeat(np.repeat(1 + (sizes == 1), sizes), axis=0)
            offsets = offsets_of(sizes + (sizes == 1))
        return Column("LineString", points, [offsets], no_rows(), self._labels)


class Containment(np.ndarray[Any, np.dtype[np.uint32]]):
    """The pairs of find_containing() under on_error="skip", with the rows that it `skipped`."""

    skipped: Indices

    def __array_finalize__(self, source: Any) -> None:
        self.skipped = getattr(source, "skipped", no_rows())

    def __reduce_ex__(self, protocol: Any) -> Any:
        return np.ndarray.view, (np.asarray(self), Containment), self.skipped

    def __setstate__(self, skipped: Any) -> None:
        self.skipped = skipped
