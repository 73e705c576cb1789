"""The library's jobs on checked arrays, with results as arrays over the library's own memory.

Each takes its input, the settings of the call, and then its options by name. A C struct is held as
its f64 form whatever it points to: see tools/generate_by_scalar.py.
"""

cimport by_scalar as lib
cimport numpy as cnp
from libc.stdint cimport int8_t, int32_t, int64_t, uint8_t, uint32_t

from trisweep cimport capi
from trisweep._ffi.call cimport Call, begin

import numpy as np

cnp.import_array()

include "options.pxi"
include "owners.pxi"


cdef inline bint is_single(cnp.ndarray array) noexcept:
    return cnp.PyArray_TYPE(array) == cnp.NPY_FLOAT32


cdef inline void *data(cnp.ndarray array) noexcept:
    return cnp.PyArray_DATA(array)


cdef bint view_shapes(object given, capi.tsw_shapes_f64 *shapes) except -1:
    """Points `shapes` at the arrays of `given`, and returns whether they are float32."""
    cdef cnp.ndarray points = given[0], rings = given[1], parts = given[2]
    shapes.xy, shapes.point_count = <const double *>data(points), len(points)
    shapes.ring_offsets, shapes.ring_count = <const uint32_t *>data(rings), len(rings) - 1
    shapes.shape_offsets, shapes.shape_count = <const uint32_t *>data(parts), len(parts) - 1
    return is_single(points)


cdef bint view_rows(object given, capi.tsw_rows_f64 *rows) except -1:
    """As view_shapes(), with the shapes in their rows."""
    cdef cnp.ndarray offsets = given.geometry_offsets
    rows.geometry_offsets = NULL if offsets is None else <const uint32_t *>data(offsets)
    rows.row_count = given.row_count
    return view_shapes(given, &rows.shapes)


def fill(given, settings, **named):
    cdef capi.tsw_shapes_f64 shapes
    cdef bint single = view_shapes(given, &shapes)
    cdef MeshOwner mesh = MeshOwner(single, shapes.point_count)
    cdef capi.tsw_fill_options options = fill_options(named)
    cdef Call call = begin(settings, shapes.point_count)
    call.close(lib.tsw_fill(single, call.context, &shapes, &options, &mesh.c))
    return mesh.arrays()


def fill_3d(given, settings, **named):
    cdef capi.tsw_shapes_f64 flat
    cdef FacesOwner faces = FacesOwner(view_shapes(given, &flat))
    cdef capi.tsw_shapes_3d_f64 shapes = capi.tsw_shapes_3d_f64(
        flat.xy, flat.point_count,
        flat.ring_offsets, flat.ring_count,
        flat.shape_offsets, flat.shape_count,
    )
    cdef capi.tsw_fill_3d_options options = fill_3d_options(named)
    cdef Call call = begin(settings, shapes.point_count)
    call.close(lib.tsw_fill_3d(faces.single, call.context, &shapes, &options, &faces.c))
    return faces.arrays()


def fill_monotone(
    cnp.ndarray top, cnp.ndarray bottom, cnp.ndarray left, cnp.ndarray right, settings
):
    cdef MeshOwner mesh = MeshOwner(is_single(top))
    cdef size_t left_count = len(left), right_count = len(right)
    cdef Call call = begin(settings, left_count + right_count)
    call.close(
        lib.tsw_fill_monotone(
            mesh.single, call.context, data(top), data(bottom),
            data(left), left_count, data(right), right_count, &mesh.c,
        )
    )
    return mesh.arrays()


def stroke(given, settings, **named):
    cdef capi.tsw_shapes_f64 shapes
    cdef bint single = view_shapes(given, &shapes)
    cdef StrokeOwner strip = StrokeOwner(single, shapes.point_count)
    cdef capi.tsw_stroke_options options = stroke_options(named)
    cdef Call call = begin(settings, shapes.point_count)
    call.close(lib.tsw_stroke(single, call.context, &shapes, &options, &strip.c))
    return strip.arrays()


def fill_and_stroke(given, settings, **named):
    cdef capi.tsw_shapes_f64 shapes
    cdef bint single = view_shapes(given, &shapes)
    cdef MeshOwner mesh = MeshOwner(single, shapes.point_count)
    cdef StrokeOwner strip = StrokeOwner(single, shapes.point_count)
    cdef capi.tsw_fill_options face = fill_options(named)
    cdef capi.tsw_stroke_options edge = stroke_options(named)
    cdef Call call = begin(settings, shapes.point_count)
    call.close(
        lib.tsw_fill_and_stroke(single, call.context, &shapes, &face, &edge, &mesh.c, &strip.c)
    )
    return mesh.arrays(), strip.arrays()


