"""Exact predicates. Points are (..., 2), and segments (..., 2, 2) or (..., 4).

Point geometries and lines of two points will do too, and `drop_z=True` reads x and y of longer
points. The leading axes broadcast. The answer is an array of that shape, or a NumPy scalar.
"""

import math
from typing import Any, Literal

import numpy as np
from numpy.typing import DTypeLike

from trisweep._base.crs import common_crs
from trisweep._base.offsets import check_offsets
from trisweep._base.ragged import with_points
from trisweep._base.types import Floats
from trisweep._base.words import FillRule
from trisweep._exact.broadcast import apply
from trisweep._ffi import kernels, library
from trisweep._ffi.kernels import Kernel
from trisweep._ffi.library import Request
from trisweep._ffi.settings import (
    DEFAULT_LIMITS,
    THREADS,
    Limits,
    Progress,
)
from trisweep._geometry.readers import nested
from trisweep._geometry.readers.queries import as_point_rows, as_segments
from trisweep._geometry.readers.rows import ShapesLike, as_paths, read, read_batch
from trisweep._geometry.results import Intersection
from trisweep._run.batches import run_on_shapes
from trisweep._run.places import refuse_not_finite_rows
from trisweep._run.regions import read_filled

# Rings in one step, which bounds the wait after Ctrl-C.
_RING_BLOCK = 1 << 12


def _answer(kernel: Kernel, dtype: DTypeLike | None, arguments: dict[str, Floats]) -> Any:
    return apply(kernel, arguments, [(dtype, 1)])[0][..., 0][()]


def _points(drop_z: bool, **given: ShapesLike) -> dict[str, Floats]:
    systems: list[Any] = []
    arrays = {name: as_point_rows(values, name, drop_z, systems) for name, values in given.items()}
    if systems:
        common_crs(systems)
    return arrays


def _segments(drop_z: bool, **given: ShapesLike) -> dict[str, Floats]:
    systems: list[Any] = []
    arrays = {name: as_segments(values, name, drop_z, systems) for name, values in given.items()}
    if systems:
        common_crs(systems)
    return arrays


def orientation(a: ShapesLike, b: ShapesLike, c: ShapesLike, *, drop_z: bool = False) -> Any:
    """Which way the path a, b, c turns, as values of Orientation: +1 is counter-clockwise."""
    return _answer(Kernel.ORIENTATION, np.int8, _points(drop_z, a=a, b=b, c=c))


def angle_kind(a: ShapesLike, vertex: ShapesLike, b: ShapesLike, *, drop_z: bool = False) -> Any:
    """The kind of the angle at `vertex`, as values of AngleKind."""
    return _answer(Kernel.ANGLE_KIND, np.int8, _points(drop_z, a=a, vertex=vertex, b=b))


def in_circle(
    a: ShapesLike, b: ShapesLike, c: ShapesLike, d: ShapesLike, *, drop_z: bool = False
) -> Any:
    """+1 where d is inside the circle through the counter-clockwise a, b, c; 0 on it; else -1."""
    return _answer(Kernel.IN_CIRCLE, np.int8, _points(drop_z, a=a, b=b, c=c, d=d))


def in_circle_determinant(
    a: ShapesLike, b: ShapesLike, c: ShapesLike, d: ShapesLike, *, drop_z: bool = False
) -> Any:
    """The determinant whose sign in_circle() gives, rounded but with the true sign."""
    return _answer(Kernel.IN_CIRCLE_DETERMINANT, None, _points(drop_z, a=a, b=b, c=c, d=d))


def cross_product(s: ShapesLike, t: ShapesLike, *, drop_z: bool = False) -> Any:
    """The signed area of the parallelogram on the segments' vectors, with the true sign."""
    return _answer(Kernel.CROSS_PRODUCT, None, _segments(drop_z, s=s, t=t))


def dot_product(s: ShapesLike, t: ShapesLike, *, drop_z: bool = False) -> Any:
    """The dot product of the segments' vectors, with the true sign."""
    return _answer(Kernel.DOT_PRODUCT, None, _segments(drop_z, s=s, t=t))


def segment_contains(segment: ShapesLike, point: ShapesLike, *, drop_z: bool = False) -> Any:
    """Whether `point` is on `segment`, or at an end of it."""
    arguments = _segments(drop_z, segment=segment) | _points(drop_z, point=point)
    return _answer(Kernel.SEGMENT_CONTAINS, np.bool_, arguments)


def segments_meet(s: ShapesLike, t: ShapesLike, *, drop_z: bool = False) -> Any:
    """Whether the segments have a point in common."""
    return _answer(Kernel.SEGMENTS_MEET, np.bool_, _segments(drop_z, s=s, t=t))


def segments_share_endpoint(s: ShapesLike, t: ShapesLike, *, drop_z: bool = False) -> Any:
    """Whether an end of s is an end of t."""
    return _answer(Kernel.SEGMENTS_SHARE_ENDPOINT, np.bool_, _segments(drop_z, s=s, t=t))


