"""Errors name the caller's row, and on_error="skip" leaves that row empty."""

import pickle

import numpy as np
import pytest
import shapely
from support import DART, HOLE, PENTAGRAM, SQUARE, assert_same, row_areas

import trisweep

TWO = [[SQUARE], [np.add(SQUARE, 5), np.add(HOLE, 5)]]
NAN = [(0, 0), (1, np.nan), (0, 1)]
LIMITS = trisweep.Limits(max_intersections=2)
BAD_ROWS = [
    ([[SQUARE, HOLE], [NAN]], "shape 2, ring 2, point 1: y is NaN"),
    ([[DART], [PENTAGRAM]], "shape 2: .* max_intersections"),
    ([[DART], [[(0, 0), (1,)]]], "shape 2, ring 1 is not a regular array"),
    ([[(0, 0), (1, "1")]], "shape 2, ring 0 must hold real numbers"),
    (np.ma.masked_equal(SQUARE, 4), "shape 2, ring 0 has masked values"),
    (shapely.Point(0, 0), "shape 2 must be of lines or polygons"),
    ({"type": "Polygon"}, "shape 2 must be a whole GeoJSON"),
    ("POLYGON ((0 0", "shape 2 is not WKB or WKT"),
    (7, "shape 2 must be coordinates"),
]


@pytest.mark.parametrize(("bad", "message"), BAD_ROWS)
def test_a_bad_row_is_named_or_skipped_whole(bad, message):
    rows = [TWO, None, bad, TWO, bad]
    with pytest.raises((ValueError, TypeError), match=message) as caught:
        trisweep.fill(rows, limits=LIMITS)
    assert pickle.loads(pickle.dumps(caught.value)).row == 2
    mesh = trisweep.fill(rows, on_error="skip", limits=LIMITS)
    assert (mesh.skipped.tolist(), row_areas(mesh)) == ([2, 4], [28, 0, 0, 28, 0])
    assert_same([*mesh], [*trisweep.fill([TWO, TWO])])


def test_every_batch_skips():
    rows = [TWO, [[SQUARE], [NAN]], shapely.Polygon(DART), "none", [NAN]]
    good = [TWO, None, shapely.Polygon(DART), None, None]
    for job in (trisweep.stroke, trisweep.split_outlines, trisweep.insert_intersections):
        result = job(rows, on_error="skip")
        assert result.skipped.tolist() == [1, 3, 4]
        assert_same(next(iter(result)), next(iter(job(good))))
    both = trisweep.fill_and_stroke(rows, on_error="skip")
    assert [result.skipped.tolist() for result in both] == [[1, 3, 4]] * 2
    bent = [(0, 0, 0), (1, 0, 0), (1, 1, 1), (0, 1, 0)]
    faces = trisweep.fill_3d([[[bent[:3]]] * 2, [[bent]]], tolerance=0.01, on_error="skip")
    assert (faces.skipped.tolist(), len(faces.mesh.triangles)) == ([1], 2)
    assert trisweep.fill(trisweep.batch(rows[2:4], on_error="skip")).skipped.tolist() == [1]
    with pytest.raises(ValueError, match="on_error must be one of"):
        trisweep.fill(SQUARE, on_error="ignore")


@pytest.mark.parametrize("threads", [1, 2])
def test_one_nan_in_a_large_batch(threads):
    rings = np.array([DART] * 30_000, float)
    rings[[0, 20_000], 2, 0] = np.nan, np.inf
    mesh = trisweep.fill(trisweep.batch(rings), on_error="skip", threads=threads)
    assert (mesh.skipped.tolist(), len(mesh.triangles)) == ([0, 20_000], 2 * 29_998)
    assert [mesh.select(at).skipped.tolist() for at in (0, 1)] == [[0], []]
    assert trisweep.Mesh.concatenate([mesh.select(1), mesh]).skipped.tolist() == [1, 20_001]
    assert trisweep.fill(DART, on_error="skip").skipped.tolist() == []


def test_a_column_of_text_with_bad_rows():
    square = shapely.Polygon(SQUARE)
    curve, lifted = "CIRCULARSTRING (0 0, 1 1, 2 0)", shapely.force_3d(square).wkt
    rows = [
        "?",
        square.wkt,
        curve,
        square.wkb,
        np.nan,
        lifted,
        b"",
        "POLYGON ((0 0, 1 nan, 0 1, 0 0))",
    ]
    mesh = trisweep.fill(rows, on_error="skip")
    assert (mesh.skipped.tolist(), sum(row_areas(mesh))) == ([0, 2, 5, 6, 7], 32)


@pytest.mark.parametrize(
    "job",
    [
        trisweep.repair,
        trisweep.is_convex,
        trisweep.stroke,
        lambda rows: trisweep.boolean("union", rows),
        lambda rows: trisweep.locate_point(rows, (0, 0)),
        lambda rows: trisweep.find_intersections(trisweep.batch(rows)),
    ],
)
def test_other_jobs_count_rows_too(job):
    with pytest.raises(ValueError, match=" 1, ring 1, point 1: y is NaN") as caught:
        job([TWO, [[DART], [NAN]]])
    assert caught.value.row == 1


def test_an_error_of_no_row():
    with pytest.raises(ValueError, match="miter") as caught:
        trisweep.stroke([[SQUARE]], miter_limit=-1, on_error="skip")
    assert caught.value.row is None
