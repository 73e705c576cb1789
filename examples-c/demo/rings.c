#include "rings.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "columns.h"
#include "formats.h"
#include "text.h"

typedef struct {
    const char *path;
    size_t line;
    double *xy;
    uint32_t *ring_offsets;
    size_t point_count, ring_count;
    Columns columns;
    /* The fields of the last point. */
    char *last[MAX_COLUMNS];
    size_t last_count;
    /* The first line with a decimal point, with a decimal comma, and with a comma that may also
       group thousands. 0 while there is none. */
    size_t point_line, comma_line, doubtful_line;
} Reader;

/* Records which decimal mark a number uses, so that the file can be judged as a whole. */
static void note_decimal_mark(Reader *reader, const char *number) {
    const char *digits = number + strspn(number, "+-");
    size_t whole = strspn(digits, DIGITS), *first_line = &reader->point_line;
    if (digits[whole] == ',') {
        const char *rest = digits + whole + 1;
        int like_thousands = whole >= 1 && whole <= 3 && digits[0] != '0' && strlen(rest) == 3 &&
                             strspn(rest, DIGITS) == 3;
        first_line = like_thousands ? &reader->doubtful_line : &reader->comma_line;
    } else if (digits[whole] != '.') {
        return;
    }
    if (!*first_line) *first_line = reader->line;
}

static void check_decimal_marks(const Reader *reader) {
    if (reader->comma_line && reader->point_line) {
        refuse(reader->path, reader->comma_line,
               "a number has a decimal comma, but line %zu has a point; use one of the two",
               reader->point_line);
    }
    if (reader->doubtful_line && !reader->comma_line) {
        refuse(reader->path, reader->doubtful_line,
               "a comma may mark decimals or thousands here; write 1.234 or 1234");
    }
}

static double read_number(Reader *reader, char *field, const char *axis) {
    char *comma = strchr(field, ','), *end;
    double value;
    if (!*field) refuse(reader->path, reader->line, "%s is missing", axis);
    note_decimal_mark(reader, field);
    if (comma) *comma = '.';
    value = strtod(field, &end);
    if (comma) *comma = ',';
    /* strtod() also takes "nan", "inf" and hexadecimal. */
    if (*end || field[strspn(field, DIGITS "+-.,eE")]) {
        refuse(reader->path, reader->line, "%s is \"%.40s\", which is not a number", axis, field);
    }
    if (!isfinite(value)) {
        refuse(reader->path, reader->line, "%s is %.40s, which is too large", axis, field);
    }
    return value;
}

static void end_ring(Reader *reader, size_t last_line) {
    size_t points = reader->point_count - reader->ring_offsets[reader->ring_count];
    if (points == 0) return;
    if (points < 3) {
        refuse(
            reader->path, last_line,
            "the ring that ends here has %zu of the 3 points it needs (a blank line ends a ring)",
            points);
    }
    reader->ring_offsets[++reader->ring_count] = (uint32_t)reader->point_count;
}

/* Ends the ring where a key changes. One that changes at once numbers points, not rings. */
static void follow_keys(Reader *reader, char **fields, size_t count) {
    for (size_t at = 0; at < count && at < reader->last_count && at < MAX_COLUMNS; at++) {
        if (!reader->columns.is_key[at] || strcmp(fields[at], reader->last[at]) == 0) continue;
        reader->columns.is_key[at] = reader->point_count > 1;
        if (reader->columns.is_key[at]) end_ring(reader, reader->line - 1);
    }
}

static void check_field_count(const Reader *reader, char **fields, size_t count, char separator) {
    const Columns *columns = &reader->columns;
    /* Without names, a third column is taken for z. */
    size_t expected = columns->count        ? columns->count
                      : reader->point_count ? reader->last_count
                      : count == 3          ? 3
                                            : 2;
    int cut_at_decimals =
        separator == ',' && count > 2 && strchr(fields[1], ' ') && !columns->count;
    /* A row may leave out empty cells at its end. */
    int is_short = count < expected && columns->separator && columns->separator != ' ';
    if ((count == expected || is_short) && !cut_at_decimals) return;
    if (cut_at_decimals) expected = 2;
    refuse(reader->path, reader->line, "expected %zu values, but found %zu%s%s", expected, count,
           count > expected ? "; name every column in a header, x and y among them" : "",
           count > expected && separator == ','
               ? " (with decimal commas, put a semicolon between x and y)"
               : "");
}

