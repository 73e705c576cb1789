"""Times one GEOS task on the shapes that src/geos.rs sends, and prints seconds and peak bytes."""

import multiprocessing
import resource
import sys
import time
from collections.abc import Callable

import numpy as np
import shapely
from numpy.typing import NDArray

PAIRWISE = {
    "union": shapely.union,
    "intersection": shapely.intersection,
    "difference": shapely.difference,
    "xor": shapely.symmetric_difference,
}
AT_ONCE: dict[str, Callable[[NDArray[np.object_]], object]] = {
    "unite_all": shapely.union_all,
    "intersect_all": shapely.intersection_all,
    "subtract_rest": lambda shapes: shapely.difference(shapes[0], shapely.union_all(shapes[1:])),
}
MOST_PASSES = 5
ENOUGH_SECONDS = 1.5


def read_arrays(data: bytes) -> tuple[NDArray[np.float64], NDArray[np.int64], NDArray[np.int64]]:
    """Reads three counts, the points, the ring offsets and the shape offsets."""
    points, rings, shapes = (int(count) for count in np.frombuffer(data, "<u4", 3))
    xy = np.frombuffer(data, "<f8", 2 * points, 12).reshape(-1, 2)
    offsets = np.frombuffer(data, "<u4", rings + shapes, 12 + 16 * points).astype(np.int64)
    return xy, offsets[:rings], offsets[rings:]


def read_polygons(data: bytes) -> NDArray[np.object_]:
    xy, ring_offsets, shape_offsets = read_arrays(data)

    def owners(starts: NDArray[np.int64]) -> NDArray[np.int64]:
        return np.repeat(np.arange(len(starts) - 1), np.diff(starts))

    closed = shapely.linearrings(xy, indices=owners(ring_offsets))
    polygons = np.asarray(shapely.polygons(closed, indices=owners(shape_offsets)))
    # GEOS refuses invalid operands, and is not charged for their repair.
    invalid = ~shapely.is_valid(polygons)
    polygons[invalid] = shapely.make_valid(
        polygons[invalid], method="structure", keep_collapsed=False
    )
    return polygons


def peak_resident_bytes() -> int:
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit


def measure(work: Callable[[], object]) -> None:
    before = peak_resident_bytes()
    times: list[float] = []
    while len(times) < MOST_PASSES and sum(times) < ENOUGH_SECONDS:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    print(min(times), peak_resident_bytes() - before, flush=True)


def main(task: str) -> int | None:
    polygons = read_polygons(sys.stdin.buffer.read())

    def work() -> None:
        if task in AT_ONCE:
            AT_ONCE[task](polygons)
            return
        # In blocks, since the other libraries do not keep all results either.
        for start in range(0, len(polygons), 1000):
            block = polygons[start : start + 1000]
            PAIRWISE[task](block[0::2], block[1::2])

    # A forked process starts its peak afresh, without that of reading the input.
    child = multiprocessing.get_context("fork").Process(target=measure, args=(work,))
    child.start()
    child.join()
    return child.exitcode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
