// The settings of each job. Their fields are documented in <trisweep/trisweep.h>.
#ifndef TRISWEEP_CPP_OPTIONS_HPP
#define TRISWEEP_CPP_OPTIONS_HPP

#include <cstdint>

#include "../trisweep.h"
#include "defaults.hpp"

namespace trisweep {

/// Which points are inside, by their winding number.
enum class FillRule : std::uint32_t {
    EvenOdd = TSW_FILL_EVEN_ODD,
    NonZero = TSW_FILL_NON_ZERO,
    Positive = TSW_FILL_POSITIVE,
    Negative = TSW_FILL_NEGATIVE,
    OuterMinusHoles = TSW_FILL_OUTER_MINUS_HOLES,
};

enum class BooleanOp : std::uint32_t {
    Union = TSW_UNION,
    Intersection = TSW_INTERSECTION,
    Difference = TSW_DIFFERENCE,
    Xor = TSW_XOR,
};

enum class Closure : std::uint32_t {
    Open = TSW_CLOSURE_OPEN,
    Closed = TSW_CLOSURE_CLOSED,
    Auto = TSW_CLOSURE_AUTO,
};

enum class Join : std::uint32_t {
    Miter = TSW_JOIN_MITER,
    Bevel = TSW_JOIN_BEVEL,
    Round = TSW_JOIN_ROUND,
};

enum class Cap : std::uint32_t {
    Butt = TSW_CAP_BUTT,
    Square = TSW_CAP_SQUARE,
    Round = TSW_CAP_ROUND,
};

/// Which parts of a path to keep. A region's boundary is inside it.
enum class Keep : std::uint32_t {
    Inside = TSW_KEEP_INSIDE,
    Outside = TSW_KEEP_OUTSIDE,
};

/// What the verbs of Curves mean.
enum class Notation : std::uint32_t {
    Svg = TSW_NOTATION_SVG,
    Matplotlib = TSW_NOTATION_MATPLOTLIB,
    FreeType = TSW_NOTATION_FREE_TYPE,
};

/// What a batch does with a bad row or shape.
enum class OnError : std::uint32_t {
    Fail = TSW_ON_ERROR_FAIL,
    Skip = TSW_ON_ERROR_SKIP,
};

// A field, with the default that the library gives it in the C struct `Defaults`. C++17 has no
// designated initialisers, so each also has a with_ method that returns a copy.
#define TRISWEEP_FIELD(Type, name, default_value)                                                  \
    Type name = default_value;                                                                     \
    [[nodiscard]] constexpr auto with_##name(Type value) const noexcept {                          \
        auto changed = *this;                                                                      \
        changed.name = value;                                                                      \
        return changed;                                                                            \
    }
#define TRISWEEP_OPTION(Type, name) TRISWEEP_FIELD(Type, name, static_cast<Type>(Defaults::name))
#define TRISWEEP_FLAG(name, flag) TRISWEEP_FIELD(bool, name, (Defaults::flags & (flag)) != 0)

struct FillOptions {
    using Defaults = detail::defaults::fill_options;
    TRISWEEP_OPTION(FillRule, fill_rule)
    TRISWEEP_FLAG(delaunay, TSW_FILL_DELAUNAY)
    TRISWEEP_FLAG(origins, TSW_FILL_ORIGINS)
};

struct TriangulateOptions {
    using Defaults = detail::defaults::triangulate_options;
    TRISWEEP_OPTION(FillRule, fill_rule)
    TRISWEEP_OPTION(double, min_angle)
    TRISWEEP_OPTION(double, max_area)
    TRISWEEP_FLAG(origins, TSW_TRIANGULATE_ORIGINS)
};

struct Fill3dOptions {
    using Defaults = detail::defaults::fill_3d_options;
    TRISWEEP_OPTION(FillRule, fill_rule)
    TRISWEEP_FLAG(delaunay, TSW_FILL_DELAUNAY)
    TRISWEEP_OPTION(double, tolerance)
};

struct StrokeOptions {
    using Defaults = detail::defaults::stroke_options;
    TRISWEEP_OPTION(Closure, closure)
    TRISWEEP_OPTION(Join, join)
    TRISWEEP_OPTION(Cap, cap)
    TRISWEEP_OPTION(double, miter_limit)
    TRISWEEP_OPTION(double, round_step)
    TRISWEEP_FLAG(full_width, TSW_STROKE_FULL_WIDTH)
};

