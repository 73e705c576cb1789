"""Geometries and columns as people hold them. Each gives what its clean coordinates give."""

import json

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely
from shapely import GeometryCollection, LineString, MultiLineString, MultiPolygon, Point, box
from support import BOW_TIE, DART, HOLE, SQUARE, area, assert_same, row_areas

import trisweep

FRAME = shapely.Polygon(SQUARE, [HOLE])
PAIR = MultiPolygon([box(0, 0, 1, 1), shapely.transform(FRAME, lambda xy: xy + 5)])
HOOK = LineString([(2, 0), (6, 0), (6, 4)])
MIXED = GeometryCollection([Point(9, 9), HOOK, GeometryCollection([PAIR]), shapely.Polygon()])
COLUMN = [
    None,
    FRAME,
    PAIR,
    shapely.Polygon(),
    MIXED,
    FRAME.boundary,
    MultiPolygon(),
    box(0, 0, 2, 1),
]
AREAS = [0, 12, 13, 0, 13, 12, 0, 2]


def geojson(geometries):
    return [each if each is None else each.__geo_interface__ for each in geometries]


COLUMNS = {
    "list": list,
    "tuple": tuple,
    "array": np.array,
    "batch": trisweep.batch,
    "GeoSeries": lambda rows: geopandas.GeoSeries(rows, index=range(len(rows), 0, -1)),
    "values": lambda rows: geopandas.GeoSeries(rows).values,
    "GeoDataFrame": lambda rows: geopandas.GeoDataFrame({"at": rows}, geometry="at"),
    "Series": pd.Series,
    "WKB": shapely.to_wkb,
    "hex": lambda rows: list(shapely.to_wkb(rows, hex=True, byte_order=0)),
    "WKT": lambda rows: pd.Series(shapely.to_wkt(rows)),
    "EWKT": lambda rows: [text and f"SRID=4326;{text.lower()}" for text in shapely.to_wkt(rows)],
    "table of WKB": lambda rows: pd.DataFrame({"id": 1, "geometry": shapely.to_wkb(rows)}),
    "GeoJSON": geojson,
    "GeoJSON text": lambda rows: [each and json.dumps(each) for each in geojson(rows)],
    "mixture": lambda rows: [*shapely.to_wkt(rows[:2]), *geojson(rows[2:3]), *rows[3:]],
}
every_column = pytest.mark.parametrize("column", COLUMNS.values(), ids=COLUMNS)


@every_column
@pytest.mark.parametrize("count", [3, len(COLUMN)])
def test_every_column_gives_the_same(column, count):
    rows = COLUMN[:count]
    assert row_areas(trisweep.fill(column(rows))) == AREAS[:count]
    for job in (trisweep.fill, trisweep.stroke, trisweep.repair):
        assert_same(job(column(rows)), job(geojson(rows)))


@every_column
@pytest.mark.parametrize("count", [1, 9])
def test_a_column_of_only_none(column, count):
    assert row_areas(trisweep.fill(column([None] * count))) == [0] * count


def test_an_empty_column_has_no_rows():
    empty = geopandas.GeoSeries([])
    for form in (empty, empty.values, empty.to_numpy(), empty.to_frame("geometry"), empty.to_wkb()):
        assert trisweep.fill(form).shape_count == 0


def test_one_geometry_as_text_or_bytes():
    for form in (FRAME.wkt, FRAME.wkb, FRAME.wkb_hex, shapely.to_geojson(FRAME)):
        assert_same(trisweep.fill(form), trisweep.fill(FRAME))
    assert area(trisweep.fill("POLYGON ((0 0, 4 0, 4 4, 0 4))")) == 16
    assert area(trisweep.fill(np.array([FRAME.wkt, PAIR.wkt]))) == 25
    for broken in ("POLYGON ((0 0, 4", FRAME.wkb[:-3], '{"type": '):
        with pytest.raises(ValueError, match=r"shape 0 is not (WKB or WKT|GeoJSON)"):
            trisweep.fill(broken)


