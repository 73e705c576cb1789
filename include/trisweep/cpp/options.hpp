// Generated from the tables in src/ffi. To change it, see tests/generated/main.rs.
// clang-format off
// The settings of each job, which <trisweep/trisweep.h> documents. C++17 has no designated
// initialisers, so each field also has a with_ method that returns a copy.
#ifndef TRISWEEP_CPP_OPTIONS_HPP
#define TRISWEEP_CPP_OPTIONS_HPP

#include <cstdint>
#include <limits>

#include "../trisweep.h"

#define TRISWEEP_FIELD(Type, name, default_value) \
    Type name = default_value; \
    [[nodiscard]] constexpr auto with_##name(Type value) const noexcept { \
        auto changed = *this; \
        changed.name = value; \
        return changed; \
    }

namespace trisweep {

enum class OnError : std::uint32_t {
    Fail = TSW_ON_ERROR_FAIL,
    Skip = TSW_ON_ERROR_SKIP,
};

enum class FillRule : std::uint32_t {
    EvenOdd = TSW_FILL_EVEN_ODD,
    NonZero = TSW_FILL_NON_ZERO,
    Positive = TSW_FILL_POSITIVE,
    Negative = TSW_FILL_NEGATIVE,
    OuterMinusHoles = TSW_FILL_OUTER_MINUS_HOLES,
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
    Square = TSW_JOIN_SQUARE,
    MiterClip = TSW_JOIN_MITER_CLIP,
};

enum class Cap : std::uint32_t {
    Butt = TSW_CAP_BUTT,
    Square = TSW_CAP_SQUARE,
    Round = TSW_CAP_ROUND,
};

enum class BooleanOp : std::uint32_t {
    Union = TSW_UNION,
    Intersection = TSW_INTERSECTION,
    Difference = TSW_DIFFERENCE,
    Xor = TSW_XOR,
};

enum class Keep : std::uint32_t {
    Inside = TSW_KEEP_INSIDE,
    Outside = TSW_KEEP_OUTSIDE,
};

enum class Notation : std::uint32_t {
    Svg = TSW_NOTATION_SVG,
    Matplotlib = TSW_NOTATION_MATPLOTLIB,
    FreeType = TSW_NOTATION_FREE_TYPE,
    PathText = TSW_NOTATION_PATH_TEXT,
};

struct Limits {
    TRISWEEP_FIELD(std::uint32_t, max_points, 536870912)
    TRISWEEP_FIELD(std::uint32_t, max_intersections, 33554432)
};

struct FillOptions {
    TRISWEEP_FIELD(FillRule, fill_rule, FillRule::EvenOdd)
    TRISWEEP_FIELD(bool, delaunay, false)
    TRISWEEP_FIELD(bool, origins, false)
};

struct TriangulateOptions {
    TRISWEEP_FIELD(FillRule, fill_rule, FillRule::EvenOdd)
    TRISWEEP_FIELD(double, min_angle, 0.0)
    TRISWEEP_FIELD(double, max_area, std::numeric_limits<double>::infinity())
    TRISWEEP_FIELD(bool, origins, false)
    TRISWEEP_FIELD(bool, keep_borders, false)
};

struct Fill3dOptions {
    TRISWEEP_FIELD(FillRule, fill_rule, FillRule::EvenOdd)
    TRISWEEP_FIELD(bool, delaunay, false)
    TRISWEEP_FIELD(double, tolerance, std::numeric_limits<double>::infinity())
};

struct StrokeOptions {
    TRISWEEP_FIELD(Closure, closure, Closure::Open)
    TRISWEEP_FIELD(Join, join, Join::Miter)
    TRISWEEP_FIELD(Cap, cap, Cap::Butt)
    TRISWEEP_FIELD(double, miter_limit, 3.0)
    TRISWEEP_FIELD(double, round_step, 0.19634954084936207)
    TRISWEEP_FIELD(bool, full_width, false)
};

struct BooleanOptions {
    TRISWEEP_FIELD(FillRule, fill_rule, FillRule::OuterMinusHoles)
    TRISWEEP_FIELD(bool, keep_collinear, false)
    TRISWEEP_FIELD(bool, delaunay, false)
    TRISWEEP_FIELD(bool, origins, false)
    TRISWEEP_FIELD(double, grid, 0.0)
};

struct ClipLinesOptions {
    TRISWEEP_FIELD(FillRule, fill_rule, FillRule::OuterMinusHoles)
    TRISWEEP_FIELD(Keep, keep, Keep::Inside)
};

struct OffsetOptions {
    TRISWEEP_FIELD(FillRule, fill_rule, FillRule::OuterMinusHoles)
    TRISWEEP_FIELD(Closure, closure, Closure::Open)
    TRISWEEP_FIELD(Join, join, Join::Round)
    TRISWEEP_FIELD(Cap, cap, Cap::Round)
    TRISWEEP_FIELD(double, miter_limit, 3.0)
    TRISWEEP_FIELD(double, round_step, 0.19634954084936207)
    TRISWEEP_FIELD(double, arc_tolerance, 0.0)
    TRISWEEP_FIELD(bool, delaunay, false)
    TRISWEEP_FIELD(double, grid, 0.0)
};

struct StrokeCurvesOptions {
    TRISWEEP_FIELD(Join, join, Join::Miter)
    TRISWEEP_FIELD(Cap, cap, Cap::Butt)
    TRISWEEP_FIELD(double, miter_limit, 4.0)
    TRISWEEP_FIELD(double, dash_offset, 0.0)
    TRISWEEP_FIELD(bool, delaunay, false)
};

struct PairOptions {
    TRISWEEP_FIELD(bool, skip_joints, false)
    TRISWEEP_FIELD(bool, points, false)
};

namespace detail {

template <class Enum>
constexpr std::uint32_t constant(Enum value) noexcept {
    return static_cast<std::uint32_t>(value);
}

constexpr std::uint32_t flag_if(bool set, std::uint32_t flag) noexcept { return set ? flag : 0; }

constexpr tsw_limits to_c(const Limits &options) noexcept {
    return {sizeof(tsw_limits),
            options.max_points,
            options.max_intersections};
}

constexpr tsw_fill_options to_c(const FillOptions &options) noexcept {
    return {sizeof(tsw_fill_options),
            constant(options.fill_rule),
            flag_if(options.delaunay, TSW_FILL_DELAUNAY) |
                flag_if(options.origins, TSW_FILL_ORIGINS)};
}

constexpr tsw_triangulate_options to_c(const TriangulateOptions &options) noexcept {
    return {sizeof(tsw_triangulate_options),
            constant(options.fill_rule),
            flag_if(options.origins, TSW_TRIANGULATE_ORIGINS) |
                flag_if(options.keep_borders, TSW_TRIANGULATE_KEEP_BORDERS),
            0,
            options.min_angle,
            options.max_area};
}

constexpr tsw_fill_3d_options to_c(const Fill3dOptions &options) noexcept {
    return {sizeof(tsw_fill_3d_options),
            constant(options.fill_rule),
            flag_if(options.delaunay, TSW_FILL_DELAUNAY),
            0,
            options.tolerance};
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

constexpr tsw_boolean_options to_c(const BooleanOptions &options) noexcept {
    return {sizeof(tsw_boolean_options),
            constant(options.fill_rule),
            flag_if(options.delaunay, TSW_BOOLEAN_DELAUNAY) |
                flag_if(options.keep_collinear, TSW_BOOLEAN_KEEP_COLLINEAR) |
                flag_if(options.origins, TSW_BOOLEAN_ORIGINS),
            0,
            options.grid};
}

constexpr tsw_clip_lines_options to_c(const ClipLinesOptions &options) noexcept {
    return {sizeof(tsw_clip_lines_options),
            constant(options.fill_rule),
            constant(options.keep)};
}

constexpr tsw_offset_options to_c(const OffsetOptions &options) noexcept {
    return {sizeof(tsw_offset_options),
            constant(options.fill_rule),
            constant(options.closure),
            constant(options.join),
            constant(options.cap),
            flag_if(options.delaunay, TSW_OFFSET_DELAUNAY),
            options.miter_limit,
            options.round_step,
            options.arc_tolerance,
            options.grid};
}

constexpr tsw_stroke_curves_options to_c(const StrokeCurvesOptions &options) noexcept {
    return {sizeof(tsw_stroke_curves_options),
            constant(options.join),
            constant(options.cap),
            flag_if(options.delaunay, TSW_CURVES_DELAUNAY),
            options.miter_limit,
            options.dash_offset};
}

constexpr std::uint32_t to_c(const PairOptions &options) noexcept {
    return flag_if(options.skip_joints, TSW_PAIRS_SKIP_JOINTS) |
                flag_if(options.points, TSW_PAIRS_WITH_POINTS);
}

} // namespace detail
} // namespace trisweep

#undef TRISWEEP_FIELD

#endif
