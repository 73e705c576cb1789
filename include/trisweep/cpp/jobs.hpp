// Each job in one line, on a context of its own. For many calls or for threads, use a Context.
// Lists in braces are taken as one ring of doubles. With std::nothrow as a last argument, each
// returns an Outcome and throws no Error.
#ifndef TRISWEEP_CPP_JOBS_HPP
#define TRISWEEP_CPP_JOBS_HPP

#include "context.hpp"

namespace trisweep {
namespace detail {

inline Context fresh() noexcept { return Context(std::nothrow); }

template <class... Inputs>
using CommonScalar = Widest<ShapesScalar<Inputs>...>;

} // namespace detail

template <class Input = std::vector<Point<double>>, class... Mode>
auto fill(const Input &shapes, const FillOptions &options = {}, Mode... mode) {
    Mesh<detail::ShapesScalar<Input>> result;
    // For a quad, even moving the result is a good part of the time.
    if constexpr (sizeof...(Mode) == 0) {
        detail::fresh().fill(shapes, options, result);
        return result;
    } else {
        return detail::finish_with(detail::fresh().fill(shapes, options, result, std::nothrow),
                                   result, mode...);
    }
}

/// Without this, an unqualified fill(shapes, {}, std::nothrow) would suit std::fill as well.
template <class Input = std::vector<Point<double>>>
auto fill(const Input &shapes, std::initializer_list<detail::Quietly>, std::nothrow_t mode) {
    return trisweep::fill(shapes, FillOptions(), mode);
}

template <class Input = std::vector<Point3<double>>, class... Mode>
auto fill_3d(const Input &shapes, const Fill3dOptions &options = {}, Mode... mode) {
    Faces<detail::ShapesScalar<Input, 3>> result;
    return detail::finish_with(detail::fresh().fill_3d(shapes, options, result, std::nothrow),
                               result, mode...);
}

template <class Chain = std::vector<Point<double>>, class P = Point<detail::ArrayScalar<Chain, 2>>,
          class... Mode>
auto fill_monotone(const P &top, const P &bottom, const Chain &left, const Chain &right,
                   Mode... mode) {
    Mesh<detail::Widest<detail::OneScalar<P, 2>, detail::ArrayScalar<Chain, 2>>> result;
    return detail::finish_with(
        detail::fresh().fill_monotone(top, bottom, left, right, result, std::nothrow), result,
        mode...);
}

/// Over the convex hull.
template <class Points = std::vector<Point<double>>, class... Mode>
auto triangulate(const Points &points, const IndexPairs &segments = {},
                 const TriangulateOptions &options = {}, Mode... mode) {
    Mesh<detail::ArrayScalar<Points, 2>> result;
    return detail::finish_with(
        detail::fresh().triangulate(points, segments, options, result, std::nothrow), result,
        mode...);
}

template <class Region, class = detail::IfRegion<Region>,
          class Points = std::vector<Point<detail::ShapesScalar<Region>>>, class... Mode>
auto triangulate(const Points &points, const IndexPairs &segments, const Region &region,
                 const TriangulateOptions &options = {}, Mode... mode) {
    Mesh<detail::Widest<detail::ArrayScalar<Points, 2>, detail::ShapesScalar<Region>>> result;
    return detail::finish_with(
        detail::fresh().triangulate(points, segments, region, options, result, std::nothrow),
        result, mode...);
}

/// `lines` and `region` are rows, or nullptr.
template <
    class Paths, class Region,
    class Scalar = detail::Widest<detail::OptionalScalar<Paths>, detail::OptionalScalar<Region>>,
    class Points = std::vector<Point<Scalar>>, class... Mode>
auto triangulate_rows(const Points &points, const IndexPairs &segments, const Paths &lines,
                      const Region &region,
                      const MaxAreas &max_areas = std::initializer_list<double>(),
                      const TriangulateOptions &options = {}, Mode... mode) {
    Mesh<detail::Widest<detail::ArrayScalar<Points, 2>, Scalar>> result;
    return detail::finish_with(detail::fresh().triangulate_rows(points, segments, lines, region,
                                                                max_areas, options, result,
                                                                std::nothrow),
                               result, mode...);
}

/// Removes the points that no triangle uses.
template <class T, class... Mode>
auto compact(Mesh<T> &mesh, Mode... mode) {
    return detail::fresh().compact(mesh, mode...);
}

template <class T, class Values = std::vector<double>, class... Mode>
auto interpolate(const Mesh<T> &mesh, const Values &values, std::size_t width = 1, Mode... mode) {
    std::vector<detail::ElementOf<Values>> result;
    return detail::finish_with(
        detail::fresh().interpolate(mesh, values, width, result, std::nothrow), result, mode...);
}

template <class AnyMesh, class... Mode>
auto neighbors(const AnyMesh &mesh, Mode... mode) {
    std::vector<Triangle> result;
    return detail::finish_with(detail::fresh().neighbors(mesh, result, std::nothrow), result,
                               mode...);
}

template <class AnyMesh, class... Mode>
auto boundary(const AnyMesh &mesh, Mode... mode) {
    std::vector<IndexPair> result;
    return detail::finish_with(detail::fresh().boundary(mesh, result, std::nothrow), result,
                               mode...);
}

template <class Input = std::vector<Point<double>>, class... Mode>
auto stroke(const Input &paths, const StrokeOptions &options = {}, Mode... mode) {
    Stroke<detail::ShapesScalar<Input>> result;
    return detail::finish_with(detail::fresh().stroke(paths, options, result, std::nothrow), result,
                               mode...);
}

template <class Input = std::vector<Point<double>>, class... Mode>
auto split_outlines(const Input &shapes, Mode... mode) {
    Polygons<detail::ShapesScalar<Input>> result;
    return detail::finish_with(detail::fresh().split_outlines(shapes, result, std::nothrow), result,
                               mode...);
}

/// Returns a pair of a Mesh and a Stroke.
template <class Input = std::vector<Point<double>>, class... Mode>
auto fill_and_stroke(const Input &shapes, const FillOptions &fill_options = {},
                     const StrokeOptions &stroke_options = {}, Mode... mode) {
    std::pair<Mesh<detail::ShapesScalar<Input>>, Stroke<detail::ShapesScalar<Input>>> result;
    return detail::finish_with(detail::fresh().fill_and_stroke(shapes, fill_options, stroke_options,
                                                               result.first, result.second,
                                                               std::nothrow),
                               result, mode...);
}

template <class Input, class... Mode>
auto boolean(BooleanOp op, const Input &shapes, const Offsets &operand_offsets,
             const BooleanOptions &options = {}, Mode... mode) {
    Polygons<detail::ShapesScalar<Input>> result;
    return detail::finish_with(
        detail::fresh().boolean(op, shapes, operand_offsets, options, result, std::nothrow), result,
        mode...);
}

template <class First, class Second, class = detail::IfOperand<Second>, class... Mode>
auto boolean(BooleanOp op, const First &first, const Second &second,
             const BooleanOptions &options = {}, Mode... mode) {
    Polygons<detail::CommonScalar<First, Second>> result;
    return detail::finish_with(
        detail::fresh().boolean(op, first, second, options, result, std::nothrow), result, mode...);
}

template <class Input, class... Mode>
auto boolean_mesh(BooleanOp op, const Input &shapes, const Offsets &operand_offsets,
                  const BooleanOptions &options = {}, Mode... mode) {
    Mesh<detail::ShapesScalar<Input>> result;
    return detail::finish_with(
        detail::fresh().boolean_mesh(op, shapes, operand_offsets, options, result, std::nothrow),
        result, mode...);
}

template <class First, class Second, class = detail::IfOperand<Second>, class... Mode>
auto boolean_mesh(BooleanOp op, const First &first, const Second &second,
                  const BooleanOptions &options = {}, Mode... mode) {
    Mesh<detail::CommonScalar<First, Second>> result;
    return detail::finish_with(
        detail::fresh().boolean_mesh(op, first, second, options, result, std::nothrow), result,
        mode...);
}

template <class Input = std::vector<Point<double>>, class... Mode>
auto repair(const Input &shapes, const BooleanOptions &options = {}, Mode... mode) {
    Polygons<detail::ShapesScalar<Input>> result;
    return detail::finish_with(detail::fresh().repair(shapes, options, result, std::nothrow),
                               result, mode...);
}

template <class Input, class... Mode>
auto repair_each(const Input &rows, const BooleanOptions &options = {}, Mode... mode) {
    MultiPolygons<detail::ShapesScalar<Input>> result;
    return detail::finish_with(detail::fresh().repair_each(rows, options, result, std::nothrow),
                               result, mode...);
}

/// The region of a flat list of rings, such as Clipper2's paths, in which any ring may be an island
/// or a hole. It is one valid row, and so the input of any job.
template <class Input, class... Mode>
auto from_rings(const Input &rings, FillRule fill_rule = FillRule::NonZero, Mode... mode) {
    using T = detail::ShapesScalar<Input>;
    return repair_each(one_row(Shapes<T>(detail::as_shapes<T>(rings))),
                       BooleanOptions().with_fill_rule(fill_rule), mode...);
}

template <class Input, class... Mode>
auto snap_to_grid(const Input &rows, double grid, FillRule fill_rule = BooleanOptions().fill_rule,
                  Mode... mode) {
    MultiPolygons<detail::ShapesScalar<Input>> result;
    return detail::finish_with(
        detail::fresh().snap_to_grid(rows, grid, fill_rule, result, std::nothrow), result, mode...);
}

template <class A, class B = std::vector<Point<detail::ShapesScalar<A>>>, class... Mode>
auto boolean_each(BooleanOp op, const A &a, const B &b, const BooleanOptions &options = {},
                  Mode... mode) {
    MultiPolygons<detail::CommonScalar<A, B>> result;
    return detail::finish_with(
        detail::fresh().boolean_each(op, a, b, options, result, std::nothrow), result, mode...);
}

template <class Input, class... Mode>
auto dissolve(const Input &rows, const Keys &keys, const BooleanOptions &options = {},
              Mode... mode) {
    MultiPolygons<detail::ShapesScalar<Input>> result;
    return detail::finish_with(detail::fresh().dissolve(rows, keys, options, result, std::nothrow),
                               result, mode...);
}

template <class Input, class... Mode>
auto areas(const Input &rows, Mode... mode) {
    std::vector<double> result;
    return detail::finish_with(detail::fresh().areas(rows, result, std::nothrow), result, mode...);
}

template <class Input = std::vector<Point<double>>, class... Mode>
auto offset(const Input &rows, const Distances &distances, const OffsetOptions &options = {},
            Mode... mode) {
    MultiPolygons<detail::ShapesScalar<Input>> result;
    return detail::finish_with(
        detail::fresh().offset(rows, distances, options, result, std::nothrow), result, mode...);
}

template <class Input = std::vector<Point<double>>, class... Mode>
auto offset_paths(const Input &paths, const Distances &distances, const OffsetOptions &options = {},
                  Mode... mode) {
    MultiPolygons<detail::ShapesScalar<Input>> result;
    return detail::finish_with(
        detail::fresh().offset_paths(paths, distances, options, result, std::nothrow), result,
        mode...);
}

template <class Input = std::vector<Point<double>>, class... Mode>
auto offset_mesh(const Input &rows, const Distances &distances, const OffsetOptions &options = {},
                 Mode... mode) {
    Mesh<detail::ShapesScalar<Input>> result;
    return detail::finish_with(
        detail::fresh().offset_mesh(rows, distances, options, result, std::nothrow), result,
        mode...);
}

template <class Input = std::vector<Point<double>>, class... Mode>
auto offset_paths_mesh(const Input &paths, const Distances &distances,
                       const OffsetOptions &options = {}, Mode... mode) {
    Mesh<detail::ShapesScalar<Input>> result;
    return detail::finish_with(
        detail::fresh().offset_paths_mesh(paths, distances, options, result, std::nothrow), result,
        mode...);
}

template <class T, class... Mode>
auto flatten(const Curves<T> &curves, double tolerance, Mode... mode) {
    Polygons<T> result;
    return detail::finish_with(detail::fresh().flatten(curves, tolerance, result, std::nothrow),
                               result, mode...);
}

/// SVG path data gives doubles. For floats, pass a Curves<float> of it.
template <class Texts, class = detail::IfPathText<Texts>, class... Mode>
auto flatten(const Texts &texts, double tolerance, Mode... mode) {
    return trisweep::flatten(Curves<double>(texts), tolerance, mode...);
}

template <class T, class... Mode>
auto stroke_curves(const Curves<T> &curves, const Distances &widths, double tolerance,
                   const Distances &dashes = {}, const StrokeCurvesOptions &options = {},
                   Mode... mode) {
    MultiPolygons<T> result;
    return detail::finish_with(detail::fresh().stroke_curves(curves, widths, tolerance, dashes,
                                                             options, result, std::nothrow),
                               result, mode...);
}

template <class Texts, class = detail::IfPathText<Texts>, class... Mode>
auto stroke_curves(const Texts &texts, const Distances &widths, double tolerance,
                   const Distances &dashes = {}, const StrokeCurvesOptions &options = {},
                   Mode... mode) {
    return trisweep::stroke_curves(Curves<double>(texts), widths, tolerance, dashes, options,
                                   mode...);
}

template <class T, class... Mode>
auto stroke_curves_mesh(const Curves<T> &curves, const Distances &widths, double tolerance,
                        const Distances &dashes = {}, const StrokeCurvesOptions &options = {},
                        Mode... mode) {
    Mesh<T> result;
    return detail::finish_with(detail::fresh().stroke_curves_mesh(curves, widths, tolerance, dashes,
                                                                  options, result, std::nothrow),
                               result, mode...);
}

template <class Texts, class = detail::IfPathText<Texts>, class... Mode>
auto stroke_curves_mesh(const Texts &texts, const Distances &widths, double tolerance,
                        const Distances &dashes = {}, const StrokeCurvesOptions &options = {},
                        Mode... mode) {
    return trisweep::stroke_curves_mesh(Curves<double>(texts), widths, tolerance, dashes, options,
                                        mode...);
}

template <class Paths = std::vector<Point<double>>,
          class Region = std::vector<Point<detail::ShapesScalar<Paths>>>, class... Mode>
auto clip_lines(const Paths &paths, const Region &region, const ClipLinesOptions &options = {},
                Mode... mode) {
    Lines<detail::CommonScalar<Paths, Region>> result;
    return detail::finish_with(
        detail::fresh().clip_lines(paths, region, options, result, std::nothrow), result, mode...);
}

template <class Input, class Region = std::vector<Point<detail::ShapesScalar<Input>>>,
          class... Mode>
auto clip_lines_each(const Input &rows, const Region &region, const ClipLinesOptions &options = {},
                     Mode... mode) {
    Lines<detail::CommonScalar<Input, Region>> result;
    return detail::finish_with(
        detail::fresh().clip_lines_each(rows, region, options, result, std::nothrow), result,
        mode...);
}

template <class Input, class... Mode>
auto find_stray_holes(const Input &shapes, Mode... mode) {
    std::vector<std::uint8_t> result;
    return detail::finish_with(detail::fresh().find_stray_holes(shapes, result, std::nothrow),
                               result, mode...);
}

template <class Input, class Points = std::vector<Point<detail::ShapesScalar<Input>>>,
          class... Mode>
auto find_containing(const Input &rows, FillRule fill_rule, const Points &points, Mode... mode) {
    Containment result;
    return detail::finish_with(
        detail::fresh().find_containing(rows, fill_rule, points, result, std::nothrow), result,
        mode...);
}

template <class Segments = std::vector<Segment<double>>, class... Mode>
auto find_intersections(const Segments &segments, const PairOptions &options = {}, Mode... mode) {
    Pairs<detail::ArrayScalar<Segments, 4>> result;
    return detail::finish_with(
        detail::fresh().find_intersections(segments, options, result, std::nothrow), result,
        mode...);
}

template <class Segments = std::vector<Segment<double>>, class... Mode>
auto any_intersection(const Segments &segments, const PairOptions &options = {}, Mode... mode) {
    return detail::fresh().any_intersection(segments, options, mode...);
}

template <class Ring = std::vector<Point<double>>, class... Mode>
auto is_simple(const Ring &ring, Mode... mode) {
    return detail::fresh().is_simple(ring, mode...);
}

template <class Input = std::vector<Point<double>>, class... Mode>
auto insert_intersections(const Input &shapes, Mode... mode) {
    Polygons<detail::ShapesScalar<Input>> result;
    return detail::finish_with(detail::fresh().insert_intersections(shapes, result, std::nothrow),
                               result, mode...);
}

template <class Input = std::vector<Point<double>>, class P = Point<detail::ShapesScalar<Input>>,
          class... Mode>
auto locate_point(const Input &shapes, FillRule fill_rule, const P &point, Mode... mode) {
    return detail::fresh().locate_point(shapes, fill_rule, point, mode...);
}

template <class Input = std::vector<Point<double>>,
          class Points = std::vector<Point<detail::ShapesScalar<Input>>>, class... Mode>
auto locate_points(const Input &shapes, FillRule fill_rule, const Points &points, Mode... mode) {
    std::vector<Location> result;
    return detail::finish_with(
        detail::fresh().locate_points(shapes, fill_rule, points, result, std::nothrow), result,
        mode...);
}

template <class Points = std::vector<Point<double>>, class... Mode>
auto orientations(const Points &a, const Points &b, const Points &c, Mode... mode) {
    std::vector<Orientation> result;
    return detail::finish_with(detail::fresh().orientations(a, b, c, result, std::nothrow), result,
                               mode...);
}

template <class Points = std::vector<Point<double>>, class... Mode>
auto in_circles(const Points &a, const Points &b, const Points &c, const Points &d, Mode... mode) {
    std::vector<Sign> result;
    return detail::finish_with(detail::fresh().in_circles(a, b, c, d, result, std::nothrow), result,
                               mode...);
}

template <class Segments = std::vector<Segment<double>>, class... Mode>
auto segment_relations(const Segments &s, const Segments &t, Mode... mode) {
    std::vector<Relation> result;
    return detail::finish_with(detail::fresh().segment_relations(s, t, result, std::nothrow),
                               result, mode...);
}

} // namespace trisweep

#endif
