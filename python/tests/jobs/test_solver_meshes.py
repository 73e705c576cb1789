"""Meshes for solvers: kept borders, labels, lines as segments, and compact()."""

import math
import pickle
import re

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely
from support import BOW_TIE, ROOT, area, assert_same, run_python

import trisweep

CORE, PLATE, WING = shapely.box(1, 1, 2, 2), shapely.box(0, 0, 4, 4), shapely.box(3, 1, 6, 3)
PATHS = [[(0, 1), (2, 2.5), (4, 1)], [(3, -1), (3, 5)]]


def triangle_areas(mesh):
    return shapely.area(shapely.polygons(mesh.points[mesh.triangles]))


def source_lengths(mesh):
    lengths = shapely.length(shapely.linestrings(mesh.points[mesh.segment_edges]))
    return np.bincount(mesh.segment_sources, lengths)


@pytest.mark.parametrize("column", [list, np.array, geopandas.GeoSeries, trisweep.repair_each])
def test_each_triangle_names_its_first_row_and_meets_its_bound(column):
    rows, bounds = column([CORE, None, PLATE, WING]), np.array([0.01, 1, 0.3, math.inf])
    mesh = trisweep.triangulate(region=rows, min_angle=0.5, max_area=bounds, keep_borders=True)
    areas = triangle_areas(mesh)
    np.testing.assert_allclose(np.bincount(mesh.triangle_rows, areas), [1, 0, 15, 4])
    assert (areas <= bounds[mesh.triangle_rows]).all()
    assert areas[mesh.triangle_rows == 2].max() > 0.1
    assert source_lengths(mesh).sum() == pytest.approx(4 + 16 + 10)


def test_forms_of_rows():
    rings = [np.float32(each.exterior.coords) for each in (CORE, PLATE)]
    mesh = trisweep.triangulate(region=rings, keep_borders=True)
    assert np.bincount(mesh.triangle_rows, triangle_areas(mesh)).tolist() == [1, 15]
    assert mesh.points.dtype == "f4"
    one_row = trisweep.triangulate(region=shapely.MultiPolygon([PLATE, WING]), keep_borders=True)
    assert (set(one_row.triangle_rows), source_lengths(one_row).sum()) == ({0}, 20)
    assert trisweep.triangulate(region=[CORE, PLATE]).triangle_rows.shape == (0,)
    assert trisweep.triangulate(region=[], max_area=[], keep_borders=True).triangle_rows.size == 0


def test_sources_are_the_first_segments_and_then_the_regions_edges():
    points = [(0, 0), (2, 0), (4, 0)]
    segments = pd.DataFrame([(1, 2), (0, 2)])
    mesh = trisweep.triangulate(points, segments, CORE.envelope.union(PLATE), max_area=0.1)
    assert source_lengths(mesh).tolist() == [2, 2]
    ring = [(0, 0), (4, 0), (4, 3)]
    mesh = trisweep.triangulate(points, [(0, 1)], ring, max_area=0.1, keep_borders=True)
    np.testing.assert_allclose(source_lengths(mesh), [2, 2, 3, 5])


@pytest.mark.parametrize(
    "lines",
    [
        PATHS,
        [np.array(path) for path in PATHS],
        [shapely.LineString(path) for path in PATHS],
        shapely.MultiLineString(PATHS),
        geopandas.GeoSeries(map(shapely.LineString, PATHS)),
        trisweep.clip_lines(PATHS, shapely.box(-9, -9, 9, 9)),
    ],
)
def test_segments_as_lines(lines):
    mesh = trisweep.triangulate([(1, 3)], lines, PLATE, max_area=0.2, origins=True)
    np.testing.assert_allclose(source_lengths(mesh), [5, 4])
    inputs = np.concatenate([[(1, 3)], *PATHS, PLATE.exterior.coords])
    np.testing.assert_allclose(mesh.interpolate(inputs), mesh.points, atol=1e-14)


