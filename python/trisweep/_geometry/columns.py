"""The results of the jobs on rows."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from trisweep._base.offsets import (
    join_indices,
    join_offsets,
    join_points,
    no_rows,
    offsets_of,
    span,
)
from trisweep._base.ragged import Reading, from_arrays
from trisweep._base.types import Floats, Indices
from trisweep._ffi import library
from trisweep._ffi.library import PLAIN
from trisweep._geometry import exports
from trisweep._geometry.results import Polygons, reads_older_pickles

_Layout = tuple[str, Floats, list[Indices], Indices]


class _Column:
    """The exports of a result that has a geometry for each row."""

    __slots__ = ()

    def _layout(self) -> _Layout:
        """The type of the geometries, their points and offsets, and the missing rows."""
        raise NotImplementedError

    def to_shapely(self) -> Any:
        """An array with a shapely geometry for each row, or None where the input had none."""
        return exports.to_shapely(*self._layout())

    def to_geojson(self) -> dict[str, Any]:
        """A FeatureCollection of RFC 7946 with a feature for each row, for `json.dumps`."""
        return exports.to_geojson(*self._layout())

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return self.to_geojson()

    def __arrow_c_array__(self, requested_schema: object = None) -> tuple[object, object]:
        return exports.to_arrow(*self._layout())


@reads_older_pickles
@dataclass(frozen=True, eq=False, slots=True)
class MultiPolygons(_Column):
    """A valid multipolygon for each row, and the input of any call. It unpacks into four arrays.

    Attributes:
        points: (N, 2).
        ring_offsets: where each ring's points start, then their count.
        shape_offsets: where each polygon's rings start, then their count.
        geometry_offsets: where each row's polygons start, then their count.
        skipped: the rows of the input that on_error="skip" left out.
        missing: the rows that are empty because the input had no geometry there.
        keys: after dissolve(), the key of each row.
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

    def __iter__(self) -> Iterator[NDArray[Any]]:
        return iter((self.points, self.ring_offsets, self.shape_offsets, self.geometry_offsets))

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
        shapes, _ = span(self.geometry_offsets, index)
        shape_offsets = self.shape_offsets[shapes.start : shapes.stop + 1]
        ring_offsets = self.ring_offsets[shape_offsets[0] : shape_offsets[-1] + 1]
        points = self.points[ring_offsets[0] : ring_offsets[-1]]
        offsets = ring_offsets - ring_offsets[0], shape_offsets - shape_offsets[0]
        return Polygons(points, *offsets, _form="valid")

    @staticmethod
    def concatenate(columns: Iterable["MultiPolygons"]) -> "MultiPolygons":
        """The rows of all `columns`. To finish a dissolve in parts, dissolve that by its `keys`."""
        parts = list(columns)
        rows = [part.row_count for part in parts]
        inputs = [
            part.row_count if part._input_rows is None else part._input_rows for part in parts
        ]
        keys = [part.keys for part in parts if part.keys is not None]
        if keys and len(keys) < len(parts):
            raise ValueError("cannot concatenate rows that have keys with rows that have none")
        return MultiPolygons(
            join_points([part.points for part in parts]),
            join_offsets([part.ring_offsets for part in parts]),
            join_offsets([part.shape_offsets for part in parts]),
            join_offsets([part.geometry_offsets for part in parts]),
            join_indices([part.skipped for part in parts], inputs, no_rows()),
            join_indices([part.missing for part in parts], rows, no_rows()),
            _join_keys(keys) if keys else None,
            sum(inputs) if keys else None,
        )

    def _layout(self) -> _Layout:
        points, *offsets = self
        return "MultiPolygon", points, offsets, self.missing


def _join_keys(parts: list[NDArray[Any]]) -> NDArray[Any]:
    parts = [part for part in parts if len(part)] or parts
    # NumPy would round integers to join them to floats, or make text of them.
    alike = len({part.dtype.kind for part in parts}) == 1
    return np.concatenate(parts if alike else [part.astype(object) for part in parts])


@reads_older_pickles
@dataclass(frozen=True, eq=False, slots=True)
class Lines(_Column):
    """Pieces of paths, each a row as the input of any call. It unpacks into its first three arrays.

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

    def __iter__(self) -> Iterator[NDArray[Any]]:
        return iter((self.points, self.path_offsets, self.sources))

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
        )

    def _layout(self) -> _Layout:
        points, offsets, sizes = self.points, self.path_offsets, np.diff(self.path_offsets)
        if np.any(sizes == 1):
            # A LineString has at least two points.
            points = points.repeat(np.repeat(1 + (sizes == 1), sizes), axis=0)
            offsets = offsets_of(sizes + (sizes == 1))
        return "LineString", points, [offsets], no_rows()


class Containment(np.ndarray[Any, np.dtype[np.uint32]]):
    """The pairs of find_containing() under on_error="skip", with the rows that it `skipped`."""

    skipped: Indices

    def __array_finalize__(self, source: Any) -> None:
        self.skipped = getattr(source, "skipped", no_rows())

    def __reduce_ex__(self, protocol: Any) -> Any:
        return np.ndarray.view, (np.asarray(self), Containment), self.skipped

    def __setstate__(self, skipped: Any) -> None:
        self.skipped = skipped
