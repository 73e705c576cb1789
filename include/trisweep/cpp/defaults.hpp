// Generated from the library's defaults. To change it, see tests/native/defaults.rs.
#ifndef TRISWEEP_CPP_DEFAULTS_HPP
#define TRISWEEP_CPP_DEFAULTS_HPP

#include <cstdint>
#include <limits>

namespace trisweep::detail::defaults {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

struct limits {
    static constexpr std::uint32_t max_points = 536870912;
    static constexpr std::uint32_t max_intersections = 33554432;
};

struct fill_options {
    static constexpr std::uint32_t fill_rule = 0;
    static constexpr std::uint32_t flags = 0;
};

struct triangulate_options {
    static constexpr std::uint32_t fill_rule = 0;
    static constexpr std::uint32_t flags = 0;
    static constexpr double min_angle = 0;
    static constexpr double max_area = infinity;
};

struct fill_3d_options {
    static constexpr std::uint32_t fill_rule = 0;
    static constexpr std::uint32_t flags = 0;
    static constexpr double tolerance = infinity;
};

struct stroke_options {
    static constexpr std::uint32_t closure = 0;
    static constexpr std::uint32_t join = 0;
    static constexpr std::uint32_t cap = 0;
    static constexpr double miter_limit = 3;
    static constexpr double round_step = 0.19634954084936207;
    static constexpr std::uint32_t flags = 0;
};

struct boolean_options {
    static constexpr std::uint32_t fill_rule = 4;
    static constexpr std::uint32_t flags = 0;
};

struct clip_lines_options {
    static constexpr std::uint32_t fill_rule = 4;
    static constexpr std::uint32_t keep = 0;
};

struct offset_options {
    static constexpr std::uint32_t fill_rule = 4;
    static constexpr std::uint32_t closure = 0;
    static constexpr std::uint32_t join = 2;
    static constexpr std::uint32_t cap = 2;
    static constexpr std::uint32_t flags = 0;
    static constexpr double miter_limit = 3;
    static constexpr double round_step = 0.19634954084936207;
    static constexpr double arc_tolerance = 0;
};

} // namespace trisweep::detail::defaults

#endif
