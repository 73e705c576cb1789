"""Curved paths to polylines."""

import ctypes
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from trisweep._base.arrays import as_points
from trisweep._base.errors import in_row
from trisweep._base.offsets import check_offsets, join_offsets, join_points, offsets_of
from trisweep._base.ragged import Ragged, Reading
from trisweep._base.types import Floats, Indices, OnError
from trisweep._ffi import library
from trisweep._ffi.library import Request
from trisweep._ffi.settings import DEFAULT_LIMITS, ON_ERROR, THREADS, Limits, Progress
from trisweep._geometry.readers.geometries import is_missing
from trisweep._geometry.readers.keys import labels_of
from trisweep._geometry.readers.matplotlib_paths import LINE, MOVE, as_drawn
from trisweep._geometry.results import Polygons
from trisweep._run.batches import take_skipped


class _Shape(NamedTuple):
    """The notation is None if there are no verbs, as any will then do."""

    notation: str | None
    verbs: NDArray[np.uint8]
    points: Floats
    ring_offsets: Indices
    verb_offsets: Indices


class GivenCurves(NamedTuple):
    """The fields of tsw_curves. Path text has an empty ring for each shape."""

    given: Ragged
    verbs: NDArray[np.uint8]
    verb_offsets: Indices
    notation: str


_EMPTY = _Shape(None, np.empty(0, np.uint8), np.empty((0, 2)), offsets_of([]), offsets_of([]))


def _is_pair(value: Any) -> bool:
    """Whether `value` is verbs and points, and not a list of two shapes."""
    if not (isinstance(value, (tuple, list)) and len(value) == 2):
        return False
    verbs, points = value
    if isinstance(points, (str, bytes)) or is_missing(points):
        return False
    if isinstance(verbs, (list, tuple)):
        return all(isinstance(verb, (int, np.integer)) or _is_letter(verb) for verb in verbs)
    return isinstance(verbs, (str, bytes, np.ndarray))


def _is_letter(value: object) -> bool:
    return isinstance(value, str) and len(value) == 1


def _as_codes(values: Any, name: str) -> NDArray[np.uint8]:
    codes = np.asarray(values)
    if codes.ndim != 1 or (codes.size and codes.dtype.kind not in "iu"):
        raise TypeError(f"{name}: verbs must be text or a flat array of integers")
    if len(bad := np.flatnonzero((codes < 0) | (codes > 255))):
        raise ValueError(f"{name}, verb {bad[0]}: {codes[bad[0]]} is no verb")
    return codes.astype(np.uint8)


def _read_shape(value: Any, name: str, how: Reading) -> _Shape:
    ends = None
    if hasattr(value, "vertices") and hasattr(value, "codes"):
        notation, verbs, points = "matplotlib", value.codes, value.vertices
        if verbs is None:
            verbs = np.where(np.arange(len(points)) == 0, MOVE, LINE)
    elif hasattr(value, "tags") and hasattr(value, "contours"):
        notation, points, ends = "free_type", value.points, value.contours
        verbs = np.array(value.tags, np.int64) & 255
    elif _is_pair(value):
        notation, (verbs, points) = "matplotlib", value
        if isinstance(verbs, (str, bytes)) or (len(verbs) and _is_letter(verbs[0])):
            text = verbs if isinstance(verbs, bytes) else "".join(verbs).encode("ascii", "replace")
            notation, verbs = "svg", np.frombuffer(text, np.uint8)
    else:
        raise TypeError(
            f"{name} must be a matplotlib Path, a FreeType outline, a pair of verbs and points or "
            f"SVG path data, not {type(value).__name__}"
        )
    codes, xy = _as_codes(verbs, name), as_points(points, 2, name, how.drop_z)
    if notation == "matplotlib":
        codes, xy = as_drawn(codes, xy)
    rings, runs = offsets_of([len(xy)]), offsets_of([len(codes)])
    if ends is not None:
        rings = runs = np.array([0, *(end + 1 for end in ends)], np.int64).astype(np.uint32)
        for count in len(xy), len(codes):
            check_offsets(rings, f"{name}: the offsets of its contours", count)
    return _Shape(notation if len(codes) else None, codes, xy, rings, runs)


