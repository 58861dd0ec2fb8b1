/* Totals show by their numbers, whatever they are called. */
#include "base/words.h"
#include "layout/forms.h"
#include "system/cell_number.h"

#include <math.h>
#include <string.h>

/* Evidence counts the cells that fit, and once more those that are the sum of several. */
enum { ENOUGH_CELLS = 32, PLAUSIBLE = 3, CONVINCING = 6 };

bool is_word_for_total(const char *cell) {
    static const char *const words[] = {"total", "totals", "sum",    "grand total", "total result",
                                        "all",   "summe",  "gesamt", NULL};
    return word_index(cell, words) >= 0;
}

/* The decimal mark is still open, so there is a sum for each. */
static const char MARKS[] = {'.', ','};

typedef struct {
    double value[COUNT_OF(MARKS)];
    int numbers, terms; /* terms are other than zero */
} Sum;

static void add_cell(Sum *sum, const char *cell) {
    if (!cell_is_number(cell))
        return;
    for (int i = 0; i < COUNT_OF(MARKS); i++) {
        const Number term = cell_number(cell, MARKS[i]);
        sum->value[i] += term.kind == NUMBER_INVALID ? NAN : term.real;
    }
    sum->numbers++;
    sum->terms += cell_is_nonzero(cell);
}

/* A sheet adds up its exact values, and shows them rounded. */
static bool is_near(double shown, int places, double value, int terms) {
    const double rounding = terms * pow(10, -places) / 2;
    return terms > 0 && fabs(shown - value) <= fmin(rounding, fabs(value) / 100) + fabs(value) * 1e-12;
}

static bool shows(const char *cell, Sum sum, int divisor) {
    for (int i = 0; i < COUNT_OF(MARKS); i++) {
        const Number shown = cell_number(cell, MARKS[i]);
        if (is_near(shown.real, shown.places, sum.value[i] / divisor, sum.terms))
            return true;
    }
    return false;
}

/* How a line agrees with the others. Only a cell that stands for several unlike ones proves anything. */
typedef struct {
    int cells, misses, proofs;
} Fit;

static void count_cell(Fit *fit, bool fits, bool is_proof) {
    fit->cells++;
    fit->misses += !fits;
    fit->proofs += fits && is_proof;
}

static bool is_exact(Fit fit) {
    return fit.cells > 0 && fit.misses == 0;
}

static bool is_close(Fit fit) {
    return 3 * fit.misses <= fit.cells && fit.proofs > 1;
}

static void fit_row(const Grid *grid, int row, int skipped_column, bool is_mean, Fit *fit) {
    const int enough = fit->cells + ENOUGH_CELLS;
    for (int column = 0; column < grid->columns.count && fit->cells < enough; column++) {
        const char *cell = grid_cell(grid, row, column);
        Sum sum = {0};
        bool is_repeat = false;
        for (int other = 0; other < grid->rows.count; other++) {
            if (other == row)
                continue;
            add_cell(&sum, grid_cell(grid, other, column));
            is_repeat |= strcmp(grid_cell(grid, other, column), cell) == 0;
        }
        /* A mean may or may not count the zeros. */
        const bool fits = is_mean
                              ? shows(cell, sum, MAX(sum.numbers, 1)) || shows(cell, sum, MAX(sum.terms, 1))
                              : shows(cell, sum, 1);
        if (column != skipped_column && (sum.terms > 0 || cell_is_nonzero(cell)))
            count_cell(fit, fits, sum.terms > 1 && !is_repeat);
    }
}

/* Of a row, and of `column` too unless that is ABSENT. */
static Fit fit_of(const Grid *grid, int row, int column, bool is_mean) {
    const Grid turned = grid_turned(grid);
    const bool skips_corner = is_mean || cell_is_blank(grid_cell(grid, row, column));
    Fit fit = {0};
    fit_row(grid, row, skips_corner ? column : ABSENT, is_mean, &fit);
    if (column != ABSENT)
        fit_row(&turned, column, row, is_mean, &fit);
    return fit;
}

/* `is_surplus`: the table makes little sense with the line in it. */
static bool holds_totals(const Grid *grid, int row, Fit fit, int evidence_needed, bool is_surplus) {
    const char *name = grid_cell(grid, row, LABEL);
    const bool is_called_so = grid->columns.label != ABSENT && (!*name || is_word_for_total(name));
    if (is_exact(fit) && (fit.cells + fit.proofs >= evidence_needed || is_called_so))
        return true;
    if (!is_surplus || !(is_close(fit) || is_word_for_total(name)))
        return false;
    grid_warn(grid, row, LABEL,
              "'%.40s' is left out as totals, but not all its cells are the sums of the others", name);
    return true;
}

/* Whether the row stands for nothing that is known, or that has a column. */
static bool is_stranger(const Grid *grid, int row, Subject subject) {
    const char *name = grid_cell(grid, row, LABEL);
    if (subject.firms && grid->columns.label == ABSENT)
        return grid->rows.count > (grid->is_turned ? subject.sites : subject.firms)->sorted.count;
    if (subject.firms)
        return !is_known(subject, name);
    if (!grid_has_both_labels(grid))
        return grid->rows.count == grid->columns.count + 1;
    const Names across = names_from(grid->arena, grid_row(grid, LABEL));
    return names_find(&across, name) == NO_NAME;
}

