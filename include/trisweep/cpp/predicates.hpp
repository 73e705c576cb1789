// Exact tests of points, segments and rings. Each is its namesake in <trisweep/trisweep.h>, but
// fails for a coordinate that is not finite. Lists in braces are taken as doubles.
#ifndef TRISWEEP_CPP_PREDICATES_HPP
#define TRISWEEP_CPP_PREDICATES_HPP

#include <cstring>

#include "arguments.hpp"

namespace trisweep {

enum class Orientation : std::int8_t {
    Clockwise = TSW_CLOCKWISE,
    Collinear = TSW_COLLINEAR,
    CounterClockwise = TSW_COUNTER_CLOCKWISE,
};

enum class AngleKind : std::int8_t {
    Obtuse = TSW_ANGLE_OBTUSE,
    Right = TSW_ANGLE_RIGHT,
    Acute = TSW_ANGLE_ACUTE,
};

enum class Sign : std::int8_t { Negative = -1, Zero = 0, Positive = 1 };

enum class Location : std::int8_t {
    Outside = TSW_OUTSIDE,
    Boundary = TSW_BOUNDARY,
    Inside = TSW_INSIDE,
};

enum class Relation : std::uint8_t {
    Disjoint = TSW_DISJOINT,
    Touch = TSW_TOUCH,
    Cross = TSW_CROSS,
    Overlap = TSW_OVERLAP,
};

/// How and where two segments meet.
template <class T>
struct Intersection {
    Relation relation;
    /// The overlap's ends, least first, or the one point twice. Zero if they are disjoint.
    Segment<T> ends;
};

/// As a tolerance: 1e-10 times the length of the shorter segment.
inline constexpr float tolerance_auto = TSW_TOLERANCE_AUTO;

namespace detail {

inline Error not_finite() { return {ErrorKind::NotFinite, "a coordinate is not finite"}; }

inline bool is_undefined(std::int32_t answer) noexcept { return answer == TSW_UNDEFINED; }
/// Reads the bits, since -ffast-math makes std::isnan() always false.
inline bool is_undefined(double value) noexcept {
    std::uint64_t bits;
    std::memcpy(&bits, &value, sizeof bits);
    return bits << 1 > std::uint64_t{0x7FF} << 53;
}
inline bool is_undefined(float value) noexcept { return is_undefined(static_cast<double>(value)); }

template <class Answer, class Function, class... Arguments>
Outcome<Answer> ask(Function function, const Arguments &...arguments) {
    const auto answer = call_c(function, arguments...);
    if (!answer) return answer.error();
    if (is_undefined(*answer)) return not_finite();
    return static_cast<Answer>(*answer);
}

/// Asks about `values`, each of which is N coordinates.
template <class Answer, std::size_t N, class Function, class... V>
Outcome<Answer> ask_about(Function function, const V &...values) {
    return ask<Answer>(function, Item<Widest<OneScalar<V, N>...>, N>(values)...);
}

} // namespace detail

template <class P = Point<double>, class... Mode>
auto orientation(const P &a, const P &b, const P &c, Mode... mode) {
    using T = detail::OneScalar<P, 2>;
    return detail::finish(detail::ask_about<Orientation, 2>(TRISWEEP_C(T, orientation), a, b, c),
                          mode...);
}

template <class P = Point<double>, class... Mode>
auto angle_kind(const P &a, const P &vertex, const P &b, Mode... mode) {
    using T = detail::OneScalar<P, 2>;
    return detail::finish(detail::ask_about<AngleKind, 2>(TRISWEEP_C(T, angle_kind), a, vertex, b),
                          mode...);
}

/// Positive if d is inside the circle through the counter-clockwise a, b, c.
template <class P = Point<double>, class... Mode>
auto in_circle(const P &a, const P &b, const P &c, const P &d, Mode... mode) {
    using T = detail::OneScalar<P, 2>;
    return detail::finish(detail::ask_about<Sign, 2>(TRISWEEP_C(T, in_circle), a, b, c, d),
                          mode...);
}

template <class P = Point<double>, class... Mode>
auto in_circle_determinant(const P &a, const P &b, const P &c, const P &d, Mode... mode) {
    using T = detail::OneScalar<P, 2>;
    return detail::finish(detail::ask_about<T, 2>(TRISWEEP_C(T, in_circle_determinant), a, b, c, d),
                          mode...);
}

template <class S = Segment<double>, class... Mode>
auto cross_product(const S &s, const S &t, Mode... mode) {
    using T = detail::OneScalar<S, 4>;
    return detail::finish(detail::ask_about<T, 4>(TRISWEEP_C(T, cross_product), s, t), mode...);
}

template <class S = Segment<double>, class... Mode>
auto dot_product(const S &s, const S &t, Mode... mode) {
    using T = detail::OneScalar<S, 4>;
    return detail::finish(detail::ask_about<T, 4>(TRISWEEP_C(T, dot_product), s, t), mode...);
}

template <class S = Segment<double>, class P = Point<detail::OneScalar<S, 4>>, class... Mode>
auto segment_contains(const S &segment, const P &point, Mode... mode) {
    using T = detail::Widest<detail::OneScalar<S, 4>, detail::OneScalar<P, 2>>;
    return detail::finish(detail::ask<bool>(TRISWEEP_C(T, segment_contains),
                                            detail::Item<T, 4>(segment), detail::Item<T, 2>(point)),
                          mode...);
}

template <class S = Segment<double>, class... Mode>
auto segments_meet(const S &s, const S &t, Mode... mode) {
    using T = detail::OneScalar<S, 4>;
    return detail::finish(detail::ask_about<bool, 4>(TRISWEEP_C(T, segments_meet), s, t), mode...);
}

template <class S = Segment<double>, class... Mode>
auto segments_share_endpoint(const S &s, const S &t, Mode... mode) {
    using T = detail::OneScalar<S, 4>;
    return detail::finish(detail::ask_about<bool, 4>(TRISWEEP_C(T, segments_share_endpoint), s, t),
                          mode...);
}

template <class S = Segment<double>, class... Mode>
auto segment_relation(const S &s, const S &t, Mode... mode) {
    using T = detail::OneScalar<S, 4>;
    return detail::finish(detail::ask_about<Relation, 4>(TRISWEEP_C(T, segment_relation), s, t),
                          mode...);
}

/// `tolerance` is 0 for exact, tolerance_auto, or a distance.
template <class S = Segment<double>, class... Mode>
auto intersect_segments(const S &s, const S &t, detail::OneScalar<S, 4> tolerance = 0,
                        Mode... mode) {
    using T = detail::OneScalar<S, 4>;
    T ends[4] = {};
    const auto relation =
        detail::ask<Relation>(TRISWEEP_C(T, intersect_segments), detail::Item<T, 4>(s),
                              detail::Item<T, 4>(t), tolerance, &ends[0]);
    const auto describe = [&]() -> Outcome<Intersection<T>> {
        if (relation) return Intersection<T>{*relation, {{ends[0], ends[1]}, {ends[2], ends[3]}}};
        if (!trisweep::segment_relation(s, t, std::nothrow)) return relation.error();
        return Error(ErrorKind::InvalidArgument, "tolerance is negative or not finite");
    };
    return detail::finish(describe(), mode...);
}

template <class Ring = std::vector<Point<double>>, class... Mode>
auto is_convex(const Ring &ring, Mode... mode) {
    using T = detail::ArrayScalar<Ring, 2>;
    return detail::finish(detail::ask<bool>(TRISWEEP_C(T, is_convex), detail::Items<T, 2>(ring)),
                          mode...);
}

template <class Ring = std::vector<Point<double>>, class... Mode>
auto ring_orientation(const Ring &ring, Mode... mode) {
    using T = detail::ArrayScalar<Ring, 2>;
    return detail::finish(
        detail::ask<Orientation>(TRISWEEP_C(T, ring_orientation), detail::Items<T, 2>(ring)),
        mode...);
}

} // namespace trisweep

#endif
