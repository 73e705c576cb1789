// Reads the coordinates of one point or segment of the caller's own type. Each "way" below is one
// way to name them, and a type is read by the first that suits it.
#ifndef TRISWEEP_CPP_COORDINATES_HPP
#define TRISWEEP_CPP_COORDINATES_HPP

#include <cmath>
#include <cstdint>
#include <cstring>
#include <limits>
#include <optional>

#include "points.hpp"
#include "probes.hpp"

namespace trisweep {

/// Specialise this for a type that is not recognised, with any of:
///
///     static auto x(const V &), y(const V &), z(const V &)   a point's coordinates
///     static auto start(const V &), end(const V &)           a segment's points
///     static V make(Scalar x, Scalar y)                      for copy_as()
///     using Scalar = float;                                  or double: the scalar to round to
///
/// Scalar alone, on a type that shows no coordinates, says that it holds them in order and nothing
/// else.
template <class V>
struct PointTraits {};

namespace detail {

template <class V>
using Declared = typename PointTraits<V>::Scalar;

template <class S>
bool same_bits(S one, S other) noexcept {
    return std::memcmp(&one, &other, sizeof(S)) == 0;
}

template <std::size_t I>
using Axis = std::integral_constant<std::size_t, I>;

/// A number by value, since it may be a bit field or packed, and anything else as it is.
template <class Reference>
using Passed =
    std::conditional_t<std::is_arithmetic_v<Bare<Reference>>, Bare<Reference>, Reference>;

template <class Way, class V, std::size_t I, class = void>
struct Part {
    using Type = void;
};
template <class Way, class V, std::size_t I>
struct Part<Way, V, I, decltype(void(Way::get(std::declval<const V &>(), Axis<I>())))> {
    using Type = Bare<decltype(Way::get(std::declval<const V &>(), Axis<I>()))>;
};
/// The type of the I-th part of a V in some way, or void.
template <class Way, class V, std::size_t I>
using PartOf = typename Part<Way, V, I>::Type;

/// What is true of most ways. `computes` is whether reading runs code of the caller's.
template <bool Computes>
struct ByName {
    template <class V>
    static constexpr bool computes = Computes;
    template <class V, std::size_t N>
    static constexpr bool suits() {
        return fixed_length<V>() == 0 || fixed_length<V>() >= static_cast<int>(N);
    }
};

#define TRISWEEP_PART(I, part)                                                                     \
    template <class V>                                                                             \
    static auto get(const V &v, Axis<I>) -> Passed<decltype((part))> {                             \
        return part;                                                                               \
    }                                                                                              \
    template <class V, class S>                                                                    \
    static auto set(V &v, Axis<I>, S value) -> decltype(void(part = value)) {                      \
        part = value;                                                                              \
    }
#define TRISWEEP_WAY_2(Name, computes, a, b)                                                       \
    struct Name : ByName<computes> {                                                               \
        TRISWEEP_PART(0, a) TRISWEEP_PART(1, b)                                                    \
    }
#define TRISWEEP_WAY_3(Name, computes, a, b, c)                                                    \
    struct Name : ByName<computes> {                                                               \
        TRISWEEP_PART(0, a) TRISWEEP_PART(1, b) TRISWEEP_PART(2, c)                                \
    }
#define TRISWEEP_WAY_4(Name, a, b, c, d)                                                           \
    struct Name : ByName<false> {                                                                  \
        TRISWEEP_PART(0, a) TRISWEEP_PART(1, b) TRISWEEP_PART(2, c) TRISWEEP_PART(3, d)            \
    }

TRISWEEP_WAY_3(TraitAxes, true, PointTraits<V>::x(v), PointTraits<V>::y(v), PointTraits<V>::z(v));
TRISWEEP_WAY_3(Members, false, v.x, v.y, v.z);
TRISWEEP_WAY_3(CapitalMembers, false, v.X, v.Y, v.Z);
TRISWEEP_WAY_3(Accessors, true, v.x(), v.y(), v.z());
TRISWEEP_WAY_3(CapitalAccessors, true, v.X(), v.Y(), v.Z());
TRISWEEP_WAY_3(Getters, true, v.getX(), v.getY(), v.getZ());
TRISWEEP_WAY_2(RealImag, false, v.real(), v.imag());
TRISWEEP_WAY_2(FirstSecond, false, v.first, v.second);

TRISWEEP_WAY_2(TraitEnds, true, PointTraits<V>::start(v), PointTraits<V>::end(v));
TRISWEEP_WAY_2(StartEnd, false, v.start, v.end);
TRISWEEP_WAY_2(FromTo, false, v.from, v.to);
TRISWEEP_WAY_2(EndsAB, false, v.a, v.b);
TRISWEEP_WAY_2(EndsP1P2, true, v.p1(), v.p2());
TRISWEEP_WAY_2(SourceTarget, true, v.source(), v.target());
TRISWEEP_WAY_4(FromZero, v.x0, v.y0, v.x1, v.y1);
TRISWEEP_WAY_4(FromOne, v.x1, v.y1, v.x2, v.y2);
TRISWEEP_WAY_4(Subscripts, v[0], v[1], v[2], v[3]);
TRISWEEP_WAY_4(TupleParts, std::get<0>(v), std::get<1>(v), std::get<2>(v), std::get<3>(v));
TRISWEEP_WAY_4(StoredParts, v.data()[0], v.data()[1], v.data()[2], v.data()[3]);

#undef TRISWEEP_WAY_4
#undef TRISWEEP_WAY_3
#undef TRISWEEP_WAY_2
#undef TRISWEEP_PART

/// A subscript does not tell how many parts there are, so the type must.
struct Indexed : Subscripts {
    template <class V, std::size_t N>
    static constexpr bool suits() {
        using Item = PartOf<Subscripts, V, 0>;
        if constexpr (fixed_length<V>() != 0 || std::is_void_v<Item>) {
            return fixed_length<V>() == static_cast<int>(N);
        } else if constexpr (!has_room_of<V, Item, N>()) {
            return false;
        } else if constexpr (is_number<Item>) {
            return has<Declared, V> || is_built_from<V, Item, N>;
        } else {
            return !has<Emptiness, V>;
        }
    }
};

struct Tupled : TupleParts {
    template <class V, std::size_t N>
    static constexpr bool suits() {
        return has<TupleSize, V> && fixed_length<V>() == static_cast<int>(N);
    }
};

/// One segment in a 2 by 2 matrix has no telling side, so it is read as it is stored.
struct SquareMatrix : StoredParts {
    template <class V, std::size_t N>
    static constexpr bool suits() {
        if constexpr (is_matrix<V>) {
            return fixed_shape<V>()[0] == 2 && fixed_shape<V>()[1] == 2 &&
                   has_room_of<V, TypeOf<Cell, V>, 4>();
        } else {
            return false;
        }
    }
};

/// For a type that is N numbers, but does not name them x and y. They count in the order in which
/// braces take them, and a sample shows where a constructor puts each.
template <std::size_t N>
struct Unnamed {
    template <class V>
    static constexpr bool computes = false;

