# Part of library.pyx: options by name, to the library's structs.
#
# Each option is one line here. If its name is among those given, the line sets the struct's field.
# If not, the line records the field's default under that name, which is how DEFAULTS is made.

from libc.stdint cimport uint32_t

from trisweep cimport capi

FILL_RULES = {
    "even_odd": capi.TSW_FILL_EVEN_ODD,
    "non_zero": capi.TSW_FILL_NON_ZERO,
    "positive": capi.TSW_FILL_POSITIVE,
    "negative": capi.TSW_FILL_NEGATIVE,
    "outer_minus_holes": capi.TSW_FILL_OUTER_MINUS_HOLES,
}
OPERATIONS = {
    "union": capi.TSW_UNION,
    "intersection": capi.TSW_INTERSECTION,
    "difference": capi.TSW_DIFFERENCE,
    "xor": capi.TSW_XOR,
}
CLOSURES = {
    "open": capi.TSW_CLOSURE_OPEN,
    "closed": capi.TSW_CLOSURE_CLOSED,
    "auto": capi.TSW_CLOSURE_AUTO,
}
JOINS = {"miter": capi.TSW_JOIN_MITER, "bevel": capi.TSW_JOIN_BEVEL, "round": capi.TSW_JOIN_ROUND}
CAPS = {"butt": capi.TSW_CAP_BUTT, "square": capi.TSW_CAP_SQUARE, "round": capi.TSW_CAP_ROUND}
SIDES = {"inside": capi.TSW_KEEP_INSIDE, "outside": capi.TSW_KEEP_OUTSIDE}
NOTATIONS = {
    "svg": capi.TSW_NOTATION_SVG,
    "matplotlib": capi.TSW_NOTATION_MATPLOTLIB,
    "free_type": capi.TSW_NOTATION_FREE_TYPE,
}


cdef uint32_t choose(str name, object value, dict choices) except? 0xFFFFFFFF:
    if isinstance(value, str) and value in choices:
        return choices[value]
    error = ValueError if isinstance(value, str) else TypeError
    raise error(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")


cdef int word(dict named, str name, uint32_t *field, dict choices) except -1:
    if name in named:
        field[0] = choose(name, named[name], choices)
    else:
        named[name] = list(choices)[list(choices.values()).index(field[0])]
    return 0


cdef int flag(dict named, str name, uint32_t *flags, uint32_t bit) except -1:
    if named.setdefault(name, flags[0] & bit != 0):
        flags[0] |= bit
    else:
        flags[0] &= ~bit
    return 0


cdef int number(dict named, str name, double *field) except -1:
    try:
        field[0] = named.setdefault(name, field[0])
    except TypeError:
        raise TypeError(f"{name} must be a number, not {type(named[name]).__name__}") from None
    return 0


cdef capi.tsw_fill_options fill_options(dict named) except *:
    cdef capi.tsw_fill_options options
    capi.tsw_fill_options_init(&options, sizeof(options))
    word(named, "fill_rule", &options.fill_rule, FILL_RULES)
    flag(named, "delaunay", &options.flags, capi.TSW_FILL_DELAUNAY)
    flag(named, "origins", &options.flags, capi.TSW_FILL_ORIGINS)
    return options


cdef capi.tsw_triangulate_options triangulate_options(dict named) except *:
    cdef capi.tsw_triangulate_options options
    capi.tsw_triangulate_options_init(&options, sizeof(options))
    word(named, "fill_rule", &options.fill_rule, FILL_RULES)
    number(named, "min_angle", &options.min_angle)
    number(named, "max_area", &options.max_area)
    flag(named, "origins", &options.flags, capi.TSW_TRIANGULATE_ORIGINS)
    return options


cdef capi.tsw_fill_3d_options fill_3d_options(dict named) except *:
    cdef capi.tsw_fill_3d_options options
    cdef capi.tsw_fill_options in_plane = fill_options(named)
    capi.tsw_fill_3d_options_init(&options, sizeof(options))
    options.fill_rule, options.flags = in_plane.fill_rule, in_plane.flags
    number(named, "tolerance", &options.tolerance)
    return options


cdef capi.tsw_stroke_options stroke_options(dict named) except *:
    cdef capi.tsw_stroke_options options
    capi.tsw_stroke_options_init(&options, sizeof(options))
    word(named, "closure", &options.closure, CLOSURES)
    word(named, "join", &options.join, JOINS)
    word(named, "cap", &options.cap, CAPS)
    number(named, "miter_limit", &options.miter_limit)
    number(named, "round_step", &options.round_step)
    flag(named, "full_width", &options.flags, capi.TSW_STROKE_FULL_WIDTH)
    return options


cdef capi.tsw_offset_options offset_options(dict named) except *:
    cdef capi.tsw_offset_options options
    capi.tsw_offset_options_init(&options, sizeof(options))
    word(named, "fill_rule", &options.fill_rule, FILL_RULES)
    word(named, "closure", &options.closure, CLOSURES)
    word(named, "join", &options.join, JOINS)
    word(named, "cap", &options.cap, CAPS)
    number(named, "miter_limit", &options.miter_limit)
    number(named, "round_step", &options.round_step)
    number(named, "arc_tolerance", &options.arc_tolerance)
    flag(named, "delaunay", &options.flags, capi.TSW_OFFSET_DELAUNAY)
    return options


cdef capi.tsw_boolean_options boolean_options(dict named) except *:
    cdef capi.tsw_boolean_options options
    capi.tsw_boolean_options_init(&options, sizeof(options))
    word(named, "fill_rule", &options.fill_rule, FILL_RULES)
    flag(named, "keep_collinear", &options.flags, capi.TSW_BOOLEAN_KEEP_COLLINEAR)
    flag(named, "delaunay", &options.flags, capi.TSW_BOOLEAN_DELAUNAY)
    flag(named, "origins", &options.flags, capi.TSW_BOOLEAN_ORIGINS)
    return options


cdef capi.tsw_clip_lines_options clip_lines_options(dict named) except *:
    cdef capi.tsw_clip_lines_options options
    capi.tsw_clip_lines_options_init(&options, sizeof(options))
    word(named, "fill_rule", &options.fill_rule, FILL_RULES)
    word(named, "keep", &options.keep, SIDES)
    return options


cdef uint32_t pair_flags(dict named) except? 0xFFFFFFFF:
    cdef uint32_t flags = 0
    flag(named, "skip_joints", &flags, capi.TSW_PAIRS_SKIP_JOINTS)
    flag(named, "points", &flags, capi.TSW_PAIRS_WITH_POINTS)
    return flags


# The library's defaults, which the public functions show in their signatures.
DEFAULTS = {}
fill_3d_options(DEFAULTS.setdefault("fill", {}))
triangulate_options(DEFAULTS.setdefault("triangulate", {}))
stroke_options(DEFAULTS.setdefault("stroke", {}))
offset_options(DEFAULTS.setdefault("offset", {}))
boolean_options(DEFAULTS.setdefault("boolean", {}))
clip_lines_options(DEFAULTS.setdefault("clip_lines", {}))
pair_flags(DEFAULTS.setdefault("pairs", {}))
