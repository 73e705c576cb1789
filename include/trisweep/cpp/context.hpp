// Scratch memory and settings, and every job that uses them.
#ifndef TRISWEEP_CPP_CONTEXT_HPP
#define TRISWEEP_CPP_CONTEXT_HPP

#include <algorithm>
#include <exception>
#include <functional>
#include <memory>

#include "regions.hpp"
#include "results.hpp"

namespace trisweep {
namespace detail {

/// Tells the second operand of a Boolean from operand offsets.
template <class Second>
using IfOperand = std::enable_if_t<!std::is_convertible_v<const Second &, Offsets>>;

/// Tells a region from the options that follow it.
template <class Region>
using IfRegion = std::enable_if_t<!std::is_same_v<Region, TriangulateOptions>>;

/// As as_rows() and ShapesScalar, for an input that may be nullptr.
template <class T, class Input>
auto as_rows_or_null(const Input &input) {
    if constexpr (std::is_null_pointer_v<Input>) {
        return nullptr;
    } else {
        return as_rows<T>(input);
    }
}
template <class Input>
using OptionalScalar = ShapesScalar<
    std::conditional_t<std::is_null_pointer_v<Input>, std::vector<Point<float>>, Input>>;

} // namespace detail

/// The area bounds of a region's rows: none, one for all, or one for each.
using MaxAreas = Distances;

/// Reuse one, and its results, across calls: once they are warm, a call on one thread with input
/// that is viewed allocates nothing. One thread at a time may use it. It stays usable after an
/// Error.
///
/// Each method is documented at its namesake in <trisweep/trisweep.h>. `shapes` is an array of
/// points, nested arrays of them, a Shapes, or a result made of rings. A job's result is its last
/// argument. `mode` is nothing, to throw an Error, or std::nothrow, to return an Outcome.
class Context {
public:
    Context() : Context(std::nothrow) {
        if (!raw_) detail::fail(detail::out_of_memory());
    }
    /// If memory has run out, each call on it says so.
    explicit Context(std::nothrow_t) noexcept : raw_(tsw_context_new()), never_made_(!raw_) {}

    /// The C context, to pass to the C functions.
    tsw_context *raw() const noexcept { return raw_.get(); }

    std::uint32_t threads() const {
        std::uint32_t count = 0;
        run(tsw_context_threads, &count).value();
        return count;
    }

    /// 1 by default; 0 means all cores.
    void set_threads(std::uint32_t count) { run(tsw_context_set_threads, count).value(); }

    Limits limits() const {
        tsw_limits current = {};
        run(tsw_context_limits, &current, sizeof current).value();
        return {current.max_points, current.max_intersections};
    }

    void set_limits(const Limits &wanted) { run(tsw_context_set_limits, wanted).value(); }

    OnError on_error() const {
        std::uint32_t setting = 0;
        run(tsw_context_on_error, &setting).value();
        return static_cast<OnError>(setting);
    }

    void set_on_error(OnError setting) { run(tsw_context_set_on_error, setting).value(); }

    /// The rows or shapes that the last batch skipped, in order.
    std::vector<std::uint32_t> skipped() const {
        const std::uint32_t *rows = nullptr;
        std::size_t count = 0;
        run(tsw_context_skipped, &rows, &count).value();
        return {rows, rows + count};
    }

    /// `callback` hears (done, total) on the calling thread, and cancels the call by returning
    /// false. If it throws, the call is cancelled and throws the same. nullptr removes it.
    void set_progress(std::function<bool(std::size_t, std::size_t)> callback) {
        std::unique_ptr<Progress> next;
        if (callback) next.reset(new Progress{std::move(callback), nullptr, false});
        run(tsw_context_set_progress, next ? &Progress::report : nullptr, next.get()).value();
        progress_ = std::move(next);
    }

    /// Gives the scratch memory back. Settings and results stay.
    void release_memory() {
        run(tsw_context_release_memory).value();
        is_stray_ = std::vector<std::uint8_t>();
    }

