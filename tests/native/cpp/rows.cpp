// The jobs on columns, and skipping bad rows, in both scalars.
#include <cmath>

#include "check.hpp"

using namespace trisweep;
using Areas = std::vector<double>;
using Indices = std::vector<std::uint32_t>;

template <class T>
struct Columns {
    using Ring = std::vector<Point<T>>;
    using Shape = std::vector<Ring>;
    using Row = std::vector<Shape>;

    static Shape box(T left, T right) { return {{{left, 0}, {right, 0}, {right, 2}, {left, 2}}}; }

    const Shape bow_tie = {{{0, 0}, {2, 2}, {2, 0}, {0, 2}}}, lost = box(0, T(NAN));
    const std::vector<Row> column = {{box(0, 2), box(1, 4)}, {}, {bow_tie}};

    void inputs() const {
        const auto valid = repair_each(column);
        CHECK(holds(valid.geometry_offsets(), {0, 1, 1, 3}) && valid.keys().empty());
        CHECK(areas(valid) == Areas{8, 0, 2} && valid.rings(0).at(0).size() == 5);
        CHECK(areas(repair_each(column[0])) == Areas{4, 6} && areas(box(0, 1)) == Areas{2});
        CHECK(areas(Ring()) == Areas{0} && repair_each(std::vector<Row>()).row_count() == 0);
        CHECK(areas(MultiPolygons<T>()).empty());

        const std::vector<std::int32_t> arrow = {0, 0, 2};
        const auto rows = Rows(Shapes(column[0]), arrow);
        CHECK(areas(repair_each(rows)) == Areas{0, 8} && fill(rows).shape_count() == 2);
        FAILS(InvalidArgument, "geometry_offsets",
              areas(Rows(valid.shapes(), {0, 9}), std::nothrow));
        FAILS(InvalidArgument, "offset 1: -1",
              areas(Rows(valid.shapes(), std::vector{0, -1}), std::nothrow));

        // A result is read where it lies, also by the call that replaces it.
        CHECK(static_cast<const void *>(detail::as_rows<T>(valid).raw().shapes.xy) ==
              valid.points().data());
        CHECK(area_of(fill(valid)) == 10 && area_of(fill(column)) == 12);
        auto again = repair_each(valid);
        Context().boolean_each(BooleanOp::Difference, again, box(1, 9), {}, again);
        CHECK(areas(again) == Areas{2, 0, 1});
    }

    void booleans() const {
        CHECK(areas(boolean_each(BooleanOp::Intersection, column, box(0, 1))) == Areas{2, 0, 1});
        const Row three = {box(3, 5), box(0, 1), box(7, 8)};
        CHECK(areas(boolean_each(BooleanOp::Union, column, three)) == Areas{10, 2, 4});
        const auto mask = one_row(Shapes(three));
        CHECK(areas(boolean_each(BooleanOp::Intersection, column, mask)) == Areas{4, 0, 1});
        FAILS(InvalidArgument, "b has 2 rows",
              boolean_each(BooleanOp::Xor, column, column[0], {}, std::nothrow));

        auto united = dissolve(three, std::vector<short>{7, -1, 7});
        CHECK(holds(united.keys(), {-1, 7}) && areas(united) == Areas{2, 6});
        Context().dissolve(united, united.keys(), {}, united);
        CHECK(holds(united.keys(), {-1, 7}) && areas(dissolve(united, {0, 0})) == Areas{8});
        FAILS(InvalidArgument, "3 rows, but 2 keys", dissolve(three, {1, 2}, {}, std::nothrow));
        FAILS(InvalidArgument, "key 0",
              dissolve(bow_tie, std::vector{UINT64_MAX}, {}, std::nothrow));
    }

    void lines_and_points() const {
        const Shape paths = {{{9, 9}, {9, 8}}, {{-1, 1}, {3, 1}}};
        const auto inside = clip_lines(paths, box(0, 2));
        CHECK(holds(inside.points(), {{0, 1}, {2, 1}}) && holds(inside.sources(), {1}));
        const auto outside =
            clip_lines(paths, repair_each(column), ClipLinesOptions().with_keep(Keep::Outside));
        CHECK(holds(outside.path_offsets(), {0, 2, 4}) && holds(outside.sources(), {0, 1}));
        CHECK(stroke(outside).triangles().size() == 4 &&
              clip_lines(outside, column).path_count() == 0);

        const std::vector<std::array<int, 2>> points = {{9, 9}, {3, 1}, {1, 1}};
        CHECK(holds(find_containing(column, FillRule::EvenOdd, points).pairs(),
                    {{1, 0}, {2, 0}, {2, 2}}));
        CHECK(find_containing(column, FillRule::EvenOdd, {{9, 9}}).empty());
    }

