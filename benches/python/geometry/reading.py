"""Times a fill on one thread from each kind of column, beside `to_ragged_array` and a fill.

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
        times = best_times(jobs, arguments.rounds)
        for form, seconds in times.items():
            share = seconds / times["to_ragged_array"]
            print(f"{name:8} {form:20} {seconds * 1e3:9.1f} ms {share:6.2f} of the time")


if __name__ == "__main__":
    main()
