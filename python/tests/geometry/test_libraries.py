"""Tables and columns as polars, DuckDB, nanoarrow, pandas and GeoParquet hold them."""

import json
import struct

import duckdb
import geopandas
import nanoarrow
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import shapely
from shapely import box
from support import DART, HOLE, SQUARE, assert_same, row_areas

import trisweep

KINDS = {
    "points": shapely.points(SQUARE),
    "multipoints": [shapely.MultiPoint(DART), None],
    "lines": [shapely.LineString(SQUARE), None, shapely.LineString(DART)],
    "multilines": [shapely.MultiLineString([SQUARE, HOLE])],
    "polygons": [shapely.Polygon(SQUARE, [HOLE]), box(0, 0, 1, 1)],
}
STREAMS = {
    "pyarrow": lambda table: table,
    "reader": lambda table: table.to_reader(2),
    "polars": pl.DataFrame,
    "DuckDB": duckdb.from_arrow,
    "ArrayStream": nanoarrow.ArrayStream,
    "Array": nanoarrow.Array,
}
every_stream = pytest.mark.parametrize("holder", STREAMS.values(), ids=STREAMS)
BOXES = [box(0, 0, 1, 1), box(5, 0, 7, 1), box(0, 0, 3, 1)]


def assert_grows_as(form, rows):
    assert_same([*trisweep.offset(form, 1)], [*trisweep.offset(rows, 1)])


@pytest.mark.parametrize("rows", KINDS.values(), ids=KINDS)
@pytest.mark.parametrize("encoding", ["WKB", "geoarrow"])
@pytest.mark.parametrize("interleaved", [True, False])
def test_the_kind_of_a_column_is_kept(rows, encoding, interleaved):
    frame = geopandas.GeoDataFrame({"id": "a"}, range(len(rows)), geometry=rows, crs=3857)
    table = pa.table(frame.to_arrow(geometry_encoding=encoding, interleaved=interleaved))
    column = frame.geometry.to_arrow(encoding, interleaved=interleaved)
    series = pl.DataFrame(table)["geometry"]
    for form in (
        series,
        nanoarrow.Array(column),
        table,
        pl.DataFrame(table),
        nanoarrow.Array(table),
    ):
        assert_grows_as(form, rows)
        assert trisweep.offset(form, 1).crs == 3857
    assert_grows_as(nanoarrow.ArrayStream(table), rows)
    typed = table.to_pandas(types_mapper=pd.ArrowDtype).set_axis(range(5, 5 + len(rows)))
    for form in (typed, typed["geometry"]):
        assert_grows_as(form, rows)
        assert trisweep.offset(form, 1).keys[0] == 5


@pytest.mark.parametrize("rows", KINDS.values(), ids=KINDS)
def test_geoparquet_says_what_a_field_does_not(tmp_path, rows):
    frame = geopandas.GeoDataFrame({"id": 1, "at": rows}, geometry="at", crs=3857)
    frame.to_parquet(tmp_path / "a.parquet", geometry_encoding="geoarrow")
    table = pq.read_table(tmp_path / "a.parquet")
    fields = [field.remove_metadata() for field in table.schema]
    bare = pa.table(table.columns, schema=pa.schema(fields, table.schema.metadata))
    for form in (bare, bare.to_reader(), nanoarrow.ArrayStream(bare)):
        assert_grows_as(form, rows)
    assert trisweep.offset(bare, 1).crs == 3857


def test_spherical_edges_warn():
    wkb = pa.array([BOXES[0].wkb])
    about = {
        "ARROW:extension:name": "geoarrow.wkb",
        "ARROW:extension:metadata": '{"edges": "spherical"}',
    }
    marked = pa.table([wkb], schema=pa.schema([pa.field("at", wkb.type, metadata=about)]))
    geo = {"primary_column": "at", "columns": {"at": {"encoding": "WKB", "edges": "spherical"}}}
    saved = pa.table({"at": wkb}, metadata={"geo": json.dumps(geo)})
    for form in (marked, pl.DataFrame(marked)["at"], saved):
        with pytest.warns(UserWarning, match="spherical edges"):
            rows = trisweep.repair_each(form)
    assert rows.crs == "OGC:CRS84"
    with pytest.raises(ValueError, match="GeoParquet metadata"):
        trisweep.fill(saved.replace_schema_metadata({"geo": "["}))