static bool drop_row_and_column(Grid *grid, int row, int column, Subject subject) {
    const Grid turned = grid_turned(grid);
    const bool are_strangers = is_stranger(grid, row, subject) && is_stranger(&turned, column, subject);
    const bool lacks_labels = !grid_has_both_labels(grid);
    const bool is_one_name =
        lacks_labels ? row == column : same_word(grid_cell(grid, row, LABEL), grid_cell(grid, LABEL, column));
    if (MIN(grid->rows.count, grid->columns.count) < 2 || !(are_strangers || (is_one_name && !subject.firms)))
        return false;
    Grid rest = *grid;
    axis_remove(&rest.rows, row);
    axis_remove(&rest.columns, column);
    /* A firm has no flow to itself where the others have none. */
    const char *corner = grid_cell(grid, row, column);
    const bool has_corner = cell_is_nonzero(corner);
    const bool stands_out = has_corner && is_one_name && diagonal_is_zero(&rest, 0, 0) && rest.rows.count > 1;
    const Fit sums = fit_of(grid, row, column, false);
    const Fit means = fit_of(grid, row, column, true);
    const bool may_be_means =
        has_corner ? stands_out || are_strangers || !lacks_labels : cell_is_number(grid_cell(&rest, 0, 0));
    const Fit fit = may_be_means && is_exact(means) && !is_exact(sums) ? means : sums;
    const int needed =
        has_corner && is_one_name ? (stands_out ? 2 : fit.cells + 1) : MAX(fit.cells + 2, CONVINCING + 2);
    if (is_one_name ? !has_corner && cell_is_number(corner) : fit.proofs == 0 && !subject.firms)
        return false;
    if (!holds_totals(grid->columns.label == ABSENT ? &turned : grid, row, fit, needed,
                      subject.firms || stands_out))
        return false;
    *grid = rest;
    return true;
}

void drop_totals(Grid *grid, Subject subject) {
    const int rows[] = {grid->rows.count - 1, 0};
    const int columns[] = {grid->columns.count - 1, 0};
    for (int corner = 0; corner < 4; corner++)
        if (drop_row_and_column(grid, rows[corner / 2], columns[corner % 2], subject))
            return;
    for (int side = 0; side < 2; side++, grid_turn(grid)) {
        const int last = grid->rows.count - 1;
        /* Among flows, a name on one side may be a firm that only sends, or the last of a clipped triangle.
         */
        const bool is_surplus =
            subject.firms ||
            (last == grid->columns.count && (subject.kind != TABLE_OF_FLOWS || !grid_has_both_labels(grid)));
        bool may_be_clipped = is_shifted_by_one(grid_row(grid, LABEL), grid_column(grid, LABEL));
        for (int column = 1; may_be_clipped && column < grid->columns.count; column++)
            may_be_clipped = diagonal_is_zero(grid, 0, column);
        /* One line that repeats another may as well be a second firm. */
        if (last > (is_surplus ? 0 : 1) && is_stranger(grid, last, subject) &&
            holds_totals(grid, last, fit_of(grid, last, ABSENT, false),
                         may_be_clipped ? CONVINCING : PLAUSIBLE - (last == grid->columns.count), is_surplus))
            axis_remove(&grid->rows, last);
        else if (last > 1 && is_stranger(grid, 0, subject) &&
                 holds_totals(grid, 0, fit_of(grid, 0, ABSENT, false), CONVINCING, false))
            axis_remove(&grid->rows, 0);
    }
}

