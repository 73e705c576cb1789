#include "path.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "text.h"

static int starts_number(const char *text) { return *text && strchr("0123456789+-.", *text); }

int is_path_text(const char *text) {
    char *rest;
    text += strspn(text, " \t\n");
    if (*text != 'M' && *text != 'm') return 0;
    text += 1 + strspn(text + 1, " \t");
    if (!starts_number(text)) return 0;
    (void)strtod(text, &rest);
    if (starts_number(rest + strspn(rest, " \t,"))) return 1;
    /* A title has lines under it. */
    rest += strcspn(rest, "\n");
    return rest[strspn(rest, " \t\n")] == '\0';
}

/* Half of the longer side of the box around the points. */
static double half_extent(const tsw_shapes_f64 *shapes) {
    double extent = 0;
    for (size_t axis = 0; axis < 2; axis++) {
        double low = HUGE_VAL, high = -HUGE_VAL;
        for (size_t i = 0; i < shapes->point_count; i++) {
            double half = shapes->xy[2 * i + axis] / 2;
            if (half < low) low = half;
            if (half > high) high = half;
        }
        if (high - low > extent) extent = high - low;
    }
    return extent;
}

tsw_shapes_f64 read_path_text(const char *name, const char *text) {
    /* The tolerance is a share of the size, which each pass knows better than the one before. */
    static const double shares[] = {HUGE_VAL, 1, 0.001, 0.001};
    const tsw_curves_f64 curves = {.notation = TSW_NOTATION_PATH_TEXT,
                                   .verbs = (const uint8_t *)text,
                                   .verb_count = strlen(text)};
    tsw_context *context = tsw_context_new();
    tsw_polygons_f64 chords = {0};
    tsw_shapes_f64 rings = {0};
    double *xy;
    uint32_t *offsets;

    for (size_t pass = 0; pass < sizeof shares / sizeof *shares; pass++) {
        double tolerance = shares[pass] * half_extent(&chords.shapes);
        if (!(tolerance > 0)) tolerance = shares[pass];
        if (tsw_flatten_f64(context, &curves, tolerance, &chords) != TSW_OK)
            refuse(name, 0, "%s", tsw_context_error(context));
    }
    rings.point_count = chords.shapes.point_count;
    rings.ring_count = chords.shapes.ring_count;
    if (rings.point_count == 0) refuse(name, 0, "the path only moves, and draws nothing");

    rings.xy = xy = resize(NULL, 2 * rings.point_count * sizeof *xy);
    rings.ring_offsets = offsets = resize(NULL, (rings.ring_count + 1) * sizeof *offsets);
    for (size_t i = 0; i < 2 * rings.point_count; i++)
        xy[i] = i % 2 ? -chords.shapes.xy[i] : chords.shapes.xy[i];
    memcpy(offsets, chords.shapes.ring_offsets, (rings.ring_count + 1) * sizeof *offsets);
    tsw_polygons_free_f64(&chords);
    tsw_context_free(context);
    return rings;
}
