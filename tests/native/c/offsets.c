/* Offsets, strokes of full width, and curves. */
#include "check.h"

static double row_area(tsw_context *context, const TSW(multipolygons) * result, size_t row) {
    double areas[2];
    CHECK(row < result->rows.row_count && result->rows.row_count <= 2);
    OK(TSW(areas)(context, &result->rows, areas));
    return areas[row];
}

static void offsets(tsw_context *context) {
    const TSW(rows) squares = {two_squares(2), NULL, 0};
    const TSW(rows) path = {one_ring(XY(0, 0, 4, 0, 4, 4), 3), NULL, 0};
    const double distances[] = {1, -1, NAN};
    TSW(multipolygons) result = {0};
    TSW(mesh) mesh = {0};
    tsw_offset_options options;

    OK(TSW(offset)(context, &squares, distances, 1, NULL, &result));
    CHECK(result.rows.shapes.point_count == 2 * 37);
    CHECK(tsw_offset_options_init(&options, sizeof options) == TSW_OK);
    options.join = TSW_JOIN_MITER;
    OK(TSW(offset)(context, &squares, distances, 2, &options, &result));
    CHECK(row_area(context, &result, 0) == 36 && row_area(context, &result, 1) == 4);
    OK(TSW(offset)(context, &result.rows, distances + 1, 1, &options, &result));
    CHECK(row_area(context, &result, 0) == 16 && row_area(context, &result, 1) == 0);
    OK(TSW(offset_mesh)(context, &squares, distances, 2, &options, &mesh));
    CHECK(area_of(&mesh) == 40 && HOLDS(mesh.triangle_offsets, U32(0, 2, 4)));

    tsw_offset_options cut = options;
    cut.join = TSW_JOIN_SQUARE;
    OK(TSW(offset)(context, &squares, distances, 1, &cut, &result));
    CHECK(result.rows.shapes.point_count == 2 * 9);
    cut.join = TSW_JOIN_MITER_CLIP;
    OK(TSW(offset)(context, &squares, distances, 1, &cut, &result));
    CHECK(row_area(context, &result, 0) == 36);

    options.cap = TSW_CAP_BUTT;
    OK(TSW(offset_paths)(context, &path, distances, 1, &options, &result));
    CHECK(row_area(context, &result, 0) == 16);
    options.cap = TSW_CAP_SQUARE;
    options.flags = TSW_OFFSET_DELAUNAY;
    OK(TSW(offset_paths_mesh)(context, &path, distances, 1, &options, &mesh));
    CHECK(area_of(&mesh) == 20);

    FAILS(TSW(offset)(context, &squares, distances + 1, 2, NULL, &result), INVALID_ARGUMENT,
          "row 1: the distance is NaN");
    CHECK(tsw_context_error_row(context) == 1 && result.rows.row_count == 0);
    FAILS(TSW(offset)(context, &squares, NULL, 1, NULL, &result), INVALID_ARGUMENT,
          "distances is NULL");
    FAILS(TSW(offset)(context, &squares, NULL, 0, NULL, &result), INVALID_ARGUMENT, "0 distances");
    FAILS(TSW(offset_paths)(context, NULL, distances, 1, NULL, &result), INVALID_ARGUMENT,
          "paths is NULL");
    FAILS(TSW(offset_mesh)(context, &path, distances, 1, NULL, NULL), INVALID_ARGUMENT,
          "mesh is NULL");
    options.join = 5;
    FAILS(TSW(offset)(context, &path, distances, 1, &options, &result), INVALID_ARGUMENT,
          "options.join");
    TSW(multipolygons_free)(&result);
    TSW(mesh_free)(&mesh);
}

static void full_width(tsw_context *context) {
    const TSW(shapes) corner = one_ring(XY(0, 0, 4, 0, 4, 4), 3);
    TSW(stroke_mesh) stroke = {0};
    tsw_stroke_options options;

    CHECK(tsw_stroke_options_init(&options, sizeof options) == TSW_OK);
    options.flags = TSW_STROKE_FULL_WIDTH;
    OK(TSW(stroke)(context, &corner, &options, &stroke));
    CHECK(stroke.vertex_count == 9);
    options.reserved = 1;
    FAILS(TSW(stroke)(context, &corner, &options, &stroke), INVALID_ARGUMENT, "options.reserved");
    /* The struct of version 0.1.0 ends before both. */
    options.size = offsetof(tsw_stroke_options, flags);
    OK(TSW(stroke)(context, &corner, &options, &stroke));
    CHECK(stroke.vertex_count == 6);
    TSW(stroke_mesh_free)(&stroke);
}