    template <class Input, class T, class... Mode>
    auto fill(const Input &shapes, const FillOptions &options, Mesh<T> &mesh, Mode... mode) {
        return detail::finish(
            run(TRISWEEP_C(T, fill), detail::as_shapes<T>(shapes), options, &mesh.raw()), mode...);
    }

    template <class Input, class T, class... Mode>
    auto fill_3d(const Input &shapes, const Fill3dOptions &options, Faces<T> &faces, Mode... mode) {
        return detail::finish(
            run(TRISWEEP_C(T, fill_3d), detail::as_shapes<T, 3>(shapes), options, &faces.raw()),
            mode...);
    }

    template <class Chain, class T, class P = Point<T>, class... Mode>
    auto fill_monotone(const P &top, const P &bottom, const Chain &left, const Chain &right,
                       Mesh<T> &mesh, Mode... mode) {
        return detail::finish(run(TRISWEEP_C(T, fill_monotone), detail::Item<T, 2>(top),
                                  detail::Item<T, 2>(bottom), detail::Items<T, 2>(left),
                                  detail::Items<T, 2>(right), &mesh.raw()),
                              mode...);
    }

    /// Over the convex hull.
    template <class Points, class T, class... Mode>
    auto triangulate(const Points &points, const IndexPairs &segments,
                     const TriangulateOptions &options, Mesh<T> &mesh, Mode... mode) {
        return detail::finish(run(TRISWEEP_C(T, triangulate), detail::Items<T, 2>(points), segments,
                                  nullptr, options, &mesh.raw()),
                              mode...);
    }

    template <class Region, class T, class Points = std::vector<Point<T>>,
              class = detail::IfRegion<Region>, class... Mode>
    auto triangulate(const Points &points, const IndexPairs &segments, const Region &region,
                     const TriangulateOptions &options, Mesh<T> &mesh, Mode... mode) {
        return detail::finish(run(TRISWEEP_C(T, triangulate), detail::Items<T, 2>(points), segments,
                                  detail::as_shapes<T>(region), options, &mesh.raw()),
                              mode...);
    }

    /// `lines` and `region` are rows, or nullptr.
    template <class T, class Points = std::vector<Point<T>>, class Paths, class Region,
              class... Mode>
    auto triangulate_rows(const Points &points, const IndexPairs &segments, const Paths &lines,
                          const Region &region, const MaxAreas &max_areas,
                          const TriangulateOptions &options, Mesh<T> &mesh, Mode... mode) {
        return detail::finish(run(TRISWEEP_C(T, triangulate_rows), detail::Items<T, 2>(points),
                                  segments, detail::as_rows_or_null<T>(lines),
                                  detail::as_rows_or_null<T>(region), max_areas, options,
                                  &mesh.raw()),
                              mode...);
    }

    /// Removes the points that no triangle uses.
    template <class T, class... Mode>
    auto compact(Mesh<T> &mesh, Mode... mode) {
        return detail::finish(run(TRISWEEP_C(T, compact), &mesh.raw()), mode...);
    }

    /// `values` is a flat array of floats or doubles, `width` for each input point. It resizes
    /// `result` to as many for each point of the mesh.
    template <class T, class Values, class V, class... Mode>
    auto interpolate(const Mesh<T> &mesh, const Values &values, std::size_t width,
                     std::vector<V> &result, Mode... mode) {
        const auto origins = mesh.raw_details().origins;
        const auto size = static_cast<std::size_t>(std::size(values));
        if (width == 0 || size % width != 0) {
            result.clear();
            const Error uneven(ErrorKind::InvalidArgument, "the values are no multiple of width");
            return detail::finish(Outcome<>(uneven), mode...);
        }
        // The library refuses a wrong count, and needs no room for that.
        const auto count = size / width == origins.input_count ? origins.point_count * width : 0;
        // `values` may be `result`.
        std::vector<V> spread;
        const auto outcome = ask_each<V>(TRISWEEP_C(V, interpolate), count, spread, &origins,
                                         std::data(values), size / width, width);
        result = std::move(spread);
        return detail::finish(outcome, mode...);
    }