def split_outlines(given, settings):
    cdef capi.tsw_shapes_f64 shapes
    cdef PolygonsOwner rings = PolygonsOwner(view_shapes(given, &shapes))
    cdef Call call = begin(settings, shapes.point_count)
    call.close(lib.tsw_split_outlines(rings.single, call.context, &shapes, &rings.c))
    return rings.arrays()


def insert_intersections(given, settings):
    cdef capi.tsw_shapes_f64 shapes
    cdef PolygonsOwner rings = PolygonsOwner(view_shapes(given, &shapes))
    cdef Call call = begin(settings, shapes.point_count)
    call.close(lib.tsw_insert_intersections(rings.single, call.context, &shapes, &rings.c))
    return rings.arrays()


def boolean(given, settings, op, **named):
    cdef capi.tsw_shapes_f64 shapes
    cdef PolygonsOwner rings = PolygonsOwner(view_shapes(given, &shapes))
    cdef uint32_t operation = choose("op", op, OPERATIONS)
    cdef cnp.ndarray operands = given.geometries()
    cdef size_t count = len(operands) - 1
    cdef capi.tsw_boolean_options options = boolean_options(named)
    cdef Call call = begin(settings, shapes.point_count)
    call.close(
        lib.tsw_boolean(
            rings.single, call.context, operation, &shapes, <uint32_t *>data(operands), count,
            &options, &rings.c,
        )
    )
    return rings.arrays()


def boolean_mesh(given, settings, op, **named):
    cdef capi.tsw_shapes_f64 shapes
    cdef MeshOwner mesh = MeshOwner(view_shapes(given, &shapes))
    cdef uint32_t operation = choose("op", op, OPERATIONS)
    cdef cnp.ndarray operands = given.geometries()
    cdef size_t count = len(operands) - 1
    cdef capi.tsw_boolean_options options = boolean_options(named)
    cdef Call call = begin(settings, shapes.point_count)
    call.close(
        lib.tsw_boolean_mesh(
            mesh.single, call.context, operation, &shapes, <uint32_t *>data(operands), count,
            &options, &mesh.c,
        )
    )
    return mesh.arrays()


def repair(given, settings, **named):
    cdef capi.tsw_shapes_f64 shapes
    cdef PolygonsOwner rings = PolygonsOwner(view_shapes(given, &shapes))
    cdef capi.tsw_boolean_options options = boolean_options(named)
    cdef Call call = begin(settings, shapes.point_count)
    call.close(lib.tsw_repair(rings.single, call.context, &shapes, &options, &rings.c))
    return rings.arrays()


def repair_each(given, settings, **named):
    cdef capi.tsw_rows_f64 rows
    cdef RowsOwner result = RowsOwner(view_rows(given, &rows))
    cdef capi.tsw_boolean_options options = boolean_options(named)
    cdef Call call = begin(settings, rows.shapes.point_count)
    call.close(lib.tsw_repair_each(result.single, call.context, &rows, &options, &result.c))
    return result.arrays()


def boolean_each(first, second, settings, op, **named):
    cdef capi.tsw_rows_f64 a, b
    cdef RowsOwner result = RowsOwner(view_rows(first, &a))
    view_rows(second, &b)
    cdef uint32_t operation = choose("op", op, OPERATIONS)
    cdef capi.tsw_boolean_options options = boolean_options(named)
    cdef Call call = begin(settings, a.shapes.point_count + b.shapes.point_count + a.row_count)
    call.close(
        lib.tsw_boolean_each(result.single, call.context, operation, &a, &b, &options, &result.c)
    )
    return result.arrays()


def dissolve(given, cnp.ndarray keys, settings, **named):
    cdef capi.tsw_rows_f64 rows
    cdef RowsOwner result = RowsOwner(view_rows(given, &rows))
    cdef capi.tsw_boolean_options options = boolean_options(named)
    cdef Call call = begin(settings, rows.shapes.point_count)
    call.close(
        lib.tsw_dissolve(
            result.single, call.context, &rows, <int64_t *>data(keys), &options, &result.c
        )
    )
    return result.arrays()


def areas(given, settings):
    cdef capi.tsw_rows_f64 rows
    cdef bint single = view_rows(given, &rows)
    cdef cnp.ndarray answers = np.empty(rows.row_count, np.float64)
    cdef Call call = begin(settings, rows.shapes.point_count)
    call.close(lib.tsw_areas(single, call.context, &rows, <double *>data(answers)))
    return answers


# What one point may give. It weighs the work, which decides whether the GIL is released.
cdef enum:
    POINTS_IN_AN_ARC = 8


