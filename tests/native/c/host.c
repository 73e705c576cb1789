/* A host whose threads have LOCAL_BYTES of data each, which glibc takes out of their stacks. */
#include "check.h"

enum { LOCAL_BYTES = (2 << 20) - 8192 };

static __thread volatile char local[LOCAL_BYTES];

int main(void) {
    enum { SHAPES = 50000 };
    tsw_context *context = tsw_context_new();
    TSW(shapes) batch = bow_ties(SHAPES);
    TSW(mesh) mesh = {0};
    local[0] = 1;
    OK(tsw_context_set_threads(context, 2));
    OK(TSW(fill)(context, &batch, NULL, &mesh));
    CHECK(area_of(&mesh) == 2 * SHAPES && local[0] == 1);
    TSW(mesh_free)(&mesh);
    free_bow_ties(&batch);
    tsw_context_free(context);
    return 0;
}
