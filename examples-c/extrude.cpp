// Extrudes a coloured shape whose edges cross, and prints it as a watertight OBJ file:
//
//     extrude > star.obj
#include <iostream>
#include <map>
#include <vector>

#include <trisweep/trisweep.hpp>

using trisweep::Triangle;

/// Whether each edge is run along once in each direction.
static bool is_watertight(const std::vector<Triangle> &faces) {
    std::map<trisweep::IndexPair, int> runs;
    for (const auto &face : faces) {
        for (std::size_t i = 0; i < 3; i++) runs[{face[i], face[(i + 1) % 3]}]++;
    }
    for (const auto &[edge, count] : runs) {
        if (count != 1 || runs.count({edge[1], edge[0]}) == 0) return false;
    }
    return true;
}

int main() try {
    const std::vector<trisweep::Point<float>> star = {{0, 0}, {5, 3}, {-1, 3}, {4, 0}, {2, 5}};
    const std::vector<float> rgb = {1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1};
    const float height = 1;

    const auto rule = trisweep::FillRule::NonZero;
    const auto mesh =
        trisweep::fill(star, trisweep::FillOptions().with_fill_rule(rule).with_origins(true));
    // The five crossings get colours too.
    const auto colours = trisweep::interpolate(mesh, rgb, 3);
    for (const float z : {0.0f, height}) {
        const float *colour = colours.data();
        for (const auto [x, y] : mesh.points()) {
            std::cout << "v " << x << ' ' << y << ' ' << z;
            for (int part = 0; part < 3; part++) std::cout << ' ' << *colour++;
            std::cout << '\n';
        }
    }

    const auto top = static_cast<std::uint32_t>(mesh.points().size());
    std::vector<Triangle> faces;
    for (const auto &[a, b, c] : mesh.triangles()) {
        faces.push_back({c, b, a});
        faces.push_back({top + a, top + b, top + c});
    }
    // The mesh is on the left of each edge, so these walls face outward.
    for (const auto &[from, to] : trisweep::boundary(mesh)) {
        faces.push_back({from, to, top + to});
        faces.push_back({from, top + to, top + from});
    }
    for (const auto &[a, b, c] : faces) {
        std::cout << "f " << a + 1 << ' ' << b + 1 << ' ' << c + 1 << '\n';
    }
    if (!is_watertight(faces)) return 1;
    std::cout << "# watertight\n";
} catch (const trisweep::Error &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