def offset(given, cnp.ndarray distances, settings, bint are_paths, **named):
    cdef capi.tsw_rows_f64 rows
    cdef RowsOwner out = RowsOwner(view_rows(given, &rows))
    cdef capi.tsw_offset_options options = offset_options(named)
    cdef size_t count = len(distances)
    cdef Call call = begin(settings, POINTS_IN_AN_ARC * rows.shapes.point_count)
    call.close(
        (lib.tsw_offset_paths if are_paths else lib.tsw_offset)(
            out.single, call.context, &rows, <double *>data(distances), count, &options, &out.c
        )
    )
    return out.arrays()


def offset_mesh(given, cnp.ndarray distances, settings, bint are_paths, **named):
    cdef capi.tsw_rows_f64 rows
    cdef MeshOwner mesh = MeshOwner(view_rows(given, &rows))
    cdef capi.tsw_offset_options options = offset_options(named)
    cdef size_t count = len(distances)
    cdef Call call = begin(settings, POINTS_IN_AN_ARC * rows.shapes.point_count)
    call.close(
        (lib.tsw_offset_paths_mesh if are_paths else lib.tsw_offset_mesh)(
            mesh.single, call.context, &rows, <double *>data(distances), count, &options, &mesh.c
        )
    )
    return mesh.arrays()


def flatten(given, cnp.ndarray verbs, cnp.ndarray offsets, settings, notation, double tolerance):
    cdef capi.tsw_curves_f64 curves
    cdef PolygonsOwner rings = PolygonsOwner(view_shapes(given, &curves.shapes))
    curves.notation = choose("notation", notation, NOTATIONS)
    curves.verbs, curves.verb_count = <const uint8_t *>data(verbs), len(verbs)
    curves.verb_offsets = <const uint32_t *>data(offsets)
    cdef Call call = begin(settings, POINTS_IN_AN_ARC * curves.shapes.point_count)
    call.close(lib.tsw_flatten(rings.single, call.context, &curves, tolerance, &rings.c))
    return rings.arrays()


def clip_lines(given, region, settings, **named):
    cdef capi.tsw_shapes_f64 paths, shapes
    cdef LinesOwner lines = LinesOwner(view_shapes(given, &paths))
    view_shapes(region, &shapes)
    cdef capi.tsw_clip_lines_options options = clip_lines_options(named)
    cdef Call call = begin(settings, paths.point_count + shapes.point_count)
    call.close(lib.tsw_clip_lines(lines.single, call.context, &paths, &shapes, &options, &lines.c))
    return lines.arrays()


def find_containing(given, cnp.ndarray points, settings, fill_rule):
    cdef capi.tsw_rows_f64 rows
    cdef ContainmentOwner found = ContainmentOwner(view_rows(given, &rows))
    cdef uint32_t rule = choose("fill_rule", fill_rule, FILL_RULES)
    cdef size_t count = len(points)
    cdef Call call = begin(settings, rows.shapes.point_count + count)
    call.close(
        lib.tsw_find_containing(
            found.single, call.context, &rows, rule, data(points), count, &found.c
        )
    )
    return found.indices(found.c.pairs, found.c.pair_count, 2)


def find_intersections(cnp.ndarray segments, settings, **named):
    cdef PairsOwner pairs = PairsOwner(is_single(segments))
    cdef size_t count = len(segments)
    cdef uint32_t flags = pair_flags(named)
    cdef Call call = begin(settings, 2 * count)
    call.close(
        lib.tsw_find_intersections(
            pairs.single, call.context, data(segments), count, flags, &pairs.c
        )
    )
    return pairs.arrays(flags & capi.TSW_PAIRS_WITH_POINTS)


def any_intersection(cnp.ndarray segments, settings, **named):
    cdef bint single = is_single(segments)
    cdef size_t count = len(segments)
    cdef uint32_t flags = pair_flags(named)
    cdef int32_t answer = 0
    cdef Call call = begin(settings, 2 * count)
    call.close(
        lib.tsw_any_intersection(single, call.context, data(segments), count, flags, &answer)
    )
    return answer != 0


def locate_points(given, settings, cnp.ndarray points, fill_rule):
    cdef capi.tsw_shapes_f64 shapes
    cdef bint single = view_shapes(given, &shapes)
    cdef uint32_t rule = choose("fill_rule", fill_rule, FILL_RULES)
    cdef size_t count = len(points)
    cdef cnp.ndarray answers = np.empty(count, np.int8)
    cdef Call call = begin(settings, shapes.point_count + count)
    call.close(
        lib.tsw_locate_points(
            single, call.context, &shapes, rule, data(points), count, <int8_t *>data(answers)
        )
    )
    return answers


include "holes.pxi"
include "meshing.pxi"
