// The header after windows.h and all its macros, such as min, max, near and far.
#include <windows.h>

// Microsoft's windows.h defines these two for C++ as well, and MinGW's may not.
#ifndef min
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#endif

#include <trisweep/trisweep.hpp>

std::size_t count_triangles(const std::vector<POINT> &ring) {
    const auto rest =
        trisweep::boolean(trisweep::BooleanOp::Xor, ring, trisweep::repair_each(ring));
    const std::vector<POINT> corners = trisweep::copy_as<POINT>(rest.points());
    return trisweep::copy_as<WORD>(trisweep::fill(corners).indices()).size() / 3;
}

// The macros are still the program's.
int main() { return min(count_triangles({{0, 0}, {4, 0}, {4, 4}}), 1u) == 0 ? 0 : 1; }