    void offsets() const {
        const auto miter = OffsetOptions().with_join(Join::Miter);
        const Row boxes = {box(0, 2), box(0, 4)};
        const Areas each = {1, -0.5};
        CHECK(areas(offset(boxes, 1, miter)) == Areas{16, 24});
        CHECK(areas(offset(boxes, 1, miter.with_join(Join::MiterClip))) == Areas{16, 24});
        CHECK(offset(boxes, 1, miter.with_join(Join::Square)).points().size() == 2 * 9);
        CHECK(areas(offset(boxes, each, miter)) == Areas{16, 3});
        CHECK(areas(offset(boxes, std::vector{0, -1})) == Areas{4, 0});
        CHECK(area_of(offset_mesh(boxes, {1, -0.5}, miter.with_delaunay(true))) == 19);
        const Ring path = {{0, 0}, {4, 0}};
        CHECK(areas(offset_paths(path, 0.5f, miter.with_cap(Cap::Butt))) == Areas{4});
        CHECK(area_of(offset_paths_mesh(path, 1, miter.with_cap(Cap::Square))) == 12);
        CHECK(offset_paths(path, 1, miter.with_arc_tolerance(9)).points().size() == 7);
        FAILS(InvalidArgument, "3 distances, but 2 rows",
              offset(boxes, {1, 2, 3}, {}, std::nothrow));
        FAILS(InvalidArgument, "row 1: the distance is NaN",
              offset(boxes, {1, NAN}, {}, std::nothrow));
        CHECK(stroke(box(0, 2), StrokeOptions().with_full_width(true)).triangles().size() == 10);
    }

    void curves() const {
        const Ring arch = {{0, 0}, {2, 4}, {4, 0}}, chords = {{0, 0}, {2, 2}, {4, 0}};
        CHECK(holds(flatten(Curves(Notation::Svg, "MQ", arch), 0.5).points(), chords));
        CHECK(holds(flatten(Curves(Notation::Matplotlib, {1, 3, 3}, arch), 0.5).points(), chords));
        const Curves both(Notation::Svg, std::string("MQZMLL"), Row{{arch}, {arch}}, {0, 3, 6});
        CHECK(areas(flatten(both, 0.5)) == Areas{4, 8});
        const std::vector<int> tags = {1, 0, 1}, wide = {1, 300, 1};
        CHECK(areas(flatten(Curves(Notation::FreeType, tags, arch), 0.5)) == Areas{4});
        FAILS(InvalidArgument, "verb 1: 300",
              flatten(Curves(Notation::FreeType, wide, arch), 1, std::nothrow));
        FAILS(InvalidArgument, "verb_offsets",
              flatten(Curves(Notation::Svg, "MQ", arch, {0, 1, 2}), 1, std::nothrow));

        CHECK(holds(flatten(Curves<T>("M0 0q2 4 4 0"), 0.5).points(), chords));
        const std::vector<std::string> texts = {"M0 0h5", "", "m0 0h4v4h-4z"};
        CHECK(flatten(texts, 1).shape_count() == 3 && flatten(texts[0], 1).points().size() == 2);
        CHECK(areas(stroke_curves(Curves<T>(texts), {2, 2, 1}, 0.1)) == Areas{10, 0, 16});
        CHECK(areas(stroke_curves("M0 0h5", 2, 0.1, {2, 1})) == Areas{8});
        const auto square = StrokeCurvesOptions().with_cap(Cap::Square);
        CHECK(area_of(stroke_curves_mesh(Curves("M0 0h5"), 2, 0.1, {}, square)) == 14);
        CHECK(stroke_curves(std::vector<const char *>(), 1, 1).row_count() == 0);
        FAILS(InvalidArgument, "position 6", stroke_curves("M0 0hx", 1, 1, {}, {}, std::nothrow));
    }

    void bad_rows() const {
        const std::vector<Row> mixed = {{bow_tie, bow_tie}, {lost}, {box(0, 3)}};
        Context context;
        MultiPolygons<T> result;
        Mesh<T> mesh;
        CHECK(context.on_error() == OnError::Fail);
        CHECK(context.repair_each(mixed, {}, result, std::nothrow).error().row() == 1u);
        CHECK(context.fill(mixed, {}, mesh, std::nothrow).error().row() == 2u);
        CHECK(!context.fill(Shapes(bow_tie[0], {0, 9}), {}, mesh, std::nothrow).error().row());

        context.set_on_error(OnError::Skip);
        context.repair_each(mixed, {}, result);
        CHECK(context.on_error() == OnError::Skip && context.skipped() == Indices{1});
        CHECK(areas(result) == Areas{2, 0, 6});
        context.fill(mixed, {}, mesh);
        CHECK(context.skipped() == Indices{2} && holds(mesh.triangle_offsets(), {0, 2, 4, 4, 6}));
        context.repair_each(column, {}, result);
        CHECK(context.skipped().empty());

        context.set_progress([](std::size_t, std::size_t) { return false; });
        FAILS(Cancelled, "cancelled", context.repair_each(mixed, {}, result, std::nothrow));
        CHECK(result.row_count() == 0);
    }

