"""Times the jobs on rows beside GEOS and geopandas, on one thread, and checks that they agree.

"arrays" is ragged arrays to ragged arrays, against the fastest of several ways with GEOS from
geometries to geometries. "GeoSeries" is a GeoSeries to shapely geometries, against geopandas.
Needs trisweep and geopandas. Without TRISWEEP_CORPUS it runs on generated outlines.
"""

import argparse
import copy
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

import geopandas
import numpy as np
import shapely
from common import as_geometries, best_times, workload

import trisweep

MASK_POINTS = 16_000
ROWS_IN_A_GROUP = 50


class Task(NamedTuple):
    """One job. `ours` takes the inputs, which are arrays of geometries, in either form."""

    name: str
    inputs: list[Any]
    ours: Callable[..., Any]
    geos: list[Callable[..., Any]]
    geopandas: Callable[..., Any]


def repair_invalid(rows: Any) -> Any:
    invalid, rows = ~shapely.is_valid(rows), rows.copy()
    rows[invalid] = shapely.make_valid(rows[invalid], method="structure", keep_collapsed=False)
    return rows


def clip_prepared(rows: Any, masks: Any, *, tree: bool) -> Any:
    """Only the rows that cross the mask's boundary are cut."""
    mask, result = copy.copy(masks[0]), np.full(len(rows), None)
    shapely.prepare(mask)
    if tree:
        near = shapely.STRtree(rows).query(mask, "intersects")
    else:
        near = np.flatnonzero(shapely.intersects(mask, rows))
    inside = shapely.contains_properly(mask, rows[near])
    result[near[inside]] = rows[near[inside]]
    result[near[~inside]] = shapely.intersection(rows[near[~inside]], mask)
    return result


def unite_groups(unite: Callable[[Any], Any], keys: Any, rows: Any) -> Any:
    order = np.argsort(keys, kind="stable")
    return [
        unite(group) for group in np.split(rows[order], np.flatnonzero(np.diff(keys[order])) + 1)
    ]


def join_by_points(rows: Any, points: Any) -> Any:
    return shapely.STRtree(points).query(rows, "intersects").T


def join_by_rows(rows: Any, points: Any) -> Any:
    point, row = pairs = shapely.STRtree(rows).query(points)
    shapely.prepare(rows)
    held = shapely.intersects(rows[row], points[point])
    shapely.destroy_prepared(rows)
    return pairs.T[held]


def tasks(name: str, shapes: int | None, point_count: int) -> Iterator[Task]:
    raw = as_geometries(workload(name, shapes))
    yield Task(
        "repair",
        [raw],
        partial(trisweep.repair_each, stray_holes="drop", threads=1),
        [repair_invalid],
        lambda rows: rows.make_valid(method="structure", keep_collapsed=False),
    )

    # GEOS refuses invalid rows, and is not charged for their repair.
    rows = repair_invalid(raw)
    low, high = shapely.total_bounds(rows).reshape(2, 2)
    middle, size = (low + high) / 2, high - low
    step = np.sqrt(np.median(shapely.area(rows))) * np.array([0.3, 0.2])
    intersect = partial(trisweep.boolean_each, "intersection", threads=1)
    moved = shapely.transform(rows, lambda xy: xy + step)
    yield Task(
        "row against row",
        [rows, moved],
        intersect,
        [shapely.intersection],
        geopandas.GeoSeries.intersection,
    )

    angles = np.linspace(0, 2 * np.pi, MASK_POINTS, endpoint=False)
    radii = 0.35 + 0.08 * np.sin(7 * angles) + 0.01 * np.sin(301 * angles)
    mask = shapely.polygons([middle + size * (radii * [np.cos(angles), np.sin(angles)]).T])
    prepared: list[Callable[..., Any]] = [
        partial(clip_prepared, tree=tree) for tree in (False, True)
    ]
    yield Task("mask", [rows, mask], intersect, prepared, lambda a, b: a.clip(b[0]))

    bounds = (*(middle - size / 4), *(middle + size / 4))
    tile = np.array([shapely.box(*bounds)])
    by_rect = [lambda a, _: shapely.clip_by_rect(a, *bounds), *prepared]
    yield Task("tile", [rows, tile], intersect, by_rect, lambda a, _: a.clip(bounds))

    side = max(1, int(np.sqrt(len(rows) / ROWS_IN_A_GROUP)))
    keys = ((shapely.bounds(raw)[:, :2] - low) / size * side).astype(int) @ [1, side + 1]
    unions = [shapely.union_all, shapely.disjoint_subset_union_all]
    dissolve = Task(
        "dissolve",
        [rows],
        partial(trisweep.dissolve, by=keys, threads=1),
        [partial(unite_groups, unite, keys) for unite in unions],
        lambda a: a.to_frame("geometry").dissolve(keys).geometry,
    )
    yield dissolve
    if shapely.coverage_is_valid(rows):
        yield dissolve._replace(
            name="dissolve a coverage",
            geos=[partial(unite_groups, shapely.coverage_union_all, keys)],
            geopandas=lambda a: a.to_frame("geometry").dissolve(keys, method="coverage").geometry,
        )

    clip_lines = partial(trisweep.clip_lines, threads=1)
    yield Task(
        "lines", [shapely.boundary(rows), mask], clip_lines, prepared, lambda a, b: a.clip(b[0])
    )

    points = shapely.points(np.random.default_rng(0).uniform(low, high, (point_count, 2)))
    yield Task(
        "points",
        [rows, points],
        partial(trisweep.find_containing, threads=1),
        [join_by_points, join_by_rows],
        lambda a, b: geopandas.sjoin(b.to_frame("geometry"), a.to_frame("geometry")),
    )


