"""The calls of earcut, Triangle and libtess2, beside those that take their place."""

import math

import mapbox_earcut
import numpy as np
import pytest
import shapely
import triangle
from support import HOLE, PENTAGRAM, SQUARE, area, blob, cases, run_node, signed_areas

import trisweep

ISLAND = np.add(SQUARE, 9).tolist()
TESSELATE = """calls => calls.map(([rings, windingRule, elementType]) => {
    const contours = rings.map(ring => ring.flat());
    const {vertices, vertexIndices, elements} = require("tess2").tesselate(
        {contours, windingRule, elementType, polySize: 3, vertexSize: 2, normal: [0, 0, 1]});
    return [vertices, vertexIndices, elements];
})"""
POLYGONS, CONNECTED_POLYGONS, BOUNDARY_CONTOURS = range(3)


def corners(triangles):
    return sorted(map(sorted, np.asarray(triangles).tolist()))


def loop(first, count):
    return [(first + at, first + (at + 1) % count) for at in range(count)]


def earcut(rings):
    xy = np.concatenate(rings).astype(float)
    ends = np.cumsum([*map(len, rings)]).astype(np.uint32)
    return xy, mapbox_earcut.triangulate_float64(xy, ends).reshape(-1, 3)


@pytest.mark.parametrize(
    ("rings", "even_odd"), [([SQUARE, HOLE], 12), ([SQUARE[::-1]], 16), ([SQUARE, ISLAND], 32)]
)
def test_earcuts_reading_of_rings(rings, even_odd):
    xy, theirs = earcut(rings)
    shape = trisweep.Shapes(xy, np.cumsum([0, *map(len, rings)]))
    mesh = trisweep.fill(shape, fill_rule="outer_minus_holes")
    assert signed_areas(xy, mesh.triangles).sum() == np.abs(signed_areas(xy, theirs)).sum()
    assert area(trisweep.fill(shape)) == even_odd and (signed_areas(*mesh) > 0).all()


def test_a_hole_of_one_point():
    rings = [SQUARE, [(1, 2)]]
    assert 4 in earcut(rings)[1] and 4 not in trisweep.fill(rings).triangles
    assert corners(trisweep.triangulate(rings[1], region=SQUARE).triangles)[0][0] == 0


@pytest.mark.migrates("Triangle: vertices alone")
def test_points_and_segments():
    for rng in cases(10):
        points = rng.random((30, 2))
        theirs = triangle.triangulate({"vertices": points})["triangles"]
        assert corners(trisweep.triangulate(points).triangles) == corners(theirs)
        theirs = triangle.triangulate({"vertices": points, "segments": [(0, 1)]}, "pc")["triangles"]
        assert corners(trisweep.triangulate(points, [(0, 1)]).triangles) == corners(theirs)


def framed(rng):
    """A polygon with a hole around the origin, for both."""
    outer, hole = (ring - ring.mean(axis=0) for ring in (blob(rng, 20), blob(rng, 20)))
    rings = [outer.astype(float), hole.astype(float) / 20]
    seed = shapely.Polygon(rings[1]).representative_point().coords[0]
    segments = loop(0, 20) + loop(20, 20)
    return rings, {"vertices": np.concatenate(rings), "segments": segments, "holes": [seed]}


@pytest.mark.migrates("`-p`, with a seed", "`TESS_CONSTRAINED_DELAUNAY", "`-n`, output segments")
def test_a_region_and_its_neighbours():
    for rng in cases(10):
        rings, given = framed(rng)
        theirs = triangle.triangulate(given, "pn")
        mesh = trisweep.triangulate(given["vertices"], given["segments"], region=rings)
        for ours in (mesh, trisweep.fill(rings, delaunay=True)):
            assert corners(ours.triangles) == corners(theirs["triangles"])
        assert (
            corners(mesh.segment_edges) == corners(mesh.boundary()) == corners(theirs["segments"])
        )
        assert opposites(mesh.triangles, mesh.neighbors()) == opposites(
            theirs["triangles"], theirs["neighbors"]
        )


def opposites(triangles, neighbors):
    """For each corner of each triangle, the triangle that lies opposite."""
    named = [*map(frozenset, triangles.tolist()), None]
    return {
        (named[at], corner): named[other]
        for at in range(len(triangles))
        for corner, other in zip(triangles[at].tolist(), neighbors[at].tolist(), strict=True)
    }


@pytest.mark.migrates("`-q30`", "vertex attributes")
def test_refinement_and_attributes():
    heights = np.dot(SQUARE + HOLE, (2.0, 3.0))
    given = {"vertices": SQUARE + HOLE, "segments": loop(0, 4) + loop(4, 4), "holes": [(2, 2)]}
    theirs = triangle.triangulate(given | {"vertex_attributes": heights[:, None]}, "pq30a0.1")
    mesh = trisweep.triangulate(None, None, [SQUARE, HOLE], math.radians(30), 0.1, origins=True)
    for points, triangles, values in (
        (theirs["vertices"], theirs["triangles"], theirs["vertex_attributes"][:, 0]),
        (*mesh, mesh.interpolate(heights)),
    ):
        areas, ends = signed_areas(points, triangles), points[triangles]
        sides = np.sort(np.linalg.norm(ends - np.roll(ends, 1, axis=1), axis=2))
        assert areas.max() <= 0.1 and areas.sum() == pytest.approx(12)
        assert (2 * areas / sides[:, 1] / sides[:, 2]).min() >= 0.5 - 1e-9
        np.testing.assert_allclose(values, points @ (2, 3), atol=1e-12)


