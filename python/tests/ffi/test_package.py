"""The installed package beside the C API: declarations, capabilities, defaults and linking."""

import ctypes
import inspect
import re
import shutil
import sys
from importlib.metadata import requires, version
from pathlib import Path

import generate
import pytest
from support import BOW_TIE, ROOT, run

import trisweep
from trisweep._ffi import library

PACKAGE = Path(trisweep.__file__).parent
LIBRARIES = [
    path for path in Path(trisweep.get_library_dir()).iterdir() if path.stat().st_size > 200_000
]
LIBRARY = LIBRARIES[0]
HEADER = Path(trisweep.get_include(), "trisweep/trisweep.h").read_text(encoding="utf-8")
CODE = re.sub(r"/\*.*?\*/", "", HEADER, flags=re.DOTALL)
PXD = (PACKAGE / "capi.pxd").read_text(encoding="utf-8")
CONSTANTS = {name: int(value) for name, value in re.findall(r"#define (\w+) (-?\d+)\n", HEADER)}
FUNCTIONS = sorted(set(re.findall(r"\b(tsw_\w+)\(", CODE)))


def names(text):
    return set(re.findall(r"\b(?:tsw|TSW)_\w+", text))


def test_the_generated_files_have_not_drifted():
    for path, text in generate.committed(HEADER).items():
        assert path.read_text(encoding="utf-8") == text, "run python/tools/generate.py"
    assert names(PXD) == names(CODE)
    changed = generate.committed(HEADER.replace("size_t ring_count", "uint32_t ring_count"))
    assert PXD in generate.committed(HEADER).values() and PXD not in changed.values()


def test_a_new_option_word_and_job_need_only_the_header():
    more = HEADER.replace("} tsw_boolean_options;", "double trial;\n} tsw_boolean_options;")
    more += "#define TSW_JOIN_TRIAL 9\n"
    for scalar in ("f32", "f64"):
        more += (
            f"tsw_status tsw_trial_{scalar}(struct tsw_context *context, "
            f"const struct tsw_rows_{scalar} *rows, double grid, "
            f"struct tsw_multipolygons_{scalar} *result);\n"
        )
    text = "".join((generate.built(more, Path()) | generate.committed(more)).values())
    assert 'set_number(keywords, "trial", &options.trial)' in text
    assert ', "trial"]' in text
    assert "def trial(request: Request, rows: Ragged) -> RowArrays" in text
    assert 'request.keywords["grid"]' in text


def test_every_declaration_compiles_without_the_gil(tmp_path):
    shutil.copytree(ROOT / "python/example", tmp_path, dirs_exist_ok=True)
    lines = ["", "cdef void *functions[999]", "cdef void use_all() noexcept nogil:"]
    lines += [f"    functions[{at}] = <void *>capi.{name}" for at, name in enumerate(FUNCTIONS)]
    lines += ["use_all()", "constants = {", *(f"'{name}': capi.{name}," for name in CONSTANTS), "}"]
    with (tmp_path / "area_meter/_area.pyx").open("a", encoding="utf-8") as source:
        source.write("\n".join(lines))
    output = build_and_run(tmp_path, "from area_meter._area import constants; print(constants)")
    assert output.strip() == str(CONSTANTS)


def build_and_run(project, code):
    install = [sys.executable, "-m", "pip", "install", "--no-build-isolation", "--no-deps"]
    run(*install, "--no-index", "--target", project / "site", project, cwd=project.parent)
    return run(sys.executable, "-c", code, cwd=project / "site")


def test_the_example_project(tmp_path):
    shutil.copytree(ROOT / "python/example", tmp_path, dirs_exist_ok=True)
    code = f"import area_meter, numpy; print(area_meter.area(numpy.array({BOW_TIE}, float)))"
    assert float(build_and_run(tmp_path, code)) == 2


def test_every_c_function_is_within_reach():
    sources = [*ROOT.glob("python/trisweep/_ffi/*.pyx"), *ROOT.glob("python/trisweep/_ffi/*.pxi")]
    texts = [path.read_text(encoding="utf-8") for path in sources]
    generated = generate.built(HEADER, Path())
    used = names("".join([*texts, generated[Path("options.pxi")], generated[Path("bindings.pxi")]]))
    stems = {re.sub(r"_f\d\d$", "", name) for name in FUNCTIONS}
    # Single forms are reached through those for batches or rows.
    unused = {name for name in stems if not {name, f"{name}s", f"{name}_rows"} & used}
    # tsw_compact works in place, under arrays that Python has handed out. Mesh.compact() copies.
    assert unused == {"tsw_compact", "tsw_context_threads", "tsw_version_number"}
    callers = "".join(path.read_text(encoding="utf-8") for path in PACKAGE.rglob("*.py"))
    bindings = re.findall(r"^def (\w+)", generated[Path("bindings.pxi")], re.MULTILINE)
    assert {*bindings} - {*re.findall(r"\blibrary\.(\w+)", callers)} == set()