def as_arrays(geometries: Any) -> Any:
    if shapely.get_type_id(geometries[0]) == shapely.GeometryType.POINT:
        return shapely.get_coordinates(geometries)
    return trisweep.batch(geometries)


def exported(result: Any) -> Any:
    return result if isinstance(result, np.ndarray) else result.to_shapely()


def measure(task: Task, result: Any) -> float:
    """A number on which all ways to do a task agree."""
    if task.name == "points":
        return len(result)
    return float(np.nansum((shapely.length if task.name == "lines" else shapely.area)(result)))


def time_task(task: Task, rounds: int) -> dict[str, float]:
    def from_series(job: Callable[..., Any]) -> Any:
        # A GeoSeries keeps its index, so each round gets new ones.
        return job(*map(geopandas.GeoSeries, map(geopandas.array.GeometryArray, task.inputs)))

    jobs: dict[str, Callable[[], Any]] = {
        "arrays": partial(task.ours, *map(as_arrays, task.inputs)),
        "GeoSeries": lambda: exported(from_series(task.ours)),
        "geopandas": partial(from_series, task.geopandas),
        **{f"GEOS {at}": partial(job, *task.inputs) for at, job in enumerate(task.geos)},
    }
    ours, theirs = (measure(task, jobs[name]()) for name in ("GeoSeries", "GEOS 0"))
    if not np.isclose(ours, theirs, rtol=1e-3):
        raise SystemExit(f"{task.name}: trisweep has {ours}, but GEOS {theirs}")
    times = best_times(jobs, rounds)
    return times | {"GEOS": min(times[name] for name in jobs if name.startswith("GEOS"))}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workloads", nargs="*", default=["cells", "mosaic", "borders"])
    parser.add_argument("--only", default="", help="a part of the names of the jobs to time")
    parser.add_argument("--shapes", type=int, help="how many of each workload's shapes")
    parser.add_argument("--points", type=int, default=1_000_000, help="how many query points")
    parser.add_argument("--rounds", type=int, default=3, help="the best of this many counts")
    arguments = parser.parse_args()
    print("| Job | Rows | arrays, ms | GEOS, ms | Speed | GeoSeries, ms | geopandas, ms | Speed |")
    print("|---|---|--:|--:|--:|--:|--:|--:|")
    for name in arguments.workloads:
        for task in tasks(name, arguments.shapes, arguments.points):
            if arguments.only in task.name:
                times = time_task(task, arguments.rounds)
                cells = [
                    f"{times[ours] * 1e3:.1f} | {times[peer] * 1e3:.1f} | {times[peer] / times[ours]:.1f}x"
                    for ours, peer in (("arrays", "GEOS"), ("GeoSeries", "geopandas"))
                ]
                print(f"| {task.name} | {name} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
