"""Predicates and searches against rational arithmetic, and how they broadcast."""

from itertools import combinations

import numpy as np
import pytest
import shapely
from support import BOW_TIE, DART, HOLE, PENTAGRAM, SQUARE, assert_same, cross, exact, f32, sign

import trisweep
from trisweep import Location, Orientation, Relation

both_types = pytest.mark.parametrize("dtype", [np.float32, np.float64])


def vectors(*pairs):
    return [[q - p for p, q in zip(exact(a), exact(b), strict=True)] for a, b in pairs]


def dot(a, b, c, d):
    (ux, uy), (vx, vy) = vectors((a, b), (c, d))
    return ux * vx + uy * vy


def wedge(a, b, c, d):
    (ux, uy), (vx, vy) = vectors((a, b), (c, d))
    return ux * vy - uy * vx


def lifted(a, b, c, d):
    turns = ((a, b, c), (b, c, a), (c, a, b))
    return sum(dot(d, p, d, p) * cross(d, q, r) for p, q, r in turns)


def contains(a, b, point):
    return cross(a, b, point) == 0 and dot(point, a, point, b) <= 0


def relation(a, b, c, d):
    if cross(a, b, c) * cross(a, b, d) < 0 and cross(c, d, a) * cross(c, d, b) < 0:
        return Relation.CROSS
    ends = {tuple(p) for p in (a, b, c, d) if contains(a, b, p) and contains(c, d, p)}
    return [Relation.DISJOINT, Relation.TOUCH, Relation.OVERLAP][len(ends)]


@both_types
def test_predicates_are_exact(dtype):
    rows = (np.random.default_rng(0).integers(0, 4, (400, 4, 2)) * 0.1).astype(dtype)
    a, b, c, d = rows.swapaxes(0, 1)
    s, t = rows[:, :2], rows[:, 2:].reshape(-1, 4)
    checks = [
        (trisweep.orientation(a, b, c), "i1", lambda a, b, c, _: sign(cross(a, b, c))),
        (trisweep.angle_kind(a, b, c), "i1", lambda a, b, c, _: sign(dot(b, a, b, c))),
        (trisweep.in_circle(a, b, c, d), "i1", lambda *row: sign(lifted(*row))),
        (trisweep.in_circle_determinant(a, b, c, d), dtype, lifted),
        (trisweep.cross_product(s, t), dtype, wedge),
        (trisweep.dot_product(s, t), dtype, dot),
        (trisweep.segment_contains(s, c), bool, lambda a, b, c, _: contains(a, b, c)),
        (trisweep.segments_meet(s, t), bool, relation),
        (trisweep.segment_relation(s, t), "u1", relation),
        (trisweep.intersect_segments(s, t).relation, "u1", relation),
        (
            trisweep.segments_share_endpoint(s, t),
            bool,
            lambda a, b, c, d: a in (c, d) or b in (c, d),
        ),
    ]
    for answers, kind, oracle in checks:
        expected = np.array([float(oracle(*row)) for row in rows.tolist()]).astype(kind)
        assert answers.dtype == kind
        np.testing.assert_allclose(answers, expected, rtol=2 * np.finfo(dtype).eps)


@both_types
@pytest.mark.parametrize("counts", [(3, 5), (700, 101), (1, 70_000), (0, 4)])
def test_broadcasting_is_tiling(dtype, counts):
    rng = np.random.default_rng(1)
    s, t = (rng.integers(0, 9, (count, 2, 2)).astype(dtype) for count in counts)
    rows = [trisweep.intersect_segments(np.broadcast_to(one, t.shape), t) for one in s]
    found = trisweep.intersect_segments(s[:, None], t)
    assert_same(found.relation, np.array([row.relation for row in rows], "u1").reshape(counts))
    assert_same(found.ends, np.array([row.ends for row in rows], dtype).reshape(*counts, 2, 2))
    (ux, uy), (vx, vy) = (s[:, 1] - s[:, 0]).T[..., None], (t[:, 0] - s[:, :1]).transpose(2, 0, 1)
    turns = trisweep.orientation(s[:, :1], s[:, 1:], t[:, 0])
    assert_same(turns, np.sign(ux * vy - uy * vx).astype("i1"))


def test_single_questions_get_scalars():
    assert trisweep.orientation((0, 0), (1, 0), (0, 1)) == Orientation.COUNTER_CLOCKWISE
    assert trisweep.segments_meet([(0, 0), (2, 2)], (0, 2, 2, 0)) is np.True_
    assert trisweep.is_convex(SQUARE) is np.True_
    assert trisweep.is_simple([]) is np.False_
    assert type(trisweep.locate_point(SQUARE, (1, 1))) is np.int8


