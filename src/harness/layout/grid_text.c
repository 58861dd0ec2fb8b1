/* From text to cells: the delimiter and the comments. */
#include "base/text.h"
#include "layout/grid.h"
#include "system/cell_number.h"
#include "system/paths.h"

#include <stdlib.h>
#include <string.h>

/* Commas and spaces come last, since numbers and names may hold them too. */
static const char DELIMITERS[] = "\t;|, ";

enum { DELIMITER_COUNT = sizeof DELIMITERS - 1, LINES_WEIGHED = 200, BYTES_SEARCHED = 1 << 16 };

typedef enum { UNSPLIT, SPLIT, SPLIT_WITH_NUMBER } Split;

static const char *next_line(const char *line) {
    line += strcspn(line, "\n");
    return line + (*line == '\n');
}

static Split split_of(const char *line, char delimiter) {
    char field[LONGEST_NUMBER + 1];
    size_t length = 0;
    bool is_quoted = false;
    bool has_number = false;
    for (int fields = 1;; line++) {
        const bool ends_line = !*line || *line == '\n';
        if (!ends_line && (is_quoted || *line != delimiter)) {
            is_quoted ^= *line == '"';
            if (*line != '"' && length < LONGEST_NUMBER)
                field[length++] = *line;
            continue;
        }
        field[length] = '\0';
        const bool is_number = cell_is_number(field);
        /* Such as the 5 0 of 1,5 0 2,5: the line was split within its numbers. */
        if (delimiter == ',' && !is_number && is_digit(*field) && strspn(field, "0123456789 ") == length)
            return UNSPLIT;
        has_number |= is_number;
        if (ends_line)
            return fields == 1 ? UNSPLIT : SPLIT + has_number;
        fields++;
        length = 0;
    }
}

/* The first that does nearly as well as any. Titles and names hold spaces, so those count for less. */
static char find_delimiter(const char *text) {
    int scores[DELIMITER_COUNT] = {0};
    int best = 0;
    for (int line = 0; *text && line < LINES_WEIGHED; line += *text != '\n', text = next_line(text)) {
        for (int i = 0; i < DELIMITER_COUNT; i++) {
            const Split split = split_of(text, DELIMITERS[i]);
            scores[i] += DELIMITERS[i] == ' ' || *text == '#' ? split == SPLIT_WITH_NUMBER : (int)split;
            best = MAX(best, scores[i]);
        }
    }
    for (int i = 0; i < DELIMITER_COUNT; i++)
        if (3 * scores[i] > 2 * best)
            return DELIMITERS[i];
    return ' ';
}

/* A name such as "# 1" shows in another cell too, or stands where no row starts with a bare number. */
static bool starts_with_name(const Grid *grid, const char *text, const char *line, bool has_numbered_rows) {
    const size_t length = strcspn(line, (char[]){grid->delimiter, '\n', '\0'});
    if (grid->delimiter == ' ' || line[length] != grid->delimiter)
        return false;
    if (is_digit(line[2]) && !has_numbered_rows && !memchr(line + 2, ' ', length - 2))
        return true;
    const char *later = string_format(grid->arena, "%c%.*s", grid->delimiter, (int)length, line);
    if (line[length + 1] == '#')
        return true;
    return length > 2 && memmem(text, strnlen(text, BYTES_SEARCHED), later, length + 1);
}

/* Comments, and the rules and fences of Markdown. Blanking keeps the line numbers. */
static void blank_comments(Grid *grid, const char *text, char *table) {
    bool has_numbered_rows = false;
    for (const char *line = text; *line; line = next_line(line))
        has_numbered_rows |= is_digit(*line);
    bool may_warn = grid->delimiter != ' ';
    int number = 1;
    for (const char *line = text; *line; line = next_line(line), number++) {
        const size_t length = strcspn(line, "\n");
        const bool is_rule = string_starts_with(line, "```") ||
                             (strspn(line, "-=:|+ ") == length && memmem(line, length, "---", 3));
        if (!is_rule &&
            (!string_starts_with(line, "# ") || starts_with_name(grid, text, line, has_numbered_rows)))
            continue;
        memset(table + (line - text), ' ', length);
        grid->comments += !is_rule;
        if (may_warn && split_of(line, grid->delimiter) == SPLIT_WITH_NUMBER) {
            grid_warn(grid, ABSENT, ABSENT,
                      "line %d is left out as a comment; if it starts with a name, quote that", number);
            may_warn = false;
        }
    }
}

/* Columns that are lined up with spaces, as NumPy writes them. */
static void spaces_to_tabs(char *text) {
    bool is_quoted = false;
    bool follows_text = false;
    for (; *text; text++) {
        is_quoted = *text != '\n' && is_quoted != (*text == '"');
        const bool is_space = *text == ' ' && !is_quoted;
        if (is_space && follows_text && !strchr("\n", text[strspn(text, " ")]))
            *text = '\t';
        follows_text = !is_space && *text != '\n';
    }
}

static const char *foreign_form(const char *text) {
    text += strspn(text, " \n");
    if (string_starts_with(text, "%%MatrixMarket"))
        return "a Matrix Market file";
    const char *second = *text ? text + 1 + strspn(text + 1, " \t\n") : text;
    if ((*text == '[' || *text == '{') && *second && strchr("[{\"", *second))
        return "JSON or a printed array";
    return NULL;
}

bool grid_parse(Reader *reader, const char *path, const char *text, Grid *grid, qap_error *error) {
    Arena *arena = reader->arena;
    *grid = (Grid){.reader = reader, .arena = arena, .path = path, .delimiter = find_delimiter(text)};
    if (foreign_form(text))
        return bad_input(error, "%s is %s; save it as CSV: a matrix, or a list headed from, to, amount", path,
                         foreign_form(text));
    char *table = string_copy(arena, text, strlen(text));
    blank_comments(grid, text, table);
    char delimiter = grid->delimiter;
    if (delimiter == ' ') {
        delimiter = '\t';
        spaces_to_tabs(table);
    }
    long cells = 0;
    for (const char *at = table; *at; at++)
        cells += *at == delimiter || *at == '\n';
    if (cells <= GRID_MOST_CELLS && !csv_read_with_empty_rows(arena, table, delimiter, &grid->file, error))
        return add_context(error, "%s:", path);
    grid->rows = axis_range(arena, 0, grid->file.count, ABSENT);
    grid->rows.count = 0;
    for (int row = 0; row < grid->file.count; row++) {
        Strings *fields = &grid->file.items[row].fields;
        int end = fields->count;
        while (end > 0 && !*fields->items[end - 1])
            end--;
        if (end > 0)
            grid->rows.at[grid->rows.count++] = row;
        cells = MAX(cells, (long)end * grid->file.count / 2);
        grid->columns.count = MAX(grid->columns.count, end);
    }
    if (cells > GRID_MOST_CELLS)
        return bad_input(error, "%s: the table passes the limit of %d cells", path, GRID_MOST_CELLS);
    if (grid->rows.count == 0)
        return bad_input(error, "%s holds no table", path);
    grid->columns = axis_range(arena, 0, grid->columns.count, ABSENT);
    return true;
}

bool grid_read(Reader *reader, const char *path, Grid *grid, qap_error *error) {
    char *text = text_read(path, GRID_FILE_LIMIT, error);
    if (!text) {
        if (path_has_extension(path, "xlsx") || path_has_extension(path, "xls") ||
            path_has_extension(path, "ods"))
            return bad_input(error, "cannot read %s; save each sheet of a workbook as a CSV file", path);
        return false;
    }
    const bool ok = grid_parse(reader, path, text, grid, error);
    free(text);
    return ok;
}
