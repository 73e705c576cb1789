"""Refinement beside Triangle, which is `triangle` on PyPI: `python -m jobs.refine [WORD]`."""

import math
import sys
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import triangle
from common import best_times, workload

import trisweep

SQUARE = np.array([(0, 0), (1, 0), (1, 1), (0, 1)], float)


class Case(NamedTuple):
    """A row of the table. The first ring holds the others, which are convex holes."""

    name: str
    rings: list[Any]
    degrees: float = 30
    max_area: float = math.inf
    points: Any = np.empty((0, 2))
    rounds: int = 5


def largest_ring(name: str) -> Any:
    """The workload's longest simple ring, without repeated points."""
    points, offsets, _ = workload(name)
    for ring in np.argsort(np.diff(offsets), kind="stable")[::-1]:
        xy = points[offsets[ring] : offsets[ring + 1]].astype(float)
        if trisweep.is_simple(xy) and len(np.unique(xy, axis=0)) == len(xy):
            return xy
    raise ValueError(f"{name} has no simple ring")


def circle(count: int) -> Any:
    """So many points of the unit circle."""
    angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
    return np.column_stack([np.cos(angles), np.sin(angles)])


def island(count: int, smoothness: float) -> Any:
    """A circle whose radius is noise, in which a wave's height falls as this power of its rate."""
    rates = np.arange(2, count // 8)
    waves = np.exp(2j * np.pi * np.random.default_rng(1).random(len(rates))) / rates**smoothness
    noise = np.fft.irfft(np.concatenate([[0, 0], waves]), count)
    return circle(count) * (1 + 0.5 * noise / np.abs(noise).max())[:, None]


def comb(teeth: int) -> Any:
    """Teeth 37 times as long as they are wide, so that nearly every new point splits an edge."""
    heights = np.tile([0.0, 37, 37, 0], teeth)
    heights[[0, -1]] = -5
    return np.column_stack([np.arange(4 * teeth) // 2, heights])


def cases() -> Iterator[Case]:
    """Real outlines, then made ones that each stress another step."""
    coast = largest_ring("borders")
    yield Case("a coast of `borders`, 30°", [coast])
    yield Case("a coast of `borders`, 20°", [coast], 20)
    yield Case("a glyph, 30°", [largest_ring("glyphs")], rounds=25)
    yield Case("50,000 points, 30°", [SQUARE], points=np.random.default_rng(0).random((50_000, 2)))
    yield Case("a square, 30° and an area", [SQUARE], 30, 1e-5)
    yield Case("a square, an area", [SQUARE], 0, 1e-5)
    yield Case("a rough island, 30°", [island(20_000, 1.5)])
    yield Case("a smooth island, 25° and an area", [island(2000, 2)], 25, 1e-4)
    holes = [0.3 * circle(32) + np.add(cell, 0.5) for cell in np.ndindex(20, 20)]
    yield Case("a plate with 400 round holes, 30°", [20 * SQUARE, *holes])
    yield Case("a comb, 30°", [comb(300)])
    yield Case("a thin ring, 30°", [circle(5000), 0.9995 * circle(5000)])
    yield Case("a circle of 160,000 points, 30°", [circle(160_000)], rounds=1)


def compare(case: Case) -> None:
    """Prints one row. Both get their arrays ready."""
    name, rings, degrees, max_area, points, rounds = case
    starts = np.cumsum([0, *map(len, rings)], dtype=np.uint32)
    region = trisweep.Polygons(np.concatenate(rings), starts, np.array([0, len(rings)], np.uint32))
    following = np.arange(1, starts[-1] + 1)
    following[starts[1:] - 1] = starts[:-1]
    given = {
        "vertices": np.concatenate([*rings, points]),
        "segments": np.column_stack([np.arange(starts[-1]), following]).astype(np.int32),
    }
    if rings[1:]:
        given["holes"] = np.array([ring.mean(axis=0) for ring in rings[1:]])
    switches = f"pq{degrees}" if degrees else "p"
    switches += f"a{max_area:.12f}" if max_area < math.inf else ""
    counts = [0, 0]

    def ours() -> Any:
        mesh = trisweep.triangulate(points, None, region, math.radians(degrees), max_area)
        counts[0] = len(mesh.triangles)
        return mesh

    def theirs() -> Any:
        mesh = triangle.triangulate(given, switches)
        counts[1] = len(mesh["triangles"])
        return mesh

    mine, other = best_times({"trisweep": ours, "Triangle": theirs}, rounds).values()
    print(
        f"| {name} | {counts[0]} | {counts[1]} | {counts[0] / counts[1]:.2f} "
        f"| {1e3 * mine:.1f} | {1e3 * other:.1f} | **{other / mine:.2f}x** |"
    )


def main() -> None:
    """Prints the table in milliseconds, or the rows whose names hold a word."""
    print("| Input | Triangles | Triangle's | More | trisweep | Triangle | Ratio |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    for case in cases():
        if all(word in case.name for word in sys.argv[1:]):
            compare(case)


if __name__ == "__main__":
    main()