@every_stream
def test_dissolve_by_the_name_of_a_streams_column(holder):
    table = pa.table({"a": [*"yxy"], "b": [1, 2, 1], "geometry": shapely.to_wkb(BOXES)})
    for by, keys in (("a", [*"xy"]), (["a", "b"], [("x", 2), ("y", 1)]), ([*"qpq"], [*"pq"])):
        rows = trisweep.dissolve(holder(table), by)
        assert (rows.keys.tolist(), rows.areas().tolist()) == (keys, [2, 3])
    rows = trisweep.dissolve(BOXES, holder(table.select(["a", "b"])))
    assert rows.keys.tolist() == [("x", 2), ("y", 1)]
    with pytest.raises(ValueError, match="no column 'c'"):
        trisweep.dissolve(holder(table), "c")


@every_stream
@pytest.mark.parametrize(("x", "y"), [("x", "y"), ("lon", "lat")])
def test_tables_of_points(holder, x, y):
    table = pa.table({"id": [*"aaa"], y: [0.0, 0, 1], x: [0.0, 5, 0]})
    expected = [[0, 0], [5, 0], [0, 1]]
    assert trisweep.from_table(holder(table), "id").points.tolist() == expected
    for job in (trisweep.fill, trisweep.triangulate):
        assert job(holder(table), drop_z=True).points.tolist() == expected
        with pytest.raises(ValueError, match="drop_z=True reads only"):
            job(holder(table))
    found = trisweep.find_containing(box(4, -1, 6, 1), holder(table), drop_z=True)
    assert found.tolist() == [[1, 0]]
    assert trisweep.locate_point(SQUARE, holder(table[:1]), drop_z=True).tolist() == [0]


def test_a_duckdb_geometry_column():
    rows = duckdb.sql(f"select 7 as id, '{BOXES[1].wkt}'::geometry as shape")
    assert trisweep.dissolve(rows, "id").areas().tolist() == [2]
    assert trisweep.dissolve(rows, rows["id"]).keys.tolist() == [7]


HUGE = [2**60, 2**60 + 1, None]


@pytest.mark.parametrize(
    "keys",
    [
        pd.array(HUGE),
        pd.Series(HUGE, dtype="UInt64"),
        pd.Index(pd.array(HUGE)),
        pd.Categorical.from_codes([0, 1, -1], HUGE[:2]),
        pd.Series(pd.Categorical.from_codes([0, 1, -1], HUGE[:2])),
        pd.array(HUGE, pd.ArrowDtype(pa.int64())),
        pd.DataFrame({"a": pd.array(HUGE), "b": 0.5}),
        pd.MultiIndex([HUGE[:2], ["a"]], [[0, 1, -1], [0, 0, 0]]),
        pl.Series(HUGE),
        pa.array(HUGE).dictionary_encode(),
        nanoarrow.Array(HUGE, nanoarrow.int64()),
        [*HUGE[:2], np.nan],
    ],
    ids=lambda keys: type(keys).__name__,
)
def test_huge_keys_stay_apart_beside_missing_ones(keys):
    rows = trisweep.dissolve(BOXES, keys, on_error="skip")
    assert [key[0] if isinstance(key, tuple) else key for key in rows.keys.tolist()] == HUGE[:2]
    assert rows.to_geopandas().index.get_level_values(0).tolist() == HUGE[:2]
    assert (rows.areas().tolist(), rows.skipped.tolist()) == ([1, 2], [2])


