"""The drop-in beside the original, as black boxes. The original crashes on some degenerate input."""

import inspect

import numpy as np
import pytest
from PartSegCore_compiled_backend import triangulate as theirs
from support import (
    BOW_TIE,
    BRIDGED,
    DART,
    HOLE,
    PENTAGRAM,
    SQUARE,
    assert_same,
    blob,
    cases,
    cross,
    f32,
    signed_areas,
)

from trisweep.compat import partseg as ours

CONVEX = [
    [(1, 2)],
    [(1, 2), (3, 7)],
    [(0, 0), (0, 1), (1, 0)],
    [(0, 0), (1, 0), (2, 0)],
    SQUARE,
    HOLE,
    [(0, 0), (2, 0), (4, 0), (0, 4)],
    [(0, 0), (4, 0), (2, 2), (0, 4)],
    [(0, 0), (2, 0), (4, 0), (4, 4), (0, 4)],
    [(0, 0), (2, 0), (3, 1), (2, 2), (0, 2), (-1, 1)],
]
SPIKE = [(0, 0), (4, 0), (6, 0), (4, 0), (4, 4), (0, 4)]


def both(name, *arguments, **options):
    return [getattr(module, name)(*arguments, **options) for module in (ours, theirs)]


def segment(rng):
    return [divmod(cell, 6) for cell in rng.choice(36, 2, replace=False).tolist()]


def test_names_arguments_and_defaults():
    functions = {
        name: function
        for name, function in vars(theirs).items()
        if name[0] != "_" and getattr(function, "__module__", None) == theirs.__name__
    }
    assert sorted(functions) == sorted(ours.__all__)
    for name, function in functions.items():
        mine, other = (inspect.signature(f).parameters for f in (getattr(ours, name), function))
        assert [(p.name, p.kind, p.default) for p in mine.values()] == [
            (p.name, p.kind, p.default) for p in other.values()
        ]


def test_predicates():
    for rng in cases(3000):
        s, t = segment(rng), segment(rng)
        assert_same(*both("orientation", *s, t[0]))
        assert_same(*both("do_intersect", s, t))
        assert_same(*both("segment_left_to_right_comparator", s, t))
        on_line, on_box = cross(*s, t[0]) == 0, theirs.on_segment(s[0], t[0], s[1])
        assert ours.on_segment(s[0], t[0], s[1]) is (on_line and on_box)
        if cross(*s, t[0]) * cross(*s, t[1]) < 0 and theirs.do_intersect(s, t):
            np.testing.assert_allclose(*both("find_intersection_point", s, t), atol=1e-5)
    assert_same(*both("orientation", (0, 0), (1, 1 + 1e-10), (2, 2)))


def test_find_intersection_point():
    diagonal = [(0, 0), (2, 2)]
    for other in ([(0, 2), (2, 0)], [(1, 1), (3, 3)], [(2, 2), (3, 0)], [(3, 3), (4, 4)]):
        assert_same(*both("find_intersection_point", diagonal, other))
    assert ours.find_intersection_point(diagonal, [(0, 5), (5, 0)]) == []
    assert ours.find_intersection_point(diagonal, [(2, 2), (3, 3)]) == [(2, 2)]


def test_find_intersections_leaves_out_shared_endpoints():
    for rng in cases(100):
        segments = [segment(rng) for _ in range(rng.integers(0, 12))]
        expected = [
            (i, j)
            for i, s in enumerate(segments)
            for j, t in enumerate(segments)
            if i < j and theirs.do_intersect(s, t) and not {*s} & {*t}
        ]
        assert_same(ours.find_intersections(segments), expected)
    assert_same(*both("find_intersections", [[(0, 0), (2, 2)], [(0, 0), (1, 1)], [(0, 3), (3, 0)]]))


@pytest.mark.parametrize("ring", CONVEX)
def test_convex_and_tiny_polygons_are_identical(ring):
    for name in ("is_convex", "triangle_convex_polygon", "triangulate_polygon_py"):
        assert_same(*both(name, ring))
    for dtype in ("f4", "f8"):
        assert_same(*both("triangulate_polygon_numpy", np.array(ring, dtype)))
        assert_same(*both("triangulate_polygon_numpy_li", [np.array(ring, dtype)]))
    mine, other = both("triangulate_polygon_with_edge_numpy_li", [f32(ring)])
    assert_same(mine[0], other[0])
    assert_same(mine[1][:2], other[1][:2], 1e-5)


