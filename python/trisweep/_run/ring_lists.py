"""A list of rings is one shape to fill(), but a row for each ring to the jobs on rows."""

from itertools import islice

import numpy as np
from numpy.typing import NDArray

from trisweep._base.arrays import one_run
from trisweep._base.boxes import nested_boxes
from trisweep._base.errors import warn
from trisweep._base.ragged import Ragged, Reading
from trisweep._base.types import Floats, Location
from trisweep._ffi import library
from trisweep._ffi.library import PLAIN

# To search a pile of rings would take longer than the job does. These bound the search among boxes,
# and the number of rings that are then looked into.
_LEAST_STEPS, _STEPS_FOR_A_RING = 100_000, 32
_MOST_RINGS = 32
_NON_ZERO = PLAIN.only(fill_rule="non_zero")


def _locate(ring: Floats, points: Floats) -> NDArray[np.int8]:
    """Bad input is outside, and is left for the job to report or skip."""
    answers = np.empty(len(points), np.int8)
    try:
        library.locate_points(
            _NON_ZERO, Ragged(ring, one_run(len(ring)), one_run(1)), points, answers
        )
    except ValueError:
        answers[:] = Location.OUTSIDE
    return answers


def warn_of_holes_as_rows(given: Ragged, how: Reading) -> None:
    """A ring whose points lie inside another was most likely meant as its hole."""
    points, starts = given.points, given.ring_offsets[given.row_rings()]
    nested = nested_boxes(points, starts, _LEAST_STEPS + _STEPS_FOR_A_RING * len(starts))
    for row, others in islice(nested.items(), _MOST_RINGS + len(starts) // 256):
        outer, inner = points[starts[row] : starts[row + 1]], np.sort(others)
        places = _locate(outer, points[starts[inner]])
        # Those whose first point is inside come before those that only touch with it.
        for hole in inner[np.argsort(-places, kind="stable")[: min(2, np.sum(places >= 0))]]:
            found = _locate(outer, points[starts[hole] : starts[hole + 1]])
            if found.min() != Location.OUTSIDE and found.max() == Location.INSIDE:
                warn(
                    f"{how.noun} {hole} lies inside row {row}, since each ring of a list is a row of "
                    "its own here; for one polygon with holes pass [[outer, hole]], and for "
                    "separate rows pass batch([outer, hole])"
                )
                return
