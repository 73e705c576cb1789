// The caller's own types are read by name, whatever their layout, and can be given back.
#include <deque>
#include <list>
#include <tuple>

#include "check.hpp"

using namespace trisweep;

struct Backwards {
    float y, x;
};
struct Pixel {
    int x, y;
};
struct Wide {
    std::int64_t X, Y;
};
struct Vertex {
    std::uint32_t color = 7;
    float x, y, u = 0;
};
struct Bits {
    int x : 12, y : 12;
};
#pragma pack(push, 1)
struct Packed {
    char tag;
    double x, y;
};
#pragma pack(pop)

/// Its constructor takes, and its members hold, y first.
class Turned {
public:
    Turned(double y, double x) : y_(y), x_(x) {}
    double x() const { return x_; }
    double y() const { return y_; }

private:
    double y_, x_;
};

/// Only its constructor shows which is which.
class Sealed {
public:
    Sealed(float x, float y) : y_(y), x_(x) {}
    float sum() const { return x_ + y_; }

private:
    float y_, x_;
};

class SealedPixel {
public:
    SealedPixel(int x, int y) : x_(x), y_(y) {}
    int sum() const { return x_ + y_; }

private:
    int x_, y_;
};

struct DeclaredPixel {
    int x, y;
};
struct DeclaredCell {
    int column, row;
};
struct DeclaredBackwards {
    float y, x;
};
struct Place {
    double latitude, longitude;
};
struct Wall {
    int id;
    Pixel left, right;
};

template <>
struct trisweep::PointTraits<SealedPixel> {
    using Scalar = float;
};
template <>
struct trisweep::PointTraits<DeclaredPixel> {
    using Scalar = float;
};
template <>
struct trisweep::PointTraits<DeclaredCell> {
    using Scalar = float;
};
template <>
struct trisweep::PointTraits<DeclaredBackwards> {
    using Scalar = float;
};
template <>
struct trisweep::PointTraits<Place> {
    static double x(const Place &place) { return place.longitude; }
    static double y(const Place &place) { return place.latitude; }
    static Place make(double x, double y) { return {y, x}; }
};
template <>
struct trisweep::PointTraits<Wall> {
    static Pixel start(const Wall &wall) { return wall.left; }
    static Pixel end(const Wall &wall) { return wall.right; }
};

/// `ring` must hold (0, 0), (4, 0) and (4, 3).
template <class T, class Ring>
void is_the_triangle(const Ring &ring) {
    const Mesh<T> mesh = fill(ring);
    CHECK(holds(mesh.points(), {{0, 0}, {4, 0}, {4, 3}}));
    CHECK(ring_orientation(ring) == Orientation::CounterClockwise);
}

template <class T, class P>
void comes_and_goes(const std::vector<P> &ring) {
    is_the_triangle<T>(ring);
    CHECK(orientation(ring[0], ring[1], ring[2]) == Orientation::CounterClockwise);
    is_the_triangle<T>(copy_as<P>(fill(ring).points()));
}

