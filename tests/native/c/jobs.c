/* Each job gives the right answer, and each option reaches it. */
#include "check.h"

static tsw_context *context;
static TSW(mesh) mesh;
static TSW(polygons) polygons;
static TSW(stroke_mesh) stroke;

static void fill_rules(void) {
    TSW(shapes) squares = two_squares(1);
    const double areas[] = {[TSW_FILL_EVEN_ODD] = 24,
                            [TSW_FILL_NON_ZERO] = 28,
                            [TSW_FILL_POSITIVE] = 28,
                            [TSW_FILL_NEGATIVE] = 0,
                            [TSW_FILL_OUTER_MINUS_HOLES] = 12};
    TSW(shapes) clockwise = one_ring(XY(0, 0, 0, 2, 2, 0), 3);
    for (uint32_t rule = 0; rule < 5; rule++) {
        tsw_fill_options options = {sizeof options, rule, 0};
        OK(TSW(fill)(context, &squares, &options, &mesh));
        CHECK(area_of(&mesh) == areas[rule] && mesh.shape_count == 1);
        CHECK(memcmp(mesh.xy, squares.xy, 16 * sizeof(scalar)) == 0);
        OK(TSW(fill)(context, &clockwise, &options, &mesh));
        CHECK(area_of(&mesh) == (rule == TSW_FILL_POSITIVE ? 0 : 2));
    }
    squares = two_squares(2);
    OK(TSW(fill)(context, &squares, NULL, &mesh));
    CHECK(area_of(&mesh) == 32 && mesh.shape_count == 2);
    CHECK(HOLDS(mesh.point_offsets, U32(0, 4, 8)) && HOLDS(mesh.triangle_offsets, U32(0, 2, 4)));
}

static int uses_of(uint32_t point) {
    int uses = 0;
    for (size_t i = 0; i < 3 * mesh.triangle_count; i++) uses += mesh.triangles[i] == point;
    return uses;
}

/* Of a rhombus, lying or standing, the Delaunay mesh has the short diagonal. */
static void delaunay(void) {
    const scalar *rhombi[] = {XY(-9, 0, 0, -1, 9, 0, 0, 1), XY(0, -9, 1, 0, 0, 9, -1, 0)};
    tsw_fill_options fill = {sizeof fill, TSW_FILL_EVEN_ODD, TSW_FILL_DELAUNAY};
    tsw_boolean_options boolean = {sizeof boolean, TSW_FILL_EVEN_ODD, TSW_BOOLEAN_DELAUNAY, 0, 0};
    for (size_t i = 0; i < 2; i++) {
        TSW(shapes) rhombus = one_ring(rhombi[i], 4);
        OK(TSW(fill)(context, &rhombus, &fill, &mesh));
        CHECK(uses_of(1) == 2 && uses_of(3) == 2);
        OK(TSW(boolean_mesh)(context, TSW_UNION, &rhombus, U32(0, 1), 1, &boolean, &mesh));
        CHECK(uses_of(1) == 2 && uses_of(3) == 2);
    }
}

static void booleans(void) {
    TSW(shapes) squares = two_squares(2), notched = one_ring(XY(0, 0, 1, 0, 2, 0, 0, 2), 4);
    const double areas[] = {
        [TSW_UNION] = 28, [TSW_INTERSECTION] = 4, [TSW_DIFFERENCE] = 12, [TSW_XOR] = 24};
    tsw_boolean_options options = {sizeof options, TSW_FILL_NON_ZERO, TSW_BOOLEAN_KEEP_COLLINEAR, 0,
                                   0};
    for (uint32_t op = 0; op < 4; op++) {
        OK(TSW(boolean)(context, op, &squares, U32(0, 1, 2), 2, NULL, &polygons));
        CHECK(polygons.shapes.shape_count == (op == TSW_XOR ? 2 : 1));
        OK(TSW(fill)(context, &polygons.shapes, NULL, &mesh));
        CHECK(area_of(&mesh) == areas[op]);
        OK(TSW(boolean_mesh)(context, op, &squares, U32(0, 1, 2), 2, NULL, &mesh));
        CHECK(area_of(&mesh) == areas[op]);
    }
    /* As one shape, the second square is by default a hole. */
    squares = two_squares(1);
    OK(TSW(repair)(context, &squares, NULL, &polygons));
    CHECK(polygons.shapes.point_count == 7);
    OK(TSW(repair)(context, &squares, &options, &polygons));
    CHECK(polygons.shapes.point_count == 9);
    OK(TSW(repair)(context, &notched, NULL, &polygons));
    CHECK(polygons.shapes.point_count == 4);
    OK(TSW(repair)(context, &notched, &options, &polygons));
    CHECK(polygons.shapes.point_count == 5);
}

