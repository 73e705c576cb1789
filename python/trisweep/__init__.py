"""Exact, fast triangulation, stroking, segment intersection and clipping of 2D polygons.

>>> import trisweep
>>> points, triangles = trisweep.fill([(0, 0), (2, 2), (2, 0), (0, 2)])
>>> len(triangles), points[4].tolist()
(2, [1.0, 1.0])
"""

from trisweep._paths import get_cmake_dir, get_include, get_library_dir

# isort: split
from trisweep._booleans import boolean, boolean_mesh, repair
from trisweep._call import version as _version
from trisweep._columns import Containment, Lines, MultiPolygons
from trisweep._curves import flatten
from trisweep._details import Origins
from trisweep._input import Shapes, ShapesLike, batch
from trisweep._input.tables import from_table
from trisweep._lines import clip_lines
from trisweep._meshes import fill, fill_3d, fill_and_stroke, fill_monotone, split_outlines, stroke
from trisweep._napari import use_in_napari
from trisweep._offsetting import offset, offset_mesh, offset_paths, offset_paths_mesh
from trisweep._predicates import (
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
from trisweep._results import Faces, Intersection, Mesh, Pairs, Planes, Polygons, Stroke
from trisweep._rows import boolean_each, dissolve, find_containing, repair_each
from trisweep._segments import any_intersection, find_intersections, insert_intersections
from trisweep._settings import Limits, release_memory
from trisweep._triangulate import triangulate
from trisweep._types import (
    AngleKind,
    BooleanOp,
    Cap,
    Closure,
    FillRule,
    Join,
    Keep,
    Location,
    OnError,
    Orientation,
    Relation,
    StrayHoles,
)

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
    "cross_product",
    "dissolve",
    "dot_product",
    "fill",
    "fill_3d",
    "fill_and_stroke",
    "fill_monotone",
    "find_containing",
    "find_intersections",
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
    "split_outlines",
    "stroke",
    "triangulate",
    "use_in_napari",
]

# Pickles and help() name the public module, so that the private ones can move.
for _name in __all__:
    if isinstance(_value := globals()[_name], type):
        _value.__module__ = __name__
