"""What the drop-ins share: the library's results, laid out as the originals lay out theirs.

These are called once for each of many small shapes. So a Mesher keeps its context and C results
between calls, and copies out arrays of the exact size.
"""

cimport cython
cimport numpy as cnp
from cpython.mem cimport PyMem_Free, PyMem_Realloc
from libc.float cimport FLT_EPSILON
from libc.math cimport fabs, isfinite, isnan
from libc.stdint cimport UINT32_MAX, uint32_t
from libc.string cimport memcpy, memset

from trisweep cimport capi
from trisweep._ffi.call cimport Call

import numpy as np

from trisweep._base.arrays import as_floats
from trisweep._ffi.settings import RELEASERS

cnp.import_array()

cdef enum:
    # A Mesher that has held more points is not kept, so that its memory goes back.
    MOST_POINTS_KEPT = 1 << 16
    # Rounding a tilted plane to float32 moves its points by about one of these units.
    PLANAR_EPSILONS = 4

cdef list idle = []
cdef capi.tsw_stroke_options closed_miter
capi.tsw_stroke_options_init(&closed_miter, sizeof(closed_miter))
closed_miter.closure = capi.TSW_CLOSURE_CLOSED

# The originals' triangles for the stroke of one point, and of two points closed.
cdef uint32_t[6] DOT_TRIANGLES = [0, 1, 3, 1, 3, 2]
cdef uint32_t[18] DASH_TRIANGLES = [0, 1, 2, 1, 2, 3, 1, 3, 4, 3, 4, 5, 4, 5, 6, 4, 6, 7]


cdef Mesher borrow():
    with cython.critical_section(idle):
        return idle.pop() if idle else Mesher()


RELEASERS.append(idle.clear)


