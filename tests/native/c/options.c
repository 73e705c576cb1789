/* Options from an older header, from a newer one, and with bad values. */
#include "check.h"

static tsw_context *context;
static TSW(mesh) mesh;
static TSW(stroke_mesh) stroke;

/* Fills with `size` bytes of options on the heap, where a checker sees any read past them. */
static tsw_status fill_with(const uint32_t *fields, size_t size) {
    TSW(shapes) squares = two_squares(1);
    void *options = memcpy(malloc(size), fields, size);
    tsw_status status = TSW(fill)(context, &squares, options, &mesh);
    free(options);
    return status;
}

static void older(void) {
    TSW(shapes) squares = two_squares(1), corner = one_ring(XY(0, 0, 8, 0, 8, 8), 3);
    tsw_boolean_options boolean = {4, 99, 99, 99, 99};
    tsw_stroke_options pen = {12, TSW_CLOSURE_CLOSED, TSW_JOIN_MITER, 99, -1, -1, 99, 99};
    OK(fill_with(U32(4), 4));
    CHECK(area_of(&mesh) == 24);
    OK(fill_with(U32(8, TSW_FILL_NON_ZERO), 8));
    CHECK(area_of(&mesh) == 28);

    /* These defaults are not zero. */
    OK(TSW(boolean_mesh)(context, TSW_UNION, &squares, U32(0, 1), 1, &boolean, &mesh));
    CHECK(area_of(&mesh) == 12);
    OK(TSW(stroke)(context, &corner, &pen, &stroke));
    CHECK(stroke.vertex_count == 8);

    pen.size = 20;
    FAILS(TSW(stroke)(context, &corner, &pen, &stroke), INVALID_ARGUMENT, "options.size is 20");
    FAILS(TSW(fill_and_stroke)(context, &corner, NULL, &pen, &mesh, &stroke), INVALID_ARGUMENT,
          "stroke_options.size is 20");
}

static void newer(void) {
    OK(fill_with(U32(20, TSW_FILL_NON_ZERO, 0, 0, 0), 20));
    CHECK(area_of(&mesh) == 28);
    FAILS(fill_with(U32(20, TSW_FILL_NON_ZERO, 0, 0, 0x01010101), 20), INVALID_ARGUMENT, "byte 16");
}

static void initialised(void) {
    union {
        tsw_boolean_options options;
        uint32_t fields[5];
    } room = {.fields = {9, 9, 9, 9, 9}};
    tsw_fill_options fill;
    CHECK(tsw_boolean_options_init(&room.options, 8) == TSW_OK);
    CHECK(HOLDS(room.fields, U32(8, TSW_FILL_OUTER_MINUS_HOLES, 9, 9, 9)));
    CHECK(tsw_boolean_options_init(&room.options, 16) == TSW_OK);
    CHECK(HOLDS(room.fields, U32(16, TSW_FILL_OUTER_MINUS_HOLES, 0, 0, 9)));
    CHECK(tsw_fill_options_init(&fill, sizeof fill) == TSW_OK && HOLDS(&fill, U32(12, 0, 0)));
    CHECK(tsw_fill_options_init(&fill, 0) == TSW_ERROR_INVALID_ARGUMENT);
    CHECK(tsw_fill_options_init(NULL, sizeof fill) == TSW_ERROR_INVALID_ARGUMENT);
}

#define STROKE_REFUSES(field, value)                                                               \
    do {                                                                                           \
        tsw_stroke_options pen;                                                                    \
        tsw_stroke_options_init(&pen, sizeof pen);                                                 \
        pen.field = value;                                                                         \
        FAILS(TSW(stroke)(context, &empty, &pen, &stroke), INVALID_ARGUMENT, #field);              \
    } while (0)

static void bad(void) {
    TSW(shapes) empty = {0};
    TSW(shapes_3d) space = {0};
    TSW(faces) faces = {0};
    tsw_fill_3d_options reserved = {sizeof reserved, 0, 0, 1, 1};
    FAILS(fill_with(U32(0, 0, 0), 12), INVALID_ARGUMENT, "options.size is 0; set it to");
    FAILS(fill_with(U32(6, 0), 6), INVALID_ARGUMENT, "options.size is 6");
    FAILS(fill_with(U32(0xCCCCCCCC), 4), INVALID_ARGUMENT, "options.size");
    FAILS(fill_with(U32(12, 5, 0), 12), INVALID_ARGUMENT, "options.fill_rule is 5");
    FAILS(fill_with(U32(12, 0, 0x80000000), 12), INVALID_ARGUMENT, "options.flags");
    FAILS(TSW(fill_3d)(context, &space, &reserved, &faces), INVALID_ARGUMENT, "options.reserved");
    STROKE_REFUSES(closure, 3);
    STROKE_REFUSES(join, 5);
    STROKE_REFUSES(cap, 3);
    STROKE_REFUSES(miter_limit, 0);
    STROKE_REFUSES(miter_limit, NAN);
    STROKE_REFUSES(round_step, 0);
}

int main(void) {
    context = tsw_context_new();
    older();
    newer();
    initialised();
    bad();
    TSW(mesh_free)(&mesh);
    TSW(stroke_mesh_free)(&stroke);
    tsw_context_free(context);
    return 0;
}
