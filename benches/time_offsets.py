"""Times GEOS or Clipper2 on the shapes that src/offset.rs sends, and prints seconds."""

import math
import sys
import time
from collections.abc import Callable

import numpy as np
import pyclipr
import shapely
from numpy.typing import NDArray
from time_geos import ENOUGH_SECONDS, MOST_PASSES, read_polygons

STEPS_IN_A_QUARTER = 8


def with_geos(polygons: NDArray[np.object_], distance: float) -> Callable[[], object]:
    return lambda: shapely.buffer(polygons, distance, quad_segs=STEPS_IN_A_QUARTER)


def with_clipper2(polygons: NDArray[np.object_], distance: float) -> Callable[[], object]:
    rows = [
        [shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(shapely.get_parts(row))]
        for row in shapely.orient_polygons(polygons)
    ]
    state = pyclipr.ClipperOffset()
    state.scaleFactor = scale = 2 ** (30 - math.frexp(abs(shapely.total_bounds(polygons)).max())[1])
    state.arcTolerance = scale * abs(distance) * (1 - math.cos(math.pi / 4 / STEPS_IN_A_QUARTER))
    style = pyclipr.JoinType.Round, pyclipr.EndType.Polygon

    def work() -> None:
        for rings in rows:
            state.clear()
            state.addPaths(rings, *style)
            state.execute(distance)

    return work


def main(peer: str, distance: str) -> None:
    prepare = {"geos": with_geos, "clipper2": with_clipper2}[peer]
    work = prepare(read_polygons(sys.stdin.buffer.read()), float(distance))
    times: list[float] = []
    while len(times) < MOST_PASSES and sum(times) < ENOUGH_SECONDS:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    print(min(times))


if __name__ == "__main__":
    main(*sys.argv[1:])
