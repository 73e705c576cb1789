"""triangulate(), and what can be learnt from a mesh."""

import math
import pickle

import numpy as np
import pytest
import shapely
from support import BOW_TIE, HOLE, SQUARE, area, assert_same

import trisweep

BOX = [(0, 0), (4, 0), (4, 4), (0, 4)]
DIAGONALS = [(0, 2), (1, 3)]


def least_angles(mesh):
    corners = mesh.points[mesh.triangles].astype("f8") @ [1, 1j]
    turns = (np.roll(corners, 1, 1) - corners) / (np.roll(corners, -1, 1) - corners)
    return np.angle(turns).min(axis=1)


@pytest.mark.parametrize("dtype", ["f4", "f8"])
def test_points_segments_and_region(dtype):
    points = np.array(BOX, dtype)
    mesh = trisweep.triangulate(points, DIAGONALS)
    assert (mesh.points.dtype, mesh.points[4:].tolist(), area(mesh)) == (dtype, [[2, 2]], 16)
    assert sorted(mesh.segment_edges.tolist()) == [[0, 4], [1, 4], [2, 4], [3, 4]]
    assert (mesh.missed_count, mesh.origins) == (0, None)
    half = trisweep.triangulate(points, DIAGONALS, points[:3])
    assert (half.points.dtype, area(half), len(half.segment_edges)) == (dtype, 8, 3)
    assert_same(half.points[:7], np.concatenate([points, points[:3]]))


def test_forms_of_input():
    polygon = shapely.Polygon(SQUARE, [HOLE])
    assert area(trisweep.triangulate(region=polygon)) == polygon.area
    assert area(trisweep.triangulate([], [], [SQUARE, HOLE])) == polygon.area
    assert area(trisweep.triangulate(BOX, region=[])) == 0
    assert area(trisweep.triangulate(shapely.MultiPoint(BOX))) == 16
    assert area(trisweep.triangulate(np.pad(BOX, [(0, 0), (0, 1)]), drop_z=True)) == 16
    assert trisweep.triangulate(np.float32(BOX), region=BOX).points.dtype == "f8"
    for flat in ([], [(1, 2)], [(0, 0), (1, 1), (2, 2)]):
        mesh = trisweep.triangulate(flat, origins=True)
        assert (mesh.neighbors().shape, mesh.boundary().shape) == ((0, 3), (0, 2))
        assert mesh.interpolate(np.arange(len(flat))).tolist() == [*range(len(flat))]


def test_refinement():
    angle = math.radians(30)
    mesh = trisweep.triangulate(region=[SQUARE, HOLE], min_angle=angle, max_area=0.05)
    assert least_angles(mesh).min() > angle - 1e-12
    assert shapely.area(shapely.polygons(mesh.points[mesh.triangles])).max() <= 0.05
    assert mesh.missed_count == 0
    sharp = trisweep.triangulate([(0, 0), (9, 0), (9, 1)], min_angle=angle)
    assert sharp.missed_count == (least_angles(sharp) < angle).sum() > 0


def test_refinement_can_be_cancelled():
    def stop(done, total):
        if done:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        trisweep.triangulate(BOX, max_area=1e-7, progress=stop)


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"segments": [(0, 1), (2, 4)]}, ValueError, "segment 1 has the index 4, but there are 4"),
        ({"segments": [(0, -1)]}, ValueError, "segment 0 has the index -1"),
        ({"segments": [(0.0, 1.0)]}, TypeError, "segments must be indices"),
        ({"segments": [0, 1, 2]}, ValueError, r"segments must have shape \(M, 2\)"),
        ({"min_angle": 30}, ValueError, "min_angle is 30.0, but .* in radians"),
        ({"max_area": 0}, ValueError, "max_area is 0.0"),
        ({"max_area": 1e-12}, ValueError, "max_area .* needs more points than the limit"),
        (
            {"region": [(0, 0), (1, math.nan), (0, 1)]},
            ValueError,
            "region: shape 0, ring 0, point 1",
        ),
    ],
)
def test_bad_input(arguments, error, message):
    with pytest.raises(error, match=message):
        trisweep.triangulate(BOX, **arguments)


def test_a_linear_function_comes_back():
    ring = np.random.default_rng(0).random((30, 2))
    links = np.arange(30).reshape(-1, 2)
    for mesh in (
        trisweep.fill(ring, origins=True),
        trisweep.fill_and_stroke(ring, origins=True)[0],
        trisweep.boolean_mesh("xor", [ring[:15], ring[15:]], origins=True),
        trisweep.triangulate(ring, links, max_area=1e-3, origins=True),
    ):
        assert len(mesh.points) > 30
        np.testing.assert_allclose(mesh.interpolate(ring), mesh.points, rtol=0, atol=2e-15)
        assert_same(pickle.loads(pickle.dumps(mesh)), mesh)


def test_values_of_any_shape():
    mesh = trisweep.fill(BOW_TIE, origins=True)
    assert mesh.interpolate(np.uint8([0, 2, 250, 252])).tolist() == [0, 2, 250, 252, 126]
    spread = mesh.interpolate(np.ones((3, 2, 4), "f4").T)
    assert (spread.shape, spread.dtype, spread.min()) == ((5, 2, 3), "f4", 1)
    with pytest.raises(ValueError, match="there are 5 values, but the mesh was made from 4"):
        mesh.interpolate(range(5))
    with pytest.raises(ValueError, match="origins=True"):
        trisweep.fill(BOW_TIE).interpolate(range(4))


def test_origins_follow_selecting_joining_and_skipping():
    parts = [trisweep.fill(rings, origins=True) for rings in ([BOW_TIE], [SQUARE, HOLE], [BOW_TIE])]
    whole = trisweep.fill([[BOW_TIE], [SQUARE, HOLE], [BOW_TIE]], origins=True)
    assert_same(trisweep.Mesh.concatenate(parts), whole)
    assert_same(whole.select(2), parts[2])
    points = np.array([*BOX, *BOX, *BOW_TIE], float)
    points[5] = math.nan
    rows = trisweep.Shapes(points, [0, 4, 8, 12], [0, 1, 2, 3], [0, 2, 3])
    mesh = trisweep.fill(rows, origins=True, on_error="skip")
    assert_same(mesh.interpolate(points), mesh.points)


def test_neighbors_and_boundary():
    mesh = trisweep.fill(BOX)
    assert mesh.neighbors().tolist() == [[-1, 1, -1], [-1, -1, 0]]
    assert mesh.boundary().tolist() == [[0, 1], [1, 2], [2, 3], [3, 0]]
    assert len(trisweep.fill(BOW_TIE).boundary()) == 6
    assert len(trisweep.fill_3d([(0, 0, 0), (1, 0, 1), (0, 1, 1)]).mesh.boundary()) == 3
