"""No import in the package runs up its layers or in a circle, wherever in a file it stands."""

import re
from graphlib import CycleError, TopologicalSorter

import pytest
from support import ROOT

# Each uses only those before it. The last is the package's own __init__.py.
LAYERS = ["capi", "_base", "_ffi", "_geometry", "_run", "_exact", "_search", "_jobs", "compat", ""]
DOCSTRING = re.compile(r'""".*?"""', re.DOTALL)
IMPORT = re.compile(
    r"(?:^|[:;])[ \t]*(?:from ([\w.]+) )?c?import (\([^)]*\)|[^#;\n]+)", re.MULTILINE
)
BY_NAME = re.compile(r"""(?:import_module|__import__|modules\.get)\(\s*["'](trisweep[\w.]*)""")


def sources():
    package = ROOT / "python"
    return {
        path.relative_to(package).as_posix(): path.read_text(encoding="utf-8")
        for suffix in ("py", "pyi", "pyx", "pxd", "pxi")
        for path in package.glob(f"trisweep/**/*.{suffix}")
    }


def module_of(path):
    """A .pxi is a part of the library module, which includes them all."""
    if path.endswith(".pxi"):
        return f"{path.rpartition('/')[0]}/library".replace("/", ".")
    return path.partition(".")[0].removesuffix("/__init__").replace("/", ".")


def imports(path, text, modules):
    code = DOCSTRING.sub("", text).replace("\\\n", " ")
    yield from BY_NAME.findall(code)
    for origin, names in IMPORT.findall(code):
        if dots := len(origin) - len(origin.lstrip(".")):
            origin = ".".join([*path.split("/")[:-dots], origin[dots:]]).rstrip(".")
        for name in re.findall(r"([\w.*]+)(?: as \w+)?", names):
            whole = f"{origin}.{name}" if origin else name
            yield whole if whole in modules or not origin else origin


def height(module):
    return LAYERS.index([*module.split("."), ""][1])


def faults(files):
    graph = {module_of(path): set() for path in files}
    for path, text in files.items():
        graph[module_of(path)] |= {*imports(path, text, graph)} & {*graph} - {module_of(path)}
    found = [f"{a} uses {b}" for a in graph for b in sorted(graph[a]) if height(b) > height(a)]
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        found.append(f"a circle: {' <- '.join(error.args[1])}")
    return found


def test_imports_run_down_and_in_no_circle():
    assert faults(sources()) == []


def test_each_layer_says_what_it_may_use():
    files = sources()
    assert [
        name for name in LAYERS[1:-1] if "It uses" not in files[f"trisweep/{name}/__init__.py"]
    ] == []


@pytest.mark.parametrize(
    ("path", "line", "fault"),
    [
        ("_base/errors.py", "from trisweep._jobs.fill import fill", "uses trisweep._jobs.fill"),
        ("_base/errors.py", "def f():\n    import trisweep._run.regions", "uses trisweep._run"),
        ("_base/errors.py", "from .._ffi import (\n    call,\n)", "uses trisweep._ffi.call"),
        ("_base/errors.py", 'import_module("trisweep.compat")', "uses trisweep.compat"),
        ("_base/arrays.pyx", "from trisweep._ffi.call cimport Call", "uses trisweep._ffi.call"),
        ("_ffi/owners.pxi", "cimport trisweep.compat._mesher as m", "uses trisweep.compat._mesher"),
        ("_ffi/call.pyi", "from trisweep import Mesh", "uses trisweep"),
        ("_geometry/results.py", "def f():\n    from .readers.rows import read", "a circle"),
    ],
)
def test_a_wrong_import_is_found(path, line, fault):
    files = sources()
    files[f"trisweep/{path}"] += f"\n{line}\n"
    assert any(fault in each for each in faults(files))
