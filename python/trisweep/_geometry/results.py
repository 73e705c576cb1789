"""The result types. Each unpacks into its main arrays, and pickles."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import MISSING, dataclass, field, fields
from itertools import pairwise
from typing import Any, Literal, NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from trisweep._base.crs import public_crs
from trisweep._base.errors import need
from trisweep._base.labels import Labels
from trisweep._base.offsets import (
    join_indices,
    join_offsets,
    join_points,
    no_rows,
    offsets_of,
    parents,
    span,
)
from trisweep._base.ragged import Ragged, Reading, from_arrays
from trisweep._base.types import Details, Floats, Indices, MeshLabels
from trisweep._ffi import library
from trisweep._ffi.library import PLAIN
from trisweep._geometry import exports
from trisweep._geometry.details import (
    Origins,
    as_indices,
    compact_details,
    input_spans,
    interpolate,
    join_details,
    join_labels,
    no_details,
    select_details,
    select_labels,
)
from trisweep._geometry.picture import svg

Class = TypeVar("Class", bound=type[Any])


def reads_older_pickles(cls: Class) -> Class:
    """A pickle lists a dataclass's fields in order. Those added since it was made get defaults."""

    def set_state(self: object, state: Sequence[object]) -> None:
        for at, each in enumerate(fields(cls)):
            default = each.default if each.default_factory is MISSING else each.default_factory()
            object.__setattr__(self, each.name, state[at] if at < len(state) else default)

    cls.__setstate__ = set_state
    return cls


def _join_triangles(parts: Sequence[Indices], points: Sequence[Floats]) -> Indices:
    return join_indices(parts, [len(part) for part in points], np.empty((0, 3), np.uint32))


def _join_skipped(parts: Sequence["Mesh"] | Sequence["Stroke"]) -> Indices:
    counts = [part.shape_count for part in parts]
    return join_indices([part.skipped for part in parts], counts, no_rows())


def _select_skipped(whole: "Mesh | Stroke", index: int) -> Indices:
    return np.zeros(int(range(whole.shape_count)[index] in whole.skipped), np.uint32)