def test_mixed_types_widen():
    assert trisweep.orientation(f32([0, 0])[0], f32([2, 2])[0], (1, 1 + 1e-12)) == 1
    assert trisweep.locate_point(f32(SQUARE), (4 + 1e-12, 1)) == Location.OUTSIDE


def test_intersect_segments():
    s, t = [(4, 3), (4, 7)], [(6.05, 9.05), (3.95, 6.95)]
    missed = trisweep.intersect_segments(s, t)
    assert missed.relation == Relation.DISJOINT
    assert np.isnan(missed.ends).all()
    for tolerance in ("auto", 1e-9):
        near = trisweep.intersect_segments(s, t, tolerance=tolerance)
        assert (near.relation, near.ends.tolist()) == (Relation.TOUCH, [[4, 7], [4, 7]])
    overlap = trisweep.intersect_segments([(-1, 0), (0, 2)], [(1, 4), (-1, 0)])
    assert (overlap.relation, overlap.ends.tolist()) == (Relation.OVERLAP, [[-1, 0], [0, 2]])
    for tolerance in (-1, np.nan, np.inf, "some"):
        with pytest.raises(ValueError, match="tolerance"):
            trisweep.intersect_segments(s, t, tolerance=tolerance)


@both_types
def test_ring_predicates(dtype):
    stack = np.array([[SQUARE, HOLE], [DART, BOW_TIE]], dtype)
    assert trisweep.is_convex(stack).tolist() == [[True, True], [False, False]]
    assert trisweep.is_simple(stack).tolist() == [[True, True], [True, False]]
    assert trisweep.ring_orientation(stack).tolist() == [[1, -1], [1, 0]]
    rings = [np.array(ring, dtype) for ring in (PENTAGRAM, SQUARE)] * 2500
    assert trisweep.is_convex(rings).tolist() == [False, True] * 2500


@both_types
def test_locate_point(dtype):
    grid = np.mgrid[-1:6, -1:6].T.astype(dtype)
    polygon, points = shapely.Polygon(SQUARE, [HOLE]), shapely.points(grid)
    expected = polygon.covers(points).astype("i1") + polygon.contains(points) - 1
    assert_same(trisweep.locate_point(np.array([SQUARE, HOLE], dtype), grid), expected)
    assert trisweep.locate_point(PENTAGRAM, (0, 0), fill_rule="non_zero") == Location.INSIDE


@both_types
def test_find_intersections(dtype):
    segments = np.random.default_rng(2).integers(0, 7, (40, 2, 2)).astype(dtype)
    every = {(i, j): relation(*segments[i], *segments[j]) for i, j in combinations(range(40), 2)}
    pairs, relations, points = trisweep.find_intersections(segments, points=True)
    found = dict(zip(map(tuple, pairs.tolist()), relations.tolist(), strict=True))
    assert found == {pair: kind for pair, kind in every.items() if kind}
    assert_same(points, trisweep.intersect_segments(*segments[pairs.T]).ends)

    path = np.array([SQUARE[:-1], SQUARE[1:]], dtype).swapaxes(0, 1)
    assert trisweep.find_intersections(path).pairs.tolist() == [[0, 1], [1, 2]]
    assert trisweep.find_intersections(path).points is None
    assert len(trisweep.find_intersections(path, skip_joints=True).pairs) == 0
    assert trisweep.any_intersection(path)
    assert not trisweep.any_intersection(path, skip_joints=True)
    assert trisweep.find_intersections([], points=True).points.shape == (0, 2, 2)


@pytest.mark.parametrize(
    ("job", "arguments", "message"),
    [
        (trisweep.orientation, [(0, 0), [(1, 1), (2, np.nan)], (3, 3)], r"b\[1\]: y is NaN"),
        (trisweep.dot_product, [(0, 0, 1, 1), (0, 0, np.inf, 1)], "t: x1 is infinite"),
        (trisweep.segments_meet, [(0, 0, 1, 1), (np.nan, 0, 1, 1)], "t: x0 is NaN"),
        (trisweep.orientation, [SQUARE, PENTAGRAM, (0, 0)], "do not broadcast"),
        (trisweep.angle_kind, [(0, 0), (1, 2, 3), (0, 0)], "vertex must have shape"),
        (trisweep.segments_meet, [(0, 0), (0, 0, 1, 1)], "s must have shape"),
        (trisweep.is_simple, [[SQUARE, [(0, 0), (np.nan, 0)]]], "ring 1, point 1: x is NaN"),
        (trisweep.is_convex, [trisweep.Shapes(SQUARE, [0, 99, 4])], "ring_offsets"),
        (trisweep.find_intersections, [[(0, 0), (1, 1)]], "segments must have shape"),
        (trisweep.find_intersections, [[(0, 0, 1, 1), (0, 0, 1, np.nan)]], "segment 1"),
    ],
)
def test_bad_input_is_named(job, arguments, message):
    with pytest.raises(ValueError, match=message):
        job(*arguments)
