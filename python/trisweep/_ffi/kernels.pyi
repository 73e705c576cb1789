from collections.abc import Sequence
from enum import IntEnum
from typing import Any

import numpy as np
from numpy.typing import NDArray

from trisweep._base.types import Floats, Indices
from trisweep._ffi.settings import Settings

TOLERANCE_AUTO: float

class Kernel(IntEnum):
    ORIENTATION = 0
    IN_CIRCLE = 1
    SEGMENT_RELATION = 2
    ANGLE_KIND = 3
    SEGMENT_CONTAINS = 4
    SEGMENTS_MEET = 5
    SEGMENTS_SHARE_ENDPOINT = 6
    INTERSECT_SEGMENTS = 7
    IN_CIRCLE_DETERMINANT = 8
    CROSS_PRODUCT = 9
    DOT_PRODUCT = 10
    IS_CONVEX = 11
    IS_SIMPLE = 12
    RING_ORIENTATION = 13

def apply(
    kernel: Kernel,
    inputs: Sequence[NDArray[Any]],
    outputs: Sequence[NDArray[Any]],
    count: int,
    single: bool,
    tolerance: float,
    settings: Settings,
) -> bool: ...
def apply_to_rings(
    kernel: Kernel,
    points: Floats,
    ring_offsets: Indices,
    answers: NDArray[np.int8],
    settings: Settings,
) -> bool: ...
