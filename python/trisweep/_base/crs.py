"""Coordinate reference systems. They are only carried along and compared: all geometry is planar.

One is held as its input had it: pyproj's CRS, a dict of PROJJSON, or text. None is an unknown one.
"""

import json
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from trisweep._base.errors import warn


@lru_cache(maxsize=64)
def _parse(text: str) -> Any:
    try:
        from pyproj import CRS
        from pyproj.exceptions import CRSError
    except ImportError:
        return None
    try:
        return CRS.from_user_input(text)
    except CRSError:
        return None


def public_crs(crs: Any) -> Any:
    """pyproj's CRS, if pyproj is installed and knows it. Otherwise `crs` itself."""
    if not isinstance(crs, (str, dict)):
        return crs
    parsed = _parse(crs if isinstance(crs, str) else json.dumps(crs))
    return crs if parsed is None else parsed


@lru_cache(maxsize=64)
def _projjson(text: str) -> Any:
    parsed = _parse(text)
    return text if parsed is None else parsed.to_json_dict()


def plain_crs(crs: Any) -> dict[str, Any] | str | None:
    """As GeoArrow's metadata has it."""
    if crs is None or isinstance(crs, (str, dict)):
        return crs
    plain: dict[str, Any] | str = _projjson(getattr(crs, "srs", None) or str(crs))
    return plain


def _name(crs: Any) -> str:
    match crs:
        case {"id": {"authority": authority, "code": code}}:
            return f"{authority}:{code}"
        case {"name": name}:
            return str(name)
    return str(crs)


def _are_one(first: Any, second: Any) -> bool:
    """The order of the axes does not count, since every format here has x first."""
    if first is second or (isinstance(first, (str, dict)) and first == second):
        return True
    one, other = public_crs(first), public_crs(second)
    if hasattr(one, "equals") and hasattr(other, "equals"):
        return bool(one.equals(other, ignore_axis_order=True))
    return len({_name(crs).upper().replace("OGC:CRS84", "EPSG:4326") for crs in (one, other)}) == 1


def common_crs(systems: Iterable[Any]) -> Any:
    """The first that is known, with a warning if another one differs from it."""
    first = None
    for crs in systems:
        if first is None:
            first = crs
        elif crs is not None and not _are_one(first, crs):
            warn(
                f"the inputs have different CRS, {_name(first):.60} and {_name(crs):.60}, but their "
                "coordinates are used as they stand; bring them into one first, as to_crs() does"
            )
            break
    return first
