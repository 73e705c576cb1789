"""A drop-in for `PartSegCore_compiled_backend.triangulate`.

    from trisweep.compat import partseg as triangulate

As there, coordinates are rounded to float32. Every answer is exact for the rounded values.
"""

cimport numpy as cnp
from libc.math cimport isfinite
from libc.stdint cimport int32_t

from trisweep cimport capi
from trisweep.compat._mesher cimport PARTSEG, Mesher, as_float32, borrow, fan

import numpy as np

from trisweep._exact.predicates import segments_share_endpoint
from trisweep._jobs.fill import fill_monotone
from trisweep._search.segments import find_intersections as find_pairs

cnp.import_array()

__all__ = (
    "do_intersect",
    "find_intersection_point",
    "find_intersection_points_py",
    "find_intersections",
    "is_convex",
    "on_segment",
    "orientation",
    "segment_left_to_right_comparator",
    "split_polygon_on_repeated_edges_py",
    "triangle_convex_polygon",
    "triangulate_monotone_polygon_py",
    "triangulate_path_edge_numpy",
    "triangulate_path_edge_py",
    "triangulate_polygon_numpy",
    "triangulate_polygon_numpy_li",
    "triangulate_polygon_py",
    "triangulate_polygon_with_edge_numpy_li",
)


cdef int read_point(object point, float *xy, str name) except -1:
    try:
        xy[0], xy[1] = point[0], point[1]
    except (IndexError, OverflowError) as error:
        raise ValueError(f"{name}: {point!r} is not a point") from error
    if not (isfinite(xy[0]) and isfinite(xy[1])):
        raise ValueError(f"{name}: {point!r} is not finite in float32")
    return 0


cdef int read_segment(object segment, float *xy, str name) except -1:
    if len(segment) < 2:
        raise ValueError(f"{name} must have two points")
    read_point(segment[0], xy, name)
    return read_point(segment[1], xy + 2, name)


cdef cnp.ndarray read_ring(object polygon):
    points = as_float32(polygon, 2, "polygon", True)
    if capi.tsw_ring_orientation_f32(<float *>points.data, len(points)) == capi.TSW_UNDEFINED:
        raise ValueError(f"polygon, point {np.isfinite(points).all(axis=1).argmin()}: not finite")
    return points


cdef list tuples(object array):
    return [tuple(row) for row in array.tolist()]


def on_segment(p, q, r):
    """Whether the point q is on the segment from p to r."""
    cdef float[4] segment
    cdef float[2] point
    read_point(p, segment, "p")
    read_point(q, point, "q")
    read_point(r, &segment[2], "r")
    return capi.tsw_segment_contains_f32(segment, point) == 1


def orientation(p, q, r):
    """0 if the points are collinear, 1 if they turn clockwise, and 2 if counter-clockwise."""
    cdef float[2] a, b, c
    read_point(p, a, "p")
    read_point(q, b, "q")
    read_point(r, c, "r")
    cdef int32_t turn = capi.tsw_orientation_f32(a, b, c)
    return 0 if turn == capi.TSW_COLLINEAR else 1 if turn == capi.TSW_CLOCKWISE else 2


def do_intersect(s1, s2):
    """Whether two segments have a point in common."""
    cdef float[4] s, t
    read_segment(s1, s, "s1")
    read_segment(s2, t, "s2")
    return capi.tsw_segments_meet_f32(s, t) == 1


def find_intersection_point(s1, s2):
    """A list of no point, the one where two segments meet, or the two ends of their overlap."""
    cdef float[4] s, t, ends
    read_segment(s1, s, "s1")
    read_segment(s2, t, "s2")
    cdef int32_t relation = capi.tsw_intersect_segments_f32(s, t, 0, ends)
    if relation == capi.TSW_DISJOINT:
        return []
    if relation == capi.TSW_OVERLAP:
        return [(ends[0], ends[1]), (ends[2], ends[3])]
    return [(ends[0], ends[1])]


def find_intersections(segments):
    """The sorted index pairs of segments that meet, without those that share an endpoint."""
    given = list(segments)
    cdef cnp.ndarray rows = np.empty((len(given), 4), np.float32)
    cdef size_t at
    for at, segment in enumerate(given):
        read_segment(segment, <float *>rows.data + 4 * at, f"segment {at}")
    pairs = find_pairs(rows, skip_joints=True).pairs
    return tuples(pairs[~segments_share_endpoint(rows[pairs[:, 0]], rows[pairs[:, 1]])])


def find_intersection_points_py(polygon):
    """The polygon's points, with those where it crosses or touches itself put into its edges."""
    cdef Mesher mesher = borrow()
    mesher.load_as_given(polygon)
    return tuples(mesher.done(mesher.with_crossings()))