@reads_older_pickles
@dataclass(frozen=True, eq=False, slots=True)
class Mesh:
    """The triangles of any number of shapes. It unpacks as `points, triangles`.

    Attributes:
        points: (N, 2), or (N, 3) in space. Each shape has its input points, then any new ones.
        triangles: (M, 3) indices into all the points, counter-clockwise with y up.
        point_offsets: where each shape's points start, then their count.
        triangle_offsets: where each shape's triangles start, then their count.
        skipped: the rows that on_error="skip" left empty.
    """

    points: Floats
    triangles: Indices
    point_offsets: Indices
    triangle_offsets: Indices
    skipped: Indices = field(default_factory=no_rows)
    _details: Details | None = field(default=None, repr=False)
    _mesh_labels: MeshLabels | None = field(default=None, repr=False)
    # Once compact() has dropped input points, the origins no longer show each shape's span of them.
    _input_spans: Indices | None = field(default=None, repr=False)

    def __iter__(self) -> Iterator[NDArray[Any]]:
        return iter((self.points, self.triangles))

    @property
    def shape_count(self) -> int:
        """The number of shapes."""
        return len(self.point_offsets) - 1

    @property
    def segment_edges(self) -> Indices:
        """(K, 2). The edges that lie on the segments of triangulate(), the lesser index first."""
        return (self._details or no_details())[0]

    @property
    def segment_sources(self) -> Indices:
        """(K,). For each of `segment_edges`, the first input segment or row of lines along it.

        After those comes the edge from each point of the region, for the borders that were kept.
        """
        return self._mesh_labels[0] if self._mesh_labels else no_rows()

    @property
    def triangle_rows(self) -> Indices:
        """(M,). The first row of the region that holds each triangle. It needs `keep_borders`."""
        return self._mesh_labels[1] if self._mesh_labels else no_rows()

    @property
    def missed_count(self) -> int:
        """How many triangles miss `min_angle` or `max_area`, in the calls that made the mesh."""
        return (self._details or no_details())[1]

    @property
    def origins(self) -> Origins | None:
        """Each point as weights of input points, if the mesh was made with `origins=True`."""
        arrays = (self._details or no_details())[2]
        return None if arrays is None else Origins(*arrays)

    def interpolate(self, values: ArrayLike) -> Floats:
        """A value for each point, such as a colour or a height, from one for each input point.

        `values` is (N,) or (N, ...). The result is float32 if they are, and otherwise float64. Edges
        that cross have an equal say, and a linear function comes back but for rounding.
        """
        return interpolate(self.origins, values)

    def neighbors(self) -> NDArray[np.int32]:
        """(M, 3). The triangle opposite each corner of each triangle, or -1."""
        triangles = as_indices(self.triangles, "triangle", 3)
        return library.neighbors(PLAIN, triangles, len(self.points))

    def boundary(self) -> Indices:
        """(K, 2). The edges that are in one triangle only, with the mesh on their left."""
        triangles = as_indices(self.triangles, "triangle", 3)
        return library.boundary(PLAIN, triangles, len(self.points))

    def _spans(self, origins: Origins) -> Indices:
        known = self._input_spans
        return input_spans(origins, self.point_offsets) if known is None else known

    def compact(self) -> "Mesh":
        """The mesh without the points that no triangle uses, such as the closing point of a ring.

        The others keep their order, and all details follow. interpolate() takes the same values.
        """
        is_used = np.zeros(len(self.points), bool)
        is_used[self.triangles] = True
        places, origins = offsets_of(is_used), self.origins
        return Mesh(
            self.points[is_used],
            places[self.triangles],
            places[self.point_offsets],
            self.triangle_offsets,
            self.skipped,
            compact_details(self._details, is_used, places),
            self._mesh_labels,
            None if origins is None else self._spans(origins),
        )

    def select(self, index: int) -> "Mesh":
        """The mesh of one shape, with triangles that index its own points."""
        points, point_offsets = span(self.point_offsets, index)
        triangles, triangle_offsets = span(self.triangle_offsets, index)
        skipped = _select_skipped(self, index)
        local = self.triangles[triangles] - np.uint32(points.start)
        inputs = None if self._input_spans is None else self._input_spans[index]
        return Mesh(
            self.points[points],
            local,
            point_offsets,
            triangle_offsets,
            skipped,
            select_details(self._details, points, inputs),
            select_labels(self._mesh_labels, self.segment_edges, points, triangles),
            None if inputs is None else (inputs - inputs[0])[None],
        )

    @staticmethod
    def concatenate(meshes: Iterable["Mesh"]) -> "Mesh":
        """The mesh that one call would give for the shapes of all `meshes`."""
        parts = list(meshes)
        points, labels, spans = [part.points for part in parts], None, None
        if any(part._mesh_labels for part in parts):
            edge_counts = [len(part.segment_edges) for part in parts]
            triangle_counts = [len(part.triangles) for part in parts]
            labels = (
                join_labels([part.segment_sources for part in parts], edge_counts),
                join_labels([part.triangle_rows for part in parts], triangle_counts),
            )
        if any(part._input_spans is not None for part in parts):
            traced = [(part, own) for part in parts if (own := part.origins)]
            counts, first = [own.input_count for _, own in traced], np.empty((0, 2), np.uint32)
            if len(traced) == len(parts):
                spans = join_indices([part._spans(own) for part, own in traced], counts, first)
        return Mesh(
            join_points(points),
            _join_triangles([part.triangles for part in parts], points),
            join_offsets([part.point_offsets for part in parts]),
            join_offsets([part.triangle_offsets for part in parts]),
            _join_skipped(parts),
            join_details([part._details for part in parts], [*map(len, points)]),
            labels,
            spans,
        )

    def _repr_svg_(self) -> str:
        return svg(self.points, self.triangles)


@reads_older_pickles
@dataclass(frozen=True, eq=False, slots=True)
class Stroke:
    """The strokes of any number of shapes. It unpacks as `centers, offsets, triangles`.

    Attributes:
        centers: (N, 2). For each vertex, the point of the path that it belongs to.
        offsets: (N, 2). For each vertex, where it lies from its center at width 1.
        triangles: (M, 3) indices into all the vertices. They may overlap, and wind either way.
        vertex_offsets: where each shape's vertices start, then their count.
        triangle_offsets: where each shape's triangles start, then their count.
        skipped: the rows that on_error="skip" left empty.
    """

    centers: Floats
    offsets: Floats
    triangles: Indices
    vertex_offsets: Indices
    triangle_offsets: Indices
    skipped: Indices = field(default_factory=no_rows)

    def __iter__(self) -> Iterator[NDArray[Any]]:
        return iter((self.centers, self.offsets, self.triangles))

    @property
    def shape_count(self) -> int:
        """The number of shapes."""
        return len(self.vertex_offsets) - 1

    def vertices(self, width: float) -> Floats:
        """Where the vertices lie at one width."""
        return self.centers + float(width) * self.offsets

    def select(self, index: int) -> "Stroke":
        """The stroke of one shape, with triangles that index its own vertices."""
        vertices, vertex_offsets = span(self.vertex_offsets, index)
        triangles, triangle_offsets = span(self.triangle_offsets, index)
        skipped = _select_skipped(self, index)
        local = self.triangles[triangles] - np.uint32(vertices.start)
        return Stroke(
            self.centers[vertices],
            self.offsets[vertices],
            local,
            vertex_offsets,
            triangle_offsets,
            skipped,
        )

    @staticmethod
    def concatenate(strokes: Iterable["Stroke"]) -> "Stroke":
        """The stroke that one call would give for the shapes of all `strokes`."""
        parts = list(strokes)
        centers = [part.centers for part in parts]
        return Stroke(
            join_points(centers),
            join_points([part.offsets for part in parts]),
            _join_triangles([part.triangles for part in parts], centers),
            join_offsets([part.vertex_offsets for part in parts]),
            join_offsets([part.triangle_offsets for part in parts]),
            _join_skipped(parts),
        )


