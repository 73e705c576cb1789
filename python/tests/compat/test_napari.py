"""An installed, unmodified napari, each time in an interpreter of its own."""

import re

import pytest
from support import run_python

# With None in sys.modules an import fails, as if the package were not installed.
HIDE = "import sys; sys.modules['bermuda'] = sys.modules['PartSegCore_compiled_backend'] = None"
SET_BACKEND = "import os; os.environ['NAPARI_TRIANGULATION_BACKEND'] = 'Pure python'"
USE = "from napari.layers import Shapes; Shapes([[(0, 0), (1, 0), (0, 1)]], shape_type='polygon')"
PREFER = (
    "from napari.settings import get_settings; "
    "get_settings('mine.yaml').experimental.triangulation_backend = 'Numba'"
)


@pytest.mark.parametrize(
    ("before", "after"), [(USE, ""), (HIDE, PREFER), (f"{HIDE}; {USE}", ""), (SET_BACKEND, "")]
)
def test_one_call_makes_napari_use_trisweep(tmp_path, before, after):
    code = f"""
        {before}
        import trisweep
        trisweep.use_in_napari()
        trisweep.use_in_napari()
        {after}
        from napari.layers import Shapes
        from trisweep.compat import bermuda

        calls, original = [], bermuda.triangulate_polygons_with_edge
        bermuda.triangulate_polygons_with_edge = lambda rings: calls.append(1) or original(rings)
        layer = Shapes([[(0, 0), (2, 2), (2, 0), (0, 2)]], shape_type="polygon")
        print(bool(calls), layer.get_value((0.2, 1))[0])
    """
    assert run_python(code, tmp_path).split() == ["True", "0"]


def test_naparis_own_shapes_tests_pass(tmp_path):
    code = """
        import sys
        from pathlib import Path

        import pytest

        # As if bermuda were not installed, so that no test can pass by using it.
        sys.modules["bermuda"] = None
        # Two tests write to a column of text, which pandas copies where pyarrow is installed.
        sys.modules["pyarrow"] = None


        class UseTrisweep:
            def pytest_sessionstart(self):
                import trisweep

                trisweep.use_in_napari()


        import napari

        shapes = Path(napari.__file__).parent / "layers/shapes"
        names = ["test_shapes", "test_shape_list", "test_shapes_utils", "test_triangulation"]
        paths = [shapes / "_shapes_models/_tests", *(shapes / f"_tests/{n}.py" for n in names)]
        Path("pytest.ini").touch()
        options = ["-q", "-c", "pytest.ini", "-p", "no:cacheprovider", "--disable-warnings"]
        # It counts the vertices of the backend that it prefers, which use_in_napari() overrules.
        options += ["-k", "not test_polygon[Pure"]
        status = pytest.main([*options, *map(str, paths)], plugins=[UseTrisweep()])
        backend = sys.modules["napari.layers.shapes._shapes_models.shape"].bermuda
        sys.exit(status or backend.__name__ != "trisweep.compat.bermuda")
    """
    output = run_python(code, tmp_path)
    print(output[-300:])
    assert int(re.search(r"(\d+) passed", output)[1]) >= 420
