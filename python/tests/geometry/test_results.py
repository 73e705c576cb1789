"""The result types: their memory, unpacking, pickles, joins and pictures."""

import gc
import pickle
from xml.etree import ElementTree

import numpy as np
import pytest
from support import BOW_TIE, DART, HOLE, SQUARE, area, assert_same, corpus_file, f32, run_python

import trisweep

BATCH = [[SQUARE, HOLE], [BOW_TIE], [], [DART]]
SEGMENTS = [(0, 0, 2, 2), (0, 2, 2, 0)]
reads_numpy_2 = pytest.mark.skipif(np.__version__ < "2", reason="NumPy 2 wrote these pickles")


@pytest.mark.parametrize(
    "result",
    [
        trisweep.fill(BATCH),
        trisweep.stroke(BATCH),
        trisweep.repair(BATCH),
        trisweep.fill_3d([(0, 0, 0), (1, 0, 1), (0, 1, 1)]),
        trisweep.find_intersections(SEGMENTS, points=True),
        trisweep.intersect_segments(SEGMENTS, SEGMENTS[0]),
        trisweep.batch(BATCH),
    ],
    ids=lambda result: type(result).__name__,
)
def test_results_pickle(result):
    for protocol in (2, pickle.HIGHEST_PROTOCOL):
        assert_same(pickle.loads(pickle.dumps(result, protocol)), result)


@reads_numpy_2
def test_pickles_of_the_first_release_still_work():
    old = pickle.loads(corpus_file("results-9759e7d.pickle").read_bytes())
    assert_same(pickle.loads(pickle.dumps([*old.values()])), [*old.values()])
    for result in (old["mesh"], old["stroke"], old["faces"].mesh):
        joined = type(result).concatenate([result.select(0), result])
        assert (joined.shape_count, joined.skipped.tolist()) == (result.shape_count + 1, [])
    assert old["polygons"].to_shapely().area == area(trisweep.fill(old["polygons"])) > 0
    assert area(trisweep.fill(old["shapes"], limits=old["limits"])) > 0


@reads_numpy_2
def test_pickles_of_the_second_release_still_work():
    old = pickle.loads(corpus_file("results-bfde9d5.pickle").read_bytes())
    for name in (
        "mesh_with_origins",
        "skipped_mesh",
        "triangulation",
        "stroke",
        "dissolved",
        "lines",
    ):
        assert_same([*type(old[name]).concatenate([old[name]])], [*old[name]])
    mesh = old["mesh_with_origins"]
    np.testing.assert_allclose(
        mesh.interpolate(mesh.points[: mesh.origins.input_count]), mesh.points
    )
    for name in ("polygons", "multipolygons", "table"):
        assert area(trisweep.fill(old[name], limits=old["limits"])) > 0
    assert old["multipolygons"].areas().sum() == area(trisweep.fill(old["multipolygons"]))
    assert old["dissolved"].keys.tolist() == ["a", "b"]


@pytest.mark.parametrize(
    ("module", "name"),
    [
        ("_types", "Relation"),
        ("_meshes", "fill"),
        ("_input.tables", "from_table"),
        ("_rows", "dissolve"),
    ],
)
def test_pickles_that_name_a_former_module(tmp_path, module, name):
    pickled = f"ctrisweep.{module}\n{name}\n.".encode()
    code = f"import pickle; print(pickle.loads({pickled}) is __import__('trisweep').{name})"
    assert run_python(code, tmp_path).strip() == "True"
    assert pickle.dumps(getattr(trisweep, name), 0).startswith(f"ctrisweep\n{name}\n".encode())


def test_a_pickle_with_fewer_fields_gets_the_defaults():
    mesh, old = trisweep.fill(SQUARE), object.__new__(trisweep.Mesh)
    old.__setstate__(mesh.__getstate__()[:4])
    assert_same(old, mesh)


