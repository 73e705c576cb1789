"""Each accepted form of input, and each refusal."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import shapely
from support import BOW_TIE, DART, HOLE, SQUARE, area, assert_same, f32, row_areas

import trisweep


def read_only(array):
    array.flags.writeable = False
    return array


def misaligned(array):
    return np.frombuffer(b"\0" + array.tobytes(), array.dtype, offset=1).reshape(array.shape)


LAYOUTS = [
    np.asfortranarray,
    read_only,
    misaligned,
    lambda array: array.astype(array.dtype.newbyteorder(">")),
    lambda array: np.repeat(array, 2, axis=0)[::2],
    lambda array: array[::-1, ::-1].copy()[::-1, ::-1],
    np.ma.array,
    memoryview,
]


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("dtype", ["f4", "f8", "i8", "u1"])
def test_array_layouts(layout, dtype):
    expected = trisweep.fill(np.array(BOW_TIE, "f4" if dtype == "f4" else "f8"))
    ring = layout(np.array(BOW_TIE, dtype))
    for shapes in (ring, [ring], [[ring]], trisweep.batch([ring]), trisweep.Shapes(ring)):
        assert_same(trisweep.fill(shapes), expected)
    assert trisweep.orientation(ring, (9, 0), (9, 9)).tolist() == [1] * 4


@pytest.mark.parametrize(
    ("shapes", "dtype"),
    [
        (SQUARE, "f8"),
        (f32(SQUARE), "f4"),
        (np.array(SQUARE, "f2"), "f4"),
        ([f32(SQUARE), f32(HOLE), []], "f4"),
        ([f32(SQUARE), HOLE], "f8"),
        (list(f32(SQUARE)), "f4"),
        (np.array(SQUARE, np.longdouble), "f8"),
        ([(Fraction(1, 2), Decimal(0)), (2**70, 0), (0, 1)], "f8"),
    ],
)
def test_float32_stays_and_nothing_is_narrowed(shapes, dtype):
    assert trisweep.fill(shapes).points.dtype == dtype


@pytest.mark.parametrize("value", [2**53 + 1, np.int64(2**53 + 1), 10**400, Fraction(1, 3)])
@pytest.mark.parametrize("other", [1, 0.5])
def test_values_that_float64_cannot_hold_are_refused(value, other):
    with pytest.raises(ValueError, match=r"cannot hold|too large"):
        trisweep.fill([(0, 0), (value, 0), (0, other)])


@pytest.mark.skipif(np.finfo(np.longdouble).nmant <= 52, reason="long double is double here")
def test_long_doubles_are_not_rounded():
    with pytest.raises(ValueError, match="cannot hold"):
        trisweep.fill(np.array(DART, np.longdouble) / 3)


def test_one_shape_in_every_form():
    polygon = shapely.Polygon(SQUARE, [HOLE])
    feature = {"type": "Feature", "geometry": polygon.__geo_interface__}
    forms = [
        [SQUARE, HOLE],
        (tuple(SQUARE), tuple(HOLE)),
        np.array([SQUARE, HOLE]),
        np.array([[SQUARE, HOLE]]),
        np.array([np.array(SQUARE), np.array(HOLE + HOLE[:1])], dtype=object),
        [[], SQUARE, HOLE],
        trisweep.Shapes(SQUARE + HOLE, [0, 4, 8]),
        trisweep.repair([SQUARE, HOLE]),
        [trisweep.repair([SQUARE, HOLE])],
        [trisweep.Shapes(SQUARE + HOLE, [0, 4, 8])],
        polygon,
        [polygon],
        np.array([polygon]),
        shapely.to_ragged_array([polygon]),
        shapely.GeometryCollection([polygon]),
        feature,
        {"type": "FeatureCollection", "features": [feature]},
        {"type": "Polygon", "coordinates": np.array([SQUARE, HOLE])},
    ]
    for form in forms:
        mesh = trisweep.fill(form)
        assert (mesh.shape_count, area(mesh)) == (1, 12), form


def test_a_batch_has_one_shape_for_each_geometry():
    pair = shapely.MultiPolygon([shapely.box(0, 0, 1, 1), shapely.box(2, 0, 4, 1)])
    geometries = [shapely.Polygon(SQUARE, [HOLE]), None, pair, shapely.Polygon()]
    features = [{"type": "Feature", "geometry": geometry} for geometry in geometries]
    forms = [
        geometries,
        np.array(geometries),
        shapely.to_ragged_array(geometries),
        trisweep.batch(iter(geometries)),
        {"type": "FeatureCollection", "features": features},
        [[SQUARE, HOLE], [], pair.__geo_interface__["coordinates"], []],
    ]
    for form in forms:
        mesh, stroke = trisweep.fill_and_stroke(form)
        assert row_areas(mesh) == [12, 0, 3, 0]
        assert stroke.shape_count == 4


def test_batch_makes_each_ring_a_shape():
    for rings in ([SQUARE, HOLE], [f32(SQUARE), f32(HOLE)], np.array([SQUARE, HOLE])):
        mesh = trisweep.fill(trisweep.batch(rings))
        assert (mesh.point_offsets.tolist(), area(mesh)) == ([0, 4, 8], 20)


def test_lines_are_paths():
    lines = [shapely.LineString(SQUARE), shapely.LineString(DART[:2])]
    expected = trisweep.stroke(trisweep.batch([SQUARE, DART[:2]]))
    assert_same(trisweep.stroke(lines), expected)
    assert_same(trisweep.stroke(shapely.to_ragged_array(lines)), expected)


@pytest.mark.parametrize(
    ("shapes", "count"),
    [([], 1), ([[]], 1), (np.empty((0, 2)), 1), ([[[]], []], 2), (trisweep.batch([]), 0)],
)
def test_nothing_gives_nothing(shapes, count):
    mesh = trisweep.fill(shapes)
    assert (mesh.points.shape, mesh.triangles.shape, mesh.shape_count) == ((0, 2), (0, 3), count)


def nested_in_itself():
    items = []
    items.append(items)
    return items


@pytest.mark.parametrize(
    ("shapes", "error", "message"),
    [
        (None, TypeError, "NoneType"),
        ("ring", TypeError, "str"),
        (3, TypeError, "int"),
        ([("0", "0")], TypeError, "real numbers"),
        ([(0, 0), (1, None)], TypeError, "NoneType"),
        (np.zeros((3, 2), complex), TypeError, "complex"),
        ([0, 0, 1, 1], ValueError, r"\(N, 2\), not \(4,\)"),
        (np.zeros((3, 3)), ValueError, r"\(N, 2\), not \(3, 3\)"),
        ([SQUARE, [(0, 0), (1,)]], ValueError, "ring 1 is not a regular array"),
        ([[SQUARE], [SQUARE, np.zeros((3, 3))]], ValueError, "shape 1, ring 1 must have shape"),
        ([[SQUARE], [[(0, 0), (1, np.nan)]]], ValueError, "shape 1, ring 0, point 1: y is NaN"),
        (np.ma.masked_equal(SQUARE, 4), ValueError, "masked"),
        (shapely.Point(0, 0), ValueError, "'Point'"),
        (shapely.force_3d(shapely.box(0, 0, 1, 1)), ValueError, "drop_z"),
        (shapely.to_ragged_array([shapely.Point(0, 0)]), ValueError, "lines or polygons"),
        ({"type": "Polygon"}, ValueError, "GeoJSON"),
        (nested_in_itself(), ValueError, "nested too deeply"),
        (trisweep.Shapes(SQUARE, [0, 9]), ValueError, r"ring_offsets\[1\] is 9"),
        (trisweep.Shapes(SQUARE, [0, 2**32 + 4]), ValueError, r"ring_offsets\[1\]"),
        (trisweep.Shapes(SQUARE, [0, -1, 4]), ValueError, r"ring_offsets\[1\] is -1"),
        (trisweep.Shapes(SQUARE, []), ValueError, "ring_offsets"),
        (trisweep.Shapes(SQUARE, [0]), ValueError, "ring_offsets"),
        (trisweep.Shapes(SQUARE, [0, 4], [0]), ValueError, "shape_offsets"),
        (trisweep.Shapes(SQUARE, [0.0, 4.0]), TypeError, "integers"),
        (trisweep.Shapes(SQUARE, geometry_offsets=[0, 2]), ValueError, "geometry_offsets"),
    ],
)
def test_bad_input_is_named(shapes, error, message):
    with pytest.raises(error, match=message):
        trisweep.fill(shapes)
    assert area(trisweep.fill(SQUARE)) == 16