    /// `mesh` here and below is a Mesh or a Faces. It resizes `answers` to one for each triangle.
    template <class AnyMesh, class... Mode>
    auto neighbors(const AnyMesh &mesh, std::vector<Triangle> &answers, Mode... mode) {
        const auto count = mesh.triangles().size();
        return detail::finish(ask_each<std::uint32_t>(tsw_neighbors, count, answers,
                                                      mesh.indices().data(), count,
                                                      mesh.points().size()),
                              mode...);
    }

    template <class AnyMesh, class... Mode>
    auto boundary(const AnyMesh &mesh, std::vector<IndexPair> &edges, Mode... mode) {
        // Only where rings touch are there more edges than points.
        std::size_t found = mesh.points().size();
        Outcome<> outcome;
        for (edges.clear(); outcome && edges.size() < found;) {
            outcome = detail::allocating([&] { return edges.resize(found), Outcome<>(); });
            if (!outcome) break;
            outcome = run(tsw_boundary, mesh.indices().data(), mesh.triangles().size(),
                          mesh.points().size(), reinterpret_cast<std::uint32_t *>(edges.data()),
                          edges.size(), &found);
        }
        edges.resize(outcome ? found : 0);
        return detail::finish(outcome, mode...);
    }

    template <class Input, class T, class... Mode>
    auto stroke(const Input &paths, const StrokeOptions &options, Stroke<T> &result, Mode... mode) {
        return detail::finish(
            run(TRISWEEP_C(T, stroke), detail::as_shapes<T>(paths), options, &result.raw()),
            mode...);
    }

    template <class Input, class T, class... Mode>
    auto split_outlines(const Input &shapes, Polygons<T> &outlines, Mode... mode) {
        return detail::finish(
            run(TRISWEEP_C(T, split_outlines), detail::as_shapes<T>(shapes), &outlines.raw()),
            mode...);
    }

    template <class Input, class T, class... Mode>
    auto fill_and_stroke(const Input &shapes, const FillOptions &fill_options,
                         const StrokeOptions &stroke_options, Mesh<T> &mesh, Stroke<T> &outline,
                         Mode... mode) {
        return detail::finish(run(TRISWEEP_C(T, fill_and_stroke), detail::as_shapes<T>(shapes),
                                  fill_options, stroke_options, &mesh.raw(), &outline.raw()),
                              mode...);
    }

    /// Operand k is the union of the shapes from operand_offsets[k] up to operand_offsets[k + 1].
    template <class Input, class T, class... Mode>
    auto boolean(BooleanOp op, const Input &shapes, const Offsets &operand_offsets,
                 const BooleanOptions &options, Polygons<T> &polygons, Mode... mode) {
        return detail::finish(run_on_regions(polygons, TRISWEEP_C(T, boolean), op,
                                             detail::as_shapes<T>(shapes), operand_offsets,
                                             options),
                              mode...);
    }

    /// The same for two operands, which are copied into one array.
    template <class First, class Second, class T, class = detail::IfOperand<Second>, class... Mode>
    auto boolean(BooleanOp op, const First &first, const Second &second,
                 const BooleanOptions &options, Polygons<T> &polygons, Mode... mode) {
        const detail::Operands<T> both(detail::as_shapes<T>(first), detail::as_shapes<T>(second));
        return detail::finish(
            run_on_regions(polygons, TRISWEEP_C(T, boolean), op, both, both.offsets(), options),
            mode...);
    }

    template <class Input, class T, class... Mode>
    auto boolean_mesh(BooleanOp op, const Input &shapes, const Offsets &operand_offsets,
                      const BooleanOptions &options, Mesh<T> &mesh, Mode... mode) {
        return detail::finish(run_on_regions(mesh, TRISWEEP_C(T, boolean_mesh), op,
                                             detail::as_shapes<T>(shapes), operand_offsets,
                                             options),
                              mode...);
    }

