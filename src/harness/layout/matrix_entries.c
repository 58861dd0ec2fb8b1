/* A matrix may have names on its rows, on its columns, on both or on neither. */
#include "layout/entries.h"

#include "base/words.h"
#include "system/cell_number.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    Grid grid;
    int top, left;   /* 1 where there are names, else 0 */
    int header_left; /* R writes no cell above the names of the rows */
    int rows, columns;
} Frame;

static int length_of(const Grid *grid, int row) {
    return grid->rows.items[row].fields.count - grid->left;
}

/* In the first row or the first column, without the corner. */
static int texts_along(const Grid *grid, bool along_top) {
    const int count = along_top ? grid->width : grid->rows.count;
    int texts = 0;
    for (int i = 1; i < count; i++)
        texts += cell_is_text(along_top ? grid_cell(grid, 0, i) : grid_cell(grid, i, 0));
    return texts;
}

/* One word among numbers is a slip, not a line of names. */
static bool is_mostly_text(const Grid *grid, bool along_top) {
    const int texts = texts_along(grid, along_top);
    return texts > 0 && 2 * texts >= (along_top ? grid->width : grid->rows.count) - 1;
}

static bool has_filled_diagonal(const Grid *grid) {
    for (int i = 1; i < MIN(grid->rows.count, grid->width); i++)
        if (!cell_is_blank(grid_cell(grid, i, i)))
            return true;
    return false;
}

/* Whether the first row and column could be names: none empty, and none twice. */
static bool edges_could_be_names(const Grid *grid, TableShape shape) {
    Strings top = {0};
    Strings side = {0};
    for (int column = 1; column < grid->width; column++)
        strings_add(grid->arena, &top, grid_cell(grid, 0, column));
    for (int row = 1; row < grid->rows.count; row++)
        strings_add(grid->arena, &side, grid_cell(grid, row, 0));
    if (top.count == 0 || strings_find(&top, "") >= 0 || strings_find(&side, "") >= 0)
        return false;
    const Names names = names_from(grid->arena, &top);
    if (names.sorted.count != top.count || names_from(grid->arena, &side).sorted.count != side.count)
        return false;
    FOR_EACH (name, side)
        if (shape == TABLE_SQUARE && names_find(&names, *name) == NO_NAME)
            return false;
    return true;
}

/* Names may be numbers, as pandas writes them. Then the corner is empty or a word. */
static bool find_numbers_as_names(const Grid *grid, TableShape shape, bool *are_names, qap_error *error) {
    const char *corner = grid_cell(grid, 0, 0);
    *are_names = cell_is_text(corner);
    if (*corner || grid->rows.count < 2)
        return true;
    *are_names = edges_could_be_names(grid, shape);
    if (!*are_names || shape == TABLE_OBLONG)
        return true;
    if (has_filled_diagonal(grid) || texts_along(grid, true) > 0)
        return true;
    return grid_mistake(grid, 0, 0, error,
                        "the first row and column may be names or entries; write a word in this corner for "
                        "names, or 0 for entries");
}

/* One row too many for a square, and it counts from 0 or from 1. */
static bool has_counting_header(const Grid *grid) {
    if (grid->rows.count != grid->width + 1)
        return false;
    const int first = strcmp(grid_cell(grid, 0, 0), "1") == 0;
    for (int column = 0; column < grid->width; column++)
        if (strcmp(grid_cell(grid, 0, column), string_format(grid->arena, "%d", first + column)) != 0)
            return false;
    return true;
}

/* Without names, a row or column of empty cells is one of zeros. */
static void restore_empty_lines(Frame *frame, TableShape shape) {
    Grid *grid = &frame->grid;
    if (!grid->all_rows.items)
        return;
    const int size = grid->all_rows.items[0].fields.count;
    const bool is_square = grid->all_rows.count == size && grid->left + grid->width <= size;
    if (shape == TABLE_SQUARE && !is_square)
        return;
    if (shape == TABLE_OBLONG && grid->left + grid->width > size)
        return;
    grid->rows = grid->all_rows;
    grid->left = 0;
    grid->width = size;
}

