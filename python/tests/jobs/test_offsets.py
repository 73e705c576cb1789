"""Offsets, strokes of full width, and curves."""

import pickle
from functools import reduce
from types import SimpleNamespace

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely
from matplotlib.path import Path
from matplotlib.textpath import TextPath
from support import BOW_TIE, HOLE, SQUARE, blob, cases, f32, hurtful

import trisweep

BOX = shapely.box(0, 0, 4, 4)
LINE = shapely.LineString([(0, 2), (10, 2)])
SHARP = {"join": "miter", "cap": "square"}
DISC = 16 * np.sin(np.pi / 16)
ARCH = [(0, 0), (2, 4), (4, 0)]


def mesh_areas(mesh):
    triangles = shapely.area(shapely.polygons(mesh.points[mesh.triangles]))
    return np.diff(np.cumsum([0, *triangles])[mesh.triangle_offsets])


@pytest.mark.parametrize("distance", [-2, -0.3, 0.3, 9])
def test_offsets_agree_with_shapely(distance):
    rows = np.array([shapely.Polygon(blob(rng)) for rng in cases(30)])
    for given in rows, shapely.get_exterior_ring(rows), shapely.centroid(rows):
        ours = trisweep.offset(given, distance, round_step=0.02).to_shapely()
        theirs = shapely.buffer(given, distance, quad_segs=64)
        assert shapely.is_valid(ours).all()
        apart = shapely.area(shapely.symmetric_difference(ours, theirs))
        assert (apart <= 0.002 * abs(distance) * shapely.length(theirs) + 1e-9).all()


@pytest.mark.parametrize(("join", "limit"), [("square", 1), ("miter_clip", 1.5), ("miter_clip", 4)])
def test_cut_joins_are_those_of_geos(join, limit):
    spike = shapely.Polygon([(0, -10), (100, 0), (0, 10)])
    ours = trisweep.offset(spike, 2, join=join, miter_limit=max(limit, 1.5)).to_shapely()[0]
    theirs = spike.buffer(2, join_style="mitre", mitre_limit=limit)
    assert shapely.hausdorff_distance(ours, theirs) < 1e-12
    tip = trisweep.stroke(spike, join=join, miter_limit=max(limit, 1.5)).vertices(4)[:, 0].max()
    assert tip == pytest.approx(100 + 2 * limit)


@pytest.mark.parametrize("distances", [(0.4, 0.4), (-0.05, -0.05), (0.4, -0.4)])
def test_a_result_can_be_offset_again_and_again(distances):
    ell = shapely.box(0, 0, 10, 10) - shapely.box(4, 4, 10, 10)
    chained = reduce(trisweep.offset, distances * 15, ell)
    direct = trisweep.offset(ell, 15 * sum(distances) or distances[0])
    assert len(chained.points) <= 2 * len(direct.points)
    wanted = ell.buffer(15 * sum(distances), quad_segs=64).area
    assert chained.areas()[0] == pytest.approx(wanted, rel=0.01)


def test_messy_rows_come_out_valid_in_their_own_type():
    rows = [[hurtful(rng).astype(np.float32)] for rng in cases(200)]
    distances = np.resize([1e-30, 0, 0.05, -0.05, 3, -1e300], len(rows))
    for job in trisweep.offset, trisweep.offset_paths:
        result = job(rows, distances)
        assert result.points.dtype == np.float32 and shapely.is_valid(result.to_shapely()).all()


def test_each_kind_of_geometry_in_one_column():
    both = shapely.GeometryCollection([BOX, LINE])
    rows = [BOX, LINE, None, shapely.Point(1, 1), both, shapely.Polygon(), BOW_TIE]
    result = trisweep.offset(rows, [1, 1, 1, 1, 1, 1, 0], **SHARP)
    assert result.areas().tolist() == [36, 24, 0, 4, 48, 0, 2]
    assert result.missing.tolist() == [2] and result.to_shapely()[2] is None
    assert trisweep.offset(rows[:5], -1).areas().tolist() == [4, 0, 0, 0, 4]
    assert mesh_areas(trisweep.offset_mesh(rows[:5], 1, **SHARP)).tolist() == [36, 24, 0, 4, 48]
    assert trisweep.offset_paths(rows[:5], 1, **SHARP).areas().tolist() == [32, 24, 0, 4, 48]


