// Reads an array of points or segments as the flat scalars that C takes: in place if they already
// lie so, and otherwise as a copy.
#ifndef TRISWEEP_CPP_ITEMS_HPP
#define TRISWEEP_CPP_ITEMS_HPP

#include <vector>

#include "coordinates.hpp"
#include "error.hpp"

namespace trisweep::detail {

/// A range may have iterators, or only data() and size().
template <class Range>
using ElementOf =
    std::conditional_t<has<Element, Range>, TypeOf<Element, Range>, TypeOf<Stored, Range>>;

template <class Range>
decltype(auto) elements(const Range &range) {
    if constexpr (has<Element, Range>) {
        return range;
    } else {
        return Span<ElementOf<Range>>(std::data(range), static_cast<std::size_t>(std::size(range)));
    }
}

/// The elements of a range, if they lie side by side in their order.
template <class Range, class V = ElementOf<Range>>
std::optional<Span<V>> contiguous([[maybe_unused]] const Range &range) {
    if constexpr (std::is_same_v<TypeOf<Stored, Range>, V>) {
        const Span<V> all(std::data(range), static_cast<std::size_t>(std::size(range)));
        // A strided view has data() too.
        if constexpr (has<ElementAt, Range>) {
            const auto lies_at = [&](std::size_t index) {
                return std::addressof(std::begin(range)[static_cast<std::ptrdiff_t>(index)]) ==
                       all.data() + index;
            };
            if (all.size() > 1 && all.data() && !(lies_at(1) && lies_at(all.size() - 1)))
                return std::nullopt;
        }
        return all;
    } else {
        return std::nullopt;
    }
}

template <class Number>
using ScalarFor = std::conditional_t<is_number<Number> && !std::is_same_v<Number, long double>,
                                     Widest<Number>, void>;

template <class Range, std::size_t N, bool Outermost>
auto item_scalar() {
    using V = ElementOf<Range>;
    if constexpr (is_matrix<Range>) {
        constexpr auto shape = fixed_shape<Range>();
        if constexpr (Outermost || (shape[0] != 1 && shape[1] != 1)) {
            return ScalarFor<TypeOf<Cell, Range>>();
        }
    } else if constexpr (!is_number<V>) {
        return ScalarOf<V, N>();
    } else if constexpr (Outermost && (has<Stored, Range> || !has<TwoIndices, Range>)) {
        // The test leaves out matrices whose shape is unknown, as is then the order of their
        // values.
        return ScalarFor<V>();
    }
}
/// The scalar of a matrix or of an array of items of N coordinates, or void. Only the outermost
/// array may be flat: an inner array of numbers could be a point or a ring.
template <class Range, std::size_t N, bool Outermost = true>
using ItemScalar = decltype(item_scalar<Range, N, Outermost>());

/// The one place that refuses a type. It then stands in double, so that no other error follows.
template <class Input, class T>
struct Usable {
    static_assert(!std::is_void_v<T>,
                  "trisweep: this type cannot be read as points. A point has x and y (and z for "
                  "fill_3d) as members or accessors, and a segment is two points. For any other, "
                  "specialise trisweep::PointTraits.");
    using Scalar = std::conditional_t<std::is_void_v<T>, double, T>;
};
template <class V, std::size_t N>
using OneScalar = typename Usable<V, ScalarOf<V, N>>::Scalar;
template <class Range, std::size_t N>
using ArrayScalar = typename Usable<Range, ItemScalar<Range, N>>::Scalar;

/// Whether to read an input of the scalar `From` as `To`.
template <class From, class To>
constexpr bool is_readable() {
    if constexpr (!std::is_void_v<From>) {
        static_assert(sizeof(From) <= sizeof(To),
                      "trisweep: doubles and integers are not rounded to float; ask for doubles");
    }
    return !std::is_void_v<From>;
}

inline constexpr const char *inexact = "a coordinate is an integer that a double cannot hold";

template <std::size_t N>
Error inexact_item(std::size_t index) {
    return invalid_at(N == 4 ? "segment" : "point", index, inexact);
}

inline Error ends_inside_item() {
    return {ErrorKind::InvalidArgument, "a flat array ends inside a point or a segment"};
}

/// One point or segment.
template <class T, std::size_t N>
struct Item {
    T values[N] = {};
    bool is_exact = true;

