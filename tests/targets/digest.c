/* Prints a hash of the bytes that each job gives, which must be the same on every target.

       digest [FILE.shapes...]

   The quick jobs take all of each file, and the others its first points. */
#include "inputs.h"

enum { FIRST_POINTS = 3000 };

static tsw_context *context;
static const char *input_name;
static uint64_t hash;

static void add(const void *values, size_t count, size_t size) {
    const unsigned char *bytes = values;
    for (size_t at = 0; at < count * size; at += size) {
        uint64_t value = 0;
        memcpy(&value, bytes + at, size);
        hash = (hash ^ value) * 0x9E3779B97F4A7C15u;
        hash ^= hash >> 32;
    }
}

#define ADD(values, count) add(values, count, sizeof *(values))

static void print(const char *job) {
    printf("%s f%d %s %08lx%08lx\n", input_name, BITS, job, (unsigned long)(hash >> 32),
           (unsigned long)(hash & 0xFFFFFFFF));
    hash = 0;
}

static void add_shapes(const TSW(shapes) * shapes) {
    ADD(shapes->xy, 2 * shapes->point_count);
    ADD(shapes->ring_offsets, shapes->ring_count);
    if (shapes->shape_offsets) ADD(shapes->shape_offsets, shapes->shape_count);
}

static void add_mesh(TSW(mesh) * mesh) {
    ADD(mesh->xy, 2 * mesh->point_count);
    ADD(mesh->triangles, 3 * mesh->triangle_count);
    ADD(mesh->triangle_offsets, mesh->shape_count);
    TSW(mesh_free)(mesh);
}

static void add_stroke(TSW(stroke_mesh) * stroke) {
    ADD(stroke->centers, 2 * stroke->vertex_count);
    ADD(stroke->offsets, 2 * stroke->vertex_count);
    ADD(stroke->triangles, 3 * stroke->triangle_count);
    TSW(stroke_mesh_free)(stroke);
}

static void add_polygons(TSW(polygons) * polygons) {
    add_shapes(&polygons->shapes);
    TSW(polygons_free)(polygons);
}

static void add_rows(TSW(multipolygons) * result) {
    add_shapes(&result->rows.shapes);
    ADD(result->rows.geometry_offsets, result->rows.row_count);
    TSW(multipolygons_free)(result);
}

