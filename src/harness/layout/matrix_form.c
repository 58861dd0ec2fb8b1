/* Narrows a grid to a matrix: without remarks, spacers and totals, but with its empty rows. */
#include "base/words.h"
#include "layout/forms.h"
#include "system/cell_number.h"

/* The first column, unless another has more of the header's names, or it alone has words. */
static int column_of_names(const Grid *grid, const Names *header) {
    const Strings first = past_first(grid_column(grid, 0));
    const Names own = names_from(grid->arena, first);
    const Census edge = census_of(first);
    int most = names_count_known(header, own.sorted);
    const bool may_be_names = edge.filled > 1 && (edge.words > 0 || 2 * most > first.count);
    int best = 0;
    for (int column = 1, tried = 0; column < grid->columns.count && tried < WIDEST_GUESSED; column++) {
        const bool follows_index = column == 1 && is_index(first) && cell_is_word(grid_cell(grid, 0, 1)) &&
                                   cell_is_number(grid_cell(grid, 0, 2));
        if (!follows_index && !cell_is_word(grid_cell(grid, grid->rows.count - 1, column)) &&
            !cell_is_word(grid_cell(grid, 1, column)))
            continue;
        const Strings cells = past_first(grid_column(grid, column));
        tried++;
        const int known = names_count_known(header, names_from(grid->arena, cells).sorted);
        const bool has_only_words = census_of(cells).words == cells.count;
        if ((known > most && known > 1) ||
            (best == 0 && !may_be_names && has_only_words && could_be_names(grid->arena, cells))) {
            most = known;
            best = column;
        }
    }
    return best;
}

/* Words without a number, unless they stand under a name; or anything with words under no heading. */
static bool has_remarks(const Grid *grid, int column, const Names *names) {
    const char *heading = grid_cell(grid, 0, column);
    const bool may_have_numbers = !*heading && cell_is_word(grid_cell(grid, 0, 1)) && column > 1;
    int words = 0;
    for (int row = 1; row < grid->rows.count; row++) {
        const char *cell = grid_cell(grid, row, column);
        if (!may_have_numbers && cell_is_number(cell))
            return false;
        words += cell_is_word(cell);
    }
    if (*heading && names_find(names, heading) != NO_NAME)
        return false;
    if (words > 0)
        return !cell_is_number(heading);
    /* A remark beside the first row of a matrix without names. */
    const bool is_surplus = column == grid->columns.count - 1 && grid->rows.count <= column;
    return is_surplus && cell_is_word(heading) && cell_is_number(grid_cell(grid, 0, 0)) &&
           census_of(grid_row(grid, 0)).words == 1;
}

/* Brings the names to the front, and leaves out the remarks and an index before the names. */
static void tidy_columns(Grid *grid) {
    const Names header = names_from(grid->arena, grid_row(grid, 0));
    const int first = column_of_names(grid, &header);
    const Names names = names_from(grid->arena, past_first(grid_column(grid, first)));
    GridAxis kept = axis_range(grid->arena, grid->columns.at[first], grid->columns.count, ABSENT);
    kept.count = 1;
    for (int column = 0; column < grid->columns.count; column++) {
        const bool is_before_names = column == 0 && names_find(&names, grid_cell(grid, 0, 0)) == NO_NAME;
        if (column == first || (is_before_names && is_index(past_first(grid_column(grid, 0)))))
            continue;
        if (!has_remarks(grid, column, &names))
            kept.at[kept.count++] = grid->columns.at[column];
    }
    grid->columns = kept;
    grid_start_at(grid, 0);
}