@pytest.mark.parametrize("saved", [np.asarray, np.ndarray.tolist])
def test_an_opencv_contour_is_a_ring(saved):
    square, hole = (saved(np.array(ring, np.int32)[:, None]) for ring in (SQUARE, HOLE))
    assert_same(trisweep.fill(square), trisweep.fill(SQUARE))
    assert_same(trisweep.fill((square, hole)), trisweep.fill([SQUARE, HOLE]))
    assert_same(trisweep.fill(np.array([square, hole])), trisweep.fill([SQUARE, HOLE]))
    assert row_areas(trisweep.fill(trisweep.batch((square, hole)))) == [16, 4]
    assert row_areas(trisweep.fill([[square, hole], [hole]])) == [12, 4]
    assert trisweep.boolean("difference", [square, hole]).to_shapely().area == 12
    assert trisweep.locate_point(square, (1, 1)) == trisweep.Location.INSIDE
    assert trisweep.is_convex(square) is np.True_
    assert_same(trisweep.stroke(np.asarray(square)), trisweep.stroke(SQUARE))


def test_lists_of_one_point_are_still_dots():
    dots = trisweep.stroke([[point] for point in SQUARE], cap="square")
    assert len(dots.triangles) == 2 * len(SQUARE)


@pytest.mark.parametrize("count", [1, 9])
def test_only_the_polygons_of_a_collection_have_area(count):
    rows = [GeometryCollection([box(0, 0, 1, 1), HOOK, Point(3, 1), FRAME.boundary])] * count
    assert trisweep.repair(rows).to_shapely().area == 1
    assert area(trisweep.boolean_mesh("intersection", rows)) == 1
    assert row_areas(trisweep.fill(rows)) == [1] * count
    assert trisweep.locate_point(rows, (5, 1)) == trisweep.Location.OUTSIDE
    assert [6, 4] in trisweep.stroke(rows).centers.tolist()


def test_an_open_line_in_a_boolean_warns():
    for operands in ([FRAME, HOOK], shapely.to_ragged_array([HOOK, HOOK])):
        with pytest.warns(UserWarning, match=r"operand \d, ring 0 .* clip_lines") as heard:
            trisweep.boolean("intersection", operands)
        assert heard[0].filename == __file__
    assert trisweep.repair(LineString([*SQUARE, SQUARE[0]])).to_shapely().area == 16


def test_the_lines_of_a_multilinestring_have_no_order():
    rings = [box(0, 0, 1, 1).exterior, box(3, 0, 5, 1).exterior]
    assert trisweep.repair(MultiLineString(rings)).to_shapely().area == 3
    nested = MultiLineString([box(n, n, 6 - n, 6 - n).exterior for n in (1, 0, 2)])
    operands = [nested, box(0, 0, 6, 3)]
    expected = box(0, 0, 6, 6) - box(1, 1, 5, 5) | box(2, 2, 4, 4)
    assert trisweep.repair(nested).to_shapely().equals(expected)
    mesh = trisweep.boolean_mesh("intersection", operands)
    assert area(mesh) == 12
    assert_same(mesh.points[:20], shapely.get_coordinates(operands))


def test_a_hole_outside_its_polygon_warns_or_is_kept():
    far, inner = np.add(SQUARE, 9), np.add(HOLE, 9)
    with pytest.warns(UserWarning, match='shape 0, ring 2 .* stray_holes="keep"'):
        assert trisweep.repair([SQUARE, HOLE, far]).to_shapely().area == 12
    with pytest.warns(UserWarning, match="operand 1, ring 1"):
        trisweep.boolean("union", [DART, [SQUARE, np.add(SQUARE, (4, 0))]])
    assert trisweep.repair([SQUARE, far], stray_holes="drop").to_shapely().area == 16
    kept = trisweep.repair([SQUARE, far, HOLE, inner], stray_holes="keep").to_shapely()
    assert kept.equals(shapely.make_valid(shapely.Polygon(SQUARE, [far, HOLE, inner])))
    operands = [[[SQUARE, far]], None, [far]]
    assert (
        trisweep.boolean("xor", operands, stray_holes="keep").to_shapely().equals(box(0, 0, 4, 4))
    )
    with pytest.raises(ValueError, match="stray_holes"):
        trisweep.repair(SQUARE, stray_holes=True)


@pytest.mark.parametrize(
    ("hole", "left"),
    [
        ([(0, 2), (2, 0), (4, 2), (2, 4)], 8),
        ([(-1, 1), (5, 1), (5, 2), (-1, 2)], 12),
        ([(5, 5), (3, 5), (3, 3), (5, 3)], 15),
        ([(7, 7), (8, 8), (9, 9)], 16),
        ([], 16),
    ],
)
def test_other_holes_are_no_strays(hole, left):
    for stray_holes in ("warn", "keep"):
        assert trisweep.repair([SQUARE, hole], stray_holes=stray_holes).to_shapely().area == left