/* Runs a job whose last argument is a result of `type`, and prints its line. */
#define JOB(name, type, add_result, ...)                                                           \
    do {                                                                                           \
        TSW(type) result = {0};                                                                    \
        OK(TSW(name)(context, __VA_ARGS__, &result));                                              \
        add_result(&result);                                                                       \
        print(#name);                                                                              \
    } while (0)

static TSW(rows) rows_of(const TSW(shapes) * shapes) { return (TSW(rows)){*shapes, NULL, 0}; }

static void quick_jobs(const TSW(shapes) * shapes) {
    TSW(rows) rows = rows_of(shapes);
    JOB(fill, mesh, add_mesh, shapes, NULL);
    JOB(stroke, stroke_mesh, add_stroke, shapes, NULL);
    JOB(repair_each, multipolygons, add_rows, &rows, NULL);
}

static void add_faces(TSW(faces) * faces) {
    ADD(faces->xyz, 3 * faces->point_count);
    ADD(faces->triangles, 3 * faces->triangle_count);
    add(faces->planes, 7 * faces->shape_count, sizeof(double));
    TSW(faces_free)(faces);
}

static void drawing_jobs(const TSW(shapes) * shapes) {
    tsw_fill_options delaunay = {sizeof delaunay, TSW_FILL_NON_ZERO, TSW_FILL_DELAUNAY};
    tsw_stroke_options pen;
    TSW(mesh) face = {0};
    scalar *xyz = allocate(3 * shapes->point_count, sizeof *xyz);
    TSW(shapes_3d)
    lifted = {xyz,
              shapes->point_count,
              shapes->ring_offsets,
              shapes->ring_count,
              shapes->shape_offsets,
              shapes->shape_count};
    for (size_t at = 0; at < 3 * shapes->point_count; at++) {
        xyz[at] = shapes->xy[at / 3 * 2 + at % 3 % 2];
    }
    CHECK(tsw_stroke_options_init(&pen, sizeof pen) == TSW_OK);
    pen.join = TSW_JOIN_ROUND, pen.cap = TSW_CAP_ROUND;

    JOB(fill, mesh, add_mesh, shapes, &delaunay);
    JOB(fill_3d, faces, add_faces, &lifted, NULL);
    JOB(fill_monotone, mesh, add_mesh, XY(0, 9), XY(0, 0), XY(-3, 7, -1, 4), 2, XY(2, 5), 1);
    JOB(stroke, stroke_mesh, add_stroke, shapes, &pen);
    JOB(split_outlines, polygons, add_polygons, shapes);
    JOB(fill_and_stroke, stroke_mesh, add_stroke, shapes, NULL, NULL, &face);
    add_mesh(&face);
    print("its face");
    free(xyz);
}

static void add_lines(TSW(lines) * lines) {
    add_shapes(&lines->paths);
    ADD(lines->sources, lines->paths.ring_count);
    TSW(lines_free)(lines);
}

static void clipping_jobs(const TSW(shapes) * shapes) {
    const uint32_t count = (uint32_t)shapes->shape_count, halves[] = {0, count / 2, count};
    /* A ring through points from all over the input. */
    scalar corners[2 * 16] = {0};
    TSW(shapes) mask = one_ring(corners, 16);
    TSW(rows) rows = rows_of(shapes), mask_row = rows_of(&mask);
    int64_t *keys = allocate(count, sizeof *keys);
    double *areas = allocate(count, sizeof *areas);
    uint8_t *is_stray = allocate(shapes->ring_count, 1);
    tsw_containment found = {0};
    for (size_t at = 0; at < 2 * 16; at++) {
        corners[at] = shapes->xy[2 * (at / 2 * shapes->point_count / 16) + at % 2];
    }
    for (uint32_t at = 0; at < count; at++) keys[at] = at % 5;

    JOB(repair, polygons, add_polygons, shapes, NULL);
    JOB(boolean, polygons, add_polygons, TSW_XOR, shapes, halves, 2, NULL);
    JOB(boolean_mesh, mesh, add_mesh, TSW_DIFFERENCE, shapes, halves, 2, NULL);
    JOB(boolean_each, multipolygons, add_rows, TSW_INTERSECTION, &rows, &mask_row, NULL);
    JOB(dissolve, multipolygons, add_rows, &rows, keys, NULL);
    JOB(snap_to_grid, multipolygons, add_rows, &rows, 0.1, TSW_FILL_EVEN_ODD);
    JOB(clip_lines, lines, add_lines, shapes, &mask, NULL);
    JOB(clip_lines_each, lines, add_lines, &rows, &mask, NULL);
    OK(TSW(find_stray_holes)(context, shapes, is_stray));
    ADD(is_stray, shapes->ring_count);
    print("find_stray_holes");
    OK(TSW(areas)(context, &rows, areas));
    ADD(areas, count);
    print("areas");
    OK(TSW(find_containing)(context, &rows, TSW_FILL_EVEN_ODD, shapes->xy, shapes->point_count,
                            &found));
    ADD(found.pairs, 2 * found.pair_count);
    print("find_containing");
    tsw_containment_free(&found);
    free(areas), free(keys), free(is_stray);
}

/* With its origins, interpolated values, neighbours and boundary; and then compacted. */
static void add_detailed_mesh(TSW(mesh) * mesh) {
    const size_t corners = 3 * mesh->triangle_count;
    tsw_mesh_details details;
    tsw_mesh_labels labels;
    uint32_t *indices = allocate(2 * corners, sizeof *indices);
    scalar *values = allocate(mesh->point_count, sizeof *values);
    size_t edges = 0;
    OK(TSW(mesh_get_details)(mesh, &details));
    ADD(details.segment_edges, 2 * details.segment_edge_count);
    OK(TSW(mesh_get_labels)(mesh, &labels));
    ADD(labels.segment_sources, labels.segment_source_count);
    ADD(labels.triangle_rows, labels.triangle_row_count);
    ADD(details.origins.indices, details.origins.term_count);
    ADD(details.origins.weights, details.origins.term_count);
    OK(TSW(interpolate)(context, &details.origins, mesh->xy, details.origins.input_count, 1,
                        values));
    ADD(values, mesh->point_count);
    OK(tsw_neighbors(context, mesh->triangles, mesh->triangle_count, mesh->point_count, indices));
    ADD(indices, corners);
    OK(tsw_boundary(context, mesh->triangles, mesh->triangle_count, mesh->point_count, indices,
                    corners, &edges));
    ADD(indices, 2 * edges);
    free(values), free(indices);
    ADD(mesh->xy, 2 * mesh->point_count);
    ADD(mesh->triangles, corners);
    OK(TSW(compact)(context, mesh));
    add_mesh(mesh);
}

static void meshing_jobs(const TSW(shapes) * shapes) {
    const uint32_t segments[] = {0, 40, 10, 50, 20, 60, 30, 70, 5, 65};
    tsw_fill_options traced = {sizeof traced, TSW_FILL_EVEN_ODD, TSW_FILL_ORIGINS};
    const TSW(rows) rows = rows_of(shapes);
    tsw_triangulate_options options;
    CHECK(tsw_triangulate_options_init(&options, sizeof options) == TSW_OK);
    options.flags = TSW_TRIANGULATE_ORIGINS;

    JOB(fill, mesh, add_detailed_mesh, shapes, &traced);
    JOB(triangulate, mesh, add_detailed_mesh, NULL, 0, NULL, 0, shapes, &options);
    options.flags |= TSW_TRIANGULATE_KEEP_BORDERS;
    JOB(triangulate_rows, mesh, add_detailed_mesh, NULL, 0, NULL, 0, NULL, &rows, NULL, 0,
        &options);
    options.min_angle = 0.5;
    JOB(triangulate, mesh, add_detailed_mesh, shapes->xy, 100, segments, 5, NULL, &options);
}

static void offsetting_jobs(const TSW(shapes) * shapes) {
    const scalar *xy = shapes->xy;
    /* Two coordinates apart, so that it suits the input's units. */
    const scalar step = xy[2] != xy[0] ? xy[2] - xy[0] : xy[3] - xy[1];
    const double out = step != 0 ? fabs(step) : 1, in = -out / 4;
    TSW(rows) rows = rows_of(shapes);
    TSW(curves) curves = {TSW_NOTATION_SVG, (const uint8_t *)"MQCLCQZ", 7, one_ring(xy, 12), NULL};
    static const uint8_t text[] = "M1 2a7 3 25 104 5s-3 9-8 .1t2-3A2 2 0 001 2z";
    TSW(curves) arcs = {TSW_NOTATION_PATH_TEXT, text, sizeof text - 1, one_ring(NULL, 0), NULL};
    const double dashes[] = {3.1, 1.3};
    tsw_offset_options mitered;
    CHECK(tsw_offset_options_init(&mitered, sizeof mitered) == TSW_OK);
    mitered.join = TSW_JOIN_MITER, mitered.cap = TSW_CAP_SQUARE;

    JOB(offset, multipolygons, add_rows, &rows, &out, 1, NULL);
    JOB(offset_mesh, mesh, add_mesh, &rows, &in, 1, &mitered);
    JOB(offset_paths, multipolygons, add_rows, &rows, &out, 1, &mitered);
    JOB(offset_paths_mesh, mesh, add_mesh, &rows, &out, 1, NULL);
    mitered.join = TSW_JOIN_MITER_CLIP, mitered.miter_limit = 1.25;
    JOB(offset, multipolygons, add_rows, &rows, &out, 1, &mitered);
    JOB(flatten, polygons, add_polygons, &curves, out / 256);
    JOB(stroke_curves, multipolygons, add_rows, &curves, &out, 1, out / 256, NULL, 0, NULL);
    JOB(flatten, polygons, add_polygons, &arcs, 0.001);
    JOB(stroke_curves_mesh, mesh, add_mesh, &arcs, dashes, 1, 0.001, dashes, 2, NULL);
}

static void add_pairs(TSW(pairs) * pairs) {
    ADD(pairs->pairs, 2 * pairs->pair_count);
    ADD(pairs->relations, pairs->pair_count);
    ADD(pairs->xy, 4 * pairs->pair_count);
    TSW(pairs_free)(pairs);
}

static void predicates(const TSW(shapes) * shapes) {
    const scalar *xy = shapes->xy;
    const size_t count = shapes->point_count - 3, segments = count / 2;
    TSW(shapes) ring = one_ring(xy, count);
    int8_t *signs = allocate(count, 1);
    int32_t answers[3];
    JOB(find_intersections, pairs, add_pairs, xy, segments, TSW_PAIRS_WITH_POINTS);
    JOB(insert_intersections, polygons, add_polygons, shapes);
    OK(TSW(any_intersection)(context, xy, segments, 0, answers));
    OK(TSW(is_simple)(context, xy, count, answers + 1));
    OK(TSW(locate_point)(context, &ring, TSW_FILL_NON_ZERO, xy + 2 * count, answers + 2));
    ADD(answers, 3);
    OK(TSW(locate_points)(context, &ring, TSW_FILL_EVEN_ODD, xy + 1, count, signs));
    ADD(signs, count);
    OK(TSW(orientations)(context, xy, xy + 2, xy + 4, count, signs));
    ADD(signs, count);
    OK(TSW(in_circles)(context, xy, xy + 2, xy + 4, xy + 6, count, signs));
    ADD(signs, count);
    OK(TSW(segment_relations)(context, xy, xy + 4, segments, (uint8_t *)signs));
    ADD(signs, segments);
    for (const scalar *a = xy; a < xy + 2 * count; a += 2) {
        double values[] = {TSW(in_circle_determinant)(a, a + 2, a + 4, a + 6),
                           TSW(cross_product)(a, a + 4), TSW(dot_product)(a, a + 4)};
        scalar ends[4] = {0};
        if (TSW(intersect_segments)(a, a + 4, TSW_TOLERANCE_AUTO, ends)) ADD(ends, 4);
        ADD(values, 3);
    }
    print("predicates");
    free(signs);
}

int main(int argc, char **argv) {
    context = tsw_context_new();
    OK(tsw_context_set_threads(context, 2));
    for (int at = 0; at < argc; at++) {
        TSW(shapes) shapes = at ? read_shapes(argv[at]) : hurtful_shapes(100);
        input_name = at ? argv[at] : "hurtful";
        quick_jobs(&shapes);
        shorten(&shapes, FIRST_POINTS);
        drawing_jobs(&shapes);
        clipping_jobs(&shapes);
        meshing_jobs(&shapes);
        offsetting_jobs(&shapes);
        predicates(&shapes);
        free_shapes(&shapes);
    }
    tsw_context_free(context);
    return 0;
}