def _refuse_one_slot(items: list[Any] | tuple[Any, ...]) -> None:
    """Each outline that freetype-py gives for a face is a view of the glyph that was loaded last."""
    structs = {id(own): own for item in items if (own := getattr(item, "_FT_Outline", None))}
    if len({ctypes.addressof(own) for own in structs.values()}) < len(structs):
        raise ValueError(
            "the outlines are views of one FreeType glyph slot, so all are the glyph that was loaded "
            "last; pass a generator that loads each glyph in its turn"
        )


def _items(curves: Any) -> Iterable[Any]:
    """A generator is not run ahead, since it may change what it has yielded."""
    if isinstance(curves, (list, tuple)):
        _refuse_one_slot(curves)
    is_lone = _is_pair(curves) or hasattr(curves, "vertices") or isinstance(curves, (str, bytes))
    return [curves] if is_lone or not hasattr(curves, "__iter__") else curves


def _read_item(item: Any, row: int, how: Reading) -> _Shape | bytes:
    if isinstance(item, str):
        # The library names the position of a lone surrogate.
        return item.encode("utf-8", "surrogatepass")
    return item if isinstance(item, bytes) else _read_shape(item, f"shape {row}", how)


def _join(items: list[_Shape | bytes]) -> GivenCurves:
    forms = {"path_text" if isinstance(item, bytes) else item.notation for item in items}
    notation, *others = sorted(form for form in forms if form) or ["svg"]
    if others:
        raise ValueError(f"the shapes of one call must be of one form, not {[notation, *others]}")
    if notation == "path_text":
        texts = [item if isinstance(item, bytes) else b"" for item in items]
        rings = np.zeros(len(texts) + 1, np.uint32)
        given = Ragged(_EMPTY.points, rings, np.arange(len(rings), dtype=np.uint32))
        verbs = np.frombuffer(b"".join(texts), np.uint8)
        return GivenCurves(given, verbs, offsets_of([len(text) for text in texts]), notation)
    shapes = [item for item in items if isinstance(item, _Shape)]
    given = Ragged(
        join_points([shape.points for shape in shapes]),
        join_offsets([shape.ring_offsets for shape in shapes]),
        offsets_of([len(shape.ring_offsets) - 1 for shape in shapes]),
    )
    verbs = np.concatenate([_EMPTY.verbs, *(shape.verbs for shape in shapes)])
    offsets = join_offsets([shape.verb_offsets for shape in shapes])
    return GivenCurves(given, verbs, offsets, notation)


def read_curves(curves: Any, how: Reading) -> GivenCurves:
    """The input of any job that takes curves."""
    items: list[_Shape | bytes] = []
    missing, unread = [], []
    for row, item in enumerate(_items(curves)):
        items.append(_EMPTY)
        if is_missing(item):
            missing.append(row)
            continue
        try:
            items[-1] = _read_item(item, row, how)
        except (TypeError, ValueError) as error:
            if not how.skip:
                raise in_row(error, row) from None
            unread.append(row)
    read = _join(items)
    given = read.given._replace(
        missing=np.array(missing, np.uint32),
        skipped=np.array(unread, np.uint32),
        labels=labels_of(curves),
    )
    return read._replace(given=given)


def flatten(
    curves: Any,
    tolerance: float,
    *,
    drop_z: bool = False,
    on_error: OnError = ON_ERROR,
    threads: int = THREADS,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Polygons:
    """Replaces curves and arcs by chords, for any other call. Each path becomes a ring.

    A closed path ends on its first point, so stroke the result with closure="auto". Other calls
    fill it by the non-zero rule, as fonts, SVG and matplotlib do, unless they are given a rule.

    Args:
        curves: one shape, or any iterable of shapes of one form. A shape is SVG path data as
            text, a matplotlib Path, an outline of freetype-py, or a pair of verbs and (N, 2)
            points. Verbs are matplotlib's codes, or the letters M, L, Q, C and Z, which take 1, 1,
            2, 3 and no points.
        tolerance: the greatest distance between a curve and its chords.
        drop_z, on_error, threads, progress, limits: as for fill(). `max_points` also counts each
            shape's result.
    """
    request = Request(locals())
    read = read_curves(curves, request.how)
    arrays = library.flatten(request, read)
    return Polygons(*arrays, take_skipped(request, read.given), "paths", read.given.labels)
