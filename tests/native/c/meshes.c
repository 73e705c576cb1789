/* Triangulations, origins, neighbours and boundaries. */
#include "check.h"

static const scalar square[] = {0, 0, 4, 0, 4, 4, 0, 4};
static const uint32_t diagonals[] = {0, 2, 1, 3};

static void triangulations(tsw_context *context) {
    const TSW(shapes) region = two_squares(2);
    TSW(mesh) mesh = {0};
    tsw_mesh_details details;
    tsw_triangulate_options options;
    CHECK(TSW(mesh_get_details)(&mesh, &details) == TSW_OK && details.segment_edge_count == 0);
    CHECK(TSW(mesh_get_details)(NULL, &details) == TSW_ERROR_INVALID_ARGUMENT);
    CHECK(TSW(mesh_get_details)(&mesh, NULL) == TSW_ERROR_INVALID_ARGUMENT);

    OK(TSW(triangulate)(context, square, 4, diagonals, 2, NULL, NULL, &mesh));
    CHECK(mesh.triangle_count == 4 && mesh.point_count == 5 && HOLDS(mesh.xy + 8, XY(2, 2)));
    CHECK(TSW(mesh_get_details)(&mesh, &details) == TSW_OK && details.segment_edge_count == 4);
    CHECK(details.segment_edges[1] == 4 && !details.origins.offsets);
    /* A result is the input of the call that replaces it. */
    OK(TSW(triangulate)(context, mesh.xy, 5, details.segment_edges, 4, &region, NULL, &mesh));
    CHECK(area_of(&mesh) == 28 && HOLDS(mesh.xy + 10, square));

    CHECK(tsw_triangulate_options_init(&options, sizeof options) == TSW_OK);
    options.min_angle = 0.5;
    options.max_area = 0.25;
    OK(TSW(triangulate)(context, NULL, 0, NULL, 0, &region, &options, &mesh));
    CHECK(mesh.triangle_count >= 112 && fabs(area_of(&mesh) - 28) < 1e-4);
    options.min_angle = 1;
    OK(TSW(triangulate)(context, square, 4, NULL, 0, NULL, &options, &mesh));
    CHECK(TSW(mesh_get_details)(&mesh, &details) == TSW_OK && details.missed_count > 0);

    options.max_area = 1e-20;
    FAILS(TSW(triangulate)(context, square, 4, NULL, 0, NULL, &options, &mesh), LIMIT, "max_area");
    CHECK(TSW(mesh_get_details)(&mesh, &details) == TSW_OK && details.missed_count == 0);
    FAILS(TSW(triangulate)(context, square, 3, diagonals, 2, NULL, NULL, &mesh), INVALID_ARGUMENT,
          "segment 1 has the index 3");
    FAILS(TSW(triangulate)(context, square, 4, NULL, 1, NULL, NULL, &mesh), INVALID_ARGUMENT,
          "segments is NULL");
    TSW(mesh_free)(&mesh);
}

static void materials(tsw_context *context) {
    const TSW(rows) rows = {two_squares(2), NULL, 0};
    const TSW(rows) line = {one_ring(XY(0, 0, 1, 1, 0, 4), 3), NULL, 0};
    const double max_areas[] = {100, 0.5};
    size_t counts[2] = {0}, on_line = 0;
    TSW(mesh) mesh = {0};
    tsw_mesh_labels labels;
    tsw_triangulate_options options;
    CHECK(TSW(mesh_get_labels)(&mesh, &labels) == TSW_OK && labels.triangle_row_count == 0);
    CHECK(TSW(mesh_get_labels)(&mesh, NULL) == TSW_ERROR_INVALID_ARGUMENT);
    OK(TSW(compact)(context, &mesh));
    CHECK(tsw_triangulate_options_init(&options, sizeof options) == TSW_OK);
    FAILS(TSW(triangulate_rows)(context, NULL, 0, NULL, 0, NULL, &rows, max_areas, 2, &options,
                                &mesh),
          INVALID_ARGUMENT, "needs keep_borders");

    options.flags = TSW_TRIANGULATE_KEEP_BORDERS;
    OK(TSW(triangulate_rows)(context, NULL, 0, NULL, 0, &line, &rows, max_areas, 2, &options,
                             &mesh));
    const size_t before = mesh.point_count;
    OK(TSW(compact)(context, &mesh));
    CHECK(mesh.point_count == before - 2 && fabs(area_of(&mesh) - 28) < 1e-4);
    CHECK(TSW(mesh_get_labels)(&mesh, &labels) == TSW_OK);
    CHECK(labels.triangle_row_count == mesh.triangle_count);
    for (size_t i = 0; i < labels.triangle_row_count; i++) counts[labels.triangle_rows[i]]++;
    for (size_t i = 0; i < labels.segment_source_count; i++) on_line += !labels.segment_sources[i];
    CHECK(counts[0] >= 4 && counts[1] >= 24 && on_line >= 2);
    FAILS(TSW(compact)(context, NULL), INVALID_ARGUMENT, "mesh is NULL");
    TSW(mesh_free)(&mesh);
}

