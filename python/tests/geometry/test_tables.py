"""Arrow columns, and tables of vertices."""

import geopandas
import nanoarrow
import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
import shapely
from support import DART, HOLE, SQUARE, area, assert_same, f32, row_areas, run_python

import trisweep
from trisweep._base.ragged import Reading
from trisweep._geometry.readers.rows import read

FRAME = shapely.Polygon(SQUARE, [HOLE])
PAIR = shapely.MultiPolygon([shapely.box(0, 0, 1, 1), shapely.box(2, 0, 4, 1)])
ROWS = {
    "polygons": [FRAME, None, shapely.Polygon(DART), shapely.Polygon(), FRAME],
    "multipolygons": [PAIR, None, FRAME, shapely.MultiPolygon(), PAIR],
    "lines": [shapely.LineString(SQUARE), None, shapely.LineString(DART), None, None],
    "multilines": [FRAME.boundary, None, PAIR.boundary, None, FRAME.boundary],
}
XY = pa.list_(pa.float64(), 2)


@pytest.mark.parametrize("rows", ROWS.values(), ids=ROWS)
@pytest.mark.parametrize(
    "encoding",
    [
        {"geometry_encoding": "WKB"},
        {"geometry_encoding": "geoarrow"},
        {"geometry_encoding": "geoarrow", "interleaved": False},
    ],
)
def test_geoarrow_whole_sliced_and_chunked(rows, encoding):
    column = geopandas.GeoSeries(rows).to_arrow(**encoding)
    frame = geopandas.GeoDataFrame({"id": range(5), "at": rows}, geometry="at").to_arrow(**encoding)
    array, table = pa.array(column), pa.table(frame)
    chunks = pa.chunked_array([array[:2], array[:0], array[2:]])
    whole = [column, frame, array, table, chunks, table.to_reader(2), table.to_batches()[0]]
    whole += [nanoarrow.Array(column), pd.Series(chunks, dtype=pd.ArrowDtype(array.type))]
    expected = trisweep.stroke(rows)
    for form in whole:
        assert_same(trisweep.stroke(form), expected)
    for part in (slice(1, 4), slice(2, 5), slice(3, 3)):
        for form in (array[part], chunks[part], table[part]):
            assert_same(trisweep.fill(form), trisweep.fill(trisweep.batch(rows[part])))


@pytest.mark.parametrize(
    "point",
    [
        XY,
        pa.list_(pa.int32()),
        pa.large_list(pa.float64()),
        pa.struct({"x": pa.float64(), "y": pa.int64()}),
    ],
)
@pytest.mark.parametrize("nest", [pa.list_, pa.large_list, pa.list_view])
def test_bare_lists_have_a_row_for_each_item(point, nest):
    assert row_areas(trisweep.fill(pa.array(SQUARE, point))) == [16]
    columns = [
        [SQUARE, None, HOLE],
        [[SQUARE], None, [HOLE]],
        [[[SQUARE, HOLE], [HOLE]], [], [[HOLE]]],
    ]
    for rows in columns:
        point = nest(point)
        assert row_areas(trisweep.fill(pa.array(rows, point))) == [16, 0, 4]


def test_coordinates_are_found_by_name():
    mirrored = pa.array([[{"y": y, "x": x} for x, y in DART]])
    assert_same(trisweep.fill(mirrored), trisweep.fill(DART))
    lifted = [[(x, y, 7) for x, y in DART]]
    kinds = [pa.list_(pa.field(name, pa.float64()), 3) for name in ("xyz", "item", "xym")]
    for kind in (*kinds, pa.list_(pa.int8()), pa.struct(dict.fromkeys("xym", pa.int8()))):
        column = pa.array(lifted, pa.list_(kind))
        assert_same(trisweep.fill(column, drop_z=True), trisweep.fill(DART))
        with pytest.raises(ValueError, match="drop_z=True"):
            trisweep.fill(column)
    assert_same(trisweep.fill_3d(pa.array(lifted, pa.list_(kinds[0]))), trisweep.fill_3d(lifted))
    with pytest.raises(ValueError, match="must have the coordinates"):
        trisweep.fill_3d(pa.array(lifted, pa.list_(kinds[2])))


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_interleaved_points_are_not_copied(dtype):
    xy = np.array(SQUARE + HOLE + DART, dtype)
    rings = pa.ListArray.from_arrays(
        [0, 4, 8, 12], pa.FixedSizeListArray.from_arrays(xy.ravel(), 2)
    )
    for form in (rings, rings[1:], pa.chunked_array([rings]), nanoarrow.Array(rings)):
        assert np.shares_memory(read(form, Reading()).points, xy)


def test_what_lies_under_a_null_is_not_read():
    points = pa.array([*SQUARE, (np.nan, 0), *HOLE], XY)
    rings = pa.ListArray.from_arrays([0, 4, 5, 9], points, mask=pa.array([False, True, False]))
    assert row_areas(trisweep.fill(rings)) == [16, 0, 4]
    for nothing in (pa.nulls(2), pa.array([[], None]), pa.nulls(2, pa.binary())):
        assert row_areas(trisweep.fill(nothing)) == [0, 0]


