// The input of most jobs: shapes made of rings made of points.
#ifndef TRISWEEP_CPP_SHAPES_HPP
#define TRISWEEP_CPP_SHAPES_HPP

#include "integers.hpp"

namespace trisweep {

template <class T, std::size_t D>
class Shapes;

namespace detail {

/// How deep an input's points are: 1 in a ring, 2 in rings, 3 in shapes, 4 in rows. 0 if it has
/// none. `Ring` is the array that holds them.
template <class Input, std::size_t D, int Level = 1, class T = ItemScalar<Input, D, Level == 1>>
struct Nesting {
    using Scalar = T;
    using Ring = Input;
    static constexpr int depth = 1;
};
template <class Input, std::size_t D, int Level>
struct Nesting<Input, D, Level, void> : Nesting<ElementOf<Input>, D, Level + 1> {
    static constexpr int inner = Nesting<ElementOf<Input>, D, Level + 1>::depth;
    static constexpr int depth = inner == 0 ? 0 : inner + 1;
};
template <class Input, std::size_t D>
struct Nesting<Input, D, 5, void> : Nesting<void, D, 0, int> {
    using Scalar = void;
    static constexpr int depth = 0;
};

/// 3 for an input whose points have a z of their scalar, or else 2.
template <class Input>
constexpr std::size_t dimension() {
    using Space = Nesting<Input, 3>;
    using Plane = Nesting<Input, 2>;
    using Ring = typename Space::Ring;
    if constexpr (is_matrix<Ring>) {
        constexpr auto shape = fixed_shape<Ring>();
        return shape[1] == 3 || (shape[0] == 3 && shape[1] < 0) ? 3 : 2;
    } else {
        const bool same_scalar = std::is_same_v<typename Space::Scalar, typename Plane::Scalar>;
        return is_item<ElementOf<Ring>, 3> && (Plane::depth == 0 || same_scalar) ? 3 : 2;
    }
}

/// Appends an offset.
inline Outcome<> push_offset(std::vector<std::uint32_t> &offsets, std::size_t count) {
    if (count >= UINT32_MAX) return Error(ErrorKind::Limit, "the input is past 32-bit indices");
    offsets.push_back(static_cast<std::uint32_t>(count));
    return {};
}

template <class V>
using InputOutcome = decltype(std::declval<const V &>().outcome());

/// Whether an argument could be read.
template <class V>
Outcome<> outcome_of([[maybe_unused]] const V &argument) {
    if constexpr (has<InputOutcome, V>) {
        return argument.outcome();
    } else {
        return {};
    }
}

/// The first of the outcomes that is an error.
template <class... Outcomes>
Outcome<> first_error(const Outcomes &...outcomes) {
    Outcome<> first;
    static_cast<void>(((outcomes.ok() || (first = outcomes, false)) && ...));
    return first;
}

/// Selects a constructor that leaves its error for the job to report.
struct Quietly {};

} // namespace detail

/// Shapes in GeoArrow's layout, with D coordinates a point. Jobs make one of whatever they are
/// given, so it need be named only to pass offsets. An array that it views must outlive it.
///
/// Without exceptions, the job that it is given to reports what its constructor would throw.
template <class T, std::size_t D = 2>
class Shapes {
    template <class Input>
    static constexpr int depth = detail::Nesting<detail::Bare<Input>, D>::depth;

public:
    /// An array of points, or of flat coordinates. Without ring offsets it is one ring, and
    /// without shape offsets one shape.
    template <class Points, std::enable_if_t<depth<Points> == 1, int> = 0>
    Shapes(Points &&points, Offsets ring_offsets = {}, Offsets shape_offsets = {})
        : points_(points,
                  !std::is_reference_v<Points> && detail::owns_values<detail::Bare<Points>>),
          rings_(std::move(ring_offsets)), shapes_(std::move(shape_offsets)) {
        if constexpr (TRISWEEP_EXCEPTIONS != 0) outcome().value();
    }

    /// Copies the rings of one shape, shapes that are each a range of rings, or rows of those.
    template <class Nested, std::enable_if_t<(depth<Nested> > 1), int> = 0>
    Shapes(const Nested &nested) {
        copy(nested);
        if constexpr (TRISWEEP_EXCEPTIONS != 0) outcome().value();
    }

    /// Refuses any other type, with advice.
    template <class Input,
              std::enable_if_t<depth<Input> == 0 && !std::is_base_of_v<Shapes, Input>, int> = 0>
    explicit Shapes(const Input &, Offsets = {}, Offsets = {}) {
        static_assert(sizeof(typename detail::Usable<Input, void>::Scalar) != 0);
    }

    /// It may view `input`.
    template <class Input, std::enable_if_t<depth<Input> == 1, int> = 0>
    Shapes(detail::Quietly, const Input &input) : points_(input) {}

