// Ownership, settings and defaults.
#include <string>

#include "check.hpp"

using namespace trisweep;

namespace {

const std::vector<Point<float>> triangle = {{0, 0}, {4, 0}, {4, 3}};

template <class V>
constexpr bool is_move_only =
    std::is_nothrow_move_constructible_v<V> && std::is_nothrow_move_assignable_v<V> &&
    !std::is_copy_constructible_v<V> && !std::is_copy_assignable_v<V>;
static_assert(is_move_only<Context> && is_move_only<Mesh<float>> && is_move_only<Faces<double>>);
static_assert(is_move_only<Stroke<float>> && is_move_only<Polygons<float>> &&
              is_move_only<Pairs<float>>);

void ownership() {
    Mesh<float> first = fill(triangle);
    const auto *memory = first.points().data();
    Mesh<float> second = std::move(first);
    CHECK(second.points().data() == memory && first.points().empty());
    CHECK(holds(first.point_offsets(), {0}) && fill(Polygons<float>()).shape_count() == 0);
    first = fill(triangle);
    first = std::move(second);

    Context context;
    THROWS(InvalidArgument, "ring_offsets", context.fill(Shapes(triangle, {0, 4}), {}, first));
    CHECK(first.triangles().empty());
    context.fill(triangle, {}, first);
    CHECK(first.points().data() == memory && area_of(first) == 6);

    const Context heir = std::move(context);
    THROWS(InvalidArgument, "context is NULL", context.fill(triangle, {}, first));
}

void settings() {
    Context context;
    Mesh<float> mesh;
    CHECK(context.threads() == 1);
    context.set_threads(0);
    context.set_limits(Limits().with_max_points(2));
    context.release_memory();
    CHECK(context.threads() == 0 && context.limits().max_points == 2);
    THROWS(Limit, "max_points", context.fill(triangle, {}, mesh));
}

void progress() {
    Context first;
    Mesh<float> mesh;
    std::size_t heard = 0;
    first.set_progress(
        [&](std::size_t done, std::size_t total) { return (heard = done) == total; });
    Context context = std::move(first);
    context.fill(triangle, {}, mesh);
    CHECK(heard == 1);

    context.set_progress([](std::size_t, std::size_t) { return false; });
    THROWS(Cancelled, "cancelled", context.fill(triangle, {}, mesh));
    context.set_progress([](std::size_t, std::size_t) -> bool { throw std::string("mine"); });
    std::string caught;
    try {
        context.fill(triangle, {}, mesh);
    } catch (const std::string &thrown) {
        caught = thrown;
    }
    CHECK(caught == "mine" && mesh.triangles().empty());
    context.set_progress(nullptr);
    context.fill(triangle, {}, mesh);
}

template <class Options, class Init>
void has_the_librarys_defaults(Init init) {
    const auto ours = detail::to_c(Options());
    auto theirs = decltype(ours){};
    CHECK(init(&theirs, sizeof theirs) == TSW_OK && std::memcmp(&ours, &theirs, sizeof ours) == 0);
}

void defaults() {
    has_the_librarys_defaults<FillOptions>(tsw_fill_options_init);
    has_the_librarys_defaults<Fill3dOptions>(tsw_fill_3d_options_init);
    has_the_librarys_defaults<StrokeOptions>(tsw_stroke_options_init);
    has_the_librarys_defaults<BooleanOptions>(tsw_boolean_options_init);
    has_the_librarys_defaults<Limits>([](tsw_limits *limits, std::size_t size) {
        return tsw_context_limits(Context().raw(), limits, size);
    });
    CHECK(std::string(version()) == TSW_VERSION_STRING);
}

} // namespace

int main() {
    ownership();
    settings();
    progress();
    defaults();
    test_inputs();
    test_jobs();
}
