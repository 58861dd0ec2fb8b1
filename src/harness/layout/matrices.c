#include "layout/matrices.h"

#include "system/cell_number.h"

#include <math.h>
#include <string.h>

/* Further ones are the noise of floating point, such as 5.6e-17 for 0. */
enum { MOST_COORDINATE_DECIMALS = 9 };

/* What the rows or the columns of a table stand for. */
typedef struct {
    const char *what;
    const Names *names;
    bool may_lack;
    int *positions; /* in the names */
} Edge;

typedef struct {
    int64_t *values;
    bool *is_given;
} Filling;

/* Rows without names follow the order of the names. In a matrix each name comes once. */
static bool match(const Grid *grid, int column, Edge *edge, qap_error *error) {
    const char *line = grid->is_turned ? "column" : "row";
    const Strings *names = &edge->names->sorted;
    if (grid->columns.label == ABSENT) {
        edge->positions = edge->names->as_written;
        return grid->rows.count == names->count ||
               bad_input(error, "%s has %d %ss, but there are %d %ss", grid->path, grid->rows.count, line,
                         names->count, edge->what);
    }

    if (names->count > QAP_MAX_SIZE)
        return bad_input(error, "%s passes the limit of %d names", grid->path, QAP_MAX_SIZE);
    edge->positions = NEW(grid->arena, int, grid->rows.count);
    bool *is_seen = NEW(grid->arena, bool, names->count);
    for (int row = 0; row < grid->rows.count; row++) {
        const char *name = grid_cell(grid, row, column);
        if (!*name)
            return grid_mistake(grid, row, column, error, "a name is missing here");
        if (strlen(name) > LONGEST_LAYOUT_NAME)
            return grid_mistake(grid, row, column, error, "a name may have at most %d bytes",
                                LONGEST_LAYOUT_NAME);
        if (!names_require(edge->names, edge->what, name, &edge->positions[row], error))
            return add_context(error, "%s: ", grid_place(grid, row, column));
        if (is_seen[edge->positions[row]] && !grid_is_list(grid))
            return grid_mistake(grid, row, column, error, "there are two %ss called '%s'; keep one", line,
                                name);
        is_seen[edge->positions[row]] = true;
    }
    for (int i = 0; !grid_is_list(grid) && !edge->may_lack && i < names->count; i++)
        if (!is_seen[i])
            return bad_input(error, "%s has no %s for the %s '%s'", grid->path, line, edge->what,
                             names->items[i]);
    return true;
}

/* An amount that comes twice is added up. A distance must be the same both times. */
static bool fill(Grid *grid, Edge rows, Edge columns, bool adds_up, NamedMatrix *result, Filling *filling,
                 qap_error *error) {
    const Grid turned = grid_turned(grid);
    const bool is_list = grid_is_list(grid);
    if (!match(grid, LABEL, &rows, error) ||
        !match(is_list ? grid : &turned, is_list ? SECOND_LABEL : LABEL, &columns, error))
        return false;
    if (result->names.alike[0])
        grid_warn(grid, ABSENT, ABSENT, "'%s' and '%s' count as two names", result->names.alike[0],
                  result->names.alike[1]);
    qap_matrix numbers;
    if (!grid_numbers(grid, &result->decimals, &numbers, error))
        return false;
    const int width = columns.names->sorted.count;
    const int size = rows.names->sorted.count * width;
    *filling = (Filling){NEW(grid->arena, int64_t, size), NEW(grid->arena, bool, size)};
    result->matrix = (qap_matrix){filling->values, numbers.decimals};
    for (int row = 0; row < grid->rows.count; row++) {
        for (int column = 0; column < grid->columns.count; column++) {
            const int64_t number = *numbers.entries++;
            if (number == 0 && !cell_is_number(grid_cell(grid, row, column)))
                continue;
            const int at = rows.positions[row] * width + columns.positions[is_list ? row : column];
            int64_t *value = &filling->values[at];
            if (!adds_up && filling->is_given[at] && *value != number)
                return grid_mistake(grid, row, column, error,
                                    "an earlier row gives this pair another value; keep one");
            if (__builtin_add_overflow(adds_up ? *value : 0, number, value))
                return grid_mistake(grid, row, column, error, "the sum for this pair would overflow 64 bits");
            filling->is_given[at] = true;
        }
    }
    return true;
}