    template <class V>
    explicit Item([[maybe_unused]] const V &value) {
        if constexpr (is_readable<ScalarOf<V, N>, T>()) is_exact = read_item<N>(value, values);
        static_assert(sizeof(OneScalar<V, N>) != 0);
    }
    Outcome<> outcome() const {
        if (is_exact) return {};
        return Error(ErrorKind::InvalidArgument, inexact);
    }
};

/// Whether the bytes of `items` are seen to be their coordinates in order.
template <class T, std::size_t N, class V>
bool reads_as_flat(Span<V> items) {
    using Way = WayOf<V, N>;
    if (!items.data()) return true; // The library refuses it by name.
    for (const V &item : items) {
        T values[N] = {};
        read_item<N>(item, values);
        if (std::memcmp(values, std::addressof(item), sizeof values) != 0) return false;
        // Unless it is computed, one item whose values all differ shows where each one lies.
        bool all_differ = !Way::template computes<V>;
        for (std::size_t i = 0; i < N; i++) {
            for (std::size_t j = 0; j < i; j++) all_differ &= !same_bits(values[i], values[j]);
        }
        if (all_differ) break;
    }
    return true;
}

/// Whether `items` can be viewed as scalars.
template <class T, std::size_t N, class V>
bool is_flat(Span<V> items) {
    if (reinterpret_cast<std::uintptr_t>(items.data()) % alignof(T) != 0) return false;
    if constexpr (std::is_same_v<WayOf<V, N>, Members> && N == 2) {
        return true;
    } else {
        return reads_as_flat<T, N>(items);
    }
}

template <class Matrix>
using Strides = decltype(std::declval<const Matrix &>().rowStride() +
                         std::declval<const Matrix &>().colStride());

/// A matrix as `count` lines of `width` values: its rows, or else its columns.
struct MatrixLines {
    bool are_rows;
    std::size_t count, width;
};

/// A line is a point, a segment, half a segment, or one value of a flat array.
template <std::size_t N, class Matrix>
std::optional<MatrixLines> lines_of(const Matrix &matrix) {
    constexpr auto fixed = fixed_shape<Matrix>();
    const auto rows = static_cast<std::size_t>(matrix.rows());
    const auto cols = static_cast<std::size_t>(matrix.cols());
    const auto suits = [](std::size_t width) {
        return width == 1 || (width != 0 && N % width == 0);
    };
    const bool may_be_rows = fixed[1] >= 0 || fixed[0] < 0,
               may_be_cols = fixed[0] >= 0 || fixed[1] < 0;
    if (may_be_rows && suits(cols)) return MatrixLines{true, rows, cols};
    if (may_be_cols && suits(rows)) return MatrixLines{false, cols, rows};
    if (rows == 0 || cols == 0) return MatrixLines{true, 0, N};
    return std::nullopt;
}

/// Scalars, N for each item, that are the caller's or a copy of them.
template <class T, std::size_t N>
class Items {
public:
    Items() = default;

    /// It may view `range`, unless `copy` is set.
    template <class Range>
    explicit Items([[maybe_unused]] const Range &range, [[maybe_unused]] bool copy = false) {
        static_assert(sizeof(ArrayScalar<Range, N>) != 0);
        if constexpr (is_readable<ItemScalar<Range, N>, T>()) {
            outcome_ = allocating([&] { return take(range, copy); });
        }
    }

    const T *data() const noexcept { return kept_.empty() ? viewed_.data() : kept_.data(); }
    std::size_t count() const noexcept { return (kept_.size() + viewed_.size()) / N; }
    const Outcome<> &outcome() const noexcept { return outcome_; }

    /// Copies more items after those that were copied before.
    template <class Range>
    Outcome<> append(const Range &range) {
        return take(range, true);
    }

    /// Views `range` in place of nothing, if it is an array of items that needs no copy.
    template <class Range>
    bool view([[maybe_unused]] const Range &range) {
        using V = ElementOf<Range>;
        if constexpr (!is_matrix<Range>) {
            if constexpr (std::is_same_v<ScalarIn<V, N>, T>) {
                const auto all = contiguous(range);
                if (!all || !all->data() || !is_flat<T, N>(*all)) return false;
                viewed_ = detail::view<T>(all->data(), N * all->size());
                return true;
            }
        }
        return false;
    }

