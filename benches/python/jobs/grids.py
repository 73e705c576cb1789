"""Times snap_to_grid beside shapely.set_precision, and Booleans of integers beside Clipper2.

All run on one thread. GEOS gets valid geometries, and Clipper2 a list of rings. Needs trisweep,
shapely and pyclipr. Without TRISWEEP_CORPUS it runs on generated outlines.
"""

import argparse
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
import pyclipr
import shapely
from common import best_times, workload

import trisweep

SNAPPED = [("cells", 1), ("cells", 0.01), ("borders", 0.1), ("borders", 1e-4)]
SNAPPED += [("mosaic", 0.1), ("mosaic", 1e-3)]
CLIP_TYPES = {"union": pyclipr.Union, "intersection": pyclipr.Intersection, "xor": pyclipr.Xor}


def integers(name: str, scale: float, most: int | None = None, shift: int = 0) -> Any:
    """A workload on whole numbers, with its rings turned so that the non-zero rule reads it."""
    valid = trisweep.repair_each(workload(name, most), stray_holes="drop")
    points = np.round(valid.points.astype(float) * scale) + shift
    return trisweep.Polygons(points, valid.ring_offsets, valid.shape_offsets)


def random_ring(seed: int) -> Any:
    """As in Clipper2's own benchmark."""
    points = np.random.default_rng(seed).integers(0, (800, 600), (1000, 2)).astype(float)
    return trisweep.Polygons(points, *np.array([[0, len(points)], [0, 1]], np.uint32))


def booleans() -> Iterator[tuple[str, Any, list[Any]]]:
    yield "cells", "union", [integers("cells", 100)]
    yield "borders", "union", [integers("borders", 1e6)]
    yield "mosaic", "union", [integers("mosaic", 1e4)]
    for op in ("intersection", "xor"):
        yield "borders", op, [integers("borders", 1e6, 500, shift) for shift in (0, 30_000)]
    yield "rings", "intersection", [random_ring(1), random_ring(2)]


def clipper2(op: str, operands: list[list[Any]]) -> Any:
    state = pyclipr.Clipper()
    state.scaleFactor = 1
    for rings, role in zip(operands, (pyclipr.Subject, pyclipr.Clip), strict=False):
        state.addPaths(rings, role)
    return state.execute(CLIP_TYPES[op], pyclipr.FillRule.NonZero)


def report(name: str, ours: Any, theirs: Any, rounds: int) -> None:
    assert np.all(shapely.is_valid(ours().to_shapely())), name
    own, peer = best_times({"ours": ours, "theirs": theirs}, rounds).values()
    print(f"| {name} | {own * 1e3:.1f} | {peer * 1e3:.1f} | **{peer / own:.2f}x** |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("filter", nargs="?", default="")
    parser.add_argument("--rounds", type=int, default=3)
    arguments = parser.parse_args()
    print("| Benchmark | trisweep | Peer | Ratio |\n|---|--:|--:|--:|")
    for name, grid in SNAPPED:
        if arguments.filter in (row := f"set_precision/{name}-{grid}"):
            rows = trisweep.repair_each(workload(name), stray_holes="drop")
            snap = partial(trisweep.snap_to_grid, rows, grid, threads=1)
            report(
                row, snap, partial(shapely.set_precision, rows.to_shapely(), grid), arguments.rounds
            )
    for name, op, operands in booleans():
        if arguments.filter in (row := f"clipper2/{op}-{name}"):
            rings = [np.split(each.points, each.ring_offsets[1:-1]) for each in operands]
            ours = partial(trisweep.boolean, op, operands, grid=1, fill_rule="non_zero", threads=1)
            report(row, ours, partial(clipper2, op, rings), arguments.rounds)


if __name__ == "__main__":
    main()