def test_paths_are_open_unless_they_are_said_to_be_closed():
    def area(path, *closure):
        return trisweep.offset_paths(path, 0.5, *closure, join="miter", cap="butt").areas().tolist()

    ring = [*SQUARE, SQUARE[0]]
    assert [area(SQUARE), area(SQUARE, "closed"), area(BOX)] == [[12], [16], [16]]
    assert [area([SQUARE, ring]), area([SQUARE, ring], "auto")] == [[12, 15.75], [12, 16]]
    assert trisweep.offset_paths([[(1, 1)], [(2, 2)]], 1).areas() == pytest.approx([DISC] * 2)


def test_a_thick_line_as_a_mesh_covers_each_place_once():
    mesh = trisweep.offset_paths_mesh(BOW_TIE, 0.3, delaunay=True)
    assert mesh_areas(mesh) == pytest.approx(trisweep.offset_paths(BOW_TIE, 0.3).areas())


def test_options_reach_the_library():
    assert len(trisweep.offset(SQUARE, 100, arc_tolerance=1.93).points) == 21
    assert trisweep.offset(SQUARE, 1, "miter", miter_limit=1).areas() == [34]
    assert trisweep.offset([[HOLE, SQUARE]], 0, fill_rule="even_odd").areas() == [12]
    with pytest.warns(UserWarning, match="stray_holes"):
        trisweep.offset([[SQUARE, np.add(SQUARE, 9)]], 1)
    for job in trisweep.stroke, lambda *a, **k: trisweep.fill_and_stroke(*a, **k)[1]:
        assert [len(job(BOX, full_width=full).centers) for full in (False, True)] == [10, 22]


@pytest.mark.parametrize("job", ["offset", "offset_paths", "offset_mesh", "offset_paths_mesh"])
@pytest.mark.parametrize("rows", [[BOX] * 3, [BOX, LINE, BOX]])
def test_bad_rows_are_named_or_skipped(job, rows):
    job = getattr(trisweep, job)
    for distances in [1, np.nan, 1], np.ma.array([1, 1, 1], mask=[0, 1, 0]):
        with pytest.raises(ValueError, match="row 1: the distance is NaN") as caught:
            job(rows, distances)
        assert caught.value.row == 1
    result = job(rows, [1, np.inf, 1], on_error="skip")
    areas = mesh_areas(result) if isinstance(result, trisweep.Mesh) else result.areas()
    assert result.skipped.tolist() == [1] and (areas > 0).tolist() == [True, False, True]
    for error, message, distance, options in [
        (ValueError, "2 distances, but 3 rows", [1, 2], {}),
        (ValueError, "shape", [[1]], {}),
        (TypeError, "must be a number", "1", {}),
        (TypeError, "must be a number", None, {}),
        (ValueError, "join must be", 1, {"join": "mitre"}),
        (ValueError, "closure must be", 1, {"closure": "shut"}),
        (ValueError, "arc_tolerance is -1", 1, {"arc_tolerance": -1}),
    ]:
        with pytest.raises(error, match=message):
            job(rows, distance, **options)


def test_every_form_of_curve():
    closed = Path([*ARCH, (np.nan, np.nan)], [1, 3, 3, 79])
    outline = SimpleNamespace(points=ARCH, tags=[1, 0, 1], contours=[2])
    for curves in (
        ("MQZ", ARCH),
        (list("MQZ"), ARCH),
        closed,
        (closed.codes, closed.vertices),
        outline,
    ):
        assert trisweep.flatten(curves, 0.5).points.tolist() == [[0, 0], [2, 2], [4, 0], [0, 0]]
        assert trisweep.flatten([curves, None, curves], 0.5).shape_offsets.tolist() == [0, 1, 1, 2]
    assert trisweep.flatten(Path(ARCH), 1).points.tolist() == np.array(ARCH).tolist()
    assert trisweep.flatten(("MQ", f32(ARCH)), 1).points.dtype == np.float32
    assert trisweep.flatten([], 1).shape_count == 0


