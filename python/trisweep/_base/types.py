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
# The segment_sources and the triangle_rows of a mesh.
MeshLabels: TypeAlias = tuple[Indices, Indices]

# What the library gives for each kind of result, in the order of that class's fields.
MeshArrays: TypeAlias = tuple[Floats, Indices, Indices, Indices, Details | None]
FaceArrays: TypeAlias = tuple[
    tuple[Floats, Indices, Indices, Indices], tuple[Floats, Floats, Floats]
]
StrokeArrays: TypeAlias = tuple[Floats, Floats, Indices, Indices, Indices]
PolygonArrays: TypeAlias = tuple[Floats, Indices, Indices]
RowArrays: TypeAlias = tuple[Floats, Indices, Indices, Indices]
LineArrays: TypeAlias = tuple[Floats, Indices, Indices]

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
