"""One Cython function for each pair of f32 and f64 ones.

`tsw_fill(single, ...)` calls `tsw_fill_f32` if `single`, or else `tsw_fill_f64`. The two forms of
a struct differ only in the type that they point to, so each is passed as its f64 form. An array of
scalars is passed as a `void *`, and a lone scalar as a double.
"""

from header import Header


def by_scalar_pxd(header: Header) -> str:
    """The text of by_scalar.pxd."""
    lines = ["from libc.stdint cimport *", "from trisweep.capi cimport *"]
    for stem, (result, parameters) in header.functions.items():
        declared = ["bint single"] + [
            f"{wide if wide == narrow else wide.replace('double *', 'void *')} {name}"
            for name, wide, narrow in parameters
        ]
        lines.append(f"cdef inline {result} tsw_{stem}({', '.join(declared)}) noexcept nogil:")
        for branch, scalar, arguments in (
            ("if single", "f32", [f"<{each.narrow_type}>{each.name}" for each in parameters]),
            ("else", "f64", [f"<{each.type}>{each.name}" for each in parameters]),
        ):
            call = f"tsw_{stem}_{scalar}({', '.join(arguments)})"
            lines.append(f"    {branch}: {call if result == 'void' else f'return {call}'}")
    return "\n".join([*lines, ""])
