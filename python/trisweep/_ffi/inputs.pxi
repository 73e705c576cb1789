# Part of library.pyx: arrays as the inputs of C, without a copy.

cimport numpy as cnp
from libc.stdint cimport uint32_t

from trisweep cimport capi


# What one point may give. It weighs the work, which decides whether the GIL is released.
cdef enum:
    POINTS_IN_AN_ARC = 8


cdef inline bint is_single(cnp.ndarray array) noexcept:
    return cnp.PyArray_TYPE(array) == cnp.NPY_FLOAT32


cdef inline void *data(cnp.ndarray array) noexcept:
    return cnp.PyArray_DATA(array)


cdef inline int check_type(bint is_right) except -1:
    if not is_right:
        raise RuntimeError("an array reached the library with the wrong type")
    return 0


cdef inline void *typed_data(cnp.ndarray array, int dtype) except? NULL:
    check_type(cnp.PyArray_EquivTypenums(cnp.PyArray_TYPE(array), dtype))
    return data(array)


cdef bint view_shapes(object given, capi.tsw_shapes_f64 *shapes) except -1:
    """Points `shapes` at the arrays of `given`, and returns whether they are float32."""
    cdef cnp.ndarray points = given[0], rings = given[1], parts = given[2]
    shapes.xy, shapes.point_count = <const double *>data(points), len(points)
    shapes.ring_offsets, shapes.ring_count = <const uint32_t *>data(rings), len(rings) - 1
    shapes.shape_offsets, shapes.shape_count = <const uint32_t *>data(parts), len(parts) - 1
    return is_single(points)


cdef bint view_rows(object given, capi.tsw_rows_f64 *rows) except -1:
    """As view_shapes(), with the shapes in their rows."""
    cdef bint single = view_shapes(given, &rows.shapes)
    cdef cnp.ndarray offsets = given.geometry_offsets
    rows.geometry_offsets = NULL if offsets is None else <const uint32_t *>data(offsets)
    rows.row_count = rows.shapes.shape_count if offsets is None else len(offsets) - 1
    return single


cdef bint view_shapes_3d(object given, capi.tsw_shapes_3d_f64 *shapes) except -1:
    cdef capi.tsw_shapes_f64 flat
    cdef bint single = view_shapes(given, &flat)
    shapes[0] = capi.tsw_shapes_3d_f64(
        flat.xy, flat.point_count,
        flat.ring_offsets, flat.ring_count,
        flat.shape_offsets, flat.shape_count,
    )
    return single


cdef inline size_t work_in(const capi.tsw_rows_f64 *rows) noexcept:
    """Even an empty row is work, if a mask is written into it."""
    return max(rows.shapes.point_count, rows.row_count)
