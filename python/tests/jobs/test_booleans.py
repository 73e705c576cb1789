"""GEOS calls every result valid, and agrees on the region where the input is valid."""

import json
from functools import reduce

import numpy as np
import pytest
import shapely
from support import (
    BOW_TIE,
    HOLE,
    SQUARE,
    area,
    assert_same,
    blob,
    cases,
    corpus_cases,
    corpus_shapes,
    hurtful,
)

import trisweep

GEOS = {
    "union": shapely.union,
    "intersection": shapely.intersection,
    "difference": shapely.difference,
    "xor": shapely.symmetric_difference,
}
both_types = pytest.mark.parametrize("dtype", [np.float32, np.float64])


def valid(polygons):
    geometry = polygons.to_shapely()
    assert geometry.is_valid, shapely.is_valid_reason(geometry)
    return geometry


def assert_same_region(ours, theirs, dtype):
    """Edges may move by the contract's 4 epsilon M, and GEOS's as far."""
    if ours.is_empty and theirs.is_empty:
        return
    reach = 8 * np.finfo(dtype).eps * np.abs(shapely.total_bounds([ours, theirs])).max()
    slack = reach * (ours.length + theirs.length)
    assert abs(ours.area - theirs.area) <= slack
    assert ours.symmetric_difference(theirs).area <= slack


@both_types
@pytest.mark.parametrize("op", GEOS)
def test_geos_agrees_on_valid_input(dtype, op):
    for rng in cases(100):
        rings = [blob(rng).astype(dtype) for _ in range(rng.integers(1, 5))]
        expected = reduce(GEOS[op], map(shapely.Polygon, rings))
        result = trisweep.boolean(op, rings)
        assert result.points.dtype == dtype
        assert_same_region(valid(result), expected, dtype)
        assert area(trisweep.boolean_mesh(op, rings)) == pytest.approx(expected.area, abs=1e-3)


@both_types
@pytest.mark.parametrize("op", GEOS)
def test_geos_calls_results_of_hurtful_input_valid(dtype, op):
    rules = ["outer_minus_holes", "even_odd", "non_zero", "positive", "negative"]
    for rng in cases(500):
        counts = rng.integers(1, 3, (rng.integers(1, 4), 2))
        operands = [
            [[hurtful(rng).astype(dtype) for _ in range(rings)] for _ in range(polygons)]
            for polygons, rings in counts
        ]
        options = {"fill_rule": rng.choice(rules), "keep_collinear": rng.random() < 0.3}
        options["stray_holes"] = rng.choice(["drop", "keep"])
        valid(trisweep.boolean(op, operands, **options))
        valid(trisweep.repair(operands[0], **options))


def test_corpus_cases():
    for case in corpus_cases("boolean"):
        print(case["name"])
        ours = valid(trisweep.boolean(case["op"].lower(), case["operands"], stray_holes="drop"))
        try:
            operands = [
                shapely.geometry.shape({"type": "MultiPolygon", "coordinates": operand})
                for operand in case["operands"]
            ]
        except (ValueError, IndexError):  # shapely has no rings of fewer than three points.
            continue
        if operands and shapely.is_valid(operands).all():
            assert_same_region(ours, reduce(GEOS[case["op"].lower()], operands), np.float64)


@pytest.mark.parametrize("name", ["borders", "cells", "contours", "scribbles", "tiles"])
def test_corpus_unions(name):
    shapes = corpus_shapes(name)
    valid(trisweep.boolean("union", shapes[:10] if name == "scribbles" else shapes))
    polygons = [shapely.Polygon(rings[0], rings[1:]) for rings in shapes[:1500]]
    kept = shapely.is_valid(polygons)
    ours = trisweep.boolean("union", [shapes[at] for at in np.flatnonzero(kept)])
    assert_same_region(valid(ours), shapely.union_all(np.array(polygons)[kept]), ours.points.dtype)


def test_operands_in_every_form():
    pair = shapely.MultiPolygon([shapely.box(0, 0, 1, 1), shapely.box(3, 3, 5, 5)])
    square = shapely.Polygon(SQUARE)
    forms = [
        [SQUARE, pair],
        [[SQUARE], pair.__geo_interface__["coordinates"]],
        (square.__geo_interface__, trisweep.repair(pair)),
        iter([square, shapely.to_ragged_array(pair.geoms)]),
        np.array([square, pair]),
        shapely.to_ragged_array([square, pair]),
        trisweep.batch([SQUARE, pair]),
    ]
    for operands in forms:
        assert trisweep.boolean("intersection", operands).to_shapely().area == 2
    assert trisweep.boolean("intersection", [SQUARE, []]).shape_count == 0
    assert trisweep.boolean("union", []).to_shapely() == shapely.MultiPolygon()


def test_repair_and_its_options():
    assert [part.area for part in valid(trisweep.repair(BOW_TIE)).geoms] == [1, 1]
    assert valid(trisweep.repair([SQUARE, HOLE[::-1]])).area == 12
    assert valid(trisweep.repair([SQUARE, HOLE[::-1]], fill_rule="non_zero")).area == 16
    straight = [*SQUARE, (0, 2)]
    assert len(trisweep.repair(straight).points) == 5
    assert len(trisweep.repair(straight, keep_collinear=True).points) == 6
    assert len(trisweep.boolean("union", [straight], keep_collinear=True).points) == 6


@both_types
def test_geojson_and_shapely_hold_the_same_coordinates(dtype):
    result = trisweep.repair(np.array([[SQUARE, HOLE], np.add([SQUARE, HOLE], 9)], dtype) / 3)
    geojson = json.loads(json.dumps(result.to_geojson()))
    assert shapely.geometry.shape(geojson).equals_exact(result.to_shapely(), 0)
    assert_same(shapely.get_coordinates(result.to_shapely()), result.points.astype("f8"))


def test_bad_input_is_named():
    with pytest.raises(ValueError, match="op must be one of 'union'"):
        trisweep.boolean("or", [SQUARE])
    with pytest.raises(ValueError, match="operand 0, ring 0 must have shape"):
        trisweep.boolean("union", SQUARE)
    with pytest.raises(TypeError, match="operand 1"):
        trisweep.boolean("union", [SQUARE, 3])