static size_t stroke_vertices(tsw_stroke_options options) {
    TSW(shapes) corner = one_ring(XY(0, 0, 8, 0, 8, 8), 3);
    OK(TSW(stroke)(context, &corner, &options, &stroke));
    return stroke.vertex_count;
}

static void strokes(void) {
    TSW(shapes)
    line = one_ring(XY(0, 0, 8, 0), 2), loop = one_ring(XY(0, 0, 8, 0, 8, 8, 0, 8, 0, 0), 5);
    tsw_stroke_options usual, options;
    size_t coarse;
    OK(TSW(stroke)(context, &line, NULL, &stroke));
    CHECK(stroke.vertex_count == 4 && HOLDS(stroke.centers, XY(0, 0, 0, 0, 8, 0, 8, 0)));
    CHECK(stroke.offsets[0] == 0 && stroke.offsets[1] == -0.5 && stroke.offsets[7] == 0.5);
    CHECK(stroke.triangle_count == 2 && stroke.shape_count == 1);
    CHECK(HOLDS(stroke.vertex_offsets, U32(0, 4)) && HOLDS(stroke.triangle_offsets, U32(0, 2)));

    CHECK(tsw_stroke_options_init(&usual, sizeof usual) == TSW_OK && stroke_vertices(usual) == 6);
    options = usual, options.join = TSW_JOIN_BEVEL;
    CHECK(stroke_vertices(options) == 7);
    options = usual, options.miter_limit = 1.25;
    CHECK(stroke_vertices(options) == 7);
    options = usual, options.closure = TSW_CLOSURE_CLOSED;
    CHECK(stroke_vertices(options) == 8);
    options = usual, options.closure = TSW_CLOSURE_AUTO;
    CHECK(stroke_vertices(options) == 6);
    OK(TSW(stroke)(context, &loop, &options, &stroke));
    CHECK(fabs(stroke.offsets[0]) == 0.5 && fabs(stroke.offsets[1]) == 0.5);
    options = usual, options.cap = TSW_CAP_SQUARE;
    CHECK(stroke_vertices(options) >= 6 && stroke.offsets[0] == -0.5);
    options = usual, options.cap = TSW_CAP_ROUND;
    CHECK(stroke_vertices(options) > 30);
    options = usual, options.join = TSW_JOIN_ROUND;
    CHECK((coarse = stroke_vertices(options)) > 7);
    options.round_step /= 4;
    CHECK(stroke_vertices(options) > coarse);
}

static void outlines(void) {
    TSW(shapes)
    bridged = one_ring(
        XY(0, 0, 0, 5, 1, 5, 1, 1, 9, 1, 9, 9, 1, 9, 1, 5, 0, 5, 0, 10, 10, 10, 10, 0), 12);
    OK(TSW(split_outlines)(context, &bridged, &polygons));
    CHECK(polygons.shapes.ring_count == 2 && HOLDS(polygons.shapes.ring_offsets, U32(0, 5, 10)));
    OK(TSW(fill_and_stroke)(context, &bridged, NULL, NULL, &mesh, &stroke));
    CHECK(area_of(&mesh) == 36 && stroke.triangle_count == 20);
}

