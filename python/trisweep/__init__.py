"""Exact, fast triangulation, stroking, segment intersection and clipping of 2D polygons.

>>> import trisweep
>>> points, triangles = trisweep.fill([(0, 0), (2, 2), (2, 0), (0, 2)])
>>> len(triangles), points[4].tolist()
(2, [1.0, 1.0])
"""

import sys as _sys
from types import FunctionType as _FunctionType

from trisweep._base.folders import get_cmake_dir, get_include, get_library_dir

# isort: split
from trisweep._base.types import AngleKind, Location, OnError, Orientation, Relation, StrayHoles
from trisweep._base.words import BooleanOp, Cap, Closure, FillRule, Join, Keep
from trisweep._exact.predicates import (
    angle_kind,
    cross_product,
    dot_product,
    in_circle,
    in_circle_determinant,
    intersect_segments,
    is_convex,
    is_simple,
    locate_point,
    orientation,
    ring_orientation,
    segment_contains,
    segment_relation,
    segments_meet,
    segments_share_endpoint,
)
from trisweep._ffi.call import version as _version
from trisweep._ffi.settings import Limits, release_memory
from trisweep._geometry.columns import Containment, Lines, MultiPolygons
from trisweep._geometry.details import Origins
from trisweep._geometry.readers.arrays import Shapes
from trisweep._geometry.readers.rows import ShapesLike, batch
from trisweep._geometry.readers.tables import from_table
from trisweep._geometry.results import Faces, Intersection, Mesh, Pairs, Planes, Polygons, Stroke
from trisweep._jobs.boolean import (
    boolean,
    boolean_each,
    boolean_mesh,
    find_stray_holes,
    repair,
    repair_each,
    snap_to_grid,
)
from trisweep._jobs.clip_lines import clip_lines, clip_lines_each
from trisweep._jobs.dissolve import dissolve
from trisweep._jobs.fill import fill, fill_3d, fill_monotone
from trisweep._jobs.flatten import flatten
from trisweep._jobs.offset import offset, offset_mesh, offset_paths, offset_paths_mesh
from trisweep._jobs.stroke import fill_and_stroke, split_outlines, stroke
from trisweep._jobs.stroke_curves import stroke_curves, stroke_curves_mesh
from trisweep._jobs.triangulate import triangulate
from trisweep._search.containing import find_containing
from trisweep._search.segments import any_intersection, find_intersections, insert_intersections
from trisweep.compat._napari import use_in_napari

__version__: str = _version()

__all__ = [
    "AngleKind",
    "BooleanOp",
    "Cap",
    "Closure",
    "Containment",
    "Faces",
    "FillRule",
    "Intersection",
    "Join",
    "Keep",
    "Limits",
    "Lines",
    "Location",
    "Mesh",
    "MultiPolygons",
    "OnError",
    "Orientation",
    "Origins",
    "Pairs",
    "Planes",
    "Polygons",
    "Relation",
    "Shapes",
    "ShapesLike",
    "StrayHoles",
    "Stroke",
    "angle_kind",
    "any_intersection",
    "batch",
    "boolean",
    "boolean_each",
    "boolean_mesh",
    "clip_lines",
    "clip_lines_each",
    "cross_product",
    "dissolve",
    "dot_product",
    "fill",
    "fill_3d",
    "fill_and_stroke",
    "fill_monotone",
    "find_containing",
    "find_intersections",
    "find_stray_holes",
    "flatten",
    "from_table",
    "get_cmake_dir",
    "get_include",
    "get_library_dir",
    "in_circle",
    "in_circle_determinant",
    "insert_intersections",
    "intersect_segments",
    "is_convex",
    "is_simple",
    "locate_point",
    "offset",
    "offset_mesh",
    "offset_paths",
    "offset_paths_mesh",
    "orientation",
    "release_memory",
    "repair",
    "repair_each",
    "ring_orientation",
    "segment_contains",
    "segment_relation",
    "segments_meet",
    "segments_share_endpoint",
    "snap_to_grid",
    "split_outlines",
    "stroke",
    "stroke_curves",
    "stroke_curves_mesh",
    "triangulate",
    "use_in_napari",
]

# Pickles and help() name the public module, so that the private ones can move.
for _name in __all__:
    if isinstance(_value := globals()[_name], (type, _FunctionType)):
        _value.__module__ = __name__

# Older pickles of functions, static methods and enumerations name these modules.
for _name in (
    *("_booleans", "_columns", "_curves", "_input", "_input.tables", "_lines", "_meshes"),
    *("_napari", "_offsetting", "_paths", "_predicates", "_results", "_rows", "_segments"),
    *("_settings", "_triangulate", "_types"),
):
    _sys.modules[f"{__name__}.{_name}"] = _sys.modules[__name__]
