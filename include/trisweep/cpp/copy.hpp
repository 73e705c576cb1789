// Gives a result's points and indices back in the caller's own types.
#ifndef TRISWEEP_CPP_COPY_HPP
#define TRISWEEP_CPP_COPY_HPP

#include <algorithm>
#include <functional>

#include "items.hpp"

namespace trisweep {
namespace detail {

template <class Way, class V, class S>
auto settable(int) -> decltype(Way::set(std::declval<V &>(), Axis<0>(), S()), std::true_type());
template <class Way, class V, class S>
std::false_type settable(long);

template <class V>
using Maker = decltype(&PointTraits<V>::make);

template <class V, class S, std::size_t... I>
V make_point(const S *values, std::index_sequence<I...>) {
    using Way = WayOf<V, sizeof...(I)>;
    if constexpr (has<Maker, V>) {
        return PointTraits<V>::make(values[I]...);
    } else if constexpr (std::is_default_constructible_v<V> && decltype(settable<Way, V, S>(0))()) {
        V point{};
        (Way::set(point, Axis<I>(), static_cast<PartOf<Way, V, I>>(values[I])), ...);
        return point;
    } else if constexpr (is_built_from<V, S, sizeof...(I)>) {
        return construct<V>(values[I]...);
    } else {
        static_assert(has<Maker, V>, "trisweep: this point type cannot be made of coordinates; "
                                     "give its trisweep::PointTraits a make()");
        std::abort();
    }
}

/// Appends `point` as a V, and returns whether that reads back as the same point.
template <std::size_t N, class V, class From>
bool push_point(const From &point, std::vector<V> &copies) {
    static_assert(sizeof(OneScalar<V, N>) != 0);
    if constexpr (is_item<V, N>) {
        const Item<double, N> wanted(point);
        PartOf<WayOf<V, N>, V, 0> values[N];
        for (std::size_t axis = 0; axis < N; axis++) {
            if (!convert(wanted.values[axis], values[axis])) return false;
        }
        // A constructor may take y first.
        for (int attempt = 0; attempt < 2; attempt++, std::reverse(values, values + N)) {
            V copy = make_point<V>(values, std::make_index_sequence<N>());
            const Item<double, N> found(copy);
            if (std::equal(found.values, found.values + N, wanted.values, std::equal_to<>())) {
                copies.push_back(std::move(copy));
                return true;
            }
        }
    }
    return false;
}

} // namespace detail

/// Copies points into a point type of the caller's, or indices into another integer type:
///
///     auto vertices = copy_as<Vertex>(mesh.points());
///     auto indices = copy_as<std::uint16_t>(mesh.indices());
///
/// Nothing is rounded or cut short: a value that V cannot hold is an error. Other members of a
/// point get their defaults.
template <class V, class Range, class... Mode>
auto copy_as(const Range &values, Mode... mode) {
    using From = detail::ElementOf<Range>;
    std::vector<V> copies;
    const auto copy_all = [&]() -> Outcome<> {
        copies.reserve(std::size(values));
        for (const From &value : values) {
            const std::size_t index = copies.size();
            if constexpr (detail::is_number<From>) {
                if (detail::convert(value, copies.emplace_back())) continue;
                const std::string why = std::to_string(value) + " does not fit the type asked for";
                return detail::invalid_at("value", index, why.c_str());
            } else if (!detail::push_point<detail::is_item<From, 3> ? 3 : 2>(value, copies)) {
                return detail::invalid_at("point", index,
                                          "the type asked for cannot hold it exactly");
            }
        }
        return {};
    };
    return detail::finish_with(detail::allocating(copy_all), copies, mode...);
}

} // namespace trisweep

#endif
