/* The view: its cells, and what is said about it. */
#include "layout/grid.h"

#include "layout/names.h"
#include "system/cell_number.h"
#include "system/message.h"

#include <string.h>

enum { LONGEST_QUOTE = 30 };

static int axis_place(const GridAxis *axis, int index) {
    if (index == LABEL)
        return axis->label;
    if (index == SECOND_LABEL)
        return axis->second_label;
    return index >= 0 && index < axis->count ? axis->at[index] : ABSENT;
}

GridAxis axis_range(Arena *arena, int first, int count, int label) {
    const GridAxis axis = {NEW(arena, int, count), count, label, ABSENT};
    for (int i = 0; i < count; i++)
        axis.at[i] = first + i;
    return axis;
}

/* The first is only stepped over, so that a copy of the view still has it. */
void axis_remove(GridAxis *axis, int index) {
    axis->count--;
    if (index == 0)
        axis->at++;
    else
        memmove(axis->at + index, axis->at + index + 1, (size_t)(axis->count - index) * sizeof(int));
}

void axis_drop(Arena *arena, GridAxis *axis, const bool *is_dropped) {
    const GridAxis all = *axis;
    axis->at = NEW(arena, int, all.count);
    axis->count = 0;
    for (int i = 0; i < all.count; i++)
        if (!is_dropped[i])
            axis->at[axis->count++] = all.at[i];
}

void axis_take_label(GridAxis *axis, int index) {
    axis->label = axis->at[index];
    axis_remove(axis, index);
}

void grid_turn(Grid *grid) {
    const GridAxis rows = grid->rows;
    grid->rows = grid->columns;
    grid->columns = rows;
    grid->is_turned = !grid->is_turned;
}

Grid grid_turned(const Grid *grid) {
    Grid turned = *grid;
    grid_turn(&turned);
    return turned;
}

static const char *file_cell(const Grid *grid, int row, int column) {
    return row == ABSENT ? "" : csv_field(&grid->file.items[row], column);
}

const char *grid_cell(const Grid *grid, int row, int column) {
    row = axis_place(&grid->rows, row);
    column = axis_place(&grid->columns, column);
    return grid->is_turned ? file_cell(grid, column, row) : file_cell(grid, row, column);
}

Strings grid_row(const Grid *grid, int row) {
    const Strings cells = {NEW(grid->arena, const char *, grid->columns.count + 1), grid->columns.count, 0};
    for (int column = 0; column < cells.count; column++)
        cells.items[column] = grid_cell(grid, row, column);
    return cells;
}

Strings grid_column(const Grid *grid, int column) {
    const Grid turned = grid_turned(grid);
    return grid_row(&turned, column);
}

int grid_row_length(const Grid *grid, int row) {
    const int fields = grid->file.items[axis_place(&grid->rows, row)].fields.count;
    int length = grid->columns.count;
    while (length > 0 && grid->columns.at[length - 1] >= fields)
        length--;
    return length;
}

Census census_of(Strings cells) {
    Census census = {0};
    for (int i = 0; i < cells.count; i++) {
        if (!*cells.items[i])
            continue;
        const bool is_number = cell_is_number(cells.items[i]);
        const bool is_word = !is_number && cell_is_word(cells.items[i]);
        census.filled++;
        census.numbers += is_number;
        census.words += is_word;
        census.repeats += is_word && i > 0 && strcmp(cells.items[i], cells.items[i - 1]) == 0;
        census.end = i + 1;
    }
    return census;
}

int counts_up_from(Strings cells) {
    int64_t first = ABSENT;
    for (int i = 0; i < cells.count; i++) {
        const char *cell = cells.items[i];
        const Number number = number_parse(cell + (*cell == 'V' || *cell == 'X'));
        if (i == 0)
            first = number.whole;
        if (number.kind != NUMBER_WHOLE || first < 0 || first > INT32_MAX || number.whole != first + i)
            return ABSENT;
    }
    return (int)first;
}

bool diagonal_is_zero(const Grid *grid, int row, int column) {
    for (; row < grid->rows.count && column < grid->columns.count; row++, column++)
        if (cell_is_nonzero(grid_cell(grid, row, column)))
            return false;
    return true;
}

