// Each job and predicate, in both scalars.
#include <cmath>

#include "check.hpp"

using namespace trisweep;

namespace {

template <class T>
struct Jobs {
    using Ring = std::vector<Point<T>>;
    const Ring low = {{0, 0}, {4, 0}, {4, 4}, {0, 4}}, high = {{2, 2}, {6, 2}, {6, 6}, {2, 6}};
    const Ring bow_tie = {{0, 0}, {2, 2}, {2, 0}, {0, 2}};
    const std::vector<Ring> rings = {low, high};
    const std::vector<std::vector<Ring>> squares = {{low}, {high}};
    const Segment<T> rising = {{0, 0}, {2, 2}}, falling = {{0, 2}, {2, 0}},
                     joined = {{2, 2}, {3, 9}};

    void fills() const {
        CHECK(area_of(fill(rings)) == 24 && area_of(fill(rings, {FillRule::NonZero})) == 28);
        const auto batch = fill(squares);
        CHECK(holds(batch.triangle_offsets(), {0, 2, 4}) && batch.indices().size() == 12);
        const auto thin =
            fill(Ring{{-9, 0}, {0, -1}, {9, 0}, {0, 1}}, FillOptions().with_delaunay(true));
        CHECK(std::count(thin.indices().begin(), thin.indices().end(), 1u) == 2);
        CHECK(area_of(fill_monotone({0, 3}, {0, 0}, Ring{{-1, 2}, {-1, 1}}, Ring{{2, 1}})) == 5);

        std::vector<Point3<T>> wall = {{0, 1, 0}, {2, 1, 0}, {2, 1, 2}, {0, 1, 2}};
        const auto faces = fill_3d(wall);
        CHECK(holds(faces.points(), wall) && holds(faces.point_offsets(), {0, 4}));
        CHECK(faces.planes()[0].normal == Point3<double>{0, -1, 0} &&
              faces.planes()[0].origin.y == 1);
        wall[3].y = 2;
        THROWS(InvalidArgument, "tolerance", fill_3d(wall, Fill3dOptions().with_tolerance(0.01)));
    }

    void strokes() const {
        const auto line = stroke(Ring{{0, 0}, {8, 0}});
        CHECK(line.vertices(4) == Ring{{0, -2}, {0, 2}, {8, -2}, {8, 2}});
        CHECK(holds(line.vertex_offsets(), {0, 4}) && line.triangles().size() == 2);
        CHECK(stroke(low, {Closure::Closed, Join::Bevel}).centers().size() == 14);
        CHECK(stroke(low, StrokeOptions().with_cap(Cap::Square)).offsets()[0].x == T(-0.5));
        THROWS(InvalidArgument, "miter_limit", stroke(low, StrokeOptions().with_miter_limit(0)));

        const Ring bridged = {{0, 0}, {9, 0}, {0, 9}, {0, 0}, {1, 1}, {1, 3}, {3, 1}, {1, 1}};
        CHECK(holds(split_outlines(bridged).ring_offsets(), {0, 3, 6}));
        const auto [face, outline] = fill_and_stroke(bridged);
        CHECK(area_of(face) == T(38.5) && outline.triangles().size() == 12);
    }

    void booleans() const {
        const auto common = boolean(BooleanOp::Intersection, low, high);
        CHECK(holds(common.rings(0).at(0), {{2, 2}, {4, 2}, {4, 4}, {2, 4}, {2, 2}}));
        CHECK(area_of(fill(boolean(BooleanOp::Difference, squares, common))) == 24);
        CHECK(boolean(BooleanOp::Xor, squares, {0, 1, 2}).shape_count() == 2);
        CHECK(area_of(boolean_mesh(BooleanOp::Union, squares, {0, 2})) == 28);
        CHECK(holds(repair(bow_tie).shape_offsets(), {0, 1, 2}));
        const Ring notched = {{0, 0}, {1, 0}, {2, 0}, {0, 2}};
        CHECK(repair(notched, BooleanOptions().with_keep_collinear(true)).points().size() == 5);

        Polygons<T> polygons = repair(squares);
        Context().insert_intersections(polygons, polygons);
        CHECK(area_of(fill(polygons)) == 28);
    }

