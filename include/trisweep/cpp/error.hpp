// Why a call failed, and the two ways to hear of it: an exception, or an Outcome.
#ifndef TRISWEEP_CPP_ERROR_HPP
#define TRISWEEP_CPP_ERROR_HPP

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <new>
#include <optional>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>

#include "../trisweep.h"

#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
#define TRISWEEP_EXCEPTIONS 1
#else
#define TRISWEEP_EXCEPTIONS 0
#endif

namespace trisweep {

enum class ErrorKind : tsw_status {
    InvalidArgument = TSW_ERROR_INVALID_ARGUMENT,
    NotFinite = TSW_ERROR_NOT_FINITE,
    Limit = TSW_ERROR_LIMIT,
    OutOfMemory = TSW_ERROR_OUT_OF_MEMORY,
    Cancelled = TSW_ERROR_CANCELLED,
    Internal = TSW_ERROR_INTERNAL,
};

/// Why a call failed. what() names the place: "shape 12, ring 0, point 3: y is NaN".
class Error : public std::runtime_error {
public:
    Error(ErrorKind kind, const char *message, std::optional<std::size_t> row = {})
        : std::runtime_error(message), kind_(kind), row_(row) {}

    /// The last error of a C context.
    Error(ErrorKind kind, const tsw_context *context)
        : Error(kind, tsw_context_error(context), number(tsw_context_error_row(context))) {
        shape_ = number(tsw_context_error_shape(context));
        ring_ = number(tsw_context_error_ring(context));
        point_ = number(tsw_context_error_point(context));
        reason_ = static_cast<std::size_t>(tsw_context_error_reason(context) -
                                           tsw_context_error(context));
    }

    /// `inner`, one level further out: "ring 2, point 3: ...".
    Error(const std::string &item, std::size_t index, const Error &inner) : Error(inner) {
        const auto place = item + ' ' + std::to_string(index) + (reason_ == 0 ? ": " : ", ");
        std::runtime_error::operator=(std::runtime_error(place + inner.what()));
        reason_ += place.size();
        if (item == "shape") shape_ = index;
        if (item == "ring") ring_ = index;
        if (item == "point") point_ = index;
    }

    ErrorKind kind() const noexcept { return kind_; }

    /// The shape or row of the batch that is at fault, if one is.
    std::optional<std::size_t> row() const noexcept { return row_; }

    /// The numbers that what() names. Each counts within what is named before it.
    std::optional<std::size_t> shape() const noexcept { return shape_; }
    std::optional<std::size_t> ring() const noexcept { return ring_; }
    std::optional<std::size_t> point() const noexcept { return point_; }

    /// what() without its place: "y is NaN".
    const char *reason() const noexcept { return what() + reason_; }

private:
    static std::optional<std::size_t> number(std::int64_t value) noexcept {
        if (value < 0) return {};
        return static_cast<std::size_t>(value);
    }

    ErrorKind kind_;
    std::optional<std::size_t> row_, shape_, ring_, point_;
    std::size_t reason_ = 0;
};

namespace detail {

/// Without exceptions it ends the program, as the standard library does.
template <class Exception>
[[noreturn]] void fail(const Exception &exception) {
#if TRISWEEP_EXCEPTIONS
    throw exception;
#else
    std::fprintf(stderr, "trisweep: %s\n", exception.what());
    std::abort();
#endif
}

} // namespace detail

/// What a call returns when its last argument is std::nothrow: an Error, or else its value.
template <class V = void>
class Outcome;

template <>
class [[nodiscard]] Outcome<void> {
public:
    Outcome() noexcept {}
    Outcome(const Error &error) noexcept : error_(error) {}

    bool ok() const noexcept { return !error_; }
    explicit operator bool() const noexcept { return ok(); }
    /// The call must have failed.
    const Error &error() const { return error_.value(); }
    /// Throws the error, if there is one.
    void value() const {
        if (error_) detail::fail(*error_);
    }

private:
    std::optional<Error> error_;
};

template <class V>
class [[nodiscard]] Outcome : public Outcome<> {
public:
    Outcome(V value) : value_(std::move(value)) {}
    Outcome(const Error &error) : Outcome<>(error), value_() {}

    /// Each of these throws the error, if there is one.
    V &value() & { return Outcome<>::value(), value_; }
    const V &value() const & { return Outcome<>::value(), value_; }
    V value() && { return std::move(value()); }
    V &operator*() & { return value(); }
    const V &operator*() const & { return value(); }
    V operator*() && { return std::move(value()); }
    V *operator->() { return &value(); }
    const V *operator->() const { return &value(); }

private:
    V value_;
};

namespace detail {

/// Ends every call. `mode` is what followed its last argument: nothing, or std::nothrow.
template <class V, class... Mode>
auto finish(Outcome<V> outcome, Mode...) {
    static_assert(sizeof...(Mode) <= 1 && (std::is_same_v<Mode, std::nothrow_t> && ...),
                  "trisweep: too many arguments; only std::nothrow may follow the last one");
    if constexpr (sizeof...(Mode) == 0) {
        return std::move(outcome).value();
    } else {
        return outcome;
    }
}

/// The same for a call that has written `value`, which is moved from.
template <class V, class... Mode>
auto finish_with(const Outcome<> &outcome, V &value, Mode... mode) {
    if constexpr (sizeof...(Mode) == 0) {
        outcome.value();
        return V(std::move(value));
    } else {
        return finish(outcome ? Outcome<V>(std::move(value)) : Outcome<V>(outcome.error()),
                      mode...);
    }
}

inline Error out_of_memory() { return {ErrorKind::OutOfMemory, "out of memory"}; }

/// The outcome of `work`, which may grow standard containers.
template <class Work>
auto allocating(Work work) -> decltype(work()) {
#if TRISWEEP_EXCEPTIONS
    try {
        return work();
    } catch (const std::bad_alloc &) {
        return out_of_memory();
    } catch (const std::length_error &) {
        return out_of_memory();
    }
#else
    return work();
#endif
}

/// An invalid argument at a place, such as "point 3: ...".
inline Error invalid_at(const char *item, std::size_t index, const char *why) {
    return {item, index, Error(ErrorKind::InvalidArgument, why)};
}

} // namespace detail
} // namespace trisweep

#endif