/* The last may be that of totals, and so be missing. */
bool could_be_names(Arena *arena, Strings cells) {
    cells.count -= cells.count > 3 && !*cells.items[cells.count - 1];
    const Census census = census_of(cells);
    return cells.count > 0 && census.numbers + census.words == cells.count &&
           names_from(arena, cells).sorted.count == cells.count;
}

bool grid_check_split(const Grid *grid, int row, int last_needed, qap_error *error) {
    const int next = last_needed + 1;
    if (!cell_is_number(grid_cell(grid, row, next)))
        return true;
    for (int column = next; column < grid->columns.count; column++)
        if (*grid_cell(grid, row, column) && !*grid_cell(grid, LABEL, column))
            return grid_mistake(grid, row, column, error,
                                "the row has more cells than the header or the others; put quotes around "
                                "numbers with commas");
    return true;
}

bool grid_check_row(const Grid *grid, int row, int last_needed, qap_error *error) {
    if (grid_row_length(grid, row) <= last_needed)
        return grid_mistake(grid, row, 0, error, "the row is too short; was the file cut off?");
    return grid_check_split(grid, row, last_needed, error);
}

const char *grid_place(const Grid *grid, int row, int column) {
    if (row == ABSENT)
        return grid->path;
    row = MAX(axis_place(&grid->rows, row), 0);
    column = MAX(axis_place(&grid->columns, column), 0);
    return string_format(grid->arena, "%s:%d:%d", grid->path,
                         grid->file.items[grid->is_turned ? column : row].line,
                         (grid->is_turned ? row : column) + 1);
}

void grid_warn(const Grid *grid, int row, int column, const char *pattern, ...) {
    va_list arguments;
    va_start(arguments, pattern);
    message_warn("%s: %s", grid_place(grid, row, column),
                 string_format_list(grid->arena, pattern, arguments));
    va_end(arguments);
    grid->reader->warnings++;
}

/* Each row of the file that is out of view, by its first text. Columns are looked at only beside the view. */
static void list_left_out(const Grid *grid, int count, Strings *left_out) {
    bool *is_used = NEW(grid->arena, bool, count);
    for (int i = SECOND_LABEL; i < grid->rows.count; i++)
        if (axis_place(&grid->rows, i) != ABSENT && axis_place(&grid->rows, i) < count)
            is_used[axis_place(&grid->rows, i)] = true;
    for (int place = 0; place < count; place++) {
        const char *text = "";
        const int length = grid->is_turned ? grid->columns.count + 1 : grid->file.items[place].fields.count;
        for (int i = 0; !is_used[place] && !*text && i < length; i++)
            text = grid->is_turned ? file_cell(grid, axis_place(&grid->columns, i - 1), place)
                                   : file_cell(grid, place, i);
        int shown = (int)strnlen(text, LONGEST_QUOTE);
        while (shown > 0 && (text[shown] & 0xc0) == 0x80)
            shown--;
        if (*text)
            strings_add_format(grid->arena, left_out, "%s %d '%.*s'", grid->is_turned ? "column" : "line",
                               grid->is_turned ? place + 1 : grid->file.items[place].line,
                               MIN(shown, (int)strcspn(text, "\n")), text);
    }
}

void grid_account(const Grid *grid, const char *pattern, ...) {
    static const char *const delimiters[] = {
        ['\t'] = "tabs", [';'] = "semicolons", ['|'] = "bars", [','] = "commas", [' '] = "spaces"};
    Grid view = grid->is_turned ? grid_turned(grid) : *grid;
    Strings left_out = {0};
    int width = 0;
    FOR_EACH (row, grid->file)
        width = MAX(width, row->fields.count);
    list_left_out(&view, grid->file.count, &left_out);
    grid_turn(&view);
    list_left_out(&view, width, &left_out);
    if (grid->comments > 0)
        strings_add_format(grid->arena, &left_out, "%d comment%s", grid->comments,
                           string_plural(grid->comments));
    va_list arguments;
    va_start(arguments, pattern);
    const char *content = string_format_list(grid->arena, pattern, arguments);
    va_end(arguments);
    strings_add_format(grid->arena, &grid->reader->account, "%s: %s; split at %s%s%s%s", grid->path, content,
                       delimiters[(int)grid->delimiter],
                       grid->decimal_mark == ',' ? ", with decimal commas" : "",
                       left_out.count > 0 ? "; left out " : "", strings_abridged(grid->arena, left_out));
}
