"""Rings that are listed as holes, but lie outside their polygon's first ring."""

import numpy as np
import pytest
import shapely
from support import HOLE, SQUARE, assert_same

import trisweep

ISLAND = [(5, 5), (6, 5), (6, 6), (5, 6)]
NAN = [(0, 0), (1, np.nan), (0, 1)]


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
@pytest.mark.parametrize(
    ("ring", "is_stray"),
    [
        (HOLE, False),
        (ISLAND, True),
        ([(4, 0), (5, 0), (5, 4), (4, 4)], True),
        ([(-1, 1), (5, 1), (5, 2), (-1, 2)], False),
        ([(5, 5), (6, 6), (7, 7)], False),
    ],
    ids=["inside", "apart", "beside", "across", "without area"],
)
def test_a_stray_hole_has_area_but_none_in_its_first_ring(dtype, ring, is_stray):
    shapes = [[np.array(each, dtype) for each in shape] for shape in ([ISLAND], [SQUARE, ring])]
    assert_same(trisweep.find_stray_holes(shapes), np.array([False, False, is_stray]))


def test_lines_have_no_holes():
    lines = shapely.MultiLineString([[*ring, ring[0]] for ring in (SQUARE, ISLAND)])
    found = trisweep.find_stray_holes([lines, None, shapely.Polygon(SQUARE, [ISLAND])])
    assert found.tolist() == [False, False, False, True]


def test_a_bad_shape_is_named_by_its_row_or_skipped():
    rows = [[[SQUARE], [SQUARE, ISLAND]], [[SQUARE], [NAN, ISLAND]]]
    with pytest.raises(ValueError, match=r"^shape 1, ring 1, point 1: y is NaN$") as caught:
        trisweep.find_stray_holes(rows)
    assert caught.value.row == 1
    assert np.flatnonzero(trisweep.find_stray_holes(rows, on_error="skip")).tolist() == [2]


def test_they_are_kept_where_only_all_rows_together_pass_max_points():
    rows, limits = [[SQUARE, ISLAND]] * 9, trisweep.Limits(max_points=20)
    assert (
        trisweep.repair_each(rows, stray_holes="keep", limits=limits).areas().tolist() == [17] * 9
    )


def test_a_shape_past_max_points_is_not_searched():
    rows, limits = [[SQUARE * 9, ISLAND], [SQUARE, ISLAND]], trisweep.Limits(max_points=20)
    with pytest.warns(UserWarning, match="row 1, ring 1 is read as a hole"):
        assert trisweep.repair_each(rows, on_error="skip", limits=limits).skipped.tolist() == [0]