    void pairs() const {
        const std::vector segments = {rising, falling, joined};
        const auto all = find_intersections(segments);
        CHECK(holds(all.pairs(), {{0, 1}, {0, 2}}) && all.points().empty() && !all.empty());
        const auto some =
            find_intersections(segments, PairOptions().with_skip_joints(true).with_points(true));
        CHECK(holds(some.points(), {{{1, 1}, {1, 1}}}));
        CHECK(any_intersection(segments) && !any_intersection(std::vector{falling, joined}));
        CHECK(is_simple(low) && !is_simple(bow_tie));
        CHECK(insert_intersections(bow_tie).points().size() == 6);
    }

    void predicates() const {
        const Point<T> origin = {0, 0}, east = {2, 0}, north = {0, 2}, lost = {0, T(INFINITY)};
        CHECK(orientation(origin, north, east) == Orientation::Clockwise);
        CHECK(angle_kind(origin, east, north) == AngleKind::Acute);
        CHECK(in_circle(origin, east, north, {1, 1}) == Sign::Positive);
        CHECK(in_circle_determinant(origin, east, north, {1, 1}) == 8);
        CHECK(cross_product(rising, falling) == -8 && dot_product(rising, falling) == 0);
        CHECK(segment_contains(rising, {1, 1}) && segments_meet(rising, falling));
        CHECK(segments_share_endpoint(rising, joined) && !segments_share_endpoint(rising, falling));
        const auto [relation, ends] = intersect_segments(rising, falling);
        CHECK(relation == Relation::Cross && ends.start == Point<T>{1, 1});
        CHECK(intersect_segments(rising, falling, 2).relation == Relation::Touch);
        CHECK(is_convex(low) && ring_orientation(low) == Orientation::CounterClockwise);
        CHECK(locate_point(rings, FillRule::EvenOdd, {3, 3}) == Location::Outside);

        THROWS(NotFinite, "finite", orientation(origin, east, lost));
        THROWS(NotFinite, "finite", cross_product(rising, {origin, lost}));
        THROWS(NotFinite, "finite", intersect_segments(rising, {origin, lost}));
        THROWS(InvalidArgument, "tolerance", intersect_segments(rising, falling, -2));
    }

    void arrays() const {
        Context context;
        const Ring a = {{0, 0}, {0, 0}}, b = {{2, 0}, {2, 0}}, c = {{0, 2}, {3, 0}};
        std::vector<Orientation> turns;
        context.orientations(a, b, c, turns);
        CHECK(turns == std::vector{Orientation::CounterClockwise, Orientation::Collinear});
        THROWS(InvalidArgument, "length", context.orientations(a, b, low, turns));
        CHECK(turns.empty());

        std::vector<Sign> signs;
        context.in_circles(a, b, c, Ring{{5, 5}, {1, 0}}, signs);
        CHECK(signs == std::vector{Sign::Negative, Sign::Zero});
        std::vector<Relation> relations;
        context.segment_relations(std::vector{rising, joined}, std::vector{rising, falling},
                                  relations);
        CHECK(relations == std::vector{Relation::Overlap, Relation::Disjoint});
        std::vector<Location> locations;
        context.locate_points(rings, FillRule::NonZero, Ring{{3, 3}, {0, 1}}, locations);
        CHECK(locations == std::vector{Location::Inside, Location::Boundary});
    }

    void all() const {
        fills();
        strokes();
        booleans();
        pairs();
        predicates();
        arrays();
    }
};

} // namespace

void test_jobs() {
    Jobs<float>().all();
    Jobs<double>().all();
    const Segment<double> upright = {{4, 3}, {4, 7}}, near = {{6.05, 9.05}, {3.95, 6.95}};
    CHECK(intersect_segments(upright, near).relation == Relation::Disjoint);
    CHECK(intersect_segments(upright, near, tolerance_auto).ends.start == upright.end);
}
