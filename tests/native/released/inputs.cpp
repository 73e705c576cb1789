// Whatever holds points is taken as it is, and whatever only looks so is not.
#include <cmath>
#include <complex>
#include <list>
#include <tuple>

#include "check.hpp"

using namespace trisweep;

namespace {

struct Named {
    float x, y;
};
struct Geographic {
    double longitude, latitude;
};
struct Edge {
    Named from, to;
};
struct Backwards {
    float y, x;
};
struct Tagged {
    float x;
    int y;
};

class Encapsulated {
public:
    Encapsulated(float x, float y) : values_{x, y} {}
    float x() const { return values_[0]; }

private:
    float values_[2];
};

/// Neither its members nor its constructor show what it holds.
class Opaque {
public:
    explicit Opaque(Named point) : point_(point) {}
    float x() const { return point_.x; }

private:
    Named point_;
};

} // namespace

template <>
struct trisweep::PointTraits<Opaque> {
    using Scalar = float;
};

namespace {

template <class V>
constexpr bool is_point = !std::is_void_v<detail::ScalarIn<V, 2>>;
static_assert(!is_point<Backwards> && !is_point<Tagged> && !is_point<Point3<float>>);
static_assert(!is_point<std::array<int, 2>> && !is_point<std::pair<float, int>>);
static_assert(!is_point<double> && !is_point<const float *> && !is_point<Span<double>>);
static_assert(!is_point<std::tuple<float, float>> && !is_point<int[2]>);
static_assert(std::is_void_v<detail::ScalarIn<std::vector<double>, 3>>);

template <class P, class T>
void fills_a_vector_of() {
    const std::vector<P> ring = {P{T(0), T(0)}, P{T(4), T(0)}, P{T(4), T(3)}};
    const Mesh<T> mesh = fill(ring);
    CHECK(holds(mesh.points(), {{0, 0}, {4, 0}, {4, 3}}) && area_of(mesh) == 6);
    CHECK(orientation(ring[0], ring[1], ring[2]) == Orientation::CounterClockwise);
    // It is viewed, not copied.
    CHECK(static_cast<const void *>(Shapes(ring).raw().xy) == ring.data());
}

void points() {
    fills_a_vector_of<Named, float>();
    fills_a_vector_of<Geographic, double>();
    fills_a_vector_of<Encapsulated, float>();
    fills_a_vector_of<Point<double>, double>();
    fills_a_vector_of<std::array<float, 2>, float>();
    fills_a_vector_of<std::pair<double, double>, double>();
    fills_a_vector_of<std::complex<float>, float>();
    CHECK(area_of(fill(std::vector{Opaque({0, 0}), Opaque({4, 0}), Opaque({4, 3})})) == 6);

    const float array[][2] = {{0, 0}, {4, 0}, {4, 3}};
    CHECK(area_of(fill(array)) == 6 && area_of(fill(Span<float>(array[0], 6))) == 6);
    CHECK(area_of(fill({{0, 0}, {4, 0}, {4, 3}})) == 6);
    CHECK(area_of(fill(std::vector<double>{0, 0, 4, 0, 4, 3})) == 6);
    CHECK(fill(std::vector<Named>()).triangles().empty());
    THROWS(InvalidArgument, "flat array", fill(std::vector<double>(5)));
    THROWS(NotFinite, "shape 0, ring 0, point 1: x is NaN", fill({{0, 0}, {std::nan(""), 0}}));
}

void rings() {
    using Ring = std::vector<Named>;
    const Ring outer = {{0, 0}, {8, 0}, {0, 8}}, inner = {{1, 1}, {3, 1}, {1, 3}};
    CHECK(area_of(fill(std::vector<Ring>{outer, {}, inner})) == 30);
    CHECK(area_of(fill(std::list<Ring>{outer, inner})) == 30);
    CHECK(fill(std::vector<Ring>()).shape_count() == 1);
    CHECK(fill(std::vector<std::vector<Ring>>()).shape_count() == 0);
    const auto batch = fill(std::vector<std::vector<Ring>>{{outer, inner}, {}, {inner}});
    CHECK(area_of(batch) == 32 && holds(batch.point_offsets(), {0, 6, 6, 9}));

    Ring flat = outer;
    flat.insert(flat.end(), inner.begin(), inner.end());
    const std::vector<std::uint32_t> ring_offsets = {0, 3, 6};
    const Shapes viewing(flat, ring_offsets);
    CHECK(viewing.raw().ring_offsets == ring_offsets.data() && area_of(fill(viewing)) == 30);
    // Temporary offsets are kept, also by a copy.
    const auto copy = [&] {
        const Shapes keeping(flat, std::vector<std::uint32_t>{0, 3, 6}, {0, 1, 2});
        return Shapes<float>(keeping);
    }();
    CHECK(area_of(fill(copy)) == 34);
    THROWS(InvalidArgument, "ring_offsets[1]", fill(Shapes(flat, {0, 5})));
    THROWS(InvalidArgument, "operand", boolean(BooleanOp::Union, Shapes(flat, {0, 5}), outer));

    const std::vector<std::array<float, 3>> wall = {{0, 0, 0}, {1, 0, 0}, {1, 0, 1}};
    CHECK(fill_3d(Shapes(wall, {0, 3})).triangles().size() == 1);
    CHECK(fill_3d(std::vector{wall, {}}).triangles().size() == 1);
}

template <class S>
void crosses(const std::vector<S> &segments) {
    CHECK(holds(find_intersections(segments).relations(), {Relation::Cross}));
    CHECK(segment_relation(segments[0], segments[1]) == Relation::Cross);
}

void segments() {
    const Named a = {0, 0}, b = {2, 2}, c = {2, 0}, d = {0, 2};
    crosses<Edge>({{a, b}, {c, d}});
    crosses<std::pair<Named, Named>>({{a, b}, {c, d}});
    crosses<std::array<Named, 2>>({{a, b}, {c, d}});
    crosses<std::array<double, 4>>({{0, 0, 2, 2}, {2, 0, 0, 2}});
    CHECK(any_intersection(std::vector<float>{0, 0, 2, 2, 2, 0, 0, 2}));
}

} // namespace

void test_inputs() {
    points();
    rings();
    segments();
}
