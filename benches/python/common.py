"""The workloads and the clock of these benchmarks."""

import gc
import os
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import shapely

import trisweep


def workload(name: str, most: int | None = None) -> trisweep.Polygons:
    """The first shapes of a file of the corpus. Without TRISWEEP_CORPUS, generated outlines."""
    if folder := os.environ.get("TRISWEEP_CORPUS"):
        data = Path(folder, f"{name}.shapes").read_bytes()
        size, points, ring_count, _ = np.frombuffer(data, "<u4", 4).tolist()
        xy: Any = np.frombuffer(data, f"<f{size}", 2 * points, 16).reshape(-1, 2)
        rings, shapes = np.split(np.frombuffer(data, "<u4", -1, 16 + xy.nbytes), [ring_count + 1])
    else:
        print(f"TRISWEEP_CORPUS is not set: using generated outlines in place of {name}")
        rng, angles = np.random.default_rng(0), np.linspace(0, 2 * np.pi, 20, endpoint=False)
        xy = rng.uniform(3, 5, (20_000, 20, 1)) * np.column_stack([np.cos(angles), np.sin(angles)])
        xy = (xy + rng.uniform(0, 2000, (20_000, 1, 2))).astype(np.float32).reshape(-1, 2)
        shapes = np.arange(20_001, dtype=np.uint32)
        rings = shapes * np.uint32(20)
    shapes = shapes[: most and most + 1]
    rings = rings[: shapes[-1] + 1]
    return trisweep.Polygons(xy[: rings[-1]], rings, shapes)


def as_geometries(shapes: trisweep.Polygons) -> Any:
    """An array with a shapely polygon for each shape, valid or not."""
    points, *offsets = shapes
    rings, polygons = (np.repeat(np.arange(len(each) - 1), np.diff(each)) for each in offsets)
    return shapely.polygons(shapely.linearrings(points, indices=rings), indices=polygons)


def best_times(jobs: dict[str, Callable[[], object]], rounds: int) -> dict[str, float]:
    """The jobs take turns, so that a slow spell of the machine falls on all of them."""
    best = dict.fromkeys(jobs, float("inf"))
    for _ in range(rounds):
        for name, job in jobs.items():
            gc.collect()
            start = time.perf_counter()
            result = job()
            best[name] = min(best[name], time.perf_counter() - start)
            del result
    return best
