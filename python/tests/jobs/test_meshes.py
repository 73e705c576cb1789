"""Each option of faces, strokes and outlines reaches the library, in both float types."""

import numpy as np
import pytest
import shapely
from support import BOW_TIE, BRIDGED, HOLE, SQUARE, area, assert_same, blob, cases, cross

import trisweep

pytestmark = pytest.mark.parametrize("dtype", [np.float32, np.float64])


@pytest.mark.parametrize(
    ("fill_rule", "expected"),
    [
        ("even_odd", 18),
        ("non_zero", 19),
        ("positive", 16),
        ("negative", 3),
        ("outer_minus_holes", 15),
    ],
)
def test_fill_rules(dtype, fill_rule, expected):
    inner, outer = [(0, 0), (1, 0), (1, 1), (0, 1)], [(5, 0), (5, 3), (6, 3), (6, 0)]
    mesh = trisweep.fill(np.array([SQUARE, inner, outer], dtype), fill_rule=fill_rule)
    assert (mesh.points.dtype, area(mesh)) == (dtype, expected)


def test_fill_covers_simple_rings(dtype):
    for rng in cases(100):
        ring = blob(rng).astype(dtype)
        points, triangles = trisweep.fill(ring)
        assert_same(points, ring)
        assert all(cross(*corners) > 0 for corners in points[triangles])
        covered = shapely.coverage_union_all(shapely.polygons(points[triangles]))
        assert covered.equals(shapely.Polygon(ring))


def test_delaunay_takes_the_short_diagonal(dtype):
    kite = np.array([(-9, 0), (0, -1), (9, 0), (0, 1)], dtype)
    meshes = [
        trisweep.fill(kite, delaunay=True),
        trisweep.fill_and_stroke(kite, delaunay=True)[0],
        trisweep.fill_3d(kite[:, [0, 1, 1]], delaunay=True).mesh,
        trisweep.boolean_mesh("union", [kite], delaunay=True),
    ]
    for mesh in meshes:
        assert np.bincount(mesh.triangles.ravel()).tolist() == [1, 2, 1, 2]


def test_fill_3d(dtype):
    ramp = np.array([(0, 0, 0), (1, 0, 0), (1, 4, 3), (0, 4, 3)], dtype)
    bent = np.array([(0, 0, 0), (1, 0, 0), (1, 1, 1), (0, 1, 0)], dtype)
    both = trisweep.batch([ramp, bent], dimensions=3)
    mesh, (normal, origin, deviation) = trisweep.fill_3d(both)
    assert_same(mesh.points, np.concatenate([ramp, bent]))
    assert mesh.triangle_offsets.tolist() == [0, 2, 4]
    np.testing.assert_allclose(normal[0], [0, -0.6, 0.8], atol=1e-15)
    np.testing.assert_allclose((ramp - origin[0]) @ normal[0], 0, atol=1e-15)
    assert deviation[0] == 0 < deviation[1]
    with pytest.raises(ValueError, match="shape 1"):
        trisweep.fill_3d(both, tolerance=0.01)
    assert len(trisweep.fill_3d(ramp, fill_rule="negative").mesh.triangles) == 0


def test_fill_monotone(dtype):
    top, bottom, *left = np.array([(1, 4), (1, 0), (0, 3), (0, 1)], dtype)
    mesh = trisweep.fill_monotone(top, bottom, left, [])
    assert (mesh.points.dtype, len(mesh.triangles), area(mesh)) == (dtype, 2, 3)
    with pytest.raises(ValueError, match="left"):
        trisweep.fill_monotone(top, bottom, left[::-1], [])
    with pytest.raises(ValueError, match="top must have shape"):
        trisweep.fill_monotone([1], bottom, left, [])


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, 12),
        ({"cap": "square"}, 13),
        ({"cap": "round", "round_step": 0.001}, 12 + np.pi / 4),
        ({"cap": "round", "round_step": np.pi / 2}, 12.5),
        ({"closure": "auto"}, 12),
        ({"closure": "closed"}, 16),
    ],
)
def test_stroke_options(dtype, options, expected):
    stroke = trisweep.stroke(np.array(SQUARE, dtype), **options)
    vertices = stroke.vertices(np.float64(1))
    assert vertices.dtype == dtype
    covered = shapely.union_all(shapely.polygons(vertices[stroke.triangles])).area
    assert covered == pytest.approx(expected, abs=1e-4)


def test_joins(dtype):
    corner = np.array(SQUARE[:3], dtype)
    options = [{}, {"join": "bevel"}, {"miter_limit": 1.2}, {"join": "round"}]
    miter, bevel, limited, arc = (len(trisweep.stroke(corner, **each).centers) for each in options)
    assert (miter, bevel, limited) == (6, 7, 7)
    assert arc > 12


def test_outlines_have_no_bridge(dtype):
    path = np.array(BRIDGED, dtype)
    outlines = trisweep.split_outlines(path)
    assert [len(ring) for ring in outlines.rings()[0]] == [5, 5]
    assert outlines.to_shapely().area == 36
    assert shapely.geometry.shape(outlines).area == 36
    expected = trisweep.fill(path), trisweep.stroke(outlines, closure="closed", join="bevel")
    assert_same(trisweep.fill_and_stroke(path, join="bevel"), expected)


def test_insert_intersections(dtype):
    noded = trisweep.insert_intersections(np.array([[BOW_TIE], [HOLE]], dtype))
    expected = [[[(0, 0), (1, 1), (2, 2), (2, 0), (1, 1), (0, 2)]], [HOLE]]
    assert_same(noded.rings(), [[np.array(ring, dtype) for ring in rings] for rings in expected])


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"fill_rule": "odd"}, ValueError, "fill_rule must be one of 'even_odd'"),
        ({"join": 1}, TypeError, "join must be one of"),
        ({"miter_limit": np.nan}, ValueError, "miter.limit"),
        ({"round_step": "1"}, TypeError, "str"),
        ({"threads": -1}, ValueError, "threads"),
        ({"threads": 1.5}, TypeError, "threads"),
        ({"progress": True}, TypeError, "progress"),
        ({"limits": 3}, TypeError, "limits"),
    ],
)
def test_bad_options_are_named(dtype, options, error, message):
    with pytest.raises(error, match=message):
        trisweep.fill_and_stroke(np.array(SQUARE, dtype), **options)