    template <class V, class... Candidates>
    struct FirstArgument {
        using Type = void;
    };
    template <class V, class S, class... Rest>
    struct FirstArgument<V, S, Rest...> {
        using Type = std::conditional_t<has_room_of<V, S, N>() && is_built_from<V, S, N>, S,
                                        typename FirstArgument<V, Rest...>::Type>;
    };
    template <class V>
    using Real = typename FirstArgument<V, float, double>::Type;
    template <class V>
    using Integer = typename FirstArgument<V, short, unsigned short, int, unsigned, long,
                                           unsigned long, long long, unsigned long long>::Type;

    template <class V, std::size_t>
    static constexpr bool suits() {
        if constexpr (!std::is_class_v<V> || fixed_length<V>() != 0) {
            return false;
        } else if constexpr (has<Declared, V>) {
            return sizeof(V) == N * sizeof(Declared<V>) ||
                   (std::is_aggregate_v<V> && !std::is_void_v<Integer<V>>);
        } else {
            return std::is_standard_layout_v<V> && !std::is_void_v<Real<V>>;
        }
    }

    template <class S, class V>
    static S slot(const V &value, std::size_t index) noexcept {
        S number;
        std::memcpy(&number, &reinterpret_cast<const char &>(value) + index * sizeof(S), sizeof(S));
        return number;
    }

