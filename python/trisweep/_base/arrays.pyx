"""Any coordinates to arrays that C can read, without changing a value."""

cimport numpy as cnp
from libc.math cimport fabs
from libc.stdint cimport UINT32_MAX, uint32_t
from libc.string cimport memcpy

import numpy as np

from trisweep._base.axes import pick_axes

cnp.import_array()

# From here on, not every integer is a float64.
cdef double EXACT_INTEGERS = 2.0 ** 53
# Of lists in lists, which may hold themselves.
cdef int MOST_LEVELS = 5


cdef inline bint is_ready(object values) noexcept:
    return (
        cnp.PyArray_CheckExact(values)
        and cnp.PyArray_ISCARRAY_RO(<cnp.ndarray>values)
        and cnp.PyArray_TYPE(<cnp.ndarray>values) in (cnp.NPY_FLOAT32, cnp.NPY_FLOAT64)
    )


cdef bint has_huge_value(cnp.ndarray doubles) noexcept:
    cdef const double *values = <const double *>cnp.PyArray_DATA(doubles)
    cdef cnp.npy_intp at
    for at in range(cnp.PyArray_SIZE(doubles)):
        if fabs(values[at]) >= EXACT_INTEGERS:
            return True
    return False


cdef bint has_masked_value(object values, int room) except -1:
    """NumPy drops the masks of the arrays that it finds in a list, as it does that of one array."""
    if isinstance(values, (list, tuple)):
        for item in values:
            if type(item) not in (float, int) and room and has_masked_value(item, room - 1):
                return True
    elif isinstance(values, cnp.ndarray) and not cnp.PyArray_CheckExact(values):
        return np.any(getattr(values, "mask", False))
    return False


cdef int check_unchanged(object values, cnp.ndarray doubles, str name) except -1:
    if hasattr(values, "columns"):
        # A table rounds its integer columns when it joins them to the others.
        for column in getattr(values, "column_names", values.columns):
            as_floats(np.asarray(values[column]), name)
        return 0
    for given, held in zip(np.asarray(values, dtype=object).flat, doubles.ravel().tolist()):
        # NumPy would round one of its integers to compare it; Python does not.
        if (int(given) if isinstance(given, np.integer) else given) != held and held == held:
            raise ValueError(f"{name}: float64 cannot hold {given!r}; round it first")
    return 0


cpdef cnp.ndarray as_floats(object values, str name):
    """`values` as an aligned, native, C-ordered array: float32 if it was, or else float64."""
    if is_ready(values):
        return values
    if has_masked_value(values, MOST_LEVELS):
        raise ValueError(f"{name} has masked values")
    try:
        array = np.asarray(values)
    except ValueError as error:
        raise ValueError(f"{name} is not a regular array of numbers") from error
    kind, size = array.dtype.kind, array.dtype.itemsize
    if kind not in "fiuO":
        raise TypeError(f"{name} must hold real numbers, not {array.dtype}")
    if kind == "O":
        for value in array.flat:
            if has_masked_value(value, 0):
                raise ValueError(f"{name} has masked values")
            if not hasattr(value, "__float__"):
                raise TypeError(f"{name} must hold real numbers, not {type(value).__name__}")
    if kind == "f" and size <= 4:
        return np.require(array, np.float32, "CA")
    if kind == "O" or size > 8:
        try:
            with np.errstate(over="ignore", under="ignore"):
                doubles = np.require(array, np.float64, "CA")
        except OverflowError as error:
            raise ValueError(f"{name}: {error}") from error
        check_unchanged(array, doubles, name)
        return doubles
    doubles = array.astype(np.float64, order="C", copy=not is_ready(array))
    # Integers can also hide among the floats of a list or a table.
    if (kind != "f" or not isinstance(values, cnp.ndarray)) and has_huge_value(doubles):
        check_unchanged(values, doubles, name)
    return doubles


cdef inline bint holds_points(cnp.ndarray array, int width) noexcept:
    return cnp.PyArray_NDIM(array) == 2 and cnp.PyArray_DIM(array, 1) == width


cdef object first_two(object values):
    """Cuts the points of a list short, since they may differ in length. Others are cut later."""
    if isinstance(values, (list, tuple)):
        return [point[:2] if isinstance(point, (list, tuple)) else point for point in values]
    return values


