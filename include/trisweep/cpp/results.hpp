// Results. Each owns the library's memory, is move-only, and outlives its context. Its spans stay
// valid until it is destroyed, assigned to, or written by another call; those of a temporary keep
// its memory. After an error it is empty, or unchanged if this header refused the input before it
// reached the library.
#ifndef TRISWEEP_CPP_RESULTS_HPP
#define TRISWEEP_CPP_RESULTS_HPP

#include <array>

#include "predicates.hpp"

namespace trisweep {

class Context;

/// Three indices into the whole of a result's points.
using Triangle = std::array<std::uint32_t, 3>;

/// Stands for the missing triangle beyond a boundary edge.
inline constexpr std::uint32_t no_neighbor = TSW_NO_NEIGHBOR;

/// Each point of a mesh as weights of input points. See tsw_origins.
struct Origins {
    Span<std::uint32_t> offsets, indices;
    Span<double> weights;
    std::size_t input_count = 0;
};

namespace detail {

#define TRISWEEP_RESULT(name)                                                                      \
    inline void release(tsw_##name##_f32 *raw) noexcept { tsw_##name##_free_f32(raw); }            \
    inline void release(tsw_##name##_f64 *raw) noexcept { tsw_##name##_free_f64(raw); }
TRISWEEP_RESULT(mesh)
TRISWEEP_RESULT(faces)
TRISWEEP_RESULT(stroke_mesh)
TRISWEEP_RESULT(polygons)
TRISWEEP_RESULT(pairs)
TRISWEEP_RESULT(multipolygons)
TRISWEEP_RESULT(lines)
#undef TRISWEEP_RESULT
inline void release(tsw_containment *raw) noexcept { tsw_containment_free(raw); }

// An accessor that is safe on a temporary. The body of a const method follows it.
#define TRISWEEP_VIEW(View, name)                                                                  \
    Kept<View> name() const && { return this->keep(name()); }                                      \
    View name() const & noexcept

/// The count + 1 offsets of a result, which are not there before its first use.
inline Span<std::uint32_t> offsets(const std::uint32_t *first, std::size_t count) noexcept {
    static constexpr std::uint32_t zero = 0;
    return {first ? first : &zero, count + 1};
}

template <class View>
using HoldsMemory = decltype(&View::keep_alive);

/// Owns the C result `Struct`.
template <class Struct>
class Owner {
public:
    Owner() noexcept = default;
    Owner(Owner &&other) noexcept
        : raw_(std::exchange(other.raw_, {})), heir_(std::move(other.heir_)),
          stray_holes_(std::exchange(other.stray_holes_, 0)) {}
    Owner &operator=(Owner &&other) noexcept {
        Owner taken(std::move(other));
        std::swap(raw_, taken.raw_);
        std::swap(heir_, taken.heir_);
        stray_holes_ = taken.stray_holes_;
        return *this;
    }
    ~Owner() {
        if (heir_) std::swap(raw_, heir_->raw_);
        if (raw_.owner) release(&raw_);
    }

    /// The C struct, to pass to the C functions.
    Struct &raw() noexcept {
        // The result is about to be written.
        stray_holes_ = 0;
        return raw_;
    }
    const Struct &raw() const noexcept { return raw_; }

    /// How many rings a Boolean, a repair, an offset, clip_lines() or find_containing() dropped:
    /// FillRule::OuterMinusHoles took them for holes, but they lie outside their shape's first
    /// ring. Most often they are islands in a flat list of rings, which from_rings() reads.
    std::size_t stray_hole_count() const noexcept { return stray_holes_; }

protected:
    template <class View>
    Kept<View> keep(View view) const {
        if (!heir_) heir_ = std::make_shared<Owner>();
        // Shapes and Rows are passed by value, which would slice a Kept.
        if constexpr (has<HoldsMemory, View>) view.keep_alive(heir_);
        return {std::move(view), heir_};
    }

    Struct raw_ = {};

private:
    /// Takes the memory over when this ends, so that keep() need not move or copy it.
    mutable std::shared_ptr<Owner> heir_;
    std::size_t stray_holes_ = 0;

    friend class trisweep::Context;
};

template <class T, class F32, class F64>
class Result : public Owner<Pick<T, F32, F64>> {
    static_assert(
        std::is_same_v<T, float> || std::is_same_v<T, double>,
        "trisweep: a result's scalar is float or double; see trisweep::copy_as for others");
};

template <class T, class F32, class F64>
class Triangles : public Result<T, F32, F64> {
public:
    TRISWEEP_VIEW(Span<Triangle>, triangles) {
        return view<Triangle>(this->raw_.triangles, this->raw_.triangle_count);
    }
    /// The triangles as one flat index buffer.
    TRISWEEP_VIEW(Span<std::uint32_t>, indices) {
        return {this->raw_.triangles, 3 * this->raw_.triangle_count};
    }
    /// Where each shape's triangles start, then their count.
    TRISWEEP_VIEW(Span<std::uint32_t>, triangle_offsets) {
        return offsets(this->raw_.triangle_offsets, shape_count());
    }
    std::size_t shape_count() const noexcept { return this->raw_.shape_count; }
};

template <class T, class F32, class F64>
class Rings : public Result<T, F32, F64> {
public:
    TRISWEEP_VIEW(Span<Point<T>>, points) {
        return detail::view<Point<T>>(raw_shapes().xy, raw_shapes().point_count);
    }
    /// Where each ring's points start, then their count.
    TRISWEEP_VIEW(Span<std::uint32_t>, ring_offsets) {
        return detail::offsets(raw_shapes().ring_offsets, ring_count());
    }
    /// Where each shape's rings start, then their count.
    TRISWEEP_VIEW(Span<std::uint32_t>, shape_offsets) {
        return detail::offsets(raw_shapes().shape_offsets, shape_count());
    }
    std::size_t ring_count() const noexcept { return raw_shapes().ring_count; }
    std::size_t shape_count() const noexcept { return raw_shapes().shape_count; }
    TRISWEEP_VIEW(Shapes<T>, shapes) { return {points(), ring_offsets(), shape_offsets()}; }

    /// The rings of one shape. Throws std::out_of_range if there is no such shape.
    std::vector<Span<Point<T>>> rings(std::size_t shape) const & {
        if (shape >= shape_count())
            detail::fail(std::out_of_range("trisweep: there is no such shape"));
        std::vector<Span<Point<T>>> found;
        const auto starts = ring_offsets();
        for (auto ring = shape_offsets()[shape]; ring < shape_offsets()[shape + 1]; ring++) {
            found.emplace_back(points().data() + starts[ring], starts[ring + 1] - starts[ring]);
        }
        return found;
    }
    Kept<std::vector<Span<Point<T>>>> rings(std::size_t shape) const && {
        return this->keep(rings(shape));
    }

private:
    const auto &raw_shapes() const noexcept {
        if constexpr (std::is_same_v<F32, tsw_polygons_f32>) {
            return this->raw_.shapes;
        } else {
            return this->raw_.rows.shapes;
        }
    }
};

} // namespace detail

/// The counter-clockwise triangles of any number of shapes.
template <class T>
class Mesh : public detail::Triangles<T, tsw_mesh_f32, tsw_mesh_f64> {
public:
    /// For each shape, its input points bit for bit, then any made at crossings or by refinement.
    TRISWEEP_VIEW(Span<Point<T>>, points) {
        return detail::view<Point<T>>(this->raw_.xy, this->raw_.point_count);
    }
    /// Where each shape's points start, then their count.
    TRISWEEP_VIEW(Span<std::uint32_t>, point_offsets) {
        return detail::offsets(this->raw_.point_offsets, this->shape_count());
    }
    /// The edges that lie on the segments of triangulate(), each with its lesser index first.
    TRISWEEP_VIEW(Span<IndexPair>, segment_edges) {
        const auto all = raw_details();
        return detail::view<IndexPair>(all.segment_edges, all.segment_edge_count);
    }
    /// For each of those, the first input segment along it. See tsw_mesh_labels.
    TRISWEEP_VIEW(Span<std::uint32_t>, segment_sources) {
        const auto all = raw_labels();
        return detail::view<std::uint32_t>(all.segment_sources, all.segment_source_count);
    }
    /// With keep_borders, for each triangle the first row of the region that holds it.
    TRISWEEP_VIEW(Span<std::uint32_t>, triangle_rows) {
        const auto all = raw_labels();
        return detail::view<std::uint32_t>(all.triangle_rows, all.triangle_row_count);
    }
    /// How many triangles miss a bound of refinement.
    std::size_t missed_count() const noexcept { return raw_details().missed_count; }
    /// Empty unless the options of the call asked for them.
    TRISWEEP_VIEW(Origins, origins) {
        const auto own = raw_details().origins;
        return {detail::view<std::uint32_t>(own.offsets, own.point_count + 1),
                detail::view<std::uint32_t>(own.indices, own.term_count),
                detail::view<double>(own.weights, own.term_count), own.input_count};
    }

    /// The C structs of those.
    tsw_mesh_details raw_details() const noexcept {
        tsw_mesh_details details = {};
        static_cast<void>(TRISWEEP_C(T, mesh_get_details)(&this->raw_, &details));
        return details;
    }
    tsw_mesh_labels raw_labels() const noexcept {
        tsw_mesh_labels labels = {};
        static_cast<void>(TRISWEEP_C(T, mesh_get_labels)(&this->raw_, &labels));
        return labels;
    }
};

/// The plane in which a shape was filled. See tsw_plane.
struct Plane {
    Point3<double> normal, origin;
    double deviation;
};
static_assert(sizeof(Plane) == sizeof(tsw_plane));

/// As Mesh, for shapes in space.
template <class T>
class Faces : public detail::Triangles<T, tsw_faces_f32, tsw_faces_f64> {
public:
    TRISWEEP_VIEW(Span<Point3<T>>, points) {
        return detail::view<Point3<T>>(this->raw_.xyz, this->raw_.point_count);
    }
    TRISWEEP_VIEW(Span<std::uint32_t>, point_offsets) {
        return detail::offsets(this->raw_.point_offsets, this->shape_count());
    }
    /// One for each shape.
    TRISWEEP_VIEW(Span<Plane>, planes) {
        return detail::view<Plane>(this->raw_.planes, this->shape_count());
    }
};

/// Strokes at every width: a vertex lies at center + width * offset.
template <class T>
class Stroke : public detail::Triangles<T, tsw_stroke_mesh_f32, tsw_stroke_mesh_f64> {
public:
    TRISWEEP_VIEW(Span<Point<T>>, centers) {
        return detail::view<Point<T>>(this->raw_.centers, this->raw_.vertex_count);
    }
    TRISWEEP_VIEW(Span<Point<T>>, offsets) {
        return detail::view<Point<T>>(this->raw_.offsets, this->raw_.vertex_count);
    }
    /// Where each shape's vertices start, then their count.
    TRISWEEP_VIEW(Span<std::uint32_t>, vertex_offsets) {
        return detail::offsets(this->raw_.vertex_offsets, this->shape_count());
    }
    /// Where the vertices lie at one width.
    std::vector<Point<T>> vertices(T width) const {
        std::vector<Point<T>> moved(centers().begin(), centers().end());
        for (std::size_t i = 0; i < moved.size(); i++) {
            moved[i].x += width * offsets()[i].x;
            moved[i].y += width * offsets()[i].y;
        }
        return moved;
    }
};

/// Shapes made of rings. Any job takes them as its input.
template <class T>
class Polygons : public detail::Rings<T, tsw_polygons_f32, tsw_polygons_f64> {};

/// A column with a valid multipolygon, or no shapes, in each row. Any job takes it as its input.
template <class T>
class MultiPolygons : public detail::Rings<T, tsw_multipolygons_f32, tsw_multipolygons_f64> {
public:
    /// Where each row's shapes start, then their count.
    TRISWEEP_VIEW(Span<std::uint32_t>, geometry_offsets) {
        return detail::offsets(this->raw_.rows.geometry_offsets, row_count());
    }
    /// The key of each row after dissolve(), and otherwise empty.
    TRISWEEP_VIEW(Span<std::int64_t>, keys) {
        return detail::view<std::int64_t>(this->raw_.keys, row_count());
    }
    std::size_t row_count() const noexcept { return this->raw_.rows.row_count; }
    TRISWEEP_VIEW(Rows<T>, rows) { return {this->shapes(), geometry_offsets()}; }
};

/// Open paths, each a piece of an input path. Any job takes them as the rings of one shape.
template <class T>
class Lines : public detail::Result<T, tsw_lines_f32, tsw_lines_f64> {
public:
    TRISWEEP_VIEW(Span<Point<T>>, points) {
        return detail::view<Point<T>>(this->raw_.paths.xy, this->raw_.paths.point_count);
    }
    /// Where each piece's points start, then their count.
    TRISWEEP_VIEW(Span<std::uint32_t>, path_offsets) {
        return detail::offsets(this->raw_.paths.ring_offsets, path_count());
    }
    /// For each piece, the input path that it is part of.
    TRISWEEP_VIEW(Span<std::uint32_t>, sources) {
        return detail::view<std::uint32_t>(this->raw_.sources, path_count());
    }
    std::size_t path_count() const noexcept { return this->raw_.paths.ring_count; }
    TRISWEEP_VIEW(Shapes<T>, shapes) { return {points(), path_offsets()}; }
};

/// The points that lie in rows.
class Containment : public detail::Owner<tsw_containment> {
public:
    /// A point and a row that holds it, sorted, each pair once.
    TRISWEEP_VIEW(Span<IndexPair>, pairs) { return detail::view<IndexPair>(raw_.pairs, size()); }
    std::size_t size() const noexcept { return raw_.pair_count; }
    bool empty() const noexcept { return size() == 0; }
};

/// The pairs of segments that meet.
template <class T>
class Pairs : public detail::Result<T, tsw_pairs_f32, tsw_pairs_f64> {
public:
    /// The indices i, j with i < j, sorted, each pair once.
    TRISWEEP_VIEW(Span<IndexPair>, pairs) {
        return detail::view<IndexPair>(this->raw_.pairs, size());
    }
    TRISWEEP_VIEW(Span<Relation>, relations) {
        return detail::view<Relation>(this->raw_.relations, size());
    }
    /// Where each pair meets, as Intersection::ends. Empty without PairOptions::points.
    TRISWEEP_VIEW(Span<Segment<T>>, points) {
        return detail::view<Segment<T>>(this->raw_.xy, size());
    }
    std::size_t size() const noexcept { return this->raw_.pair_count; }
    bool empty() const noexcept { return size() == 0; }
};

} // namespace trisweep

#endif
