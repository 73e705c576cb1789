# Part of library.pyx: triangulations, and what can be learnt from a mesh.

cimport by_scalar as lib
cimport numpy as cnp
from libc.math cimport INFINITY
from libc.stdint cimport UINT32_MAX, uint32_t

from trisweep cimport capi
from trisweep._ffi.call cimport Call, begin

import numpy as np


def triangulate(cnp.ndarray points, cnp.ndarray segments, region, settings, **named):
    cdef capi.tsw_shapes_f64 shapes
    cdef capi.tsw_shapes_f64 *domain = NULL
    cdef MeshOwner mesh = MeshOwner(is_single(points))
    cdef capi.tsw_triangulate_options options = triangulate_options(named)
    cdef size_t count = len(points), segment_count = len(segments), work = count + segment_count
    if region is not None:
        view_shapes(region, &shapes)
        domain, work = &shapes, work + shapes.point_count
    # Refinement can make much of very few points.
    if options.min_angle > 0 or options.max_area < INFINITY:
        work = UINT32_MAX
    cdef Call call = begin(settings, work)
    call.close(
        lib.tsw_triangulate(
            mesh.single, call.context, data(points), count,
            <uint32_t *>data(segments), segment_count, domain, &options, &mesh.c,
        )
    )
    return mesh.arrays()


def interpolate(
    cnp.ndarray offsets,
    cnp.ndarray indices,
    cnp.ndarray weights,
    size_t input_count,
    cnp.ndarray values,
    settings,
):
    cdef capi.tsw_origins origins = capi.tsw_origins(
        <uint32_t *>data(offsets), offsets.size - 1,
        <uint32_t *>data(indices), <double *>data(weights), indices.size, input_count,
    )
    rest = np.shape(values)[1:]
    cdef cnp.ndarray result = np.empty((origins.point_count, *rest), values.dtype)
    cdef size_t count = len(values), width = np.prod(rest, dtype=np.int64)
    cdef bint single = is_single(values)
    cdef Call call = begin(settings, origins.point_count)
    call.close(
        lib.tsw_interpolate(
            single, call.context, &origins, data(values), count, width, data(result)
        )
    )
    return result


def neighbors(cnp.ndarray triangles, size_t point_count, settings):
    cdef size_t count = len(triangles)
    cdef cnp.ndarray found = np.empty((count, 3), np.int32)
    cdef Call call = begin(settings, count)
    call.close(
        capi.tsw_neighbors(
            call.context, <uint32_t *>data(triangles), count, point_count, <uint32_t *>data(found)
        )
    )
    return found


def boundary(cnp.ndarray triangles, size_t point_count, settings):
    # Only where rings touch are there more edges than points.
    cdef size_t count = len(triangles), capacity = 0, found = min(point_count, 3 * count)
    cdef cnp.ndarray edges = np.empty((0, 2), np.uint32)
    cdef Call call
    while capacity < found:
        capacity, edges = found, np.empty((found, 2), np.uint32)
        call = begin(settings, count)
        call.close(
            capi.tsw_boundary(
                call.context, <uint32_t *>data(triangles), count, point_count,
                <uint32_t *>data(edges), capacity, &found,
            )
        )
    return edges[:found].copy()