    template <class First, class Second, class T, class = detail::IfOperand<Second>, class... Mode>
    auto boolean_mesh(BooleanOp op, const First &first, const Second &second,
                      const BooleanOptions &options, Mesh<T> &mesh, Mode... mode) {
        const detail::Operands<T> both(detail::as_shapes<T>(first), detail::as_shapes<T>(second));
        return detail::finish(
            run_on_regions(mesh, TRISWEEP_C(T, boolean_mesh), op, both, both.offsets(), options),
            mode...);
    }

    template <class Input, class T, class... Mode>
    auto repair(const Input &shapes, const BooleanOptions &options, Polygons<T> &polygons,
                Mode... mode) {
        return detail::finish(
            run_on_regions(polygons, TRISWEEP_C(T, repair), detail::as_shapes<T>(shapes), options),
            mode...);
    }

    /// `rows` here and below is a Rows, a MultiPolygons, or rows of shapes as nested arrays. Of any
    /// other input, each shape is a row.
    template <class Input, class T, class... Mode>
    auto repair_each(const Input &rows, const BooleanOptions &options, MultiPolygons<T> &result,
                     Mode... mode) {
        return detail::finish(
            run_on_regions(result, TRISWEEP_C(T, repair_each), detail::as_rows<T>(rows), options),
            mode...);
    }

    template <class Input, class T, class... Mode>
    auto snap_to_grid(const Input &rows, double grid, FillRule fill_rule, MultiPolygons<T> &result,
                      Mode... mode) {
        return detail::finish(run_on_regions(result, TRISWEEP_C(T, snap_to_grid),
                                             detail::as_rows<T>(rows), grid, fill_rule),
                              mode...);
    }

    template <class A, class B, class T, class... Mode>
    auto boolean_each(BooleanOp op, const A &a, const B &b, const BooleanOptions &options,
                      MultiPolygons<T> &result, Mode... mode) {
        return detail::finish(run_on_regions(result, TRISWEEP_C(T, boolean_each), op,
                                             detail::as_rows<T>(a), detail::as_rows<T>(b), options),
                              mode...);
    }

    template <class Input, class T, class... Mode>
    auto dissolve(const Input &rows, const Keys &keys, const BooleanOptions &options,
                  MultiPolygons<T> &result, Mode... mode) {
        const auto all = detail::as_rows<T>(rows);
        auto outcome =
            detail::first_error(keys.outcome(), all.expect_one_each("keys", keys.size()));
        if (outcome)
            outcome = run_on_regions(result, TRISWEEP_C(T, dissolve), all, keys.data(), options);
        return detail::finish(outcome, mode...);
    }

    /// Resizes `answers` to one for each row.
    template <class Input, class... Mode>
    auto areas(const Input &rows, std::vector<double> &answers, Mode... mode) {
        using T = detail::ShapesScalar<Input>;
        const auto all = detail::as_rows<T>(rows);
        return detail::finish(ask_each<double>(TRISWEEP_C(T, areas), all.count(), answers, all),
                              mode...);
    }

    template <class Input, class T, class... Mode>
    auto offset(const Input &rows, const Distances &distances, const OffsetOptions &options,
                MultiPolygons<T> &result, Mode... mode) {
        return detail::finish(run_on_regions(result, TRISWEEP_C(T, offset),
                                             detail::as_rows<T>(rows), distances, options),
                              mode...);
    }

    template <class Input, class T, class... Mode>
    auto offset_paths(const Input &paths, const Distances &distances, const OffsetOptions &options,
                      MultiPolygons<T> &result, Mode... mode) {
        return detail::finish(run(TRISWEEP_C(T, offset_paths), detail::as_rows<T>(paths), distances,
                                  options, &result.raw()),
                              mode...);
    }

    template <class Input, class T, class... Mode>
    auto offset_mesh(const Input &rows, const Distances &distances, const OffsetOptions &options,
                     Mesh<T> &result, Mode... mode) {
        return detail::finish(run_on_regions(result, TRISWEEP_C(T, offset_mesh),
                                             detail::as_rows<T>(rows), distances, options),
                              mode...);
    }