static bool is_column_of_words(const Grid *grid, int column) {
    bool has_word = false;
    for (int row = 1; row < grid->rows.count; row++) {
        const char *cell = grid_cell(grid, row, column);
        if (cell_is_number(cell))
            return false;
        has_word |= cell_is_text(cell) && !same_word(cell, "x");
    }
    return has_word;
}

/* The first column of words holds the names, and goes to the front. Later ones are remarks, and go like
 * totals. */
static Grid with_tidy_columns(const Grid *grid) {
    int *kept = NEW(grid->arena, int, grid->width + 1);
    int count = 1;
    int names = -1;
    for (int column = 0; column < grid->width; column++) {
        const bool is_total =
            column > 0 && column == grid->width - 1 && grid_is_total(grid_cell(grid, 0, column));
        const bool has_words = is_column_of_words(grid, column);
        if (has_words && names < 0)
            names = column;
        else if (!has_words && !is_total)
            kept[count++] = column;
    }
    kept[0] = names;
    const int first = names < 0;
    Grid tidy = *grid;
    if (names <= 0 && count - first == grid->width)
        return tidy;
    tidy.rows = (CsvRows){0};
    tidy.left = 0;
    tidy.width = count - first;
    for (int row = 0; row < grid->rows.count; row++) {
        CsvRow *copy = PUSH(grid->arena, tidy.rows);
        copy->line = grid->rows.items[row].line;
        for (int i = first; i < count; i++)
            if (kept[i] < length_of(grid, row))
                strings_add(grid->arena, &copy->fields, grid_cell(grid, row, kept[i]));
    }
    tidy.all_rows = tidy.rows;
    return tidy;
}

/* One side has words. The other may have numbers for names, or too few words to tell by. */
static bool has_names_on_both_sides(const Grid *grid, TableShape shape) {
    if (!*grid_cell(grid, 0, 0))
        return true;
    return shape == TABLE_SQUARE && grid->rows.count == grid->width && cell_is_text(grid_cell(grid, 0, 0));
}

static bool lacks_corner(const Grid *grid, int columns) {
    if (grid->rows.count < 2 || length_of(grid, 0) != columns)
        return false;
    return *grid_cell(grid, 0, 0) && same_word(grid_cell(grid, 0, 0), grid_cell(grid, 1, 0));
}

static bool find_frame(const Grid *grid, TableShape shape, Frame *frame, qap_error *error) {
    *frame = (Frame){.grid = *grid, .top = is_mostly_text(grid, true), .left = is_mostly_text(grid, false)};
    if (!frame->top && !frame->left) {
        bool are_names = false;
        if (!find_numbers_as_names(grid, shape, &are_names, error))
            return false;
        frame->left = are_names;
        frame->top = are_names || (shape == TABLE_SQUARE && has_counting_header(grid));
    } else if (has_names_on_both_sides(grid, shape)) {
        frame->top = frame->left = 1;
    }
    if (!frame->top && !frame->left)
        restore_empty_lines(frame, shape);
    grid = &frame->grid;
    frame->rows = grid->rows.count - frame->top;
    frame->columns = grid->width - frame->left;
    frame->header_left = lacks_corner(grid, frame->columns) ? 0 : frame->left;
    return true;
}

static bool is_lower_triangle(const Frame *frame) {
    const int first = length_of(&frame->grid, frame->top) - frame->left;
    for (int row = 0; row < frame->rows; row++)
        if (length_of(&frame->grid, frame->top + row) - frame->left != first + row)
            return false;
    return first <= 1;
}