cpdef cnp.ndarray as_points(object values, int width, str name, bint drop_z=False):
    """As as_floats(), for an array of shape (N, width), or OpenCV's (N, 1, width)."""
    if not cnp.PyArray_CheckExact(values) and hasattr(values, "columns"):
        values = pick_axes(values, width, name, drop_z)
    array = as_floats(first_two(values) if drop_z else values, name)
    if holds_points(array, width):
        return array
    shape, remedy = np.shape(array), ""
    if shape == (0,):
        return array.reshape(0, width)
    if len(shape) == 2 or (len(shape) == 3 and shape[1] == 1):
        if shape[0] == width and shape[-1] > 4:
            remedy = "; if its rows are the axes, transpose it"
        elif shape[-1] == width or (drop_z and shape[-1] > width):
            return np.ascontiguousarray(array.reshape(shape[0], shape[-1])[:, :width])
        elif shape[-1] > width == 2:
            remedy = "; drop_z=True reads only x and y"
    raise ValueError(f"{name} must have shape (N, {width}), not {shape}{remedy}")


def is_masked(values):
    """Whether an array, or one in nested lists, has a masked value."""
    return has_masked_value(values, MOST_LEVELS)


def are_ready_offsets(values):
    """Whether C can read `values` as offsets, whatever they hold."""
    return (
        cnp.PyArray_CheckExact(values)
        and cnp.PyArray_ISCARRAY_RO(<cnp.ndarray>values)
        and cnp.PyArray_TYPE(<cnp.ndarray>values) == cnp.NPY_UINT32
        and cnp.PyArray_NDIM(<cnp.ndarray>values) == 1
        and cnp.PyArray_SIZE(<cnp.ndarray>values) > 0
    )


cdef cnp.ndarray zero_offsets(cnp.npy_intp count):
    return cnp.PyArray_ZEROS(1, &count, cnp.NPY_UINT32, False)


def one_run(size_t count):
    """The offsets of one run of `count` items."""
    if count > UINT32_MAX:
        raise ValueError(f"there are more than {UINT32_MAX} points, past the max_points limit")
    cdef cnp.ndarray offsets = zero_offsets(2)
    (<uint32_t *>cnp.PyArray_DATA(offsets))[1] = count
    return offsets


def are_matrices(list items):
    """Whether every item is a two-dimensional array."""
    for item in items:
        if not cnp.PyArray_CheckExact(item) or cnp.PyArray_NDIM(<cnp.ndarray>item) != 2:
            return False
    return True


def join_rings(rings, int width, bint drop_z, refuse):
    """The points of all rings, and the rings' offsets. They are float32 if every ring is.

    Names are slow to make, so a ring that fails has an error without one. `refuse(index, error)`
    raises it with the name, or returns to have the ring left empty.
    """
    cdef list arrays = list(rings)
    cdef cnp.ndarray offsets = zero_offsets(len(arrays) + 1)
    cdef uint32_t *ends = <uint32_t *>cnp.PyArray_DATA(offsets) + 1
    cdef size_t total = 0
    cdef bint any_single = False, any_double = False
    cdef cnp.ndarray array
    cdef Py_ssize_t at
    for at in range(len(arrays)):
        ring = arrays[at]
        if not (is_ready(ring) and holds_points(<cnp.ndarray>ring, width)):
            try:
                ring = arrays[at] = as_points(ring, width, "", drop_z)
            except (TypeError, ValueError) as error:
                refuse(at, error)
                ring = arrays[at] = np.empty((0, width))
        array = <cnp.ndarray>ring
        if cnp.PyArray_DIM(array, 0):
            any_single |= cnp.PyArray_TYPE(array) == cnp.NPY_FLOAT32
            any_double |= cnp.PyArray_TYPE(array) == cnp.NPY_FLOAT64
        total += cnp.PyArray_DIM(array, 0)
        if total > UINT32_MAX:
            raise ValueError(f"there are more than {UINT32_MAX} points, past the max_points limit")
        ends[at] = total

    cdef int dtype = cnp.NPY_FLOAT32 if any_single and not any_double else cnp.NPY_FLOAT64
    cdef cnp.npy_intp[2] shape = [total, width]
    cdef cnp.ndarray points = cnp.PyArray_EMPTY(2, shape, dtype, False)
    cdef char *place = <char *>cnp.PyArray_DATA(points)
    for array in arrays:
        if cnp.PyArray_TYPE(array) != cnp.PyArray_TYPE(points):
            array = array.astype(points.dtype)
        memcpy(place, cnp.PyArray_DATA(array), cnp.PyArray_NBYTES(array))
        place += cnp.PyArray_NBYTES(array)
    return points, offsets


def longest_run(cnp.ndarray offsets):
    """The most items in one run of ready offsets."""
    cdef const uint32_t *starts = <const uint32_t *>cnp.PyArray_DATA(offsets)
    cdef uint32_t most = 0
    cdef Py_ssize_t at
    for at in range(len(offsets) - 1):
        most = max(most, starts[at + 1] - starts[at])
    return most