void points() {
    comes_and_goes<float, Backwards>({{0, 0}, {0, 4}, {3, 4}});
    comes_and_goes<double, Pixel>({{0, 0}, {4, 0}, {4, 3}});
    comes_and_goes<double, Wide>({{0, 0}, {4, 0}, {4, 3}});
    comes_and_goes<float, Vertex>({{1, 0, 0, 9}, {2, 4, 0, 9}, {3, 4, 3, 9}});
    comes_and_goes<double, Turned>({{0, 0}, {0, 4}, {3, 4}});
    comes_and_goes<float, Sealed>({{0, 0}, {4, 0}, {4, 3}});
    comes_and_goes<double, Place>({{0, 0}, {0, 4}, {3, 4}});
    comes_and_goes<float, std::tuple<float, float>>({{0.f, 0.f}, {4.f, 0.f}, {4.f, 3.f}});
    comes_and_goes<double, std::array<short, 2>>({{0, 0}, {4, 0}, {4, 3}});
    comes_and_goes<float, DeclaredPixel>({{0, 0}, {4, 0}, {4, 3}});
    is_the_triangle<float>(std::vector<DeclaredCell>{{0, 0}, {4, 0}, {4, 3}});
    is_the_triangle<float>(std::vector<SealedPixel>{{0, 0}, {4, 0}, {4, 3}});
    is_the_triangle<float>(std::vector<DeclaredBackwards>{{0, 0}, {0, 4}, {3, 4}});
    is_the_triangle<double>(std::vector<Bits>{{0, 0}, {4, 0}, {4, 3}});
    is_the_triangle<double>(std::vector<Packed>{{'a', 0, 0}, {'b', 4, 0}, {'c', 4, 3}});
    is_the_triangle<double>(std::list<Point<double>>{{0, 0}, {4, 0}, {4, 3}});
    is_the_triangle<float>(std::deque<float>{0, 0, 4, 0, 4, 3});
    is_the_triangle<double>(std::vector<int>{0, 0, 4, 0, 4, 3});

    const std::vector<Point3<float>> raised = {{0, 0, 5}, {4, 0, 5}, {4, 3, 5}};
    is_the_triangle<float>(raised);
    CHECK(area_of(fill(Shapes(raised, {0, 3}))) == 6);
    CHECK(copy_as<std::array<int, 3>>(fill_3d(raised).points())[2] == std::array{4, 3, 5});

    const std::int64_t odd = (std::int64_t{1} << 53) + 1;
    const std::vector<Wide> far = {{odd - 1, 0}, {0, odd}};
    FAILS(InvalidArgument, "point 1: a coordinate is an integer", fill(far, {}, std::nothrow));
    FAILS(InvalidArgument,
          "ring 1, point 1:", fill(std::vector<std::vector<Wide>>{{}, far}, {}, std::nothrow));
    FAILS(InvalidArgument, "integer", orientation(far[0], far[0], far[1], std::nothrow));
}

void buffers() {
    const float interleaved[] = {0, 0, 9, 4, 0, 9, 4, 3, 9}, xs[] = {0, 4, 4}, ys[] = {0, 0, 3};
    is_the_triangle<float>(Strided(interleaved, 3, 3 * sizeof(float)));
    is_the_triangle<float>(Strided({xs, ys}, 3));
    CHECK(is_viewed(Strided(interleaved, 3, 2 * sizeof(float)), interleaved));
    CHECK(fill_3d(Strided<float, 3>(interleaved, 3, 12)).points()[1] == Point3<float>{4, 0, 9});
    FAILS(InvalidArgument, "NULL", fill(Strided<int>(nullptr, 3, 8), {}, std::nothrow));
}

void offsets() {
    const std::vector<Pixel> points = {{0, 0}, {8, 0}, {0, 8}, {1, 1}, {3, 1}, {1, 3}};
    const std::vector<std::int32_t> arrow = {0, 3, 6}, negative = {0, -3, 6};
    const Shapes shapes(points, arrow);
    CHECK(static_cast<const void *>(shapes.raw().ring_offsets) == arrow.data());
    CHECK(area_of(fill(shapes)) == 30);
    CHECK(area_of(fill(Shapes(points, std::vector<std::size_t>{0, 3, 6}))) == 30);
    const std::vector<std::int64_t> wrapping = {0, (std::int64_t{1} << 32) + 1};
    FAILS(InvalidArgument, "offset 1: -3",
          boolean(BooleanOp::Union, points, negative, {}, std::nothrow));
    FAILS(InvalidArgument, "offset 1: 4294967297",
          boolean(BooleanOp::Union, points, wrapping, {}, std::nothrow));
}

/// `segment` must run from (1, 2) to (3, 4).
template <class S>
void is_the_segment(const S &segment) {
    const auto pairs =
        find_intersections(std::vector{segment, segment}, PairOptions().with_points(true));
    CHECK(holds(pairs.points(), {{{1, 2}, {3, 4}}}));
    CHECK(segment_contains(segment, Pixel{2, 3}));
}

