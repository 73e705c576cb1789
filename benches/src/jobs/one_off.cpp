// The C and C++ side of one_off.rs: a call a polygon, from nothing to a result that is dropped.
#include <array>
#include <vector>

#include <mapbox/earcut.hpp>
#include <trisweep/trisweep.hpp>

namespace {

// A workload in both forms. Each pass returns how many indices it made.
struct Workload {
    virtual ~Workload() = default;
    virtual std::size_t cpp() const = 0;
    virtual std::size_t c() const = 0;
    virtual std::size_t earcut() const = 0;
};

template <class T>
class Polygons : public Workload {
public:
    Polygons(const std::array<T, 2> *points, const std::uint32_t *rings,
             const std::uint32_t *shapes, std::size_t count)
        : nested_(count), flat_(count) {
        for (std::size_t shape = 0; shape < count; shape++) {
            const auto first = rings[shapes[shape]];
            flat_[shape] = {points[first].data(), {0}};
            for (auto ring = shapes[shape]; ring < shapes[shape + 1]; ring++) {
                nested_[shape].emplace_back(points + rings[ring], points + rings[ring + 1]);
                flat_[shape].offsets.push_back(rings[ring + 1] - first);
            }
        }
    }

    std::size_t cpp() const override {
        std::size_t count = 0;
        for (const auto &polygon : nested_) {
            const auto mesh = trisweep::fill(polygon);
            count += mesh.indices().size();
        }
        return count;
    }

    std::size_t c() const override {
        using trisweep::detail::Pick;
        std::size_t count = 0;
        for (const auto &[xy, offsets] : flat_) {
            const Pick<T, tsw_shapes_f32, tsw_shapes_f64> shapes = {
                xy, offsets.back(), offsets.data(), offsets.size() - 1, nullptr, 0};
            Pick<T, tsw_mesh_f32, tsw_mesh_f64> mesh = {};
            tsw_context *context = tsw_context_new();
            if (TRISWEEP_C(T, fill)(context, &shapes, nullptr, &mesh) != TSW_OK) std::abort();
            count += 3 * mesh.triangle_count;
            TRISWEEP_C(T, mesh_free)(&mesh);
            tsw_context_free(context);
        }
        return count;
    }

    std::size_t earcut() const override {
        std::size_t count = 0;
        for (const auto &polygon : nested_) count += mapbox::earcut<std::uint32_t>(polygon).size();
        return count;
    }

private:
    struct Flat {
        const T *xy;
        std::vector<std::uint32_t> offsets;
    };
    std::vector<std::vector<std::vector<std::array<T, 2>>>> nested_;
    std::vector<Flat> flat_;
};

} // namespace

extern "C" {

Workload *one_off_load(std::size_t scalar_size, const void *points, const std::uint32_t *rings,
                       const std::uint32_t *shapes, std::size_t count) {
    if (scalar_size == sizeof(float)) {
        return new Polygons(static_cast<const std::array<float, 2> *>(points), rings, shapes,
                            count);
    }
    return new Polygons(static_cast<const std::array<double, 2> *>(points), rings, shapes, count);
}

std::size_t one_off_cpp(const Workload *workload) { return workload->cpp(); }
std::size_t one_off_c(const Workload *workload) { return workload->c(); }
std::size_t one_off_earcut(const Workload *workload) { return workload->earcut(); }
void one_off_free(Workload *workload) { delete workload; }
}
