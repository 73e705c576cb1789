// What the C++ tests share. It needs no exceptions.
#ifndef TESTS_CPP_CHECK_HPP
#define TESTS_CPP_CHECK_HPP

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <numeric>

#include <trisweep/trisweep.hpp>

#define CHECK(...) check(static_cast<bool>(__VA_ARGS__), __FILE__, __LINE__, "")
/// The last argument is a call that ends in std::nothrow.
#define FAILS(kind, text, ...)                                                                     \
    check_error(__VA_ARGS__, trisweep::ErrorKind::kind, text, __FILE__, __LINE__)

inline void check(bool passed, const char *file, int line, const char *message) {
    if (passed) return;
    std::fprintf(stderr, "%s:%d: failed %s\n", file, line, message);
    std::exit(EXIT_FAILURE);
}

inline void check_error(const trisweep::Outcome<> &outcome, trisweep::ErrorKind kind,
                        const char *text, const char *file, int line) {
    check(!outcome.ok(), file, line, "to fail");
    const char *message = outcome.error().what();
    check(outcome.error().kind() == kind && std::strstr(message, text), file, line, message);
}

template <class V>
bool holds(trisweep::Span<V> values, const std::vector<V> &expected) {
    return std::vector<V>(values.begin(), values.end()) == expected;
}

/// The area of a mesh.
template <class Mesh>
double area_of(const Mesh &mesh) {
    double twice = 0;
    for (const auto &corners : mesh.triangles()) {
        for (std::size_t i = 0; i < 3; i++) {
            const auto from = mesh.points()[corners[i]], to = mesh.points()[corners[(i + 1) % 3]];
            twice += static_cast<double>(from.x * to.y - from.y * to.x);
        }
    }
    return twice / 2;
}

/// Whether the library reads `input` where it lies.
template <class Input>
bool is_viewed(const Input &input, const void *first) {
    return trisweep::Shapes(input).raw().xy == first;
}

#endif
