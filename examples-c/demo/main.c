/* Fills rings, prints counts and time, and draws the mesh.

       demo [FILE | PATH_DATA] [--svg PICTURE]

   FILE has one "x y" point a line, and a blank line between rings; or it has SVG path data. */
#define _POSIX_C_SOURCE 199309L /* clock_gettime */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "path.h"
#include "rings.h"
#include "svg.h"
#include "text.h"

/* A fish. Its outline crosses itself at the tail, and its eye is a hole. */
static const double fish_points[][2] = {
    {0, 20},    {4, 27},      {11, 33},   {20, 37},   {29, 38.5}, {36, 46},     {47, 48},
    {44, 37.5}, {54, 33.5},   {63, 27.5}, {76, 12},   {92, 3},    {87, 13},     {86, 20},
    {87, 27},   {92, 37},     {76, 28},   {63, 12.5}, {54, 6.5},  {43, 3},      {45, -4},
    {37, -3},   {31, 1.5},    {20, 3},    {11, 7},    {4, 13},    {9, 17},      {21, 26},
    {20, 28.5}, {17.5, 29.5}, {15, 28.5}, {14, 26},   {15, 23.5}, {17.5, 22.5}, {20, 23.5},
};
static const uint32_t fish_rings[] = {0, 27, 35};
static const tsw_shapes_f64 fish = {fish_points[0], 35, fish_rings, 2, NULL, 0};

static double seconds_now(void) {
    struct timespec now;
#ifdef _WIN32
    timespec_get(&now, TIME_UTC);
#else
    clock_gettime(CLOCK_MONOTONIC, &now);
#endif
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static double area_of(const tsw_mesh_f64 *mesh) {
    double area = 0;
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        const uint32_t *corners = mesh->triangles + 3 * i;
        const double *a = mesh->xy + 2 * corners[0], *b = mesh->xy + 2 * corners[1],
                     *c = mesh->xy + 2 * corners[2];
        area += ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
    }
    return area;
}

static int fill_and_draw(const tsw_shapes_f64 *rings, const tsw_fill_options *options,
                         const char *picture) {
    tsw_context *context = tsw_context_new();
    tsw_mesh_f64 mesh = {0};
    int exit_code = EXIT_FAILURE;

    double start = seconds_now();
    tsw_status status = tsw_fill_f64(context, rings, options, &mesh);
    double seconds = seconds_now() - start;

    if (status != TSW_OK) {
        fprintf(stderr, "cannot fill: %s\n", tsw_context_error(context));
    } else if (!write_svg(picture, rings, &mesh)) {
        perror(picture);
    } else {
        printf("rings:      %zu\n", rings->ring_count);
        printf("points:     %zu, and %zu new at crossings\n", rings->point_count,
               mesh.point_count - rings->point_count);
        printf("triangles:  %zu\n", mesh.triangle_count);
        printf("area:       %.10g\n", area_of(&mesh));
        printf("time:       %.3f ms\n", 1e3 * seconds);
        printf("picture:    %s\n", picture);
        exit_code = EXIT_SUCCESS;
    }
    tsw_mesh_free_f64(&mesh);
    tsw_context_free(context);
    return exit_code;
}

/* Takes the name of a file, or else path data. That is filled by the non-zero rule, as in SVG. */
static tsw_shapes_f64 read_input(const char *source, tsw_fill_options *options) {
    FILE *file = fopen(source, "rb");
    tsw_shapes_f64 rings;
    char *text = !file && is_path_text(source) ? NULL : load_text(source);
    if (file) fclose(file);
    if (text && !is_path_text(text)) {
        rings = read_rings(source, text);
    } else {
        rings = text ? read_path_text(source, text)
                     : read_path_text("no such file, or bad path data", source);
        options->fill_rule = TSW_FILL_NON_ZERO;
    }
    free(text);
    return rings;
}

int main(int argc, char **argv) {
    const char *file = NULL, *picture = "demo.svg";
    tsw_shapes_f64 rings;
    tsw_fill_options options;
    int exit_code;
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--svg") == 0 && i + 1 < argc) {
            picture = argv[++i];
        } else if (argv[i][0] != '-' && !file) {
            file = argv[i];
        } else {
            int asked = strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0;
            fputs("usage: demo [FILE | PATH_DATA] [--svg PICTURE]\n"
                  "FILE has one \"x y\" point a line, and a blank line between rings.\n"
                  "It may have a title, and more columns under a header that names x and y.\n"
                  "Or it has SVG path data, such as \"M0 0h4a2 2 0 01-4 0z\".\n",
                  asked ? stdout : stderr);
            return asked ? EXIT_SUCCESS : 2;
        }
    }
    if (tsw_fill_options_init(&options, sizeof options) != TSW_OK) return EXIT_FAILURE;
    rings = file ? read_input(file, &options) : fish;
    exit_code = fill_and_draw(&rings, &options, picture);
    if (file) free_rings(&rings);
    return exit_code;
}