@pytest.mark.migrates("libtess2: `tessTesselate`", "`tessGetVertexIndices`")
def test_winding_rules_and_indices(tmp_path):
    rings, rules = (
        [PENTAGRAM, np.add(SQUARE, 20).tolist()],
        ["even_odd", "non_zero", "positive", "negative"],
    )
    given = np.concatenate(rings)
    results = run_node(TESSELATE, [[rings, at, POLYGONS] for at in range(4)], tmp_path)
    for rule, (xy, sources, triangles) in zip(rules, results, strict=True):
        xy, sources = np.reshape(xy, (-1, 2)), np.array(sources)
        mesh = trisweep.fill(rings, fill_rule=rule, origins=True)
        assert area(mesh) == pytest.approx(np.abs(signed_areas(xy, triangles)).sum())
        assert np.array_equal(mesh.points[sources[sources >= 0]], xy[sources >= 0])
        np.testing.assert_allclose(mesh.interpolate(given), mesh.points, atol=1e-12)


@pytest.mark.migrates("`TESS_CONNECTED_POLYGONS`")
def test_neighbours_and_contours(tmp_path):
    rings = [SQUARE, HOLE, ISLAND]
    calls = [[rings, 0, CONNECTED_POLYGONS], [rings, 0, BOUNDARY_CONTOURS]]
    (_, _, connected), (xy, _, runs) = run_node(TESSELATE, calls, tmp_path)
    theirs, ours = np.reshape(connected, (-1, 6))[:, 3:], trisweep.fill(rings).neighbors()
    assert (theirs.shape, (theirs < 0).sum()) == (ours.shape, (ours < 0).sum())
    contours = [np.reshape(xy, (-1, 2))[at : at + size] for at, size in np.reshape(runs, (-1, 2))]
    repaired = trisweep.repair(rings, fill_rule="even_odd").rings()
    assert sorted(sorted(ring.tolist()) for ring in contours) == sorted(
        sorted(ring[:-1].tolist()) for polygon in repaired for ring in polygon
    )
    with pytest.warns(UserWarning, match="dropped"):
        assert trisweep.repair(rings).shape_count == 1


TWO_FIELDS = {
    "vertices": [(0, 0), (2, 0), (5, 0), (5, 3), (2, 3), (0, 3)],
    "segments": [(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (5, 0), (1, 4)],
}


def triangle_areas(points, triangles):
    return shapely.area(shapely.polygons(points[triangles]))


@pytest.mark.migrates("`-A`")
def test_regional_attributes_and_areas():
    bounds = [0.05, 0.5]
    seeds = [(1, 1, 0, bounds[0]), (3, 1, 1, bounds[1])]
    theirs = triangle.triangulate({**TWO_FIELDS, "regions": seeds}, "pAa")
    fields = [shapely.box(0, 0, 2, 3), shapely.box(2, 0, 5, 3)]
    ours = trisweep.triangulate(region=fields, keep_borders=True, max_area=bounds)
    for areas, rows in [
        (triangle_areas(*ours), ours.triangle_rows),
        (
            triangle_areas(theirs["vertices"], theirs["triangles"]),
            theirs["triangle_attributes"][:, 0].astype(int),
        ),
    ]:
        assert np.bincount(rows, areas) == pytest.approx([6, 9])
        assert (areas <= np.take(bounds, rows)).all() and areas.max() > bounds[0]


@pytest.mark.migrates("segment markers")
def test_segment_markers():
    def lengths(points, edges, marks):
        return np.bincount(marks, shapely.length(shapely.linestrings(points[edges])))

    markers = np.array([2, 2, 3, 4, 4, 5, 6])
    theirs = triangle.triangulate({**TWO_FIELDS, "segment_markers": markers}, "pa0.1")
    ours = trisweep.triangulate(*TWO_FIELDS.values(), max_area=0.1)
    expected = lengths(theirs["vertices"], theirs["segments"], theirs["segment_markers"][:, 0])
    assert len(ours.segment_edges) > len(markers)
    found = lengths(ours.points, ours.segment_edges, markers[ours.segment_sources])
    assert found == pytest.approx(expected)


@pytest.mark.migrates("`-j`")
def test_unused_points_are_jettisoned():
    ring = [(0, 0), (4, 0), (4, 3), (0, 2)]
    sides = [(1, 2), (2, 3), (3, 4), (4, 1)]
    theirs = triangle.triangulate({"vertices": [(9, 9), *ring], "segments": sides}, "pj")
    ours = trisweep.triangulate([(9, 9)], region=ring).compact()
    assert ours.points.tolist() == theirs["vertices"].tolist()
    assert sorted(np.sort(ours.triangles).tolist()) == sorted(np.sort(theirs["triangles"]).tolist())
