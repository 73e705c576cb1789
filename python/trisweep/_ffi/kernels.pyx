"""The predicates, looped over checked arrays of equal length and one float type."""

cimport by_scalar as lib
cimport numpy as cnp
from cython cimport floating
from libc.math cimport NAN, isnan
from libc.stdint cimport int8_t, int32_t, uint8_t, uint32_t

from trisweep cimport capi
from trisweep._ffi.call cimport Call, begin

cnp.import_array()

TOLERANCE_AUTO = capi.TSW_TOLERANCE_AUTO

cpdef enum Kernel:
    ORIENTATION
    IN_CIRCLE
    SEGMENT_RELATION
    ANGLE_KIND
    SEGMENT_CONTAINS
    SEGMENTS_MEET
    SEGMENTS_SHARE_ENDPOINT
    INTERSECT_SEGMENTS
    IN_CIRCLE_DETERMINANT
    CROSS_PRODUCT
    DOT_PRODUCT
    IS_CONVEX
    IS_SIMPLE
    RING_ORIENTATION


cdef struct Columns:
    size_t count
    void *inputs[4]
    void *outputs[2]
    double tolerance


cdef capi.tsw_status run_in_bulk(
    Kernel kernel, capi.tsw_context *context, floating **inputs, size_t count, void *out
) noexcept nogil:
    cdef bint single = floating is float
    cdef floating *a = inputs[0]
    cdef floating *b = inputs[1]
    if kernel == ORIENTATION:
        return lib.tsw_orientations(single, context, a, b, inputs[2], count, <int8_t *>out)
    if kernel == IN_CIRCLE:
        return lib.tsw_in_circles(single, context, a, b, inputs[2], inputs[3], count, <int8_t *>out)
    return lib.tsw_segment_relations(single, context, a, b, count, <uint8_t *>out)


cdef bint run_one(Kernel kernel, floating **inputs, Columns *columns, size_t at) noexcept nogil:
    """Answers row `at`, or returns False."""
    cdef bint single = floating is float
    cdef floating *a = inputs[0]
    cdef floating *b = inputs[1]
    cdef floating *ends
    cdef size_t point = 2 * at, segment = 4 * at
    cdef int32_t answer = capi.TSW_UNDEFINED
    cdef double value = NAN
    if kernel == ANGLE_KIND:
        answer = lib.tsw_angle_kind(single, a + point, b + point, inputs[2] + point)
    elif kernel == SEGMENT_CONTAINS:
        answer = lib.tsw_segment_contains(single, a + segment, b + point)
    elif kernel == SEGMENTS_MEET:
        answer = lib.tsw_segments_meet(single, a + segment, b + segment)
    elif kernel == SEGMENTS_SHARE_ENDPOINT:
        answer = lib.tsw_segments_share_endpoint(single, a + segment, b + segment)
    elif kernel == INTERSECT_SEGMENTS:
        ends = <floating *>columns.outputs[1] + segment
        ends[0] = ends[1] = ends[2] = ends[3] = NAN
        answer = lib.tsw_intersect_segments(
            single, a + segment, b + segment, columns.tolerance, ends
        )
    else:
        if kernel == IN_CIRCLE_DETERMINANT:
            value = lib.tsw_in_circle_determinant(
                single, a + point, b + point, inputs[2] + point, inputs[3] + point
            )
        elif kernel == CROSS_PRODUCT:
            value = lib.tsw_cross_product(single, a + segment, b + segment)
        elif kernel == DOT_PRODUCT:
            value = lib.tsw_dot_product(single, a + segment, b + segment)
        (<floating *>columns.outputs[0])[at] = <floating>value
        return not isnan(value)
    (<int8_t *>columns.outputs[0])[at] = <int8_t>answer
    return answer != capi.TSW_UNDEFINED


cdef capi.tsw_status run(
    Kernel kernel, capi.tsw_context *context, floating **inputs, Columns *columns
) noexcept nogil:
    cdef size_t at
    if kernel in (ORIENTATION, IN_CIRCLE, SEGMENT_RELATION):
        return run_in_bulk(kernel, context, inputs, columns.count, columns.outputs[0])
    for at in range(columns.count):
        if not run_one(kernel, inputs, columns, at):
            return capi.TSW_ERROR_NOT_FINITE
    return capi.TSW_OK


def apply(Kernel kernel, inputs, outputs, size_t count, bint single, double tolerance, settings):
    """Answers `count` rows, and returns whether all their coordinates were finite."""
    cdef Columns columns = Columns(count, [NULL, NULL, NULL, NULL], [NULL, NULL], tolerance)
    cdef cnp.ndarray array
    cdef size_t at
    for at, array in enumerate(inputs):
        columns.inputs[at] = cnp.PyArray_DATA(array)
    for at, array in enumerate(outputs):
        columns.outputs[at] = cnp.PyArray_DATA(array)
    # A row is about a twentieth of the work of filling a point.
    cdef Call call = begin(settings, count // 16)
    cdef capi.tsw_status status = (
        run(kernel, call.context, <float **>columns.inputs, &columns)
        if single
        else run(kernel, call.context, <double **>columns.inputs, &columns)
    )
    call.close(capi.TSW_OK if status == capi.TSW_ERROR_NOT_FINITE else status)
    return status == capi.TSW_OK


cdef capi.tsw_status run_ring(
    Kernel kernel, bint single, capi.tsw_context *context, char *ring, size_t count, int8_t *out
) noexcept nogil:
    cdef int32_t answer = 0
    cdef capi.tsw_status status = capi.TSW_OK
    if kernel == IS_SIMPLE:
        status = lib.tsw_is_simple(single, context, ring, count, &answer)
    elif kernel == IS_CONVEX:
        answer = lib.tsw_is_convex(single, ring, count)
    else:
        answer = lib.tsw_ring_orientation(single, ring, count)
    out[0] = <int8_t>answer
    return capi.TSW_ERROR_NOT_FINITE if answer == capi.TSW_UNDEFINED else status


def apply_to_rings(
    Kernel kernel, cnp.ndarray points, cnp.ndarray ring_offsets, cnp.ndarray answers, settings
):
    """Answers each ring, and returns whether all coordinates were finite."""
    cdef bint single = cnp.PyArray_TYPE(points) == cnp.NPY_FLOAT32
    cdef char *xy = <char *>cnp.PyArray_DATA(points)
    cdef size_t point_size = 2 * cnp.PyArray_ITEMSIZE(points)
    cdef const uint32_t *offsets = <const uint32_t *>cnp.PyArray_DATA(ring_offsets)
    cdef int8_t *out = <int8_t *>cnp.PyArray_DATA(answers)
    cdef size_t ring, first, count, ring_count = len(answers)
    cdef capi.tsw_status status = capi.TSW_OK
    cdef Call call = begin(settings, offsets[ring_count] - offsets[0])
    for ring in range(ring_count):
        first, count = point_size * offsets[ring], offsets[ring + 1] - offsets[ring]
        status = run_ring(kernel, single, call.context, xy + first, count, out + ring)
        if status != capi.TSW_OK:
            break
    call.close(capi.TSW_OK if status == capi.TSW_ERROR_NOT_FINITE else status)
    return status == capi.TSW_OK
