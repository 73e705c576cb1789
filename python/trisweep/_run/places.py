"""The place of an error, as the caller counts it."""

import numpy as np

from trisweep._base.errors import in_row
from trisweep._base.offsets import parent, parents
from trisweep._base.ragged import Ragged, Reading


def name_ring(given: Ragged, how: Reading, ring: int) -> str:
    """A ring of the whole input, as its row and its place in that."""
    firsts = given.row_rings()
    row = parent(firsts, ring)
    return f"{how.noun} {row}, ring {ring - firsts[row]}"


def recount(error: ValueError, given: Ragged) -> ValueError:
    """Makes an error of the library that names a shape name its row, and count that row's rings."""
    shape, ring, point, reason = getattr(error, "_place", (-1, -1, -1, ""))
    if shape < 0:
        return error
    row = parent(given.geometries(), shape)
    place = f"shape {row}"
    if ring >= 0:
        place += f", ring {int(given.shape_offsets[shape] - given.row_rings()[row]) + ring}"
    if point >= 0:
        place += f", point {point}"
    error.args = (f"{place}: {reason}",)
    return in_row(error, row)


def skip_not_finite_rows(given: Ragged, how: Reading) -> Ragged:
    """Under on_error="skip", for a job in which the library cannot skip."""
    if not how.skip or np.isfinite(given.points).all():
        return given
    given.check()
    rows = parents(given.ring_offsets[given.row_rings()])
    return given.skip(np.unique(rows[~np.isfinite(given.points).all(axis=1)]))


def refuse_not_finite_rows(given: Ragged, how: Reading) -> None:
    """Names the first point that is not finite, for a job that cannot know the rows."""
    if np.isfinite(given.points).all():
        return
    given.check()
    point, axis = np.argwhere(~np.isfinite(given.points))[0].tolist()
    ring = parent(given.ring_offsets, point)
    place = name_ring(given, how, ring)
    what = "NaN" if np.isnan(given.points[point, axis]) else "infinite"
    message = f"{place}, point {point - given.ring_offsets[ring]}: {'xy'[axis]} is {what}"
    raise in_row(ValueError(message), parent(given.row_rings(), ring))
