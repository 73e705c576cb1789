# Part of library.pyx: the objects that hold C results, and show them as arrays without a copy.

cimport by_scalar as lib
cimport cython
cimport numpy as cnp
from libc.stdint cimport uint32_t
from libc.string cimport memcpy, memset

from trisweep cimport capi

import numpy as np

from trisweep._ffi.settings import RELEASERS


# Touching fresh pages costs more than meshing does. So the last mesh and the last stroke that were
# dropped keep their memory, within these bounds, for the next call of about their size.
cdef enum:
    LEAST_SPARE_BYTES = 1 << 18
    MOST_SPARE_BYTES = 1 << 26

cdef union SpareResult:
    capi.tsw_mesh_f64 mesh
    capi.tsw_stroke_mesh_f64 stroke

cdef struct Spare:
    SpareResult result
    bint single
    size_t input_points

cdef Spare spare_mesh, spare_stroke
# Without a GIL, its critical section guards them.
cdef object spare_guard = object()


cdef inline bint is_worth_keeping(Owner owner, size_t points, size_t triangles) noexcept:
    cdef size_t size = points * (8 if owner.single else 16) + triangles * 12
    return owner.input_points and LEAST_SPARE_BYTES <= size <= MOST_SPARE_BYTES


@cython.internal
cdef class Owner:
    """A C result. Its arrays keep it alive, and it frees their memory."""

    cdef bint single
    cdef size_t input_points  # Of the largest call that wrote it; 0 if it is not to be a spare.

    def __cinit__(self, bint single, size_t input_points=0):
        self.single = single

    cdef void swap(self, Spare *spare, void *result, size_t size) noexcept:
        cdef Spare taken
        with cython.critical_section(spare_guard):
            taken = spare[0]
            memcpy(&spare.result, result, size)
            spare.single, spare.input_points = self.single, self.input_points
        memcpy(result, &taken.result, size)
        self.single, self.input_points = taken.single, taken.input_points

    cdef void take(self, Spare *spare, void *result, size_t size, size_t points) noexcept:
        """For a new owner, whose result is empty."""
        with cython.critical_section(spare_guard):
            if spare.single == self.single and spare.input_points <= 2 * points:
                memcpy(result, &spare.result, size)
                memset(&spare.result, 0, size)
                self.input_points, spare.input_points = spare.input_points, 0
        self.input_points = max(self.input_points, points)

    cdef object view(self, const void *start, size_t rows, size_t columns, int dtype):
        cdef cnp.npy_intp[2] shape = [rows, columns]
        cdef int dimensions = 2 if columns else 1
        if rows == 0:
            return cnp.PyArray_EMPTY(dimensions, shape, dtype, False)
        array = cnp.PyArray_SimpleNewFromData(dimensions, shape, dtype, <void *>start)
        cnp.set_array_base(array, self)
        return array

    cdef object floats(self, const void *start, size_t rows, size_t columns):
        return self.view(start, rows, columns, cnp.NPY_FLOAT32 if self.single else cnp.NPY_FLOAT64)

    cdef object indices(self, const uint32_t *start, size_t rows, size_t columns):
        return self.view(start, rows, columns, cnp.NPY_UINT32)

    cdef object offsets(self, const uint32_t *start, size_t count):
        # The lone zero of an empty result is in the library's read-only memory.
        return self.indices(start, count + 1, 0) if count else np.zeros(1, np.uint32)

    cdef tuple shapes(self, const capi.tsw_shapes_f64 *shapes):
        return (
            self.floats(shapes.xy, shapes.point_count, 2),
            self.offsets(shapes.ring_offsets, shapes.ring_count),
            self.offsets(shapes.shape_offsets, shapes.shape_count),
        )


@cython.final
@cython.internal
cdef class MeshOwner(Owner):
    cdef capi.tsw_mesh_f64 c

    def __cinit__(self, bint single, size_t input_points=0):
        self.take(&spare_mesh, &self.c, sizeof(self.c), input_points)

    def __dealloc__(self):
        if is_worth_keeping(self, self.c.point_count, self.c.triangle_count):
            self.swap(&spare_mesh, &self.c, sizeof(self.c))
        lib.tsw_mesh_free(self.single, &self.c)

    cdef tuple arrays(self):
        return (
            self.floats(self.c.xy, self.c.point_count, 2),
            self.indices(self.c.triangles, self.c.triangle_count, 3),
            self.offsets(self.c.point_offsets, self.c.shape_count),
            self.offsets(self.c.triangle_offsets, self.c.shape_count),
            self.details(),
        )

    cdef tuple details(self):
        """The Details of _base/types.py, or None if all are empty."""
        cdef capi.tsw_mesh_details found
        cdef capi.tsw_origins *own = &found.origins
        lib.tsw_mesh_get_details(self.single, &self.c, &found)
        if own.offsets == NULL and found.segment_edge_count == found.missed_count == 0:
            return None
        edges, origins = self.indices(found.segment_edges, found.segment_edge_count, 2), None
        if own.offsets != NULL:
            origins = (
                self.offsets(own.offsets, own.point_count),
                self.indices(own.indices, own.term_count, 0),
                self.view(own.weights, own.term_count, 0, cnp.NPY_FLOAT64),
                own.input_count,
            )
        return edges, found.missed_count, origins

    cdef tuple labels(self):
        """The MeshLabels of _base/types.py, or None if both are empty."""
        cdef capi.tsw_mesh_labels found
        lib.tsw_mesh_get_labels(self.single, &self.c, &found)
        if found.segment_source_count == found.triangle_row_count == 0:
            return None
        return (
            self.indices(found.segment_sources, found.segment_source_count, 0),
            self.indices(found.triangle_rows, found.triangle_row_count, 0),
        )