@pytest.mark.parametrize(
    ("struct", "jobs"),
    [
        ("fill", ["fill", "fill_and_stroke"]),
        ("fill_3d", ["fill_3d"]),
        ("triangulate", ["triangulate"]),
        ("stroke", ["stroke", "fill_and_stroke"]),
        (
            "boolean",
            ["boolean", "boolean_mesh", "repair", "repair_each", "boolean_each", "dissolve"],
        ),
        ("clip_lines", ["clip_lines", "clip_lines_each"]),
        ("offset", ["offset", "offset_mesh"]),
    ],
)
def test_options_have_the_names_and_defaults_of_c(struct, jobs):
    body = re.search(rf"struct tsw_{struct}_options {{(.*?)}}", CODE, re.DOTALL)[1]
    types = {"uint32_t": ctypes.c_uint32, "double": ctypes.c_double}
    fields = [(name, types[kind]) for kind, name in re.findall(r"(\w+) (\w+);", body)]
    options = type("Options", (ctypes.Structure,), {"_fields_": fields})()
    init = getattr(ctypes.CDLL(str(LIBRARY)), f"tsw_{struct}_options_init")
    assert init(ctypes.byref(options), ctypes.c_size_t(ctypes.sizeof(options))) == 0
    for job in jobs:
        defaults = {
            p.name: p.default for p in inspect.signature(getattr(trisweep, job)).parameters.values()
        }
        assert defaults.get("delaunay", False) is defaults.get("keep_collinear", False) is False
        assert getattr(options, "flags", 0) == 0
        for name, _ in fields:
            # The closure follows the kind of geometry.
            if name in ("size", "flags", "reserved", "closure"):
                continue
            table = {None: 0} if name == "grid" else library.WORDS.get(name, {})
            assert table.get(defaults[name], defaults[name]) == getattr(options, name), (job, name)


def test_constants_have_the_names_and_values_of_c():
    prefixes = {"fill_rule": "FILL_", "op": ""}
    tables = {prefixes.get(name, f"{name.upper()}_"): own for name, own in library.WORDS.items()}
    assert {"FILL_", "", "CLOSURE_", "JOIN_", "CAP_", "KEEP_"} <= {*tables}
    tables["ANGLE_"] = trisweep.AngleKind.__members__
    enums = (trisweep.Orientation, trisweep.Location, trisweep.Relation)
    for prefix, table in [*tables.items(), *(("", enum.__members__) for enum in enums)]:
        for name, value in table.items():
            assert CONSTANTS[f"TSW_{prefix}{name.upper()}"] == value


def test_the_package_is_whole_and_shows_only_what_is_public():
    assert trisweep.__version__ == version("trisweep")
    needs = [need for need in requires("trisweep") if "extra ==" not in need]
    assert [re.match(r"\w+", need)[0] for need in needs] == ["numpy"]
    for name in ("py.typed", "compat/bermuda.pyi", "include/trisweep/trisweep.hpp"):
        assert (PACKAGE / name).is_file()
    assert {name for name in dir(trisweep) if name[0] != "_"} - {"compat"} == {*trisweep.__all__}


def test_the_oldest_versions_that_are_tested_are_those_declared():
    declared = re.findall(r"(\w+)>=([\d.]+)", " ".join(requires("trisweep")))
    text = (ROOT / "python/requirements-oldest.txt").read_text(encoding="utf-8")
    assert sorted(declared) == re.findall(r"(\w+)==([\d.]+?)(?:\.0)*\n", text)


def test_the_library_is_there_once_and_links_by_its_plain_name(tmp_path):
    assert LIBRARIES == [LIBRARY]
    folders = [f"-I{trisweep.get_include()}", f"-L{LIBRARY.parent}", f"-Wl,-rpath,{LIBRARY.parent}"]
    run("cc", ROOT / "examples-c/fill.c", *folders, "-ltrisweep", "-o", "fill", cwd=tmp_path)
    assert "8 triangles" in run(tmp_path / "fill", cwd=tmp_path)
