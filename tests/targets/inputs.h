/* The digest's inputs. They are made without a rounded operation, on which compilers differ. */
#ifndef TARGETS_INPUTS_H
#define TARGETS_INPUTS_H

#include "../native/c/check.h"

static inline void *allocate(size_t count, size_t size) {
    void *memory = calloc(count + 1, size);
    CHECK(memory != NULL);
    return memory;
}

static inline void *read_array(FILE *file, size_t count, size_t size) {
    void *values = allocate(count, size);
    CHECK(fread(values, size, count, file) == count);
    return values;
}

/* A .shapes file of the corpus, rounded to the scalar. */
static inline TSW(shapes) read_shapes(const char *path) {
    FILE *file = fopen(path, "rb");
    check(file != NULL, __FILE__, __LINE__, "cannot open", path);
    uint32_t *head = read_array(file, 4, 4);
    void *stored = read_array(file, 2 * head[1], head[0]);
    scalar *xy = allocate(2 * head[1], sizeof *xy);
    for (size_t at = 0; at < 2 * head[1]; at++) {
        xy[at] = head[0] == 4 ? (scalar)((float *)stored)[at] : (scalar)((double *)stored)[at];
    }
    uint32_t *rings = read_array(file, head[2] + 1, 4), *shapes = read_array(file, head[3] + 1, 4);
    TSW(shapes) all = {xy, head[1], rings, head[2], shapes, head[3]};
    free(stored), free(head), fclose(file);
    return all;
}

/* Shapes of two rings on a coarse grid, nudged by a few ulps: they cross, touch and nearly touch.
 */
static inline TSW(shapes) hurtful_shapes(uint32_t count) {
    enum { RING = 7 };
    static const scalar grid[] = {1000.0f, 1000.1f, 1000.2f, 1000.3f, 1000.5f, 1000.8f, 1001.3f};
    scalar *xy = allocate(4 * RING * count, sizeof *xy);
    scalar ulp = (scalar)ldexp(1, BITS == 32 ? -14 : -43);
    uint32_t *rings = allocate(2 * count, 4), *shapes = allocate(count, 4), state = 1;
    for (uint32_t at = 0; at < 4 * RING * count; at++) {
        state = state * 1664525 + 1013904223;
        scalar row = (scalar)(at % 2 ? at / (4 * RING) % 16 : 0);
        xy[at] = grid[(state >> 16) % 7] + row + ulp * (scalar)(state >> 30);
    }
    for (uint32_t at = 0; at <= 2 * count; at++) rings[at] = RING * at;
    for (uint32_t at = 0; at <= count; at++) shapes[at] = 2 * at;
    return (TSW(shapes)){xy, 2 * RING * count, rings, 2 * count, shapes, count};
}

/* Cuts `shapes` down to its first points. */
static inline void shorten(TSW(shapes) * shapes, size_t points) {
    if (shapes->point_count <= points) return;
    while (shapes->ring_offsets[shapes->ring_count - 1] >= points) shapes->ring_count--;
    while (shapes->shape_offsets[shapes->shape_count - 1] >= shapes->ring_count) {
        shapes->shape_count--;
    }
    shapes->point_count = ((uint32_t *)shapes->ring_offsets)[shapes->ring_count] = (uint32_t)points;
    ((uint32_t *)shapes->shape_offsets)[shapes->shape_count] = (uint32_t)shapes->ring_count;
}

static inline void free_shapes(TSW(shapes) * shapes) {
    free((void *)shapes->xy);
    free((void *)shapes->ring_offsets);
    free((void *)shapes->shape_offsets);
}

#endif
