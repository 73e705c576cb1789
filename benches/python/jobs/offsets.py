"""Chained offsets beside Clipper2, which is `pyclipr` on PyPI: `python -m jobs.offsets`."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
import pyclipr
import shapely
from common import best_times, workload

import trisweep

PASSES = 30
# The gap between an arc of radius 1 and its chords, at the default round step.
GAP = 1 - math.cos(math.pi / 32)


def chain(rows: Any, distances: Sequence[float]) -> Any:
    for distance in distances:
        rows = trisweep.offset(rows, distance, threads=1)
    return rows


def chain_in_clipper2(rows: list[Any], distances: Sequence[float], scale: float) -> int:
    """Returns the points. Each pass would double them, so it simplifies each result."""
    state, count = pyclipr.ClipperOffset(), 0
    state.scaleFactor = scale
    for row in rows:
        rings = row
        for distance in distances:
            state.arcTolerance = tolerance = scale * abs(distance) * GAP
            state.clear()
            state.addPaths(rings, pyclipr.JoinType.Round, pyclipr.EndType.Polygon)
            # pyclipr crashes if it is asked to simplify nothing.
            if not (rings := state.execute(distance)):
                break
            rings = pyclipr.simplifyPaths(rings, tolerance, scale)
        count += sum(len(ring) + 1 for ring in rings)
    return count


def compare(name: str, shapes: Any, step: float) -> None:
    """Prints a row for each way to go. Clipper2 gets valid shapes, on a grid of 30 bits."""
    rows = trisweep.repair_each(shapes)
    rings = [
        [shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(shapely.get_parts(row))]
        for row in rows.to_shapely()
    ]
    scale = 2.0 ** (30 - math.frexp(abs(rows.points).max() + PASSES * step)[1])
    for way, signs in {"out": [1, 1], "in": [-1, -1], "by turns": [1, -1]}.items():
        distances = [sign * step for sign in signs] * (PASSES // 2)
        ours = partial(chain, rows, distances)
        theirs = partial(chain_in_clipper2, rings, distances, scale)
        direct = chain(rows, [sum(distances) or step])
        mine, other = best_times({"trisweep": ours, "Clipper2": theirs}, 3).values()
        print(
            f"| {name}, {way} | {len(ours().points)} | {len(direct.points)} | {theirs()} "
            f"| {1e3 * mine:.3g} | {1e3 * other:.3g} | **{other / mine:.2f}x** |"
        )


def series(count: int, noise: float) -> Any:
    """A wave 100 long and 20 high."""
    x = np.linspace(0, 100, count)
    return np.column_stack(
        [x, 10 * np.sin(x / 5) + np.random.default_rng(0).normal(0, noise, count)]
    )


def grow(noise: float, distance: float, join: Any) -> None:
    """Prints the times of a series that is sampled ever more densely."""
    job = partial(trisweep.offset_paths, distance=distance, join=join, threads=1)
    jobs: Any = {count: partial(job, series(count, noise)) for count in (400, 4000, 40_000)}
    times = " | ".join(f"{1e3 * each:.3g}" for each in best_times(jobs, 2).values())
    print(f"| {noise} | {distance} | {join} | {times} |")


def main() -> None:
    """Prints the tables, in milliseconds."""
    print("| Chain | Points | One offset's | Clipper2's | trisweep | Clipper2 | Ratio |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    compare("a square", shapely.box(0, 0, 30, 30), 0.4)
    for name, count, step in ("cells", 100, 0.1), ("glyphs", 100, 0.2), ("borders", 20, 0.005):
        compare(f"{count} `{name}`", workload(name, count), step)
    print("\n| Noise | Distance | Join | 400 points | 4,000 | 40,000 |")
    print("|--:|--:|---|--:|--:|--:|")
    for noise, distance in (0.1, 1), (1, 1), (1, 0.1):
        grow(noise, distance, "round")
    grow(1, 1, "miter")


if __name__ == "__main__":
    main()
