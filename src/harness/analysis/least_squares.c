/* The largest grouping is removed by centring within its groups, so an axis may have thousands of values. The
 * others go into normal equations, where each group but the first is an unknown. */
#include "analysis/least_squares.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>
#include <string.h>

/* Times the rows: a smaller pivot is rounding. */
static const double SMALLEST_PIVOT = 1e-10;

typedef struct Equations {
    Arena *arena;
    int rows;
    int width;

    Grouping centred;
    bool first_is_centred;
    int *sizes;    /* by centred group */
    int *next_row; /* of the same centred group, or 0 */

    int unknowns;
    int *row_start;    /* by row, and one more: into row_unknowns */
    int *row_unknowns; /* those that apply to each row, ascending */

    double *factors; /* L and D of the normal matrix */
    size_t *order;   /* of its pivots */
    int rank;

    double *solution; /* [unknown][response], after a row of zeros for a first group */
    double *means;    /* [centred group][response] */
} Equations;

static int largest_of(const Groupings *groupings) {
    int largest = 0;
    for (int i = 1; i < groupings->count; i++)
        if (groupings->items[i].count > groupings->items[largest].count)
            largest = i;
    return largest;
}

int fit_unknowns(const Groupings *groupings) {
    int unknowns = 0;
    FOR_EACH (grouping, *groupings)
        unknowns += grouping->count - 1;
    return unknowns - (groupings->items[largest_of(groupings)].count - 1);
}

static void list_rows(Equations *equations, const Groupings *groupings) {
    Arena *arena = equations->arena;
    const int largest = largest_of(groupings);
    equations->centred = groupings->items[largest];
    equations->first_is_centred = largest == 0;
    equations->sizes = NEW(arena, int, equations->centred.count);
    equations->next_row = NEW(arena, int, equations->rows);
    equations->row_start = NEW(arena, int, equations->rows + 1);
    equations->row_unknowns = NEW(arena, int, (size_t)equations->rows *(size_t)groupings->count);
    int *last_row = NEW(arena, int, equations->centred.count);
    int listed = 0;
    for (int row = 0; row < equations->rows; row++) {
        const int group = equations->centred.group[row];
        if (equations->sizes[group]++ > 0)
            equations->next_row[last_row[group]] = row;
        last_row[group] = row;
        int offset = 0;
        for (int i = 0; i < groupings->count; i++) {
            if (i == largest)
                continue;
            equations->row_unknowns[listed] = offset + groupings->items[i].group[row] - 1;
            listed += groupings->items[i].group[row] > 0;
            offset += groupings->items[i].count - 1;
        }
        equations->row_start[row + 1] = listed;
    }
}

/* Adds the share of a centred group's rows that each unknown applies to. */
static void add_shares(const Equations *equations, int group, double weight, double *shares) {
    const double share = weight / equations->sizes[group];
    int row = equations->centred.first[group];
    for (int i = 0; i < equations->sizes[group]; i++, row = equations->next_row[row])
        for (int at = equations->row_start[row]; at < equations->row_start[row + 1]; at++)
            shares[equations->row_unknowns[at]] += share;
}

/* Its lower triangle. */
static double *normal_matrix(const Equations *equations) {
    const int size = equations->unknowns;
    const int *unknowns = equations->row_unknowns;
    double *matrix = NEW(equations->arena, double, size *size);
    for (int row = 0; row < equations->rows; row++)
        for (int a = equations->row_start[row]; a < equations->row_start[row + 1]; a++)
            for (int b = equations->row_start[row]; b <= a; b++)
                matrix[unknowns[a] * size + unknowns[b]]++;
    double *shares = NEW(equations->arena, double, size);
    for (int group = 0; group < equations->centred.count; group++) {
        memset(shares, 0, sizeof *shares * (size_t)size);
        add_shares(equations, group, 1, shares);
        for (int a = 0; a < size; a++)
            for (int b = 0; shares[a] > 0 && b <= a; b++)
                matrix[a * size + b] -= equations->sizes[group] * shares[a] * shares[b];
    }
    return matrix;
}

static void factorise(Equations *equations) {
    const size_t size = (size_t)equations->unknowns;
    if (size == 0)
        return;
    equations->factors = normal_matrix(equations);
    equations->order = NEW(equations->arena, size_t, size);
    gsl_matrix_view matrix = gsl_matrix_view_array(equations->factors, size, size);
    gsl_linalg_pcholesky_decomp(&matrix.matrix, &(gsl_permutation){size, equations->order});
    for (size_t i = 0; i < size && equations->factors[i * size + i] > SMALLEST_PIVOT * equations->rows; i++)
        equations->rank++;
}

