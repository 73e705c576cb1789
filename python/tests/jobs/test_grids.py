"""Results on a grid, as GEOS judges them."""

import re

import numpy as np
import pytest
import shapely
from support import SQUARE, blob, cases, corpus_cases, corpus_shapes, hurtful

import trisweep

TRIANGLES = [[(0, 0), (4, 7), (6, 0)], [(2, 3), (4, 3), (7, 1)]]
JOBS = {
    "boolean": lambda rings, grid: trisweep.boolean("xor", rings, grid=grid),
    "repair": lambda rings, grid: trisweep.repair(rings[0], grid=grid),
    "repair_each": lambda rings, grid: trisweep.repair_each(rings, grid=grid),
    "boolean_each": lambda rings, grid: trisweep.boolean_each(
        "difference", rings, rings[::-1], grid=grid
    ),
    "dissolve": lambda rings, grid: trisweep.dissolve(rings, [0] * len(rings), grid=grid),
    "offset": lambda rings, grid: trisweep.offset(rings, 0.3, grid=grid),
    "offset_paths": lambda rings, grid: trisweep.offset_paths(rings, 0.3, grid=grid),
    "snap_to_grid": trisweep.snap_to_grid,
}


def is_on_grid(points, grid):
    steps = round(1 / grid)
    return np.array_equal(
        (np.round(points.astype(float) * steps) / steps).astype(points.dtype), points
    )


@pytest.mark.parametrize("job", JOBS)
def test_results_are_valid_and_on_the_grid(job):
    for rng in cases(40):
        make, grid = rng.choice([blob, hurtful]), rng.choice([1, 0.5, 0.1, 0.001])
        rings = [np.concatenate([make(rng), make(rng)[:3], [(0, 0)]]) for _ in range(3)]
        scalar = rng.choice([np.float32, np.float64])
        result = JOBS[job]([[ring.astype(scalar)] for ring in rings], grid)
        assert np.all(shapely.is_valid(result.to_shapely()))
        assert is_on_grid(result.points, grid)


@pytest.mark.parametrize("job", JOBS)
def test_bad_grids_are_refused_by_their_cause(job):
    causes = {0: "is 0.0", -1: "is -1.0", np.nan: "is NaN", 1e-20: "is too fine for 64-bit floats"}
    for grid, cause in causes.items():
        with pytest.raises(ValueError, match=f"grid {cause}"):
            JOBS[job](TRIANGLES, grid)
    with pytest.raises(TypeError, match="grid must be a number"):
        JOBS[job](TRIANGLES, "1")


def test_meshes_and_mixed_rows_are_on_the_grid():
    mixed = [
        shapely.GeometryCollection([shapely.Polygon(SQUARE), shapely.LineString([(1, 1), (9, 7)])])
    ]
    for result in (
        trisweep.boolean_mesh("xor", TRIANGLES, grid=0.1),
        trisweep.offset(mixed, 0.77, grid=0.1),
        trisweep.offset_mesh(mixed, 0.77, grid=0.1),
        trisweep.offset_paths_mesh(SQUARE, 0.77, grid=0.1),
    ):
        assert len(result.points) > 4
        assert is_on_grid(result.points, 0.1)


@pytest.mark.parametrize("grid", [1, 0.01])
def test_a_coverage_stays_one(grid):
    sites = shapely.multipoints(np.random.default_rng(0).uniform(0, 30, (300, 2)))
    cells = shapely.get_parts(shapely.voronoi_polygons(sites))
    rows = trisweep.snap_to_grid(cells, grid).to_shapely()
    assert len(rows) == len(cells)
    assert shapely.is_valid(rows).all()
    assert shapely.coverage_is_valid(rows[~shapely.is_empty(rows)])
    assert not shapely.union_all(rows).interiors


@pytest.mark.parametrize(("name", "grid"), [("cells", 1), ("borders", 0.1), ("mosaic", 0.1)])
def test_workloads_are_valid(name, grid):
    rows = trisweep.snap_to_grid(corpus_shapes(name)[:500], grid, stray_holes="drop")
    assert shapely.is_valid(rows.to_shapely()).all()
    assert is_on_grid(rows.points, grid)


def reported(source):
    """A case's rows as shapely geometries, and its grid."""
    (case,) = (case for case in corpus_cases("grid") if case["source"].endswith(source))
    layers = [
        shapely.MultiPolygon([(each[0], each[1:]) for row in case[key] for each in row])
        for key in ("rows", "other_rows")
        if key in case
    ]
    return layers or case["d"], case["options"]["grid"]


def parts(result):
    geometry = np.ravel(result.to_shapely())[0]
    assert geometry.is_valid
    return shapely.get_parts(geometry)


def test_reported_corners_that_are_ulps_apart():
    text, grid = reported("paper.js#762")
    rings = []
    for path in text.split("Z")[:-1]:
        numbers = np.array(re.findall(r"[\d.]+", path), float).reshape(-1, 2)
        rings.append(trisweep.flatten(("".join(re.findall("[MLC]", path)), numbers), 0.01).points)
    (union,) = parts(trisweep.boolean("union", rings, grid=grid))
    assert not union.interiors
    assert (union.area, union.length) == pytest.approx((12864, 548.8), rel=3e-4)


@pytest.mark.parametrize("is_rounded", [False, True])
def test_reported_hairline_bridge(is_rounded):
    (first, second), grid = reported("shapely#605")
    common = trisweep.boolean("intersection", [first, second], grid=grid if is_rounded else None)
    rest = parts(trisweep.boolean("difference", [first, common], grid=grid))
    assert shapely.get_num_coordinates(rest).tolist() == [5, 5]


def test_reported_cracks():
    layers, grid = reported("jts#825")
    (union,) = parts(trisweep.boolean("union", layers, grid=grid))
    assert not union.interiors
    assert union.hausdorff_distance(shapely.Polygon([(0, 0), (4, 0), (0, 4)])) < 1e-15


@pytest.mark.parametrize("job", [trisweep.snap_to_grid, trisweep.repair])
def test_reported_thin_parts(job):
    (triangle,), grid = reported("shapely#2025")
    (same,) = parts(job(triangle, grid=grid))
    assert same.equals(triangle)
    (holed,), grid = reported("geos#985")
    (square,) = parts(job(holed, grid=grid))
    assert square.area == pytest.approx(0.01, abs=2e-5)
    assert shapely.Polygon(square.exterior).equals(shapely.Polygon(holed.geoms[0].exterior))
