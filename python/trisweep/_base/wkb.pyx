"""Walks WKB without recursion, since GEOS runs out of stack on collections that nest deeply."""

from libc.stdint cimport uint32_t, uint64_t


cdef enum:
    POINT = 1
    LINE = 2
    POLYGON = 3
    COLLECTION = 7
    # The flags of PostGIS, shifted down.
    HAS_SRID = 2
    HAS_M = 4
    HAS_Z = 8


cdef struct Cursor:
    const unsigned char *data
    uint64_t at, size
    bint is_little


cdef inline uint32_t next_word(Cursor *cursor) noexcept:
    """Zero past the end, which `at` then shows."""
    cdef uint32_t word = 0, byte
    cdef int place
    if cursor.at + 4 <= cursor.size:
        for place in range(4):
            byte = cursor.data[cursor.at + place]
            word |= byte << 8 * (place if cursor.is_little else 3 - place)
    cursor.at += 4
    return word


def nesting(bytes wkb, int most):
    """How deep geometries lie in others, up to `most` + 1. It is -1 if one is curved or broken."""
    cdef Cursor cursor = Cursor(<const unsigned char *>wkb, 0, len(wkb), True)
    cdef uint32_t[256] left  # The geometries to come at each depth.
    cdef uint32_t word, kind, axes, flags, count
    cdef uint64_t point_size, points
    cdef int depth = 0, deepest = 0
    if most >= 255:
        raise ValueError("there is no room for that depth")
    left[0] = 1
    while depth >= 0 and deepest <= most:
        if left[depth] == 0:
            depth -= 1
            continue
        left[depth] -= 1
        if cursor.at >= cursor.size or cursor.data[cursor.at] > 1:
            return -1
        cursor.is_little = cursor.data[cursor.at]
        cursor.at += 1
        word = next_word(&cursor)
        kind, axes, flags = (word & 0xFFFF) % 1000, (word & 0xFFFF) // 1000, word >> 28
        point_size = 16
        point_size += 8 * (axes == 1 or axes == 3 or (flags & HAS_Z) != 0)
        point_size += 8 * (axes == 2 or axes == 3 or (flags & HAS_M) != 0)
        cursor.at += 4 if flags & HAS_SRID else 0
        if kind < POINT or kind > COLLECTION:
            return -1
        if kind == POINT:
            cursor.at += point_size
        elif kind <= POLYGON:
            count = 1 if kind == LINE else next_word(&cursor)
            while count and cursor.at <= cursor.size:
                points = next_word(&cursor)
                cursor.at += points * point_size
                count -= 1
        else:
            depth += 1
            left[depth], deepest = next_word(&cursor), max(deepest, depth)
        if cursor.at > cursor.size:
            return -1
    return deepest
