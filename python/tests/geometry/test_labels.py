"""The way out: a result of rows is a column, with its input's index or keys and its CRS."""

import gc
import json
import pickle

import duckdb
import geopandas
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import shapely
from shapely import box
from support import BOW_TIE, HOLE, SQUARE, assert_same, run_python

import trisweep

ROWS = [box(0, 0, 2, 2), None, shapely.Polygon(BOW_TIE), shapely.Polygon(SQUARE, [HOLE])]
LINES = shapely.linestrings([[(-1, y), (9, y)] for y in (2, 9, 0.5)])
INDEXES = {
    "default": pd.RangeIndex(4),
    "range": pd.RangeIndex(9, 1, -2, name="id"),
    "text": pd.Index([*"dbba"], name="geometry"),
    "huge": pd.Index(pd.array([2**60, 2**60 + 1, None, 1])),
    "categories": pd.CategoricalIndex([*"baab"], name="kind"),
    "dates": pd.date_range("2020", periods=4, tz="UTC"),
    "mixed": pd.Index([1, "a", 2.5, "b"]),
    "levels": pd.MultiIndex.from_product([[2, 1], [*"xy"]], names=["zone", None]),
}
JOBS = [
    trisweep.repair_each,
    lambda rows: trisweep.repair_each(rows, stray_holes="keep", on_error="skip"),
    lambda rows: trisweep.boolean_each("intersection", rows, box(0, 0, 9, 9)),
    lambda rows: trisweep.offset(trisweep.batch(rows), 1),
    lambda rows: trisweep.offset_paths(rows, 1),
    lambda rows: pickle.loads(pickle.dumps(rows)),
]


def layer(index=INDEXES["range"], crs=3857):
    return geopandas.GeoSeries(ROWS, index=index, crs=crs)


@pytest.mark.parametrize("index", INDEXES.values(), ids=INDEXES)
def test_the_index_and_crs_pass_through_any_chain(index):
    rows = layer(index).to_frame("at")
    for job in JOBS:
        rows = job(rows)
        out = rows.to_geopandas()
        pd.testing.assert_index_equal(out.index, index)
        assert out.crs == rows.crs == "EPSG:3857" and list(out) == list(rows.to_shapely())
    for chosen in (slice(1, 3), slice(None, None, -2), [3, 0, 0], rows.areas() > 0, []):
        part = rows[chosen].to_geopandas()
        pd.testing.assert_index_equal(part.index, out.iloc[chosen].index)
        assert (list(part), part.crs) == (list(out.iloc[chosen]), out.crs)
    joined = trisweep.MultiPolygons.concatenate([rows[:1], rows[1:1], rows[1:]])
    pd.testing.assert_index_equal(joined.to_geopandas().index, index)
    assert json.loads(json.dumps(rows.to_geojson(), allow_nan=False)) == json.loads(rows.to_json())
    assert pa.table(rows).num_rows == 4


def test_labels_survive_rings_set_apart_and_mixed_kinds():
    stray = shapely.Polygon(SQUARE, [np.add(SQUARE, 9)])
    rows = geopandas.GeoSeries([stray, LINES[0]], index=[*"ab"], crs=3857)
    for result in (
        trisweep.offset(rows, 1, stray_holes="keep"),
        trisweep.offset(trisweep.insert_intersections(rows), 1, stray_holes="keep"),
    ):
        assert (result.keys.tolist(), result.crs) == ([*"ab"], rows.crs)


def test_a_plain_frame_of_geometries_has_them_too():
    rows = trisweep.repair_each(pd.DataFrame(layer().to_frame("geometry")))
    assert (rows.keys.tolist(), rows.crs) == ([9, 7, 5, 3], 3857)
    assert trisweep.repair_each(layer().to_wkb()).keys.tolist() == [9, 7, 5, 3]


def test_indexing():
    rows = trisweep.repair_each([*ROWS, "bad"], on_error="skip")
    assert (len(rows), len(rows[:0]), bool(rows[:0]), len([*rows])) == (5, 0, True, 4)
    assert [rows[at].areas().tolist() for at in (0, 1, np.int8(2), -2)] == [[4], [], [1, 1], [12]]
    assert np.shares_memory(rows[2:].points, rows.points)
    for chosen in (slice(1, None), slice(4, 2), slice(None, None, -1), [4, -4, 2], range(2)):
        column = np.array([*ROWS, "bad"], object)[chosen]
        assert_same(rows[chosen], trisweep.repair_each(list(column), on_error="skip"))
    assert rows[pd.Series(rows.areas()) > 3].areas().tolist() == [4, 12]
    for bad in (5, -6, [5], [True]):
        with pytest.raises(IndexError):
            rows[bad]
    for bad in ("a", 0.5, [0.5], (0, 1), None, True):
        with pytest.raises(TypeError, match="rows are chosen by"):
            rows[bad]


