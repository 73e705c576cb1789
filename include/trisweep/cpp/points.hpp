// Points, segments, and views of arrays.
#ifndef TRISWEEP_CPP_POINTS_HPP
#define TRISWEEP_CPP_POINTS_HPP

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <memory>
#include <type_traits>
#include <utility>

namespace trisweep {

template <class T>
struct Point {
    T x, y;
    friend bool operator==(Point p, Point q) noexcept { return p.x == q.x && p.y == q.y; }
    friend bool operator!=(Point p, Point q) noexcept { return !(p == q); }
};

template <class T>
struct Point3 {
    T x, y, z;
    friend bool operator==(Point3 p, Point3 q) noexcept {
        return p.x == q.x && p.y == q.y && p.z == q.z;
    }
    friend bool operator!=(Point3 p, Point3 q) noexcept { return !(p == q); }
};

template <class T>
struct Segment {
    Point<T> start, end;
    friend bool operator==(Segment s, Segment t) noexcept {
        return s.start == t.start && s.end == t.end;
    }
    friend bool operator!=(Segment s, Segment t) noexcept { return !(s == t); }
};

/// Values that something else owns, like C++20's std::span<const V>.
template <class V>
class Span {
public:
    using value_type = V;
    using const_iterator = const V *;

    constexpr Span() noexcept = default;
    constexpr Span(const V *first, std::size_t count) noexcept : data_(first), size_(count) {}

    constexpr const V *data() const noexcept { return data_; }
    constexpr std::size_t size() const noexcept { return size_; }
    constexpr bool empty() const noexcept { return size_ == 0; }
    constexpr const V *begin() const noexcept { return data_; }
    constexpr const V *end() const noexcept { return data_ + size_; }
    constexpr const V &operator[](std::size_t index) const noexcept { return data_[index]; }

private:
    const V *data_ = nullptr;
    std::size_t size_ = 0;
};

/// A view of a temporary result, whose memory it keeps for as long as it lives itself.
template <class View>
class Kept : public View {
public:
    Kept(View view = {}, std::shared_ptr<const void> memory = {})
        : View(std::move(view)), memory_(std::move(memory)) {}

private:
    std::shared_ptr<const void> memory_;
};

/// Points in a buffer of any layout, N values each. `stride` is in bytes.
template <class T, std::size_t N = 2>
class Strided {
public:
    /// Each point's values lie side by side, as in a vertex buffer. `first` is the first x.
    Strided(const T *first, std::size_t count, std::size_t stride) noexcept
        : count_(count), stride_(stride) {
        for (std::size_t axis = 0; axis < N; axis++) axes_[axis] = first ? first + axis : nullptr;
    }
    /// Each axis starts where it will: Strided({xs, ys}, count).
    Strided(const T *const (&axes)[N], std::size_t count, std::size_t stride = sizeof(T)) noexcept
        : count_(count), stride_(stride) {
        for (std::size_t axis = 0; axis < N; axis++) axes_[axis] = axes[axis];
    }

    // It is read as a matrix with a row for each point, under the names that Eigen uses.
    enum { RowsAtCompileTime = -1, ColsAtCompileTime = N };
    std::size_t rows() const noexcept { return count_; }
    std::size_t cols() const noexcept { return N; }
    T operator()(std::size_t point, std::size_t axis) const noexcept {
        T value;
        std::memcpy(&value, reinterpret_cast<const char *>(axes_[axis]) + point * stride_,
                    sizeof(T));
        return value;
    }

    bool is_null() const noexcept { return std::find(axes_, axes_ + N, nullptr) != axes_ + N; }
    /// The values as one flat array, or nullptr if they do not lie so.
    const T *flat() const noexcept {
        for (std::size_t axis = 0; axis < N; axis++) {
            if (axes_[axis] != axes_[0] + axis) return nullptr;
        }
        return stride_ == N * sizeof(T) ? axes_[0] : nullptr;
    }

private:
    const T *axes_[N];
    std::size_t count_, stride_;
};

namespace detail {

/// Of the _f32 and _f64 twins of a C function, the one for T.
template <class T, class F32, class F64>
constexpr auto pick([[maybe_unused]] F32 f32, [[maybe_unused]] F64 f64) noexcept {
    if constexpr (std::is_same_v<T, float>) {
        return f32;
    } else {
        return f64;
    }
}

/// The C function tsw_NAME_f32 or tsw_NAME_f64.
#define TRISWEEP_C(T, name) ::trisweep::detail::pick<T>(tsw_##name##_f32, tsw_##name##_f64)

/// Of the twins of a C struct, the one for T.
template <class T, class F32, class F64>
using Pick = std::conditional_t<std::is_same_v<T, float>, F32, F64>;

/// The scalar in which inputs of these scalars meet without loss.
template <class... T>
using Widest = std::conditional_t<(std::is_same_v<T, float> && ...), float, double>;

/// `count` of V, which the library wrote as scalars.
template <class V>
Span<V> view(const void *first, std::size_t count) noexcept {
    return {static_cast<const V *>(first), first ? count : 0};
}

} // namespace detail
} // namespace trisweep

#endif
