"""A list of rings is a row for each to the jobs on rows, which warn if one looks like a hole."""

import numpy as np
import pytest
import shapely
from support import DART, HOLE, SQUARE

import trisweep

JOBS = [
    trisweep.repair_each,
    lambda rows: trisweep.offset(rows, 1),
    lambda rows: trisweep.offset_mesh(rows, 1),
    lambda rows: trisweep.boolean_each("union", rows, DART),
    lambda rows: trisweep.find_containing(rows, [(2, 2)]),
]
APART = [np.add(SQUARE, (5 * at, 9)) for at in range(300)]
PILE = [np.add(SQUARE, (at / 1000, -9 - at / 1000)) for at in range(300)]


@pytest.mark.parametrize("job", JOBS)
@pytest.mark.parametrize(
    ("rings", "inner", "outer"),
    [
        ([SQUARE, HOLE], 1, 0),
        (np.array([HOLE, SQUARE], np.float32), 0, 1),
        ([SQUARE, [], [(0, 0), (2, 1), (1, 2)]], 2, 0),
        ([*APART, SQUARE, HOLE], 301, 300),
        ([SQUARE, HOLE, *PILE], 1, 0),
    ],
)
def test_a_ring_inside_another_warns(job, rings, inner, outer):
    spellings = r"\[\[outer, hole\]\].* batch\(\[outer, hole\]\)"
    with pytest.warns(UserWarning, match=f"row {inner} lies inside row {outer}.*{spellings}"):
        job(rings)


@pytest.mark.parametrize("job", JOBS)
def test_rows_that_are_meant_as_rows_do_not(job):
    corner = [(0, 0), (4, 0), (4, 1), (1, 1), (1, 4), (0, 4)]
    for rows in (
        [[SQUARE, HOLE]],
        trisweep.batch([SQUARE, HOLE]),
        [shapely.Polygon(SQUARE), shapely.Polygon(HOLE)],
        [SQUARE, SQUARE, np.add(SQUARE, 1), [(1, 1), (2, 1), (3, 1)]],
        [corner, [(0.5, 0.5), (3, 2), (2, 3)]],
        PILE,
    ):
        job(rows)


def test_a_bad_ring_is_left_for_the_job():
    for value in (np.nan, np.inf, 1e308):
        rings = [
            [*SQUARE, (-value, 2), (value, 2)],
            np.add(HOLE, -9),
            [(9, 9), (value, 10), (10, 9)],
        ]
        skipped = trisweep.repair_each(rings, on_error="skip").skipped
        assert skipped.tolist() == ([] if value == 1e308 else [0, 2])


def test_both_spellings():
    assert trisweep.offset([[SQUARE, HOLE]], 0).areas().tolist() == [12]
    assert trisweep.offset(trisweep.batch([SQUARE, HOLE]), 0).areas().tolist() == [16, 4]
    assert trisweep.dissolve([SQUARE, HOLE], [0, 1]).areas().tolist() == [16, 4]
