// Each job as a free function and in the form that returns an Outcome, and views of temporaries.
// It is built without exceptions.
#include <cmath>

#include "check.hpp"

using namespace trisweep;
using std::nothrow;
using Ring = std::vector<Point<float>>;

const Ring square = {{0, 0}, {4, 0}, {4, 4}, {0, 4}}, lost = {{0, 0}, {4, 0}, {4, NAN}, {0, 4}};

/// `job` takes a ring.
#define BOTH_WAYS(job)                                                                             \
    {                                                                                              \
        const auto call = [](const Ring &ring) { return job; };                                    \
        CHECK(call(square).ok());                                                                  \
        FAILS(NotFinite, "", call(lost));                                                          \
    }

Span<float> flat(const Ring &ring) { return {&ring[0].x, 8}; }
Segment<float> side(const Ring &ring) { return {ring[1], ring[2]}; }

void jobs() {
    BOTH_WAYS(fill(ring, {}, nothrow))
    BOTH_WAYS(fill_3d(std::vector<Point3<float>>{{1, 2, ring[2].y}}, {}, nothrow))
    BOTH_WAYS(fill_monotone(ring[2], ring[0], Ring(), Ring{{9, 1}}, nothrow))
    BOTH_WAYS(stroke(ring, {}, nothrow))
    BOTH_WAYS(split_outlines(ring, nothrow))
    BOTH_WAYS(fill_and_stroke(ring, {}, {}, nothrow))
    BOTH_WAYS(boolean(BooleanOp::Union, ring, {0, 1}, {}, nothrow))
    BOTH_WAYS(boolean(BooleanOp::Union, square, ring, {}, nothrow))
    BOTH_WAYS(boolean_mesh(BooleanOp::Union, ring, {0, 1}, {}, nothrow))
    BOTH_WAYS(boolean_mesh(BooleanOp::Union, square, ring, {}, nothrow))
    BOTH_WAYS(repair(ring, {}, nothrow))
    BOTH_WAYS(repair_each(ring, {}, nothrow))
    BOTH_WAYS(boolean_each(BooleanOp::Union, ring, square, {}, nothrow))
    BOTH_WAYS(dissolve(ring, {5}, {}, nothrow))
    BOTH_WAYS(areas(ring, nothrow))
    BOTH_WAYS(clip_lines(ring, square, {}, nothrow))
    BOTH_WAYS(find_containing(square, FillRule::EvenOdd, ring, nothrow))
    BOTH_WAYS(find_intersections(flat(ring), {}, nothrow))
    BOTH_WAYS(any_intersection(flat(ring), {}, nothrow))
    BOTH_WAYS(is_simple(ring, nothrow))
    BOTH_WAYS(insert_intersections(ring, nothrow))
    BOTH_WAYS(locate_point(ring, FillRule::EvenOdd, {1, 1}, nothrow))
    BOTH_WAYS(locate_points(square, FillRule::EvenOdd, ring, nothrow))
    BOTH_WAYS(orientations(square, square, ring, nothrow))
    BOTH_WAYS(in_circles(square, square, square, ring, nothrow))
    BOTH_WAYS(segment_relations(flat(square), flat(ring), nothrow))
}

void predicates() {
    BOTH_WAYS(orientation(ring[0], ring[1], ring[2], nothrow))
    BOTH_WAYS(angle_kind(ring[0], ring[1], ring[2], nothrow))
    BOTH_WAYS(in_circle(ring[0], ring[1], ring[2], ring[3], nothrow))
    BOTH_WAYS(in_circle_determinant(ring[0], ring[1], ring[2], ring[3], nothrow))
    BOTH_WAYS(cross_product(side(square), side(ring), nothrow))
    BOTH_WAYS(dot_product(side(square), side(ring), nothrow))
    BOTH_WAYS(segment_contains(side(ring), {1, 1}, nothrow))
    BOTH_WAYS(segments_meet(side(square), side(ring), nothrow))
    BOTH_WAYS(segments_share_endpoint(side(square), side(ring), nothrow))
    BOTH_WAYS(segment_relation(side(square), side(ring), nothrow))
    BOTH_WAYS(intersect_segments(side(square), side(ring), 0, nothrow))
    BOTH_WAYS(is_convex(ring, nothrow))
    BOTH_WAYS(ring_orientation(ring, nothrow))
}

void values() {
    CHECK(fill(square, {}, nothrow)->triangles().size() == 2 && *is_convex(square, nothrow));
    CHECK(locate_points(square, FillRule::EvenOdd, {{1, 1}, {9, 9}}) ==
          std::vector{Location::Inside, Location::Outside});
    CHECK(orientations({{0, 0}}, {{1, 0}}, {{0, -1}}) == std::vector{Orientation::Clockwise});
    CHECK(in_circles({{0, 0}}, {{4, 0}}, {{0, 4}}, {{1, 1}}) == std::vector{Sign::Positive});
    CHECK(segment_relations({{{0, 0}, {2, 2}}}, {{{0, 2}, {2, 0}}}) ==
          std::vector{Relation::Cross});
    const auto by_pointer = is_convex<Ring>;
    CHECK(by_pointer(square));
    static_assert(StrokeOptions().with_cap(Cap::Round).miter_limit == 3);
}

void contexts() {
    Context context(nothrow);
    Mesh<float> mesh;
    CHECK(context.fill(square, {}, mesh, nothrow) && area_of(mesh) == 16);
    FAILS(InvalidArgument, "flat array",
          context.fill(Shapes(std::vector<float>(5)), {}, mesh, nothrow));
    FAILS(InvalidArgument, "offset 1",
          context.fill(Shapes(square, std::vector{0, -4}), {}, mesh, nothrow));
    context.set_progress([](std::size_t, std::size_t) { return false; });
    FAILS(Cancelled, "cancelled", context.fill(square, {}, mesh, nothrow));
}

/// The memory checkers judge these, and so does a second result that would reuse freed memory.
void temporaries() {
    std::size_t corners = 0;
    for (const auto triangle : fill(square).triangles()) corners += triangle.size();
    CHECK(corners == 6 && fill(square).triangles().size() == 2);

    const auto points = fill(square).points();
    const auto centers = fill_and_stroke(square).second.centers();
    const auto rings = repair(square).rings(0);
    const auto checked = fill(square, {}, nothrow).value().points();
    const Shapes<float> shapes = Shapes(Shapes(repair(square).shapes()));
    const Rows<float> rows = repair_each(square).rows();
    const Shapes from_temporaries(Ring(square), std::array<std::uint32_t, 2>{0, 4});
    const Ring other(4, {7, 7});
    const auto reusing = std::make_pair(fill_and_stroke(other), repair(other));
    CHECK(holds(points, square) && holds(checked, square) && centers[0] == square[0]);
    CHECK(rings[0][2] == square[2] && area_of(fill(shapes)) == 16 && areas(rows)[0] == 16);
    CHECK(area_of(fill(from_temporaries)) == 16);

    // A result that only looks temporary is neither emptied nor copied.
    auto mesh = fill(square);
    const auto *memory = std::move(mesh).points().data();
    CHECK(memory == mesh.points().data() && memory[2] == square[2]);
}

int main() {
    jobs();
    predicates();
    values();
    contexts();
    temporaries();
}
