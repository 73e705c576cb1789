"""Type aliases, and the names of the predicates' answers."""

from enum import IntEnum
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]
Indices: TypeAlias = NDArray[np.uint32]
Mask: TypeAlias = NDArray[np.bool_]
# The edges on segments, the count of triangles that miss a bound, and the arrays of Origins.
Details: TypeAlias = tuple[Indices, int, tuple[Indices, Indices, NDArray[np.float64], int] | None]

FillRule: TypeAlias = Literal["even_odd", "non_zero", "positive", "negative", "outer_minus_holes"]
BooleanOp: TypeAlias = Literal["union", "intersection", "difference", "xor"]
Closure: TypeAlias = Literal["open", "closed", "auto"]
Join: TypeAlias = Literal["miter", "bevel", "round"]
Cap: TypeAlias = Literal["butt", "square", "round"]
Keep: TypeAlias = Literal["inside", "outside"]
OnError: TypeAlias = Literal["raise", "skip"]
StrayHoles: TypeAlias = Literal["warn", "drop", "keep"]


class Orientation(IntEnum):
    """Which way three points turn, or a ring runs, with y up."""

    CLOCKWISE = -1
    COLLINEAR = 0
    COUNTER_CLOCKWISE = 1


class AngleKind(IntEnum):
    """How an angle compares with a right one."""

    OBTUSE = -1
    RIGHT = 0
    ACUTE = 1


class Location(IntEnum):
    """Where a point lies against a shape."""

    OUTSIDE = -1
    BOUNDARY = 0
    INSIDE = 1


class Relation(IntEnum):
    """How two segments meet."""

    DISJOINT = 0
    TOUCH = 1
    CROSS = 2
    OVERLAP = 3
