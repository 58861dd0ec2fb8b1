#include "layout/grid.h"

#include "base/text.h"
#include "base/words.h"
#include "system/cell_number.h"
#include "system/paths.h"

#include <stdlib.h>
#include <string.h>

/* Commas come last, since numbers and names may hold them too. */
static const char DELIMITERS[] = "\t;|,";

enum { DELIMITER_COUNT = sizeof DELIMITERS - 1, LONGEST_HEADING = 60, MOST_CELLS_IN_A_TITLE = 2 };

/* Blanking keeps the line numbers. */
static void blank_comments(char *text) {
    for (char *line = text; *line; line += strspn(line, "\n")) {
        const size_t length = strcspn(line, "\n");
        if (strncmp(line, "# ", 2) == 0)
            memset(line, ' ', length);
        line += length;
    }
}

typedef struct {
    long lines_with[DELIMITER_COUNT];
    long lines_with_figures;
    long cells;
} Census;

static Census census_of(const char *text) {
    Census census = {0};
    bool is_quoted = false;
    while (*text) {
        bool seen[DELIMITER_COUNT] = {false};
        bool has_figure = false;
        for (; *text && *text != '\n'; text++) {
            is_quoted ^= *text == '"';
            has_figure |= is_digit(*text);
            const char *delimiter = is_quoted || is_digit(*text) ? NULL : strchr(DELIMITERS, *text);
            if (delimiter)
                seen[delimiter - DELIMITERS] = true;
            census.cells += delimiter != NULL;
        }
        for (int i = 0; i < DELIMITER_COUNT; i++)
            census.lines_with[i] += seen[i];
        census.lines_with_figures += has_figure;
        census.cells++;
        text += *text == '\n';
    }
    return census;
}

/* The first that most lines have; a space if there is none. */
static char find_delimiter(const Census *census) {
    long most = census->lines_with_figures - 1;
    for (int i = 0; i < DELIMITER_COUNT; i++)
        most = MAX(most, census->lines_with[i]);
    for (int i = 0; i < DELIMITER_COUNT; i++)
        if (census->lines_with[i] > 0 && 2 * census->lines_with[i] > most)
            return DELIMITERS[i];
    return ' ';
}

/* Columns that are lined up with spaces, as NumPy writes them. */
static void spaces_to_tabs(char *text) {
    bool is_quoted = false;
    bool follows_text = false;
    for (; *text; text++) {
        is_quoted ^= *text == '"';
        const bool is_space = *text == ' ' && !is_quoted;
        if (is_space && follows_text && !strchr("\n", text[strspn(text, " ")]))
            *text = '\t';
        follows_text = !is_space && *text != '\n';
    }
}

typedef struct {
    int filled;
    int first, end;
} Span;

static Span span_of(const CsvRow *row) {
    Span span = {.first = row->fields.count};
    for (int column = 0; column < row->fields.count; column++) {
        if (!*row->fields.items[column])
            continue;
        span.filled++;
        span.first = MIN(span.first, column);
        span.end = column + 1;
    }
    return span;
}

static Span span_of_all(const CsvRows *rows) {
    Span all = {.first = GRID_MOST_CELLS};
    FOR_EACH (row, *rows) {
        const Span span = span_of(row);
        if (span.filled > 0)
            all = (Span){MAX(all.filled, span.filled), MIN(all.first, span.first), MAX(all.end, span.end)};
    }
    return all;
}

static bool is_title(const CsvRow *row, Span all) {
    const Span span = span_of(row);
    if (span.filled > MOST_CELLS_IN_A_TITLE)
        return false;
    FOR_EACH (field, row->fields)
        if (cell_is_number(*field))
            return false;
    if (span.filled == 1 && span.first == all.first)
        return all.filled > 1;
    return span.end < all.end - 1;
}

