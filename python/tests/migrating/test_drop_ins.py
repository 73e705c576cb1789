"""Where the drop-ins differ from bermuda and PartSegCore. compat/ tests where they agree."""

import subprocess
import sys

import bermuda
import numpy as np
import pytest
import shapely
from PartSegCore_compiled_backend import triangulate as partseg
from support import BRIDGED, DART, HOLE, SQUARE, assert_same, cross, f32, run_python, signed_areas

from trisweep.compat import bermuda as our_bermuda
from trisweep.compat import partseg as our_partseg

BERMUDA, PARTSEG = (bermuda, our_bermuda), (partseg, our_partseg)
FACES = [
    [module.triangulate_polygons_face for module in BERMUDA],
    [module.triangulate_polygon_numpy_li for module in PARTSEG],
]
EDGES = [
    [module.triangulate_path_edge for module in BERMUDA],
    [module.triangulate_path_edge_numpy for module in PARTSEG],
]
faces, edges = (pytest.mark.parametrize(("theirs", "ours"), each) for each in (FACES, EDGES))
CLOSED = [*SQUARE, SQUARE[0]]


def both(modules, name, *arguments):
    return [getattr(module, name)(*arguments) for module in modules]


def covered(face):
    return np.abs(signed_areas(face[1], face[0])).sum()


def crashes(call):
    code = f"import numpy; from PartSegCore_compiled_backend.triangulate import *; {call}"
    return subprocess.run([sys.executable, "-c", code], capture_output=True, check=False).returncode


@pytest.mark.migrates("`import bermuda`", "`from PartSegCore")
@faces
def test_only_the_import_changes(theirs, ours):
    assert_same(ours([f32(SQUARE)]), theirs([f32(SQUARE)]))


@pytest.mark.migrates("napari, with either")
def test_napari_needs_one_call(tmp_path):
    code = f"""
        import numpy, trisweep
        from napari.layers.shapes._shapes_models import Polygon

        trisweep.use_in_napari()
        print(Polygon(numpy.array({DART}, "f4"))._face_vertices.tolist())
    """
    assert run_python(code, tmp_path).strip() == str(f32(DART).tolist())


@pytest.mark.migrates("Some touching")
@faces
def test_crossing_edges(theirs, ours):
    ring = [(0, 5), (3, 3), (0, 1), (2, 2), (5, 1), (4, 5), (0, 0)]
    true = shapely.make_valid(shapely.Polygon(ring)).area
    assert covered(ours([f32(ring)])) == pytest.approx(true)
    assert covered(theirs([f32(ring)])) == pytest.approx(true + 1)


@pytest.mark.migrates("A non-convex polygon")
@faces
def test_the_order_of_points(theirs, ours):
    assert theirs([f32(DART)])[1].tolist() == [[2, 3], [2, 1], [4, 0], [0, 0]]
    assert_same(ours([f32(DART)])[1], f32(DART))


@pytest.mark.migrates("A repeated point")
@edges
def test_repeated_points(theirs, ours):
    for path in ([DART[0], *DART], [*DART, DART[0]]):
        assert np.isnan(theirs(f32(path), True)[1]).any()
        assert_same(ours(f32(path), True), ours(f32(DART), True))


@pytest.mark.migrates("A path that exactly reverses")
@edges
def test_a_reversal(theirs, ours):
    strokes = [job(f32([(0, 0), (4, 0), (1, 0)])) for job in (theirs, ours)]
    assert_same(strokes[0][:2], strokes[1][:2])
    last = [shapely.polygons((xy + by)[corners[-2:]]) for xy, by, corners in strokes]
    assert [shapely.union_all(each[shapely.area(each) > 0]).area for each in last] == [1.5, 3]


@pytest.mark.migrates("Rings and outlines after", "An outline through a point")
def test_split_rings():
    expected = [[BRIDGED[at] for at in each] for each in ((0, 1, 9, 10, 11), (2, 3, 4, 5, 6))]
    for theirs, ours in (
        both(BERMUDA, "split_polygons_on_repeated_edges", [f32(BRIDGED)]),
        both(PARTSEG, "split_polygon_on_repeated_edges_py", BRIDGED),
    ):
        assert [[*map(tuple, ring)] for ring in ours] == expected
        assert sorted(sorted(map(tuple, ring)) for ring in theirs) == sorted(map(sorted, expected))
    touching = [f32(SQUARE), f32(SQUARE) + 4]
    assert_same(our_bermuda.split_polygons_on_repeated_edges(touching), touching)
    runs = {str(bermuda.split_polygons_on_repeated_edges(touching)) for _ in range(50)}
    assert len(runs) > 1


@pytest.mark.migrates("An empty ring")
def test_empty_input():
    assert bermuda.triangulate_polygons_face([f32([])])[0].tolist() == [[0, 0, 0]]
    with pytest.raises(IndexError):
        partseg.triangulate_polygon_numpy_li([f32([])])
    assert crashes("triangulate_path_edge_numpy(numpy.empty((0, 2), 'f4'))") < 0
    for (_, face), (_, edge) in zip(FACES, EDGES, strict=True):
        assert [len(array) for array in (*face([f32([])]), *edge(f32([])))] == [0] * 5
    assert our_bermuda.split_polygons_on_repeated_edges([f32([])]) == []


