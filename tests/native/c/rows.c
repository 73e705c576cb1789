/* The jobs on columns, and what a batch does with a bad row. */
#include "check.h"

#define AREAS(rows, ...)                                                                           \
    do {                                                                                           \
        const double expected[] = {__VA_ARGS__};                                                   \
        double found[sizeof expected / sizeof *expected];                                          \
        CHECK((rows)->row_count == sizeof expected / sizeof *expected);                            \
        OK(TSW(areas)(context, rows, found));                                                      \
        CHECK(HOLDS(found, expected));                                                             \
    } while (0)

static const scalar strip_xy[] = {0, 0, 3, 0, 3, 9, 0, 9};

static TSW(rows) each_shape(TSW(shapes) shapes) { return (TSW(rows)){shapes, NULL, 0}; }

static void booleans(tsw_context *context) {
    const TSW(rows) apart = each_shape(two_squares(2)), strip = each_shape(one_ring(strip_xy, 4));
    const TSW(rows) together = {two_squares(2), U32(0, 0, 2), 2}, none = {.row_count = 0};
    TSW(multipolygons) result = {0};

    OK(TSW(repair_each)(context, &together, NULL, &result));
    CHECK(HOLDS(result.rows.geometry_offsets, U32(0, 0, 1)) && !result.keys);
    AREAS(&result.rows, 0, 28);
    OK(TSW(boolean_each)(context, TSW_XOR, &apart, &result.rows, NULL, &result));
    AREAS(&result.rows, 16, 12);
    OK(TSW(boolean_each)(context, TSW_INTERSECTION, &apart, &strip, NULL, &result));
    AREAS(&result.rows, 12, 4);

    OK(TSW(dissolve)(context, &result.rows, (const int64_t[]){INT64_MAX, INT64_MIN}, NULL,
                     &result));
    AREAS(&result.rows, 4, 12);
    OK(TSW(dissolve)(context, &apart, result.keys, NULL, &result));
    CHECK(result.keys[0] == INT64_MIN && result.keys[1] == INT64_MAX);
    OK(TSW(dissolve)(context, &apart, (const int64_t[]){3, 3}, NULL, &result));
    AREAS(&result.rows, 28);

    OK(TSW(dissolve)(context, &none, NULL, NULL, &result));
    CHECK(result.rows.row_count == 0);
    OK(TSW(areas)(context, &result.rows, NULL));
    TSW(multipolygons_free)(&result);
    TSW(multipolygons_free)(NULL);
    CHECK(!result.owner);
}

static void grids(tsw_context *context) {
    const TSW(rows) strip = each_shape(one_ring(strip_xy, 4));
    tsw_boolean_options options;
    TSW(multipolygons) result = {0};
    CHECK(tsw_boolean_options_init(&options, sizeof options) == TSW_OK);
    options.grid = 2;

    OK(TSW(repair_each)(context, &strip, &options, &result));
    AREAS(&result.rows, 40);
    OK(TSW(snap_to_grid)(context, &result.rows, 3, TSW_FILL_NON_ZERO, &result));
    AREAS(&result.rows, 27);
    FAILS(TSW(snap_to_grid)(context, &strip, -1, TSW_FILL_NON_ZERO, &result), INVALID_ARGUMENT,
          "grid is -1.0");
    FAILS(TSW(snap_to_grid)(context, &strip, 1, 99, &result), INVALID_ARGUMENT, "fill_rule");
    TSW(multipolygons_free)(&result);
}

static void lines_and_points(tsw_context *context) {
    const TSW(rows) squares = each_shape(two_squares(2));
    const TSW(shapes) path = one_ring(XY(-1, 3, 7, 3), 2), strip = one_ring(strip_xy, 4);
    TSW(lines) lines = {0};
    tsw_containment found = {0};
    tsw_clip_lines_options options;

    OK(TSW(clip_lines)(context, &path, &squares.shapes, NULL, &lines));
    CHECK(lines.paths.ring_count == 1 && lines.sources[0] == 0 && lines.paths.point_count == 2);
    CHECK(HOLDS(lines.paths.xy, XY(0, 3, 6, 3)));
    CHECK(tsw_clip_lines_options_init(&options, sizeof options) == TSW_OK);
    options.keep = TSW_KEEP_OUTSIDE;
    OK(TSW(clip_lines)(context, &lines.paths, &strip, &options, &lines));
    CHECK(lines.paths.point_count == 2 && HOLDS(lines.paths.xy, XY(3, 3, 6, 3)));

    OK(TSW(find_containing)(context, &squares, TSW_FILL_EVEN_ODD, lines.paths.xy, 2, &found));
    CHECK(found.pair_count == 3 && HOLDS(found.pairs, U32(0, 0, 0, 1, 1, 1)));
    OK(TSW(find_containing)(context, &squares, TSW_FILL_EVEN_ODD, NULL, 0, &found));
    CHECK(found.pair_count == 0 && !found.pairs);

    options.keep = 2;
    FAILS(TSW(clip_lines)(context, &path, &strip, &options, &lines), INVALID_ARGUMENT,
          "options.keep");
    CHECK(lines.paths.point_count == 0);
    FAILS(TSW(clip_lines)(context, &path, NULL, NULL, &lines), INVALID_ARGUMENT, "region is NULL");
    FAILS(TSW(clip_lines)(context, &path, &strip, NULL, NULL), INVALID_ARGUMENT, "lines is NULL");
    FAILS(TSW(find_containing)(context, &squares, 99, NULL, 0, &found), INVALID_ARGUMENT,
          "fill_rule");
    FAILS(TSW(find_containing)(context, &squares, 0, NULL, 1, &found), INVALID_ARGUMENT,
          "points is NULL");
    TSW(lines_free)(&lines);
    tsw_containment_free(&found);
    tsw_containment_free(NULL);
}

