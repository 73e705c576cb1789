"""Cuts paths at the boundary of a region."""

import re

import numpy as np

from trisweep._base.errors import in_row
from trisweep._base.offsets import offsets_of, owner, owners
from trisweep._base.ragged import POLYGON, Ragged, with_points
from trisweep._base.types import FillRule, Indices, Keep, OnError, StrayHoles
from trisweep._ffi import library
from trisweep._ffi.settings import DEFAULT_LIMITS, Limits, Progress, settings
from trisweep._geometry.columns import Lines
from trisweep._geometry.readers.rows import ShapesLike, as_paths, read, read_rows, reading
from trisweep._jobs.boolean import BOOLEAN
from trisweep._run.batches import refuse_not_finite_rows, take_skipped
from trisweep._run.regions import as_regions

CLIP = library.DEFAULTS["clip_lines"]


def _row_for_each_ring(given: Ragged) -> Ragged:
    each = np.arange(len(given.ring_offsets), dtype=np.uint32)
    return Ragged(*given[:2], each, kinds=given.shape_kinds()[owners(given.shape_offsets)])


def _close_rings(given: Ragged) -> Ragged:
    """Makes each ring of a polygon end on its first point."""
    starts, ends = given.ring_offsets[:-1], given.ring_offsets[1:]
    is_open = given.where(POLYGON)[owners(given.shape_offsets)] & (starts < ends)
    is_open[is_open] = (given.points[starts[is_open]] != given.points[ends[is_open] - 1]).any(
        axis=1
    )
    if not is_open.any():
        return given
    points = np.insert(
        given.points, ends[is_open].astype(np.intp), given.points[starts[is_open]], axis=0
    )
    return given._replace(points=points, ring_offsets=offsets_of(ends - starts + is_open))


def _recount(error: ValueError, firsts: Indices) -> None:
    """Makes an error that names a path name its row, given where each row's paths start."""
    if (path := getattr(error, "row", None)) is not None:
        row = owner(firsts, path)
        if firsts[row] != row or firsts[row + 1] != row + 1:
            name = f"row {row}, path {path - firsts[row]}"
            error.args = (re.sub(r"^path \d+", name, str(error)),)
        in_row(error, row)


def clip_lines(
    paths: ShapesLike,
    region: ShapesLike,
    keep: Keep = CLIP["keep"],
    *,
    fill_rule: FillRule = CLIP["fill_rule"],
    stray_holes: StrayHoles = BOOLEAN["stray_holes"],
    drop_z: bool = False,
    on_error: OnError = "raise",
    threads: int = 0,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Lines:
    """The longest runs of open paths that are on one side of a region.

    Args:
        paths: an (N, 2) path, a list of them, or a column of lines. A polygon gives its boundary.
        region: any shapes, as for repair(). The region is their union.
        keep: "inside", which the boundary counts as, or "outside".
        fill_rule, stray_holes: how to read the region, as for boolean().
        drop_z, on_error, threads, progress, limits: as for fill(). The limits count for each path.
    """
    how, call = (
        reading(drop_z, on_error, "path", paths=True),
        settings(threads, progress, limits, on_error),
    )
    given = read_rows(paths, how)
    given.check()
    given = as_paths(given, how)
    if given.lone and not len(given.skipped):
        given = _row_for_each_ring(given)
    if given.has(POLYGON):
        given = _close_rings(given)

    strictly = reading(drop_z, noun="region: shape")
    areas = as_regions(read(region, strictly), strictly, fill_rule, stray_holes, limits)
    refuse_not_finite_rows(areas, strictly)
    given, corners = with_points(given, areas.points)
    areas, firsts = areas._replace(points=corners), given.row_rings()
    rows = owners(firsts).astype(np.uint32)
    try:
        points, offsets, sources = library.clip_lines(
            given, areas, call, fill_rule=fill_rule, keep=keep
        )
    except ValueError as error:
        _recount(error, firsts)
        raise
    skipped = np.union1d(given.skipped, rows[take_skipped(call)])
    if len(skipped) and (spoiled := np.isin(rows[sources], skipped)).any():
        # A row is skipped whole, with the pieces of its good paths.
        sizes = np.diff(offsets)
        points, offsets = points[np.repeat(~spoiled, sizes)], offsets_of(sizes[~spoiled])
        sources = sources[~spoiled]
    return Lines(points, offsets, rows[sources], skipped, given.row_count)