cdef inline void *reserve(Buffer *buffer, size_t size) except NULL:
    cdef void *grown
    if size >= buffer.size:
        grown = PyMem_Realloc(buffer.start, size + size // 2 + 64)
        if grown == NULL:
            raise MemoryError("out of memory")
        buffer.start, buffer.size = grown, size + size // 2 + 64
    return buffer.start


cdef inline cnp.ndarray new_array(size_t rows, size_t columns, int dtype):
    cdef cnp.npy_intp[2] shape = [rows, columns]
    return <cnp.ndarray>cnp.PyArray_SimpleNew(2, shape, dtype)


cdef inline cnp.ndarray copy_of(const void *start, size_t rows, size_t columns, int dtype):
    """An array of four-byte items."""
    cdef cnp.ndarray array = new_array(rows, columns, dtype)
    if rows:
        memcpy(cnp.PyArray_DATA(array), start, rows * columns * 4)
    return array


cdef inline bint is_ready(object values, int width) noexcept:
    return (
        cnp.PyArray_CheckExact(values)
        and cnp.PyArray_TYPE(<cnp.ndarray>values) == cnp.NPY_FLOAT32
        and cnp.PyArray_ISCARRAY_RO(<cnp.ndarray>values)
        and cnp.PyArray_NDIM(<cnp.ndarray>values) == 2
        and cnp.PyArray_DIM(<cnp.ndarray>values, 1) == width
    )


cdef cnp.ndarray as_float32(object values, int width, str name, bint rounds):
    """The first `width` columns. `rounds` says whether the original takes more than float32."""
    if is_ready(values, width):
        return values
    array = as_floats(values, name)
    if array.shape == (0,):
        array = array.reshape(0, width)
    if array.ndim != 2 or array.shape[1] < width:
        raise ValueError(f"{name} must have shape (N, {width}), not {array.shape}")
    array = array[:, :width]
    if array.dtype == np.float32:
        return np.ascontiguousarray(array)
    with np.errstate(over="ignore", under="ignore"):
        single = np.ascontiguousarray(array, np.float32)
    if not rounds and not np.array_equal(single, array, equal_nan=True):
        raise TypeError(f"{name} must be float32, or hold only values that float32 can")
    return single


cdef cnp.ndarray fan(const float *ring, size_t count, bint with_flat):
    """The triangles from the first point to each edge, with or without those of no area."""
    cdef cnp.ndarray triangles = new_array(max(count, 2) - 2, 3, cnp.NPY_UINT32)
    cdef uint32_t *corners = <uint32_t *>cnp.PyArray_DATA(triangles)
    cdef size_t at, made = 0
    for at in range(2, count):
        if with_flat or capi.tsw_orientation_f32(ring, ring + 2 * at - 2, ring + 2 * at):
            corners[3 * made], corners[3 * made + 1], corners[3 * made + 2] = 0, at - 1, at
            made += 1
    return triangles if made + 2 >= count else triangles[:made].copy()


cdef inline bint same_point(const float *a, const float *b, int width) noexcept:
    return a[0] == b[0] and a[1] == b[1] and (width == 2 or a[2] == b[2])


cdef inline Py_ssize_t copy_distinct(
    const float *given, size_t count, int width, float *kept, size_t ring
) except -1:
    """Copies the points that differ from the one before them, and returns how many."""
    cdef size_t at, size = 0
    cdef int axis
    for at in range(count):
        for axis in range(width):
            if not isfinite(given[axis]):
                what = "NaN" if isnan(given[axis]) else "infinite"
                raise ValueError(f"ring {ring}, point {at}: {'xyz'[axis]} is {what}")
            kept[size * width + axis] = given[axis]
        size += at == 0 or not same_point(given, given - width, width)
        given += width
    return size


@cython.final
cdef class Mesher:
    """Use: borrow(), load(), any one job, done(). One that raised is not used again."""

    def __cinit__(self):
        self.call = Call()

    def __dealloc__(self):
        PyMem_Free(self.points.start)
        PyMem_Free(self.ends.start)
        PyMem_Free(self.numbers.start)
        capi.tsw_mesh_free_f32(&self.mesh)
        capi.tsw_stroke_mesh_free_f32(&self.strip)
        capi.tsw_polygons_free_f32(&self.rings)
        capi.tsw_faces_free_f32(&self.faces)

    cdef object done(self, object result):
        cdef size_t made = self.mesh.point_count + self.faces.point_count
        if self.shapes.point_count + self.rings.shapes.point_count + made <= MOST_POINTS_KEPT:
            idle.append(self)
        return result

    cdef int load(self, object polygons, int width, bint closed, bint rounds) except -1:
        """Reads rings as one shape, without repeated points, or closing ones if `closed`."""
        cdef size_t total = 0, ring_count = 0, count
        cdef float *kept
        cdef cnp.ndarray ring
        reserve(&self.points, 0)
        (<uint32_t *>reserve(&self.ends, sizeof(uint32_t)))[0] = 0
        for polygon in polygons:
            if is_ready(polygon, width):
                ring = <cnp.ndarray>polygon
            else:
                ring = as_float32(polygon, width, f"ring {ring_count}", rounds)
            count = cnp.PyArray_DIM(ring, 0)
            if total + count > UINT32_MAX:
                raise ValueError(f"there are more than {UINT32_MAX} points")
            kept = <float *>reserve(&self.points, (total + count) * width * sizeof(float))
            kept += total * width
            if width == 2:  # Twice, so that each is compiled for its width.
                count = copy_distinct(<float *>cnp.PyArray_DATA(ring), count, 2, kept, ring_count)
            else:
                count = copy_distinct(<float *>cnp.PyArray_DATA(ring), count, 3, kept, ring_count)
            if closed and count > 1 and same_point(kept, kept + (count - 1) * width, width):
                count -= 1
            total += count
            ring_count += 1
            reserve(&self.ends, (ring_count + 1) * sizeof(uint32_t))
            (<uint32_t *>self.ends.start)[ring_count] = total
        self.shapes = capi.tsw_shapes_f32(
            <float *>self.points.start, total, <uint32_t *>self.ends.start, ring_count, NULL, 0
        )
        return 0

    cdef int load_as_given(self, object ring) except -1:
        cdef cnp.ndarray points = as_float32(ring, 2, "polygon", True)
        cdef size_t size = cnp.PyArray_NBYTES(points)
        memcpy(reserve(&self.points, size), cnp.PyArray_DATA(points), size)
        self.shapes = capi.tsw_shapes_f32(<float *>self.points.start, len(points), NULL, 0, NULL, 0)
        return 0

    cdef int fill(self) except -1:
        cdef capi.tsw_context *context = self.call.context
        self.call.start(self.shapes.point_count)
        return self.call.finish(capi.tsw_fill_f32(context, &self.shapes, NULL, &self.mesh))

    cdef int stroke(
        self, const capi.tsw_shapes_f32 *paths, const capi.tsw_stroke_options *options
    ) except -1:
        self.call.start(paths.point_count)
        return self.call.finish(capi.tsw_stroke_f32(self.call.context, paths, options, &self.strip))

    cdef int split(self, bint with_crossings) except -1:
        cdef capi.tsw_context *context = self.call.context
        cdef const capi.tsw_shapes_f32 *shapes = &self.shapes
        if with_crossings:
            self.call.start(shapes.point_count)
            self.call.finish(capi.tsw_insert_intersections_f32(context, shapes, &self.rings))
            shapes = &self.rings.shapes
        self.call.start(shapes.point_count)
        return self.call.finish(capi.tsw_split_outlines_f32(context, shapes, &self.rings))

    cdef bint is_fanned(self) noexcept:
        return self.shapes.ring_count == 1 and (
            self.shapes.point_count <= 3
            or capi.tsw_is_convex_f32(self.shapes.xy, self.shapes.point_count) == 1
        )

    cdef tuple fanned_face(self, Dialect dialect):
        cdef size_t count = self.shapes.point_count
        triangles = fan(self.shapes.xy, count, dialect == BERMUDA or count <= 4)
        cdef uint32_t *corners = <uint32_t *>cnp.PyArray_DATA(triangles)
        if dialect == BERMUDA and 0 < count < 3:
            triangles = np.zeros((1, 3), np.uint32)
        elif dialect == PARTSEG and count == 4:
            corners[4], corners[5] = 3, 2
        return triangles, copy_of(self.shapes.xy, count, 2, cnp.NPY_FLOAT32)

    cdef tuple used_part(
        self, const float *points, size_t count, int width, const uint32_t *triangles,
        size_t triangle_count,
    ):
        """The triangles, and the points without those that no triangle uses."""
        cdef uint32_t *numbers = <uint32_t *>reserve(&self.numbers, count * sizeof(uint32_t))
        cdef size_t at, used = 0
        memset(numbers, 0, count * sizeof(uint32_t))
        for at in range(3 * triangle_count):
            numbers[triangles[at]] = 1
        for at in range(count):
            used += numbers[at]
        indices = copy_of(triangles, triangle_count, 3, cnp.NPY_UINT32)
        if used == count:
            return indices, copy_of(points, count, width, cnp.NPY_FLOAT32)

        cdef cnp.ndarray kept = new_array(used, width, cnp.NPY_FLOAT32)
        cdef float *out = <float *>cnp.PyArray_DATA(kept)
        cdef uint32_t *corners = <uint32_t *>cnp.PyArray_DATA(indices)
        used = 0
        for at in range(count):
            if numbers[at]:
                memcpy(out + used * width, points + at * width, width * sizeof(float))
                numbers[at] = used
                used += 1
        for at in range(3 * triangle_count):
            corners[at] = numbers[corners[at]]
        return indices, kept

    cdef tuple filled_face(self, Dialect dialect):
        """bermuda returns the points in use, and PartSegCore every distinct point."""
        cdef capi.tsw_mesh_f32 *mesh = &self.mesh
        face = self.used_part(mesh.xy, mesh.point_count, 2, mesh.triangles, mesh.triangle_count)
        if dialect == BERMUDA or <size_t>len(face[1]) == mesh.point_count:
            return face
        triangles, used = face
        every = copy_of(mesh.xy, mesh.point_count, 2, cnp.NPY_FLOAT32)
        spare = np.setdiff1d(every.view(np.complex64), used.view(np.complex64))
        return triangles, np.concatenate([used, spare.view(np.float32).reshape(-1, 2)])

    cdef tuple face(self, Dialect dialect):
        if self.is_fanned():
            return self.fanned_face(dialect)
        self.fill()
        return self.filled_face(dialect)

    cdef tuple face_3d(self):
        cdef float *xyz = <float *>self.points.start
        cdef size_t at, count = self.shapes.point_count
        cdef int axis, level_axes = 0, level_axis = 0
        cdef float level, largest = 0
        for axis in range(3):
            at = 0
            while at < count and xyz[3 * at + axis] == xyz[axis]:
                at += 1
            if at == count:
                level_axes, level_axis = level_axes + 1, axis
        if level_axes == 1:
            level = xyz[level_axis]
            for at in range(count):
                xyz[2 * at] = xyz[3 * at + (level_axis == 0)]
                xyz[2 * at + 1] = xyz[3 * at + 1 + (level_axis != 2)]
            triangles, flat = self.face(BERMUDA)
            return triangles, with_column(flat, level_axis, level)

        cdef capi.tsw_shapes_3d_f32 shapes = capi.tsw_shapes_3d_f32(
            xyz, count, self.shapes.ring_offsets, self.shapes.ring_count, NULL, 0
        )
        cdef capi.tsw_faces_f32 *faces = &self.faces
        self.call.start(count)
        self.call.finish(capi.tsw_fill_3d_f32(self.call.context, &shapes, NULL, faces))
        for at in range(3 * count):
            largest = max(largest, fabs(xyz[at]))
        cdef bint planar = faces.planes[0].deviation <= PLANAR_EPSILONS * FLT_EPSILON * largest
        return self.used_part(
            faces.xyz, faces.point_count, 3, faces.triangles, faces.triangle_count if planar else 0
        )

    cdef tuple drawn_edge(self, bint closed):
        cdef capi.tsw_stroke_mesh_f32 *strip = &self.strip
        cdef const uint32_t *triangles = strip.triangles
        centers = copy_of(strip.centers, strip.vertex_count, 2, cnp.NPY_FLOAT32)
        offsets = copy_of(strip.offsets, strip.vertex_count, 2, cnp.NPY_FLOAT32)
        if self.shapes.ring_count == 1:
            if self.shapes.point_count == 1 and strip.triangle_count == 2:
                triangles = DOT_TRIANGLES
                offsets.fill(0)
            elif self.shapes.point_count == 2 and closed and strip.triangle_count == 6:
                triangles = DASH_TRIANGLES
        return centers, offsets, copy_of(triangles, strip.triangle_count, 3, cnp.NPY_UINT32)

    cdef tuple edge(self, bint closed, double limit, bint bevel):
        cdef capi.tsw_stroke_options options = closed_miter
        options.closure = capi.TSW_CLOSURE_CLOSED if closed else capi.TSW_CLOSURE_OPEN
        options.join = capi.TSW_JOIN_BEVEL if bevel else capi.TSW_JOIN_MITER
        options.miter_limit = limit
        self.stroke(&self.shapes, &options)
        return self.drawn_edge(closed)

    cdef tuple face_and_outline(self, Dialect dialect):
        if self.is_fanned():
            self.stroke(&self.shapes, &closed_miter)
            return self.fanned_face(dialect), self.drawn_edge(True)
        self.call.start(self.shapes.point_count)
        self.call.finish(
            capi.tsw_fill_and_stroke_f32(
                self.call.context, &self.shapes, NULL, NULL, &self.mesh, &self.strip
            )
        )
        # bermuda's outline has a vertex wherever rings meet. A simple ring shows in the counts.
        if dialect == BERMUDA and self.mesh.triangle_count and not (
            self.shapes.ring_count == 1
            and self.shapes.point_count == self.mesh.point_count == self.mesh.triangle_count + 2
        ):
            self.split(True)
            self.stroke(&self.rings.shapes, &closed_miter)
        return self.filled_face(dialect), self.drawn_edge(True)

    cdef list outlines(self, bint with_crossings):
        if with_crossings:
            # Rings that bound nothing come back as they are.
            self.fill()
        self.split(with_crossings and self.mesh.triangle_count > 0)
        cdef const float *xy = self.rings.shapes.xy
        cdef const uint32_t *ends = self.rings.shapes.ring_offsets
        cdef size_t at
        return [
            copy_of(xy + 2 * <size_t>ends[at], ends[at + 1] - ends[at], 2, cnp.NPY_FLOAT32)
            for at in range(self.rings.shapes.ring_count)
        ]

    cdef object with_crossings(self):
        self.call.start(self.shapes.point_count)
        self.call.finish(
            capi.tsw_insert_intersections_f32(self.call.context, &self.shapes, &self.rings)
        )
        return copy_of(self.rings.shapes.xy, self.rings.shapes.point_count, 2, cnp.NPY_FLOAT32)


cdef cnp.ndarray with_column(cnp.ndarray flat, int axis, float level):
    """(N, 2) points as (N, 3), with `level` along `axis`."""
    cdef size_t at, count = cnp.PyArray_DIM(flat, 0)
    cdef cnp.ndarray points = new_array(count, 3, cnp.NPY_FLOAT32)
    cdef const float *xy = <float *>cnp.PyArray_DATA(flat)
    cdef float *xyz = <float *>cnp.PyArray_DATA(points)
    for at in range(count):
        xyz[3 * at + axis] = level
        xyz[3 * at + (axis == 0)] = xy[2 * at]
        xyz[3 * at + 1 + (axis != 2)] = xy[2 * at + 1]
    return points
