"""Times trisweep beside bermuda from Python, on `cells`, and a napari Shapes layer with each.

Needs trisweep, bermuda and napari. Without TRISWEEP_CORPUS it runs on generated outlines.
"""

import argparse
from collections.abc import Callable
from functools import partial
from typing import Any

import bermuda
import numpy as np
from common import best_times, workload
from napari.layers import Shapes
from napari.layers.shapes._shapes_models import shape
from numpy.typing import NDArray

import trisweep
from trisweep.compat import bermuda as drop_in

Rings = list[NDArray[np.float32]]


def report(times: dict[str, float], count: int) -> None:
    baseline = next(iter(times.values()))
    for name, seconds in times.items():
        each = seconds / count * 1e6
        print(f"{name:44} {seconds * 1e3:9.1f} ms {each:8.2f} us/shape {baseline / seconds:6.1f}x")


def one_by_one(module: Any, rings: Rings) -> None:
    """Keeps every result until the last is made, as napari does, and then frees them all."""
    triangulate = module.triangulate_polygons_with_edge
    results = [triangulate([ring]) for ring in rings]
    results.clear()


def as_batch(shapes: trisweep.Shapes, threads: int) -> None:
    """Returns nothing, so that the result is freed before the clock stops."""
    trisweep.fill_and_stroke(shapes, threads=threads)


def first_call(shapes: trisweep.Shapes) -> None:
    as_batch(shapes, 1)
    trisweep.release_memory()


def build_layer(backend: object, rings: Rings) -> None:
    # What use_in_napari() sets, here in a way that lets the two take turns.
    shape.bermuda = backend
    Shapes(rings, shape_type="polygon")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--shapes", type=int, default=20_000, help="how many of the outlines")
    parser.add_argument("--rounds", type=int, default=7, help="the best of this many counts")
    parser.add_argument("--layer", type=int, default=5000, help="how many of them go in the layer")
    arguments = parser.parse_args()
    cells = workload("cells", arguments.shapes)
    rings = [ring.copy() for ring in np.split(cells.points, cells.ring_offsets[1:-1])]
    ragged = trisweep.batch(rings)

    print(f"Face and edge of {len(rings)} shapes, kept and then freed")
    jobs: dict[str, Callable[[], object]] = {
        "bermuda, one call a shape": partial(one_by_one, bermuda, rings),
        "drop-in, one call a shape": partial(one_by_one, drop_in, rings),
        "fill_and_stroke, ragged arrays, one thread": partial(as_batch, ragged, 1),
        "fill_and_stroke, list of arrays, one thread": lambda: as_batch(trisweep.batch(rings), 1),
        "fill_and_stroke, ragged arrays, all cores": partial(as_batch, ragged, 0),
    }
    times = best_times(jobs, arguments.rounds)
    trisweep.release_memory()
    cold: Callable[[], object] = partial(first_call, ragged)
    times |= best_times({"fill_and_stroke, one thread, on fresh memory": cold}, arguments.rounds)
    report(times, len(rings))

    rings = rings[: arguments.layer]
    print(f"A napari Shapes layer of {len(rings)} shapes")
    jobs = {
        "with bermuda": partial(build_layer, bermuda, rings),
        "with trisweep": partial(build_layer, drop_in, rings),
    }
    report(best_times(jobs, arguments.rounds), len(rings))


if __name__ == "__main__":
    main()