@pytest.mark.parametrize(
    "rings",
    [[DART], [BOW_TIE], [PENTAGRAM], [BRIDGED], [SPIKE], [SQUARE, HOLE], [[*DART, DART[0]]]],
)
def test_other_polygons_have_the_same_points_and_area(rings):
    mine, other = both("triangulate_polygon_numpy_li", [f32(ring) for ring in rings])
    assert [(a.dtype, a.shape) for a in mine] == [(a.dtype, a.shape) for a in other]
    np.testing.assert_allclose(*(sorted(np.round(f[1], 4).tolist()) for f in (mine, other)))
    areas = [np.abs(signed_areas(points, triangles)).sum() for triangles, points in (mine, other)]
    assert areas[0] == pytest.approx(areas[1])


def test_no_polygons():
    assert_same(*both("triangulate_polygon_numpy_li", []))
    assert_same(*both("triangulate_polygon_with_edge_numpy_li", []))
    assert ours.triangulate_polygon_py([]) == ([], [])
    assert ours.triangle_convex_polygon([]) == ours.find_intersection_points_py([]) == []


@pytest.mark.parametrize("ring", [DART, BOW_TIE, BRIDGED, [(0, 0), (4, 0), (4, 2), (2, 0), (0, 2)]])
def test_rings(ring):
    assert_same(*both("is_convex", ring))
    assert_same(*both("find_intersection_points_py", ring))
    mine, other = both("split_polygon_on_repeated_edges_py", ring)
    assert_same(sorted(map(sorted, mine)), sorted(map(sorted, other)))
    for split_edges in (False, True):
        mine, other = both("triangulate_polygon_with_edge_numpy_li", [f32(ring)], split_edges)
        assert_same(*(np.unique(edge[0], axis=0) for _, edge in (mine, other)))
        if ring is BRIDGED:
            assert len(mine[1][2]) == len(other[1][2])


@pytest.mark.parametrize("options", [{}, {"closed": True}, {"bevel": True}, {"limit": 1.5}])
def test_path_edges(options):
    for rng in cases(50):
        path = blob(rng)
        mine, other = both("triangulate_path_edge_numpy", path, **options)
        assert_same(mine, other, 1e-3)
        assert_same(ours.triangulate_path_edge_py(path.tolist(), **options), mine)


@pytest.mark.parametrize(
    "polygon",
    [
        [(1, 2), (1, 0), [], []],
        [(1, 2), (1, 0), [], [(2, 1)]],
        [(1, 2), (1, 0), [(0, 1)], [(2, 1)]],
        [(2, 2), (0, 0), [(0, 2)], [(2, 0)]],
        [(1, 4), (1, 0), [(0, 3), (0.5, 2), (0, 1)], [(2, 2)]],
    ],
)
def test_monotone_polygons(polygon):
    mine, other = both("triangulate_monotone_polygon_py", *polygon)
    assert {type(triangle) for triangle in mine} == {type(triangle) for triangle in other}
    assert len(mine) == len(other)
    assert set().union(*mine) == set().union(*other)
    assert sum(cross(*corners) for corners in mine) == sum(abs(cross(*c)) for c in other)


@pytest.mark.parametrize(
    ("name", "arguments", "message"),
    [
        ("orientation", [(0, 0), (1, np.nan), (2, 2)], "q: .* not finite"),
        ("on_segment", [(0, 0), (1, 1), (2,)], "r: .* not a point"),
        ("do_intersect", [[(0, 0)], SQUARE], "s1"),
        ("find_intersections", [[SQUARE, [(0, 0), (1e300, 0)]]], "segment 1"),
        ("is_convex", [[(0, 0), (1, 1), (np.inf, 0)]], "point 2"),
        ("triangulate_polygon_py", [[(0, 0), (np.nan, 1)]], "point 1: x is NaN"),
        ("triangulate_monotone_polygon_py", [(1, 4), (1, 0), [(0, 1), (0, 3)], []], "left"),
    ],
)
def test_bad_input_is_named(name, arguments, message):
    with pytest.raises(ValueError, match=message):
        getattr(ours, name)(*arguments)
