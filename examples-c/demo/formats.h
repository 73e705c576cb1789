/* Tells the formats that hold polygons, but not as a table of points. */
#ifndef DEMO_FORMATS_H
#define DEMO_FORMATS_H

/* If `text` is GeoJSON, WKT or SVG, says so and what reads it, and exits. */
void refuse_other_formats(const char *path, const char *text);

#endif
