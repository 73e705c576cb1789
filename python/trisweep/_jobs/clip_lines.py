"""Cuts paths at the boundary of a region."""

import numpy as np

from trisweep._base.ragged import Ragged, reading, with_points
from trisweep._base.types import OnError, StrayHoles
from trisweep._base.words import FillRule, Keep
from trisweep._ffi import library
from trisweep._ffi.library import Request
from trisweep._ffi.settings import DEFAULT_LIMITS, ON_ERROR, THREADS, Limits, Progress
from trisweep._geometry.columns import Lines
from trisweep._geometry.readers.rows import ShapesLike, read
from trisweep._run.batches import labels_beside, take_skipped
from trisweep._run.paths import read_paths
from trisweep._run.places import refuse_not_finite_rows
from trisweep._run.regions import STRAY_HOLES, as_regions

CLIP = library.DEFAULTS["clip_lines"]


def _clip(request: Request, given: Ragged, region: ShapesLike, by_path: bool) -> Lines:
    """The sources of the pieces are the paths, or else the rows."""
    strictly = reading(request.how.drop_z, noun="region: shape")
    areas = as_regions(read(region, strictly), request, strictly)
    refuse_not_finite_rows(areas, strictly)
    given, corners = with_points(given, areas.points)
    job = library.clip_lines if by_path else library.clip_lines_each
    arrays = job(request, given, areas._replace(points=corners))
    count = len(given.ring_offsets) - 1 if by_path else given.row_count
    labels = labels_beside(given, areas)
    # The paths of a lone geometry are all in its one row.
    labels = labels.take(np.zeros_like(arrays[2]) if given.lone else arrays[2])
    return Lines(*arrays, take_skipped(request, given), count, labels)


def clip_lines(
    paths: ShapesLike,
    region: ShapesLike,
    keep: Keep = CLIP["keep"],
    *,
    fill_rule: FillRule = CLIP["fill_rule"],
    stray_holes: StrayHoles = STRAY_HOLES,
    drop_z: bool = False,
    on_error: OnError = ON_ERROR,
    threads: int = THREADS,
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
    request = Request(locals(), "path", paths=True)
    given = read_paths(paths, request.how)
    is_lone = given.lone and not len(given.skipped)
    return _clip(request, given, region, is_lone or bool(np.all(np.diff(given.row_rings()) == 1)))


def clip_lines_each(
    rows: ShapesLike,
    region: ShapesLike,
    keep: Keep = CLIP["keep"],
    *,
    fill_rule: FillRule = CLIP["fill_rule"],
    stray_holes: StrayHoles = STRAY_HOLES,
    drop_z: bool = False,
    on_error: OnError = ON_ERROR,
    threads: int = THREADS,
    progress: Progress | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Lines:
    """As clip_lines(), but `sources`, `skipped`, progress and errors always count rows.

    So one lone geometry is one source, however many paths it has. A bad path spoils its whole row.
    """
    request = Request(locals(), "row", paths=True)
    return _clip(request, read_paths(rows, request.how), region, False)
