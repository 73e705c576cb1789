"""Runs a job of the library, which counts shapes, for a caller who counts rows."""

import re
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from trisweep._base.errors import in_row
from trisweep._base.offsets import owner
from trisweep._base.ragged import NO_ROWS, Ragged, Reading
from trisweep._base.types import Indices
from trisweep._ffi.settings import Settings

Arrays = TypeVar("Arrays")

_PLACE = re.compile(r"shape (\d+)(?:, ring (\d+))?")


def recount(error: ValueError, given: Ragged) -> ValueError:
    """Makes an error that names a shape name its row, and count the rings of that row."""
    if place := _PLACE.match(message := str(error)):
        shape = int(place[1])
        row = owner(given.geometries(), shape)
        name = f"shape {row}"
        if place[2]:
            before = given.shape_offsets[shape] - given.row_rings()[row]
            name += f", ring {int(before) + int(place[2])}"
        error.args = (name + message[place.end() :],)
        in_row(error, row)
    return error


def take_skipped(settings: Settings, *inputs: Ragged) -> Indices:
    """What the library has skipped since this was last asked, and the reader skipped of `inputs`."""
    lists = [*(settings.skipped or ()), *(given.skipped for given in inputs if len(given.skipped))]
    if not lists:
        return NO_ROWS
    if settings.skipped:
        settings.skipped.clear()
    return np.asarray(np.unique(np.concatenate(lists)), np.uint32)


def run(
    job: Callable[..., Arrays], given: Ragged, settings: Settings, **options: Any
) -> tuple[Arrays, Indices]:
    """The result of a job on shapes, and the rows that it or the reader skipped."""
    try:
        arrays = job(given, settings, **options)
    except ValueError as error:
        raise recount(error, given) from error.__cause__
    if not settings.skipped:
        return arrays, given.skipped
    shapes = take_skipped(settings)
    rows = given.rows_of(shapes)
    if np.diff(given.geometries())[rows].sum() == len(shapes):
        return arrays, np.union1d(given.skipped, rows)
    # A row is skipped whole, but the good shapes of some are in the result.
    del arrays
    return run(job, given.skip(rows), settings._replace(progress=None), **options)


def refuse_not_finite_rows(given: Ragged, how: Reading) -> None:
    """Names the first point that is not finite, for a job that cannot know the rows."""
    if np.isfinite(given.points).all():
        return
    given.check()
    point, axis = np.argwhere(~np.isfinite(given.points))[0].tolist()
    ring = owner(given.ring_offsets, point)
    row = owner(given.row_rings(), ring)
    place = f"{how.noun} {row}, ring {ring - given.row_rings()[row]}"
    what = "NaN" if np.isnan(given.points[point, axis]) else "infinite"
    message = f"{place}, point {point - given.ring_offsets[ring]}: {'xy'[axis]} is {what}"
    raise in_row(ValueError(message), row)