void segments() {
    struct Unnamed {
        Backwards head, tail;
    };
    struct ByAxis {
        double x1, x2, y1, y2;
    };
    struct Weighted {
        double weight;
        Pixel a, b;
    };
    struct InArray {
        Point<float> ends[2];
    };
    is_the_segment(Unnamed{{2, 1}, {4, 3}});
    is_the_segment(ByAxis{1, 3, 2, 4});
    is_the_segment(Weighted{9, {1, 2}, {3, 4}});
    is_the_segment(InArray{{{1, 2}, {3, 4}}});
    is_the_segment(Wall{9, {1, 2}, {3, 4}});
    is_the_segment(std::pair{Turned(2, 1), Turned(4, 3)});
}

void scalars_meet_in_double() {
    const std::vector<Point<float>> low = {{0, 0}, {4, 0}, {4, 4}, {0, 4}};
    const std::vector<Pixel> high = {{2, 2}, {6, 2}, {6, 6}, {2, 6}};
    const Mesh<double> both = boolean_mesh(BooleanOp::Union, repair(low), high);
    CHECK(area_of(both) == 28);
    CHECK(locate_point(low, FillRule::EvenOdd, Point<double>{4 + 1e-12, 1}) == Location::Outside);
}

void copies_are_checked() {
    const auto mesh = fill({{0, 0}, {1, 1}, {1, 0}, {0, 1}});
    FAILS(InvalidArgument, "point 4", copy_as<Pixel>(mesh.points(), std::nothrow));
    CHECK(copy_as<Vertex>(mesh.points())[4].x == 0.5f &&
          copy_as<Vertex>(mesh.points())[4].color == 7);
    const std::vector<Point<double>> tenth = {{0.1, 0}}, huge = {{0, 0x1p63}};
    FAILS(InvalidArgument, "point 0", copy_as<Backwards>(tenth, std::nothrow));
    FAILS(InvalidArgument, "point 0", copy_as<Wide>(huge, std::nothrow));

    const auto small = copy_as<std::uint16_t>(mesh.indices());
    CHECK(small.size() == 6 && std::equal(small.begin(), small.end(), mesh.indices().begin()));
    std::vector<Pixel> many(65533, {0, 0});
    many.insert(many.end(), {{1, 0}, {1, 1}, {0, 1}});
    const auto most = copy_as<std::uint16_t>(fill(many).indices());
    CHECK(*std::max_element(most.begin(), most.end()) == 65535);
    many.push_back({-1, 1});
    FAILS(InvalidArgument, "65536 does not fit",
          copy_as<std::uint16_t>(fill(many).indices(), std::nothrow));
}

void nested_rings() {
    using Polygon = std::vector<std::vector<std::array<double, 2>>>;
    Polygon polygon = {{{0, 0}, {4, 0}, {4, 4}, {0, 4}}};
    // A job views a lone ring. A named Shapes may outlive its input, and so copies it.
    CHECK(detail::as_shapes<double>(polygon).raw().xy == polygon[0][0].data());
    CHECK(!is_viewed(polygon, polygon[0].data()));
    CHECK(area_of(fill(polygon)) == 16 && holds(fill(polygon).point_offsets(), {0, 4}));
    polygon[0][2][1] = NAN;
    FAILS(NotFinite, "shape 0, ring 0, point 2", fill(polygon, {}, std::nothrow));
    polygon[0][2][1] = 4;
    polygon.push_back({{1, 1}, {1, 2}, {2, 2}, {2, 1}});
    CHECK(area_of(fill(polygon)) == 15 && fill(polygon).shape_count() == 1);
    CHECK(fill(Polygon()).shape_count() == 1 && fill(Polygon(1)).shape_count() == 1);
    CHECK(holds(fill(std::vector{polygon, Polygon(), polygon}).point_offsets(), {0, 8, 8, 16}));
    CHECK(fill(std::vector<Polygon>()).shape_count() == 0);
}

int main() {
    points();
    nested_rings();
    buffers();
    offsets();
    segments();
    scalars_meet_in_double();
    copies_are_checked();
}
