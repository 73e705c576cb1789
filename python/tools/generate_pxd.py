"""The C API as Cython declarations."""

import re
from collections.abc import Iterator

from pycparser import CParser, c_ast, c_generator

LINE_LENGTH = 100
INTEGER_TYPES = ["int8_t", "int32_t", "int64_t", "uint8_t", "uint32_t"]
PREAMBLE = f"""\
# The C API of trisweep. <trisweep/trisweep.h> documents each item.
# Generated from that header by python/tools/generate.py.

from libc.stdint cimport {", ".join(INTEGER_TYPES)}


cdef extern from "trisweep/trisweep.h" nogil:
"""


def constants(header: str) -> Iterator[str]:
    """The macros. Integers that an int holds are an enum, so that Cython can switch on them."""
    integers = []
    for name, value in re.findall(r"^#define (TSW_\w+) (.+)$", header, re.MULTILINE):
        if value.startswith('"'):
            yield f"const char *{name}"
        elif re.search(r"\d\.\d", value):
            yield f"const float {name}"
        elif value.isdigit() and int(value) >= 2**31:
            yield f"const uint32_t {name}"
        else:
            integers.append(name)
    yield "\nenum:"
    yield from (f"    {name}" for name in integers)


def spell(node: c_ast.Node) -> str:
    """A declaration in Cython, which has no `struct` tags and no `(void)`."""
    text: str = c_generator.CGenerator().visit(node)
    return text.replace("struct ", "").replace("(void)", "()")


def wrap(declaration: str) -> str:
    """Puts each parameter on a line of its own, if they do not fit on one."""
    if len(declaration) + 4 <= LINE_LENGTH:
        return declaration
    head, _, rest = declaration.rpartition("(")
    parameters, _, tail = rest.partition(")")
    return "".join([f"{head}(\n", *(f"    {p},\n" for p in parameters.split(", ")), f"){tail}"])


def declarations(header: str) -> Iterator[str]:
    """The types and functions, in the header's order."""
    code = re.sub(r"/\*.*?\*/|//[^\n]*", "", header, flags=re.DOTALL)
    code = re.sub(r"#ifdef __cplusplus.*?#endif|#[^\n]*", "", code, flags=re.DOTALL)
    known = [*INTEGER_TYPES, "size_t"]
    tree = CParser().parse("".join(f"typedef int {name};" for name in known) + code)
    for node in tree.ext[len(known) :]:
        if not isinstance(node, c_ast.Typedef):
            yield "\n" + wrap(spell(node))
        elif isinstance(node.type.type, c_ast.Struct):
            yield f"\nctypedef struct {node.name}:"
            fields = [spell(field) for field in node.type.type.decls or []]
            yield from (f"    {field}" for field in fields or ["pass"])
        else:
            is_callback = isinstance(node.type.type, c_ast.FuncDecl)
            yield "\n" + wrap(f"c{spell(node)}" + (" noexcept nogil" if is_callback else ""))


def capi_pxd(header: str) -> str:
    """The text of the .pxd for the text of a header."""
    lines = "\n".join([*constants(header), *declarations(header)]).splitlines()
    return PREAMBLE + "".join(f"    {line}".rstrip() + "\n" for line in lines)