def test_keys_become_the_index():
    frame = geopandas.GeoDataFrame({"a": [2, 1, 2, 1], "b": [*"xxxy"]}, geometry=ROWS, crs=3857)
    for by in ("a", ["a", "b"], frame["b"]):
        ours = trisweep.offset(trisweep.dissolve(frame, by), 0).to_geopandas()
        pd.testing.assert_index_equal(ours.index, frame.groupby(by).size().index)
        assert ours.crs == frame.crs
    table = {"cell": [*"bbbaaa"], "x": [0, 1, 0, 5, 6, 5], "y": [0, 0, 1] * 2}
    grown = trisweep.offset(trisweep.from_table(table, "cell"), 1)
    assert pa.table(grown)["cell"].to_pylist() == grown.keys.tolist() == [*"ba"]
    assert trisweep.dissolve(grown, "cell").keys.tolist() == [*"ab"]
    with pytest.warns(UserWarning, match="1 rows, but 2 keys"):
        assert trisweep.repair_each(trisweep.Shapes(SQUARE, keys=np.arange(2))).keys is None


def test_parts_of_a_table_join():
    whole = layer(INDEXES["default"])
    parts = [trisweep.repair_each(whole[:2]), trisweep.repair_each(whole[2:])]
    assert trisweep.MultiPolygons.concatenate(parts).keys.tolist() == [0, 1, 2, 3]


def test_pieces_of_lines_have_their_sources_labels():
    roads = geopandas.GeoSeries(LINES, index=[*"abc"], crs=3857)
    pieces = pickle.loads(pickle.dumps(trisweep.clip_lines(roads, ROWS[3])))
    assert (len(pieces), pieces.keys.tolist(), pieces.crs) == (3, [*"aac"], roads.crs)
    assert pieces[-1].tolist() == [[0, 0.5], [4, 0.5]]
    assert_same(trisweep.Lines.concatenate([pieces[:1], pieces[[1, 2]]]).points, pieces.points)
    assert trisweep.offset(pieces[1:], 1).to_geopandas().index.tolist() == [*"ac"]


def test_one_multipolygon_keeps_the_crs():
    rows = layer()
    for one in (
        trisweep.repair(rows),
        trisweep.boolean("union", [SQUARE, rows]),
        trisweep.repair_each(rows)[0],
    ):
        grown = trisweep.offset(one, 1)
        assert one.crs == one.to_geopandas().crs == grown.crs == rows.crs and grown.keys is None
    assert trisweep.repair(SQUARE).crs is None
    assert trisweep.split_outlines([[BOW_TIE], [HOLE, SQUARE], []]).areas().tolist() == [2, 12, 0]


@pytest.mark.parametrize("name", ["default", "range", "levels"])
def test_a_table_comes_back_through_arrow(name):
    given = layer(INDEXES[name])
    rows = trisweep.repair_each(given)
    through = [rows, pa.table(rows), given.to_frame("geometry").to_arrow()]
    for back in (
        geopandas.GeoDataFrame.from_arrow(rows).geometry,
        *(trisweep.repair_each(each).to_geopandas() for each in through),
    ):
        pd.testing.assert_index_equal(back.index, given.index, exact="equiv")
        assert (list(back), back.crs) == (list(rows.to_shapely()), given.crs)
    assert geopandas.GeoSeries.from_arrow(rows).crs == given.crs
    points = pa.table(rows)["geometry"].chunk(0).values.values.values.values
    assert np.shares_memory(points.to_numpy(), rows.points)


def test_polars_and_duckdb_take_a_result():
    rows = trisweep.repair_each(layer())
    assert duckdb.from_arrow(rows).select("id").fetchall() == [(9,), (7,), (5,), (3,)]
    for frame in (pl.Series(rows), pl.DataFrame(pa.table(rows))):
        back = trisweep.repair_each(frame)
        assert (back.areas().tolist(), back.crs) == ([4, 0, 2, 12], rows.crs)
    assert frame["id"].to_list() == [9, 7, 5, 3]


def test_duckdb_may_ask_again_on_its_own_threads(tmp_path):
    code = f"""
        import duckdb, geopandas, trisweep

        rows = trisweep.repair_each(geopandas.GeoSeries.from_wkt([{ROWS[0].wkt!r}], crs=4326))
        print(*(trisweep.repair_each(duckdb.from_arrow(rows)).areas()[0] for _ in range(8)))
    """
    assert run_python(code, tmp_path).split() == ["4.0"] * 8


