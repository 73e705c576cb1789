// What can be asked of a caller's type at compile time.
#ifndef TRISWEEP_CPP_PROBES_HPP
#define TRISWEEP_CPP_PROBES_HPP

#include <array>
#include <cstddef>
#include <iterator>
#include <memory>
#include <tuple>
#include <type_traits>
#include <utility>

namespace trisweep::detail {

template <class V>
using Bare = std::remove_cv_t<std::remove_reference_t<V>>;

template <template <class> class Expression, class V, class = void>
struct Detect {
    using Type = void;
};
template <template <class> class Expression, class V>
struct Detect<Expression, V, std::void_t<Expression<V>>> {
    using Type = Bare<Expression<V>>;
};
/// The type of an expression on a V, or void if it does not compile.
template <template <class> class Expression, class V>
using TypeOf = typename Detect<Expression, V>::Type;
template <template <class> class Expression, class V>
constexpr bool has = !std::is_void_v<TypeOf<Expression, V>>;

template <class V>
using Element = decltype(*std::begin(std::declval<const V &>()));
template <class V>
using Stored =
    decltype(*(std::data(std::declval<const V &>()) + std::size(std::declval<const V &>())));
template <class V>
using ElementAt = decltype(std::addressof(std::begin(std::declval<const V &>())[0]));
template <class V>
using Emptiness = decltype(std::declval<const V &>().empty());
template <class V>
using TupleSize = decltype(std::tuple_size<V>::value);
template <class V>
using Cell = decltype(std::declval<const V &>()(std::declval<const V &>().rows(),
                                                std::declval<const V &>().cols()));
template <class V>
using TwoIndices = decltype(std::declval<const V &>()(0, 0));
template <class V>
using FixedShape = decltype(int{V::RowsAtCompileTime} + int{V::ColsAtCompileTime});

/// Text and truth values are no coordinates.
template <class V>
constexpr bool is_number =
    std::is_arithmetic_v<V> && !std::is_same_v<V, bool> && !std::is_same_v<V, char>;

template <class V>
constexpr bool is_matrix = is_number<TypeOf<Cell, V>>;

/// A matrix's rows and columns, each negative if it is not fixed.
template <class V>
constexpr std::array<int, 2> fixed_shape() {
    if constexpr (has<FixedShape, V>) {
        return {V::RowsAtCompileTime, V::ColsAtCompileTime};
    } else {
        return {-1, -1};
    }
}

/// How many values an array, a tuple or a matrix of one line holds. Negative for any other
/// matrix, and 0 for a type that does not tell.
template <class V>
constexpr int fixed_length() {
    if constexpr (is_matrix<V>) {
        constexpr auto shape = fixed_shape<V>();
        return shape[0] == 1 || shape[1] == 1 ? shape[0] * shape[1] : -1;
    } else if constexpr (has<TupleSize, V>) {
        return static_cast<int>(std::tuple_size<V>::value);
    } else {
        return static_cast<int>(std::extent_v<V>);
    }
}

/// Converts to T, as I + 1, and to nothing else.
template <class T, std::size_t I>
struct Exactly {
    template <class U, class = std::enable_if_t<std::is_same_v<U, T>>>
    constexpr operator U() const noexcept {
        return static_cast<U>(I + 1);
    }
};

// Braces are left out on purpose here and below: values reach into nested members.
#ifdef __GNUC__
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmissing-braces"
#endif

/// The V that is made of 1, 2, ... as values of T.
template <class V, class T, std::size_t... I>
auto sample(std::index_sequence<I...>) -> decltype(V{Exactly<T, I>{}...}) {
    return V{Exactly<T, I>{}...};
}

template <class V, class... Values>
auto construct(Values... values) -> decltype(V{values...}) {
    return V{values...};
}

#ifdef __GNUC__
#pragma GCC diagnostic pop
#endif

template <class V, class T, std::size_t N, class = void>
constexpr bool is_built_from = false;
template <class V, class T, std::size_t N>
constexpr bool is_built_from<V, T, N, decltype(void(sample<V, T>(std::make_index_sequence<N>())))> =
    true;

/// Whether a V has the room of N of T, and owns nothing elsewhere.
template <class V, class T, std::size_t N>
constexpr bool has_room_of() {
    return sizeof(V) == N * sizeof(T) && std::is_trivially_destructible_v<V>;
}

/// Whether a temporary V takes its values with it, as a container does and a view does not.
template <class V>
constexpr bool owns_values = !std::is_trivially_destructible_v<V> || fixed_length<V>() > 0 ||
                             (fixed_shape<V>()[0] > 0 && fixed_shape<V>()[1] > 0);

} // namespace trisweep::detail

#endif
