"""Input of a job on open paths, to which a polygon gives its boundary."""

import numpy as np

from trisweep._base.offsets import offsets_of, parents
from trisweep._base.ragged import POLYGON, Ragged, Reading
from trisweep._geometry.readers.rows import ShapesLike, as_paths, read_rows


def _close_rings(given: Ragged) -> Ragged:
    """Makes each ring of a polygon end on its first point."""
    starts, ends = given.ring_offsets[:-1], given.ring_offsets[1:]
    is_open = given.where(POLYGON)[parents(given.shape_offsets)] & (starts < ends)
    is_open[is_open] = (given.points[starts[is_open]] != given.points[ends[is_open] - 1]).any(
        axis=1
    )
    if not is_open.any():
        return given
    points = np.insert(
        given.points, ends[is_open].astype(np.intp), given.points[starts[is_open]], axis=0
    )
    return given._replace(points=points, ring_offsets=offsets_of(ends - starts + is_open))


def read_paths(paths: ShapesLike, how: Reading) -> Ragged:
    """Rows of paths, in which a ring ends on its first point."""
    given = read_rows(paths, how)
    given.check()
    given = as_paths(given, how)
    return _close_rings(given) if given.has(POLYGON) else given