def test_dissolve_by_a_multiindex():
    index = pd.MultiIndex.from_arrays([[2, 1, 2], [*"aba"]], names=["n", "t"])
    frame = geopandas.GeoDataFrame(geometry=BOXES, index=index)
    for by in (index, ["n", "t"]):
        ours = trisweep.dissolve(frame, by).to_geopandas()
        pd.testing.assert_series_equal(ours.area, frame.dissolve(level=[0, 1]).area)


@pytest.mark.parametrize("count", [1, 9])
@pytest.mark.parametrize(
    "saved",
    [bytearray, memoryview, lambda wkb: memoryview(wkb).cast("c"), lambda wkb: wkb.hex().encode()],
)
def test_wkb_in_any_buffer(saved, count):
    rows = [saved(BOXES[1].wkb)] * count
    for form in (rows, pd.Series(rows), trisweep.batch(rows), [None, *rows][1:]):
        assert row_areas(trisweep.fill(form)) == [2] * count
    assert trisweep.offset(rows[0], 0).areas() == [2]
    assert trisweep.locate_point(SQUARE, [saved(shapely.Point(1, 1).wkb)]).tolist() == [1]


@pytest.mark.skipif(np.__version__ < "2", reason="StringDType came with NumPy 2")
@pytest.mark.parametrize("count", [1, 9])
def test_wkt_in_numpys_strings(count):
    text = np.dtypes.StringDType(na_object=None)
    rows = np.array([BOXES[1].wkt, None] * count, text)
    assert (
        row_areas(trisweep.fill(rows))
        == trisweep.offset(rows, 0).areas().tolist()
        == [2, 0] * count
    )
    assert trisweep.locate_point(SQUARE, np.array(["POINT (1 1)"], text)).tolist() == [1]


def test_chunks_that_pass_2_gib_together():
    # Two rows that are no WKB take the room, in pages that are never touched.
    size = 2**30 + 8
    buffers = [
        None,
        pa.py_buffer(np.array([0, size], np.int32)),
        pa.py_buffer(np.zeros(size, "u1")),
    ]
    unread = pa.Array.from_buffers(pa.binary(), 1, [pa.py_buffer(b"\0"), *buffers[1:]])
    column = pa.chunked_array([unread, pa.array([BOXES[1].wkb]), unread])
    for form in (column, pa.table({"geometry": column})):
        assert row_areas(trisweep.fill(form)) == [0, 2, 0]


CURVE = "GEOMETRYCOLLECTION (POLYGON ((0 0, 1 0, 0 1, 0 0)), CIRCULARSTRING (0 0, 1 1, 2 0))"


@pytest.mark.parametrize("count", [1, 9])
def test_a_curve_in_a_collection_is_a_bad_row(count):
    curve = struct.pack("<BIIBII6d", 1, 7, 1, 1, 8, 3, 0, 0, 1, 1, 2, 0)
    for bad in (CURVE, f"GEOMETRYCOLLECTION ({CURVE})", curve):
        rows = [BOXES[1].wkt] * count + [bad, None, bad]
        with pytest.raises(ValueError, match=f"row {count} .* curve"):
            trisweep.offset(rows, 1)
        result = trisweep.repair_each(rows, on_error="skip")
        assert (result.skipped.tolist(), result.missing.tolist()) == (
            [count, count + 2],
            [count + 1],
        )
        assert result.areas().sum() == 2 * count
        assert trisweep.fill(bad, on_error="skip").skipped.tolist() == [0]


def nest(form, depth):
    inner = BOXES[1]
    if form == "WKB":
        return struct.pack(">BII", 0, 7, 1) * depth + shapely.MultiPolygon([inner]).wkb
    if form == "hex":
        return nest("WKB", depth).hex()
    if form == "WKT":
        return "GEOMETRYCOLLECTION (" * depth + inner.wkt + ")" * depth
    if form == "JSON":
        opening = '{"type": "GeometryCollection", "geometries": ['
        return opening * depth + shapely.to_geojson(inner) + "]}" * depth
    nested = inner.__geo_interface__
    for _ in range(depth):
        nested = {"type": "GeometryCollection", "geometries": [nested]}
    return nested


