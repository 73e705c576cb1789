"""Strokes of curved paths, as SVG draws them."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from trisweep._base.types import OnError
from trisweep._base.words import Cap, Join
from trisweep._ffi import library
from trisweep._ffi.library import Request
from trisweep._ffi.settings import DEFAULT_LIMITS, ON_ERROR, THREADS, Limits, Progress
from trisweep._geometry.columns import MultiPolygons
from trisweep._geometry.results import Mesh
from trisweep._jobs.flatten import read_curves
from trisweep._jobs.offset import as_distances
from trisweep._run.batches import aligned_result, take_skipped

STYLE = library.DEFAULTS["stroke_curves"]


def _as_dashes(dashes: ArrayLike | None) -> NDArray[np.float64]:
    values = np.asarray(() if dashes is None else dashes)
    if values.dtype.kind not in "iuf" or values.ndim > 1:
        raise TypeError(f"dashes must be None or a flat list of numbers, not {dashes!r:.60}")
    return values.astype(np.float64).reshape(-1)


def stroke_curves(
    curves: Any,
    width: ArrayLike,
    tolerance: float,
    join: Join = STYLE["join"],
    cap: Cap = STYLE["cap"],
    miter_limit: float = STYLE["miter_limit"],
    dashes: ArrayLike | None = None,
    dash_offset: float = STYLE["dash_offset"],
    *,
    drop_z: bool = False,
    on_error: OnError = ON_ERROR,
    threads: int = THREADS,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> MultiPolygons:
    """The stroke of each shape as SVG defines it, as a valid row.

    Args:
        curves: SVG path data, or any other shape or shapes that flatten() takes.
        width: one for all shapes, or one for each.
        tolerance: the greatest distance between the result's boundary and the true one.
        join: the shape of corners, which stand only between commands.
        cap: the shape of the ends of open paths and of dashes.
        miter_limit: the longest miter, from inner to outer tip, in widths.
        dashes: the lengths of dashes and gaps by turns. None, or only zeros, is a solid stroke.
        dash_offset: how far into that pattern each path starts. It may be negative.
        drop_z, on_error, threads, progress, limits: as for fill(). `max_points` also counts each
            shape's outline.
    """
    request = Request(locals())
    read = read_curves(curves, request.how)
    widths = as_distances(width, read.given, "width")
    arrays = library.stroke_curves(request, read, widths, _as_dashes(dashes))
    return aligned_result(arrays, request, read.given)


def stroke_curves_mesh(
    curves: Any,
    width: ArrayLike,
    tolerance: float,
    join: Join = STYLE["join"],
    cap: Cap = STYLE["cap"],
    miter_limit: float = STYLE["miter_limit"],
    dashes: ArrayLike | None = None,
    dash_offset: float = STYLE["dash_offset"],
    *,
    delaunay: bool = STYLE["delaunay"],
    drop_z: bool = False,
    on_error: OnError = ON_ERROR,
    threads: int = THREADS,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Mesh:
    """The regions of stroke_curves() as a mesh without overlap, which can be drawn translucent."""
    request = Request(locals())
    read = read_curves(curves, request.how)
    widths = as_distances(width, read.given, "width")
    arrays = library.stroke_curves_mesh(request, read, widths, _as_dashes(dashes))
    return Mesh(*arrays[:4], take_skipped(request, read.given), arrays[4])