/* `sides` is [unknown][response], and becomes the solution. */
static void solve(const Equations *equations, double *sides, int width) {
    const size_t size = (size_t)equations->unknowns;
    const size_t rank = (size_t)equations->rank;
    const size_t columns = (size_t)width;
    Arena scratch = {0};
    double *pivoted = NEW(&scratch, double, rank *columns);
    for (size_t i = 0; i < rank; i++)
        memcpy(pivoted + i * columns, sides + equations->order[i] * columns, sizeof *sides * columns);
    memset(sides, 0, sizeof *sides * size * columns);
    if (rank > 0) {
        const gsl_matrix_view lower = gsl_matrix_view_array_with_tda(equations->factors, rank, rank, size);
        gsl_matrix_view values = gsl_matrix_view_array(pivoted, rank, columns);
        gsl_blas_dtrsm(CblasLeft, CblasLower, CblasNoTrans, CblasUnit, 1, &lower.matrix, &values.matrix);
        for (size_t i = 0; i < rank * columns; i++)
            pivoted[i] /= equations->factors[i / columns * (size + 1)];
        gsl_blas_dtrsm(CblasLeft, CblasLower, CblasTrans, CblasUnit, 1, &lower.matrix, &values.matrix);
    }
    for (size_t i = 0; i < rank; i++)
        memcpy(sides + equations->order[i] * columns, pivoted + i * columns, sizeof *sides * columns);
    arena_release(&scratch);
}

static void add_times(double *restrict sum, const double *restrict values, double factor, int width) {
    for (int i = 0; i < width; i++)
        sum[i] += factor * values[i];
}

/* Moves each centred group's mean from the residuals to `means`. */
static void centre(Equations *equations, double *residuals) {
    const int width = equations->width;
    const int *groups = equations->centred.group;
    double *means = NEW(equations->arena, double, equations->centred.count *width);
    for (int row = 0; row < equations->rows; row++)
        add_times(means + groups[row] * width, residuals + row * width, 1.0 / equations->sizes[groups[row]],
                  width);
    for (int row = 0; row < equations->rows; row++)
        add_times(residuals + row * width, means + groups[row] * width, -1, width);
    add_times(equations->means, means, 1, equations->centred.count * width);
}

Fit fit_of(Arena *arena, const Groupings *groupings, Responses responses) {
    const int rows = responses.rows;
    const int width = responses.width;
    Equations *equations = NEW(arena, Equations, 1);
    *equations =
        (Equations){.arena = arena, .rows = rows, .width = width, .unknowns = fit_unknowns(groupings)};
    list_rows(equations, groupings);
    factorise(equations);
    equations->means = NEW(arena, double, equations->centred.count *width);
    equations->solution = NEW(arena, double, (equations->unknowns + 1) * width);

    double *solution = equations->solution + width;
    double *residuals = NEW(arena, double, rows *width);
    memcpy(residuals, responses.values, sizeof *residuals * (size_t)rows * (size_t)width);
    centre(equations, residuals);
    for (int row = 0; row < rows; row++)
        for (int at = equations->row_start[row]; at < equations->row_start[row + 1]; at++)
            add_times(solution + equations->row_unknowns[at] * width, residuals + row * width, 1, width);
    solve(equations, solution, width);
    for (int row = 0; row < rows; row++)
        for (int at = equations->row_start[row]; at < equations->row_start[row + 1]; at++)
            add_times(residuals + row * width, solution + equations->row_unknowns[at] * width, -1, width);
    centre(equations, residuals);
    return (Fit){equations->centred.count + equations->rank, residuals, equations};
}

const double *fit_coefficients(const Fit *fit, int group) {
    const Equations *equations = fit->equations;
    return (equations->first_is_centred ? equations->means : equations->solution) + group * equations->width;
}

double fit_variance_of_difference(const Fit *fit, int group, int other) {
    const Equations *equations = fit->equations;
    Arena scratch = {0};
    double *after_first = NEW(&scratch, double, equations->unknowns + 1);
    double *contrast = after_first + 1;
    double variance = 0;
    if (equations->first_is_centred) {
        variance = 1.0 / equations->sizes[group] + 1.0 / equations->sizes[other];
        add_shares(equations, group, 1, contrast);
        add_shares(equations, other, -1, contrast);
    } else {
        after_first[group] = 1;
        after_first[other] = -1;
    }
    double *solved = NEW(&scratch, double, equations->unknowns);
    memcpy(solved, contrast, sizeof *solved * (size_t)equations->unknowns);
    solve(equations, solved, 1);
    for (int i = 0; i < equations->unknowns; i++)
        variance += contrast[i] * solved[i];
    arena_release(&scratch);
    return variance;
}
