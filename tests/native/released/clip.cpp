// Cuts one polygon out of another, and makes what a viewer draws of the rest.
#include <iostream>
#include <vector>

#include <trisweep/trisweep.hpp>

struct Vec2 {
    float x, y;
};

int main() try {
    const std::vector<Vec2> wall = {{0, 0}, {9, 0}, {9, 6}, {0, 6}};
    const std::vector<Vec2> window = {{2, 2}, {5, 2}, {5, 4}, {2, 4}};

    const auto rest = trisweep::boolean(trisweep::BooleanOp::Difference, wall, window);
    const auto [face, outline] = trisweep::fill_and_stroke(rest);
    std::cout << rest.ring_count() << " rings, a face of " << face.triangles().size()
              << " triangles and an outline of " << outline.triangles().size() << '\n';
} catch (const trisweep::Error &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