@pytest.mark.migrates("NaN or infinity")
@faces
def test_nan(theirs, ours):
    rings = [f32([(0, 0), (1, np.nan), (2, 2), (0, 3)])]
    assert len(theirs(rings)[0]) == 2
    with pytest.raises(ValueError, match="point 1: y is NaN"):
        ours(rings)


@pytest.mark.migrates("A `limit`")
@edges
@pytest.mark.parametrize("limit", [0, -1, np.nan])
def test_a_bad_limit(theirs, ours, limit):
    assert len(theirs(f32(DART), limit=limit)[2]) >= 6
    with pytest.raises(ValueError, match="limit"):
        ours(f32(DART), limit=limit)


@pytest.mark.migrates("Lists, integers")
@edges
def test_other_types(theirs, ours):
    for path in (DART, np.array(DART), np.array(DART, float)):
        with pytest.raises((TypeError, ValueError)):
            theirs(path)
        assert_same(ours(path), ours(f32(DART)))
    with pytest.raises(TypeError, match="float32"):
        ours(np.array(DART) / 3)


@pytest.mark.migrates("A 3D ring in a tilted")
def test_a_tilted_ring():
    ring = f32([(0, 0, 0), (1, 0, 1), (1, 1, 1), (0, 1, 0)], 3)
    for lift, counts in ((0, [0, 2]), (1e-4, [0, 0])):
        ring[3, 2] = lift
        assert [len(f[0]) for f in both(BERMUDA, "triangulate_polygons_face_3d", [ring])] == counts


@pytest.mark.migrates("A convex ring with a closing", "Three points, of which")
def test_closing_points_in_bermuda():
    theirs, ours = FACES[0]
    assert theirs([f32(CLOSED)])[1].tolist() == [[4, 4], [0, 4], [4, 0], [0, 0]]
    assert_same(ours([f32(CLOSED)]), theirs([f32(SQUARE)]))
    there_and_back = f32([(0, 0), (1, 1), (0, 0)])
    assert [len(array) for array in theirs([there_and_back])] == [1, 3]
    assert_same(ours([there_and_back]), theirs([there_and_back[:2]]))


@pytest.mark.migrates("Every predicate")
def test_predicates_are_exact():
    points = (-(2.0**-60), 0), (1, 1), (2, 2)
    turn = partseg.orientation((-1, 0), *points[1:])
    assert both(PARTSEG, "orientation", *points) == [0, turn] != [0, 0]


@pytest.mark.migrates("`on_segment`", "`is_convex`")
def test_predicates_mean_what_they_say():
    assert both(PARTSEG, "on_segment", (0, 0), (1, 0), (2, 2)) == [True, False]
    assert both(PARTSEG, "is_convex", CLOSED) == [False, True]


@pytest.mark.migrates("`find_intersection_point`", "`find_intersections`")
def test_intersections():
    for other, expected in (
        ([(0, 5), (5, 0)], [[(2, 2)], []]),
        ([(2, 2), (3, 3)], [[(2, 2)] * 2, [(2, 2)]]),
        ([(2, 2), (0, 0)], [[(0, 0), (2, 2)] * 2, [(0, 0), (2, 2)]]),
    ):
        assert both(PARTSEG, "find_intersection_point", [(0, 0), (2, 2)], other) == expected
    grid = [[(0, at), (9, at)] for at in (1, 2, 3)] + [[(at, 0), (at, 9)] for at in (1, 2)]
    theirs, ours = both(PARTSEG, "find_intersections", grid)
    assert theirs != ours == sorted(theirs)


@pytest.mark.migrates("Any segment of no length")
def test_a_segment_of_no_length():
    segments = [(0, 0), (2, 2)], [(1, 1), (1, 1)]
    assert crashes(f"do_intersect{segments}") < 0
    assert our_partseg.find_intersection_point(*segments) == [(1, 1)]


@pytest.mark.migrates("`triangulate_polygon_py` and")
def test_closing_points_in_partseg():
    for name, form in (("py", list), ("numpy", f32), ("numpy_li", lambda ring: [f32(ring)])):
        theirs, ours = both(PARTSEG, f"triangulate_polygon_{name}", form(CLOSED))
        assert_same(ours, getattr(partseg, f"triangulate_polygon_{name}")(form(SQUARE)))
        assert np.array_equal(theirs[1], ours[1]) == (name == "numpy_li")


@pytest.mark.migrates("`triangulate_polygon_with_edge_numpy_li`")
def test_several_rings():
    theirs, ours = both(PARTSEG, "triangulate_polygon_with_edge_numpy_li", [f32(SQUARE), f32(HOLE)])
    assert covered(ours[0]) == 12 != covered(theirs[0])
    for (_, (centers, _, triangles)), is_joined in ((theirs, True), (ours, False)):
        on_hole = np.isin(centers[triangles, 0], (1, 3))
        assert (on_hole.any(axis=1) != on_hole.all(axis=1)).any() == is_joined


@pytest.mark.migrates("`triangulate_monotone_polygon_py`")
def test_monotone_polygons():
    ends, left = [(1, 4), (1, 0)], [(0, 3), (0, 1)]
    assert len(partseg.triangulate_monotone_polygon_py(*ends, left[::-1], [])) == 2
    with pytest.raises(ValueError, match="not monotone"):
        our_partseg.triangulate_monotone_polygon_py(*ends, left[::-1], [])
    triangles = our_partseg.triangulate_monotone_polygon_py(*ends, left, [])
    assert [cross(*corners) > 0 for corners in triangles] == [True, True]