/* Two numbers prove little: the fourth corner of a square is the sum of the other three. */
void drop_total_of_points(Grid *grid) {
    const int last = grid->rows.count - 1;
    if (last < 2)
        return;
    const Fit fit = fit_of(grid, last, ABSENT, false);
    const bool is_called_so = is_word_for_total(grid_cell(grid, last, LABEL));
    if (is_exact(fit) && (is_called_so || (last > 3 && fit.proofs == 2)))
        axis_remove(&grid->rows, last);
    else if ((is_exact(fit) && fit.proofs > 0) || is_exact(fit_of(grid, last, ABSENT, true)))
        grid_warn(
            grid, last, LABEL,
            "this site is kept, but it lies at the sum or mean of the others; delete it if it is no site");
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

void drop_totals_of_list(Grid *grid) {
    Sum all = {0};
    Sum group = {0};
    for (int row = 0; row < grid->rows.count; row++)
        if (!lacks_a_name(grid, row))
            add_cell(&all, grid_cell(grid, row, 0));
    bool *is_dropped = NEW(grid->arena, bool, grid->rows.count);
    for (int row = 0; row < grid->rows.count; row++) {
        const char *cell = grid_cell(grid, row, 0);
        const char *name = grid_cell(grid, row, LABEL);
        if (is_placeholder(name) && !*cell) {
            is_dropped[row] = true;
        } else if (lacks_a_name(grid, row)) {
            const bool is_subtotal = is_word_for_total(name) || (row > 0 && shows(cell, group, 1));
            is_dropped[row] = shows(cell, all, 1) || (is_subtotal && !*grid_cell(grid, row, SECOND_LABEL));
            group = (Sum){0};
        } else {
            add_cell(&group, cell);
        }
    }
    axis_drop(grid->arena, &grid->rows, is_dropped);
    const int last = grid->rows.count - 1;
    const char *name = grid_cell(grid, last, LABEL);
    if (last > 1 && shows(grid_cell(grid, last, 0), all, 2) &&
        word_index(name, grid_column(grid, LABEL).items) == last &&
        word_index(name, grid_column(grid, SECOND_LABEL).items) < 0)
        grid_warn(grid, last, LABEL,
                  "this row is kept, but holds the sum of the others; delete it if it is a total");
}

/* A firm's row may stand for the rows before it, for those after it, or for both. */
enum { BEFORE, AFTER, AROUND, REACH_COUNT };

typedef struct {
    Fit fits[REACH_COUNT];
    bool corner_fits[REACH_COUNT];
} Suspect;

/* Holds each entry of one column against the others. `step` leads to the next row. */
static void fit_entries(const Names *names, const int64_t *entries, int step, int column, Suspect *suspects) {
    double sums[REACH_COUNT] = {0};
    int terms[REACH_COUNT] = {0};
    for (int row = 0; row < names->sorted.count; row++) {
        sums[AFTER] += (double)entries[row * step];
        terms[AFTER] += entries[row * step] != 0;
    }
    for (int i = 0; i < names->sorted.count; i++) {
        const int row = names->as_written[i];
        const double entry = (double)entries[row * step];
        sums[AFTER] -= entry;
        terms[AFTER] -= entry != 0;
        sums[AROUND] = sums[BEFORE] + sums[AFTER];
        terms[AROUND] = terms[BEFORE] + terms[AFTER];
        for (int reach = 0; reach < REACH_COUNT; reach++) {
            const bool fits =
                fabs(entry - sums[reach]) <= terms[reach] && is_near(entry, 0, sums[reach], terms[reach]);
            suspects[row].corner_fits[reach] |= row == column && fits && terms[reach] > 1;
            if (entry != 0 || (row != column && terms[reach] > 0))
                count_cell(&suspects[row].fits[reach], fits, terms[reach] > 1);
        }
        sums[BEFORE] += entry;
        terms[BEFORE] += entry != 0;
    }
}

/* Totals that are no plain sums still show by their corner: the only flow to itself, and the largest of all.
 */
static bool has_lone_corner(const int64_t *entries, int n, int line) {
    const int corner = line * n + line;
    for (int other = 0; other < n; other++)
        if ((entries[other * n + other] != 0) != (other == line))
            return false;
    for (int at = 0; at < n * n; at++)
        if (entries[at] > entries[corner])
            return false;
    return n > 2;
}

bool check_no_totals_remain(const Grid *grid, const Names *names, const int64_t *entries, qap_error *error) {
    const int n = names->sorted.count;
    Suspect *rows = NEW(grid->arena, Suspect, n);
    Suspect *columns = NEW(grid->arena, Suspect, n);
    for (int line = 0; line < n; line++) {
        fit_entries(names, entries + line, n, line, rows);
        fit_entries(names, entries + line * n, 1, line, columns);
    }
    const char *doubted = NULL;
    for (int at = 0; at < n * REACH_COUNT; at++) {
        const int line = names->as_written[at / REACH_COUNT];
        const int reach = at % REACH_COUNT;
        const char *name = names->sorted.items[line];
        const Fit row = rows[line].fits[reach];
        const Fit column = columns[line].fits[reach];
        const Fit both = {row.cells + column.cells, row.misses + column.misses, row.proofs + column.proofs};
        const bool stands_out = reach == AROUND && has_lone_corner(entries, n, line);
        const bool is_proven = rows[line].corner_fits[reach] && is_close(both) &&
                               both.proofs >= (is_exact(both) ? PLAUSIBLE + 1 : CONVINCING);
        if (is_proven || (stands_out && is_word_for_total(name)))
            return grid_mistake(
                grid,
                grid_is_list(grid) ? word_index(name, grid_column(grid, LABEL).items) : at / REACH_COUNT,
                LABEL, error, "'%.80s' seems to hold totals; delete it, or write 0 where it meets itself",
                name);
        const bool is_plain_sum = (is_exact(row) && row.proofs > (reach != AROUND)) ||
                                  (is_exact(column) && column.proofs > (reach != AROUND));
        if (stands_out || is_plain_sum || (is_close(both) && both.proofs >= PLAUSIBLE))
            doubted = name;
    }
    if (doubted)
        grid_warn(grid, ABSENT, ABSENT, "'%.80s' is kept, but seems to hold totals; delete it if it does",
                  doubted);
    return true;
}