@pytest.mark.parametrize("form", ["WKB", "hex", "WKT", "JSON", "dict"])
@pytest.mark.parametrize("count", [1, 9])
def test_collections_nest_to_a_limit(form, count):
    good = [nest(form, 1)] * count
    assert row_areas(trisweep.fill([*good, nest(form, 100)])) == [2] * (count + 1)
    for depth in (101, 5000 if form in ("JSON", "dict") else 200_000):
        bad = nest(form, depth)
        for rows, row in ((bad, 0), ([*good, bad], count)):
            with pytest.raises(ValueError, match=f"shape {row} .* more than 100 deep") as caught:
                trisweep.fill(rows)
            assert caught.value.row == row
        assert trisweep.fill([*good, bad], on_error="skip").skipped.tolist() == [count]


def test_other_deep_nests_name_their_row():
    features = [f'{{"type": "Feature", "geometry": {nest("JSON", n)}}}' for n in (1, 5000, 1)]
    text = f'{{"type": "FeatureCollection", "features": [{", ".join(features)}]}}'
    assert row_areas(trisweep.fill(text, on_error="skip")) == [2, 0, 2]
    listed, feature = [BOXES[0]], BOXES[0]
    for _ in range(5000):
        listed, feature = [BOXES[0], listed], {"type": "Feature", "geometry": feature}
    for bad in (listed, feature):
        with pytest.raises(ValueError, match=r"shape 1 .* more than 100 deep"):
            trisweep.fill([BOXES[0], bad])


@pytest.mark.parametrize("dimension", ["", "Z", "M", "ZM"])
@pytest.mark.parametrize("flavor", ["iso", "extended"])
def test_every_flavor_of_wkb_is_walked(dimension, flavor):
    a, b, c = (f"{xy}{' 1' * len(dimension)}" for xy in ("0 0", "2 0", "0 1"))
    parts = [f"POINT {dimension} ({a})", f"MULTILINESTRING {dimension} (({a}, {b}))"]
    parts += [f"POLYGON {dimension} EMPTY", f"MULTIPOLYGON {dimension} ((({a}, {b}, {c}, {a})))"]
    geometry = shapely.set_srid(
        shapely.from_wkt(f"GEOMETRYCOLLECTION {dimension} ({', '.join(parts)})"), 1
    )
    for order in (0, 1):
        wkb = shapely.to_wkb(
            geometry, byte_order=order, flavor=flavor, include_srid=flavor != "iso"
        )
        rows = [wkb, *(wkb[:end] for end in range(len(wkb)))]
        mesh = trisweep.fill(rows, drop_z=True, on_error="skip")
        assert (row_areas(mesh)[0], len(mesh.skipped)) == (1, len(wkb))


def test_points_among_polygons():
    shapes = [
        BOXES[0],
        shapely.Point(9, 9),
        BOXES[2],
        shapely.Polygon([(0, 0), (1, np.inf), (0, 1)]),
    ]
    features = [{"type": "Feature", "geometry": each.__geo_interface__} for each in shapes]
    for saved in (features, {"type": "FeatureCollection", "features": features}):
        for job, area in (
            (trisweep.repair, 3),
            (lambda rows, **more: trisweep.boolean("intersection", rows, **more), 1),
            (lambda rows, **more: trisweep.boolean("xor", rows, **more), 2),
            (lambda rows, **more: trisweep.boolean_mesh("intersection", rows, **more), 1),
        ):
            with pytest.raises(ValueError, match=r' 1 must be .* on_error="skip"'):
                job(saved)
            result = job(saved, on_error="skip")
            areas = row_areas(result) if isinstance(result, trisweep.Mesh) else result.areas()
            assert (sum(areas), result.skipped.tolist()) == (area, [1, 3])