struct OffsetOptions {
    using Defaults = detail::defaults::offset_options;
    TRISWEEP_OPTION(FillRule, fill_rule)
    TRISWEEP_OPTION(Closure, closure)
    TRISWEEP_OPTION(Join, join)
    TRISWEEP_OPTION(Cap, cap)
    TRISWEEP_OPTION(double, miter_limit)
    TRISWEEP_OPTION(double, round_step)
    TRISWEEP_OPTION(double, arc_tolerance)
    TRISWEEP_FLAG(delaunay, TSW_OFFSET_DELAUNAY)
};

struct BooleanOptions {
    using Defaults = detail::defaults::boolean_options;
    TRISWEEP_OPTION(FillRule, fill_rule)
    TRISWEEP_FLAG(keep_collinear, TSW_BOOLEAN_KEEP_COLLINEAR)
    TRISWEEP_FLAG(delaunay, TSW_BOOLEAN_DELAUNAY)
    TRISWEEP_FLAG(origins, TSW_BOOLEAN_ORIGINS)
};

struct ClipLinesOptions {
    using Defaults = detail::defaults::clip_lines_options;
    TRISWEEP_OPTION(FillRule, fill_rule)
    TRISWEEP_OPTION(Keep, keep)
};

/// C has no struct for these, only flags.
struct PairOptions {
    TRISWEEP_FIELD(bool, skip_joints, false)
    TRISWEEP_FIELD(bool, points, false)
};

struct Limits {
    using Defaults = detail::defaults::limits;
    TRISWEEP_OPTION(std::uint32_t, max_points)
    TRISWEEP_OPTION(std::uint32_t, max_intersections)
};

#undef TRISWEEP_FIELD
#undef TRISWEEP_FLAG
#undef TRISWEEP_OPTION

namespace detail {

template <class Enum>
constexpr std::uint32_t constant(Enum value) noexcept {
    return static_cast<std::uint32_t>(value);
}

constexpr std::uint32_t flag_if(bool set, std::uint32_t flag) noexcept { return set ? flag : 0; }

constexpr tsw_fill_options to_c(const FillOptions &options) noexcept {
    return {sizeof(tsw_fill_options), constant(options.fill_rule),
            flag_if(options.delaunay, TSW_FILL_DELAUNAY) |
                flag_if(options.origins, TSW_FILL_ORIGINS)};
}

constexpr tsw_triangulate_options to_c(const TriangulateOptions &options) noexcept {
    return {sizeof(tsw_triangulate_options),
            constant(options.fill_rule),
            flag_if(options.origins, TSW_TRIANGULATE_ORIGINS),
            0,
            options.min_angle,
            options.max_area};
}

constexpr tsw_fill_3d_options to_c(const Fill3dOptions &options) noexcept {
    return {sizeof(tsw_fill_3d_options), constant(options.fill_rule),
            flag_if(options.delaunay, TSW_FILL_DELAUNAY), 0, options.tolerance};
}

constexpr tsw_stroke_options to_c(const StrokeOptions &options) noexcept {
    return {sizeof(tsw_stroke_options),
            constant(options.closure),
            constant(options.join),
            constant(options.cap),
            options.miter_limit,
            options.round_step,
            flag_if(options.full_width, TSW_STROKE_FULL_WIDTH),
            0};
}

constexpr tsw_offset_options to_c(const OffsetOptions &options) noexcept {
    return {sizeof(tsw_offset_options), constant(options.fill_rule),
            constant(options.closure),  constant(options.join),
            constant(options.cap),      flag_if(options.delaunay, TSW_OFFSET_DELAUNAY),
            options.miter_limit,        options.round_step,
            options.arc_tolerance};
}

constexpr tsw_boolean_options to_c(const BooleanOptions &options) noexcept {
    return {sizeof(tsw_boolean_options), constant(options.fill_rule),
            flag_if(options.delaunay, TSW_BOOLEAN_DELAUNAY) |
                flag_if(options.keep_collinear, TSW_BOOLEAN_KEEP_COLLINEAR) |
                flag_if(options.origins, TSW_BOOLEAN_ORIGINS)};
}

constexpr tsw_clip_lines_options to_c(const ClipLinesOptions &options) noexcept {
    return {sizeof(tsw_clip_lines_options), constant(options.fill_rule), constant(options.keep)};
}

constexpr std::uint32_t to_c(const PairOptions &options) noexcept {
    return flag_if(options.skip_joints, TSW_PAIRS_SKIP_JOINTS) |
           flag_if(options.points, TSW_PAIRS_WITH_POINTS);
}

constexpr tsw_limits to_c(const Limits &limits) noexcept {
    return {sizeof(tsw_limits), limits.max_points, limits.max_intersections};
}

} // namespace detail
} // namespace trisweep

#endif
