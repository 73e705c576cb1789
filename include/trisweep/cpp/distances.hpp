// How far an offset goes; also the widths and the dashes of a stroke of curves.
#ifndef TRISWEEP_CPP_DISTANCES_HPP
#define TRISWEEP_CPP_DISTANCES_HPP

#include <initializer_list>

#include "items.hpp"

namespace trisweep {

/// One number for all rows, or a range with one for each. It views a named array of doubles, and
/// otherwise keeps a copy.
class Distances {
public:
    Distances() = default;
    template <class Number, std::enable_if_t<detail::is_number<Number>, int> = 0>
    Distances(Number one) noexcept : one_(static_cast<double>(one)) {}
    Distances(std::initializer_list<double> list) : kept_(list) {}
    template <class Range, class V = detail::ElementOf<detail::Bare<Range>>,
              std::enable_if_t<detail::is_number<V>, int> = 0>
    Distances(Range &&range) {
        if constexpr (std::is_same_v<V, double> && std::is_reference_v<Range>) {
            if ((viewed_ = detail::contiguous(range))) return;
        }
        outcome_ = detail::allocating([&] {
            for (const V each : detail::elements(range)) kept_.push_back(static_cast<double>(each));
            return Outcome<>();
        });
    }

    Span<double> values() const noexcept {
        return one_ ? Span(&*one_, 1) : viewed_.value_or(Span(kept_.data(), kept_.size()));
    }
    const Outcome<> &outcome() const noexcept { return outcome_; }

private:
    std::optional<double> one_;
    std::optional<Span<double>> viewed_;
    std::vector<double> kept_;
    Outcome<> outcome_;
};

} // namespace trisweep

#endif