    template <class Nested, std::enable_if_t<(depth<Nested> > 1), int> = 0>
    Shapes(detail::Quietly, const Nested &nested) {
        if (!view_lone_ring(nested)) copy(nested);
    }

    /// Reads other shapes in this scalar, and without their z. It views their offsets.
    template <class S, std::size_t E>
    Shapes(detail::Quietly, const Shapes<S, E> &other)
        : points_(detail::view<std::conditional_t<E == 2, Point<S>, Point3<S>>>(
              other.points_.data(), other.points_.count())),
          rings_(Span(other.rings_.data(), other.rings_.size())),
          shapes_(Span(other.shapes_.data(), other.shapes_.size())), outcome_(other.outcome()) {}

    /// The C struct, valid while this is.
    auto raw() const noexcept {
        using Raw = std::conditional_t<D == 2, detail::Pick<T, tsw_shapes_f32, tsw_shapes_f64>,
                                       detail::Pick<T, tsw_shapes_3d_f32, tsw_shapes_3d_f64>>;
        return Raw{points_.data(), points_.count(), rings_.data(),
                   rings_.count(), shapes_.data(),  shapes_.count()};
    }

    std::size_t ring_count() const noexcept { return rings_.data() ? rings_.count() : 1; }

    std::uint32_t shape_count() const noexcept {
        return shapes_.data() ? static_cast<std::uint32_t>(shapes_.count()) : 1;
    }

    /// Holds on to the memory that it views.
    void keep_alive(std::shared_ptr<const void> memory) noexcept { memory_ = std::move(memory); }

    /// Whether the input could be read.
    Outcome<> outcome() const {
        if (outcome_ && points_.outcome() && rings_.outcome() && shapes_.outcome()) return {};
        return detail::first_error(outcome_, points_.outcome(), rings_.outcome(),
                                   shapes_.outcome());
    }

private:
    template <class, std::size_t>
    friend class Shapes;

    /// Most polygons have no holes, and need neither a copy nor offsets.
    template <class Nested>
    bool view_lone_ring([[maybe_unused]] const Nested &nested) {
        if constexpr (depth<Nested> == 2) {
            const auto rings = detail::contiguous(nested);
            return rings && rings->size() == 1 && rings->data() && points_.view((*rings)[0]);
        } else {
            return false;
        }
    }

    template <class Nested>
    void copy([[maybe_unused]] const Nested &nested) {
        if constexpr (detail::is_readable<typename detail::Nesting<Nested, D>::Scalar, T>()) {
            outcome_ = detail::allocating([&] {
                std::vector<std::uint32_t> rings, shapes;
                std::size_t counts[depth<Nested>] = {};
                measure<depth<Nested>>(nested, counts);
                points_.reserve(counts[0]);
                rings.reserve(counts[1] + 1);
                rings.push_back(0);
                // One shape needs no offsets.
                if constexpr (depth<Nested> > 2) {
                    shapes.reserve(counts[2] + 1);
                    shapes.push_back(0);
                }
                const auto gathered = gather<depth<Nested>>(nested, rings, shapes);
                rings_ = std::move(rings);
                shapes_ = std::move(shapes);
                return gathered;
            });
        }
    }

    /// Counts the points, rings, shapes and rows that lie in arrays. Other ranges are read only
    /// once.
    template <int Depth, class Nested>
    static void measure([[maybe_unused]] const Nested &nested,
                        [[maybe_unused]] std::size_t *counts) {
        if constexpr (!detail::is_matrix<Nested>) {
            const auto parts = detail::contiguous(nested);
            if (!parts || !parts->data()) return;
            counts[Depth - 1] += parts->size();
            if constexpr (Depth > 1) {
                for (const auto &part : *parts) measure<Depth - 1>(part, counts);
            }
        }
    }

    template <int Depth, class Nested>
    Outcome<> gather(const Nested &nested, std::vector<std::uint32_t> &rings,
                     std::vector<std::uint32_t> &shapes) {
        if constexpr (Depth == 1) {
            const auto appended = points_.append(nested);
            return appended ? detail::push_offset(rings, points_.count()) : appended;
        } else {
            std::size_t index = 0;
            for (const auto &part : detail::elements(nested)) {
                if (const auto gathered = gather<Depth - 1>(part, rings, shapes); !gathered) {
                    return Error(Depth == 2   ? "ring"
                                 : Depth == 3 ? "shape"
                                              : "row",
                                 index, gathered.error());
                }
                index++;
            }
            if constexpr (Depth == 2) {
                if (!shapes.empty()) return detail::push_offset(shapes, rings.size() - 1);
            }
            return {};
        }
    }

