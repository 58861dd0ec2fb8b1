/* Flows and distances have one set of names, which their two sides may write differently. */
#include "base/words.h"
#include "layout/forms.h"
#include "system/cell_number.h"

#include <ctype.h>

/* R calls its columns V1 or X1 for the rows 1, and Goods.in for Goods in. */
static bool are_names_by_r(Strings columns, Strings rows) {
    for (int i = 0; i < rows.count; i++) {
        const char *column = columns.items[i];
        const char *row = rows.items[i];
        column += !isalpha((unsigned char)*row) && (*column == 'V' || *column == 'X');
        for (; *row; row++, column++)
            if (*column != *row && (*column != '.' || isalnum((unsigned char)*row)))
                return false;
        if (*column)
            return false;
    }
    return true;
}

bool is_shifted_by_one(Strings early, Strings late) {
    if (early.count < 2 || early.count != late.count)
        return false;
    for (int i = 1; i < early.count; i++)
        if (strcmp(early.items[i], late.items[i - 1]) != 0)
            return false;
    return strings_find(&early, late.items[late.count - 1]) < 0;
}

static bool has_flow_to_itself(const Grid *grid) {
    const Strings columns = grid_row(grid, LABEL);
    for (int row = 0; row < grid->rows.count; row++) {
        const int column = strings_find(&columns, grid_cell(grid, row, LABEL));
        if (column >= 0 && cell_is_nonzero(grid_cell(grid, row, column)))
            return true;
    }
    return false;
}

void drop_made_up_labels(Grid *grid) {
    const Strings rows = grid_column(grid, LABEL);
    const Strings columns = grid_row(grid, LABEL);
    if (rows.count != columns.count)
        return;
    const Names names = names_from(grid->arena, rows);
    const int shared = names_count_known(&names, columns);
    const bool has_words = census_of(rows).numbers != census_of(columns).numbers;
    const bool fits_in_order = diagonal_is_zero(grid, 0, 0) &&
                               (has_words || (rows.count > 2 && (shared == 0 || has_flow_to_itself(grid))));
    if (shared == rows.count)
        return;
    if (are_names_by_r(columns, rows) || (fits_in_order && is_index(columns) && counts_up_from(rows) != 0))
        grid->rows.label = ABSENT;
    else if (fits_in_order && is_index(rows))
        grid->columns.label = ABSENT;
}

bool check_one_sided_names(const Grid *grid, const Names *all, qap_error *error) {
    const Strings columns = grid_row(grid, LABEL);
    const Names rows = names_from(grid->arena, grid_column(grid, LABEL));
    int in_place = 0;
    int lone_column = ABSENT;
    for (int i = columns.count - 1; i >= 0; i--) {
        in_place += names_find(all, columns.items[i]) == names_find(all, grid_cell(grid, i, LABEL));
        if (names_find(&rows, columns.items[i]) == NO_NAME)
            lone_column = i;
    }
    const int shared = names_count_known(&rows, columns);
    const bool is_cut_off = in_place == grid->rows.count && !grid->had_totals;
    const bool has_slip =
        columns.count == grid->rows.count && in_place == shared && diagonal_is_zero(grid, 0, 0);
    if (lone_column != ABSENT && ((shared == 0 && !grid->had_totals) || is_cut_off || has_slip))
        return grid_mistake(grid, LABEL, lone_column, error,
                            "there is no row for the firm '%.80s'; spell each name the same on both sides, "
                            "add an empty row for it, or delete its column",
                            columns.items[lone_column]);
    Strings lone = {0};
    const Names across = names_from(grid->arena, columns);
    FOR_EACH (name, all->sorted)
        if (names_find(&rows, *name) == NO_NAME || names_find(&across, *name) == NO_NAME)
            strings_add(grid->arena, &lone, *name);
    const char *const lasts[] = {grid_cell(grid, grid->rows.count - 1, LABEL),
                                 columns.items[columns.count - 1]};
    for (int i = 0; i < 2 && !grid->had_totals; i++)
        if (is_word_for_total(lasts[i]) && word_index(lasts[i], lone.items) >= 0)
            return grid_mistake(grid, i ? LABEL : grid->rows.count - 1, i ? columns.count - 1 : LABEL, error,
                                "'%s' does not hold the sums of the others; delete it, or give the firm both "
                                "a row and a column",
                                lasts[i]);
    grid_warn(grid, ABSENT, ABSENT,
              "these firms have only a row or only a column, so they only send or only receive: %s",
              strings_abridged(grid->arena, lone));
    return true;
}

Names names_of_square(const Grid *grid) {
    const bool is_list = grid_is_list(grid);
    const Strings first = grid_column(grid, LABEL);
    const Strings second = is_list ? grid_column(grid, SECOND_LABEL) : grid_row(grid, LABEL);
    if (grid->columns.label == ABSENT && grid->rows.label == ABSENT)
        return names_numbered(grid->arena, first.count);
    if (!is_list && !grid_has_both_labels(grid))
        return names_from(grid->arena, grid->columns.label == ABSENT ? second : first);
    Strings all = {0};
    if (is_shifted_by_one(second, first))
        strings_add(grid->arena, &all, second.items[0]);
    const Names rows = names_from(grid->arena, is_list ? all : first);
    for (int i = 0; i < first.count; i++) {
        strings_add(grid->arena, &all, first.items[i]);
        if (is_list)
            strings_add(grid->arena, &all, second.items[i]);
    }
    for (int i = 0; !is_list && i < second.count; i++)
        if (names_find(&rows, second.items[i]) == NO_NAME)
            strings_add(grid->arena, &all, second.items[i]);
    return names_from(grid->arena, all);
}