@cython.final
@cython.internal
cdef class FacesOwner(Owner):
    cdef capi.tsw_faces_f64 c

    def __dealloc__(self):
        lib.tsw_faces_free(self.single, &self.c)

    cdef tuple arrays(self):
        cdef size_t columns = sizeof(capi.tsw_plane) // sizeof(double)
        planes = self.view(self.c.planes, self.c.shape_count, columns, cnp.NPY_FLOAT64)
        mesh = (
            self.floats(self.c.xyz, self.c.point_count, 3),
            self.indices(self.c.triangles, self.c.triangle_count, 3),
            self.offsets(self.c.point_offsets, self.c.shape_count),
            self.offsets(self.c.triangle_offsets, self.c.shape_count),
        )
        return mesh, (planes[:, 0:3], planes[:, 3:6], planes[:, 6])


@cython.final
@cython.internal
cdef class StrokeOwner(Owner):
    cdef capi.tsw_stroke_mesh_f64 c

    def __cinit__(self, bint single, size_t input_points=0):
        self.take(&spare_stroke, &self.c, sizeof(self.c), input_points)

    def __dealloc__(self):
        if is_worth_keeping(self, 2 * self.c.vertex_count, self.c.triangle_count):
            self.swap(&spare_stroke, &self.c, sizeof(self.c))
        lib.tsw_stroke_mesh_free(self.single, &self.c)

    cdef tuple arrays(self):
        return (
            self.floats(self.c.centers, self.c.vertex_count, 2),
            self.floats(self.c.offsets, self.c.vertex_count, 2),
            self.indices(self.c.triangles, self.c.triangle_count, 3),
            self.offsets(self.c.vertex_offsets, self.c.shape_count),
            self.offsets(self.c.triangle_offsets, self.c.shape_count),
        )


@cython.final
@cython.internal
cdef class PolygonsOwner(Owner):
    cdef capi.tsw_polygons_f64 c

    def __dealloc__(self):
        lib.tsw_polygons_free(self.single, &self.c)

    cdef tuple arrays(self):
        return self.shapes(&self.c.shapes)


@cython.final
@cython.internal
cdef class RowsOwner(Owner):
    cdef capi.tsw_multipolygons_f64 c

    def __dealloc__(self):
        lib.tsw_multipolygons_free(self.single, &self.c)

    cdef tuple arrays(self):
        cdef capi.tsw_rows_f64 *rows = &self.c.rows
        return (*self.shapes(&rows.shapes), self.offsets(rows.geometry_offsets, rows.row_count))


@cython.final
@cython.internal
cdef class LinesOwner(Owner):
    cdef capi.tsw_lines_f64 c

    def __dealloc__(self):
        lib.tsw_lines_free(self.single, &self.c)

    cdef tuple arrays(self):
        cdef capi.tsw_shapes_f64 *paths = &self.c.paths
        return (*self.shapes(paths)[:2], self.indices(self.c.sources, paths.ring_count, 0))


@cython.final
@cython.internal
cdef class ContainmentOwner(Owner):
    cdef capi.tsw_containment c

    def __dealloc__(self):
        capi.tsw_containment_free(&self.c)

    cdef object arrays(self):
        return self.indices(self.c.pairs, self.c.pair_count, 2)


@cython.final
@cython.internal
cdef class PairsOwner(Owner):
    cdef capi.tsw_pairs_f64 c

    def __dealloc__(self):
        lib.tsw_pairs_free(self.single, &self.c)

    cdef tuple arrays(self, bint with_points):
        cdef size_t count = self.c.pair_count
        return (
            self.indices(self.c.pairs, count, 2),
            self.view(self.c.relations, count, 0, cnp.NPY_UINT8),
            self.floats(self.c.xy, count, 4).reshape(count, 2, 2) if with_points else None,
        )


def release_spares():
    cdef MeshOwner mesh = MeshOwner(False)
    cdef StrokeOwner strip = StrokeOwner(False)
    mesh.swap(&spare_mesh, &mesh.c, sizeof(mesh.c))
    strip.swap(&spare_stroke, &strip.c, sizeof(strip.c))
    mesh.input_points = strip.input_points = 0


RELEASERS.append(release_spares)
