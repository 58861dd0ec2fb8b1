/* What stands around a table: its titles, its header and its notes. */
#include "base/words.h"
#include "layout/grid.h"
#include "system/cell_number.h"

#include <string.h>

enum { LONGEST_HEADING = 60 };

static bool follows_gap(const Grid *grid, int row) {
    const CsvRow *rows = grid->file.items;
    return row > 0 && rows[grid->rows.at[row]].line > rows[grid->rows.at[row - 1]].line + 1;
}

/* Words alone, set off by an empty row or written as a sentence. A firm without flows is in the header. */
static bool is_note(const Grid *grid, int row) {
    const Strings cells = grid_row(grid, row);
    const Census census = census_of(cells);
    if (census.words != 1 || census.filled != 1)
        return false;
    const char *text = cells.items[census.end - 1];
    if (word_index(text, grid_row(grid, 0).items) >= 0)
        return false;
    return follows_gap(grid, row) || strchr(text, ':') || strchr(text, ' ') != strrchr(text, ' ');
}

static bool is_empty_column(const Grid *grid, int column) {
    for (int row = 0; row < grid->rows.count; row++)
        if (*grid_cell(grid, row, column))
            return false;
    return true;
}

/* R writes no cell above the names of the rows. */
static void restore_corner(Grid *grid) {
    const int width = grid->columns.count;
    if (grid->rows.count < 2 || grid->columns.at[0] != 0 || grid_row_length(grid, 0) != width - 1)
        return;
    const Strings side = past_first(grid_column(grid, 0));
    const bool repeats = *side.items[0] && same_word(grid_cell(grid, 0, 0), side.items[0]);
    const bool is_spaced = grid->delimiter == ' ' && width > 3;
    const bool may_head_names = is_spaced || (is_index(side) && strchr(" \t", grid->delimiter));
    if (grid_row_length(grid, 1) < width ||
        !(repeats || (may_head_names && census_of(grid_row(grid, 0)).numbers == 0)))
        return;
    Strings *header = &grid->file.items[grid->rows.at[0]].fields;
    strings_add(grid->arena, header, "");
    memmove(header->items + 1, header->items, (size_t)(width - 1) * sizeof *header->items);
    header->items[0] = "";
}

void grid_start_at(Grid *grid, int row) {
    grid->rows.at += row;
    grid->rows.count -= row;
    for (int notes = 0; notes < GRID_MOST_TITLES && grid->rows.count > 1; notes++)
        grid->rows.count -= is_note(grid, grid->rows.count - 1);
    while (grid->columns.count > 1 && is_empty_column(grid, grid->columns.count - 1))
        grid->columns.count--;
    while (grid->columns.count > 1 && is_empty_column(grid, 0))
        axis_remove(&grid->columns, 0);
    restore_corner(grid);
}

static bool is_caption(const Grid *grid, int row, Census census) {
    const int phrases = census.words - census.repeats;
    if (census.words < census.filled || phrases > 2)
        return false;
    if (phrases == 2)
        return census.end < grid->columns.count - 1;
    return grid->columns.count > 2 || *grid_cell(grid, row, 0);
}

/* A table starts below any captions, or at a row that is wider than all above it and looks like a header. */
void grid_drop_titles(Grid *grid) {
    int first = 0;
    Census above = {0};
    bool has_only_pairs = true; /* such as Year,2026 */
    for (int row = 0; row < MIN(grid->rows.count - 1, GRID_MOST_TITLES); row++) {
        const Census census = census_of(grid_row(grid, row));
        if (row == first && is_caption(grid, row, census)) {
            first++;
            continue;
        }
        const bool is_set_off = follows_gap(grid, row) || !*grid_cell(grid, row, 0);
        const bool is_wider = census.numbers == 0 && census.words > above.filled && census.end > above.end;
        if (is_wider && (has_only_pairs || is_set_off || above.numbers == 0))
            first = row;
        if (has_only_pairs && is_set_off && census.numbers > 2)
            first = row;
        has_only_pairs &= census.end <= 2 && cell_is_word(grid_cell(grid, row, 0));
        above = (Census){MAX(above.filled, census.filled), above.numbers + census.numbers,
                         .end = MAX(above.end, census.end)};
    }
    grid_start_at(grid, first);
}

int grid_heading(const Grid *grid, int row, const char *const *headings) {
    for (int column = 0; column < grid->columns.count; column++) {
        const char *cell = grid_cell(grid, row, column);
        char heading[LONGEST_HEADING + 1] = "";
        size_t length = MIN(strcspn(cell, "(["), LONGEST_HEADING);
        while (length > 0 && cell[length - 1] == ' ')
            length--;
        memcpy(heading, cell, length);
        if (word_index(heading, headings) >= 0)
            return column;
    }
    return ABSENT;
}

bool grid_find_header(Grid *grid, const char *const *first, const char *const *second) {
    for (int row = 0; row < MIN(grid->rows.count, GRID_MOST_TITLES); row++) {
        if (grid_heading(grid, row, first) == ABSENT || grid_heading(grid, row, second) == ABSENT)
            continue;
        if (row > 0 && census_of(grid_row(grid, row)).numbers > 0)
            continue;
        grid_start_at(grid, row);
        axis_take_label(&grid->rows, 0);
        return true;
    }
    return false;
}
