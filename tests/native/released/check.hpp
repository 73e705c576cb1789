// What the C++ tests share.
#ifndef TESTS_CHECK_HPP
#define TESTS_CHECK_HPP

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include <trisweep/trisweep.hpp>

#define CHECK(...) check((__VA_ARGS__), __FILE__, __LINE__)
#define THROWS(kind, text, ...) CHECK(throws(trisweep::ErrorKind::kind, text, [&] { __VA_ARGS__; }))

inline void check(bool holds, const char *file, int line) {
    if (holds) return;
    std::fprintf(stderr, "%s:%d: failed\n", file, line);
    std::exit(EXIT_FAILURE);
}

template <class Call>
bool throws(trisweep::ErrorKind kind, const char *text, Call call) {
    try {
        call();
    } catch (const trisweep::Error &error) {
        return error.kind() == kind && std::strstr(error.what(), text);
    }
    return false;
}

template <class V>
bool holds(trisweep::Span<V> values, const std::vector<V> &expected) {
    return std::equal(values.begin(), values.end(), expected.begin(), expected.end());
}

template <class T>
T area_of(const trisweep::Mesh<T> &mesh) {
    T area = 0;
    for (const auto &[i, j, k] : mesh.triangles()) {
        const auto a = mesh.points()[i], b = mesh.points()[j], c = mesh.points()[k];
        area += ((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) / 2;
    }
    return area;
}

void test_inputs();
void test_jobs();

#endif