cdef void put_bottom_first(float *s) noexcept:
    if s[1] > s[3] or (s[1] == s[3] and s[0] > s[2]):
        s[0], s[1], s[2], s[3] = s[2], s[3], s[0], s[1]


cdef inline int32_t side(const float *segment, const float *point) noexcept:
    """+1 if `point` is left of the line of a rising segment, -1 if it is right of it, or 0."""
    return capi.tsw_orientation_f32(segment, segment + 2, point)


def segment_left_to_right_comparator(s1, s2):
    """Whether the line of s1 is left of that of s2, at the height of the lower of their tops."""
    cdef float[4] s, t
    read_segment(s1, s, "s1")
    read_segment(s2, t, "s2")
    put_bottom_first(s)
    put_bottom_first(t)
    if s[1] == s[3]:
        return s[0] < t[0] if t[1] == t[3] else side(t, s) > 0
    if t[1] == t[3]:
        return side(s, &t[2]) < 0
    if s[2] == t[2] and s[3] == t[3]:
        return side(t, s) > 0
    return side(t, &s[2]) > 0 if s[3] <= t[3] else side(s, &t[2]) < 0


def is_convex(polygon):
    """Whether a polygon is convex. Any three points are."""
    points = read_ring(polygon)
    return len(points) == 3 or capi.tsw_is_convex_f32(<float *>points.data, len(points)) == 1


def triangle_convex_polygon(polygon):
    """The index triples of the fan from the first point, without those of no area."""
    points = read_ring(polygon)
    return tuples(fan(<float *>points.data, len(points), with_flat=False))


def triangulate_monotone_polygon_py(top, bottom, left, right):
    """The triangles of a y-monotone polygon, each a list of three points.

    `left` and `right` hold the points between `top` and `bottom`, from the top down.
    """
    cdef float[2] high, low
    read_point(top, high, "top")
    read_point(bottom, low, "bottom")
    points, triangles = fill_monotone(
        np.float32(high),
        np.float32(low),
        as_float32(left, 2, "left", True),
        as_float32(right, 2, "right", True),
    )
    return [tuples(corners) for corners in points[triangles]]


cdef tuple face_of(object polygons):
    cdef Mesher mesher = borrow()
    mesher.load(polygons, width=2, closed=True, rounds=True)
    return mesher.done(mesher.face(PARTSEG))


def triangulate_polygon_py(polygon):
    """Fills a polygon even-odd, and returns `triangles, points` as lists of tuples."""
    triangles, points = face_of((polygon,))
    return tuples(triangles), tuples(points)


def triangulate_polygon_numpy(polygon):
    """As triangulate_polygon_numpy_li(), for one ring."""
    return triangulate_polygon_numpy_li((polygon,))


def triangulate_polygon_numpy_li(polygon_li):
    """Fills a list of rings even-odd, and returns `triangles` (uintp) and `points` (float32).

    An empty array has the shape (0,).
    """
    triangles, points = face_of(polygon_li)
    triangles = triangles.astype(np.uintp) if len(triangles) else np.empty(0, np.uintp)
    return triangles, points if len(points) else points.ravel()


def triangulate_polygon_with_edge_numpy_li(polygon_li, split_edges=False):
    """Fills and strokes a list of rings. With `split_edges`, repeated edges are not stroked.

    Returns `(triangles, points), (centers, offsets, triangles)`, in uint32 and float32.
    """
    cdef Mesher mesher = borrow()
    mesher.load(polygon_li, width=2, closed=True, rounds=False)
    if split_edges:
        return mesher.done(mesher.face_and_outline(PARTSEG))
    return mesher.done((mesher.face(PARTSEG), mesher.edge(closed=True, limit=3.0, bevel=False)))


cdef tuple edge_of(object path, bint closed, double limit, bint bevel, bint rounds):
    cdef Mesher mesher = borrow()
    mesher.load((path,), 2, closed, rounds)
    return mesher.done(mesher.edge(closed, limit, bevel))


def triangulate_path_edge_numpy(path, closed=False, limit=3.0, bevel=False):
    """Strokes a float32 path, and returns `centers, offsets, triangles`."""
    return edge_of(path, closed, limit, bevel, rounds=False)


def triangulate_path_edge_py(path, closed=False, limit=3.0, bevel=False):
    """Strokes any sequence of points, and returns the arrays `centers, offsets, triangles`."""
    return edge_of(path, closed, limit, bevel, rounds=True)


def split_polygon_on_repeated_edges_py(polygon):
    """The polygon's rings without their repeated edges, as lists of tuples."""
    cdef Mesher mesher = borrow()
    mesher.load((polygon,), width=2, closed=True, rounds=True)
    return [tuples(ring) for ring in mesher.done(mesher.outlines(with_crossings=False))]
