/* Tables with a row for each item: lists of amounts, and coordinates. */
#include "base/words.h"
#include "layout/forms.h"
#include "system/cell_number.h"

enum { LIST_WIDTH = 3 };

const char *const FIRM_HEADINGS[] = {"firm", "facility", "department", NULL};
const char *const SITE_HEADINGS[] = {"site", "location", "room", NULL};
static const char *const FROM[] = {"from", "source", "origin", "src", NULL};
static const char *const TO[] = {"to", "target", "destination", "dest", "dst", NULL};
static const char *const X[] = {"x", "easting", NULL};
static const char *const Y[] = {"y", "northing", NULL};

typedef struct {
    int from, to, amount;
} ListColumns;

/* Which columns hold what, judged below the first row. Empty ones and a data frame's index are neither. */
typedef struct {
    int words[WIDEST_GUESSED], numbers[WIDEST_GUESSED], all[WIDEST_GUESSED];
    int with_words, with_numbers, count;
} Contents;

/* A data frame's index has no heading, and the columns after it have words or 0, 1, 2. A running number
 * under a heading shows by two names after it. */
static bool starts_with_index(const Grid *grid, int header) {
    if (grid->columns.count <= LIST_WIDTH)
        return false;
    if (*grid_cell(grid, header, 0))
        return cell_is_word(grid_cell(grid, 1, 1)) && cell_is_word(grid_cell(grid, 1, 2)) &&
               is_index(past_first(grid_column(grid, 0)));
    const Strings headings = past_first(grid_row(grid, header));
    if (counts_up_from(headings) == 0)
        return grid->rows.count > grid->columns.count + 1;
    return census_of(headings).words > 0 && !cell_is_number(headings.items[0]) &&
           !cell_is_number(headings.items[1]);
}

static Contents contents_of(const Grid *grid) {
    Contents found = {0};
    const int first_row = grid->rows.label == ABSENT && grid->rows.count > 1 ? 0 : LABEL;
    const bool has_index = starts_with_index(grid, first_row);
    for (int column = 0; grid->columns.count <= WIDEST_GUESSED && column < grid->columns.count; column++) {
        const Strings cells =
            first_row == LABEL ? grid_column(grid, column) : past_first(grid_column(grid, column));
        const Census census = census_of(cells);
        if (census.filled == 0 || (column == 0 && has_index && census.words == 0))
            continue;
        found.all[found.count++] = column;
        if (census.words > 0)
            found.words[found.with_words++] = column;
        else
            found.numbers[found.with_numbers++] = column;
    }
    return found;
}

/* Whether the heading is also a name in one of the first two columns. */
static bool comes_again(const Grid *grid, int column) {
    const char *heading = grid_cell(grid, LABEL, column);
    return word_index(heading, grid_column(grid, 0).items) >= 0 ||
           word_index(heading, grid_column(grid, 1).items) >= 0;
}

/* A matrix may have names like our headings, but shows by its diagonal, or repeats them in its first column.
 */
static bool find_header(Grid *grid, const char *const *first, const char *const *second) {
    Grid headed = *grid;
    if (!grid_find_header(&headed, first, second))
        return false;
    const int width = headed.columns.count;
    if (width > LIST_WIDTH && headed.rows.count == width && *grid_cell(&headed, LABEL, 0) &&
        census_of(grid_column(&headed, 0)).words == 0 && diagonal_is_zero(&headed, 0, 0))
        return false;
    const int column = MAX(grid_heading(&headed, LABEL, first), grid_heading(&headed, LABEL, second));
    const Strings side = grid_column(&headed, 0);
    if (census_of(grid_row(&headed, LABEL)).numbers > 0 &&
        (comes_again(&headed, 0) || comes_again(&headed, 1)))
        return false;
    if (comes_again(&headed, column) && census_of(grid_column(&headed, column)).words == 0) {
        const Names names = names_from(grid->arena, side);
        if (2 * names_count_known(&names, grid_row(&headed, LABEL)) >= width)
            return false;
    }
    *grid = headed;
    return true;
}

/* Numbers under Source and Target may as well be the flows to two firms of those names. */
static bool may_be_matrix(const Grid *grid, int from, int to) {
    const Strings senders = grid_column(grid, from);
    const Strings receivers = grid_column(grid, to);
    const Strings side = grid_column(grid, 0);
    if (census_of(senders).words + census_of(receivers).words > 0)
        return false;
    if (grid->rows.count == grid->columns.count && diagonal_is_zero(grid, 0, 0))
        return true;
    if (from == 0 || to == 0 || grid->columns.count == LIST_WIDTH || !could_be_names(grid->arena, side))
        return false;
    const Names names = names_from(grid->arena, senders);
    return census_of(side).words > 0 || names_count_known(&names, receivers) == 0;
}

