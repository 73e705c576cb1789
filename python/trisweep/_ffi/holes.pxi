# Part of library.pyx: asks the library, for each polygon, where its holes lie against its outer ring.

from libc.string cimport memchr, memcpy


cdef bint are_offsets(const uint32_t *offsets, size_t count, size_t end) noexcept:
    cdef size_t at
    for at in range(count):
        if offsets[at] > offsets[at + 1]:
            return False
    return offsets[0] == 0 and offsets[count] == end


cdef capi.tsw_status locate_in_ring(
    Call call, bint single, const char *ring, uint32_t size, const char *points, size_t count,
    int8_t *answers,
) noexcept:
    cdef uint32_t[2] rings = [0, size], parts = [0, 1]
    cdef capi.tsw_shapes_f64 shape = capi.tsw_shapes_f64(
        <double *>ring, size, &rings[0], 1, &parts[0], 1
    )
    return lib.tsw_locate_points(
        single, call.context, &shape, capi.TSW_FILL_NON_ZERO, points, count, answers
    )


def holes_without_inner_point(given, settings):
    """(outer ring, holes) for each shape with holes of which no point is inside its outer ring.

    Bad input is passed over, and left for the job to report.
    """
    cdef capi.tsw_shapes_f64 shapes
    cdef bint single = view_shapes(given, &shapes)
    cdef size_t shape, ring, outer, end, most = 0
    for shape in range(shapes.shape_count):
        most = max(most, shapes.shape_offsets[shape + 1] - shapes.shape_offsets[shape])
    if most < 2:
        return []
    # Copies, so that no other thread can change what has been checked.
    cdef cnp.ndarray ring_copy = given[1].copy(), shape_copy = given[2].copy()
    cdef const uint32_t *starts = <uint32_t *>data(ring_copy)
    cdef const uint32_t *firsts = <uint32_t *>data(shape_copy)
    if not (
        are_offsets(starts, shapes.ring_count, shapes.point_count)
        and are_offsets(firsts, shapes.shape_count, shapes.ring_count)
    ):
        return []

    cdef size_t size = 8 if single else 16, count
    cdef const char *xy = <const char *>shapes.xy
    cdef bytearray heads = bytearray(shapes.ring_count * size)
    cdef cnp.ndarray scratch = np.empty(shapes.point_count, np.int8)
    cdef cnp.ndarray marks = np.zeros(shapes.ring_count, np.int8)
    cdef char *head = heads
    cdef int8_t *answers = <int8_t *>data(scratch)
    cdef int8_t *outside = <int8_t *>data(marks)
    cdef capi.tsw_status status = capi.TSW_OK
    cdef Call call = begin(settings, shapes.point_count)
    for shape in range(shapes.shape_count):
        outer, end, count = firsts[shape], firsts[shape + 1], 0
        for ring in range(outer + 1, end):
            if starts[ring] < starts[ring + 1]:
                memcpy(head + size * count, xy + size * starts[ring], size)
                count += 1
        if count == 0:
            continue
        # The first point of each hole settles nearly every shape.
        status = locate_in_ring(
            call, single, xy + size * starts[outer], starts[outer + 1] - starts[outer],
            head, count, answers,
        )
        if status == capi.TSW_OK and (
            memchr(answers, capi.TSW_OUTSIDE, count) or memchr(answers, capi.TSW_BOUNDARY, count)
        ):
            status = locate_in_ring(
                call, single, xy + size * starts[outer], starts[outer + 1] - starts[outer],
                xy + size * starts[outer + 1], starts[end] - starts[outer + 1],
                answers + starts[outer + 1],
            )
            for ring in range(outer + 1, end if status == capi.TSW_OK else 0):
                count = starts[ring + 1] - starts[ring]
                if count > 2 and not memchr(answers + starts[ring], capi.TSW_INSIDE, count):
                    outside[ring] = True
        if status in (capi.TSW_ERROR_NOT_FINITE, capi.TSW_ERROR_LIMIT):
            status = capi.TSW_OK
        elif status != capi.TSW_OK:
            break
    call.close(status)

    found = []
    for shape in range(shapes.shape_count):
        outer, end = firsts[shape], firsts[shape + 1]
        if memchr(outside + outer, 1, end - outer):
            found.append((outer, [ring for ring in range(outer, end) if outside[ring]]))
    return found