def segment_relation(s: ShapesLike, t: ShapesLike, *, drop_z: bool = False) -> Any:
    """How the segments meet, as values of Relation."""
    return _answer(Kernel.SEGMENT_RELATION, np.uint8, _segments(drop_z, s=s, t=t))


def intersect_segments(
    s: ShapesLike, t: ShapesLike, *, tolerance: float | Literal["auto"] = 0.0, drop_z: bool = False
) -> Intersection:
    """How and where the segments meet. A crossing is the exact point, rounded to nearest.

    A miss or a crossing within `tolerance` of an endpoint is a touch there. 0 is exact, and "auto"
    is 1e-10 times the shorter length.
    """
    arguments = _segments(drop_z, s=s, t=t)
    if tolerance == "auto":
        distance = kernels.TOLERANCE_AUTO
    elif isinstance(tolerance, str) or not 0 <= tolerance < math.inf:
        raise ValueError(f"tolerance must be 'auto', or finite and not negative, not {tolerance!r}")
    else:
        widest = max((array.dtype for array in arguments.values()), key=lambda d: d.itemsize)
        distance = min(float(tolerance), float(np.finfo(widest).max))
    relation, ends = apply(
        Kernel.INTERSECT_SEGMENTS, arguments, [(np.uint8, 1), (None, 4)], distance
    )
    return Intersection(relation[..., 0][()], ends.reshape(*ends.shape[:-1], 2, 2))


def _answer_rings(
    kernel: Kernel,
    dtype: DTypeLike,
    ring: ShapesLike,
    drop_z: bool,
    limits: Limits,
    threads: int = 1,
) -> Any:
    request = Request({"drop_z": drop_z, "limits": limits, "threads": threads})
    how = request.how
    shape: tuple[int, ...]
    if isinstance(ring, np.ndarray) and ring.dtype != object and ring.ndim > nested.RING:
        stack = ring[..., 0, :] if ring.shape[-2] == 1 else ring
        shape = stack.shape[:-2]
        given = read_batch(stack.reshape(math.prod(shape), *stack.shape[-2:]), how)
    else:
        given = as_paths(read(ring, how), how)
        is_one = given.lone and nested.depth(ring, how) in (-1, nested.RING)
        shape = () if is_one and len(given.ring_offsets) == 2 else (-1,)
    # A copy, so that no other thread can change what has been checked.
    offsets, call = given.ring_offsets.copy(), request.settings
    check_offsets(offsets, "ring_offsets", len(given.points))
    answers = np.empty(len(offsets) - 1, np.int8)
    for start in range(0, len(answers), _RING_BLOCK):
        block = answers[start : start + _RING_BLOCK]
        if not kernels.apply_to_rings(kernel, given.points, offsets[start:], block, call):
            refuse_not_finite_rows(given, how)
            raise ValueError("the input changed during the call")
    return answers.view(dtype).reshape(shape)[()]


def is_convex(ring: ShapesLike, *, drop_z: bool = False) -> Any:
    """Whether a ring goes once round a convex region. Collinear and repeated points are allowed.

    Rings of shape (..., N, 2), and shapes in any other form, get one answer for each ring.
    """
    return _answer_rings(Kernel.IS_CONVEX, np.bool_, ring, drop_z, DEFAULT_LIMITS)


def is_simple(
    ring: ShapesLike,
    *,
    drop_z: bool = False,
    threads: int = THREADS,
    limits: Limits = DEFAULT_LIMITS,
) -> Any:
    """Whether a ring has area, and neither crosses nor touches itself. Input as for is_convex()."""
    return _answer_rings(Kernel.IS_SIMPLE, np.bool_, ring, drop_z, limits, threads)


def ring_orientation(ring: ShapesLike, *, drop_z: bool = False) -> Any:
    """The sign of a ring's area, as values of Orientation. Input as for is_convex()."""
    return _answer_rings(Kernel.RING_ORIENTATION, np.int8, ring, drop_z, DEFAULT_LIMITS)


def locate_point(
    shapes: ShapesLike,
    point: ShapesLike,
    *,
    fill_rule: FillRule = library.DEFAULTS["fill"]["fill_rule"],
    drop_z: bool = False,
    threads: int = THREADS,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Any:
    """Where each of the (..., 2) points lies against `shapes`, as values of Location.

    Against several shapes a point is inside if it is inside any, or else on the boundary if it is
    on that of any.
    """
    request = Request(locals())
    given, request = read_filled(shapes, request)
    systems = [given.labels.crs]
    given, rows = with_points(given, as_point_rows(point, "point", drop_z, systems))
    common_crs(systems)
    answers = np.empty(rows.shape[:-1], np.int8)
    run_on_shapes(library.locate_points, request, given, rows.reshape(-1, 2), answers)
    return answers[()]
