"""A table with a row for each vertex, and a column that says whose it is."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from trisweep._base.arrays import as_floats
from trisweep._base.axes import column_names, named_like
from trisweep._base.errors import in_row, warn
from trisweep._base.labels import Labels
from trisweep._base.offsets import offsets_of
from trisweep._base.ragged import POLYGON
from trisweep._geometry.readers.arrays import Shapes
from trisweep._geometry.readers.capsules import as_table
from trisweep._geometry.readers.keys import as_keys, group


def _column_names(table: Any) -> list[Any]:
    names = column_names(table) or getattr(getattr(table, "dtype", None), "names", None)
    if names is None and not hasattr(table, "keys"):
        raise TypeError(f"table must have named columns, not be {type(table).__name__}")
    return list(names or table)


def _find_axis(axis: str, names: list[Any]) -> Any:
    found = named_like(axis, names)
    if len(found) != 1:
        raise ValueError(
            f"cannot tell which of the columns {found or names} is {axis}; pass {axis}="
        )
    return found[0]


def from_table(
    table: Any, by: str | Sequence[str], *, x: str | None = None, y: str | None = None
) -> Shapes:
    """Makes a polygon of the vertices that share an id, as in a table of cell boundaries.

    The polygons are in the order in which their ids first appear, and `keys` has those ids.

    Args:
        table: a pandas, polars, DuckDB or Arrow table, a structured array, or a dict of columns.
        by: the name of the id column, or a list of names that make the id together.
        x, y: the names of the coordinates. By default, the one name with that letter as a word.
    """
    table = as_table(table)
    names, id_names = _column_names(table), [*by] if isinstance(by, (list, tuple)) else [by]
    axes = [
        _find_axis(axis, names) if name is None else name for axis, name in (("x", x), ("y", y))
    ]
    for name in (*id_names, *axes):
        if name not in names:
            raise ValueError(f"the table has no column {name!r}, only {names}")
    ids = [as_keys(table[name], f"column {name!r}") for name in id_names]
    coordinates = [as_floats(table[name], f"column {name!r}") for name in axes]
    if not ids or any(column.shape != ids[0].shape for column in (*ids, *coordinates)):
        raise ValueError(f"the columns {[*id_names, *axes]} must have one value for each vertex")

    # Most ids come in one run, so it is the runs that are grouped, and not the vertices.
    starts = _run_starts(ids)
    heads = ids[0][starts]
    if len(ids) > 1:
        heads = np.fromiter(zip(*(column[starts].tolist() for column in ids), strict=True), object)
    distinct, places = group(heads, "by")
    if np.any(places < 0):
        row = int(starts[np.argmax(places < 0)])
        raise in_row(ValueError(f"row {row} of the table has no id"), row)
    points, sizes = np.column_stack(coordinates), np.diff(starts, append=len(ids[0]))
    if len(distinct) < len(heads):
        rings = np.bincount(places[sizes >= 3], minlength=1)
        if rings.max() > 1:
            warn(
                f"the id {distinct[rings.argmax()]} has vertices in separate places of the table, "
                "which are joined into one ring; if they are separate polygons, add the column "
                "that tells them apart to `by`"
            )
        first_runs = np.unique(places, return_index=True)[1]
        parents = np.repeat(first_runs[places], sizes)
        points = points[np.argsort(parents, kind="stable")]
        runs, sizes = np.unique(parents, return_counts=True)
        heads = heads[runs]
    each = np.arange(len(heads) + 1, dtype=np.uint32)
    labels = Labels(heads, tuple(id_names))
    return Shapes(points, offsets_of(sizes), each, keys=heads, _kinds=POLYGON, _labels=labels)


def _run_starts(ids: list[Any]) -> Any:
    starts = np.zeros(len(ids[0]), bool)
    starts[:1] = True
    for column in ids:
        try:
            starts[1:] |= column[1:] != column[:-1]
        except TypeError:
            # pandas' NA refuses to be compared.
            starts[:] = True
    return np.flatnonzero(starts)
