#include "formats.h"

#include <ctype.h>
#include <string.h>

#include "text.h"

/* Whether `text` has `keyword`, in either case, before a list of coordinates. */
static int has_wkt(const char *text, const char *keyword) {
    for (; *text; text++) {
        const char *at = text, *wanted = keyword;
        while (*wanted && toupper((unsigned char)*at) == *wanted) at++, wanted++;
        if (*wanted) continue;
        at += strspn(at, " \nZMzm");
        if (*at != '(') continue;
        at += strspn(at, "( \t\n");
        at += strspn(at, "0123456789+-.eE");
        if (*at == ' ' && at[1] && strchr("0123456789+-.", at[1])) return 1;
    }
    return 0;
}

void refuse_other_formats(const char *path, const char *text) {
    const char *format = NULL, *way_in = NULL;
    char first = text[strspn(text, " \t\n")];
    if (first == '{' || strstr(text, "\"coordinates\"")) {
        format = "GeoJSON, or other JSON";
        way_in = "trisweep.fill(json.load(file))";
    } else if (strstr(text, "<svg") || strstr(text, "<path ")) {
        format = "SVG";
        way_in = "trisweep.flatten(d, tolerance), where d is the value of a path's d attribute. "
                 "The demo reads such a value too";
    } else if (has_wkt(text, "POLYGON") || has_wkt(text, "LINESTRING") ||
               has_wkt(text, "LINEARRING") || has_wkt(text, "POINT")) {
        format = "WKT";
        way_in = "trisweep.fill(text)";
    }
    if (format) {
        refuse(path, 0, "this is %s, and the demo reads one \"x y\" point a line. In Python: %s",
               format, way_in);
    }
}
