"""Writes by_scalar.pxd from capi.pxd: one function for each f32 and f64 pair. The build runs this.

`tsw_fill(single, ...)` calls `tsw_fill_f32` if `single`, or else `tsw_fill_f64`. The two forms of
a struct differ only in the type that they point to, so each is passed as its f64 form. An array of
scalars is passed as a `void *`, and a lone scalar as a double.
"""

import re
import sys
from pathlib import Path

FUNCTION = re.compile(r"^    (\w+ \*?)(tsw_\w+)_(f32|f64)\((.*?)\)", re.MULTILINE | re.DOTALL)
PARAMETER = re.compile(r"\s*([^,]+?)(\w+)\s*(?:,|$)")


def generate(capi: str) -> str:
    """The text of by_scalar.pxd for that of capi.pxd."""
    forms = {
        (name, scalar): (result, PARAMETER.findall(parameters))
        for result, name, scalar, parameters in FUNCTION.findall(capi)
    }
    lines = ["from libc.stdint cimport *", "from trisweep.capi cimport *"]
    for name in (name for name, scalar in forms if scalar == "f64"):
        (_, narrow), (result, wide) = forms[name, "f32"], forms[name, "f64"]
        declared = ["bint single"]
        for (other, _), (kind, parameter) in zip(narrow, wide, strict=True):
            declared.append(
                (kind if kind == other else kind.replace("double *", "void *")) + parameter
            )
        lines.append(f"cdef inline {result}{name}({', '.join(declared)}) noexcept nogil:")
        for branch, scalar, parameters in (("if single", "f32", narrow), ("else", "f64", wide)):
            arguments = ", ".join(f"<{kind}>{parameter}" for kind, parameter in parameters)
            call = f"{name}_{scalar}({arguments})"
            lines.append(f"    {branch}: {call if result == 'void ' else f'return {call}'}")
    return "\n".join([*lines, ""])


if __name__ == "__main__":
    source, target = map(Path, sys.argv[1:])
    target.write_text(generate(source.read_text(encoding="utf-8")), encoding="utf-8")
