"""The public functions as released. Each may gain keywords, and must otherwise stay as it is."""

from math import inf

from trisweep import Limits

LIMITS = Limits()


def angle_kind(a, vertex, b, *, drop_z=False): ...
def any_intersection(
    segments, *, skip_joints=False, drop_z=False, progress=None, limits=LIMITS
): ...
def batch(shapes, *, dimensions=2, drop_z=False, on_error="raise"): ...
def boolean(
    op,
    operands,
    *,
    fill_rule="outer_minus_holes",
    keep_collinear=False,
    stray_holes="warn",
    drop_z=False,
    progress=None,
    limits=LIMITS,
): ...
def boolean_each(
    op,
    a,
    b,
    *,
    fill_rule="outer_minus_holes",
    keep_collinear=False,
    stray_holes="warn",
    drop_z=False,
    on_error="raise",
    threads=0,
    progress=None,
    limits=LIMITS,
): ...
def boolean_mesh(
    op,
    operands,
    *,
    fill_rule="outer_minus_holes",
    delaunay=False,
    origins=False,
    stray_holes="warn",
    drop_z=False,
    progress=None,
    limits=LIMITS,
): ...
def clip_lines(
    paths,
    region,
    keep="inside",
    *,
    fill_rule="outer_minus_holes",
    stray_holes="warn",
    drop_z=False,
    on_error="raise",
    threads=0,
    progress=None,
    limits=LIMITS,
): ...
def cross_product(s, t, *, drop_z=False): ...
def dissolve(
    rows,
    by,
    *,
    fill_rule="outer_minus_holes",
    keep_collinear=False,
    stray_holes="warn",
    drop_z=False,
    on_error="raise",
    threads=0,
    progress=None,
    limits=LIMITS,
): ...
def dot_product(s, t, *, drop_z=False): ...
def fill(
    shapes,
    *,
    fill_rule="even_odd",
    delaunay=False,
    origins=False,
    drop_z=False,
    on_error="raise",
    threads=0,
    progress=None,
    limits=LIMITS,
): ...
def fill_3d(
    shapes,
    *,
    fill_rule="even_odd",
    delaunay=False,
    tolerance=inf,
    on_error="raise",
    threads=0,
    progress=None,
    limits=LIMITS,
): ...
def fill_and_stroke(
    shapes,
    *,
    fill_rule="even_odd",
    delaunay=False,
    origins=False,
    join="miter",
    cap="butt",
    miter_limit=3.0,
    round_step=0.19634954084936207,
    full_width=False,
    drop_z=False,
    on_error="raise",
    threads=0,
    progress=None,
    limits=LIMITS,
): ...
def fill_monotone(top, bottom, left, right, *, drop_z=False, limits=LIMITS): ...
def find_containing(
    rows,
    points,
    *,
    fill_rule="outer_minus_holes",
    stray_holes="warn",
    drop_z=False,
    on_error="raise",
    threads=0,
    progress=None,
    limits=LIMITS,
): ...
def find_intersections(
    segments, *, skip_joints=False, points=False, drop_z=False, progress=None, limits=LIMITS
): ...
def flatten(
    curves, tolerance, *, drop_z=False, on_error="raise", threads=0, progress=None, limits=LIMITS
): ...
def from_table(table, by, *, x=None, y=None): ...
def get_cmake_dir(): ...
def get_include(): ...
def get_library_dir(): ...
def in_circle(a, b, c, d, *, drop_z=False): ...
def in_circle_determinant(a, b, c, d, *, drop_z=False): ...
def insert_intersections(
    shapes, *, drop_z=False, on_error="raise", threads=0, progress=None, limits=LIMITS
): ...
def intersect_segments(s, t, *, tolerance=0.0, drop_z=False): ...
def is_convex(ring, *, drop_z=False): ...
def is_simple(ring, *, drop_z=False, limits=LIMITS): ...
def locate_point(
    shapes, point, *, fill_rule="even_odd", drop_z=False, progress=None, limits=LIMITS
): ...
def offset(
    rows,
    distance,
    join="round",
    cap="round",
    *,
    closure="open",
    miter_limit=3.0,
    round_step=0.19634954084936207,
    arc_tolerance=0.0,
    fill_rule="outer_minus_holes",
    stray_holes="warn",
    drop_z=False,
    on_error="raise",
    threads=0,
    progress=None,
    limits=LIMITS,
): ...
def offset_mesh(
    rows,
    distance,
    join="round",
    cap="round",
    *,
    closure="open",
    miter_limit=3.0,
    round_step=0.19634954084936207,
    arc_tolerance=0.0,
    fill_rule="outer_minus_holes",
    stray_holes="warn",
    delaunay=False,
    drop_z=False,
    on_error="raise",
    threads=0,
    progress=None,
    limits=LIMITS,
): ...
def offset_paths(
    paths,
    distance,
    closure="open",
    join="round",
    cap="round",
    *,
    miter_limit=3.0,
    round_step=0.19634954084936207,
    arc_tolerance=0.0,
    drop_z=False,
    on_error="raise",
    threads=0,
    progress=None,
    limits=LIMITS,
): ...
def offset_paths_mesh(
    paths,
    distance,
    closure="open",
    join="round",
    cap="round",
    *,
    miter_limit=3.0,
    round_step=0.19634954084936207,
    arc_tolerance=0.0,
    delaunay=False,
    drop_z=False,
    on_error="raise",
    threads=0,
    progress=None,
    limits=LIMITS,
): ...
def orientation(a, b, c, *, drop_z=False): ...
def release_memory(): ...
def repair(
    shapes,
    *,
    fill_rule="outer_minus_holes",
    keep_collinear=False,
    stray_holes="warn",
    drop_z=False,
    progress=None,
    limits=LIMITS,
): ...
def repair_each(
    rows,
    *,
    fill_rule="outer_minus_holes",
    keep_collinear=False,
    stray_holes="warn",
    drop_z=False,
    on_error="raise",
    threads=0,
    progress=None,
    limits=LIMITS,
): ...
def ring_orientation(ring, *, drop_z=False): ...
def segment_contains(segment, point, *, drop_z=False): ...
def segment_relation(s, t, *, drop_z=False): ...
def segments_meet(s, t, *, drop_z=False): ...
def segments_share_endpoint(s, t, *, drop_z=False): ...
def split_outlines(
    shapes, *, drop_z=False, on_error="raise", threads=0, progress=None, limits=LIMITS
): ...
def stroke(
    shapes,
    *,
    closure=None,
    join="miter",
    cap="butt",
    miter_limit=3.0,
    round_step=0.19634954084936207,
    full_width=False,
    drop_z=False,
    on_error="raise",
    threads=0,
    progress=None,
    limits=LIMITS,
): ...
def triangulate(
    points=None,
    segments=None,
    region=None,
    min_angle=0.0,
    max_area=inf,
    *,
    fill_rule="even_odd",
    origins=False,
    drop_z=False,
    progress=None,
    limits=LIMITS,
): ...
def use_in_napari(): ...