def test_other_forms_of_lines():
    crossed = trisweep.triangulate(segments=np.float32(BOW_TIE).reshape(2, 2, 2))
    assert (crossed.points.dtype, sorted(crossed.segment_sources)) == ("f4", [0, 0, 1, 1])
    rows = [shapely.MultiLineString(PATHS), None, CORE]
    np.testing.assert_allclose(source_lengths(trisweep.triangulate(segments=rows)), [11, 0, 4])


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"max_area": [1, 2, 3]}, ValueError, r"shape \(3,\), but the region has 2 rows"),
        ({"max_area": []}, ValueError, r"shape \(0,\), but the region has 2 rows"),
        ({"max_area": [1, -1]}, ValueError, "max_area of row 1 is -1.0"),
        ({"max_area": [1, None]}, TypeError, "max_area must be a number, or one for each row"),
        ({"max_area": np.ma.array([1, 2], mask=[0, 1])}, ValueError, "masked"),
        ({"max_area": [1, 2], "keep_borders": False}, ValueError, "needs keep_borders"),
        ({"segments": [PATHS[0], [(0, 0), (1, math.nan)]]}, ValueError, "segment 1, .* y is NaN"),
        ({"segments": [shapely.Point(1, 1)]}, ValueError, "segment 0 must be of lines"),
    ],
)
def test_bad_input(arguments, error, message):
    with pytest.raises(error, match=message):
        trisweep.triangulate(**{"region": [CORE, PLATE], "keep_borders": True} | arguments)


def test_compact_drops_the_closing_points_and_keeps_the_details():
    mesh = trisweep.triangulate(None, PATHS, [CORE, PLATE], 0.4, keep_borders=True, origins=True)
    small, values = mesh.compact(), np.arange(15)
    assert len(small.points) == len(np.unique(small.triangles)) == len(mesh.points) - 4
    for indices in (lambda own: own.triangles, lambda own: own.segment_edges):
        assert_same(small.points[indices(small)], mesh.points[indices(mesh)])
        carried = (own.interpolate(values)[indices(own)] for own in (small, mesh))
        assert_same(*carried)
    assert_same(small.triangle_rows, mesh.triangle_rows)
    assert_same(small.segment_sources, mesh.segment_sources)
    assert_same(small.compact(), small)
    assert_same(pickle.loads(pickle.dumps(small)), small)
    assert trisweep.triangulate([(0, 0), (1, 1)], origins=True).compact().points.shape == (0, 2)
    assert len(trisweep.fill_3d([(0, 0, 0), (1, 0, 1), (0, 1, 1)]).mesh.compact().points) == 3


def test_labels_and_compacting_follow_selecting_and_joining():
    options = {"keep_borders": True, "origins": True}
    regions = [CORE, PLATE], [], [WING, PLATE]
    parts = [trisweep.triangulate([(9, 9)], None, rows, **options) for rows in regions]
    small = [part.compact() for part in parts]
    whole = trisweep.Mesh.concatenate(parts).compact()
    assert_same(trisweep.Mesh.concatenate(small), whole)
    for at in (0, 2):
        assert_same(whole.select(at), small[at])
    mixed = trisweep.Mesh.concatenate([small[0], trisweep.fill(CORE)])
    assert (mixed.triangle_rows.size, area(mixed)) == (0, 17)
    assert_same(mixed.segment_sources, small[0].segment_sources)


def test_a_mesh_pickled_before_it_had_labels():
    mesh, old = trisweep.triangulate(BOW_TIE, [(0, 1)], origins=True), object.__new__(trisweep.Mesh)
    old.__setstate__(mesh.__getstate__()[:6])
    joined = trisweep.Mesh.concatenate([old.compact(), mesh])
    assert (old.segment_sources.size, joined.segment_sources.size) == (0, 0)
    assert_same(joined.select(0).segment_edges, mesh.segment_edges)


def test_the_manuals_poisson_problem_converges(tmp_path):
    """Linear elements gain two orders, but only if no triangle lies across the interface."""
    page = (ROOT / "docs/solvers.md").read_text(encoding="utf-8")
    example = re.search(r"```python\n(.*?)```", page, re.DOTALL)[1]
    printed = run_python(example + "print(*map(solve, (0.2, 0.1, 0.05, 0.025)))", tmp_path)
    errors = [*map(float, printed.split())]
    order = -np.polyfit(np.arange(4), np.log2(errors), 1)[0]
    assert 1.8 < order < 2.2
    assert errors[-1] < 1e-4
