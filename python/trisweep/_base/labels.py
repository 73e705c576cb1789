"""What a table says of its rows besides their geometry. It goes with them through every job."""

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from trisweep._base.crs import common_crs, plain_crs
from trisweep._base.errors import warn


class Labels:
    """The keys and the CRS of some rows. It is never changed, and pickles name it.

    Attributes:
        keys: one for each row, or None if the rows only have their positions.
        names: what the keys are called. If there are several, each key is a tuple of as many.
        index: the pandas Index that the keys or positions came from, which knows their type.
        crs: as in crs.py.
        plain_crs: the same without pyproj. DuckDB asks for an export on threads of its own, where a
            call of pyproj can crash, so this is made beforehand.
    """

    __slots__ = ("crs", "index", "keys", "names", "plain_crs")

    def __init__(
        self,
        keys: NDArray[Any] | None = None,
        names: tuple[Hashable, ...] = (),
        index: Any = None,
        crs: Any = None,
    ) -> None:
        self.keys, self.names, self.index, self.crs = keys, names, index, crs
        self.plain_crs = plain_crs(crs)

    def __reduce__(self) -> tuple[Any, ...]:
        return Labels, (self.keys, self.names, self.index, self.crs)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Labels) or self.names != other.names or self.crs != other.crs:
            return False
        return np.array_equal(np.asarray(self.keys), np.asarray(other.keys))

    def with_crs(self, crs: Any) -> "Labels":
        return self if crs is self.crs else Labels(self.keys, self.names, self.index, crs)

    def with_keys(self, keys: NDArray[Any] | None) -> "Labels":
        return self if keys is self.keys else Labels(keys, crs=self.crs)

    def only_crs(self) -> "Labels":
        """For a result whose rows are not these."""
        return NO_LABELS if self.crs is None else Labels(crs=self.crs)

    def take(self, rows: NDArray[np.integer[Any]]) -> "Labels":
        """Of some rows, in any order."""
        if self.keys is None and self.index is None:
            return self
        rows = rows.astype(np.intp)
        index = None if self.index is None else self.index.take(rows)
        return Labels(rows if self.keys is None else self.keys[rows], self.names, index, self.crs)

    def levels(self, count: int) -> list[Any]:
        """A column for each part of the keys of `count` rows."""
        if self.index is not None:
            return [self.index.get_level_values(at) for at in range(self.index.nlevels)]
        if self.keys is None:
            return [np.arange(count)]
        if len(self.names) < 2:
            return [self.keys]
        return [[key[at] for key in self.keys] for at in range(len(self.names))]


NO_LABELS = Labels()


def join_labels(parts: Sequence[Labels], counts: Sequence[int]) -> Labels:
    """Of rows one after the other. Beside parts that have keys, others have their own positions."""
    crs = common_crs(part.crs for part in parts)
    if all(part.keys is None for part in parts):
        return NO_LABELS.with_crs(crs)
    keys = [
        np.arange(count) if part.keys is None else part.keys
        for part, count in zip(parts, counts, strict=True)
    ]
    keys = [each for each in keys if len(each)] or keys
    # NumPy would round integers to join them to floats, or make text of them.
    alike = len({each.dtype.kind for each in keys}) == 1
    joined = np.concatenate(keys if alike else [each.astype(object) for each in keys])
    if len({part.names for part in parts if part.names}) > 1:
        return Labels(joined, crs=crs)
    if all(part.index is not None for part in parts):
        index = parts[0].index.append([part.index for part in parts[1:]])
        return Labels(joined, max((part.names for part in parts), key=len), index, crs)
    named = [part.names for part, count in zip(parts, counts, strict=True) if count]
    return Labels(joined, min(named or [parts[0].names], key=len), crs=crs)


def warn_of_order(rows: Labels, other: Labels, name: str) -> None:
    """pandas would match `other` to the rows by its index. Jobs match by position."""
    own, given = (each.keys if each.index is None else each.index for each in (rows, other))
    if own is None or given is None or len(own) != len(given):
        return
    index, keys = (own, given) if rows.index is not None else (given, own)
    if not hasattr(index, "equals") or index.equals(keys):
        return
    ours, theirs = list(own), list(given)
    if set(ours) == set(theirs) and ours != theirs:
        warn(
            f"{name} has the index of the rows in another order, but is matched to them by "
            "position; align it first, as .loc[rows.index] does, or pass its .values"
        )
