"""The jobs on rows: each row is what the single call gives, and stays in its place."""

import datetime
import json
import pickle

import geopandas
import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
import shapely
from shapely import MultiPolygon, box
from support import (
    BOW_TIE,
    DART,
    HOLE,
    PENTAGRAM,
    SQUARE,
    assert_same,
    blob,
    cases,
    f32,
    hurtful,
    row_areas,
)

import trisweep
from trisweep._base.ragged import Reading
from trisweep._geometry.readers.rows import read

OVERLAP = MultiPolygon([box(0, 0, 2, 2), box(1, 1, 3, 3)])
COLUMN = [
    shapely.Polygon(BOW_TIE),
    None,
    OVERLAP,
    shapely.Polygon(),
    shapely.Polygon(SQUARE, [HOLE]),
]
AREAS = [2, 0, 7, 0, 12]
NAN = [(0, 0), (1, np.nan), (0, 1)]
both_types = pytest.mark.parametrize("dtype", [np.float32, np.float64])


def random_rows(rng, count, dtype):
    return [
        [[hurtful(rng).astype(dtype) for _ in range(rng.integers(1, 3))] for _ in range(shapes)]
        for shapes in rng.integers(0, 3, count)
    ]


def assert_rows(result, expected):
    assert result.row_count == len(expected)
    for at, polygons in enumerate(expected):
        assert [each.tolist() for each in result.select(at)] == [each.tolist() for each in polygons]


@both_types
def test_each_row_is_the_single_call(dtype):
    for rng in cases(30):
        a, b = (random_rows(rng, 6, dtype) for _ in range(2))
        op = rng.choice(["union", "intersection", "difference", "xor"])
        options = {
            "fill_rule": rng.choice(["outer_minus_holes", "even_odd", "positive"]),
            "keep_collinear": rng.random() < 0.5,
            "stray_holes": rng.choice(["drop", "keep"]),
        }
        repaired = trisweep.repair_each(trisweep.batch(a), **options)
        assert repaired.points.dtype == dtype
        assert_rows(repaired, [trisweep.repair(row, **options) for row in a])
        for others in (b, b[:1]):
            expected = [
                trisweep.boolean(op, [*pair], **options)
                for pair in zip(a, others * 6, strict=False)
            ]
            assert_rows(trisweep.boolean_each(op, a, trisweep.batch(others), **options), expected)
        keys = rng.integers(0, 3, 6)
        groups = [
            [shape for at in np.flatnonzero(keys == key) for shape in a[at] or [[]]]
            for key in sorted({*keys})
        ]
        assert_rows(
            trisweep.dissolve(a, keys, **options),
            [trisweep.repair(each, **options) for each in groups],
        )


def test_rows_stay_aligned_in_every_export():
    rows = trisweep.repair_each(geopandas.GeoSeries(COLUMN))
    assert (rows.areas().tolist(), rows.missing.tolist()) == (AREAS, [1])
    geometries = rows.to_shapely()
    assert geometries[1] is None
    assert geometries[3] == MultiPolygon()
    assert shapely.is_valid(geometries).sum() == 4
    assert np.nan_to_num(shapely.area(geometries)).tolist() == AREAS
    geojson = json.loads(json.dumps(rows.to_geojson()))
    from_geojson = [
        each["geometry"] and shapely.geometry.shape(each["geometry"])
        for each in geojson["features"]
    ]
    assert from_geojson == list(geopandas.GeoSeries.from_arrow(rows)) == list(geometries)
    pa.array(rows).validate(full=True)
    for form in (rows, geometries, geojson, pa.array(rows), pickle.loads(pickle.dumps(rows))):
        assert_same(trisweep.repair_each(form), rows)


@pytest.mark.parametrize("column", [[], [None], [[]], [None, shapely.Polygon()], [f32(DART), []]])
def test_columns_with_little_in_them(column):
    for rows in (
        trisweep.repair_each(column),
        trisweep.boolean_each("xor", column, column or [[]]),
    ):
        assert rows.row_count == len(rows.areas()) == len(column)
        assert (
            len(rows.to_shapely())
            == len(rows.to_geojson()["features"])
            == len(pa.array(rows))
            == len(column)
        )
    assert trisweep.dissolve(column, range(len(column))).row_count == len(column)
    assert trisweep.find_containing(column, [(9, 9)]).shape == (0, 2)
    assert trisweep.clip_lines(column, []).paths() == []


def test_a_result_is_input_without_a_copy():
    rows = trisweep.repair_each(COLUMN)
    assert all(ours is theirs for ours, theirs in zip(read(rows, Reading()), rows, strict=False))
    assert np.shares_memory(pa.array(rows).values.values.values.values.to_numpy(), rows.points)
    # With its parts united, a multipolygon's triangles no longer overlap.
    assert (row_areas(trisweep.fill(COLUMN))[2], row_areas(trisweep.fill(rows))) == (8, AREAS)
    assert trisweep.stroke(rows).shape_count == 5
    assert trisweep.boolean("union", rows).to_shapely().area == 16
    assert trisweep.boolean("difference", [SQUARE, rows]).shape_count == 0