typedef struct {
    Filling filling;
    const char *form;
    bool is_pivot; /* some names stand on one side only */
} Square;

static bool read_square(Grid *grid, TableKind kind, NamedMatrix *result, Square *square, qap_error *error) {
    if (!form_of_pairs(grid, (Subject){.kind = kind}, error))
        return false;
    const bool is_list = grid_is_list(grid);
    const bool has_both_sides = grid_has_both_labels(grid);

    if (has_both_sides)
        drop_made_up_labels(grid);
    result->names = names_of_square(grid);
    const Strings side = grid_column(grid, LABEL);
    const Strings top = grid_row(grid, LABEL);
    const bool is_clipped = has_both_sides && (is_shifted_by_one(side, top) || is_shifted_by_one(top, side));
    const int n = result->names.sorted.count;
    square->form = result->names.are_made_up ? "a matrix without names" : "a matrix";
    if (is_list && grid->rows.label == ABSENT)
        square->form = "a list without a header";
    else if (is_list)
        square->form =
            string_format(grid->arena, "a list of '%.30s' from '%.30s' to '%.30s'", grid_cell(grid, LABEL, 0),
                          grid_cell(grid, LABEL, LABEL), grid_cell(grid, LABEL, SECOND_LABEL));
    if (has_both_sides && kind == TABLE_OF_DISTANCES && n == grid->rows.count + grid->columns.count)
        return grid_mistake(grid, LABEL, 0, error,
                            "no heading is the name of a row; a matrix has each site on both sides, and "
                            "coordinates are headed name, x, y");
    square->is_pivot = has_both_sides && !is_clipped && kind == TABLE_OF_FLOWS &&
                       n > MIN(grid->rows.count, grid->columns.count);
    const Edge edge = {kind == TABLE_OF_FLOWS ? "firm" : "site", &result->names,
                       is_clipped || square->is_pivot, NULL};
    if (!fill(grid, edge, edge, kind == TABLE_OF_FLOWS, result, &square->filling, error))
        return false;

    if (!check_no_totals_remain(grid, &result->names, result->matrix.entries, error))
        return false;
    return !square->is_pivot || check_one_sided_names(grid, &result->names, error);
}

/* Counts of cells on either side of the diagonal, with the names in the order of the file. */
typedef struct {
    int given[2], nonzero[2];
    int given_both_ways, nonzero_both_ways;
    int nonzero_diagonal;
} Halves;

static Halves halves_of(const Names *names, Filling filling) {
    const int n = names->sorted.count;
    Halves halves = {0};
    for (int i = 0; i < n; i++) {
        halves.nonzero_diagonal += filling.values[i * n + i] != 0;
        for (int k = 0; k < i; k++) {
            const int at[2] = {names->as_written[i] * n + names->as_written[k],
                               names->as_written[k] * n + names->as_written[i]};
            for (int side = 0; side < 2; side++) {
                halves.given[side] += filling.is_given[at[side]];
                halves.nonzero[side] += filling.values[at[side]] != 0;
            }
            halves.given_both_ways += filling.is_given[at[0]] && filling.is_given[at[1]];
            halves.nonzero_both_ways += filling.values[at[0]] != 0 && filling.values[at[1]] != 0;
        }
    }
    return halves;
}

static bool is_triangle(Halves halves, int n) {
    const int given = halves.given[0] + halves.given[1];
    if (given == 0 || halves.given_both_ways > 0)
        return false;
    return halves.given[0] == 0 || halves.given[1] == 0 || given == n * (n - 1) / 2;
}

