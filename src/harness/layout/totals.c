/* Totals show by their numbers, whatever they are called. */
#include "layout/forms.h"

#include "base/words.h"

#include <math.h>
#include <string.h>

/* Evidence counts the cells that fit, and once more those that are the sum of several. */
enum { ENOUGH_CELLS = 32, PLAUSIBLE = 3, CONVINCING = 6 };

bool is_word_for_total(const char *cell) {
    static const char *const words[] = {"total", "totals", "sum",    "grand total", "total result",
                                        "all",   "summe",  "gesamt", NULL};
    return word_index(cell, words) >= 0;
}

typedef struct {
    double value;
    int terms; /* other than zero */
} Sum;

static void add_cell(Sum *sum, const char *cell, char mark) {
    const double term = cell_number(cell, mark).real;
    sum->value += term;
    sum->terms += term != 0;
}

/* A sheet adds up its exact values, and shows them rounded. */
static bool shows(const char *cell, char mark, Sum sum) {
    const Number shown = cell_number(cell, mark);
    const double rounding = sum.terms * pow(10, -shown.places) / 2;
    return sum.terms > 0 &&
           fabs(shown.real - sum.value) <= fmin(rounding, fabs(sum.value) / 100) + fabs(sum.value) * 1e-12;
}

/* How a line agrees with the others. Only a cell that stands for several unlike ones proves anything. */
typedef struct {
    int cells, misses, proofs;
} Fit;

typedef struct {
    char mark;
    bool is_mean;
} Rule;

static void fit_row(const Grid *grid, int row, int skipped_column, Rule rule, Fit *fit) {
    const int enough = fit->cells + ENOUGH_CELLS;
    for (int column = 0; column < grid->columns.count && fit->cells < enough; column++) {
        const char *cell = grid_cell(grid, row, column);
        Sum sum = {0};
        bool is_repeat = false;
        for (int other = 0; other < grid->rows.count; other++) {
            if (other == row)
                continue;
            add_cell(&sum, grid_cell(grid, other, column), rule.mark);
            is_repeat |= strcmp(grid_cell(grid, other, column), cell) == 0;
        }
        if (column == skipped_column || (sum.terms == 0 && cell_number(cell, rule.mark).real == 0))
            continue;
        if (rule.is_mean)
            sum.value /= MAX(sum.terms, 1);
        const bool fits = shows(cell, rule.mark, sum);
        fit->cells++;
        fit->misses += !fits;
        fit->proofs += fits && sum.terms > 1 && !is_repeat;
    }
}

/* Of a row, and of `column` too unless that is ABSENT. The decimal mark is still open, so both are tried. */
static Fit best_fit(const Grid *grid, int row, int column, bool may_be_means) {
    static const Rule rules[] = {{'.', false}, {',', false}, {'.', true}, {',', true}};
    Grid turned = *grid;
    grid_turn(&turned);
    Fit best = {0};
    for (int i = 0; i < COUNT_OF(rules) && (may_be_means || !rules[i].is_mean); i++) {
        Fit fit = {0};
        const bool skips_corner = rules[i].is_mean || cell_is_blank(grid_cell(grid, row, column));
        fit_row(grid, row, skips_corner ? column : ABSENT, rules[i], &fit);
        if (column != ABSENT)
            fit_row(&turned, column, row, rules[i], &fit);
        if (fit.cells - fit.misses > best.cells - best.misses && !(rules[i].is_mean && fit.misses > 0))
            best = fit;
    }
    return best;
}

/* `is_surplus`: the table makes little sense with the line in it. */
static bool holds_totals(const Grid *grid, int row, Fit fit, int evidence_needed, bool is_surplus) {
    const char *name = grid_cell(grid, row, LABEL);
    const bool is_called_so = grid->columns.label != ABSENT && (!*name || is_word_for_total(name));
    const bool is_exact = fit.cells > 0 && fit.misses == 0;
    if (is_exact && (fit.cells + fit.proofs >= evidence_needed || is_called_so))
        return true;
    const bool is_close = 3 * fit.misses <= fit.cells && fit.proofs > 1;
    if (is_surplus && (is_close || is_word_for_total(name))) {
        grid_warn(grid, row, LABEL,
                  "'%.40s' is left out as totals, but not all its cells are the sums of the others", name);
        return true;
    }
    if (is_exact && fit.proofs > 0)
        grid_warn(grid, row, LABEL,
                  "'%.40s' is kept, but its cells are the sums of the others; delete it if they are totals",
                  name);
    return false;
}