/* Among several columns, the table's own word comes first. Vaguer ones count only if just one is there. */
static int amount_column(const Grid *grid, TableKind kind, int from, int to) {
    static const char *const own[] = {"flow", "distance", "cost"};
    static const char *const vague[] = {"weight", "value", "quantity", "volume", "trips"};
    int column = grid_heading(grid, LABEL, (const char *[]){own[kind], NULL});
    if (column == ABSENT)
        column = grid_heading(grid, LABEL, (const char *[]){"amount", NULL});
    if (column != ABSENT)
        return column;
    int count = 0;
    for (int i = 0; i < COUNT_OF(vague); i++) {
        const int found = grid_heading(grid, LABEL, (const char *[]){vague[i], NULL});
        count += found != ABSENT;
        column = MAX(column, found);
    }
    if (count > 0)
        return count == 1 ? column : ABSENT;
    if (may_be_matrix(grid, from, to))
        return ABSENT;
    const Contents contents = contents_of(grid);
    for (int i = 0; i < contents.with_numbers; i++) {
        if (contents.numbers[i] == from || contents.numbers[i] == to ||
            !*grid_cell(grid, LABEL, contents.numbers[i]))
            continue;
        column = contents.numbers[i];
        count++;
    }
    if (count == 0 && grid->columns.count == LIST_WIDTH)
        return 0 + 1 + 2 - from - to;
    return count == 1 ? column : ABSENT;
}

/* A data frame heads its columns 0, 1, 2, and a series has only the 0 above its values. */
static bool has_made_up_header(const Grid *grid, ListColumns columns) {
    const char *cells[] = {grid_cell(grid, 0, columns.from), grid_cell(grid, 0, columns.to),
                           grid_cell(grid, 0, columns.amount)};
    if (grid->rows.count <= LIST_WIDTH + 1)
        return false;
    return counts_up_from((Strings){cells, LIST_WIDTH, 0}) == 0 || (!*cells[0] && !*cells[1]);
}

/* A first row with a slip in its number must not pass for a header. */
static bool starts_with_header(const Grid *grid, ListColumns columns) {
    const char *amount = grid_cell(grid, 0, columns.amount);
    const bool is_made_up = has_made_up_header(grid, columns);
    if (!is_made_up && (!cell_is_word(amount) || is_digit(*amount)))
        return false;
    const char *const headings[] = {grid_cell(grid, 0, columns.from),
                                    is_made_up ? NULL : grid_cell(grid, 0, columns.to), NULL};
    for (int row = 1; row < grid->rows.count; row++)
        if (word_index(grid_cell(grid, row, columns.from), headings) >= 0 ||
            word_index(grid_cell(grid, row, columns.to), headings) >= 0)
            return false;
    return true;
}

/* Three columns whose second has only numbers may also be a small matrix, or coordinates. */
static bool is_numbered_list(const Grid *grid, Subject subject, ListColumns columns) {
    const char *corner = grid_cell(grid, 0, columns.from);
    const Strings top = past_first(grid_row(grid, 0));
    const Strings side = past_first(grid_column(grid, columns.from));
    const bool has_header = starts_with_header(grid, columns);
    const bool has_words = census_of(side).words > 0;
    if (subject.firms && has_header)
        return names_count_known(subject.sites, top) + names_count_known(subject.firms, top) < 2;
    if (subject.firms)
        return subject.sites->sorted.count + has_words != LIST_WIDTH &&
               names_find(subject.firms, corner) != NO_NAME;
    const Names senders = names_from(grid->arena, grid_column(grid, columns.from));
    const bool is_linked = names_count_known(&senders, grid_column(grid, columns.to)) > 0;
    const bool has_no_repeat = senders.sorted.count == grid->rows.count;
    if (has_no_repeat && (subject.kind == TABLE_OF_DISTANCES ||
                          (cell_is_word(corner) && (names_count_known(&senders, top) > 0 ||
                                                    (!has_words && census_of(top).numbers > 0)))))
        return false;
    if (!has_words && grid->columns.count > LIST_WIDTH && grid->rows.count <= grid->columns.count + 1 &&
        diagonal_is_zero(grid, 1, 0))
        return false;
    const bool has_zero_diagonal = !has_words && !is_index(grid_row(grid, 0)) && diagonal_is_zero(grid, 0, 0);
    if (!has_header && grid->rows.count == LIST_WIDTH + 1 && has_zero_diagonal)
        return false;
    const bool has_top = has_header || grid->rows.count > LIST_WIDTH;
    if (has_words || grid->rows.count - has_top != LIST_WIDTH)
        return has_top && (is_linked || (has_header && !has_words));
    if ((!is_linked && !has_header) || census_of(side).numbers < side.count ||
        diagonal_is_zero(grid, has_top, columns.from))
        return false;
    const bool is_list = is_linked && (has_header || (has_top && !is_index(grid_row(grid, 0))));
    grid_warn(grid, 0, 0,
              "this is read as a %s, but may be a %s; head a list from, to, amount, or name a matrix's rows "
              "and columns",
              is_list ? "list" : "matrix", is_list ? "matrix" : "list");
    return is_list;
}

