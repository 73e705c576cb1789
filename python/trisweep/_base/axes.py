"""Which columns of a table are the coordinates, by their names."""

import re
from typing import Any

from trisweep._base.errors import warn

# An axis is a word of its own in a name, as in "vertex_x" or "X (px)".
_WORDS = {"x": "x|lon|lng|longitude", "y": "y|lat|latitude", "z": "z"}


def column_names(table: Any) -> list[Any] | None:
    """The names of a table's columns, or None if it is no table."""
    names = getattr(table, "column_names", None) or getattr(table, "columns", None)
    return None if names is None else list(names)


def named_like(axis: str, names: list[Any]) -> list[Any]:
    """The names that are the axis's letter; or else those that have it, or a word for it."""
    for word in (f"^{axis}$", axis, _WORDS[axis]):
        pattern = re.compile(f"(?<![a-z])({word})(?![a-z])", re.IGNORECASE)
        if found := [name for name in names if pattern.search(str(name))]:
            return found
    return []


def has_axes(names: list[Any]) -> bool:
    """Whether a table with these columns is one of points."""
    return all(named_like(axis, names) for axis in "xy")


def pick_axes(table: Any, width: int, name: str, drop_others: bool) -> Any:
    """The coordinates of a table that names them and has more. Others are read as they stand."""
    names = column_names(table) or []
    if len(names) < width:
        return table
    found = [named_like(axis, names) for axis in "xyz"[:width]]
    if not all(found):
        return table
    axes = [each[0] for each in found]
    if len(names) == width:
        if axes != names and len({*axes}) == width:
            warn(
                f"{name} has the columns {names}, which are read in that order; to read them by "
                f"name pass table[{axes}], and to keep the order pass an array"
            )
        return table
    if not drop_others:
        raise ValueError(f"{name} has the columns {names}; drop_z=True reads only {axes}")
    if any(len(each) > 1 for each in found):
        raise ValueError(f"{name} has several columns for one axis, in {names}; select one of each")
    return table.select(axes) if hasattr(table, "column_names") else table[axes]
