"""Meshes that keep the borders between rows, beside Triangle: `python -m jobs.materials`."""

import math
from typing import Any

import numpy as np
import shapely
import triangle
from common import best_times, workload

import trisweep


def compare(name: str, polygons: Any, degrees: float, max_area: Any) -> None:
    """Prints one row. Triangle gets distinct points and edges, and a seed in each row, ready made."""
    _, points, offsets = shapely.to_ragged_array(polygons)
    rows = trisweep.Shapes(points, *(each.astype(np.uint32) for each in offsets))
    distinct, places = np.unique(points, axis=0, return_inverse=True)
    edges = np.delete(np.column_stack([places[:-1], places[1:]]), offsets[0][1:-1] - 1, axis=0)
    seeds = shapely.get_coordinates(shapely.point_on_surface(polygons))
    bounds = np.broadcast_to(max_area, len(polygons))
    given = {
        "vertices": distinct,
        "segments": np.unique(np.sort(edges), axis=0).astype(np.int32),
        "regions": np.column_stack([seeds, np.arange(len(seeds)), bounds]),
    }
    switches = (
        "pA" + (f"q{degrees}" if degrees else "") + ("a" if np.isfinite(bounds).any() else "")
    )

    def ours() -> Any:
        angle = math.radians(degrees)
        return trisweep.triangulate(None, None, rows, angle, max_area, keep_borders=True).triangles

    def theirs() -> Any:
        return triangle.triangulate(given, switches)["triangles"]

    counts = len(ours()), len(theirs())
    mine, other = best_times({"trisweep": ours, "Triangle": theirs}, 3).values()
    print(
        f"| {name} | {counts[0]} | {counts[1]} | {1e3 * mine:.1f} | {1e3 * other:.1f} "
        f"| **{other / mine:.2f}x** |"
    )


def main() -> None:
    """Prints the table, in milliseconds."""
    print("| Input | Triangles | Triangle's | trisweep | Triangle | Ratio |")
    print("|---|--:|--:|--:|--:|--:|")
    mosaic = trisweep.repair_each(trisweep.Shapes(*workload("mosaic"))).to_shapely()
    compare("`mosaic`", shapely.get_parts(mosaic), 0, math.inf)
    random, square = np.random.default_rng(0), shapely.box(0, 0, 1, 1)
    sites = shapely.multipoints(random.random((5000, 2)))
    grains = shapely.get_parts(shapely.voronoi_polygons(sites))
    grains = grains[shapely.contains(square, grains)]
    compare("Voronoi grains", grains, 0, math.inf)
    compare("the same, 25° and an area each", grains, 25, random.uniform(5e-6, 5e-5, len(grains)))


if __name__ == "__main__":
    main()