static void curves(tsw_context *context) {
    TSW(curves)
    arch = {TSW_NOTATION_SVG, (const uint8_t *)"MQZ", 3, one_ring(XY(0, 0, 2, 4, 4, 0), 3), NULL};
    TSW(polygons) chords = {0};

    OK(TSW(flatten)(context, &arch, 0.5, &chords));
    CHECK(chords.shapes.point_count == 4 && HOLDS(chords.shapes.xy, XY(0, 0, 2, 2, 4, 0, 0, 0)));
    arch = (TSW(curves)){TSW_NOTATION_MATPLOTLIB, (const uint8_t[]){1, 4, 4, 4}, 4, chords.shapes,
                         NULL};
    OK(TSW(flatten)(context, &arch, 9, &chords));
    CHECK(chords.shapes.point_count == 1);

    arch.shapes = one_ring(XY(0, 0, 2, 4, 4, 0, 5, 5), 4);
    FAILS(TSW(flatten)(context, &arch, 0, &chords), INVALID_ARGUMENT, "tolerance is 0.0");
    FAILS(TSW(flatten)(context, &arch, 1e-30, &chords), LIMIT, "max_points");
    FAILS(TSW(flatten)(context, NULL, 1, &chords), INVALID_ARGUMENT, "curves is NULL");
    arch.verb_offsets = U32(0, 5);
    FAILS(TSW(flatten)(context, &arch, 1, &chords), INVALID_ARGUMENT, "verb_offsets[1] is 5");
    arch.notation = TSW_NOTATION_PATH_TEXT;
    FAILS(TSW(flatten)(context, &arch, 1, &chords), INVALID_ARGUMENT, "there are 4 points");
    arch.notation = 4;
    FAILS(TSW(flatten)(context, &arch, 1, &chords), INVALID_ARGUMENT, "curves.notation");
    TSW(polygons_free)(&chords);
}

static void strokes_of_curves(tsw_context *context) {
    TSW(curves)
    texts = {.notation = TSW_NOTATION_PATH_TEXT,
             .verbs = (const uint8_t *)"M0 0h5m0 0v1",
             .verb_count = 6};
    const double widths[] = {2, 4}, dashes[] = {2, 1};
    TSW(multipolygons) rows = {0};
    TSW(mesh) mesh = {0};
    tsw_stroke_curves_options options;

    OK(TSW(stroke_curves)(context, &texts, widths, 1, 0.1, NULL, 0, NULL, &rows));
    CHECK(HOLDS(rows.rows.shapes.xy, XY(0, -1, 5, -1, 5, 1, 0, 1, 0, -1)));
    CHECK(tsw_stroke_curves_options_init(&options, sizeof options) == TSW_OK);
    CHECK(options.miter_limit == 4 && options.join == TSW_JOIN_MITER);
    options.dash_offset = 1;
    texts.verb_count = 12, texts.shapes.ring_count = 2;
    FAILS(TSW(stroke_curves)(context, &texts, widths, 2, 0.1, dashes, 2, &options, &rows),
          INVALID_ARGUMENT, "curves.verb_offsets is NULL");
    texts.verb_offsets = U32(0, 6, 12);
    OK(TSW(stroke_curves_mesh)(context, &texts, widths, 2, 0.1, dashes, 2, &options, &mesh));
    CHECK(mesh.shape_count == 2 && mesh.triangle_count == 6);
    FAILS(TSW(stroke_curves)(context, &texts, widths, 2, 0.1, NULL, 2, NULL, &rows),
          INVALID_ARGUMENT, "dashes is NULL");
    TSW(multipolygons_free)(&rows);
    TSW(mesh_free)(&mesh);
}

int main(void) {
    tsw_context *context = tsw_context_new();
    offsets(context);
    full_width(context);
    curves(context);
    strokes_of_curves(context);
    tsw_context_free(context);
    return 0;
}