static bool has_gap_within_a_row(const Frame *frame) {
    for (int row = frame->top; row < frame->top + frame->rows; row++) {
        const int end = MIN(length_of(&frame->grid, row) - 1, frame->left + frame->columns);
        for (int column = frame->left; column < end; column++)
            if (!*grid_cell(&frame->grid, row, column) && column - frame->left != row - frame->top)
                return true;
    }
    return false;
}

/* A short row has lost a cell, unless the table shows that it leaves zeros out. */
static bool check_lengths(const Frame *frame, qap_error *error) {
    for (int row = frame->top; row < frame->top + frame->rows; row++) {
        const int length = length_of(&frame->grid, row) - frame->left;
        if (length >= frame->columns)
            continue;
        if (is_lower_triangle(frame) || has_gap_within_a_row(frame))
            return true;
        return grid_mistake(
            &frame->grid, row, 0, error,
            "this row has %d entries, but the longest has %d; keep a cell for each, even if it is empty",
            length, frame->columns);
    }
    return true;
}

static bool check_size(const Frame *frame, TableShape shape, qap_error *error) {
    const char *path = frame->grid.path;
    if (frame->rows < 1 || frame->columns < 1)
        return bad_input(error, "%s has names but no entries", path);
    if (MAX(frame->rows, frame->columns) > QAP_MAX_SIZE)
        return bad_input(
            error, "%s passes the limit of %d rows and columns; a list needs the header from, to, amount",
            path, QAP_MAX_SIZE);
    const bool has_both_names = frame->top && frame->left;
    if (shape == TABLE_SQUARE && !has_both_names && frame->rows != frame->columns)
        return bad_input(error,
                         "%s has %d rows of %d entries, but a matrix must be square. A list needs the header "
                         "from, to, amount, and coordinates name, x, y",
                         path, frame->rows, frame->columns);
    return true;
}

/* R calls its columns V1 or X1 for the rows 1, and Goods.in for Goods in. */
static bool is_name_by_r(const char *column, const char *row) {
    if (is_digit(*row) && (*column == 'V' || *column == 'X'))
        column++;
    for (; *row; row++, column++)
        if (*column != *row && (*column != '.' || isalnum((unsigned char)*row)))
            return false;
    return !*column;
}

static void restore_names_by_r(TableEntries *entries) {
    if (entries->row_names.count != entries->column_names.count)
        return;
    for (int i = 0; i < entries->row_names.count; i++)
        if (!is_name_by_r(entries->column_names.items[i], entries->row_names.items[i]))
            return;
    entries->column_names = entries->row_names;
}

static bool read_names(const Frame *frame, TableEntries *entries, qap_error *error) {
    for (int row = 0; frame->left && row < frame->rows; row++)
        if (!entries_add_name(&frame->grid, frame->top + row, 0, &entries->row_names, error))
            return false;
    for (int column = 0; frame->top && column < frame->columns; column++)
        if (!entries_add_name(&frame->grid, 0, frame->header_left + column, &entries->column_names, error))
            return false;
    return true;
}

bool entries_of_matrix(const Grid *grid, TableShape shape, TableEntries *entries, qap_error *error) {
    Frame frame;
    const Grid tidy = with_tidy_columns(grid);
    if (!find_frame(&tidy, shape, &frame, error))
        return false;
    *entries = (TableEntries){.grid = frame.grid, .rows = frame.rows, .columns = frame.columns};
    if (!check_size(&frame, shape, error))
        return false;
    if (!read_names(&frame, entries, error))
        return false;
    if (shape == TABLE_SQUARE)
        restore_names_by_r(entries);
    if (!check_lengths(&frame, error))
        return false;
    for (int row = 0; row < frame.rows; row++) {
        for (int column = 0; column < frame.columns; column++) {
            const TableEntry entry = {row, column, frame.top + row, frame.left + column};
            const bool is_crossed_out = shape == TABLE_SQUARE && row == column &&
                                        same_word(grid_cell(&frame.grid, entry.row, entry.column), "x");
            if (!is_crossed_out)
                entries_add(entries, entry);
        }
    }
    return true;
}
