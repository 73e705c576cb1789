"""Paths cut at the boundary of a region, and the sources of their pieces."""

import pickle

import geopandas
import numpy as np
import pytest
from shapely import LineString, MultiLineString
from support import (
    HOLE,
    SQUARE,
    assert_same,
    corpus_cases,
)

import trisweep

both_types = pytest.mark.parametrize("dtype", [np.float32, np.float64])
NAN = [(0, 0), (1, np.nan), (0, 1)]


@both_types
def test_clip_lines(dtype):
    across, region = np.array([(-1, 2), (5, 2)], dtype), np.array([SQUARE, HOLE], dtype)
    inside = trisweep.clip_lines([across + 9, across], region)
    points, path_offsets, sources = inside
    assert_same(points, np.array([(0, 2), (1, 2), (3, 2), (4, 2)], dtype))
    assert (path_offsets.tolist(), sources.tolist()) == ([0, 2, 4], [1, 1])
    outside = trisweep.clip_lines(across, region, "outside")
    assert [path[:, 0].tolist() for path in outside.paths()] == [[-1, 0], [1, 3], [4, 5]]
    assert_same(trisweep.stroke(outside), trisweep.stroke(trisweep.batch(outside.paths())))
    parts = [trisweep.clip_lines([path], region) for path in (across + 9, across)]
    assert_same(trisweep.Lines.concatenate(parts), pickle.loads(pickle.dumps(inside)))
    with pytest.raises(ValueError, match="keep must be one of"):
        trisweep.clip_lines(across, region, keep="in")


def test_pieces_name_the_callers_rows():
    paths = [[(9, 9), (9, 8)], [(1, 1), (1, 9)], [(2, 2), (2, 3)]]
    several = MultiLineString(paths)
    assert trisweep.clip_lines([several, None, LineString(paths[1])], SQUARE).sources.tolist() == [
        0,
        0,
        2,
    ]
    assert trisweep.clip_lines(geopandas.GeoSeries([several]), SQUARE).sources.tolist() == [0, 0]
    xy = np.reshape(paths, (6, 2))
    for lone in (
        several,
        paths,
        trisweep.Shapes(xy, [0, 2, 4, 6]),
    ):
        assert trisweep.clip_lines(lone, SQUARE).sources.tolist() == [1, 2]
    one_row = trisweep.Shapes(xy, [0, 2, 4, 6], [0, 3])
    assert trisweep.clip_lines(one_row, SQUARE).sources.tolist() == [0, 0]
    assert trisweep.clip_lines(trisweep.split_outlines(HOLE), SQUARE).to_shapely()[0].length == 8


def test_lines_export_as_a_column():
    pieces = trisweep.clip_lines([[(2, 2)], [(1, 1), (1, 9)]], SQUARE)
    expected = [LineString([(2, 2), (2, 2)]), LineString([(1, 1), (1, 4)])]
    assert list(pieces.to_shapely()) == list(geopandas.GeoSeries.from_arrow(pieces)) == expected
    assert list(geopandas.GeoDataFrame.from_features(pieces).geometry) == expected
    assert len(trisweep.clip_lines([], SQUARE).to_shapely()) == 0


def test_corpus_lines():
    for case in corpus_cases("lines"):
        pieces = trisweep.clip_lines(case["paths"], case["rings"]).paths()
        assert len(pieces) == len(case["expected"]), case["name"]
        for ours, expected in zip(pieces, case["expected"], strict=True):
            np.testing.assert_allclose(ours, expected, rtol=1e-6, err_msg=case["name"])


def test_a_column_of_one_row_of_paths_is_one_source():
    row = [[(0, 0), (3, 3)], [(1, 0), (2, 2)]]
    parts = [trisweep.clip_lines(trisweep.batch([row] * count), SQUARE) for count in (1, 2)]
    assert trisweep.Lines.concatenate(parts).sources.tolist() == [0, 0, 1, 1, 2, 2]


@both_types
def test_clip_lines_each_always_counts_rows(dtype):
    paths = list(np.array([[(9, 9), (9, 8)], [(1, 1), (1, 9)], [(2, 2), (2, 3)]], dtype))
    rows, region = [paths, [], paths[1:2]], np.array(SQUARE, dtype)
    pieces = trisweep.clip_lines_each(rows, region)
    assert (pieces.sources.tolist(), pieces.source_count) == ([0, 0, 2], 3)
    assert_same(pieces.points, np.array([(1, 1), (1, 4), (2, 2), (2, 3), (1, 1), (1, 4)], dtype))
    assert_same(pieces, trisweep.clip_lines(rows, region))
    lone = trisweep.clip_lines_each(MultiLineString(paths), region, "outside")
    assert (lone.sources.tolist(), lone.source_count) == ([0, 0], 1)


@pytest.mark.parametrize("job", [trisweep.clip_lines, trisweep.clip_lines_each])
def test_a_bad_path_spoils_its_whole_row(job):
    good = [(1, 1), (1, 9)]
    rows = [[good, good], [good, NAN, good], [good]]
    with pytest.raises(ValueError, match=r"^row 1, path 1, point 1: y is NaN$") as caught:
        job(rows, SQUARE)
    assert caught.value.row == 1
    pieces = job(rows, SQUARE, on_error="skip")
    assert (pieces.sources.tolist(), pieces.skipped.tolist()) == ([0, 0, 2], [1])
    assert pieces.points.tolist() == [[1, 1], [1, 4]] * 3
