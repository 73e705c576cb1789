// Triangulations, origins, neighbours and boundaries.
#include <algorithm>
#include <cmath>

#include "check.hpp"

using namespace trisweep;

int main() {
    const std::vector<Point<float>> square = {{0, 0}, {4, 0}, {4, 4}, {0, 4}};
    const std::vector<Point<double>> half = {{0, 0}, {4, 0}, {4, 4}};
    CHECK(triangulate(square).triangles().size() == 2 &&
          triangulate(square).origins().offsets.empty());
    CHECK(holds<IndexPair>(triangulate(square, {{3, 1}}).segment_edges(), {{1, 3}}));
    CHECK(triangulate(square, std::vector<int>{0, 2, 1, 3}).points().size() == 5);
    const std::vector<std::pair<std::size_t, std::size_t>> diagonals = {{0, 2}, {1, 3}};
    const Mesh<double> cut = triangulate(square, diagonals, half);
    CHECK(area_of(cut) == 8 && cut.segment_edges().size() == 3);
    FAILS(InvalidArgument, "segment 1: the index -1",
          triangulate(square, std::vector{0, 1, 2, -1}, {}, std::nothrow));
    FAILS(InvalidArgument, "ends inside", triangulate(square, std::vector{0}, {}, std::nothrow));
    FAILS(InvalidArgument, "index 4", triangulate(square, {{0, 4}}, half, {}, std::nothrow));

    const auto fine = TriangulateOptions().with_min_angle(0.5).with_max_area(1).with_origins(true);
    const Mesh<float> mesh = triangulate({}, {}, square, fine);
    CHECK(mesh.triangles().size() >= 16 && mesh.missed_count() == 0 &&
          mesh.origins().input_count == 4);
    const auto heights = interpolate(mesh, {0, 4, 4, 0});
    CHECK(heights.size() == mesh.points().size());
    for (std::size_t i = 0; i < heights.size(); i++) {
        CHECK(std::fabs(heights[i] - static_cast<double>(mesh.points()[i].x)) < 1e-6);
    }
    FAILS(InvalidArgument, "there are 2 values", interpolate(mesh, {0, 4, 4, 0}, 2, std::nothrow));
    FAILS(InvalidArgument, "no multiple", interpolate(mesh, {0, 4, 4, 0}, 3, std::nothrow));
    FAILS(InvalidArgument, "no origins", interpolate(cut, std::vector<float>(7), 1, std::nothrow));

    const std::vector<Point<float>> other = {{4, 0}, {8, 0}, {8, 4}, {4, 4}, {4, 0}};
    const std::vector<std::vector<std::vector<Point<float>>>> rows = {{square}, {other}};
    const auto borders = TriangulateOptions().with_keep_borders(true);
    Mesh<float> parts = triangulate_rows({}, {}, nullptr, rows, {100, 1}, borders);
    const auto owners = parts.triangle_rows();
    CHECK(owners.size() == parts.triangles().size() &&
          std::count(owners.begin(), owners.end(), 1u) >= 16);
    const std::size_t before = parts.points().size();
    compact(parts);
    CHECK(parts.points().size() == before - 3 && area_of(parts) == 32);
    CHECK(triangulate({}, {}, rows, borders).segment_sources().size() == 7);
    const Mesh<double> lined = triangulate_rows(square, {}, half, nullptr);
    CHECK(holds<std::uint32_t>(lined.segment_sources(), {0, 0}));
    FAILS(InvalidArgument, "has 3 values",
          triangulate_rows({}, {}, nullptr, rows, {1, 2, 3}, borders, std::nothrow));

    const std::vector<Point<float>> bow_tie = {{0, 0}, {2, 2}, {2, 0}, {0, 2}};
    CHECK(boundary(fill(bow_tie)).size() == 6 && boundary(Mesh<float>()).empty());
    CHECK(boundary(fill(square)) == std::vector<IndexPair>{{0, 1}, {1, 2}, {2, 3}, {3, 0}});
    CHECK(neighbors(fill(square)).at(0) == Triangle{no_neighbor, 1, no_neighbor});
    const auto both =
        boolean_mesh(BooleanOp::Xor, square, bow_tie, BooleanOptions().with_origins(true));
    CHECK(both.origins().offsets.size() == both.points().size() + 1);
}