    /// The slot that holds each argument as an S, or nothing if a constructor changes them.
    template <class V, class S>
    static std::optional<std::array<std::size_t, N>> find_slots() {
        const V value = sample<V, S>(std::make_index_sequence<N>());
        std::array<std::size_t, N> slots = {};
        for (std::size_t axis = 0; axis < N; axis++) {
            while (!same_bits(slot<S>(value, slots[axis]), static_cast<S>(axis + 1))) {
                if (++slots[axis] == N) return std::nullopt;
            }
        }
        return slots;
    }

    template <class V, std::size_t I>
    static auto get(const V &value, Axis<I>) {
        if constexpr (!has<Declared, V> && std::is_aggregate_v<V>) {
            return slot<Real<V>>(value, I);
        } else if constexpr (!has<Declared, V>) {
            static const auto slots = find_slots<V, Real<V>>();
            return slot<Real<V>>(value, slots ? (*slots)[I] : I);
        } else if constexpr (std::is_void_v<Integer<V>>) {
            return slot<Declared<V>>(value, I);
        } else {
            static const auto slots = find_slots<V, Integer<V>>();
            return slots ? static_cast<double>(slot<Integer<V>>(value, (*slots)[I]))
                         : static_cast<double>(slot<Declared<V>>(value, I));
        }
    }
};

template <class Way, class V, std::size_t... I>
constexpr bool gives_numbers(std::index_sequence<I...>) {
    if constexpr (!Way::template suits<V, sizeof...(I)>()) {
        return false;
    } else {
        // A long double would be rounded, which the caller must ask for.
        return ((is_number<PartOf<Way, V, I>> &&
                 (has<Declared, V> || !std::is_same_v<PartOf<Way, V, I>, long double>)) &&
                ...);
    }
}

template <class Way>
struct Chosen {
    using Type = Way;
};
template <class V, std::size_t N, class... Ways>
struct FirstWay : Chosen<void> {};
template <class V, std::size_t N, class Way, class... Rest>
struct FirstWay<V, N, Way, Rest...>
    : std::conditional_t<gives_numbers<Way, V>(std::make_index_sequence<N>()), Chosen<Way>,
                         FirstWay<V, N, Rest...>> {};

/// The way to read a V as N coordinates, or void.
template <class V, std::size_t N, bool = std::is_class_v<V> || std::is_array_v<V>>
struct WayFor : Chosen<void> {};
template <class V, std::size_t N>
struct WayFor<V, N, true>
    : FirstWay<V, N, TraitAxes, Members, CapitalMembers, Accessors, CapitalAccessors, Getters,
               RealImag, Indexed, Tupled, FirstSecond, Unnamed<N>> {};
template <class V, std::size_t N>
using WayOf = typename WayFor<V, N>::Type;

/// Whether a V is a point of N coordinates, or for N = 4 a segment.
template <class V, std::size_t N>
constexpr bool is_item = !std::is_void_v<WayOf<V, N>>;

template <std::size_t N, std::size_t I, class V>
auto coordinate(const V &value) {
    if constexpr (has<Declared, V>) {
        return static_cast<Declared<V>>(WayOf<V, N>::get(value, Axis<I>()));
    } else {
        return WayOf<V, N>::get(value, Axis<I>());
    }
}

/// A segment as the two points that `Way` gives.
template <class Way>
struct Ends {
    template <class V>
    static constexpr bool computes =
        Way::template computes<V> ||
        WayOf<PartOf<Way, V, 0>, 2>::template computes<PartOf<Way, V, 0>>;
    template <class V, std::size_t>
    static constexpr bool suits() {
        if constexpr (Way::template suits<V, 2>()) {
            return is_item<PartOf<Way, V, 0>, 2> && is_item<PartOf<Way, V, 1>, 2>;
        } else {
            return false;
        }
    }
    template <class V, std::size_t I>
    static auto get(const V &value, Axis<I>) {
        return coordinate<2, I % 2>(Way::get(value, Axis<I / 2>()));
    }
};

/// The members of a struct of two points, whatever their names.
struct TwoMembers : ByName<false> {
    struct AnyPoint {
        template <class P, class = std::enable_if_t<is_item<P, 2>>>
        operator P() const;
    };
    // Empty braces count members, since they do not reach into an array.
    template <class V>
    using Two = decltype(construct<V>(AnyPoint(), AnyPoint()), V{{}, {}});
    template <class V>
    using Three = decltype(V{{}, {}, {}});

