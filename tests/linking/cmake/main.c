#include <errno.h>
#include <math.h>

#include <trisweep/trisweep.h>

/* Rust's runtime has an fmod of its own, which sets no errno. */
static int has_its_own_libm(void) {
    volatile double one = 1, zero = 0;
    errno = 0;
    return isnan(fmod(one, zero)) && (errno == EDOM || !(math_errhandling & MATH_ERRNO));
}

int main(void) {
    const float bow_tie[] = {0, 0, 2, 2, 2, 0, 0, 2};
    tsw_shapes_f32 shapes = {.xy = bow_tie, .point_count = 4};
    tsw_mesh_f32 mesh = {0};
    tsw_context *context = tsw_context_new();
    int right = tsw_fill_f32(context, &shapes, NULL, &mesh) == TSW_OK && mesh.point_count == 5;
    tsw_mesh_free_f32(&mesh);
    tsw_context_free(context);
    return !(right && has_its_own_libm() && tsw_version_number() == TSW_VERSION_NUMBER);
}