def test_what_is_one_row():
    mask = trisweep.repair(BOW_TIE)
    for one in (BOW_TIE, np.array(BOW_TIE)[:, None], COLUMN[0], COLUMN[0].wkt, mask, [[BOW_TIE]]):
        assert trisweep.boolean_each("intersection", [[SQUARE], [HOLE]], one).areas().tolist() == [
            2,
            0.5,
        ]
    assert trisweep.repair_each(iter([SQUARE, np.add(HOLE, 2)])).areas().tolist() == [16, 4]
    assert (
        trisweep.boolean_each("union", [f32(SQUARE)], [(4, 0), (4 + 1e-12, 0), (4, 4)]).areas() > 16
    )
    with pytest.raises(ValueError, match=r"b has 2 rows, but needs 1 or a's 5.*repair\(b\)"):
        trisweep.boolean_each("union", COLUMN, [SQUARE, HOLE])


def test_a_missing_row_has_no_area():
    a, b = [None, SQUARE, None, []], [HOLE, None, None, []]
    united, common = (trisweep.boolean_each(op, a, b) for op in ("union", "intersection"))
    assert (united.areas().tolist(), united.missing.tolist()) == ([4, 16, 0, 0], [2])
    assert common.missing.tolist() == [0, 1, 2]


def test_concatenate():
    column = [*COLUMN, NAN, *COLUMN, NAN]
    parts = [column[:2], [], column[2:7], column[7:]]
    joined = trisweep.MultiPolygons.concatenate(
        trisweep.repair_each(each, on_error="skip") for each in parts
    )
    assert_same(joined, trisweep.repair_each(column, on_error="skip"))
    assert_same(trisweep.MultiPolygons.concatenate([]), trisweep.repair_each([]))
    dissolved = [
        trisweep.dissolve(each, [*"abaab"][: len(each)], on_error="skip") for each in parts
    ]
    joined = trisweep.MultiPolygons.concatenate(dissolved)
    assert (joined.keys.tolist(), joined.skipped.tolist()) == ([*"ababab"], [5, 11])
    assert trisweep.dissolve(joined, joined.keys).areas().tolist() == [16, 7]
    with pytest.raises(ValueError, match="keys"):
        trisweep.MultiPolygons.concatenate([joined, trisweep.repair_each([])])


@pytest.mark.parametrize(
    ("low", "high"),
    [
        (-1, 7),
        (2**63, 2**63 + 1),
        (-1, 2**63 + 1),
        (0.5, 2.0),
        ("a", "b"),
        (b"a", b"b"),
        (False, True),
        ((1, "z"), (2, "a")),
        (datetime.date(2020, 1, 1), datetime.date(2021, 1, 1)),
    ],
)
@pytest.mark.parametrize(
    "holder", [list, iter, pd.Series, lambda keys: pd.Series(keys, dtype="category")]
)
def test_keys_of_any_sortable_kind(low, high, holder):
    result = trisweep.dissolve([HOLE, DART, np.add(HOLE, 1)], holder([high, low, high]))
    assert (result.keys.tolist(), result.areas().tolist()) == ([low, high], [4, 7])


def test_keys_from_tables():
    frame = geopandas.GeoDataFrame(
        {"a": [2, 1, 2], "b": [*"xyx"]}, geometry=COLUMN[::2], index=[5, 4, 3]
    )
    for table in (frame, pa.table(frame.to_arrow())):
        assert trisweep.dissolve(table, "b").keys.tolist() == ["x", "y"]
    assert trisweep.dissolve(frame, frame[["a", "b"]]).keys.tolist() == [(1, "y"), (2, "x")]
    assert trisweep.dissolve(frame, np.array([(1, 2), (0, 5), (1, 2)])).keys.tolist() == [
        (0, 5),
        (1, 2),
    ]


@pytest.mark.parametrize(
    "keys",
    [
        ["a", None, "a"],
        np.array([1, np.nan, 1]),
        pd.Series([2**60 + 1, None, 2**60 + 1], dtype="Int64"),
        pa.array([2**60 + 1, None, 2**60 + 1]),
        pd.to_datetime(["2020", None, "2020"]),
        np.ma.masked_equal([1, 0, 1], 0),
    ],
)
def test_a_row_without_a_key_is_bad(keys):
    rows = [HOLE, SQUARE, np.add(HOLE, 1)]
    with pytest.raises(ValueError, match="row 1 has no key"):
        trisweep.dissolve(rows, keys)
    result = trisweep.dissolve(rows, keys, on_error="skip")
    assert (result.areas().tolist(), result.skipped.tolist()) == ([7], [1])
    assert result.keys.dtype.kind != "f" or result.keys.tolist() == [1]
    assert trisweep.dissolve([SQUARE], keys[1:2], on_error="skip").row_count == 0


