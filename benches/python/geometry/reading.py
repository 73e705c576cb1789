"""Times a fill on one thread from each kind of column, beside `to_ragged_array` and a fill.
Then it times the way out as GeoJSON, beside `shapely.to_geojson`.

Needs trisweep, geopandas and pyarrow. Without TRISWEEP_CORPUS it runs on generated outlines.
"""

import argparse
from collections.abc import Callable
from functools import partial
from typing import Any

import geopandas
import shapely
from common import as_geometries, best_times, workload

import trisweep


def by_ragged_array(geometries: Any) -> object:
    return trisweep.fill(shapely.to_ragged_array(geometries), threads=1)


def report(name: str, jobs: dict[str, Callable[[], object]], rounds: int) -> None:
    """The first job is the peer."""
    times = best_times(jobs, rounds)
    for form, seconds in times.items():
        share = seconds / times[next(iter(jobs))]
        print(f"{name:8} {form:20} {seconds * 1e3:9.1f} ms {share:6.2f} of the time")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--shapes", type=int, help="how many of each workload's shapes")
    parser.add_argument("--rounds", type=int, default=7, help="the best of this many counts")
    arguments = parser.parse_args()
    for name in ("cells", "tiles", "borders"):
        geometries = as_geometries(workload(name, arguments.shapes))
        series = geopandas.GeoSeries(geometries)
        forms = {
            "GeoSeries": series,
            "list of geometries": list(geometries),
            "multipolygons": shapely.multipolygons(geometries[:, None]),
            "WKB": shapely.to_wkb(geometries),
            "GeoArrow": series.to_arrow("geoarrow"),
        }
        jobs: dict[str, Callable[[], object]] = {
            "to_ragged_array": partial(by_ragged_array, geometries),
            **{form: partial(trisweep.fill, rows, threads=1) for form, rows in forms.items()},
        }
        report(name, jobs, arguments.rounds)
        rows = trisweep.repair_each(geometries, stray_holes="drop")
        writers: dict[str, Callable[[], object]] = {
            "shapely.to_geojson": partial(shapely.to_geojson, rows.to_shapely()),
            "to_geojson": rows.to_geojson,
            "to_json": rows.to_json,
        }
        report(name, writers, arguments.rounds)


if __name__ == "__main__":
    main()
