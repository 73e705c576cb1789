// The input of flatten() and stroke_curves(): points and the verbs that join them, or path text.
#ifndef TRISWEEP_CPP_CURVES_HPP
#define TRISWEEP_CPP_CURVES_HPP

#include <string_view>

#include "options.hpp"
#include "shapes.hpp"

namespace trisweep {
namespace detail {

template <class V>
constexpr bool is_text = std::is_convertible_v<const V &, std::string_view>;
template <class V>
using IfPathText = std::enable_if_t<std::is_convertible_v<const V &, std::string_view> ||
                                    std::is_convertible_v<ElementOf<V>, std::string_view>>;

} // namespace detail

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

    /// Copies SVG path data: one text, or a range with one for each shape.
    template <class Texts, class = detail::IfPathText<Texts>>
    explicit Curves(const Texts &texts)
        : notation_(Notation::PathText), shapes_(std::vector<Point<T>>()) {
        outcome_ = detail::allocating([&] {
            std::vector<std::uint8_t> bytes;
            std::vector<std::uint32_t> offsets = {0};
            Outcome<> added;
            const auto add = [&](std::string_view text) {
                bytes.insert(bytes.end(), text.begin(), text.end());
                if (added) added = detail::push_offset(offsets, bytes.size());
            };
            if constexpr (detail::is_text<Texts>) {
                add(texts);
            } else {
                for (const auto &text : detail::elements(texts)) add(text);
            }
            verbs_ = Verbs(std::move(bytes));
            offsets_ = std::move(offsets);
            return added;
        });
    }

    detail::Pick<T, tsw_curves_f32, tsw_curves_f64> raw() const noexcept {
        auto shapes = shapes_.raw();
        if (notation_ == Notation::PathText) shapes.ring_count = offsets_.count();
        return {detail::constant(notation_), verbs_.data(), verbs_.size(), shapes, offsets_.data()};
    }

    Outcome<> outcome() const {
        const auto shapes = shapes_.raw();
        Outcome<> counted;
        const std::size_t rings = shapes.ring_offsets ? shapes.ring_count : 1;
        if (notation_ != Notation::PathText && offsets_.data() && offsets_.count() != rings)
            counted =
                Error(ErrorKind::InvalidArgument, "verb_offsets needs ring_count + 1 entries");
        return detail::first_error(outcome_, verbs_.outcome(), shapes_.outcome(),
                                   offsets_.outcome(), counted);
    }

private:
    Notation notation_;
    Verbs verbs_;
    Shapes<T> shapes_;
    Offsets offsets_;
    Outcome<> outcome_;
};

template <class Input>
Curves(Notation, Verbs, const Input &, Offsets = {}) -> Curves<detail::ShapesScalar<Input>>;
template <class Texts, class = detail::IfPathText<Texts>>
explicit Curves(const Texts &) -> Curves<double>;

} // namespace trisweep

#endif
