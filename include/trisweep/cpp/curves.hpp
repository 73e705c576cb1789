// The input of flatten(): points, and the verbs that join them.
#ifndef TRISWEEP_CPP_CURVES_HPP
#define TRISWEEP_CPP_CURVES_HPP

#include <string_view>

#include "options.hpp"
#include "shapes.hpp"

namespace trisweep {

/// Text such as "MLQZ", or a range of any integer type.
class Verbs : public detail::Integers<std::uint8_t> {
public:
    using Integers::Integers;
    Verbs(std::string_view text) : Integers(std::vector<std::uint8_t>(text.begin(), text.end())) {}
    Verbs(const std::string &text) : Verbs(std::string_view(text)) {}
    Verbs(const char *text) : Verbs(std::string_view(text)) {}
};

/// Its arguments are documented at tsw_curves_f32.
template <class T>
class Curves {
public:
    Curves(Notation notation, Verbs verbs, Shapes<T> shapes, Offsets verb_offsets = {})
        : notation_(notation), verbs_(std::move(verbs)), shapes_(std::move(shapes)),
          offsets_(std::move(verb_offsets)) {}

    detail::Pick<T, tsw_curves_f32, tsw_curves_f64> raw() const noexcept {
        return {detail::constant(notation_), verbs_.data(), verbs_.size(), shapes_.raw(),
                offsets_.data()};
    }

    Outcome<> outcome() const {
        const auto shapes = shapes_.raw();
        Outcome<> counted;
        if (offsets_.data() && offsets_.count() != (shapes.ring_offsets ? shapes.ring_count : 1))
            counted =
                Error(ErrorKind::InvalidArgument, "verb_offsets needs ring_count + 1 entries");
        return detail::first_error(verbs_.outcome(), shapes_.outcome(), offsets_.outcome(),
                                   counted);
    }

private:
    Notation notation_;
    Verbs verbs_;
    Shapes<T> shapes_;
    Offsets offsets_;
};

template <class Input>
Curves(Notation, Verbs, const Input &, Offsets = {}) -> Curves<detail::ShapesScalar<Input>>;

} // namespace trisweep

#endif