    /// Makes room to append so many items.
    void reserve(std::size_t items) { kept_.reserve(N * items); }

private:
    template <class Range>
    Outcome<> take(const Range &range, bool copy) {
        using V = ElementOf<Range>;
        const std::size_t before = kept_.size();
        if constexpr (is_matrix<Range>) {
            return take_matrix(range, copy);
        } else if constexpr (is_number<V>) {
            if constexpr (std::is_same_v<V, T>) {
                if (const auto all = contiguous(range)) return take_flat(*all, copy);
            }
            for (const V value : elements(range)) {
                if (!convert(value, kept_.emplace_back()))
                    return inexact_item<N>((kept_.size() - before - 1) / N);
            }
            return kept_.size() % N == 0 ? Outcome<>() : ends_inside_item();
        } else {
            if (const auto all = contiguous(range)) {
                if constexpr (std::is_same_v<ScalarIn<V, N>, T>) {
                    const void *first = all->data();
                    if (is_flat<T, N>(*all))
                        return take_flat({static_cast<const T *>(first), N * all->size()}, copy);
                }
                if (!all->data() && !all->empty()) return null_array();
                if (before == 0) kept_.reserve(N * all->size());
            }
            for (const auto &item : elements(range)) {
                T values[N];
                if (!read_item<N>(item, values))
                    return inexact_item<N>((kept_.size() - before) / N);
                for (const T value : values) kept_.push_back(value);
            }
            return {};
        }
    }

    Outcome<> take_flat(Span<T> scalars, bool copy) {
        if (scalars.size() % N != 0) return ends_inside_item();
        if (!copy) {
            viewed_ = scalars;
        } else if (!scalars.data() && !scalars.empty()) {
            return null_array();
        } else {
            kept_.insert(kept_.end(), scalars.begin(), scalars.end());
        }
        return {};
    }

    template <class Matrix>
    Outcome<> take_matrix(const Matrix &matrix, bool copy) {
        using Index = decltype(matrix.rows());
        const auto lines = lines_of<N>(matrix);
        if (!lines) {
            const std::string message = "a matrix of " + std::to_string(matrix.rows()) + " by " +
                                        std::to_string(matrix.cols()) + " is not " +
                                        std::to_string(N) + " coordinates in each row or column";
            return Error(ErrorKind::InvalidArgument, message.c_str());
        }
        const std::size_t total = lines->count * lines->width;
        if (total % N != 0) return ends_inside_item();
        if (total == 0) return {};
        if (is_null(matrix)) return null_array();
        if constexpr (std::is_same_v<TypeOf<Cell, Matrix>, T>) {
            if (const T *first = flat_data(matrix, *lines)) return take_flat({first, total}, copy);
        }
        if (kept_.empty()) kept_.reserve(total);
        for (std::size_t line = 0; line < lines->count; line++) {
            for (std::size_t at = 0; at < lines->width; at++) {
                const auto row = static_cast<Index>(lines->are_rows ? line : at);
                const auto col = static_cast<Index>(lines->are_rows ? at : line);
                if (!convert(matrix(row, col), kept_.emplace_back()))
                    return inexact_item<N>((line * lines->width + at) / N);
            }
        }
        return {};
    }

    template <class Matrix>
    static const T *flat_data([[maybe_unused]] const Matrix &matrix,
                              [[maybe_unused]] MatrixLines lines) {
        if constexpr (has<Strides, Matrix> && has<Stored, Matrix>) {
            auto between = static_cast<std::size_t>(matrix.rowStride());
            auto within = static_cast<std::size_t>(matrix.colStride());
            if (!lines.are_rows) std::swap(between, within);
            if (between == lines.width && (within == 1 || lines.width == 1)) return matrix.data();
        }
        return nullptr;
    }
    template <std::size_t Width>
    static const T *flat_data(const Strided<T, Width> &buffer, MatrixLines) noexcept {
        return buffer.flat();
    }

    template <class Matrix>
    static bool is_null(const Matrix &) noexcept {
        return false;
    }
    template <class S, std::size_t Width>
    static bool is_null(const Strided<S, Width> &buffer) noexcept {
        return buffer.is_null();
    }

    static Error null_array() { return {ErrorKind::InvalidArgument, "an array of points is NULL"}; }

    std::vector<T> kept_;
    Span<T> viewed_;
    Outcome<> outcome_;
};

} // namespace trisweep::detail

#endif