@pytest.mark.parametrize(
    "bad", [[SQUARE, None], [[*SQUARE, None]], [[(0, None)]], [[(0,), (1, 2, 3)]]]
)
def test_a_null_within_a_row_is_an_error(bad):
    column = pa.array([[HOLE], bad, [SQUARE]])
    with pytest.raises(ValueError, match="shape 1") as caught:
        trisweep.fill(column)
    mesh = trisweep.fill(column, on_error="skip")
    assert (caught.value.row, mesh.skipped.tolist(), row_areas(mesh)) == (1, [1], [4, 0, 16])


def test_a_union_of_types_and_collections_of_it():
    children = [
        pa.array([DART], pa.list_(XY)),
        pa.array([[SQUARE], None, [HOLE]], pa.list_(pa.list_(XY))),
    ]
    codes, places = pa.array([3, 2, 3, 3], pa.int8()), pa.array([0, 0, 1, 2], pa.int32())
    union = pa.UnionArray.from_dense(codes, places, children, ["LineString", "Polygon"], [2, 3])
    assert row_areas(trisweep.fill(union)) == [16, 4, 0, 4]
    assert row_areas(trisweep.fill(union[1:])) == [4, 0, 4]
    assert row_areas(trisweep.fill(pa.ListArray.from_arrays([0, 2, 2, 4], union))) == [16, 0, 4]


def test_text_points_and_plain_tables():
    for text in (pa.array([FRAME.wkt, None]), pa.array([FRAME.wkb, None], pa.large_binary())):
        for form in (text, text.dictionary_encode(), pa.table({"id": [1, 2], "geometry": text})):
            assert row_areas(trisweep.fill(form)) == [12, 0]
    points = geopandas.GeoSeries(shapely.points([(0.5, 1), (2, 2)]))
    for form in (points.to_arrow(), points.to_arrow("geoarrow"), pa.array([(0.5, 1), (2, 2)])):
        assert trisweep.locate_point(FRAME, form).tolist() == [1, -1]
    assert area(trisweep.fill(pa.table({"x": [0, 2, 0], "y": [0, 0, 1.0]}))) == 1
    with pytest.raises(ValueError, match="which of the columns"):
        trisweep.fill(pa.table({"a": [FRAME.wkt], "b": [FRAME.wkt]}))
    with pytest.raises(TypeError, match="holds no geometries"):
        trisweep.fill(pa.array([[True]]))


def test_the_extras_are_optional(tmp_path):
    code = f"""
        import sys
        sys.modules["shapely"] = sys.modules["pyarrow"] = None
        import nanoarrow, trisweep

        assert len(trisweep.fill({FRAME.__geo_interface__}).triangles) == 8
        assert '"id":0' in trisweep.repair_each({SQUARE}).to_json()
        for shapes in ({FRAME.wkt!r}, nanoarrow.Array([b""], nanoarrow.binary())):
            try:
                trisweep.fill(shapes)
            except ImportError as error:
                print(str(error).split()[-1])
    """
    assert run_python(code, tmp_path).split() == ["shapely", "pyarrow"]


def vertices(ids, rings):
    x, y = f32([point for ring in rings for point in ring]).T
    return {"cell_id": np.repeat(ids, list(map(len, rings))), "vertex_x": x, "vertex_y": y}


@pytest.mark.parametrize(
    "table",
    [
        dict,
        pd.DataFrame,
        pa.table,
        lambda columns: pa.table(columns).to_reader(5),
        lambda columns: pd.DataFrame(columns).astype({"cell_id": "category"}),
        lambda columns: pd.DataFrame(columns).to_records(),
    ],
)
@pytest.mark.parametrize("ids", [["b-1", "a-1", "c-1"], [2**60 + 1, 2**60, 7]])
def test_a_table_of_vertices(table, ids):
    rings = [SQUARE, DART + DART[:1], HOLE]
    cells = trisweep.from_table(table(vertices(ids, rings)), "cell_id")
    assert cells.keys.tolist() == ids
    assert_same(trisweep.fill(cells), trisweep.fill(trisweep.batch(map(f32, rings))))


def test_vertices_in_any_order_and_ids_of_several_columns():
    table = pd.DataFrame(vertices([5, 3, 5], [SQUARE, DART, HOLE])).assign(fov=[1] * 8 + [2] * 4)
    mixed = trisweep.from_table(table.iloc[[0, 4, 1, 5, 2, 6, 7, 3]], "cell_id")
    assert (mixed.keys.tolist(), row_areas(trisweep.fill(mixed))) == ([5, 3], [16, 4])
    with pytest.warns(UserWarning, match="the id 5 has vertices in separate places"):
        trisweep.from_table(table, "cell_id")
    cells = trisweep.from_table(table, ["fov", "cell_id"], x="vertex_y", y="vertex_x")
    assert cells.keys.tolist() == [(1, 5), (1, 3), (2, 5)]
    assert cells.points[5].tolist() == [1, 2]
    assert trisweep.fill(trisweep.from_table(table[:0], "cell_id")).shape_count == 0


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"x_um": 0}, "pass x="),
        ({"cell_id": pd.array([1, 1, None, 1], "Int64")}, "row 2 of the table has no id"),
        ({"cell_id": ["a", None, "a", "a"]}, "row 1 of the table has no id"),
        ({"vertex_y": 2**53 + 1}, "cannot hold"),
    ],
)
def test_a_bad_table_is_named(change, message):
    table = pd.DataFrame(vertices([1], [SQUARE]))
    with pytest.raises(ValueError, match=message):
        trisweep.from_table(table.assign(**change), "cell_id")
    with pytest.raises(ValueError, match="no column 'id'"):
        trisweep.from_table(table, "id")
