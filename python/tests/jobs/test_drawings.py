"""Glyphs of FreeType and paths of matplotlib, as those libraries draw them."""

import freetype
import numpy as np
import pytest
import shapely
from matplotlib import get_data_path
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.sankey import Sankey
from matplotlib.textpath import TextPath
from support import HOLE, SQUARE, area, assert_same, cases

import trisweep

FONT = f"{get_data_path()}/fonts/ttf/DejaVuSans.ttf"
# Two squares that overlap in 4, and wind one way.
OVERLAP = Path.make_compound_path(
    *(Path(np.add([*SQUARE, (0, 0)], shift), closed=True) for shift in (0, 2))
)


def outlines(text):
    face = freetype.Face(FONT)
    for letter in text:
        face.load_char(letter, freetype.FT_LOAD_NO_SCALE)
        yield face.glyph.outline


def as_matplotlib_reads(path):
    """The same path in letters, from matplotlib's own reading of it."""
    letters = {1: "M", 2: "L", 3: "Q", 4: "C", 79: "Z"}
    steps = list(path.iter_segments(simplify=False))
    points = [xy for xy, code in steps if code != 79]
    verbs = "".join(letters[code] for _, code in steps)
    return verbs, np.concatenate([[], *points]).reshape(-1, 2)


def test_a_generator_of_outlines_gives_each_glyph():
    each = [trisweep.flatten(outline, 1).areas()[0] for outline in outlines("abc")]
    assert trisweep.flatten(outlines("abc"), 1).areas().tolist() == each and len({*each}) == 3
    with pytest.raises(ValueError, match="one FreeType glyph slot"):
        trisweep.flatten(list(outlines("abc")), 1)
    for outline in outlines("a"):
        assert trisweep.flatten([outline] * 2, 1).areas().tolist() == each[:1] * 2


def test_a_fonts_anchor_draws_nothing():
    text = trisweep.flatten(TextPath((0, 0), "u"), 0.1)
    assert text.ring_offsets.tolist() == [0, len(text.points)]
    assert trisweep.offset_paths(text, 0.1, "auto").select(0).shape_count == 1
    dot = trisweep.flatten(Path([(1, 1), (1, 1)]), 1)
    assert dot.points.tolist() == [[1, 1]]


def test_overlapping_contours_of_a_glyph_are_filled():
    for curves in (TextPath((0, 0), "ư", size=100), outlines("ư")):
        glyph = trisweep.flatten(curves, 0.1)
        whole, less = (
            area(trisweep.fill(glyph, fill_rule=rule)) for rule in ("non_zero", "even_odd")
        )
        assert area(trisweep.fill(glyph)) == whole > 1.01 * less


@pytest.mark.parametrize(
    "job",
    [
        lambda rows, **rule: area(trisweep.fill(rows, **rule)),
        lambda rows, **rule: area(trisweep.fill([rows, None, rows], **rule)) / 2,
        lambda rows, **rule: area(trisweep.fill([rows, [SQUARE, HOLE[::-1]]], **rule)) - 12,
        lambda rows, **rule: area(trisweep.fill(trisweep.insert_intersections(rows), **rule)),
        lambda rows, **rule: area(trisweep.fill_and_stroke(rows, **rule)[0]),
        lambda rows, **rule: area(trisweep.triangulate(region=rows, **rule)),
        lambda rows, **rule: 26 + 2 * trisweep.locate_point(rows, (3, 3), **rule),
        lambda rows, **rule: 24 + 4 * len(trisweep.find_containing(rows, [(3, 3)], **rule)),
        lambda rows, **rule: 24 + 4 * len(trisweep.clip_lines([(3, 3), (3.5, 3)], rows, **rule)),
        lambda rows, **rule: trisweep.repair(rows, **rule).areas().sum(),
        lambda rows, **rule: trisweep.boolean("union", [rows, []], **rule).areas().sum(),
        lambda rows, **rule: trisweep.boolean_each("xor", [[]], rows, **rule).areas().sum(),
        lambda rows, **rule: trisweep.dissolve(rows, [0], **rule).areas().sum(),
        lambda rows, **rule: trisweep.offset(rows, 0, **rule).areas().sum(),
    ],
)
def test_curves_are_filled_by_non_zero_unless_a_rule_is_named(job):
    rows = trisweep.flatten(OVERLAP, 1)
    assert (job(rows), job(rows, fill_rule="even_odd")) == (28, 24)
    assert rows.to_shapely().area == rows.areas()[0] == 28


def test_origins_need_one_rule():
    rows = trisweep.flatten(OVERLAP, 1)
    assert trisweep.fill(rows, origins=True).origins.input_count == len(rows.points)
    with pytest.raises(ValueError, match="name a fill_rule"):
        trisweep.fill([rows, [SQUARE]], origins=True)


def test_a_sankey_diagram():
    sankey = Sankey(Figure().add_subplot(), flows=[1, 0.5, -0.7, -0.8], orientations=[0, 1, -1, 1])
    path = sankey.finish()[0].patch.get_path()
    assert_same(trisweep.flatten(path, 0.001), trisweep.flatten(as_matplotlib_reads(path), 0.001))


def test_lines_with_gaps_are_as_matplotlib_draws_them():
    for rng in cases(200):
        paths = []
        for _ in range(rng.integers(1, 4)):
            points = rng.random((rng.integers(4, 8), 2))
            points[rng.random(len(points)) < 0.25, rng.integers(2)] = rng.choice([np.nan, np.inf])
            paths.append(Path(points, closed=rng.random() < 0.5))
        for path in (paths[0], Path.make_compound_path(*paths)):
            ours, theirs = (trisweep.flatten(each, 1) for each in (path, as_matplotlib_reads(path)))
            # matplotlib draws a line of no length at a point between two gaps.
            assert_same(ours.rings()[0], [ring for ring in theirs.rings()[0] if len(ring) > 1])


def test_a_curve_with_a_gap_is_left_out():
    points = [(0, 0), (1, 0), (2, np.nan), (3, 0), (4, 2), (5, 0), (0, 0)]
    pieces = trisweep.flatten(Path(points, [1, 2, 3, 3, 3, 3, 79]), 0.5).rings()[0]
    assert [shapely.LineString(each).wkt for each in pieces] == [
        "LINESTRING (0 0, 1 0)",
        "LINESTRING (3 0, 4 1, 5 0, 0 0)",
    ]
