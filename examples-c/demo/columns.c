#include "columns.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "text.h"

#define SEPARATORS BLANKS ",;\""

static char *trim(char *text, const char *unwanted) {
    size_t length = strlen(text += strspn(text, unwanted));
    while (length && strchr(unwanted, text[length - 1])) text[--length] = '\0';
    return text;
}

static char *copy_of(const char *text) { return strcpy(resize(NULL, strlen(text) + 1), text); }

/* Where `character` first is outside quotes, or where the text ends. */
static size_t find_unquoted(const char *text, char character) {
    size_t at = 0;
    for (int quoted = 0; text[at] && (quoted || text[at] != character); at++) {
        quoted ^= text[at] == '"';
    }
    return at;
}

char separator_of(const char *line) {
    if (line[find_unquoted(line, ';')]) return ';';
    if (line[find_unquoted(line, '\t')] && !strstr(line, ",\t")) return '\t';
    return line[find_unquoted(line, ',')] ? ',' : ' ';
}

size_t split(char *line, char separator, char **fields) {
    const char *merged = separator ? " " : BLANKS;
    size_t count = 0;
    if (!separator) separator = separator_of(line = trim(line, BLANKS));
    for (int more = 1; more;) {
        char *field = line;
        line += find_unquoted(line, separator);
        more = *line != '\0';
        *line++ = '\0';
        field = trim(field, BLANKS "\"");
        if (!*field && strchr(merged, separator)) continue;
        if (count < MAX_COLUMNS) fields[count] = field;
        count++;
    }
    return count;
}

/* Whether a line is all names. One with a number in it is data, however damaged. */
static int is_all_names(const char *line) {
    if (!*line) return 0;
    while (*(line += strspn(line, SEPARATORS))) {
        char *number_end;
        (void)strtod(line, &number_end);
        if (number_end != line && !isalpha((unsigned char)*number_end)) return 0;
        if (strchr(DIGITS, line[strspn(line, "+-.([{")]) && strpbrk(line, DIGITS)) return 0;
        line += strcspn(line, SEPARATORS);
    }
    return 1;
}

/* Whether a line has two numbers side by side, and fewer other words than a title has. */
static int holds_a_point(const char *line) {
    size_t run = 0, pairs = 0, others = 0;
    while (*(line += strspn(line, SEPARATORS))) {
        char *number_end;
        (void)strtod(line, &number_end);
        line += strcspn(line, SEPARATORS);
        run = number_end == line ? run + 1 : 0;
        pairs += run == 2;
        others += run == 0;
    }
    return pairs && others <= 1;
}

/* Whether one of `words`, each between blanks, is a word of `name`: "x" is one of "vertex_x",
   "posX" and "X (mm)". */
static int has_word(const char *name, const char *words) {
    while (*name) {
        char word[16] = " ";
        size_t length = 0;
        while (isalpha((unsigned char)name[length]) &&
               !(length && isupper((unsigned char)name[length]) &&
                 islower((unsigned char)name[length - 1]))) {
            if (length < sizeof word - 3) word[length + 1] = (char)tolower(name[length]);
            length++;
        }
        if (length && strstr(words, strcat(word, " "))) return 1;
        name += length ? length : 1;
    }
    return 0;
}

/* Reads `line` as a header, and counts the columns that may be x and y. */
static Columns read_header(const char *line, size_t found[2]) {
    Columns columns = {.separator = separator_of(line)};
    char *copy = copy_of(line), *names[MAX_COLUMNS];
    size_t count = split(copy, columns.separator, names), named = 0;
    found[0] = found[1] = 0;
    for (size_t at = 0; at < count && at < MAX_COLUMNS; at++) {
        /* A unit is no column. */
        if (columns.separator == ' ' && strchr("([", names[at][0])) continue;
        if (has_word(names[at], " x lon lng longitude easting ")) {
            columns.x = columns.count, found[0]++;
        } else if (has_word(names[at], " y lat latitude northing ")) {
            columns.y = columns.count, found[1]++;
        } else {
            columns.is_key[columns.count] =
                (unsigned char)has_word(names[at], " id ring part polygon shape cell label ");
        }
        named += at == 0 || *names[at];
        columns.count++;
    }
    columns.count += count > MAX_COLUMNS ? count - MAX_COLUMNS : 0;
    if (named == 2) {
        size_t y_first = found[0] == 1 && found[1] == 1 && columns.y < columns.x;
        columns = (Columns){.count = 2, .x = y_first, .y = !y_first};
    }
    free(copy);
    return columns;
}

/* Whether a line has digits where `columns` has x and y. */
static int has_a_point(const char *line, const Columns *columns) {
    char *copy = copy_of(line), *fields[MAX_COLUMNS];
    size_t count = split(copy, columns->separator, fields);
    int has = count > columns->x && count > columns->y && strpbrk(fields[columns->x], DIGITS) &&
              strpbrk(fields[columns->y], DIGITS);
    free(copy);
    return has;
}

Columns find_columns(const char *path, char *const *lines, size_t line_count) {
    Columns columns = {.x = 0, .y = 1};
    size_t last_names = 0, found[2] = {0, 0};
    for (size_t at = 0; at < line_count; at++) {
        size_t here[2];
        Columns header;
        if (!lines[at]) continue;
        if (holds_a_point(lines[at]) || (columns.header_line && has_a_point(lines[at], &columns))) {
            break;
        }
        header = read_header(lines[at], here);
        if (here[0] && here[1]) {
            columns = header;
            columns.header_line = at + 1;
            memcpy(found, here, sizeof found);
        } else if (is_all_names(lines[at])) {
            last_names = at + 1;
        }
    }
    if (found[0] > 1 || found[1] > 1) {
        refuse(path, columns.header_line, "several columns are named x or y; keep one of each");
    }
    if (!columns.header_line) columns.header_line = last_names;
    return columns;
}