/* Whether the row stands for nothing that is known, or that has a column. */
static bool is_stranger(const Grid *grid, int row, Subject subject) {
    const char *name = grid_cell(grid, row, LABEL);
    if (subject.firms && grid->columns.label == ABSENT)
        return grid->rows.count > (grid->is_turned ? subject.sites : subject.firms)->sorted.count;
    if (subject.firms)
        return names_find(subject.firms, name) == NO_NAME && names_find(subject.sites, name) == NO_NAME;
    if (grid->columns.label == ABSENT || grid->rows.label == ABSENT)
        return grid->rows.count == grid->columns.count + 1;
    const Names across = names_from(grid->arena, grid_row(grid, LABEL));
    return names_find(&across, name) == NO_NAME;
}

static bool drop_row_and_column(Grid *grid, int row, int column, Subject subject) {
    Grid turned = *grid;
    grid_turn(&turned);
    const bool are_strangers = is_stranger(grid, row, subject) && is_stranger(&turned, column, subject);
    const bool lacks_labels = grid->rows.label == ABSENT || grid->columns.label == ABSENT;
    const bool is_one_name =
        lacks_labels ? row == column : same_word(grid_cell(grid, row, LABEL), grid_cell(grid, LABEL, column));
    if (MIN(grid->rows.count, grid->columns.count) < 2 || !(are_strangers || (is_one_name && !subject.firms)))
        return false;
    Grid rest = *grid;
    axis_remove(&rest.rows, row);
    axis_remove(&rest.columns, column);
    /* A firm has no flow to itself where the others have none. */
    const char *corner = grid_cell(grid, row, column);
    const bool has_corner = cell_number(corner, '.').real != 0 || cell_number(corner, ',').real != 0;
    const bool stands_out = has_corner && is_one_name && diagonal_is_zero(&rest, 0, 0) && rest.rows.count > 1;
    const Fit fit = best_fit(grid, row, column, has_corner && (stands_out || are_strangers || !lacks_labels));
    const int needed =
        has_corner && is_one_name ? (stands_out ? 2 : fit.cells + 1) : MAX(fit.cells + 2, CONVINCING + 2);
    if (!has_corner && is_one_name && cell_is_number(corner))
        return false;
    if (!holds_totals(grid->columns.label == ABSENT ? &turned : grid, row, fit, needed,
                      subject.firms || stands_out))
        return false;
    *grid = rest;
    return true;
}

static void drop_lines(Grid *grid, Subject subject) {
    if (drop_row_and_column(grid, grid->rows.count - 1, grid->columns.count - 1, subject) ||
        drop_row_and_column(grid, 0, 0, subject))
        return;
    for (int side = 0; side < 2; side++, grid_turn(grid)) {
        const int last = grid->rows.count - 1;
        /* Among flows, a name on one side may be a firm that only sends, or the last of a clipped triangle.
         */
        const bool is_surplus =
            subject.firms ||
            (last == grid->columns.count &&
             (subject.kind != TABLE_OF_FLOWS || grid->rows.label == ABSENT || grid->columns.label == ABSENT));
        const bool may_be_clipped =
            last + 1 == grid->columns.count &&
            same_word(grid_cell(grid, last - 1, LABEL), grid_cell(grid, LABEL, last)) &&
            same_word(grid_cell(grid, 0, LABEL), grid_cell(grid, LABEL, 1));
        if (last > 0 && is_stranger(grid, last, subject) &&
            holds_totals(grid, last, best_fit(grid, last, ABSENT, false),
                         may_be_clipped ? CONVINCING : PLAUSIBLE - (last == grid->columns.count), is_surplus))
            axis_remove(&grid->rows, last);
        else if (last > 1 && is_stranger(grid, 0, subject) &&
                 holds_totals(grid, 0, best_fit(grid, 0, ABSENT, false), CONVINCING, false))
            axis_remove(&grid->rows, 0);
    }
}