    template <class Input, class T, class... Mode>
    auto offset_paths_mesh(const Input &paths, const Distances &distances,
                           const OffsetOptions &options, Mesh<T> &result, Mode... mode) {
        return detail::finish(run(TRISWEEP_C(T, offset_paths_mesh), detail::as_rows<T>(paths),
                                  distances, options, &result.raw()),
                              mode...);
    }

    template <class T, class... Mode>
    auto flatten(const Curves<T> &curves, double tolerance, Polygons<T> &polygons, Mode... mode) {
        return detail::finish(run(TRISWEEP_C(T, flatten), curves, tolerance, &polygons.raw()),
                              mode...);
    }

    template <class T, class... Mode>
    auto stroke_curves(const Curves<T> &curves, const Distances &widths, double tolerance,
                       const Distances &dashes, const StrokeCurvesOptions &options,
                       MultiPolygons<T> &result, Mode... mode) {
        return detail::finish(run(TRISWEEP_C(T, stroke_curves), curves, widths, tolerance, dashes,
                                  options, &result.raw()),
                              mode...);
    }

    template <class T, class... Mode>
    auto stroke_curves_mesh(const Curves<T> &curves, const Distances &widths, double tolerance,
                            const Distances &dashes, const StrokeCurvesOptions &options,
                            Mesh<T> &result, Mode... mode) {
        return detail::finish(run(TRISWEEP_C(T, stroke_curves_mesh), curves, widths, tolerance,
                                  dashes, options, &result.raw()),
                              mode...);
    }

    template <class Paths, class Region, class T, class... Mode>
    auto clip_lines(const Paths &paths, const Region &region, const ClipLinesOptions &options,
                    Lines<T> &lines, Mode... mode) {
        return detail::finish(run_on_regions<1>(lines, TRISWEEP_C(T, clip_lines),
                                                detail::as_shapes<T>(paths),
                                                detail::as_shapes<T>(region), options),
                              mode...);
    }

    template <class Input, class Region, class T, class... Mode>
    auto clip_lines_each(const Input &rows, const Region &region, const ClipLinesOptions &options,
                         Lines<T> &lines, Mode... mode) {
        return detail::finish(run_on_regions<1>(lines, TRISWEEP_C(T, clip_lines_each),
                                                detail::as_rows<T>(rows),
                                                detail::as_shapes<T>(region), options),
                              mode...);
    }

    /// Resizes `is_stray` to one for each ring.
    template <class Input, class... Mode>
    auto find_stray_holes(const Input &shapes, std::vector<std::uint8_t> &is_stray, Mode... mode) {
        using T = detail::ShapesScalar<Input>;
        const auto all = detail::as_shapes<T>(shapes);
        return detail::finish(ask_each<std::uint8_t>(TRISWEEP_C(T, find_stray_holes),
                                                     all.ring_count(), is_stray, all),
                              mode...);
    }

    template <class Input, class Points, class... Mode>
    auto find_containing(const Input &rows, FillRule fill_rule, const Points &points,
                         Containment &found, Mode... mode) {
        using T = detail::Widest<detail::ShapesScalar<Input>, detail::ArrayScalar<Points, 2>>;
        return detail::finish(run_on_regions(found, TRISWEEP_C(T, find_containing),
                                             detail::as_rows<T>(rows), fill_rule,
                                             detail::Items<T, 2>(points)),
                              mode...);
    }

    template <class Segments, class T, class... Mode>
    auto find_intersections(const Segments &segments, const PairOptions &options, Pairs<T> &pairs,
                            Mode... mode) {
        return detail::finish(run(TRISWEEP_C(T, find_intersections), detail::Items<T, 4>(segments),
                                  options, &pairs.raw()),
                              mode...);
    }

    template <class Segments, class... Mode>
    auto any_intersection(const Segments &segments, const PairOptions &options = {}, Mode... mode) {
        using T = detail::ArrayScalar<Segments, 4>;
        return detail::finish(
            ask<bool>(TRISWEEP_C(T, any_intersection), detail::Items<T, 4>(segments), options),
            mode...);
    }