static void planes(void) {
    TSW(shapes_3d) ramp = {.xyz = XY(0, 0, 0, 1, 0, 0, 1, 4, 3, 0, 4, 3), .point_count = 4};
    TSW(faces) faces = {0};
    tsw_fill_3d_options options;
    OK(TSW(fill_3d)(context, &ramp, NULL, &faces));
    CHECK(faces.point_count == 4 && memcmp(faces.xyz, ramp.xyz, 12 * sizeof(scalar)) == 0);
    CHECK(faces.triangle_count == 2 && faces.shape_count == 1 && faces.planes[0].deviation == 0);
    CHECK(HOLDS(faces.point_offsets, U32(0, 4)) && HOLDS(faces.triangle_offsets, U32(0, 2)));
    CHECK(hypot(faces.planes[0].normal[1] + 0.6, faces.planes[0].normal[2] - 0.8) < 1e-12);

    CHECK(tsw_fill_3d_options_init(&options, sizeof options) == TSW_OK);
    options.fill_rule = TSW_FILL_NEGATIVE;
    ramp.xyz = XY(0, 0, 0, 1, 0, 1, 1, 4, 3, 0, 4, 3);
    OK(TSW(fill_3d)(context, &ramp, &options, &faces));
    CHECK(faces.triangle_count == 0 && faces.planes[0].deviation > 0.01);
    options.tolerance = 0.01;
    FAILS(TSW(fill_3d)(context, &ramp, &options, &faces), INVALID_ARGUMENT, "tolerance");
    CHECK(faces.shape_count == 0);
    TSW(faces_free)(&faces);
}

static void monotone(void) {
    OK(TSW(fill_monotone)(context, XY(0, 3), XY(0, 0), XY(-1, 2, -1, 1), 2, XY(2, 1), 1, &mesh));
    CHECK(area_of(&mesh) == 5 && HOLDS(mesh.xy, XY(0, 3, 0, 0, -1, 2, -1, 1, 2, 1)));
    FAILS(TSW(fill_monotone)(context, XY(0, 3), XY(0, 0), XY(-1, 1, -1, 2), 2, NULL, 0, &mesh),
          INVALID_ARGUMENT, "left");
}

static void pairs(void) {
    const scalar *segments = XY(0, 0, 2, 2, 2, 2, 2, 0, 2, 0, 0, 2, 9, 9, 9, 8);
    TSW(shapes) bow_tie = one_ring(XY(0, 0, 1, 1, 1, 0, 0, 1), 4);
    TSW(pairs) found = {0};
    int32_t any = -1;
    OK(TSW(find_intersections)(context, segments, 4, 0, &found));
    CHECK(found.pair_count == 3 && HOLDS(found.pairs, U32(0, 1, 0, 2, 1, 2)) && !found.xy);
    CHECK(found.relations[0] == TSW_TOUCH && found.relations[1] == TSW_CROSS);
    OK(TSW(find_intersections)(context, segments, 4, TSW_PAIRS_SKIP_JOINTS | TSW_PAIRS_WITH_POINTS,
                               &found));
    CHECK(found.pair_count == 1 && HOLDS(found.pairs, U32(0, 2)) &&
          HOLDS(found.xy, XY(1, 1, 1, 1)));
    TSW(pairs_free)(&found);

    OK(TSW(any_intersection)(context, segments, 2, 0, &any));
    CHECK(any == 1);
    OK(TSW(any_intersection)(context, segments, 2, TSW_PAIRS_SKIP_JOINTS, &any));
    CHECK(any == 0);
    OK(TSW(insert_intersections)(context, &bow_tie, &polygons));
    CHECK(polygons.shapes.point_count == 6);
    CHECK(HOLDS(polygons.shapes.xy, XY(0, 0, 0.5, 0.5, 1, 1, 1, 0, 0.5, 0.5, 0, 1)));
}

int main(void) {
    context = tsw_context_new();
    CHECK(strcmp(tsw_version(), TSW_VERSION_STRING) == 0);
    CHECK(tsw_version_number() == TSW_VERSION_NUMBER);
    fill_rules();
    delaunay();
    booleans();
    strokes();
    outlines();
    planes();
    monotone();
    pairs();
    TSW(mesh_free)(&mesh);
    TSW(polygons_free)(&polygons);
    TSW(stroke_mesh_free)(&stroke);
    tsw_context_free(context);
    return 0;
}
