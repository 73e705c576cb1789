// Turns the arguments of a C++ job into those of its C function.
#ifndef TRISWEEP_CPP_ARGUMENTS_HPP
#define TRISWEEP_CPP_ARGUMENTS_HPP

#include "curves.hpp"
#include "distances.hpp"
#include "index_pairs.hpp"
#include "options.hpp"
#include "rows.hpp"

namespace trisweep::detail {

/// A C struct, which is passed by its address.
template <class Struct>
struct ByAddress {
    Struct value;
    operator const Struct *() const noexcept { return &value; }
};

/// The same for the raw() of an input. It is made where it is passed from, since copying a struct
/// that has just been written stalls the processor.
template <class V, class Struct>
struct RawOf {
    explicit RawOf(const V &source) noexcept : input(source) {}
    RawOf(const RawOf &other) noexcept : input(other.input) {}
    operator const Struct *() noexcept { return new (&value) Struct(input.raw()); }

    const V &input;
    Struct value;
};

/// An array whose count the C function does not take, or takes elsewhere.
template <class Array>
struct Uncounted {
    const Array &array;
    decltype(auto) outcome() const { return array.outcome(); }
};
template <class Array>
Uncounted<Array> uncounted(const Array &array) noexcept {
    return {array};
}

template <class V>
using Raw = decltype(std::declval<const V &>().raw());
template <class V>
using AsC = decltype(to_c(std::declval<const V &>()));

/// The C arguments that one C++ argument stands for. A result is given as a pointer to its raw().
template <class V>
auto lower(const V &value) {
    if constexpr (has<Raw, V>) {
        return std::tuple(RawOf<V, TypeOf<Raw, V>>(value));
    } else if constexpr (std::is_class_v<TypeOf<AsC, V>>) {
        return std::tuple(ByAddress<TypeOf<AsC, V>>{to_c(value)});
    } else if constexpr (has<AsC, V>) {
        return std::tuple(to_c(value));
    } else if constexpr (std::is_enum_v<V>) {
        return std::tuple(constant(value));
    } else {
        return std::tuple(value);
    }
}
template <class T, std::size_t N>
auto lower(const Item<T, N> &item) {
    return std::tuple<const T *>(item.values);
}
template <class T, std::size_t N>
auto lower(const Items<T, N> &items) {
    return std::tuple(items.data(), items.count());
}
template <class Array>
auto lower(const Uncounted<Array> &items) {
    return std::tuple(items.array.data());
}
inline auto lower(const IndexPairs &pairs) { return std::tuple(pairs.data(), pairs.count()); }
inline auto lower(const Offsets &offsets) { return std::tuple(offsets.data(), offsets.count()); }
inline auto lower(const Distances &distances) {
    return std::tuple(distances.values().data(), distances.values().size());
}

/// What the C function returns, unless one of the arguments could not be read.
template <class Function, class... Arguments>
auto call_c(Function function, const Arguments &...arguments) {
    using Returned = Outcome<decltype(std::apply(function, std::tuple_cat(lower(arguments)...)))>;
    if (!(outcome_of(arguments).ok() && ...))
        return Returned(first_error(outcome_of(arguments)...).error());
    return Returned(std::apply(function, std::tuple_cat(lower(arguments)...)));
}

} // namespace trisweep::detail

#endif
