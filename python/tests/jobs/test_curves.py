"""Path text and strokes of curves. resvg is the judge of how a stroke looks."""

import _thread
import io
import signal
import threading

import numpy as np
import pandas as pd
import pytest
import resvg_py
import shapely
from icons import icons
from matplotlib.image import imread
from matplotlib.path import Path

import trisweep

ICONS = list(icons())
ZOOM = 8
HEAD = '<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24" viewBox="0 0 24 24">'


def areas(rows):
    return shapely.area(rows.to_shapely()).tolist()


def assert_drawn_alike(name, document, region, margin):
    """Pixels must agree, unless their centres are within `margin` pixels of the boundary."""
    picture = resvg_py.svg_to_bytes(document, zoom=ZOOM, skip_system_fonts=True)
    is_inked = imread(io.BytesIO(picture))[..., 3] > 0.5
    y, x = (np.indices(is_inked.shape) + 0.5) / ZOOM
    differs = is_inked != shapely.contains_xy(region, x, y)
    assert region.is_valid and is_inked.any(), name
    distances = shapely.distance(region.boundary, shapely.points(x[differs], y[differs]))
    assert distances.max(initial=0) * ZOOM <= margin, name


def test_resvg_draws_the_icons_alike():
    chosen = [icon for icon in ICONS[::6] if 'fill="currentColor"' not in icon[1]]
    rows = trisweep.stroke_curves([text for _, _, text in chosen], 2, 0.002, "round", "round")
    for (name, document, _), region in zip(chosen, rows.to_shapely(), strict=True):
        assert_drawn_alike(name, document, region, 1)


@pytest.mark.parametrize(
    ("join", "cap", "dashes"),
    [
        ("miter", "butt", None),
        ("miter_clip", "square", None),
        ("bevel", "butt", None),
        ("round", "round", (2.37, 1.83)),
    ],
)
def test_resvg_draws_other_styles_alike(join, cap, dashes):
    style = f'stroke-linejoin="{join.replace("_", "-")}" stroke-linecap="{cap}"'
    style += ' stroke-miterlimit="1.7" stroke-width="0.7" stroke-dashoffset="0.41"'
    style += f' stroke-dasharray="{dashes[0]} {dashes[1]}"' if dashes else ""
    for name, _, text in ICONS[1::25]:
        region = trisweep.stroke_curves(text, 0.7, 0.002, join, cap, 1.7, dashes, 0.41).to_shapely()
        document = f'{HEAD}<path d="{text}" fill="none" stroke="black" {style}/></svg>'
        # resvg measures a curve by its chords, so its dashes drift.
        assert_drawn_alike(name, document, region[0], 2 if dashes else 1)


def test_path_text_is_one_shape_or_a_column():
    assert trisweep.flatten("M0 0q2 4 4 0z", 0.5).points.tolist() == [
        [0, 0],
        [2, 2],
        [4, 0],
        [0, 0],
    ]
    texts = ["M0 0h5", "m0 0v2"]
    for column in texts, tuple(texts), iter(texts), np.array(texts), [t.encode() for t in texts]:
        assert areas(trisweep.stroke_curves(column, [2, 1], 0.1)) == [10, 2]
    column = pd.Series(["M0 0h5", None, np.nan, ""], index=[*"abcd"])
    rows = trisweep.stroke_curves(column, 2, 0.1)
    assert [each and each.area for each in rows.to_shapely()[:3]] == [10, None, None]
    assert rows.to_shapely()[3].is_empty and rows.keys.tolist() == [*"abcd"]
    assert areas(trisweep.stroke_curves(["M0 0h5", None], 2, 0.1))[0] == 10
    assert areas(trisweep.stroke_curves([], 2, 0.1)) == []


def test_other_notations_are_stroked_in_their_own_scalar():
    square = np.array([(0, 0), (4, 0), (4, 4), (0, 4)], np.float32)
    rows = trisweep.stroke_curves(("MLLLZ", square), 2, 0.1)
    assert (rows.points.dtype, areas(rows)) == (np.float32, [32])
    assert areas(trisweep.stroke_curves(Path.unit_rectangle(), 1, 0.1, "bevel")) == [3.5]


def test_the_mesh_covers_the_region_once():
    arguments = ICONS[0][2], 2, 0.01, "round", "square", 4, [3, 2.5]
    mesh = trisweep.stroke_curves_mesh(*arguments, delaunay=True)
    covered = shapely.area(shapely.polygons(mesh.points[mesh.triangles])).sum()
    assert covered == pytest.approx(areas(trisweep.stroke_curves(*arguments))[0], rel=1e-12)


def test_bad_input_is_named_or_skipped():
    texts = ["M0 0h1", "M0 0L1 \ud800", 7, "M0 0L1 x"]
    with pytest.raises(ValueError, match=r'shape 1, position 8: .* but found "x"') as caught:
        trisweep.flatten(texts[::3], 1)
    assert caught.value.row == 1
    assert trisweep.stroke_curves(texts, 1, 1, on_error="skip").skipped.tolist() == [1, 2, 3]
    with pytest.raises(ValueError, match="of one form"):
        trisweep.flatten(["M0 0", Path.unit_circle(), None], 1)
    for dashes, message in (
        ([1, -1], r"dashes\[1\] is -1"),
        ([1e-12], "max_points"),
        ("1 2", "list"),
    ):
        with pytest.raises((TypeError, ValueError), match=message):
            trisweep.stroke_curves("M0 0h1", 1, 1, dashes=dashes)
    with pytest.raises(TypeError, match="width must be a number"):
        trisweep.stroke_curves("M0 0h1", "1", 1)


@pytest.mark.parametrize("job", [trisweep.flatten, trisweep.stroke_curves])
def test_one_finely_cut_curve_can_be_interrupted(job, request):
    """The signal comes from a thread, which runs only if the call lets go of the GIL."""
    curve, started, heard = ("MQ", [(0, 0), (900, 900), (900, 0)]), threading.Event(), []

    def progress(done, total):
        heard.append(done)
        started.set()

    # A process that a script starts in the background ignores the signal.
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, handler))
    thread = threading.Thread(target=lambda: started.wait() and _thread.interrupt_main())
    thread.start()
    with pytest.raises(KeyboardInterrupt):
        job(curve, *[1][: job is trisweep.stroke_curves], 1e-13, progress=progress)
    thread.join()
    assert set(heard) == {0}
