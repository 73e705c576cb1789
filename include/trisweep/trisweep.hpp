// trisweep: exact, fast triangulation, stroking, segment intersection and clipping of 2D polygons.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// The C++17 interface, an inline layer over <trisweep/trisweep.h>:
//
//     struct Vec2 { float x, y; };
//     std::vector<Vec2> ring = {{0, 0}, {4, 0}, {4, 3}, {0, 3}};
//     auto mesh = trisweep::fill(ring);
//     for (auto [a, b, c] : mesh.triangles()) draw(mesh.points()[a], ...);
#ifndef TRISWEEP_TRISWEEP_HPP
#define TRISWEEP_TRISWEEP_HPP

// A missing file stops the compiler at once. After #error it would go on to a hundred more.
#if __cplusplus < 201703L && !(defined(_MSVC_LANG) && _MSVC_LANG >= 201703L)
#include "trisweep.hpp needs C++17 or later, so compile with -std=c++17 or use trisweep.h"
#endif

// windows.h defines these two as macros, which not every standard library's headers survive.
#pragma push_macro("min")
#pragma push_macro("max")
#undef min
#undef max
#include "cpp/copy.hpp"
#include "cpp/jobs.hpp"
#include "cpp/predicates.hpp"
#pragma pop_macro("max")
#pragma pop_macro("min")

namespace trisweep {

/// The version of the library that is loaded, such as "1.2.3".
inline const char *version() noexcept { return tsw_version(); }

} // namespace trisweep

#endif
