// The input of jobs on columns: rows, each of any number of shapes.
#ifndef TRISWEEP_CPP_ROWS_HPP
#define TRISWEEP_CPP_ROWS_HPP

#include "shapes.hpp"

namespace trisweep {

/// A column of geometries, in the layout of GeoArrow's multipolygons. Jobs make one of whatever
/// they are given, so it need be named only to pass offsets.
template <class T>
class Rows {
public:
    /// Without geometry offsets, each shape is a row.
    Rows(Shapes<T> shapes, Offsets geometry_offsets = {})
        : shapes_(std::move(shapes)), rows_(std::move(geometry_offsets)) {}

    const Shapes<T> &shapes() const & noexcept { return shapes_; }
    Shapes<T> shapes() const && { return shapes_; }
    const Offsets &geometry_offsets() const & noexcept { return rows_; }
    Offsets geometry_offsets() const && { return rows_; }

    /// Holds on to the memory that it views.
    void keep_alive(std::shared_ptr<const void> memory) noexcept {
        shapes_.keep_alive(std::move(memory));
    }

private:
    Shapes<T> shapes_;
    Offsets rows_;
};

template <class T, std::size_t D>
Rows(const Shapes<T, D> &, Offsets = {}) -> Rows<T>;

/// All of `shapes` as one row, such as a mask of several parts.
template <class T>
Rows<T> one_row(Shapes<T> shapes) {
    const std::uint32_t count = shapes.shape_count();
    return {std::move(shapes), {0, count}};
}

/// The same for any other input, such as the polygons of a Boolean, which are then offset as one.
/// It views a result or an array, and keeps a temporary one alive.
template <class Input,
          std::enable_if_t<!detail::has<detail::OwnShapes, detail::Bare<Input>>, int> = 0>
auto one_row(Input &&input) {
    using T = detail::ShapesScalar<detail::Bare<Input>>;
    if constexpr (detail::has<detail::HeldShapes, detail::Bare<Input>>) {
        return one_row(Shapes<T>(std::forward<Input>(input).shapes()));
    } else {
        return one_row(Shapes<T>(std::forward<Input>(input)));
    }
}

/// A key for each row, of any integer type.
class Keys : public detail::Integers<std::int64_t> {
public:
    using Integers::Integers;
};

namespace detail {

template <class Input>
using GeometryOffsets = decltype(std::declval<const Input &>().geometry_offsets());

/// Any input as rows of T, which are valid while the input is.
template <class T, class Input>
class RowsOf {
public:
    explicit RowsOf(const Input &input) : shapes_(as_shapes<T>(input)) {
        if constexpr (has<GeometryOffsets, Input>) {
            const auto &offsets = input.geometry_offsets();
            rows_ = Span(offsets.data(), offsets.size());
            outcome_ = outcome_of(offsets);
        } else if constexpr (Nesting<Input, 2>::depth == 4) {
            outcome_ = allocating([&] { return count_shapes(input); });
        }
    }

    std::size_t count() const noexcept {
        return rows_.data() ? rows_.count() : shapes_.shape_count();
    }
    Pick<T, tsw_rows_f32, tsw_rows_f64> raw() const noexcept {
        return {shapes_.raw(), rows_.data(), count()};
    }
    Outcome<> outcome() const { return first_error(shapes_.outcome(), outcome_); }

    /// Whether an array of `size` values, called `name`, has one for each row.
    Outcome<> expect_one_each(const char *name, std::size_t size) const {
        if (size == count()) return {};
        const std::string message = "there are " + std::to_string(count()) + " rows, but " +
                                    std::to_string(size) + ' ' + name;
        return first_error(outcome(),
                           Outcome<>(Error(ErrorKind::InvalidArgument, message.c_str())));
    }

private:
    Outcome<> count_shapes(const Input &input) {
        std::vector<std::uint32_t> offsets = {0};
        for (const auto &row : elements(input)) {
            const auto &shapes = elements(row);
            const auto count =
                static_cast<std::size_t>(std::distance(std::begin(shapes), std::end(shapes)));
            if (auto pushed = push_offset(offsets, offsets.back() + count); !pushed) return pushed;
        }
        rows_ = std::move(offsets);
        return {};
    }

    decltype(as_shapes<T>(std::declval<const Input &>())) shapes_;
    Offsets rows_;
    Outcome<> outcome_;
};

template <class T, class Input>
RowsOf<T, Input> as_rows(const Input &input) {
    return RowsOf<T, Input>(input);
}

} // namespace detail
} // namespace trisweep

#endif