static void bad_arguments(tsw_context *context) {
    const TSW(shapes) squares = two_squares(2);
    const TSW(rows) two = each_shape(squares), three = {squares, U32(0, 1, 1, 2), 3};
    const TSW(rows) bad[] = {{squares, U32(1, 2), 1},
                             {squares, U32(0, 1), 1},
                             {squares, U32(0, 9, 2), 2},
                             {squares, NULL, 1}};
    TSW(multipolygons) result = {0};
    tsw_containment found = {0};
    double areas[2];

    for (const TSW(rows) *rows = bad; rows < bad + sizeof bad / sizeof *bad; rows++) {
        const char *text = "geometry_offsets";
        OK(TSW(repair_each)(context, &two, NULL, &result));
        FAILS(TSW(repair_each)(context, rows, NULL, &result), INVALID_ARGUMENT, text);
        CHECK(result.rows.row_count == 0 && tsw_context_error_row(context) == -1);
        FAILS(TSW(boolean_each)(context, TSW_INTERSECTION, &two, rows, NULL, &result),
              INVALID_ARGUMENT, text);
        FAILS(TSW(dissolve)(context, rows, (const int64_t[]){0, 0}, NULL, &result),
              INVALID_ARGUMENT, text);
        FAILS(TSW(areas)(context, rows, areas), INVALID_ARGUMENT, text);
        FAILS(TSW(find_containing)(context, rows, 0, strip_xy, 4, &found), INVALID_ARGUMENT, text);
    }
    FAILS(TSW(repair_each)(context, NULL, NULL, &result), INVALID_ARGUMENT, "rows is NULL");
    FAILS(TSW(repair_each)(context, &two, NULL, NULL), INVALID_ARGUMENT, "result is NULL");
    FAILS(TSW(boolean_each)(context, 99, &two, &two, NULL, &result), INVALID_ARGUMENT, "op");
    FAILS(TSW(boolean_each)(context, TSW_XOR, &two, &three, NULL, &result), INVALID_ARGUMENT,
          "b has 3 rows");
    FAILS(TSW(dissolve)(context, &two, NULL, NULL, &result), INVALID_ARGUMENT, "keys is NULL");
    FAILS(TSW(areas)(context, &two, NULL), INVALID_ARGUMENT, "areas is NULL");
    FAILS(tsw_context_set_on_error(context, 2), INVALID_ARGUMENT, "on_error");
    FAILS(tsw_context_skipped(context, NULL, NULL), INVALID_ARGUMENT, "is NULL");
    CHECK(tsw_context_error_row(NULL) == -1);
    TSW(multipolygons_free)(&result);
    tsw_containment_free(&found);
}

static int32_t cancel(void *user_data, size_t done, size_t total) {
    (void)user_data, (void)done, (void)total;
    return 0;
}

/* Enough rows to repay a second thread. */
enum { ROWS = 8000, BAD_ROW = 7001, JOBS = 6 };

