"""Runs a predicate over arrays that broadcast against each other."""

import math
from collections.abc import Sequence
from typing import Any, NoReturn

import numpy as np
from numpy.typing import DTypeLike, NDArray

from trisweep._base.errors import in_row
from trisweep._base.ragged import in_one_type
from trisweep._base.types import Floats
from trisweep._ffi import kernels
from trisweep._ffi.kernels import Kernel
from trisweep._ffi.library import PLAIN

# Rows in one step. It bounds the copies that broadcasting needs, and the wait after Ctrl-C.
_BLOCK = 1 << 16


def refuse_not_finite(arguments: dict[str, Floats]) -> NoReturn:
    """Names the first coordinate that is not finite, in the caller's own indices."""
    for name, array in arguments.items():
        for *row, column in np.argwhere(~np.isfinite(array))[:1].tolist():
            axis = ("x", "y") if array.shape[-1] == 2 else ("x0", "y0", "x1", "y1")
            what = "NaN" if np.isnan(array[(*row, column)]) else "infinite"
            error = ValueError(f"{name}{row or ''}: {axis[column]} is {what}")
            raise in_row(error, row[0] if row else None)
    raise ValueError("the input changed during the call")


def _as_records(array: NDArray[Any]) -> NDArray[Any]:
    """Each row as one opaque item, so that NumPy broadcasts rows."""
    return array.view(f"V{array.shape[-1] * array.itemsize}")[..., 0]


def apply(
    kernel: Kernel,
    arguments: dict[str, Floats],
    results: Sequence[tuple[DTypeLike | None, int]],
    tolerance: float = 0.0,
) -> list[NDArray[Any]]:
    """One array of shape (..., columns) for each (dtype, columns). None is the input's dtype."""
    inputs = in_one_type(*arguments.values())
    shapes = [array.shape[:-1] for array in inputs]
    alike = len(set(shapes)) == 1
    try:
        shape = shapes[0] if alike else np.broadcast_shapes(*shapes)
    except ValueError:
        counts = ", ".join(f"{name} {each}" for name, each in zip(arguments, shapes, strict=True))
        raise ValueError(f"the counts do not broadcast: {counts}") from None
    outputs = [np.empty((*shape, size), dtype or inputs[0].dtype) for dtype, size in results]
    single, count = inputs[0].itemsize == 4, math.prod(shape)

    def run(rows: Sequence[NDArray[Any]], answers: Sequence[NDArray[Any]], count: int) -> None:
        if not kernels.apply(kernel, rows, answers, count, single, tolerance, PLAIN.settings):
            refuse_not_finite(arguments)

    if alike and count <= _BLOCK:
        run(inputs, outputs, count)
        return outputs
    done, flat = 0, [output.reshape(count, output.shape[-1]) for output in outputs]
    blocks: Any = np.nditer(
        [_as_records(array) for array in inputs],
        flags=["external_loop", "buffered", "zerosize_ok"],
        op_flags=[["readonly"]] * len(inputs),
        order="C",
        buffersize=_BLOCK,
    )
    for block in blocks:
        rows = [np.ascontiguousarray(column) for column in block]
        run(rows, [output[done:] for output in flat], len(rows[0]))
        done += len(rows[0])
    return outputs