static void mirror(Filling filling, int n, bool over_zeros) {
    for (int i = 0; i < n; i++) {
        for (int k = 0; k < n; k++) {
            if (over_zeros ? filling.values[i * n + k] != 0 : filling.is_given[i * n + k])
                continue;
            filling.values[i * n + k] = filling.values[k * n + i];
            filling.is_given[i * n + k] |= filling.is_given[k * n + i];
        }
    }
}

/* A triangle that was saved without its diagonal looks like a smaller one with it. */
static bool check_diagonal(const Grid *grid, Halves halves, qap_error *error) {
    if (halves.nonzero_diagonal == 0 || grid_is_list(grid) || grid_has_both_labels(grid))
        return true;
    return bad_input(error,
                     "%s is a triangle whose diagonal is not zero, so it may have lost its first row; "
                     "write the diagonal's zeros, or name the rows and columns",
                     grid->path);
}

static void account_for_flows(const Grid *grid, const NamedMatrix *flows, const char *form,
                              bool is_mirrored) {
    const int n = flows->names.sorted.count;
    int count = 0;
    double total = 0;
    for (int at = 0; at < n * n; at++) {
        count += flows->matrix.entries[at] != 0;
        total += (double)flows->matrix.entries[at];
    }
    grid_account(grid, "%d firm%s and %d flow%s that total %.12g, in %s%s", n, string_plural(n), count,
                 string_plural(count), total / pow(10, flows->matrix.decimals), form,
                 is_mirrored ? " that counts in both directions" : "");
}

bool flows_of_grid(Grid grid, Triangle triangle, int most_decimals, NamedMatrix *flows, qap_error *error) {
    Square square;
    flows->decimals = most_decimals;
    if (!read_square(&grid, TABLE_OF_FLOWS, flows, &square, error))
        return false;
    const int n = flows->names.sorted.count;
    const Halves halves = halves_of(&flows->names, square.filling);
    const bool may_be_triangle = !grid_is_list(&grid) && !square.is_pivot;
    const bool looks_so = may_be_triangle && is_triangle(halves, n);
    const bool is_mirrored =
        triangle == TRIANGLE_UNSTATED ? looks_so : triangle == TRIANGLE_BOTH && halves.nonzero_both_ways == 0;
    if (looks_so && !check_diagonal(&grid, halves, error))
        return false;
    if (is_mirrored)
        mirror(square.filling, n, true);
    /* In another order of its names, a chart without a flow back may or may not be a triangle. */
    if (triangle == TRIANGLE_UNSTATED && may_be_triangle && halves.given_both_ways == 0 &&
        halves.nonzero[0] + halves.nonzero[1] > 0)
        grid_warn(
            &grid, ABSENT, ABSENT, "%s; say which is meant with --triangle once or both (triangle in a spec)",
            is_mirrored ? "it is one triangle, so each flow counts in both directions rather than once"
                        : "no flow has a way back, and each counts once rather than in both directions");

    account_for_flows(&grid, flows, square.form, is_mirrored);
    return true;
}