def test_results_unpack():
    mesh, stroke = trisweep.fill_and_stroke(SQUARE)
    assert_same([*mesh], [mesh.points, mesh.triangles])
    assert_same([*stroke], [stroke.centers, stroke.offsets, stroke.triangles])
    _, ring_offsets, shape_offsets = trisweep.repair(SQUARE)
    assert (ring_offsets.tolist(), shape_offsets.tolist()) == ([0, 5], [0, 1])


def test_arrays_share_the_librarys_memory_and_keep_it_alive():
    mesh = trisweep.fill(BOW_TIE)
    assert not mesh.points.flags.owndata
    assert mesh.points.base is mesh.triangles.base
    view = mesh.points[4:]
    del mesh
    gc.collect()
    trisweep.release_memory()
    others = [trisweep.fill(np.array(BOW_TIE) + 7) for _ in range(50)]
    assert view.tolist() == [[1, 1]]
    assert others[-1].points[4].tolist() == [8, 8]


@pytest.mark.parametrize("job", [trisweep.fill, trisweep.stroke])
def test_only_dropped_results_are_reused(job):
    def run(shift, dtype="f8"):
        return next(iter(job(trisweep.batch(np.array([DART] * 5000, dtype) + shift))))

    trisweep.release_memory()
    kept, dropped = run(1), run(2)
    expected, address = kept.copy(), dropped.ctypes.data
    del dropped
    assert next(iter(job(DART))).ctypes.data != address
    again = run(3)
    assert again.ctypes.data == address
    del again
    assert_same(run(1, "f4"), expected.astype("f4"))
    assert_same(run(1), expected)
    assert_same(kept, expected)


@pytest.mark.parametrize("shapes", [SQUARE, [], trisweep.batch([])])
def test_arrays_can_be_written(shapes):
    for job in (trisweep.fill, trisweep.stroke, trisweep.repair):
        result = job(shapes)
        for name in result.__dataclass_fields__:
            if not name.startswith("_"):
                getattr(result, name)[...] = 99
        assert not any(np.any(array == 99) for array in job(shapes))


@pytest.mark.parametrize("job", [trisweep.fill, trisweep.stroke])
def test_select_and_concatenate_are_inverses(job):
    whole = job(BATCH)
    parts = [job(trisweep.batch([shape])) for shape in BATCH]
    assert_same([whole.select(at) for at in range(-4, 4)], parts * 2)
    assert_same(type(whole).concatenate(iter(parts)), whole)
    assert_same(type(whole).concatenate([]), job(trisweep.batch([])))
    assert next(iter(type(whole).concatenate([job([]), job(f32(DART))]))).dtype == np.float32
    with pytest.raises(IndexError):
        whole.select(4)


def test_concatenate_does_not_wrap():
    huge = np.array([0, 2**31], np.uint32)
    part = trisweep.Mesh(np.zeros((1, 2)), np.zeros((1, 3), np.uint32), huge, huge)
    with pytest.raises(ValueError, match="more than"):
        trisweep.Mesh.concatenate([part, part])


@pytest.mark.parametrize(
    ("mesh", "drawn", "caption"),
    [
        (trisweep.fill(BOW_TIE), 2, "2 triangles"),
        (trisweep.fill([]), 0, "0 triangles"),
        (trisweep.fill((np.array(DART) - 2) * 8e307), 2, "2 triangles"),
        (trisweep.fill_3d([(5, 0, 0), (5, 1, 0), (5, 0, 1)]).mesh, 1, "1 triangle"),
        (trisweep.fill(trisweep.batch([DART] * 10_001)), 20_000, "the first 20,000 of 20,002"),
    ],
)
def test_a_mesh_shows_itself(mesh, drawn, caption):
    path, text = ElementTree.fromstring(mesh._repr_svg_())
    numbers = np.array(path.get("d").replace("M", " ").replace("z", " ").split(), float)
    assert len(numbers) == 6 * drawn
    assert np.all((numbers >= 0) & (numbers <= 408))
    assert not drawn or np.ptp(numbers.reshape(-1, 2), axis=0).min() > 200
    assert text.text.startswith(caption)