void drop_totals(Grid *grid, Subject subject) {
    const int lines = grid->rows.count + grid->columns.count;
    drop_lines(grid, subject);
    grid->had_totals = grid->rows.count + grid->columns.count < lines;
}

static bool shows_mean(const Grid *grid, int column) {
    const int last = grid->rows.count - 1;
    const char mark = grid->delimiter == ';' ? ',' : '.';
    Sum sum = {0};
    for (int row = 0; row < last; row++)
        add_cell(&sum, grid_cell(grid, row, column), mark);
    return shows(grid_cell(grid, last, column), mark, (Sum){sum.value / last, 1});
}

/* Two numbers prove little: the fourth corner of a square is the sum of the other three. */
void drop_total_of_points(Grid *grid) {
    const int last = grid->rows.count - 1;
    const Fit fit = best_fit(grid, last, ABSENT, false);
    const char *name = grid_cell(grid, last, LABEL);
    if (last > 1 && shows_mean(grid, 0) && shows_mean(grid, 1))
        grid_warn(grid, last, LABEL,
                  "this site is kept, but it lies at the mean of the others; delete it if it is no site");
    if (last < 2 || fit.cells == 0 || fit.misses > 0)
        return;
    if (is_word_for_total(name) || (last > 3 && fit.proofs == 2))
        axis_remove(&grid->rows, last);
    else if (fit.proofs > 0)
        grid_warn(grid, last, LABEL,
                  "this site is kept, but it lies at the sums of the others; delete it if they are totals");
}

static bool lacks_a_name(const Grid *grid, int row) {
    const char *from = grid_cell(grid, row, LABEL);
    const char *to = grid_cell(grid, row, SECOND_LABEL);
    if (!*to || strcmp(to, "-") == 0)
        return true;
    if (row < 2 || row < grid->rows.count - 1)
        return false;
    return !*from || strcmp(from, to) == 0 || (is_word_for_total(from) && is_word_for_total(to));
}

/* The last row has two names, of which the first is new, and half of the whole amount. */
static bool ends_with_sum(const Grid *grid, char mark, Sum all) {
    const int last = grid->rows.count - 1;
    const char *name = grid_cell(grid, last, LABEL);
    if (!shows(grid_cell(grid, last, 0), mark, (Sum){all.value / 2, 1}))
        return false;
    return word_index(name, grid_column(grid, LABEL).items) == last &&
           word_index(name, grid_column(grid, SECOND_LABEL).items) < 0;
}

void drop_totals_of_list(Grid *grid) {
    static const char marks[] = ".,";
    Sum all[2] = {0};
    Sum group[2] = {0};
    for (int row = 0; row < grid->rows.count; row++)
        for (int i = 0; i < 2 && !lacks_a_name(grid, row); i++)
            add_cell(&all[i], grid_cell(grid, row, 0), marks[i]);
    GridAxis kept = axis_range(grid->arena, 0, grid->rows.count, grid->rows.label);
    kept.count = 0;
    for (int row = 0; row < grid->rows.count; row++) {
        const char *cell = grid_cell(grid, row, 0);
        const bool may_be_total = lacks_a_name(grid, row);
        const bool is_subtotal = !*grid_cell(grid, row, SECOND_LABEL);
        bool is_total = is_subtotal && is_word_for_total(grid_cell(grid, row, LABEL));
        for (int i = 0; i < 2; i++) {
            if (!may_be_total) {
                add_cell(&group[i], cell, marks[i]);
                continue;
            }
            is_total |=
                shows(cell, marks[i], all[i]) || (is_subtotal && row > 0 && shows(cell, marks[i], group[i]));
            group[i] = (Sum){0};
        }
        if (!is_total)
            kept.at[kept.count++] = grid->rows.at[row];
    }
    grid->rows = kept;
    if (kept.count > 2 && (ends_with_sum(grid, '.', all[0]) || ends_with_sum(grid, ',', all[1])))
        grid_warn(grid, kept.count - 1, LABEL,
                  "this row is kept, but holds the sum of the others; delete it if it is a total");
}