bool distances_of_grid(Grid grid, int most_decimals, NamedMatrix *distances, qap_error *error) {
    Square square;
    distances->decimals = most_decimals;
    if (!read_square(&grid, TABLE_OF_DISTANCES, distances, &square, error))
        return false;
    const Strings *sites = &distances->names.sorted;
    const int n = sites->count;
    const Halves halves = halves_of(&distances->names, square.filling);
    const bool has_each_pair_once =
        halves.nonzero_both_ways == 0 && halves.nonzero[0] + halves.nonzero[1] == n * (n - 1) / 2;
    const bool is_one_sided =
        (halves.nonzero[0] == 0) != (halves.nonzero[1] == 0) || (n > 1 && has_each_pair_once);
    const bool is_half = !grid_is_list(&grid) && (is_one_sided || is_triangle(halves, n));
    if (is_half && !check_diagonal(&grid, halves, error))
        return false;
    if (halves.nonzero_diagonal > 0 && n == 3 && !grid_is_list(&grid) && grid.columns.label == ABSENT)
        grid_warn(&grid, 0, 0,
                  "this is read as a matrix, though its diagonal is not zero; head coordinates name, x, y");
    if (is_half || grid_is_list(&grid))
        mirror(square.filling, n, is_half);
    for (int at = 0; at < n * n; at++) {
        if (at / n == at % n || square.filling.is_given[at])
            continue;
        grid_warn(&grid, ABSENT, ABSENT,
                  "the table lacks a distance between %s and %s; every missing one counts as 0",
                  sites->items[at / n], sites->items[at % n]);
        break;
    }
    grid_account(&grid, "%d site%s and their distances, in %s%s", n, string_plural(n), square.form,
                 is_half ? " whose one triangle holds both ways" : "");
    return true;
}

bool points_of_grid(Grid grid, NamedMatrix *points, qap_error *error) {
    bool has_index = false;
    if (!form_of_points(&grid, &has_index, error))
        return false;
    const int n = grid.rows.count;
    if (n > QAP_MAX_SIZE)
        return bad_input(error, "%s passes the limit of %d sites", grid.path, QAP_MAX_SIZE);
    points->names = grid.columns.label == ABSENT
                        ? names_numbered(grid.arena, n)
                        : (has_index ? names_in_order : names_from)(grid.arena, grid_column(&grid, LABEL));
    points->decimals = MOST_COORDINATE_DECIMALS;
    const Names axes = names_numbered(grid.arena, 2);
    Grid bare = grid;
    bare.rows.label = ABSENT;
    Filling filling;
    if (!fill(&bare, (Edge){.what = "site", .names = &points->names}, (Edge){.names = &axes}, false, points,
              &filling, error))
        return false;
    grid.decimal_mark = bare.decimal_mark;

    grid_account(&grid, "%d site%s and their coordinates", n, string_plural(n));
    return true;
}

/* A data frame's labels 0, 1, 2 or V1, V2, V3 leave the order to speak. */
static void forget_index(Grid *grid, Subject subject) {
    const Strings labels = grid_column(grid, LABEL);
    if (count_known(subject, labels) < labels.count && is_index(labels))
        grid->columns.label = ABSENT;
}

bool linear_of_grid(Grid grid, const Names *firms, const Names *sites, NamedMatrix *linear,
                    qap_error *error) {
    const Subject subject = {TABLE_OF_COSTS, firms, sites};
    if (!form_of_pairs(&grid, subject, error))
        return false;
    const bool is_list = grid_is_list(&grid);
    for (int side = 0; side < 2 && !is_list; side++, grid_turn(&grid))
        forget_index(&grid, subject);
    const Strings first = grid_column(&grid, LABEL);
    const Strings second = is_list ? grid_column(&grid, SECOND_LABEL) : grid_row(&grid, LABEL);
    const bool starts_with_sites = names_count_known(sites, first) + names_count_known(firms, second) >
                                   names_count_known(firms, first) + names_count_known(sites, second);
    if (starts_with_sites && is_list)
        grid.columns = (GridAxis){grid.columns.at, 1, grid.columns.second_label, grid.columns.label};
    else if (starts_with_sites)
        grid_turn(&grid);
    Filling filling;
    *linear = (NamedMatrix){.decimals = ALL_DECIMALS};
    if (!fill(&grid, (Edge){.what = "firm", .names = firms}, (Edge){.what = "site", .names = sites}, false,
              linear, &filling, error))
        return false;

    grid_account(&grid, "the costs of %d firms on %d sites, matched by %s", firms->sorted.count,
                 sites->sorted.count, is_list || grid_has_both_labels(&grid) ? "name" : "order");
    return true;
}