/* A label on one side only and without a number is a note, a heading of a section, or a spacer. */
static void drop_bare_labels(Grid *grid, Subject subject) {
    const Names down = names_from(grid->arena, grid_column(grid, LABEL));
    const Names across = names_from(grid->arena, grid_row(grid, LABEL));
    bool *is_dropped = NEW(grid->arena, bool, grid->rows.count);
    for (int row = 0; row < grid->rows.count; row++) {
        const char *name = grid_cell(grid, row, LABEL);
        /* In a square, the two sides may spell one name differently. */
        const bool has_partner = grid->rows.count == grid->columns.count &&
                                 names_find(&down, grid_cell(grid, LABEL, row)) == NO_NAME;
        bool is_kept = *name && (names_find(&across, name) != NO_NAME || cell_is_number(name) || has_partner);
        if (subject.firms) {
            is_kept = cell_is_number(name) || is_known(subject, name);
        } else if (is_kept && is_placeholder(name)) {
            const int own = word_index(name, grid_row(grid, LABEL).items);
            is_kept = own >= 0 &&
                      census_of(grid_column(grid, own)).filled + census_of(grid_row(grid, row)).filled > 0;
        }
        is_dropped[row] = !is_kept && census_of(grid_row(grid, row)).numbers == 0;
    }
    axis_drop(grid->arena, &grid->rows, is_dropped);
}

/* A short row has lost a cell, unless the table shows that it leaves zeros out. */
static bool check_lengths(const Grid *grid, qap_error *error) {
    int short_row = ABSENT;
    bool is_lower_triangle = grid_row_length(grid, 0) <= 1;
    for (int row = grid->rows.count - 1; row >= 0; row--) {
        is_lower_triangle &= grid_row_length(grid, row) == grid_row_length(grid, 0) + row;
        if (grid_row_length(grid, row) < grid->columns.count)
            short_row = row;
    }
    if (short_row == ABSENT || is_lower_triangle)
        return true;
    for (int row = 0; row < grid->rows.count; row++)
        for (int column = grid_row_length(grid, row) - 2; column >= 0; column--)
            if (column != row && !*grid_cell(grid, row, column))
                return true;
    return grid_mistake(
        grid, short_row, LABEL, error,
        "this row has %d entries, but the longest has %d; keep a cell for each, even if it is empty",
        grid_row_length(grid, short_row), grid->columns.count);
}

bool form_of_matrix(Grid *grid, Subject subject, qap_error *error) {
    const char *others = "A list needs three columns headed from, to, amount, and coordinates name, x, y";
    tidy_columns(grid);
    if (MAX(grid->rows.count, grid->columns.count) > QAP_MAX_SIZE + 2)
        return bad_input(error, "%s passes the limit of %d rows and columns. %s", grid->path, QAP_MAX_SIZE,
                         others);
    Sides sides;
    if (!find_sides(grid, subject, &sides, error))
        return false;
    take_labels(grid, sides);
    for (int side = 0; side < 2 && sides.top && sides.left; side++, grid_turn(grid))
        drop_bare_labels(grid, subject);
    if (grid->rows.count < 1 || grid->columns.count < 1)
        return bad_input(error, "%s has names but no numbers. %s", grid->path, others);
    const Grid before = *grid;
    if ((!sides.top || !sides.left) && !restore_empty_lines(grid, sides, subject))
        return grid_mistake(
            grid, 0, 0, error,
            "the empty rows here may or may not belong to the matrix; write 0 in its empty cells");
    if (sides.left && grid->rows.at[0] < before.rows.at[0] && before.rows.count == before.columns.count &&
        diagonal_is_zero(&before, 0, 0))
        grid_warn(grid, 0, LABEL,
                  "'%.40s' is read as a name without entries; delete the row if it is a title",
                  grid_cell(grid, 0, LABEL));
    const int lines = grid->rows.count + grid->columns.count;
    drop_totals(grid, subject);
    grid->had_totals = grid->rows.count + grid->columns.count < lines;
    const int unheaded = word_index("", grid_row(grid, LABEL).items);
    if (sides.top && unheaded >= 0)
        return grid_mistake(grid, LABEL, unheaded, error, "a name is missing here");
    if (!check_lengths(grid, error))
        return false;
    const bool is_lone_column = grid->columns.count == 1 && grid->rows.count > 2;
    if (!subject.firms && grid->rows.count != grid->columns.count &&
        (!sides.top || !sides.left || is_lone_column))
        return bad_input(error, "%s has %d rows of %d entries, but a matrix must be square. %s", grid->path,
                         grid->rows.count, grid->columns.count, others);
    return true;
}
