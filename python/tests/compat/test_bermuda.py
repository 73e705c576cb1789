"""The drop-in beside the original, as black boxes."""

import inspect

import bermuda as theirs
import numpy as np
import pytest
import shapely
from support import (
    BOW_TIE,
    BRIDGED,
    DART,
    HOLE,
    PENTAGRAM,
    SQUARE,
    assert_same,
    blob,
    cases,
    corpus_cases,
    corpus_shapes,
    f32,
    hurtful,
    signed_areas,
)

from trisweep.compat import bermuda as ours

FANS = [
    [(1, 2)],
    [(1, 2), (1, 2)],
    [(1, 2), (3, 7)],
    [(3, 7), (1, 2)],
    [(0, 0), (0, 1), (1, 0)],
    SQUARE,
    HOLE,
    [*SQUARE[:2], *SQUARE[1:]],
    [(0, 0), (2, 0), (4, 0), (4, 4), (0, 4)],
    [(0, 0), (2, 0), (3, 1), (2, 2), (0, 2), (-1, 1)],
]
OTHERS = [
    [],
    [DART],
    [[*DART, DART[0]]],
    [[*SQUARE, SQUARE[0]]],
    [BOW_TIE],
    [PENTAGRAM],
    [BRIDGED],
    [SQUARE, HOLE],
    [SQUARE, [(4, 0), (8, 0), (8, 4), (4, 4)]],
    [[(0, 0), (4, 0), (6, 0), (4, 0), (4, 4), (0, 4)]],
    [[(0, 0), (1, 0), (2, 0), (3, 0)]],
]


def covered(face):
    triangles, points = face
    return np.abs(signed_areas(points, triangles)).sum()


def point_set(points):
    return sorted(np.round(points.astype("f8"), 4).tolist())


def edge_set(rings):
    edges = [zip(ring.tolist(), np.roll(ring, 1, 0).tolist(), strict=True) for ring in rings]
    return np.round(sorted(sorted(edge) for ring in edges for edge in ring), 4).tolist()


def even_odd_area(rings):
    """By GEOS: the faces between the edges, with a ray cast from inside each."""
    rings = [np.vstack([ring, ring[:1]]).astype("f8") for ring in rings if len(ring) > 2]
    lines = shapely.union_all([shapely.LineString(ring) for ring in rings])
    total = 0
    for face in shapely.polygonize([lines]).geoms:
        x, y = face.representative_point().coords[0]
        crossings = 0
        for ring in rings:
            level = (ring[:-1, 1] > y) != (ring[1:, 1] > y)
            (ax, ay), (bx, by) = ring[:-1][level].T, ring[1:][level].T
            crossings += np.count_nonzero(ax + (y - ay) * (bx - ax) / (by - ay) > x)
        total += face.area * (crossings % 2)
    return total


def test_names_arguments_and_defaults():
    assert ours.__all__ == theirs.__all__
    for name in theirs.__all__:
        assert inspect.signature(getattr(ours, name)) == inspect.signature(getattr(theirs, name))


@pytest.mark.parametrize("ring", FANS)
def test_convex_and_tiny_polygons_are_identical(ring):
    for name in ("triangulate_polygons_face", "triangulate_polygons_with_edge"):
        assert_same(getattr(ours, name)([f32(ring)]), getattr(theirs, name)([f32(ring)]), 1e-5)
    for axis in range(3):
        lifted = [np.insert(f32(ring), axis, 5, axis=1)]
        expected = theirs.triangulate_polygons_face_3d(lifted)
        assert_same(ours.triangulate_polygons_face_3d(lifted), expected)


@pytest.mark.parametrize("rings", OTHERS)
def test_other_polygons_have_the_same_points_area_and_outline(rings):
    rings = [f32(ring) for ring in rings]
    face, edge = ours.triangulate_polygons_with_edge(rings)
    their_face, their_edge = theirs.triangulate_polygons_with_edge(rings)
    assert_same(ours.triangulate_polygons_face(rings), face)
    assert [(a.dtype, a.shape) for a in face] == [(a.dtype, a.shape) for a in their_face]
    assert [a.dtype for a in edge] == [a.dtype for a in their_edge]
    assert point_set(face[1]) == point_set(their_face[1])
    assert covered(face) == pytest.approx(covered(their_face))
    assert point_set(np.unique(edge[0], axis=0)) == point_set(np.unique(their_edge[0], axis=0))
    split = ours.split_polygons_on_repeated_edges(rings)
    assert edge_set(split) == edge_set(theirs.split_polygons_on_repeated_edges(rings))


