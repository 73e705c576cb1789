"""Times Clipper2's non-zero intersection of the two shapes that it is sent, and prints seconds."""

import sys
import time

import numpy as np
import pyclipr
from time_geos import ENOUGH_SECONDS, MOST_PASSES, read_arrays


def main(scale: str) -> None:
    xy, ring_offsets, shape_offsets = read_arrays(sys.stdin.buffer.read())
    rings = np.split(xy.copy(), ring_offsets[1:-1])
    times: list[float] = []
    while len(times) < MOST_PASSES and sum(times) < ENOUGH_SECONDS:
        start = time.perf_counter()
        state = pyclipr.Clipper()
        state.scaleFactor = int(scale)
        state.addPaths(rings[: shape_offsets[1]], pyclipr.Subject)
        state.addPaths(rings[shape_offsets[1] :], pyclipr.Clip)
        state.execute(pyclipr.Intersection, pyclipr.FillRule.NonZero)
        del state
        times.append(time.perf_counter() - start)
    print(min(times))


if __name__ == "__main__":
    main(*sys.argv[1:])