def test_bad_keys_are_named():
    with pytest.raises(TypeError, match="sort"):
        trisweep.dissolve([SQUARE, HOLE], [1, "1"])
    with pytest.raises(TypeError, match="one key for each row"):
        trisweep.dissolve([SQUARE, HOLE], "ab")
    with pytest.raises(ValueError, match="2 rows, but 1 keys"):
        trisweep.dissolve([SQUARE, HOLE], [1])
    with pytest.raises(ValueError, match="row 1 and those with its key") as caught:
        trisweep.dissolve(
            [SQUARE, PENTAGRAM], ["a", "star"], limits=trisweep.Limits(max_intersections=1)
        )
    assert caught.value.row == 1


@pytest.mark.parametrize(
    "bad", [[[DART], [NAN]], "POLYGON ((", [(0, 0), (1,)], shapely.Point(0, 0)]
)
def test_bad_rows_are_named_or_skipped(bad):
    rows, others = [OVERLAP, None, bad, SQUARE], [HOLE] * 4
    jobs = [
        (lambda **options: trisweep.repair_each(rows, **options), [7, 0, 0, 16]),
        (lambda **options: trisweep.boolean_each("union", rows, HOLE, **options), [7, 4, 0, 16]),
        (lambda **options: trisweep.boolean_each("union", others, rows, **options), [7, 4, 0, 16]),
        (lambda **options: trisweep.dissolve(rows, [0, 1, 0, 2], **options), [7, 0, 16]),
        (lambda **options: trisweep.find_containing(rows, [(2, 2)], **options), [[0, 0], [0, 3]]),
        (lambda **options: trisweep.clip_lines(rows, np.multiply(SQUARE, 2), **options), [0, 0, 3]),
    ]
    for job, expected in jobs:
        with pytest.raises(ValueError, match=r"(row|path) 2") as caught:
            job()
        result = pickle.loads(pickle.dumps(job(on_error="skip")))
        values = result.areas() if hasattr(result, "areas") else getattr(result, "sources", result)
        assert (caught.value.row, result.skipped.tolist(), values.tolist()) == (2, [2], expected)
    with pytest.raises(ValueError, match=r"^b\b"):
        trisweep.boolean_each(
            "union", others, trisweep.batch([bad], on_error="skip"), on_error="skip"
        )
    with pytest.raises(ValueError, match="region"):
        trisweep.clip_lines(others, [None, shapely.Polygon(), bad], on_error="skip")


def test_threads_progress_and_limits():
    rows = trisweep.batch(blob(np.random.default_rng(seed), 20) for seed in range(1500))
    points = np.random.default_rng(0).uniform(-15, 15, (300, 2))
    jobs = [
        lambda **options: trisweep.repair_each(rows, **options),
        lambda **options: trisweep.boolean_each("intersection", rows, SQUARE, **options),
        lambda **options: trisweep.dissolve(rows, np.arange(1500) // 2, **options),
        lambda **options: trisweep.clip_lines(rows, SQUARE, **options),
        lambda **options: trisweep.find_containing(rows, points, **options),
    ]
    for job in jobs:
        heard = []
        alone = job(threads=1, progress=lambda *state, heard=heard: heard.append(state))
        assert heard[-1][0] == heard[-1][1] > 0
        assert_same(job(threads=2, limits=trisweep.Limits(max_points=50)), alone)
        with pytest.raises(ZeroDivisionError):
            job(progress=lambda done, total: 1 / 0)
        with pytest.raises(ValueError, match="max_points"):
            job(limits=trisweep.Limits(max_points=19))


def test_dissolve_by_the_names_of_columns():
    frame = geopandas.GeoDataFrame({"a": [1, 1], "b": [3, 3]}, geometry=[box(0, 0, 1, 1)] * 2)
    assert trisweep.dissolve(frame, ["a", "b"]).keys.tolist() == [(1, 3)]
    assert trisweep.dissolve(frame, ["a"]).keys.tolist() == [1]
    assert trisweep.dissolve(frame, ["a", "c"]).keys.tolist() == ["a", "c"]
    with pytest.raises(ValueError, match="no column 'c'"):
        trisweep.dissolve(frame, "c")


def test_dissolve_takes_a_column_that_is_named_twice():
    table = geopandas.GeoDataFrame({"a": [2, 1]}, geometry=[shapely.box(0, 0, 1, 1)] * 2)
    assert trisweep.dissolve(table, ["a", "a"]).keys.tolist() == [(1, 1), (2, 2)]