    template <class Ring, class... Mode>
    auto is_simple(const Ring &ring, Mode... mode) {
        using T = detail::ArrayScalar<Ring, 2>;
        return detail::finish(ask<bool>(TRISWEEP_C(T, is_simple), detail::Items<T, 2>(ring)),
                              mode...);
    }

    template <class Input, class T, class... Mode>
    auto insert_intersections(const Input &shapes, Polygons<T> &polygons, Mode... mode) {
        return detail::finish(
            run(TRISWEEP_C(T, insert_intersections), detail::as_shapes<T>(shapes), &polygons.raw()),
            mode...);
    }

    template <class Input, class P = Point<detail::ShapesScalar<Input>>, class... Mode>
    auto locate_point(const Input &shapes, FillRule fill_rule, const P &point, Mode... mode) {
        using T = detail::Widest<detail::ShapesScalar<Input>, detail::OneScalar<P, 2>>;
        return detail::finish(ask<Location>(TRISWEEP_C(T, locate_point),
                                            detail::as_shapes<T>(shapes), fill_rule,
                                            detail::Item<T, 2>(point)),
                              mode...);
    }

    /// This and the three below resize `answers` to one for each item.
    template <class Input, class Points, class... Mode>
    auto locate_points(const Input &shapes, FillRule fill_rule, const Points &points,
                       std::vector<Location> &answers, Mode... mode) {
        using T = detail::Widest<detail::ShapesScalar<Input>, detail::ArrayScalar<Points, 2>>;
        const detail::Items<T, 2> all(points);
        return detail::finish(ask_each<std::int8_t>(TRISWEEP_C(T, locate_points), all.count(),
                                                    answers, detail::as_shapes<T>(shapes),
                                                    fill_rule, all),
                              mode...);
    }

    template <class Points, class... Mode>
    auto orientations(const Points &a, const Points &b, const Points &c,
                      std::vector<Orientation> &answers, Mode... mode) {
        using T = detail::ArrayScalar<Points, 2>;
        using Items = detail::Items<T, 2>;
        return detail::finish(
            test_each(TRISWEEP_C(T, orientations), answers, Items(a), Items(b), Items(c)), mode...);
    }

    template <class Points, class... Mode>
    auto in_circles(const Points &a, const Points &b, const Points &c, const Points &d,
                    std::vector<Sign> &answers, Mode... mode) {
        using T = detail::ArrayScalar<Points, 2>;
        using Items = detail::Items<T, 2>;
        return detail::finish(
            test_each(TRISWEEP_C(T, in_circles), answers, Items(a), Items(b), Items(c), Items(d)),
            mode...);
    }

    template <class Segments, class... Mode>
    auto segment_relations(const Segments &s, const Segments &t, std::vector<Relation> &answers,
                           Mode... mode) {
        using T = detail::ArrayScalar<Segments, 4>;
        using Items = detail::Items<T, 4>;
        return detail::finish(
            test_each(TRISWEEP_C(T, segment_relations), answers, Items(s), Items(t)), mode...);
    }

private:
    struct Free {
        void operator()(tsw_context *context) const noexcept { tsw_context_free(context); }
    };

    /// On the heap, so that its address survives a move of the context.
    struct Progress {
        std::function<bool(std::size_t, std::size_t)> callback;
        /// An exception must not cross the library, so it waits here.
        std::exception_ptr thrown;
        /// During a call that only prepares the job.
        bool is_muted;

        static std::int32_t report(void *self, std::size_t done, std::size_t total) noexcept {
            auto &progress = *static_cast<Progress *>(self);
            if (progress.is_muted) return 1;
#if TRISWEEP_EXCEPTIONS
            try {
                return progress.callback(done, total);
            } catch (...) {
                progress.thrown = std::current_exception();
                return 0;
            }
#else
            return progress.callback(done, total);
#endif
        }
    };

