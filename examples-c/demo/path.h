/* Reads rings from SVG path data, such as "M0 0h4a2 2 0 01-4 0z". */
#ifndef DEMO_PATH_H
#define DEMO_PATH_H

#include <trisweep/trisweep.h>

/* Whether `text` starts as path data does, and not as a table with a title such as "M31". */
int is_path_text(const char *text);

/* Returns the flattened paths as one shape with y up, in memory from malloc(). If the text is bad,
   says where and why under the `name` of its source, and exits. */
tsw_shapes_f64 read_path_text(const char *name, const char *text);

#endif
