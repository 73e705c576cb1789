// Which arguments of a job are regions, and whether its fill rule can drop some of their rings.
#ifndef TRISWEEP_CPP_REGIONS_HPP
#define TRISWEEP_CPP_REGIONS_HPP

#include "arguments.hpp"

namespace trisweep::detail {

inline tsw_shapes_f32 shapes_in(const tsw_shapes_f32 &raw) noexcept { return raw; }
inline tsw_shapes_f64 shapes_in(const tsw_shapes_f64 &raw) noexcept { return raw; }
inline tsw_shapes_f32 shapes_in(const tsw_rows_f32 &raw) noexcept { return raw.shapes; }
inline tsw_shapes_f64 shapes_in(const tsw_rows_f64 &raw) noexcept { return raw.shapes; }

template <class V>
using RawShapes = decltype(shapes_in(std::declval<const V &>().raw()));
template <class V>
using RuleIn = decltype(std::declval<const V &>().fill_rule);

/// Whether an argument is, or holds, the rule that takes every later ring for a hole.
template <class V>
bool drops_stray_holes([[maybe_unused]] const V &argument) noexcept {
    if constexpr (std::is_same_v<V, FillRule>) {
        return argument == FillRule::OuterMinusHoles;
    } else if constexpr (has<RuleIn, V>) {
        return drops_stray_holes(argument.fill_rule);
    } else {
        return false;
    }
}

/// Whether some shape has several rings.
template <class Struct>
bool has_holes(const Struct &shapes) noexcept {
    if (!shapes.ring_offsets || shapes.ring_count < 2) return false;
    if (!shapes.shape_offsets) return true;
    for (std::size_t shape = 0; shape < shapes.shape_count; shape++) {
        if (shapes.shape_offsets[shape + 1] - shapes.shape_offsets[shape] > 1) return true;
    }
    return false;
}

} // namespace trisweep::detail

#endif