/* Beside dates, products and remarks, the two columns of names are those that share the most. */
static ListColumns linked_columns(const Grid *grid, const Contents *found) {
    ListColumns best = {found->words[0], found->words[1], found->numbers[0]};
    int most = 0;
    for (int i = 0; found->with_words > 2 && i < found->with_words; i++) {
        const Names names = names_from(grid->arena, grid_column(grid, found->words[i]));
        for (int k = i + 1; k < found->with_words; k++) {
            const int shared = names_count_known(&names, grid_column(grid, found->words[k]));
            if (shared > most)
                best = (ListColumns){found->words[i], found->words[k], best.amount};
            most = MAX(most, shared);
        }
    }
    if (found->with_words > 2 && most == 0)
        grid_warn(grid, 0, best.from,
                  "this column and the next with words are read as names; head a list from, to, amount");
    return best;
}

/* Under any other header, or none, a list shows by two columns of names and one of numbers. */
static bool columns_by_content(Grid *grid, Subject subject, ListColumns *columns) {
    const Contents found = contents_of(grid);
    if (found.with_words >= 2 && found.with_numbers == 1)
        *columns = linked_columns(grid, &found);
    else if (found.count == LIST_WIDTH)
        *columns = (ListColumns){found.all[0], found.all[1], found.all[2]};
    else
        return false;
    const bool is_made_up = has_made_up_header(grid, *columns);
    if (!is_made_up &&
        (cell_is_blank(grid_cell(grid, 0, columns->from)) || !*grid_cell(grid, 0, columns->to)))
        return false;
    /* One word among numbers may be a slip, or the heading of a matrix. */
    const Strings to = grid_column(grid, columns->to);
    const Census below = census_of(to.count > 1 ? past_first(to) : to);
    if (below.words == 0 && (below.numbers == 0 || !is_numbered_list(grid, subject, *columns)))
        return false;
    const bool has_header = starts_with_header(grid, *columns) || (is_made_up && columns->from > 0);
    if (is_made_up && below.words == 0 && *grid_cell(grid, 0, 0))
        grid_warn(grid, 0, 0, "this row is read as %s; to be sure, head the list from, to, amount",
                  has_header ? "a header" : "an amount");
    if (has_header)
        axis_take_label(&grid->rows, 0);
    return true;
}

/* A row of units may follow the header. It has no name in the column `names`. */
static bool check_rows(Grid *grid, int names, int last_needed, qap_error *error) {
    if (grid->rows.label != ABSENT && grid->rows.count > 1 && !*grid_cell(grid, 0, names) &&
        census_of(grid_row(grid, 0)).numbers == 0)
        axis_remove(&grid->rows, 0);
    if (grid->rows.count == 0)
        return bad_input(error, "%s has a header but no rows", grid->path);
    for (int row = 0; row < grid->rows.count; row++)
        if (!grid_check_row(grid, row, last_needed, error))
            return false;
    return true;
}

/* A merged cell, or a pivot table's label, is saved only in its first row. */
static void repeat_labels(const Grid *grid) {
    bool has_told = false;
    for (int row = 1; row < grid->rows.count; row++) {
        if (*grid_cell(grid, row, LABEL))
            continue;
        const char *above = grid_cell(grid, row - 1, LABEL);
        grid->file.items[grid->rows.at[row]].fields.items[grid->columns.label] = above;
        if (!has_told)
            grid_warn(grid, row, LABEL,
                      "an empty cell of this column is read as the name above it, here '%.40s'", above);
        has_told = true;
    }
}

bool form_of_pairs(Grid *grid, Subject subject, qap_error *error) {
    const char *const *from = subject.firms ? FIRM_HEADINGS : FROM;
    const char *const *to = subject.firms ? SITE_HEADINGS : TO;
    ListColumns columns;
    if (find_header(grid, from, to)) {
        columns = (ListColumns){grid_heading(grid, LABEL, from), grid_heading(grid, LABEL, to), ABSENT};
        columns.amount = amount_column(grid, subject.kind, columns.from, columns.to);
        if (columns.amount == ABSENT)
            return grid_mistake(grid, LABEL, 0, error,
                                "a list needs a column called amount; if this is a matrix, give each name "
                                "both a row and a column");
    } else {
        grid_drop_titles(grid);
        if (!columns_by_content(grid, subject, &columns))
            return form_of_matrix(grid, subject, error);
    }
    if (!check_rows(grid, columns.from, MAX(columns.amount, MAX(columns.from, columns.to)), error))
        return false;
    int *at = grid->columns.at;
    grid->columns = (GridAxis){at + columns.amount, 1, at[columns.from], at[columns.to]};
    drop_totals_of_list(grid);
    repeat_labels(grid);
    return grid->rows.count > 0 || bad_input(error, "%s has no row with two names", grid->path);
}