def test_geojson_text_keeps_every_number_and_key():
    triangle = np.array([(0, 0), (1, -1 / 3), (0.1, 1)])
    scaled = [[triangle * scale] for scale in (1e-310, 1e-7, 1, 1e21, 1e300)]
    for rows in (
        trisweep.dissolve([*scaled, []], ['"', "\\", "\n", "é", "}", "]"]),
        trisweep.repair_each(triangle.astype(np.float32)),
        trisweep.repair_each([]),
        trisweep.clip_lines(LINES, SQUARE),
    ):
        assert json.loads(rows.to_json(), parse_int=float) == rows.to_geojson()


def test_geojson_has_ids():
    def ids(rows):
        return [each["id"] for each in json.loads(json.dumps(rows.to_geojson()))["features"]]

    assert ids(trisweep.repair_each(ROWS)) == [0, 1, 2, 3]
    assert ids(trisweep.repair_each(layer())) == [9, 7, 5, 3]
    saved = trisweep.repair_each(layer().to_json())
    assert (ids(saved), saved.crs) == ([*"9753"], "EPSG:3857")
    assert ids(trisweep.dissolve([SQUARE], pd.to_datetime(["2020"])))[0].startswith("2020-01-01")
    some = trisweep.repair_each([{"type": "Feature", "id": "a", "geometry": None}, None])
    assert ["id" in each for each in some.to_geojson()["features"]] == [True, False]
    assert json.loads(some.to_json()) == some.to_geojson() and gc.isenabled()


@pytest.mark.parametrize(
    "job",
    [
        lambda a, b: trisweep.boolean_each("union", a, b),
        lambda a, b: trisweep.boolean("union", [a, b]),
        lambda a, b: trisweep.clip_lines(a, b.to_arrow()),
        lambda a, b: trisweep.find_containing(a, b.dropna().centroid),
        lambda a, b: trisweep.locate_point(a, b.dropna().centroid),
        lambda a, b: trisweep.triangulate(b.dropna().centroid, region=a),
        lambda a, b: trisweep.orientation(a.dropna().centroid, b.dropna().centroid, (0, 0)),
        lambda a, b: trisweep.MultiPolygons.concatenate(map(trisweep.repair_each, (a, b))),
    ],
)
def test_layers_with_different_crs_warn(job):
    with pytest.warns(UserWarning, match="different CRS") as heard:
        job(layer(), layer(crs=32633))
    assert [each.filename for each in heard] == [__file__]
    job(layer(), layer())
    job(layer(), layer(crs=None))


def test_the_order_of_axes_is_no_difference():
    assert trisweep.boolean_each("xor", layer(crs=4326), layer(crs="OGC:CRS84")).crs == 4326
    assert trisweep.boolean_each("xor", ROWS, layer()).crs == 3857


def test_a_crs_without_pyproj(tmp_path):
    code = f"""
        import json, sys, warnings
        sys.modules["pyproj"] = None
        import pyarrow as pa, trisweep

        def table(crs):
            geo = {{"columns": {{"geometry": {{"encoding": "WKB", "crs": crs}}}}}}
            return pa.table({{"geometry": [{ROWS[0].wkb}]}}, metadata={{"geo": json.dumps(geo)}})

        with warnings.catch_warnings(record=True) as heard:
            for crs in ({{"id": {{"authority": "EPSG", "code": 4326}}}}, "EPSG:3857"):
                print(trisweep.boolean_each("xor", table("OGC:CRS84"), table(crs)).crs, len(heard))
    """
    assert run_python(code, tmp_path).split() == ["OGC:CRS84", "0", "OGC:CRS84", "1"]


@pytest.mark.parametrize("name", ["default", "range", "levels"])
@pytest.mark.parametrize(
    "job",
    [
        lambda rows, other: trisweep.dissolve(rows, other.is_empty),
        lambda rows, other: trisweep.offset(rows, other.is_empty * 1),
        lambda rows, other: trisweep.offset_paths_mesh(rows, other.is_empty * 1),
        lambda rows, other: trisweep.boolean_each("xor", rows, other),
    ],
)
def test_a_series_in_another_order_warns(job, name):
    given = layer(INDEXES[name])
    for rows in (given, trisweep.repair_each(given)):
        with pytest.warns(UserWarning, match="in another order"):
            job(rows, given[::-1])
        job(rows, given)
        job(rows, layer([*"wxyz"]))
    job(ROWS, given[::-1])
