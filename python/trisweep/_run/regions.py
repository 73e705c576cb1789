"""Input of a Boolean, where the first ring of a shape is taken for its outer one.

That rule loses a ring that lies outside the first, so such rings are found here, and then warned
of, or made shapes of their own.
"""

from collections.abc import Iterator

import numpy as np

from trisweep._base.errors import warn
from trisweep._base.offsets import offsets_of, owner, owners
from trisweep._base.ragged import LINE, POINT, UNORDERED, Ragged, Reading, concatenate
from trisweep._base.types import FillRule, Indices, Mask, StrayHoles
from trisweep._ffi import library
from trisweep._ffi.settings import Limits, Settings, settings
from trisweep._geometry.readers.rows import as_areas

_STRAY_HOLES = ("warn", "drop", "keep")


def _name(given: Ragged, how: Reading, ring: int) -> str:
    row = owner(given.row_rings(), ring)
    return f"{how.noun} {row}, ring {ring - given.row_rings()[row]}"


def warn_of_open_lines(given: Ragged, how: Reading) -> None:
    """A line that does not return to its start was hardly meant as an area."""
    given.check()
    starts, ends = given.ring_offsets[:-1], given.ring_offsets[1:]
    lines = np.flatnonzero(given.where(LINE)[owners(given.shape_offsets)] & (starts < ends))
    is_open = (given.points[starts[lines]] != given.points[ends[lines] - 1]).any(axis=1)
    if is_open.any():
        warn(
            f"{_name(given, how, lines[is_open][0])} is an open line, which is closed and read as "
            "an area; to cut lines use clip_lines(), and for the area pass a polygon"
        )


def _as_shapes(given: Ragged, rings: list[int], operands: list[int]) -> Ragged:
    """Some rings, each as a shape, in rows with the given offsets."""
    offsets = given.ring_offsets
    parts = [given.points[offsets[ring] : offsets[ring + 1]] for ring in rings]
    each, rows = np.arange(len(rings) + 1, dtype=np.uint32), np.array(operands, np.uint32)
    return Ragged(np.concatenate(parts), offsets_of([*map(len, parts)]), each, rows)


def _share_area(given: Ragged, outer: list[int], rings: list[int], run: Settings) -> bool:
    """Whether `rings` have any area, in common with `outer` if there is one."""
    operands = [0, *range(1, len(outer) + 1), len(outer) + len(rings)]
    shapes = _as_shapes(given, [*outer, *rings], operands)
    return len(library.boolean(shapes, run, "intersection")[0]) > 0


def _strays(given: Ragged, run: Settings) -> Iterator[int]:
    """The later rings that have area, but none in common with the first of their shape."""
    for outer, rings in library.holes_without_inner_point(given, run):
        try:
            apart = not _share_area(given, [outer], rings, run)
            for ring in rings:
                if _share_area(given, [], [ring], run) and (
                    apart or not _share_area(given, [outer], [ring], run)
                ):
                    yield ring
        except ValueError:
            # The job itself reports or skips a shape that is past a limit.
            continue


def _set_apart(given: Ragged, loose: Mask, run: Settings) -> Ragged:
    """Replaces the `loose` rings of each shape by the polygons that they bound, by even-odd."""
    taken = given.keep_rings(loose)
    sources = np.flatnonzero(np.diff(taken.shape_offsets))
    taken = Ragged(*taken[:2], np.unique(taken.shape_offsets))
    failed: list[Indices] = []
    options = {"fill_rule": "even_odd", "keep_collinear": True}
    polygons = Ragged(*library.repair_each(taken, run._replace(skipped=failed), **options))
    # A bad shape stays as it is, for the job itself to report or skip.
    for bad in failed:
        loose = loose & ~np.isin(owners(given.shape_offsets), sources[bad])
    rows = np.concatenate([np.arange(given.row_count), owners(given.geometries())[sources]])
    ordered = concatenate([given.keep_rings(~loose), polygons]).take(
        np.argsort(rows, kind="stable")
    )
    groups: Indices = offsets_of(np.bincount(rows))
    return ordered.regroup(groups)._replace(missing=given.missing, skipped=given.skipped)


def as_regions(
    given: Ragged, how: Reading, fill_rule: FillRule, stray_holes: StrayHoles, limits: Limits
) -> Ragged:
    """The areas of `given`, in shapes that `fill_rule` reads as they were meant."""
    if stray_holes not in _STRAY_HOLES:
        raise ValueError(f"stray_holes must be one of {_STRAY_HOLES}, not {stray_holes!r}")
    if given.has(POINT | LINE):
        given = as_areas(given, how)
        warn_of_open_lines(given, how)
    if fill_rule != "outer_minus_holes" or len(given.ring_offsets) <= 2:
        return given
    run, loose = settings(limits=limits), None
    if given.has(UNORDERED):
        given.check()
        counts = np.diff(given.shape_offsets)
        loose = np.repeat(given.where(UNORDERED) & (counts > 1), counts)
    for ring in _strays(given, run) if stray_holes != "drop" else ():
        if stray_holes == "keep":
            loose = np.zeros(len(given.ring_offsets) - 1, bool) if loose is None else loose
            loose[ring] = True
        elif loose is None or not loose[ring]:
            warn(
                f"{_name(given, how, ring)} is read as a hole, but lies outside the first ring of "
                'its polygon and is dropped; pass stray_holes="keep" to keep such rings, or "drop"'
            )
            break
    return _set_apart(given, loose, run) if loose is not None and loose.any() else given