static tsw_status run_batch(tsw_context *context, int job, const TSW(rows) * column) {
    const TSW(rows) strip = each_shape(one_ring(strip_xy, 4));
    TSW(multipolygons) result = {0};
    TSW(mesh) mesh = {0};
    TSW(lines) lines = {0};
    tsw_containment found = {0};
    tsw_status status = TSW_OK;
    int64_t keys[ROWS];
    for (size_t row = 0; row < ROWS; row++) keys[row] = (int64_t)row / 2;

    if (job == 0) status = TSW(fill)(context, &column->shapes, NULL, &mesh);
    if (job == 1) status = TSW(repair_each)(context, column, NULL, &result);
    if (job == 2)
        status = TSW(boolean_each)(context, TSW_DIFFERENCE, column, &strip, NULL, &result);
    if (job == 3) status = TSW(dissolve)(context, column, keys, NULL, &result);
    if (job == 4) status = TSW(clip_lines)(context, &column->shapes, &strip.shapes, NULL, &lines);
    if (job == 5) status = TSW(find_containing)(context, column, 0, strip_xy, 4, &found);
    CHECK((status == TSW_OK) ==
          (mesh.point_count + result.rows.row_count + lines.paths.point_count + found.pair_count >
           0));
    if (status == TSW_OK && (job == 1 || job == 2)) {
        const uint32_t *starts = result.rows.geometry_offsets + BAD_ROW;
        CHECK(result.rows.row_count == ROWS && starts[0] == starts[1] && starts[1] < starts[2]);
    }
    TSW(multipolygons_free)(&result);
    TSW(mesh_free)(&mesh);
    TSW(lines_free)(&lines);
    tsw_containment_free(&found);
    return status;
}

static void bad_rows(tsw_context *context) {
    TSW(rows) rows = each_shape(bow_ties(ROWS));
    ((scalar *)rows.shapes.xy)[8 * BAD_ROW + 3] = NAN;
    OK(tsw_context_set_threads(context, 2));

    for (int job = 0; job < JOBS; job++) {
        const uint32_t *skipped;
        size_t count;
        uint32_t on_error;
        FAILS(run_batch(context, job, &rows), NOT_FINITE, "7001");
        CHECK(tsw_context_error_row(context) == BAD_ROW);

        OK(tsw_context_set_on_error(context, TSW_ON_ERROR_SKIP));
        OK(tsw_context_on_error(context, &on_error));
        OK(run_batch(context, job, &rows));
        CHECK(on_error == TSW_ON_ERROR_SKIP && tsw_context_error_row(context) == -1);
        OK(tsw_context_skipped(context, &skipped, &count));
        CHECK(count == 1 && skipped[0] == BAD_ROW);

        OK(tsw_context_set_progress(context, cancel, NULL));
        FAILS(run_batch(context, job, &rows), CANCELLED, "cancelled");
        CHECK(tsw_context_error_row(context) == -1);
        OK(tsw_context_set_progress(context, NULL, NULL));
        OK(tsw_context_set_on_error(context, TSW_ON_ERROR_FAIL));
    }
    free_bow_ties(&rows.shapes);
}

static void rows_of_paths_and_stray_holes(tsw_context *context) {
    const TSW(shapes) strip = one_ring(strip_xy, 4);
    const scalar xy[] = {0, 0, 1, 0, 0, 1, 5, 5, 6, 5, 5, 6, 0, 0, 1, 1, 2, NAN};
    const TSW(shapes) good = {xy, 6, U32(0, 3, 6), 2, NULL, 1};
    const TSW(rows) rows = {two_squares(2), U32(0, 0, 2), 2};
    const TSW(rows) bad = {{xy, 9, U32(0, 3, 6, 9), 3, U32(0, 1, 3), 2}, NULL, 0};
    TSW(lines) lines = {0};
    uint8_t is_stray[3];

    OK(TSW(clip_lines_each)(context, &rows, &strip, NULL, &lines));
    CHECK(lines.paths.ring_count == 4 && HOLDS(lines.sources, U32(1, 1, 1, 1)));
    OK(TSW(find_stray_holes)(context, &good, is_stray));
    CHECK(!is_stray[0] && is_stray[1]);
    CHECK(tsw_context_error_point(context) == -1 && !*tsw_context_error_reason(context));

    FAILS(TSW(clip_lines_each)(context, &bad, &strip, NULL, &lines), NOT_FINITE,
          "row 1, path 1, point 2: y is NaN");
    CHECK(tsw_context_error_row(context) == 1 && tsw_context_error_shape(context) == -1);
    FAILS(TSW(find_stray_holes)(context, &bad.shapes, is_stray), NOT_FINITE, "shape 1, ring 1");
    CHECK(tsw_context_error_shape(context) == 1 && tsw_context_error_ring(context) == 1);
    CHECK(tsw_context_error_point(context) == 2);
    CHECK(strcmp(tsw_context_error_reason(context), "y is NaN") == 0);
    CHECK(tsw_context_error_ring(NULL) == -1 && *tsw_context_error_reason(NULL));
    TSW(lines_free)(&lines);
}

int main(void) {
    tsw_context *context = tsw_context_new();
    booleans(context);
    grids(context);
    lines_and_points(context);
    rows_of_paths_and_stray_holes(context);
    bad_arguments(context);
    bad_rows(context);
    tsw_context_free(context);
    return 0;
}
