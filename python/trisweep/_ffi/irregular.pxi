# Part of library.pyx: the functions that take neither shapes nor rows, and are not generated.

cimport by_scalar as lib
cimport numpy as cnp
from libc.math cimport INFINITY
from libc.stdint cimport UINT32_MAX, int32_t, uint8_t, uint32_t

from trisweep cimport capi
from trisweep._ffi.call cimport Call, begin

import numpy as np


def fill_monotone(
    Request request, cnp.ndarray top, cnp.ndarray bottom, cnp.ndarray left, cnp.ndarray right
):
    cdef MeshOwner mesh = MeshOwner(is_single(top))
    cdef size_t left_count = len(left), right_count = len(right)
    cdef Call call = begin(request.settings, left_count + right_count)
    call.close(
        lib.tsw_fill_monotone(
            mesh.single, call.context, data(top), data(bottom),
            data(left), left_count, data(right), right_count, &mesh.c,
        )
    )
    return mesh.arrays()


# A few curves may give millions of points, so these always let go of the GIL, and hear signals.
cdef size_t WORK_IN_CURVES = 1 << 16


cdef bint view_curves(object read, capi.tsw_curves_f64 *curves) except -1:
    """As view_shapes()."""
    cdef cnp.ndarray verbs = read.verbs
    curves.notation = as_word("notation", read.notation)
    curves.verbs, curves.verb_count = <const uint8_t *>data(verbs), len(verbs)
    curves.verb_offsets = <const uint32_t *>data(read.verb_offsets)
    return view_shapes(read.given, &curves.shapes)


def flatten(Request request, read):
    cdef double tolerance = as_number("tolerance", request.keywords["tolerance"])
    cdef capi.tsw_curves_f64 curves
    cdef PolygonsOwner rings = PolygonsOwner(view_curves(read, &curves))
    cdef Call call = begin(request.settings, WORK_IN_CURVES)
    call.close(lib.tsw_flatten(rings.single, call.context, &curves, tolerance, &rings.c))
    return rings.arrays()


def stroke_curves(Request request, read, cnp.ndarray widths, cnp.ndarray dashes):
    cdef double tolerance = as_number("tolerance", request.keywords["tolerance"])
    cdef capi.tsw_stroke_curves_options options = stroke_curves_options(request.keywords)
    cdef capi.tsw_curves_f64 curves
    cdef RowsOwner result = RowsOwner(view_curves(read, &curves))
    cdef size_t width_count = len(widths), dash_count = len(dashes)
    cdef Call call = begin(request.settings, WORK_IN_CURVES)
    call.close(
        lib.tsw_stroke_curves(
            result.single, call.context, &curves, <const double *>data(widths), width_count,
            tolerance, <const double *>data(dashes), dash_count, &options, &result.c,
        )
    )
    return result.arrays()


def stroke_curves_mesh(Request request, read, cnp.ndarray widths, cnp.ndarray dashes):
    cdef double tolerance = as_number("tolerance", request.keywords["tolerance"])
    cdef capi.tsw_stroke_curves_options options = stroke_curves_options(request.keywords)
    cdef capi.tsw_curves_f64 curves
    cdef MeshOwner result = MeshOwner(view_curves(read, &curves))
    cdef size_t width_count = len(widths), dash_count = len(dashes)
    cdef Call call = begin(request.settings, WORK_IN_CURVES)
    call.close(
        lib.tsw_stroke_curves_mesh(
            result.single, call.context, &curves, <const double *>data(widths), width_count,
            tolerance, <const double *>data(dashes), dash_count, &options, &result.c,
        )
    )
    return result.arrays()


def find_intersections(Request request, cnp.ndarray segments):
    cdef PairsOwner pairs = PairsOwner(is_single(segments))
    cdef size_t count = len(segments)
    cdef uint32_t flags = pairs_options(request.keywords)
    cdef Call call = begin(request.settings, 2 * count)
    call.close(
        lib.tsw_find_intersections(
            pairs.single, call.context, data(segments), count, flags, &pairs.c
        )
    )
    return pairs.arrays(flags & capi.TSW_PAIRS_WITH_POINTS)