static void drop_titles(CsvRows *rows) {
    const Span all = span_of_all(rows);
    int first = 0;
    for (int row = 0; row < rows->count; row++) {
        if (span_of(&rows->items[row]).filled == 0)
            continue;
        if (!is_title(&rows->items[row], all))
            break;
        first = row + 1;
    }
    if (first == 0)
        return;
    rows->items += first;
    rows->count -= first;
}

bool grid_is_total(const char *cell) {
    static const char *const totals[] = {"total", "totals", "sum",    "grand total", "total result",
                                         "all",   "summe",  "gesamt", NULL};
    return word_index(cell, totals) >= 0;
}

static void drop_row_of_totals(CsvRows *rows) {
    const CsvRow *last = &rows->items[rows->count - 1];
    if (rows->count > 2 && grid_is_total(csv_field(last, span_of(last).first)))
        rows->count--;
}

bool grid_parse(Arena *arena, const char *path, const char *text, Grid *grid, qap_error *error) {
    char *table = string_copy(arena, text, strlen(text));
    blank_comments(table);
    Census census = census_of(table);
    *grid = (Grid){.arena = arena, .path = path, .delimiter = find_delimiter(&census)};
    char delimiter = grid->delimiter;
    if (delimiter == ' ') {
        delimiter = '\t';
        spaces_to_tabs(table);
        census = census_of(table);
    }
    if (census.cells > GRID_MOST_CELLS)
        return bad_input(error, "%s: the table passes the limit of %d cells", path, GRID_MOST_CELLS);
    if (!csv_read_with_empty_rows(arena, table, delimiter, &grid->all_rows, error))
        return add_context(error, "%s:", path);
    drop_titles(&grid->all_rows);
    FOR_EACH (row, grid->all_rows)
        if (span_of(row).filled > 0)
            *PUSH(arena, grid->rows) = *row;
    if (grid->rows.count == 0)
        return bad_input(error, "%s holds no table", path);
    drop_row_of_totals(&grid->rows);
    const Span all = span_of_all(&grid->rows);
    grid->left = all.first;
    grid->width = all.end - all.first;
    return true;
}

bool grid_read(Arena *arena, const char *path, Grid *grid, qap_error *error) {
    char *text = text_read(path, GRID_FILE_LIMIT, error);
    if (!text) {
        if (path_has_extension(path, "xlsx") || path_has_extension(path, "xls") ||
            path_has_extension(path, "ods"))
            return bad_input(error, "cannot read %s; save each sheet of a workbook as a CSV file", path);
        return false;
    }
    const bool ok = grid_parse(arena, path, text, grid, error);
    free(text);
    return ok;
}

const char *grid_cell(const Grid *grid, int row, int column) {
    return csv_field(&grid->rows.items[row], grid->left + column);
}

int grid_heading(const Grid *grid, const char *const *headings) {
    for (int column = 0; column < grid->width; column++) {
        const char *cell = grid_cell(grid, 0, column);
        char heading[LONGEST_HEADING + 1] = "";
        size_t length = MIN(strcspn(cell, "(["), LONGEST_HEADING);
        while (length > 0 && cell[length - 1] == ' ')
            length--;
        memcpy(heading, cell, length);
        if (word_index(heading, headings) >= 0)
            return column;
    }
    return -1;
}

const char *grid_place(const Grid *grid, int row, int column) {
    return string_format(grid->arena, "%s:%d:%d", grid->path, grid->rows.items[row].line,
                         grid->left + column + 1);
}

bool grid_check_row(const Grid *grid, int row, int last_needed, qap_error *error) {
    if (grid->rows.items[row].fields.count <= grid->left + last_needed)
        return grid_mistake(grid, row, 0, error, "the row is too short; was the file cut off?");
    for (int column = last_needed + 1; column < grid->width; column++)
        if (*grid_cell(grid, row, column) && !*grid_cell(grid, 0, column))
            return grid_mistake(
                grid, row, column, error,
                "the row has more cells than the header; put quotes around numbers with commas");
    return true;
}
