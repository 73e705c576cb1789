// Arrays of offsets, keys or verbs, in whichever integer type the caller holds them.
#ifndef TRISWEEP_CPP_INTEGERS_HPP
#define TRISWEEP_CPP_INTEGERS_HPP

#include <cstdint>
#include <initializer_list>

#include "items.hpp"

namespace trisweep {
namespace detail {

template <class Range, class V = ElementOf<Bare<Range>>>
using IfIntegers = std::enable_if_t<is_number<V> && std::is_integral_v<V>>;

/// An array of I. It views a named array of that width, and otherwise keeps a checked copy.
template <class I>
class Integers {
public:
    Integers() = default;
    Integers(std::initializer_list<I> list) : kept_(list) {}
    Integers(std::vector<I> &&vector) noexcept : kept_(std::move(vector)) {}
    template <class Range, class = IfIntegers<Range>>
    Integers(Range &&range) {
        constexpr bool copy = !std::is_reference_v<Range> && owns_values<Bare<Range>>;
        outcome_ = allocating([&] { return take<copy>(range); });
    }

    /// nullptr if there are none.
    const I *data() const noexcept {
        return !kept_.empty() ? kept_.data() : !viewed_.empty() ? viewed_.data() : nullptr;
    }
    std::size_t size() const noexcept { return kept_.size() + viewed_.size(); }
    const Outcome<> &outcome() const noexcept { return outcome_; }

private:
    template <bool Copy, class Range>
    Outcome<> take(const Range &range) {
        using V = ElementOf<Range>;
        const auto all = contiguous(range);
        const bool in_place = !Copy && sizeof(V) == sizeof(I) && all.has_value();
        if (all && !all->data()) {
            return all->empty() ? Outcome<>()
                                : Error(ErrorKind::InvalidArgument, "an array of integers is NULL");
        }
        if (in_place) viewed_ = view<I>(all->data(), all->size());
        if constexpr (std::is_signed_v<V> == std::is_signed_v<I>) {
            if (in_place) return {};
        }
        std::size_t index = 0;
        for (const V value : elements(range)) {
            I converted;
            if (!convert(value, converted)) {
                const std::string why = std::to_string(value) + " is out of range";
                const char *noun = sizeof(I) == 1 ? "verb" : std::is_signed_v<I> ? "key" : "offset";
                return invalid_at(noun, index, why.c_str());
            }
            if (!in_place) kept_.push_back(converted);
            index++;
        }
        return {};
    }

    std::vector<I> kept_;
    Span<I> viewed_;
    Outcome<> outcome_;
};

} // namespace detail

/// An array of count + 1 offsets, of any integer type.
class Offsets : public detail::Integers<std::uint32_t> {
public:
    using Integers::Integers;

    /// How many items they divide: one less than the offsets.
    std::size_t count() const noexcept { return size() == 0 ? 0 : size() - 1; }
};

} // namespace trisweep

#endif
