"""Offset arrays: each says where its runs of items start, and ends with the count of the items."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from trisweep._base.types import Floats, Indices

UINT32_MAX = 2**32 - 1


def check_offsets(offsets: Indices, name: str, count: int) -> None:
    """For offsets that are used here, and so never meet the library's check."""
    # Comparing arrays would be a fifth of a call on one row.
    decreases = len(offsets) > 2 and (offsets[1:] < offsets[:-1]).any()
    if offsets.item(0) != 0 or offsets.item(-1) != count or decreases:
        raise ValueError(f"{name} must start at 0, never decrease, and end at {count}")


def offsets_of(sizes: ArrayLike) -> Indices:
    """The offsets of runs of these sizes."""
    ends = np.cumsum(sizes, dtype=np.int64)
    if len(ends) and ends[-1] > UINT32_MAX:
        raise ValueError(
            f"there are more than {UINT32_MAX} items, past the limit of 32-bit indices"
        )
    offsets = np.zeros(len(ends) + 1, np.uint32)
    offsets[1:] = ends
    return offsets


def parents(offsets: Indices) -> NDArray[np.intp]:
    """The run that holds each item."""
    return np.repeat(np.arange(len(offsets) - 1), np.diff(offsets))


def parent(offsets: Indices, item: int) -> int:
    """The run that holds one item."""
    return int(np.searchsorted(offsets, item, side="right")) - 1


def span(offsets: Indices, index: int) -> tuple[slice, Indices]:
    """The items of one run, and its offsets by itself."""
    index = range(len(offsets) - 1)[index]
    ends = offsets[index : index + 2]
    return slice(*ends.tolist()), ends - ends[0]


def take(offsets: Indices, runs: NDArray[np.integer[Any]]) -> tuple[NDArray[np.intp], Indices]:
    """The items of some runs, and the offsets of those runs among them."""
    sizes = np.diff(offsets)[runs]
    taken = offsets_of(sizes)
    shifts = offsets[:-1][runs].astype(np.intp) - taken[:-1]
    return np.arange(taken[-1], dtype=np.intp) + np.repeat(shifts, sizes), taken


def take_nested(
    points: Floats, offsets: Sequence[Indices], runs: range | NDArray[np.integer[Any]]
) -> tuple[Floats, list[Indices]]:
    """Some runs of the last of `offsets`, with all that is in them. A range of step 1 is a view."""
    taken: list[Indices] = []
    if isinstance(runs, range) and runs.step == 1:
        start, stop = runs.start, runs.start + len(runs)
        for level in reversed(offsets):
            part = level[start : stop + 1]
            start, stop = int(part[0]), int(part[-1])
            taken.insert(0, part - part[0])
        return points[start:stop], taken
    items = np.asarray(runs, np.intp)
    for level in reversed(offsets):
        items, part = take(level, items)
        taken.insert(0, part)
    return points.take(items, axis=0), taken


def places_among(rows: NDArray[np.integer[Any]], listed: Indices) -> Indices:
    """Where in `rows` those that are `listed` stand."""
    return np.flatnonzero(np.isin(rows, listed)).astype(np.uint32)


def join_points(parts: Sequence[Floats]) -> Floats:
    """Concatenates. An empty part has no say in the type or the dimensions."""
    return np.concatenate(
        [part for part in parts if len(part)] or [*parts[:1]] or [np.empty((0, 2))]
    )


def join_indices(parts: Sequence[Indices], counts: Sequence[int], first: Indices) -> Indices:
    """`first`, then each part moved up by the counts before its own."""
    bases = offsets_of(counts)
    return np.concatenate([first, *(part + base for part, base in zip(parts, bases, strict=False))])


def join_offsets(parts: Sequence[Indices]) -> Indices:
    """The offsets of the runs of all parts."""
    counts = [int(part[-1]) for part in parts]
    return join_indices([part[1:] for part in parts], counts, np.zeros(1, np.uint32))


def no_rows() -> Indices:
    """An empty list of rows."""
    return np.empty(0, np.uint32)
