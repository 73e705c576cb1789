/* Reads rings from text: one "x y" point a line, and a blank line between rings. */
#ifndef DEMO_RINGS_H
#define DEMO_RINGS_H

#include <trisweep/trisweep.h>

/* Returns the rings in the `text` of a file as one shape, and spoils the text. If anything in it is
   unclear, says which line and why, and exits. */
tsw_shapes_f64 read_rings(const char *path, char *text);

void free_rings(tsw_shapes_f64 *rings);

#endif