bool grid_is_points(const Grid *grid) {
    Grid copy = *grid;
    return find_header(&copy, X, Y);
}

/* Without the headings x and y, they are the only two columns of numbers, or the last two of three. */
static bool guess_axes(Grid *grid, int *x, int *y, qap_error *error) {
    grid_drop_titles(grid);
    const Contents found = contents_of(grid);
    if (found.with_numbers != 2 && (found.count < 2 || found.count > LIST_WIDTH))
        return grid_mistake(grid, 0, 0, error, "coordinates need the columns name, x and y");
    const bool has_words_last = census_of(grid_column(grid, found.all[found.count - 1])).numbers == 0;
    const int *last_two = found.with_numbers == 2 && (found.count > LIST_WIDTH || has_words_last)
                              ? found.numbers
                              : found.all + found.count - 2;
    *x = last_two[0];
    *y = last_two[1];
    const char *across = grid_cell(grid, 0, *x);
    const char *up = grid_cell(grid, 0, *y);
    const bool counts = counts_up_from(grid_row(grid, 0)) == 0;
    if (!cell_is_number(across) && !cell_is_number(up)) {
        grid_warn(grid, 0, *x,
                  "'%.40s' and '%.40s' are read as x and y on a plane, which degrees and sizes are not; if "
                  "that is right, head them x and y",
                  across, up);
        axis_take_label(&grid->rows, 0);
    } else if ((*x > 0 && !*grid_cell(grid, 0, 0)) || (counts && found.with_words > 0)) {
        axis_take_label(&grid->rows, 0);
    } else if (counts) {
        grid_warn(grid, 0, 0, "this row is read as a site; if it is a header, write x and y in it");
    }
    if (found.with_numbers == LIST_WIDTH && !is_index(grid_column(grid, 0)))
        grid_warn(grid, 0, 0,
                  "this column is read as names; head the columns name, x and y if that is right");
    return true;
}

bool form_of_points(Grid *grid, bool *has_index, qap_error *error) {
    static const char *const names[] = {"name", "site", "location", "room", NULL};
    int x = ABSENT;
    int y = ABSENT;
    if (find_header(grid, X, Y)) {
        x = grid_heading(grid, LABEL, X);
        y = grid_heading(grid, LABEL, Y);
    } else if (!guess_axes(grid, &x, &y, error)) {
        return false;
    }
    const int z = grid_heading(grid, LABEL, (const char *[]){"z", NULL});
    if (z != ABSENT)
        return grid_mistake(grid, LABEL, z, error,
                            "coordinates are x and y; for three dimensions give a table of distances");
    /* Numbers are names only in the first column; elsewhere they may be areas or rents. */
    int name = grid_heading(grid, LABEL, names);
    *has_index = name == ABSENT && !*grid_cell(grid, LABEL, 0) && grid->rows.label != ABSENT &&
                 is_index(grid_column(grid, 0));
    for (int column = *has_index; name == ABSENT && column < grid->columns.count; column++) {
        const Strings cells = grid_column(grid, column);
        const bool has_names = cell_is_word(grid_cell(grid, cells.count - 1, column)) &&
                               (!*has_index || could_be_names(grid->arena, cells));
        if (column != x && column != y && (column == 0 || has_names))
            name = column;
    }
    if (name == ABSENT && *has_index)
        name = 0;
    if (!check_rows(grid, name, MAX(name, MAX(x, y)), error))
        return false;
    const int *at = grid->columns.at;
    grid->columns = axis_range(grid->arena, at[x], 2, name == ABSENT ? ABSENT : at[name]);
    grid->columns.at[1] = at[y];
    drop_total_of_points(grid);
    for (int row = 0; row < grid->rows.count; row++) {
        const bool is_last = row > 0 && row == grid->rows.count - 1;
        if (is_last && census_of(grid_row(grid, row)).filled == 0 &&
            is_word_for_total(grid_cell(grid, row, LABEL)))
            grid->rows.count--;
        else if (!cell_is_number(grid_cell(grid, row, 0)) || !cell_is_number(grid_cell(grid, row, 1)))
            return grid_mistake(grid, row, cell_is_number(grid_cell(grid, row, 0)), error,
                                "a site needs numbers for both x and y");
    }
    return true;
}
