"""A list of rings is one shape to fill(), but a row for each ring to the jobs on rows."""

import numpy as np

from trisweep._base.errors import warn
from trisweep._base.ragged import Ragged, Reading
from trisweep._base.types import Floats, Indices
from trisweep._ffi import library
from trisweep._ffi.library import Request
from trisweep._ffi.settings import Limits

# Rows that lie in a pile would take longer to search than the job takes. These bound the search.
_PAIRS_FOR_A_ROW = 8
_MOST_TRIED = 64


def _candidates(given: Ragged, request: Request) -> Indices:
    """Pairs of a row and another one that holds its first point."""
    starts = given.ring_offsets[given.row_rings()]
    rows = np.flatnonzero(np.diff(starts) > 2)
    for tried in (rows, rows[:_MOST_TRIED]):
        most = min(max(_PAIRS_FOR_A_ROW * len(rows), _MOST_TRIED**2), Limits().max_intersections)
        searching = Request(
            {
                "threads": request.settings.threads,
                "on_error": "skip",
                "limits": Limits(max_intersections=most),
                "fill_rule": "non_zero",
            }
        )
        try:
            pairs = library.find_containing(searching, given, given.points[starts[tried]])
        except ValueError:
            continue
        pairs[:, 0] = tried[pairs[:, 0]]
        return np.asarray(pairs[pairs[:, 0] != pairs[:, 1]])
    return np.empty((0, 2), np.uint32)


def _boxes(given: Ragged) -> Floats:
    """For each row that has points, its least x and y, and its greatest ones negated."""
    starts = given.ring_offsets[given.row_rings()].astype(np.intp)
    filled, boxes = np.diff(starts) > 0, np.zeros((given.row_count, 4))
    for axis in (0, 1):
        values = given.points[:, axis]
        boxes[filled, axis] = np.minimum.reduceat(values, starts[:-1][filled])
        boxes[filled, axis + 2] = -np.maximum.reduceat(values, starts[:-1][filled])
    return boxes


def warn_of_holes_as_rows(given: Ragged, request: Request, how: Reading) -> None:
    """A ring that lies inside another was most likely meant as its hole."""
    pairs = _candidates(given, request)
    if not len(pairs):
        return
    boxes = _boxes(given)
    pairs = pairs[(boxes[pairs[:, 0]] >= boxes[pairs[:, 1]]).all(axis=1)][:_MOST_TRIED]
    if not len(pairs):
        return
    inner, outer = given.take(pairs[:, 0]), given.take(pairs[:, 1])
    # The parts of each that the other lacks, and whether the inner one has area at all.
    spilt, rim, own = (
        np.diff(library.boolean_each(request.aside(op=op), first, second)[3])
        for op, first, second in (
            ("difference", inner, outer),
            ("difference", outer, inner),
            ("intersection", inner, outer),
        )
    )
    for hole, row in pairs[(spilt == 0) & (rim > 0) & (own > 0)][:1]:
        warn(
            f"{how.noun} {hole} lies inside row {row}, since each ring of a list is a row of its own "
            "here; for one polygon with holes pass [[outer, hole]], and for separate rows pass "
            "batch([outer, hole])"
        )