def test_a_polygon_is_stroked_closed():
    square = box(0, 0, 4, 4)
    ring = shapely.get_coordinates(square)
    closed, opened = trisweep.stroke(ring, closure="closed"), trisweep.stroke(ring)
    forms = [square, square.exterior, square.wkt, trisweep.batch([square])]
    for form in (*forms, shapely.to_ragged_array([square])):
        assert_same(trisweep.stroke(form), closed)
        assert_same(trisweep.stroke(form, closure="open"), opened)
    repaired = trisweep.repair(square)
    assert_same(trisweep.stroke(repaired), trisweep.stroke(repaired, closure="closed"))
    mixed = trisweep.stroke([square, LineString(ring), ring, square])
    assert_same(mixed, trisweep.Stroke.concatenate([closed, opened, opened, closed]))


@pytest.mark.parametrize(
    ("shapes", "expected"),
    [
        ([HOLE, SQUARE], 12),
        ([SQUARE[::-1], [], [(9, 9)], np.add(SQUARE, 5)], 32),
        ([[SQUARE], [], [np.add(SQUARE, 2)]], 28),
        (BOW_TIE, 2),
        ([(0, 0), (1, 1)], 0),
    ],
)
@pytest.mark.parametrize("job", [trisweep.split_outlines, trisweep.insert_intersections])
def test_every_export_is_valid_and_follows_rfc_7946(job, shapes, expected):
    result = job(shapes)
    for export in (result.to_geojson(), result.__geo_interface__):
        assert shapely.geometry.shape(export).equals_exact(result.to_shapely(), 0)
        for polygon in export["coordinates"]:
            assert all(ring[0] == ring[-1] for ring in polygon)
            turns = [shapely.LinearRing(ring).is_ccw for ring in polygon]
            assert turns == [True] + [False] * (len(polygon) - 1)
    assert result.to_shapely().is_valid
    assert result.to_shapely().area == expected


def test_outlines_are_repaired_whichever_comes_first():
    assert trisweep.repair(trisweep.split_outlines([HOLE, SQUARE])).to_shapely().area == 12


def test_masked_values_are_refused_wherever_they_lie():
    masked = np.ma.masked_equal(np.array(DART, float), 3)
    rows = list(masked)
    forms = [rows, [rows], [[rows]], [tuple(row) for row in rows], np.ma.stack([masked] * 2)]
    forms += [[trisweep.Shapes(masked)], trisweep.Shapes(DART, np.ma.masked_equal([0, 4], 4))]
    for form in forms:
        with pytest.raises(ValueError, match="masked"):
            trisweep.fill(form)
    with pytest.raises(ValueError, match="masked"):
        trisweep.orientation(rows, (0, 0), (1, 1))
    assert area(trisweep.fill(list(np.ma.array(SQUARE)))) == 16


def test_a_mixed_table_is_not_rounded():
    table = pd.DataFrame({"x": [0, 2**53, 0], "y": [0.0, 0.0, 1.0]})
    assert area(trisweep.fill(table)) == 2**52
    table.loc[1, "x"] += 1
    for form in (table, [table], trisweep.Shapes(table)):
        with pytest.raises(ValueError, match="cannot hold"):
            trisweep.fill(form)


def with_axes(axes):
    extra = " 7" * len(axes)
    return shapely.from_wkt(
        f"POLYGON {axes} (({', '.join(f'{x} {y}{extra}' for x, y in DART + DART[:1])}))"
    )


@pytest.mark.parametrize("axes", ["Z", "M", "ZM"])
def test_further_coordinates_need_drop_z(axes):
    polygon = with_axes(axes)
    ring = np.array(polygon.exterior.coords)
    forms = [polygon, [polygon] * 9, polygon.wkb, ring, [ring], ring.tolist(), ring[:, None]]
    forms += [polygon.__geo_interface__, shapely.to_ragged_array([polygon]), [*DART[:3], (2, 3, 7)]]
    for form in forms:
        assert set(row_areas(trisweep.fill(form, drop_z=True))) == {4}
        assert trisweep.repair(form, drop_z=True).to_shapely().area == 4
    for form in forms[:-1]:
        with pytest.raises(ValueError, match="drop_z=True"):
            trisweep.fill(form)
    assert trisweep.locate_point(polygon, ring, drop_z=True).tolist() == [0] * 5
    assert trisweep.orientation(*ring[:3], drop_z=True) == trisweep.Orientation.CLOCKWISE
    assert trisweep.any_intersection(ring[[[0, 2], [1, 3]]], drop_z=True) is False
    assert trisweep.is_simple(ring, drop_z=True)