    /// Calls a C function with this context, and then `arguments` as detail::lower() gives them.
    template <class Function, class... Arguments>
    Outcome<> run(Function function, const Arguments &...arguments) const {
        if (never_made_) return detail::out_of_memory();
        const auto status = detail::call_c(function, raw(), arguments...);
        if (!status) return status.error();
        if (*status == TSW_OK) return {};
        if (progress_ && progress_->thrown) {
            std::rethrow_exception(std::exchange(progress_->thrown, nullptr));
        }
        return Error(static_cast<ErrorKind>(*status), raw());
    }

    /// As run(), for a job that reads regions by a fill rule and writes `result`. The first `Paths`
    /// of the arguments are no regions.
    template <std::size_t Paths = 0, class Struct, class Function, class... Arguments>
    Outcome<> run_on_regions(detail::Owner<Struct> &result, Function function,
                             const Arguments &...arguments) {
        // They are counted first, since the input may be the result's own memory.
        std::size_t strays = 0, place = 0;
        const auto counted = detail::allocating([&] {
            if ((detail::drops_stray_holes(arguments) || ...))
                ((strays += ++place > Paths ? count_stray_holes(arguments) : 0), ...);
            return Outcome<>();
        });
        if (!counted) return counted;
        const auto outcome = run(function, arguments..., &result.raw());
        if (outcome) result.stray_holes_ = strays;
        return outcome;
    }

    /// Bad input has none, and is left for the job to report.
    template <class Argument>
    std::size_t count_stray_holes([[maybe_unused]] const Argument &argument) {
        if constexpr (detail::has<detail::RawShapes, Argument>) {
            if (never_made_ || !detail::outcome_of(argument)) return 0;
            const auto shapes = detail::shapes_in(argument.raw());
            if (!detail::has_holes(shapes)) return 0;
            using T = detail::Bare<decltype(*shapes.xy)>;
            is_stray_.resize(shapes.ring_count);
            if (progress_) progress_->is_muted = true;
            const auto status = TRISWEEP_C(T, find_stray_holes)(raw(), &shapes, is_stray_.data());
            if (progress_) progress_->is_muted = false;
            if (status != TSW_OK) return 0;
            return static_cast<std::size_t>(std::count(is_stray_.begin(), is_stray_.end(), 1));
        } else {
            return 0;
        }
    }

    template <class Answer, class Function, class... Arguments>
    Outcome<Answer> ask(Function function, const Arguments &...arguments) {
        std::int32_t answer = 0;
        const auto outcome = run(function, arguments..., &answer);
        if (!outcome) return outcome.error();
        return static_cast<Answer>(answer);
    }

    /// `Raw` is an answer as C has it.
    template <class Raw, class Function, class Answer, class... Arguments>
    Outcome<> ask_each(Function function, std::size_t count, std::vector<Answer> &answers,
                       const Arguments &...arguments) {
        auto outcome = detail::allocating([&] { return answers.resize(count), Outcome<>(); });
        if (outcome) outcome = run(function, arguments..., reinterpret_cast<Raw *>(answers.data()));
        if (!outcome) answers.clear();
        return outcome;
    }

    template <class Function, class Answer, class Items, class... Rest>
    Outcome<> test_each(Function function, std::vector<Answer> &answers, const Items &first,
                        const Rest &...rest) {
        if (((rest.count() != first.count()) || ...)) {
            answers.clear();
            const Outcome<> uneven =
                Error(ErrorKind::InvalidArgument, "the arrays differ in length");
            return detail::first_error(first.outcome(), rest.outcome()..., uneven);
        }
        return ask_each<std::underlying_type_t<Answer>>(function, first.count(), answers,
                                                        detail::uncounted(first),
                                                        detail::uncounted(rest)..., first.count());
    }

    std::unique_ptr<Progress> progress_;
    std::unique_ptr<tsw_context, Free> raw_;
    bool never_made_;
    std::vector<std::uint8_t> is_stray_;
};

} // namespace trisweep

#endif
