"""The calls of polygon-clipping, Clipper2 and shapely, beside those that take their place."""

import math
from functools import reduce

import numpy as np
import pyclipr
import pytest
import shapely
from support import BOW_TIE, DART, HOLE, PENTAGRAM, SQUARE, run_node

import trisweep

HOOK = [(0, 0), (10, 0), (10, 10)]
# Its tip's miter is ten distances long.
SPIKE = [(0, -1), (10, 0), (0, 1)]


def assert_alike(ours, theirs, tolerance=1e-4):
    assert ours.area > 0 and shapely.symmetric_difference(ours, theirs).area < tolerance * ours.area


@pytest.mark.migrates("`union(a, b", "`intersection`, `difference`", "`union(a)`")
def test_polygon_clipping(tmp_path):
    operands = [
        [PENTAGRAM],
        [[SQUARE, HOLE], [np.add(DART, 3).tolist()]],
        [np.multiply(BOW_TIE, 2).tolist()],
    ]
    ops = ["union", "intersection", "difference", "xor"]
    calls = [[op, operands] for op in ops] + [["union", [each]] for each in operands]
    code = 'calls => calls.map(([op, operands]) => require("polygon-clipping")[op](...operands))'
    ours = [*(trisweep.boolean(op, operands) for op in ops), *map(trisweep.repair, operands)]
    for result, coordinates in zip(ours, run_node(code, calls, tmp_path), strict=True):
        theirs = shapely.geometry.shape({"type": "MultiPolygon", "coordinates": coordinates})
        assert_alike(result.to_shapely(), theirs, 1e-12)
        for polygon in (*coordinates, *result.to_geojson()["coordinates"]):
            turns = [(ring[0] == ring[-1], shapely.LinearRing(ring).is_ccw) for ring in polygon]
            assert turns == [(True, True)] + [(True, False)] * (len(polygon) - 1)


def inflate(paths, delta, join, end="Polygon"):
    clipper = pyclipr.ClipperOffset()
    clipper.scaleFactor, clipper.arcTolerance = 10**6, 100
    arrays = [np.array(path, float) for path in paths]
    clipper.addPaths(arrays, getattr(pyclipr.JoinType, join.title()), getattr(pyclipr.EndType, end))
    return reduce(shapely.symmetric_difference, map(shapely.Polygon, clipper.execute(delta)))


def offset(paths, delta, join, **options):
    rows = trisweep.offset(
        [paths], delta, join, fill_rule="non_zero", arc_tolerance=1e-4, **options
    )
    return rows.to_shapely()[0]


@pytest.mark.migrates("Clipper2: `InflatePaths")
def test_clipper2_on_polygons():
    paths = [SQUARE, HOLE, np.add(SQUARE, 9)]
    for delta in (0.3, -0.3):
        assert_alike(offset(paths, delta, "round"), inflate(paths, delta, "round"))
    overlapping, bow_tie = [SQUARE, np.add(SQUARE, (3, 0))], [np.multiply(BOW_TIE, 4)]
    assert [job(overlapping, -1, "miter").area for job in (inflate, offset)] == [8, 10]
    loops = shapely.points([(-0.5, 4), (8.5, 4)])
    assert [job(bow_tie, 1, "miter").contains(loops).sum() for job in (inflate, offset)] == [1, 2]


@pytest.mark.migrates("Clipper2: `JoinType")
def test_clipper2s_joins():
    for join in ("round", "square"):
        assert_alike(offset([SPIKE], 1, join), inflate([SPIKE], 1, join))
    assert_alike(offset([SQUARE], 1, "miter"), inflate([SQUARE], 1, "miter"))
    tips = [job([SPIKE], 1, "miter").bounds[2] for job in (inflate, offset)]
    assert tips == pytest.approx([11, offset([SPIKE], 1, "bevel").bounds[2]], abs=1e-4)
    assert offset([SPIKE], 1, "miter_clip").covers(inflate([SPIKE], 0.999, "miter"))
    # This tip's miter is 2.5 distances long.
    blunt = [[(0, -2), (math.sqrt(21), 0), (0, 2)]]
    assert [
        job(blunt, 1, "miter").bounds[2] - math.sqrt(21) for job in (inflate, offset)
    ] == pytest.approx([1, 2.5], abs=1e-4)


@pytest.mark.migrates("Clipper2: `EndType")
@pytest.mark.parametrize("end", ["Joined", "Butt", "Square", "Round"])
@pytest.mark.parametrize("join", ["round", "square"])
def test_clipper2_on_paths(end, join):
    options = {"closure": "closed"} if end == "Joined" else {"cap": end.lower()}
    ours = trisweep.offset_paths([[HOOK]] * 2, [1, -1], join=join, arc_tolerance=1e-4, **options)
    for delta in (1, -1):
        assert_alike(ours.to_shapely()[0], inflate([HOOK], delta, join, end))
    assert ours.areas()[1] == 0


@pytest.mark.migrates("shapely: `buffer(rows")
@pytest.mark.parametrize("count", [1, 3, 8])
def test_shapelys_arcs(count):
    rows = [shapely.Polygon(SQUARE, [HOLE]), shapely.LineString(HOOK), shapely.Point(1, 1)]
    ours = trisweep.offset(rows, 0.5, round_step=math.pi / 2 / count).to_shapely()
    for mine, theirs in zip(ours, shapely.buffer(rows, 0.5, quad_segs=count), strict=True):
        assert (mine.geom_type, theirs.geom_type) == ("MultiPolygon", "Polygon")
        assert_alike(mine, theirs, 1e-12)
    bow_tie = shapely.Polygon(BOW_TIE)
    assert (trisweep.offset(bow_tie, 0).areas()[0], bow_tie.buffer(0).area) == (2, 1)


@pytest.mark.migrates('shapely: `join_style="mitre"`')
def test_shapelys_mitres_and_flat_caps():
    def ours(geometry, **limit):
        return trisweep.offset(geometry, 1, "miter_clip", "butt", **limit).to_shapely()[0]

    def theirs(geometry, **limit):
        return shapely.buffer(geometry, 1, join_style="mitre", cap_style="flat", **limit)

    for spike in (shapely.Polygon(SPIKE), shapely.LineString(SPIKE)):
        assert_alike(ours(spike, miter_limit=5), theirs(spike), 1e-9)
        assert_alike(ours(spike), theirs(spike, mitre_limit=3), 1e-9)
    for dot in (shapely.Point(1, 1), shapely.LineString([(1, 1)] * 2)):
        assert (ours(dot).area, theirs(dot).area) == (4, 0)


@pytest.mark.migrates("shapely: `buffer` of a LineString")
def test_shapely_closes_a_line_that_returns():
    line = shapely.LineString([*SQUARE, SQUARE[0]])
    theirs = line.buffer(1, join_style="mitre", cap_style="flat")
    ours = trisweep.offset(line, 1, "miter", "butt", closure="auto").to_shapely()[0]
    assert ours.equals(theirs) and trisweep.offset(line, 1, "miter", "butt").areas()[0] == 31
