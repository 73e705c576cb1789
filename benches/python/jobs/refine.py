"""Refinement beside Triangle, which is `triangle` on PyPI: `python -m jobs.refine`."""

import math
from typing import Any

import numpy as np
import triangle
from common import best_times, workload

import trisweep

SQUARE = np.array([(0, 0), (1, 0), (1, 1), (0, 1)], float)


def largest_ring(name: str) -> Any:
    """The workload's longest simple ring, without repeated points."""
    points, offsets, _ = workload(name)
    for ring in np.argsort(np.diff(offsets), kind="stable")[::-1]:
        xy = points[offsets[ring] : offsets[ring + 1]].astype(float)
        if trisweep.is_simple(xy) and len(np.unique(xy, axis=0)) == len(xy):
            return xy
    raise ValueError(f"{name} has no simple ring")


def compare(name: str, points: Any, ring: Any, degrees: float, max_area: float) -> None:
    """Prints one row. Both mesh the inside of `ring`, and both get their arrays ready."""
    first = np.arange(len(ring))
    given = {
        "vertices": np.concatenate([ring, points]),
        "segments": np.column_stack([first, np.roll(first, -1)]).astype(np.int32),
    }
    switches = f"pq{degrees}" if degrees else "p"
    switches += f"a{max_area:.12f}" if max_area < math.inf else ""

    def ours() -> Any:
        return trisweep.triangulate(points, None, ring, math.radians(degrees), max_area).triangles

    def theirs() -> Any:
        return triangle.triangulate(given, switches)["triangles"]

    counts = len(ours()), len(theirs())
    mine, other = best_times({"trisweep": ours, "Triangle": theirs}, 5).values()
    print(
        f"| {name} | {counts[0]} | {counts[1]} | {counts[0] / counts[1]:.2f} "
        f"| {1e3 * mine:.1f} | {1e3 * other:.1f} | **{other / mine:.2f}x** |"
    )


def main() -> None:
    """Prints the table, in milliseconds."""
    print("| Input | Triangles | Triangle's | More | trisweep | Triangle | Ratio |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    none, scattered = np.empty((0, 2)), np.random.default_rng(0).random((50_000, 2))
    compare("50,000 points, 30°", scattered, SQUARE, 30, math.inf)
    compare("a coast of `borders`, 30°", none, largest_ring("borders"), 30, math.inf)
    compare("a coast of `borders`, 20°", none, largest_ring("borders"), 20, math.inf)
    compare("a glyph, 30°", none, largest_ring("glyphs"), 30, math.inf)
    compare("a square, 30° and an area", none, SQUARE, 30, 5e-6)
    compare("a square, an area", none, SQUARE, 0, 5e-6)


if __name__ == "__main__":
    main()
