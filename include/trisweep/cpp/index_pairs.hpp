// Segments as pairs of indices, in whichever integer type the caller holds them.
#ifndef TRISWEEP_CPP_INDEX_PAIRS_HPP
#define TRISWEEP_CPP_INDEX_PAIRS_HPP

#include <array>

#include "integers.hpp"

namespace trisweep {

using IndexPair = std::array<std::uint32_t, 2>;

/// A checked copy of pairs of indices: a list in braces, a flat array of integers, or an array of
/// anything that unpacks into two, such as std::pair.
class IndexPairs {
public:
    IndexPairs() = default;
    IndexPairs(std::initializer_list<IndexPair> pairs) { read(pairs); }
    template <class Range, class = std::enable_if_t<!std::is_void_v<detail::ElementOf<Range>>>>
    IndexPairs(const Range &range) {
        read(range);
    }

    const std::uint32_t *data() const noexcept { return indices_.data(); }
    std::size_t count() const noexcept { return indices_.size() / 2; }
    const Outcome<> &outcome() const noexcept { return outcome_; }

private:
    template <class Range>
    void read(const Range &range) {
        outcome_ = detail::allocating([&]() -> Outcome<> {
            for (const auto &item : detail::elements(range)) {
                Outcome<> added;
                if constexpr (std::is_integral_v<detail::ElementOf<Range>>) {
                    added = add(item);
                } else {
                    const auto &[from, to] = item;
                    added = add(from);
                    if (added) added = add(to);
                }
                if (!added) return added;
            }
            if (indices_.size() % 2 != 0) return detail::ends_inside_item();
            return {};
        });
    }

    template <class Integer>
    Outcome<> add(Integer value) {
        static_assert(std::is_integral_v<Integer>, "trisweep: a segment here is two indices");
        std::uint32_t index = 0;
        if (!detail::convert(value, index)) {
            const std::string why = "the index " + std::to_string(value) + " is out of range";
            return detail::invalid_at("segment", count(), why.c_str());
        }
        indices_.push_back(index);
        return {};
    }

    std::vector<std::uint32_t> indices_;
    Outcome<> outcome_;
};

} // namespace trisweep

#endif