    void rows_of_paths_and_stray_holes() const {
        const std::vector<Row> paths = {{}, {box(0, 1), box(2, 3)}};
        CHECK(holds(clip_lines_each(paths, box(0, 9)).sources(), {1, 1}));
        const Shape islands = {box(0, 2)[0], box(1, 3)[0], box(2, 3)[0]};
        CHECK(find_stray_holes(islands) == std::vector<std::uint8_t>{0, 0, 1});
    }

    void places_of_errors() const {
        const Error error = repair_each(std::vector<Row>{{}, {lost}}, {}, std::nothrow).error();
        CHECK(error.row() == 1u && error.shape() == 0u && error.ring() == 0u);
        CHECK(error.point() == 1u && error.reason() == std::string("x is NaN"));

        const std::vector<std::vector<std::array<std::int64_t, 2>>> wide = {{}, {{INT64_MAX, 0}}};
        const Error unread = fill(wide, {}, std::nothrow).error();
        CHECK(!unread.shape() && unread.ring() == 1u && unread.point() == 0u);
        CHECK(unread.what() == "ring 1, point 0: " + std::string(unread.reason()));
    }

    void flat_lists_of_rings() const {
        const Ring hole = {{1, T(0.5)}, {1, 1}, {2, 1}, {2, T(0.5)}};
        const Shape paths = {box(0, 3)[0], box(4, 6)[0], hole};
        const auto first = offset(paths, 0);
        CHECK(areas(first) == Areas{5.5} && first.stray_hole_count() == 1);
        CHECK(repair(paths).stray_hole_count() == 1 && repair(box(0, 1)).stray_hole_count() == 0);
        CHECK(boolean(BooleanOp::Union, paths, paths).stray_hole_count() == 2);
        CHECK(boolean_each(BooleanOp::Union, column, paths).stray_hole_count() == 1);
        CHECK(offset_mesh(paths, 1, {}, std::nothrow)->stray_hole_count() == 1);
        CHECK(clip_lines(paths, box(0, 9)).stray_hole_count() == 0);
        CHECK(clip_lines(hole, paths).stray_hole_count() == 1);
        CHECK(find_containing(paths, FillRule::OuterMinusHoles, hole).stray_hole_count() == 1);
        CHECK(find_containing(paths, FillRule::NonZero, hole).stray_hole_count() == 0);

        Context context;
        Polygons<T> reused;
        context.repair(paths, {}, reused);
        CHECK(reused.stray_hole_count() == 1);
        context.split_outlines(paths, reused);
        CHECK(reused.stray_hole_count() == 0);

        const auto both = offset(from_rings(paths), 0);
        CHECK(areas(both) == Areas{9.5} && both.stray_hole_count() == 0);
        CHECK(areas(from_rings(Shape{hole, hole}, FillRule::EvenOdd)) == Areas{0});
        FAILS(NotFinite, "NaN", from_rings(lost, FillRule::NonZero, std::nothrow));
    }

    void one_row_of_anything() const {
        const auto sharp = OffsetOptions().with_join(Join::Miter);
        const auto unite = [] { return boolean(BooleanOp::Union, box(0, 2), box(3, 5)); };
        const auto parts = unite();
        CHECK(areas(offset(parts, 1, sharp)) == Areas{16, 16});
        CHECK(areas(offset(one_row(parts), 1, sharp)) == Areas{28});
        const auto kept = one_row(unite());
        const auto ring = one_row(Ring(box(0, 1)[0]));
        CHECK(areas(offset(kept, 1, sharp)) == Areas{28} && areas(ring) == Areas{2});
        CHECK(areas(repair_each(one_row(column))) == Areas{8});
        CHECK(areas(repair_each(one_row(repair_each(column)))) == Areas{8});
    }

    void grids() const {
        using Wholes = std::vector<std::array<std::int32_t, 2>>;
        const Wholes first = {{0, 0}, {4, 7}, {6, 0}}, second = {{2, 3}, {4, 3}, {7, 1}};
        const auto options = BooleanOptions().with_grid(1);
        const auto rest = boolean_each(BooleanOp::Difference, first, second, options);
        const Wholes points = copy_as<Wholes::value_type>(rest.points());
        CHECK(points.size() == rest.points().size() && points.at(0) == first[0]);

        CHECK(areas(snap_to_grid(Row{box(0, T(1.25)), box(T(1.25), T(2.75))}, 1)) == Areas{2, 4});
        CHECK(areas(offset(box(0, 2), 0.25, OffsetOptions().with_grid(2))) == Areas{4});
        FAILS(InvalidArgument, "grid is 0.0",
              snap_to_grid(column, 0, FillRule::NonZero, std::nothrow));
    }

    void all() const {
        flat_lists_of_rings();
        one_row_of_anything();
        rows_of_paths_and_stray_holes();
        places_of_errors();
        inputs();
        booleans();
        grids();
        lines_and_points();
        offsets();
        curves();
        bad_rows();
    }
};

int main() {
    Columns<float>().all();
    Columns<double>().all();
}
