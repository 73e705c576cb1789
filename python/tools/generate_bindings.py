"""A Cython function, and its stub, for each C function whose first input is shapes or rows.

It has the C function's name and order of inputs. A Request takes the context's place, and its
keywords give all options, words and numbers. An array brings its own count. Results are returned,
but a plain array of answers is the caller's to give, at the size that the header asks for.
"""

from collections.abc import Iterator
from itertools import pairwise

from generate_options import NOTICE
from header import Header, Parameter

INPUTS = {f"const tsw_{kind}_f64 *": kind for kind in ("shapes", "shapes_3d", "rows")}
# For each C result, its class in _ffi/owners.pxi and the type of its arrays.
OWNERS = {
    "tsw_containment *": ("ContainmentOwner", "Indices"),
    "tsw_faces_f64 *": ("FacesOwner", "FaceArrays"),
    "tsw_lines_f64 *": ("LinesOwner", "LineArrays"),
    "tsw_mesh_f64 *": ("MeshOwner", "MeshArrays"),
    "tsw_multipolygons_f64 *": ("RowsOwner", "RowArrays"),
    "tsw_polygons_f64 *": ("PolygonsOwner", "PolygonArrays"),
    "tsw_stroke_mesh_f64 *": ("StrokeOwner", "StrokeArrays"),
}
ITEMS = {
    "double": "float64",
    **{f"{u}int{n}_t": f"{u}int{n}" for u in ("", "u") for n in (8, 32, 64)},
}
# Python reaches this through its batch form.
LEFT_OUT = ["locate_point"]
# These write into the memory of the last result that was dropped.
REUSE_MEMORY = ["fill", "stroke", "fill_and_stroke"]


class Binding:
    """The parts of one function, gathered from its C parameters."""

    def __init__(self, header: Header, name: str) -> None:
        self.header, self.name = header, name
        # The name, the Cython type and the stub's type of each.
        self.parameters = [("request", "Request ", "Request")]
        self.lines: list[str] = []
        self.arguments = ["single", "call.context"]
        self.work: list[str] = []
        # The expression and the stub's type of each.
        self.results: list[tuple[str, str]] = []
        for previous, each in pairwise(header.functions[name][1]):
            self.arguments.append(self._argument(each, previous))

    def _argument(self, each: Parameter, previous: Parameter) -> str:
        name, kind, local = each.name, each.type, f"c_{each.name}"
        if kind in INPUTS:
            self._view(name, INPUTS[kind])
            return f"&{local}"
        if kind in OWNERS:
            owner, arrays = OWNERS[kind]
            size = f", {self.work[0]}" if self.name in REUSE_MEMORY else ""
            self.lines.append(f"cdef {owner} {local} = {owner}(single{size})")
            self.results.append((f"{local}.arrays()", arrays))
            return f"&{local}.c"
        if kind.endswith("_options *"):
            struct = kind.removeprefix("const tsw_").removesuffix(" *")
            self.lines.append(f"cdef capi.tsw_{struct} {local} = {struct}(request.keywords)")
            return f"&{local}"
        if kind.endswith("*") and (item := ITEMS.get(kind.removeprefix("const ").rstrip(" *"))):
            self._array(each, item)
        elif kind == "size_t":
            length = f"len({previous.name})" + (" - 1" if previous.name.endswith("offsets") else "")
            self.lines.append(f"cdef size_t {local} = {length}")
            self.work += [local] if previous.type != previous.narrow_type else []
        elif kind in ("double", "uint32_t"):
            convert = (
                "word" if name in self.header.words else "number" if kind == "double" else "count"
            )
            self.lines.append(
                f'cdef {kind} {local} = as_{convert}("{name}", request.keywords["{name}"])'
            )
        else:
            raise ValueError(f"tsw_{self.name}: generate_bindings.py does not know `{kind} {name}`")
        return local

    def _view(self, name: str, kind: str) -> None:
        view = f"view_{kind}({name}, &c_{name})"
        self.parameters.append((name, "", "Ragged"))
        self.lines.append(f"cdef capi.tsw_{kind}_f64 c_{name}")
        self.lines.append(
            f"check_type({view} == single)" if self.work else f"cdef bint single = {view}"
        )
        self.work.append(f"work_in(&c_{name})" if kind == "rows" else f"c_{name}.point_count")

    def _array(self, each: Parameter, item: str) -> None:
        name, kind, dtype, stub = (
            each.name,
            each.type,
            f"cnp.NPY_{item.upper()}",
            f"NDArray[np.{item}]",
        )
        if kind != each.narrow_type:
            kind, dtype, stub = "void *", f"cnp.NPY_FLOAT32 if single else {dtype}", "Floats"
        self.parameters.append((name, "cnp.ndarray ", stub))
        self.lines.append(f"cdef {kind}c_{name} = <{kind}>typed_data({name}, {dtype})")

    def cython(self) -> str:
        """The function."""
        work = " + ".join(self.work)
        if any("offset_options" in line for line in self.lines):
            work = f"POINTS_IN_AN_ARC * ({work})"
        body = [*self.lines, f"cdef Call call = begin(request.settings, {work})"]
        body.append(f"call.close(lib.tsw_{self.name}({', '.join(self.arguments)}))")
        body.append(f"return {', '.join(result for result, _ in self.results)}")
        parameters = ", ".join(kind + name for name, kind, _ in self.parameters)
        return "\n    ".join([f"def {self.name}({parameters}):", *body]) + "\n"

    def stub(self) -> str:
        """Its line in library.pyi."""
        parameters = ", ".join(f"{name}: {kind}" for name, _, kind in self.parameters)
        kinds = [kind for _, kind in self.results] or ["None"]
        result = kinds[0] if len(kinds) == 1 else f"tuple[{', '.join(kinds)}]"
        return f"def {self.name}({parameters}) -> {result}: ...\n"


def _bindings(header: Header) -> Iterator[Binding]:
    for name, (_, parameters) in header.functions.items():
        pointers = [each.type for each in parameters if each.type.endswith("*")]
        if name not in LEFT_OUT and pointers[:1] == ["tsw_context *"] and pointers[1] in INPUTS:
            yield Binding(header, name)


def bindings_pxi(header: Header) -> str:
    """The text of bindings.pxi."""
    integers = f"from libc.stdint cimport {', '.join(item for item in ITEMS if item != 'double')}"
    return "\n".join([f"# {NOTICE}", integers, *(each.cython() for each in _bindings(header))])


def library_pyi(header: Header, stub: str) -> str:
    """The text of _ffi/library.pyi, with its last part made anew."""
    mark = f"# The rest: {NOTICE.lower()}\n# fmt: off\n"
    return "".join([stub.partition(mark)[0], mark, *(each.stub() for each in _bindings(header))])