def any_intersection(Request request, cnp.ndarray segments):
    cdef bint single = is_single(segments)
    cdef size_t count = len(segments)
    cdef uint32_t flags = pairs_options(request.keywords)
    cdef int32_t answer = 0
    cdef Call call = begin(request.settings, 2 * count)
    call.close(
        lib.tsw_any_intersection(single, call.context, data(segments), count, flags, &answer)
    )
    return answer != 0


def triangulate(
    Request request, cnp.ndarray points, cnp.ndarray segments, lines, region, cnp.ndarray max_areas
):
    cdef capi.tsw_rows_f64 line_rows, region_rows
    cdef MeshOwner mesh = MeshOwner(is_single(points))
    cdef capi.tsw_triangulate_options options = triangulate_options(request.keywords)
    cdef size_t count = len(points), segment_count = len(segments), work = count + segment_count
    cdef capi.tsw_rows_f64 *paths = NULL
    cdef capi.tsw_rows_f64 *domain = NULL
    cdef size_t area_count = 0 if max_areas is None else len(max_areas)
    cdef double *areas = NULL if max_areas is None else <double *>data(max_areas)
    if lines is not None:
        check_type(view_rows(lines, &line_rows) == mesh.single)
        paths, work = &line_rows, work + work_in(&line_rows)
    if region is not None:
        check_type(view_rows(region, &region_rows) == mesh.single)
        domain, work = &region_rows, work + work_in(&region_rows)
    # Refinement can make much of very few points.
    if options.min_angle > 0 or options.max_area < INFINITY or area_count:
        work = UINT32_MAX
    cdef Call call = begin(request.settings, work)
    call.close(
        lib.tsw_triangulate_rows(
            mesh.single, call.context, data(points), count, <uint32_t *>data(segments),
            segment_count, paths, domain, areas, area_count, &options, &mesh.c,
        )
    )
    return mesh.arrays(), mesh.labels()


def interpolate(
    Request request,
    cnp.ndarray offsets,
    cnp.ndarray indices,
    cnp.ndarray weights,
    size_t input_count,
    cnp.ndarray values,
):
    cdef capi.tsw_origins origins = capi.tsw_origins(
        <uint32_t *>data(offsets), offsets.size - 1,
        <uint32_t *>data(indices), <double *>data(weights), indices.size, input_count,
    )
    rest = np.shape(values)[1:]
    cdef cnp.ndarray result = np.empty((origins.point_count, *rest), values.dtype)
    cdef size_t count = len(values), width = np.prod(rest, dtype=np.int64)
    cdef bint single = is_single(values)
    cdef Call call = begin(request.settings, origins.point_count)
    call.close(
        lib.tsw_interpolate(
            single, call.context, &origins, data(values), count, width, data(result)
        )
    )
    return result


def neighbors(Request request, cnp.ndarray triangles, size_t point_count):
    cdef size_t count = len(triangles)
    cdef cnp.ndarray found = np.empty((count, 3), np.int32)
    cdef Call call = begin(request.settings, count)
    call.close(
        capi.tsw_neighbors(
            call.context, <uint32_t *>data(triangles), count, point_count, <uint32_t *>data(found)
        )
    )
    return found


def boundary(Request request, cnp.ndarray triangles, size_t point_count):
    # Only where rings touch are there more edges than points.
    cdef size_t count = len(triangles), capacity = 0, found = min(point_count, 3 * count)
    cdef cnp.ndarray edges = np.empty((0, 2), np.uint32)
    cdef Call call
    while capacity < found:
        capacity, edges = found, np.empty((found, 2), np.uint32)
        call = begin(request.settings, count)
        call.close(
            capi.tsw_boundary(
                call.context, <uint32_t *>data(triangles), count, point_count,
                <uint32_t *>data(edges), capacity, &found,
            )
        )
    return edges[:found].copy()
