"""Runs a function of the library on a batch, and tells the caller which of its rows were skipped."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from trisweep._base.crs import common_crs
from trisweep._base.labels import Labels
from trisweep._base.offsets import no_rows, offsets_of
from trisweep._base.ragged import NO_ROWS, Ragged
from trisweep._base.types import Indices, RowArrays
from trisweep._ffi.library import Request
from trisweep._geometry.columns import MultiPolygons
from trisweep._run.places import recount

Arrays = TypeVar("Arrays")


def take_skipped(request: Request, *inputs: Ragged) -> Indices:
    """What the library has skipped since this was last asked, and the reader skipped of `inputs`."""
    skipped = request.settings.skipped
    lists = [*(skipped or ()), *(given.skipped for given in inputs if len(given.skipped))]
    if not lists:
        return NO_ROWS
    if skipped:
        skipped.clear()
    return np.asarray(np.unique(np.concatenate(lists)), np.uint32)


def run_on_shapes(
    job: Callable[..., Arrays], request: Request, given: Ragged, *more: Any
) -> tuple[Arrays, Indices]:
    """The result of a job that counts shapes, and the rows that it or the reader skipped."""
    try:
        arrays = job(request, given, *more) if more else job(request, given)
    except ValueError as error:
        raise recount(error, given) from error.__cause__
    if not request.settings.skipped:
        return arrays, given.skipped
    shapes = take_skipped(request)
    rows = given.rows_of(shapes)
    if np.diff(given.geometries())[rows].sum() == len(shapes):
        return arrays, np.union1d(given.skipped, rows)
    # A row is skipped whole, but the good shapes of some are in the result.
    del arrays
    return run_on_shapes(job, request.quiet(), given.skip(rows), *more)


def labels_beside(given: Ragged, other: Ragged) -> Labels:
    """The labels of `given`, in a job that has a second layer. It warns if their CRS differ."""
    if other.labels.crs is None:
        return given.labels
    return given.labels.with_crs(common_crs([given.labels.crs, other.labels.crs]))


def aligned_result(arrays: RowArrays, request: Request, *inputs: Ragged) -> MultiPolygons:
    """The result of a job that gave a row for each row of its inputs, with the first one's labels."""
    labels = inputs[0].labels
    skipped = take_skipped(request, *inputs)
    if not (len(skipped) or any(len(given.missing) for given in inputs)):
        return MultiPolygons(*arrays, skipped, no_rows(), labels.keys, None, labels)
    sizes = np.diff(arrays[3])
    if sizes[skipped].any():
        # The library took a row that could not be read for an empty one, and gave its partner.
        sizes[skipped] = 0
        arrays = (*Ragged(*arrays).take(np.flatnonzero(sizes))[:3], offsets_of(sizes))
    missing = np.concatenate([given.missing for given in inputs])
    if len(missing):
        missing = np.setdiff1d(missing[sizes[missing] == 0], skipped)
    return MultiPolygons(*arrays, skipped, missing, labels.keys, None, labels)


def run_on_rows(
    job: Callable[..., RowArrays], request: Request, given: Ragged, *more: Any
) -> MultiPolygons:
    """The result of a job that gives a row for each of `given`."""
    return aligned_result(job(request, given, *more), request, given)