static void origins(tsw_context *context) {
    const TSW(shapes) bow_tie = one_ring(XY(0, 0, 2, 2, 2, 0, 0, 2), 4);
    const tsw_fill_options options = {sizeof options, TSW_FILL_EVEN_ODD, TSW_FILL_ORIGINS};
    const double values[] = {0, 1, 2, 1, 8, 0, 10, 0};
    double result[10];
    TSW(mesh) mesh = {0};
    tsw_mesh_details details;
    OK(TSW(fill)(context, &bow_tie, &options, &mesh));
    CHECK(TSW(mesh_get_details)(&mesh, &details) == TSW_OK);
    CHECK(HOLDS(details.origins.offsets, U32(0, 1, 2, 3, 4, 8)));
    OK(tsw_interpolate_f64(context, &details.origins, values, 4, 2, result));
    CHECK(HOLDS(result, values) && result[8] == 5 && result[9] == 0.5);

    FAILS(tsw_interpolate_f64(context, &details.origins, values, 3, 2, result), INVALID_ARGUMENT,
          "there are 3 values");
    FAILS(tsw_interpolate_f64(context, &details.origins, result, 4, 2, result), INVALID_ARGUMENT,
          "result overlaps");
    details.origins.indices = U32(0, 1, 2, 3, 0, 1, 2, 4);
    FAILS(tsw_interpolate_f64(context, &details.origins, values, 4, 2, result), INVALID_ARGUMENT,
          "origins.indices[7] is 4");
    OK(TSW(fill)(context, &bow_tie, NULL, &mesh));
    CHECK(TSW(mesh_get_details)(&mesh, &details) == TSW_OK);
    FAILS(tsw_interpolate_f64(context, &details.origins, values, 4, 2, result), INVALID_ARGUMENT,
          "no origins");
    TSW(mesh_free)(&mesh);
}

static void adjacency(tsw_context *context) {
    const uint32_t triangles[] = {0, 1, 2, 0, 2, 3}, none = TSW_NO_NEIGHBOR;
    uint32_t found[9] = {0};
    size_t count = 0;
    OK(tsw_boundary(context, triangles, 2, 4, found, 3, &count));
    CHECK(count == 4 && HOLDS(found, U32(0, 1, 1, 2, 2, 3, 0, 0)));
    OK(tsw_boundary(context, triangles, 2, 4, NULL, 0, &count));
    CHECK(count == 4);
    OK(tsw_neighbors(context, triangles, 2, 4, found));
    CHECK(HOLDS(found, U32(none, 1, none, none, none, 0)));
    OK(tsw_neighbors(context, U32(0, 0, 0, 0, 0, 0, 0, 0, 0), 3, 1, found));
    FAILS(tsw_neighbors(context, triangles, 2, 3, found), INVALID_ARGUMENT,
          "triangle 1 has the index 3");
    FAILS(tsw_boundary(context, triangles, 2, 4, found, 4, NULL), INVALID_ARGUMENT, "edge_count");
}

int main(void) {
    tsw_context *context = tsw_context_new();
    triangulations(context);
    materials(context);
    origins(context);
    adjacency(context);
    tsw_context_free(context);
    return 0;
}