static void read_point(Reader *reader, char *line) {
    const Columns *columns = &reader->columns;
    char *fields[MAX_COLUMNS], none[] = "", separator = separator_of(line);
    size_t count = split(line, columns->separator, fields);
    double *point = reader->xy + 2 * reader->point_count;
    check_field_count(reader, fields, count, separator);
    point[0] = read_number(reader, columns->x < count ? fields[columns->x] : none, "x");
    point[1] = read_number(reader, columns->y < count ? fields[columns->y] : none, "y");
    follow_keys(reader, fields, count);
    reader->last_count = count;
    memcpy(reader->last, fields, (count < MAX_COLUMNS ? count : MAX_COLUMNS) * sizeof *fields);
    reader->point_count++;
}

/* Three columns without names may be x, y and z, or a row's number, x and y. */
static void check_unnamed_columns(const Reader *reader) {
    size_t counting = 1;
    if (reader->columns.count || reader->last_count != 3) return;
    while (counting < reader->point_count &&
           reader->xy[2 * counting] == reader->xy[2 * counting - 2] + 1) {
        counting++;
    }
    if (counting == reader->point_count) {
        refuse(reader->path, 0,
               "the first of three columns counts the rows; name x and y in a header");
    }
    fprintf(stderr, "%s: no header names x and y, so they are the first two of three columns\n",
            reader->path);
}

/* Where a line's comment starts, or its end. A spreadsheet's "#N/A" or "####" is a damaged value.
 */
static char *find_comment(char *line) {
    char *mark = line + strcspn(line, "#");
    int is_comment = *mark && (strchr(BLANKS, mark[1]) || islower((unsigned char)mark[1]));
    return is_comment ? mark : line + strlen(line);
}

/* The line without its comment and its empty cells at the end, or NULL if it is all comment. */
static char *stripped(char *line) {
    char *start = line + strspn(line, BLANKS), *end = find_comment(start);
    /* Excel's "sep=;" is no more than a comment, as each line shows its separator. */
    if (strncmp(start, "sep=", 4) == 0 || (end == start && *start)) return NULL;
    /* A spreadsheet saves an empty cell as a separator, so a blank line may be ",". */
    while (end > line && strchr(BLANKS ",;\"", end[-1])) end--;
    *end = '\0';
    return line;
}

tsw_shapes_f64 read_rings(const char *path, char *text) {
    Reader reader = {.path = path};
    char **lines;
    size_t line_count = 1;
    refuse_other_formats(path, text);
    for (const char *at = text; *at; at++) line_count += *at == '\n';
    if (line_count >= UINT32_MAX) refuse(path, 0, "there are too many lines");
    lines = resize(NULL, line_count * sizeof *lines);
    reader.xy = resize(NULL, 2 * line_count * sizeof(double));
    reader.ring_offsets = resize(NULL, (line_count + 1) * sizeof(uint32_t));
    reader.ring_offsets[0] = 0;

    for (char *line = text, *next, **place = lines; line; line = next) {
        if ((next = strchr(line, '\n'))) *next++ = '\0';
        *place++ = stripped(line);
    }
    reader.columns = find_columns(path, lines, line_count);
    for (reader.line = reader.columns.header_line + 1; reader.line <= line_count; reader.line++) {
        char *line = lines[reader.line - 1];
        if (line && !*line) end_ring(&reader, reader.line - 1);
        if (line && *line) read_point(&reader, line);
    }
    end_ring(&reader, line_count);
    check_decimal_marks(&reader);
    if (reader.point_count == 0) refuse(path, 0, "no points; write one \"x y\" a line");
    check_unnamed_columns(&reader);
    free(lines);
    return (tsw_shapes_f64){.xy = reader.xy,
                            .point_count = reader.point_count,
                            .ring_offsets = reader.ring_offsets,
                            .ring_count = reader.ring_count};
}

void free_rings(tsw_shapes_f64 *rings) {
    free((void *)rings->xy);
    free((void *)rings->ring_offsets);
}