    detail::Items<T, D> points_;
    Offsets rings_, shapes_;
    Outcome<> outcome_;
    std::shared_ptr<const void> memory_;
};

template <class Input, std::size_t D = detail::dimension<Input>()>
Shapes(const Input &, Offsets = {}, Offsets = {})
    -> Shapes<detail::Widest<typename detail::Nesting<Input, D>::Scalar>, D>;
template <class T, std::size_t D>
Shapes(const Kept<Shapes<T, D>> &) -> Shapes<T, D>;

namespace detail {

template <class T, std::size_t D>
const Shapes<T, D> &own_shapes(const Shapes<T, D> &shapes) noexcept {
    return shapes;
}
template <class Input>
using OwnShapes = decltype(own_shapes(std::declval<const Input &>()));
/// Rows and results are the input of any job through their shapes(), a view or a reference.
template <class Input>
using HeldShapes = decltype(own_shapes(std::declval<const Input &>().shapes()));

template <std::size_t D, class Input, class Own = TypeOf<OwnShapes, Input>,
          class Held = TypeOf<HeldShapes, Input>>
struct InputScalar : Nesting<Input, D> {};
template <std::size_t D, class Input, class T, std::size_t E>
struct InputScalar<D, Input, Shapes<T, E>, void> {
    using Scalar = std::conditional_t<(D <= E), T, void>;
};
template <std::size_t D, class Input, class T, std::size_t E>
struct InputScalar<D, Input, void, Shapes<T, E>> : InputScalar<D, Shapes<T, E>> {};

/// The scalar of anything that as_shapes() takes.
template <class Input, std::size_t D = 2>
using ShapesScalar = typename Usable<Input, typename InputScalar<D, Input>::Scalar>::Scalar;

/// Any input as a Shapes<T, D>, which is valid while the input is.
template <class T, std::size_t D = 2, class Input>
decltype(auto) as_shapes([[maybe_unused]] const Input &input) {
    static_assert(sizeof(ShapesScalar<Input, D>) != 0);
    if constexpr (std::is_void_v<typename InputScalar<D, Input>::Scalar>) {
        return Shapes<T, D>(Quietly(), Span<T>());
    } else if constexpr (std::is_base_of_v<Shapes<T, D>, Input>) {
        return own_shapes(input);
    } else if constexpr (has<OwnShapes, Input>) {
        return Shapes<T, D>(Quietly(), own_shapes(input));
    } else if constexpr (has<HeldShapes, Input>) {
        if constexpr (std::is_same_v<TypeOf<HeldShapes, Input>, Shapes<T, D>>) {
            return input.shapes();
        } else {
            return Shapes<T, D>(Quietly(), own_shapes(input.shapes()));
        }
    } else {
        return Shapes<T, D>(Quietly(), input);
    }
}

/// Two inputs joined, as the operands of a Boolean.
template <class T>
class Operands {
public:
    Operands(const Shapes<T> &first, const Shapes<T> &second) {
        outcome_ = allocating([&] {
            rings_ = shapes_ = operands_ = {0};
            const auto added = add(first);
            return added ? add(second) : added;
        });
    }

    auto raw() const noexcept {
        return Pick<T, tsw_shapes_f32, tsw_shapes_f64>{points_.data(), points_.count(),
                                                       rings_.data(),  rings_.size() - 1,
                                                       shapes_.data(), shapes_.size() - 1};
    }
    Offsets offsets() const { return operands_; }
    const Outcome<> &outcome() const noexcept { return outcome_; }

private:
    Outcome<> add(const Shapes<T> &operand) {
        const auto raw = operand.raw();
        Outcome<> added = operand.outcome();
        if (added) added = points_.append(Span<T>(raw.xy, 2 * raw.point_count));
        if (added) added = append(rings_, raw.ring_offsets, raw.ring_count, raw.point_count);
        if (added)
            added = append(shapes_, raw.shape_offsets, raw.shape_count,
                           raw.ring_offsets ? raw.ring_count : 1);
        return added ? push_offset(operands_, shapes_.size() - 1) : added;
    }

    /// Once joined, offsets that stop short would silently take in the next operand's items.
    static Outcome<> append(std::vector<std::uint32_t> &all, const std::uint32_t *offsets,
                            std::size_t count, std::size_t items) {
        const std::size_t base = all.back();
        if (!offsets) return push_offset(all, base + items);
        if (offsets[0] != 0 || offsets[count] != items) {
            return Error(ErrorKind::InvalidArgument,
                         "an operand's offsets must run from 0 to the count of what they index");
        }
        Outcome<> pushed;
        for (std::size_t i = 1; i <= count && pushed; i++)
            pushed = push_offset(all, base + offsets[i]);
        return pushed;
    }

    Items<T, 2> points_;
    std::vector<std::uint32_t> rings_, shapes_, operands_;
    Outcome<> outcome_;
};

} // namespace detail
} // namespace trisweep

#endif