@pytest.mark.parametrize("closed", [False, True])
@pytest.mark.parametrize("options", [{}, {"bevel": True}, {"limit": 1.5}, {"limit": None}])
def test_path_edges_are_equal_to_rounding(closed, options):
    for rng in cases(100):
        path = blob(rng)
        expected = theirs.triangulate_path_edge(path, closed, **options)
        assert_same(ours.triangulate_path_edge(path, closed, **options), expected, 1e-3)


def test_a_path_of_one_point_or_two():
    for path in (f32([(1, 2)]), f32([(1, 2), (5, 3)])):
        for closed in (False, True):
            expected = theirs.triangulate_path_edge(path, closed)
            assert_same(ours.triangulate_path_edge(path, closed), expected, 1e-6)


def test_hurtful_rings_are_filled_right_and_stroked_finitely():
    for rng in cases(300):
        rings = [np.round(hurtful(rng) * 10).astype("f4") for _ in range(rng.integers(1, 3))]
        face, edge = ours.triangulate_polygons_with_edge(rings)
        assert covered(face) == pytest.approx(even_odd_area(rings), abs=0.01)
        assert len(np.unique(face[1], axis=0)) == len(face[1])
        for centers, offsets, triangles in (edge, ours.triangulate_path_edge(rings[0], True)):
            assert np.isfinite(offsets).all()
            assert np.all(triangles < len(centers))


def test_corpus_strokes_are_finite():
    for case in corpus_cases("stroke"):
        _, offsets, _ = ours.triangulate_path_edge(f32(case["rings"][0]), case["closed"])
        assert np.isfinite(offsets).all(), case["name"]


@pytest.mark.parametrize("name", ["cells", "tiles"])
def test_corpus_faces_are_right(name):
    for index, rings in enumerate(corpus_shapes(name)):
        face, _ = ours.triangulate_polygons_with_edge(rings)
        polygon = shapely.Polygon(rings[0], rings[1:])
        if polygon.is_valid:
            assert covered(face) == pytest.approx(polygon.area), index
            assert len(face[1]) == len({tuple(p) for ring in rings for p in ring.tolist()}), index
        else:
            rounding = 4 * float(np.spacing(np.abs(face[1]).max(initial=0))) * polygon.length
            assert covered(face) == pytest.approx(even_odd_area(rings), abs=rounding), index


def test_faces_in_space():
    bent = f32([(0, 0, 0), (1, 0, 0), (1, 1, 1), (0, 1, 0)], 3)
    line = f32([(0, 0, 0), (1, 1, 2)], 3)
    for rings in ([bent], [line], [f32(SQUARE)[:, [0, 1, 1]] * [1, 0, 0]]):
        rings = [ring.astype("f4") for ring in rings]
        expected = theirs.triangulate_polygons_face_3d(rings)
        assert_same(ours.triangulate_polygons_face_3d(rings), expected)
    for rng in cases(200):
        ring, (axes, _) = blob(rng), np.linalg.qr(rng.normal(size=(3, 3)))
        tilted = (ring @ axes[:2] + rng.normal(size=3) * 100).astype("f4")
        triangles, points = ours.triangulate_polygons_face_3d([tilted])
        assert_same(points, tilted)
        assert covered((triangles, ring)) == pytest.approx(shapely.Polygon(ring).area, rel=1e-3)


def test_input_is_never_rounded():
    expected = ours.triangulate_polygons_face([f32(DART)])
    wide = np.column_stack([f32(DART), f32(DART)])
    for ring in (DART, np.array(DART), np.asfortranarray(f32(DART)), f32(DART).astype(">f4"), wide):
        assert_same(ours.triangulate_polygons_face((ring,)), expected)
    with pytest.raises(TypeError, match="float32"):
        ours.triangulate_polygons_face([np.array(DART) / 3])


def test_empty_and_bad_input():
    for rings in ([], [f32([])]):
        face, edge = ours.triangulate_polygons_with_edge(rings)
        assert [array.shape for array in face + edge] == [(0, 3), (0, 2), (0, 2), (0, 2), (0, 3)]
        assert ours.split_polygons_on_repeated_edges(rings) == []
    assert ours.triangulate_polygons_face_3d([])[1].shape == (0, 3)
    with pytest.raises(ValueError, match="ring 1, point 2: y is NaN"):
        ours.triangulate_polygons_face([SQUARE, [(0, 0), (0, 0), (1, np.nan)]])
    with pytest.raises(ValueError, match=r"\(N, 3\)"):
        ours.triangulate_polygons_face_3d([SQUARE])
    with pytest.raises(ValueError, match="limit"):
        ours.triangulate_path_edge(SQUARE, limit=0)