class Planes(NamedTuple):
    """The plane in which each shape was filled, in float64.

    Attributes:
        normal: (S, 3) unit vectors, or zero for a shape on one line.
        origin: (S, 3). A point of each plane.
        deviation: (S,). The greatest distance of an input point from its plane.
    """

    normal: Floats
    origin: Floats
    deviation: Floats


class Faces(NamedTuple):
    """The triangles and planes of any number of shapes in space."""

    mesh: Mesh
    planes: Planes

    @property
    def skipped(self) -> Indices:
        """The rows that on_error="skip" left empty."""
        return self.mesh.skipped


@reads_older_pickles
@dataclass(frozen=True, eq=False, slots=True)
class Polygons:
    """Shapes made of rings, and the input of any call. It unpacks into its three arrays.

    Attributes:
        points: (N, 2).
        ring_offsets: where each ring's points start, then their count.
        shape_offsets: where each shape's rings start, then their count.
        skipped: the rows that on_error="skip" left empty.
    """

    points: Floats
    ring_offsets: Indices
    shape_offsets: Indices
    skipped: Indices = field(default_factory=no_rows)
    # "valid" is a Boolean's result. Of the three before it, any ring may be the outer one. "paths"
    # and "wound" are filled by the non-zero rule, and "paths" need not be closed.
    _form: Literal["rings", "outlines", "paths", "wound", "valid"] = field(
        default="rings", repr=False
    )
    _labels: Labels = field(default_factory=Labels, repr=False)

    def __iter__(self) -> Iterator[NDArray[Any]]:
        return iter((self.points, self.ring_offsets, self.shape_offsets))

    @property
    def shape_count(self) -> int:
        """The number of shapes."""
        return len(self.shape_offsets) - 1

    @property
    def crs(self) -> Any:
        """The input's reference system, or None. It is pyproj's CRS if that is installed."""
        return public_crs(self._labels.crs)

    def areas(self) -> NDArray[np.float64]:
        """The area of each shape: what fill() would cover."""
        given = self._shapes()
        if self._form != "valid":
            given = Ragged(*library.repair_each(self._repairing(), given))
        areas = np.empty(self.shape_count)
        library.areas(PLAIN, given, areas)
        return areas

    def rings(self) -> list[list[Floats]]:
        """The rings of each shape, as views of the points."""
        rings = [self.points[start:end] for start, end in pairwise(self.ring_offsets.tolist())]
        return [rings[start:end] for start, end in pairwise(self.shape_offsets.tolist())]

    def _shapes(self) -> Ragged:
        return from_arrays(Reading(), self.points, self.ring_offsets, self.shape_offsets)

    def _repairing(self) -> library.Request:
        rule = "non_zero" if self._form in ("paths", "wound") else "even_odd"
        return PLAIN.only(fill_rule=rule, keep_collinear=True)

    def _valid(self) -> "Polygons":
        if self._form == "valid":
            return self
        return Polygons(*library.repair(self._repairing(), self._shapes()), _form="valid")

    def to_geojson(self) -> dict[str, Any]:
        """What fill() would cover, as a valid MultiPolygon of RFC 7946 for `json.dumps`."""
        points, *offsets = self._valid()
        return exports.to_multipolygon(points, offsets)

    def to_shapely(self) -> Any:
        """What fill() would cover, as a valid `shapely.MultiPolygon`."""
        shapely = need("shapely", "to_shapely()")
        points, ring_offsets, shape_offsets = self._valid()
        if len(points) == 0:
            return shapely.MultiPolygon()
        rings = shapely.linearrings(points, indices=parents(ring_offsets))
        return shapely.multipolygons(shapely.polygons(rings, indices=parents(shape_offsets)))

    def to_geopandas(self) -> Any:
        """A GeoSeries with the input's CRS, whose one row is to_shapely()."""
        geopandas = need("geopandas", "to_geopandas()")
        return geopandas.GeoSeries([self.to_shapely()], crs=self.crs, name="geometry")

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return self.to_geojson()


class Pairs(NamedTuple):
    """The pairs of segments that meet.

    Attributes:
        pairs: (K, 2) indices i < j, sorted. The row of a line that meets itself is both.
        relations: (K,) values of Relation.
        points: (K, 2, 2). An overlap's ends, least first, or the one point twice. None unless asked.
    """

    pairs: Indices
    relations: NDArray[np.uint8]
    points: Floats | None


class Intersection(NamedTuple):
    """How and where segments meet.

    Attributes:
        relation: (...) values of Relation.
        ends: (..., 2, 2). An overlap's ends, least first, or the one point twice. NaN if disjoint.
    """

    relation: Any
    ends: Floats
