"""The codes and vertices of a matplotlib Path, as matplotlib draws them."""

import re

import numpy as np
from numpy.typing import NDArray

from trisweep._base.types import Floats

Codes = NDArray[np.uint8]

STOP, MOVE, LINE, QUADRATIC, CUBIC, CLOSE = 0, 1, 2, 3, 4, 79

# matplotlib reads only the first code of a curve, and its own Sankey diagrams rely on that.
_CURVE = re.compile(rb"\x03[\x02-\x04]|\x04[\x02-\x04]{2}")
_SHORT_LOOP = re.compile(rb"\x01\x02?\x4f")
_COMMAND = re.compile(rb"\x03\x03|\x04\x04\x04|.", re.DOTALL)


def _without_gaps(codes: bytes, points: Floats, finite: NDArray[np.bool_]) -> tuple[bytes, Floats]:
    """Leaves out each line or curve that has a point that is not finite, at its start too."""
    drawn, kept = bytearray(), []
    start, pen, is_broken, is_down = 0, 0, False, False
    is_finite = finite.tolist()
    for command in _COMMAND.finditer(codes):
        at, end, code = command.start(), command.end(), codes[command.start()]
        if code == MOVE or at == 0:
            start, is_broken, is_down = at, False, False
            if code == MOVE:
                pen, is_broken = at, not is_finite[at]
                continue
        own, text = list(range(at, end)), command[0]
        if code == CLOSE:
            # After a gap, a close would return to the start of the last piece.
            own, text = [start], bytes([LINE if is_broken else CLOSE])
        if is_finite[pen] and all(is_finite[each] for each in own):
            if not is_down and at:
                drawn.append(MOVE)
                kept.append(pen)
            drawn += text
            kept += own
            is_down = True
        else:
            is_broken, is_down = True, False
        pen = own[-1]
    return bytes(drawn), points[kept]


def as_drawn(given: Codes, points: Floats) -> tuple[Codes, Floats]:
    """Codes that the library reads to the same effect. What is malformed is left for it to name."""
    codes = given.tobytes()
    if len(codes) != len(points):
        return given, points
    if STOP in codes:
        codes, points = codes[: codes.index(STOP)], points[: codes.index(STOP)]
    loose = codes.replace(b"\4\4\4", b"\2").replace(b"\3\3", b"\2")
    if QUADRATIC in loose or CUBIC in loose:
        codes = _CURVE.sub(lambda curve: curve[0][:1] * len(curve[0]), codes)
    if not np.isfinite(points).all():
        finite = np.isfinite(points).all(axis=1) | (np.frombuffer(codes, np.uint8) == CLOSE)
        if not finite.all():
            codes, points = _without_gaps(codes, points, finite)
    verbs = np.frombuffer(codes, np.uint8)
    # A font's anchor is a closed contour of one point. Its move stays, and draws nothing.
    anchors = [
        at
        for loop in _SHORT_LOOP.finditer(codes)
        if (points[loop.start()] == points[loop.end() - 2]).all()
        for at in range(loop.start() + 1, loop.end())
    ]
    return (
        (np.delete(verbs, anchors), np.delete(points, anchors, 0)) if anchors else (verbs, points)
    )
