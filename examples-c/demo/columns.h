/* Cuts lines into fields, and finds from the header which of them are x and y. */
#ifndef DEMO_COLUMNS_H
#define DEMO_COLUMNS_H

#include <stddef.h>

#define BLANKS " \t"
#define DIGITS "0123456789"

enum { MAX_COLUMNS = 256 };

typedef struct {
    /* The header's line, or 0. All above it is a title. */
    size_t header_line;
    /* How many the header has, or 0 if it does not name x and y. */
    size_t count;
    size_t x, y;
    /* 0 where each line shows its own. */
    char separator;
    /* The columns that may say which ring a point is in, such as "cell_id". */
    unsigned char is_key[MAX_COLUMNS];
} Columns;

/* Lines that are NULL are comments. Exits with a message if the header is unclear. */
Columns find_columns(const char *path, char *const *lines, size_t line_count);

/* What divides a line. A comma does only where no semicolon or tab does, since it may be a decimal
   comma. */
char separator_of(const char *line);

/* Cuts a line in place, stores up to MAX_COLUMNS fields, and returns how many there are. With a
   separator of 0 the line shows its own, and a run of tabs counts as one. */
size_t split(char *line, char separator, char **fields);

#endif