def test_drop_z_does_not_guess():
    with pytest.raises(ValueError, match="transpose"):
        trisweep.fill(np.transpose(SQUARE + HOLE), drop_z=True)
    with pytest.raises(ValueError, match="several columns for one axis"):
        trisweep.fill(pd.DataFrame({"x_um": [0], "x_px": [0], "y": [0]}), drop_z=True)


@pytest.mark.parametrize(("x", "y"), [("x", "y"), ("x_location", "y_location"), ("lon", "lat")])
@pytest.mark.parametrize("job", [trisweep.fill, trisweep.triangulate])
def test_named_axes_are_not_mistaken(job, x, y):
    table = pd.DataFrame({"id": [*"abc"], y: [0, 0, 1], x: [0, 5, 0]})
    assert job(table, drop_z=True).points.tolist() == [[0, 0], [5, 0], [0, 1]]
    with pytest.raises(ValueError, match=f"drop_z=True reads only .'{x}', '{y}'"):
        job(table)
    with pytest.warns(UserWarning, match="read in that order"):
        assert job(table[[y, x]]).points.tolist() == [[0, 0], [0, 5], [1, 0]]
    found = trisweep.find_containing(shapely.box(4, -1, 6, 1), table, drop_z=True)
    assert found.tolist() == [[1, 0]]


@pytest.mark.parametrize("count", [1, 9])
def test_m_is_not_z(count):
    with pytest.raises(ValueError, match="M coordinate is not read as z"):
        trisweep.fill_3d([with_axes("M")] * count)
    assert_same(*(trisweep.fill_3d([with_axes(axes)] * count) for axes in ("Z", "ZM")))


def test_points_are_queries():
    xy = np.array([(0.5, 0.5), (2, 2), (4, 1)] * 3)
    points, expected = shapely.points(xy), [1, -1, 0] * 3
    forms = [points, list(points), geopandas.GeoSeries(points), shapely.multipoints(points)]
    for form in (*forms, shapely.to_wkb(points), shapely.to_ragged_array(points), geojson(points)):
        assert trisweep.locate_point(FRAME, form).tolist() == expected
    assert trisweep.locate_point(FRAME, points.reshape(3, 3)).tolist() == [expected[:3]] * 3
    assert trisweep.locate_point(FRAME, points[0]).tolist() == 1
    assert trisweep.orientation(*points[:3]).shape == ()
    for bad in (None, Point(), HOOK):
        with pytest.raises(ValueError, match="point 1 must be") as caught:
            trisweep.locate_point(FRAME, [points[0], bad])
        assert caught.value.row == 1


def test_lines_are_segments():
    segments = np.random.default_rng(0).integers(0, 6, (30, 2, 2))
    lines = shapely.linestrings(segments)
    for form in (lines, list(lines), geopandas.GeoSeries(lines), shapely.multilinestrings(lines)):
        for options in ({"points": True}, {"skip_joints": True}):
            assert_same(
                *(trisweep.find_intersections(each, **options) for each in (form, segments))
            )
    assert_same(*(trisweep.segment_relation(each, each[0]) for each in (lines, segments)))
    with pytest.raises(ValueError, match="s 0 must be a line of two points"):
        trisweep.segments_meet(HOOK, lines)


def test_pairs_of_longer_lines_name_their_rows():
    stutter = LineString([(9, 0), (9, 1), (9, 1), (8, 2), (9, 0)])
    lines = [stutter, None, HOOK, LineString([(5, -1), (5, 1), (7, 1)]), LineString(BOW_TIE[:3])]
    found = trisweep.find_intersections(lines, points=True)
    assert found.pairs.tolist() == [[2, 3], [2, 3], [2, 4]]
    assert found.points[:, 0].tolist() == [[5, 0], [6, 1], [2, 0]]
    assert not trisweep.any_intersection(lines[:3])
    assert trisweep.any_intersection(lines[2::2])
    assert not trisweep.any_intersection(lines[2::2], skip_joints=True)
    assert trisweep.find_intersections(LineString(BOW_TIE)).pairs.tolist() == [[0, 2]]
    assert trisweep.find_intersections([None, LineString(BOW_TIE)]).pairs.tolist() == [[1, 1]]
    assert trisweep.find_intersections([None, None]).pairs.shape == (0, 2)
