"""Which rings could lie in others, by their boxes. It must cost little beside any job."""

cimport cython
cimport numpy as cnp
from libc.math cimport INFINITY, isfinite, sqrt
from libc.stdint cimport uint32_t

import numpy as np

cnp.import_array()

ctypedef fused Scalar:
    float
    double

cdef struct Box:
    double left, bottom, right, top

cdef Box NOWHERE = Box(INFINITY, INFINITY, -INFINITY, -INFINITY)


cdef Box box_of(const Scalar *xy, size_t start, size_t end) noexcept:
    cdef Box box = NOWHERE
    cdef size_t at
    for at in range(start, end):
        box.left, box.right = min(box.left, xy[2 * at]), max(box.right, xy[2 * at])
        box.bottom, box.top = min(box.bottom, xy[2 * at + 1]), max(box.top, xy[2 * at + 1])
    return box


cdef inline bint has_area(const Box *box) noexcept:
    cdef double width = box.right - box.left, height = box.top - box.bottom
    return width > 0 and height > 0 and isfinite(width + height)


cdef inline bint lies_in(const Box *a, const Box *b) noexcept:
    """Equal boxes do not."""
    if a.left < b.left or a.bottom < b.bottom or a.right > b.right or a.top > b.top:
        return False
    return a.left > b.left or a.bottom > b.bottom or a.right < b.right or a.top < b.top


@cython.cdivision(True)
cdef inline size_t cell_of(double value, double low, double high, size_t side) noexcept:
    cdef double place = (value - low) / (high - low) * side
    return <size_t>place if 0 <= place < side else side - 1


def nested_boxes(cnp.ndarray points, cnp.ndarray offsets, Py_ssize_t steps):
    """Each ring, with a list of those whose boxes lie in its own. It stops after so many steps.

    The points must be ready for C, and the offsets checked.
    """
    cdef size_t count = len(offsets) - 1, side = <size_t>sqrt(count) + 1, ring, row, column, cell
    cdef cnp.ndarray box_room = np.empty((count, 4))
    cdef cnp.ndarray link_room = np.full(count + side * side, -1, np.intp)
    cdef Box *boxes = <Box *>cnp.PyArray_DATA(box_room)
    cdef const uint32_t *starts = <const uint32_t *>cnp.PyArray_DATA(offsets)
    # Each cell of a grid starts a list of the boxes whose least corner it holds.
    cdef Py_ssize_t *following = <Py_ssize_t *>cnp.PyArray_DATA(link_room)
    cdef Py_ssize_t *first = following + count
    cdef Py_ssize_t other
    cdef Box whole = NOWHERE
    cdef Box *box
    for ring in range(count):
        box = &boxes[ring]
        if cnp.PyArray_TYPE(points) == cnp.NPY_FLOAT32:
            box[0] = box_of(<float *>cnp.PyArray_DATA(points), starts[ring], starts[ring + 1])
        else:
            box[0] = box_of(<double *>cnp.PyArray_DATA(points), starts[ring], starts[ring + 1])
        if has_area(box):
            whole.left, whole.right = min(whole.left, box.left), max(whole.right, box.right)
            whole.bottom, whole.top = min(whole.bottom, box.bottom), max(whole.top, box.top)
    for ring in range(count):
        box = &boxes[ring]
        if has_area(box):
            cell = side * cell_of(box.bottom, whole.bottom, whole.top, side)
            cell += cell_of(box.left, whole.left, whole.right, side)
            following[ring] = first[cell]
            first[cell] = ring

    cdef dict found = {}
    cdef size_t low, high, least, most
    for ring in range(count):
        box = &boxes[ring]
        if steps < 0 or not has_area(box):
            continue
        low = cell_of(box.bottom, whole.bottom, whole.top, side)
        high = cell_of(box.top, whole.bottom, whole.top, side)
        least = cell_of(box.left, whole.left, whole.right, side)
        most = cell_of(box.right, whole.left, whole.right, side)
        for row in range(low, high + 1):
            for column in range(least, most + 1):
                other = first[side * row + column]
                steps -= 1
                while other >= 0:
                    steps -= 1
                    if lies_in(&boxes[other], box):
                        found.setdefault(ring, []).append(other)
                        steps -= 32
                    other = following[other]
    return found
