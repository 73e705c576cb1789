cimport numpy as cnp
from libc.stdint cimport uint32_t

from trisweep cimport capi
from trisweep._ffi.call cimport Call


# Whose conventions a face follows.
cdef enum Dialect:
    BERMUDA
    PARTSEG


cdef struct Buffer:
    void *start
    size_t size


cdef class Mesher:
    cdef Call call
    cdef Buffer points, ends, numbers
    cdef capi.tsw_shapes_f32 shapes  # The input, in `points` and `ends`.
    cdef capi.tsw_mesh_f32 mesh
    cdef capi.tsw_stroke_mesh_f32 strip
    cdef capi.tsw_polygons_f32 rings
    cdef capi.tsw_faces_f32 faces

    cdef int load(self, object polygons, int width, bint closed, bint rounds) except -1
    cdef int load_as_given(self, object ring) except -1
    cdef tuple face(self, Dialect dialect)
    cdef tuple face_3d(self)
    cdef tuple edge(self, bint closed, double limit, bint bevel)
    cdef tuple face_and_outline(self, Dialect dialect)
    cdef list outlines(self, bint with_crossings)
    cdef object with_crossings(self)
    cdef object done(self, object result)

    cdef bint is_fanned(self) noexcept
    cdef tuple fanned_face(self, Dialect dialect)
    cdef tuple filled_face(self, Dialect dialect)
    cdef tuple drawn_edge(self, bint closed)
    cdef int fill(self) except -1
    cdef int stroke(
        self, const capi.tsw_shapes_f32 *paths, const capi.tsw_stroke_options *options
    ) except -1
    cdef int split(self, bint with_crossings) except -1
    cdef tuple used_part(
        self, const float *points, size_t count, int width, const uint32_t *triangles,
        size_t triangle_count,
    )


cdef Mesher borrow()
cdef cnp.ndarray as_float32(object values, int width, str name, bint rounds)
cdef cnp.ndarray fan(const float *ring, size_t count, bint with_flat)
