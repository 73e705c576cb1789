"""The rows that hold each point."""

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely
from shapely import MultiPolygon, box
from support import (
    BOW_TIE,
    HOLE,
    SQUARE,
    assert_same,
)

import trisweep

OVERLAP = MultiPolygon([box(0, 0, 2, 2), box(1, 1, 3, 3)])
COLUMN = [
    shapely.Polygon(BOW_TIE),
    None,
    OVERLAP,
    shapely.Polygon(),
    shapely.Polygon(SQUARE, [HOLE]),
]
both_types = pytest.mark.parametrize("dtype", [np.float32, np.float64])
NAN = [(0, 0), (1, np.nan), (0, 1)]


@both_types
def test_find_containing_agrees_with_geos(dtype):
    grid = np.mgrid[-1:6:0.5, -1:6:0.5].reshape(2, -1).T.astype(dtype)
    rows = trisweep.repair_each(COLUMN)
    expected = np.argwhere(shapely.covers(rows.to_shapely(), shapely.points(grid)[:, None]))
    for points in (
        grid,
        grid[:, None],
        pd.DataFrame(grid),
        geopandas.GeoSeries(shapely.points(grid)),
    ):
        assert_same(trisweep.find_containing(COLUMN, points), expected.astype(np.uint32))


def test_find_containing_counts_the_callers_points():
    points = [
        None,
        shapely.MultiPoint([(3, 3), (0, 0), (4, 4)]),
        shapely.Point(),
        shapely.Point(2, 2),
    ]
    assert trisweep.find_containing([[HOLE], [SQUARE]], points).tolist() == [
        [1, 0],
        [1, 1],
        [3, 0],
        [3, 1],
    ]
    assert trisweep.find_containing(HOLE, points[1]).tolist() == [[0, 0]]
    assert trisweep.find_containing([SQUARE], (1, 1, 5), drop_z=True).tolist() == [[0, 0]]
    assert trisweep.find_containing([SQUARE], NAN, on_error="skip").tolist() == [[0, 0], [2, 0]]
    with pytest.raises(ValueError, match="y is NaN"):
        trisweep.find_containing([SQUARE], NAN)