    template <class V, std::size_t>
    static constexpr bool suits() {
        if constexpr (std::is_class_v<V> && std::is_aggregate_v<V> && fixed_length<V>() == 0) {
            return std::is_standard_layout_v<V> && has<Two, V> && !has<Three, V>;
        } else {
            return false;
        }
    }
    template <class V, std::size_t I>
    static const auto &get(const V &value, Axis<I>) {
        const auto &[start, end] = value;
        return std::get<I>(std::tie(start, end));
    }
};

template <class V>
struct WayFor<V, 4, true>
    : FirstWay<V, 4, Ends<TraitEnds>, Ends<StartEnd>, Ends<FromTo>, Ends<EndsAB>, Ends<EndsP1P2>,
               Ends<SourceTarget>, Ends<FirstSecond>, Ends<Indexed>, Ends<Tupled>, FromZero,
               FromOne, Indexed, Tupled, SquareMatrix, Ends<TwoMembers>, Unnamed<4>> {};

template <class V, std::size_t... I>
auto widest_coordinate(std::index_sequence<I...>) {
    if constexpr (is_item<V, sizeof...(I)>) {
        return Widest<decltype(coordinate<sizeof...(I), I>(std::declval<const V &>()))...>();
    }
}
/// float if all coordinates of a V are floats, double for other numbers, and void if it has none.
template <class V, std::size_t N>
using ScalarOf = decltype(widest_coordinate<V>(std::make_index_sequence<N>()));

template <class V, class T, std::size_t N>
constexpr bool may_be_flat() {
    if constexpr (!is_item<V, N>) {
        return false;
    } else if constexpr (!std::is_same_v<PartOf<WayOf<V, N>, V, 0>, T> || !has_room_of<V, T, N>() ||
                         !std::is_standard_layout_v<V>) {
        return false;
    } else if constexpr (std::is_same_v<WayOf<V, N>, Members>) {
        return offsetof(V, x) == 0;
    } else {
        return true;
    }
}
/// The scalar of a V that may be N of them in order and nothing else, or else void.
template <class V, std::size_t N>
using ScalarIn = std::conditional_t<may_be_flat<V, ScalarOf<V, N>, N>(), ScalarOf<V, N>, void>;

/// Sets `to`, and returns whether it is exactly `from`.
template <class To, class From>
bool convert(From from, To &to) noexcept {
    using ToLimits = std::numeric_limits<To>;
    if constexpr (std::is_floating_point_v<To> &&
                  std::numeric_limits<From>::digits <= ToLimits::digits) {
        to = static_cast<To>(from);
        return true;
    } else if constexpr (std::is_floating_point_v<From> && std::is_integral_v<To>) {
        // The bound is a power of two, so it is exact. A cast from beyond it is undefined.
        constexpr From bound = 2 * static_cast<From>(To{1} << (ToLimits::digits - 1));
        if (!(from >= (ToLimits::is_signed ? -bound : 0) && from < bound)) return false;
        to = static_cast<To>(from);
        return !std::islessgreater(static_cast<From>(to), from);
    } else if constexpr (std::is_floating_point_v<To>) {
        From back = 0;
        to = static_cast<To>(from);
        return convert(to, back) && same_bits(back, from);
    } else {
        to = static_cast<To>(from);
        return static_cast<From>(to) == from && (to > 0) == (from > 0);
    }
}

template <class V, class T, std::size_t... I>
bool read_each(const V &value, T *to, std::index_sequence<I...>) {
    return (convert(coordinate<sizeof...(I), I>(value), to[I]) && ...);
}
/// Writes the N coordinates of `value`, and returns whether each is exact.
template <std::size_t N, class V, class T>
bool read_item(const V &value, T *to) {
    return read_each(value, to, std::make_index_sequence<N>());
}

} // namespace detail
} // namespace trisweep

#endif