def test_text_is_the_input_of_any_call():
    path = TextPath((0, 0), "a B%", size=100)
    text = pickle.loads(pickle.dumps(trisweep.flatten(path, 0.01)))
    theirs = reduce(shapely.symmetric_difference, map(shapely.Polygon, path.to_polygons()))
    assert text.to_shapely().hausdorff_distance(theirs) < 0.5
    area = pytest.approx([text.to_shapely().area])
    assert mesh_areas(trisweep.fill(text, fill_rule="non_zero")) == area
    assert trisweep.offset(text, 0).areas() == area
    band = trisweep.offset(text, 1).areas() - trisweep.offset(text, -1).areas()
    assert trisweep.offset_paths(text, 1, "auto").areas() == pytest.approx(band)
    assert len(trisweep.stroke(trisweep.flatten(("MQ", ARCH), 0.5)).triangles) == 4


def test_bad_curves_are_named_or_skipped():
    good = ("MQ", ARCH)
    for error, message, bad in [
        (ValueError, "shape 1, ring 0, verb 1: 'A' is not one of", ("MA", ARCH)),
        (ValueError, "shape 1, ring 0, point 0: x is NaN", ("M", [(np.nan, 0)])),
        (ValueError, "shape 1, verb 0: 257 is no verb", ([257], [(0, 0)])),
        (ValueError, "shape 1: .* contours", SimpleNamespace(points=ARCH, tags=[1], contours=[2])),
        (TypeError, "shape 1 must be a matplotlib Path", BOX),
    ]:
        with pytest.raises(error, match=message) as caught:
            trisweep.flatten([good, bad], 1)
        result = trisweep.flatten([good, bad, good], 1, on_error="skip")
        assert [caught.value.row, *result.skipped, *result.shape_offsets] == [1, 1, 0, 1, 1, 2]
    with pytest.raises(ValueError, match="of one form"):
        trisweep.flatten([good, Path(ARCH)], 1)
    with pytest.raises(ValueError, match="tolerance is 0"):
        trisweep.flatten(good, 0)


@pytest.mark.parametrize("job", [trisweep.offset_mesh, trisweep.offset_paths_mesh])
def test_meshes_select_and_join(job):
    whole, one = job([BOX, BOX], 1), job(BOX, 1)
    joined = trisweep.Mesh.concatenate([whole.select(0), one])
    assert np.array_equal(joined.triangles, whole.triangles) and whole.origins is None


def test_a_linear_ring_is_a_closed_line():
    mixed = shapely.GeometryCollection(
        [BOX.exterior, shapely.box(9, 9, 10, 10), shapely.Point(20, 0)]
    )
    for copies in 1, 4:
        areas = trisweep.offset([BOX.exterior, mixed] * copies, 1, **SHARP).areas()
        assert areas.tolist() == [32, 32 + 9 + 4] * copies


def test_a_missing_distance_is_a_bad_row():
    assert trisweep.offset([BOX] * 3, [1, pd.NA, None], on_error="skip").skipped.tolist() == [1, 2]


def test_an_option_that_is_no_number_is_named():
    with pytest.raises(TypeError, match="miter_limit must be a number, not NoneType"):
        trisweep.offset(BOX, 1, miter_limit=None)


def test_empty_points_are_empty_in_every_form():
    points = geopandas.GeoSeries([shapely.Point(), shapely.Point(1, 1)])
    for form in points, points.to_arrow("geoarrow"), shapely.to_ragged_array(points):
        assert trisweep.offset(form, 1, **SHARP).areas().tolist() == [0, 4]
        assert trisweep.find_containing(BOX, form).tolist() == [[1, 0]]
