/* The gradient is linear in the point, so it moves with the point, and only each new permutation's is
 * computed. */
#include "search/relaxation/relaxation.h"

#include "search/relaxation/assignment.h"
#include "search/relaxation/gradient.h"
#include "search/rows.h"

#include <math.h>
#include <string.h>

enum { WORK_OF_A_MOVE = 6 };

/* An assignment may miss the best by this share of the fall that the last one promised. */
static const double TOLERANCE = 0.01;
static const float TOLERANCE_OF_ROUNDING = 1e-6F;

struct Relaxation {
    Search *search;
    int n;
    int stride;
    Gradient gradient;
    Assignment assignment;
    /* The matrices have the gradient's rows. The slope and the target's include the linear term. */
    float *point; /* negated, so that rounding it is a minimisation too */
    float *slope;
    float *target_slope;
    float *linear; /* may be NULL */
    int *parent;
    /* Inner products of the point. */
    double with_slope;
    double with_linear;
    double with_itself;
};

static void copy_linear_term(Relaxation *relaxation) {
    const int n = relaxation->n;
    const int64_t *linear = relaxation->search->instance->linear;
    for (int row = 0; row < n; row++)
        for (int column = 0; column < n; column++)
            relaxation->linear[row * relaxation->stride + column] =
                (float)linear[relaxation->gradient.rows_are_firms ? column * n + row : row * n + column];
}

Relaxation *relaxation_create(Search *search) {
    Arena *arena = &search->arena;
    Relaxation *relaxation = ARENA_ARRAY(arena, Relaxation, 1);
    if (!relaxation)
        return NULL;
    const int stride = row_stride(search->n);
    const int entries = search->n * stride;
    *relaxation = (Relaxation){.search = search,
                               .n = search->n,
                               .stride = stride,
                               .gradient = gradient_create(search),
                               .assignment = assignment_create(search),
                               .point = ARENA_ARRAY(arena, float, entries),
                               .slope = ARENA_ARRAY(arena, float, entries),
                               .target_slope = ARENA_ARRAY(arena, float, entries),
                               .parent = ARENA_ARRAY(arena, int, search->n)};
    if (search->instance->linear)
        relaxation->linear = ARENA_ARRAY(arena, float, entries);
    if (arena->exhausted)
        return NULL;
    if (relaxation->linear)
        copy_linear_term(relaxation);
    return relaxation;
}

static double sum_along(const Relaxation *relaxation, const float *matrix, const int *column_of) {
    double sum = 0;
    for (int row = 0; matrix && row < relaxation->n; row++)
        sum += matrix[row * relaxation->stride + column_of[row]];
    return sum;
}

static double mean_row_sum(const Relaxation *relaxation, const float *matrix) {
    double sums[FLOATS] = {0};
    for (int i = 0; matrix && i < relaxation->n * relaxation->stride; i += FLOATS)
        for (int lane = 0; lane < FLOATS; lane++)
            sums[lane] += matrix[i + lane];
    double sum = 0;
    for (int lane = 0; lane < FLOATS; lane++)
        sum += sums[lane];
    return sum / relaxation->n;
}

static void add_linear_term(const Relaxation *relaxation, float *slope) {
    for (int i = 0; relaxation->linear && i < relaxation->n * relaxation->stride; i++)
        slope[i] += relaxation->linear[i];
}

static void stand_at_centre(Relaxation *relaxation) {
    for (int i = 0; i < relaxation->n * relaxation->stride; i++)
        relaxation->point[i] = -1.0F / (float)relaxation->n;
    gradient_at_centre(&relaxation->gradient, relaxation->slope);
    add_linear_term(relaxation, relaxation->slope);
    relaxation->with_slope = mean_row_sum(relaxation, relaxation->slope);
    relaxation->with_linear = mean_row_sum(relaxation, relaxation->linear);
    relaxation->with_itself = 1;
    search_charge(relaxation->search, (int64_t)4 * WORK_OF_A_MOVE * relaxation->n * relaxation->stride);
}

/* The line from the point to a permutation. At a share t of the way, the cost has changed by t (fall + t
 * curve). */
typedef struct {
    const int *column_of;
    double fall;
    double curve;
    double linear;  /* the permutation's */
    double overlap; /* of the permutation and the point */
} Line;

static Line line_to(Relaxation *relaxation, const int *column_of) {
    gradient_at(&relaxation->gradient, column_of, relaxation->target_slope);
    add_linear_term(relaxation, relaxation->target_slope);
    const double along_slope = sum_along(relaxation, relaxation->slope, column_of);
    const double along_its_own = sum_along(relaxation, relaxation->target_slope, column_of);
    Line line = {.column_of = column_of,
                 .fall = along_slope - relaxation->with_slope,
                 .linear = sum_along(relaxation, relaxation->linear, column_of),
                 .overlap = -sum_along(relaxation, relaxation->point, column_of)};
    line.curve = (along_its_own - along_slope - line.fall + line.linear - relaxation->with_linear) / 2;
    return line;
}

ROW_LOOP void blend(const Relaxation *relaxation, float share) {
    Floats *point = (Floats *)relaxation->point;
    Floats *slope = (Floats *)relaxation->slope;
    const Floats *target = (const Floats *)relaxation->target_slope;
    const int count = relaxation->n * relaxation->stride / FLOATS;
    for (int k = 0; k < count; k++) {
        point[k] -= share * point[k];
        slope[k] += share * (target[k] - slope[k]);
    }
}

static void blend_plainly(const Relaxation *relaxation, float share) {
    blend(relaxation, share);
}

WIDE static void blend_widely(const Relaxation *relaxation, float share) {
    blend(relaxation, share);
}

/* Returns the square of the distance moved. */
static double move_along(Relaxation *relaxation, const Line *line, double share) {
    const int n = relaxation->n;
    if (has_wide_rows(relaxation->search->kernel))
        blend_widely(relaxation, (float)share);
    else
        blend_plainly(relaxation, (float)share);
    for (int row = 0; row < n; row++)
        relaxation->point[row * relaxation->stride + line->column_of[row]] -= (float)share;
    search_charge(relaxation->search, (int64_t)WORK_OF_A_MOVE * n * relaxation->stride);

    /* The product with the slope is twice the cost, less the linear term once. */
    const double linear_change = share * (line->linear - relaxation->with_linear);
    relaxation->with_slope += 2 * share * (line->fall + share * line->curve) - linear_change;
    relaxation->with_linear += linear_change;
    const double length = n - 2 * line->overlap + relaxation->with_itself;
    relaxation->with_itself += share * (2 * (line->overlap - relaxation->with_itself) + share * length);
    return share * share * length;
}

/* Each parent gets an equal weight, though later moves shrink what earlier ones gave. */
static void stand_at_start(Relaxation *relaxation, const Descent *descent) {
    stand_at_centre(relaxation);
    for (int k = 0; k < descent->parent_count; k++) {
        const double weight = descent->pull / descent->parent_count;
        if (relaxation->gradient.rows_are_firms)
            invert_permutation(descent->parents[k], relaxation->n, relaxation->parent);
        else
            memcpy(relaxation->parent, descent->parents[k], sizeof(int) * (size_t)relaxation->n);
        const Line line = line_to(relaxation, relaxation->parent);
        move_along(relaxation, &line, weight / (1 - descent->pull + (k + 1) * weight));
    }
}

static double best_share(const Line *line) {
    if (line->curve > 0)
        return fmin(fmax(-line->fall / (2 * line->curve), 0), 1);
    return line->fall + line->curve < 0 ? 1 : 0;
}

bool relaxation_descend(Relaxation *relaxation, Descent descent, Point *point) {
    const int n = relaxation->n;
    const Assignment *assignment = &relaxation->assignment;
    stand_at_start(relaxation, &descent);
    assignment_forget_prices(assignment);
    double tolerance = 0;
    for (int step = 0; step < descent.most_steps; step++) {
        if (!assignment_minimise(assignment, relaxation->slope, (float)tolerance))
            return false;
        const Line line = line_to(relaxation, assignment->column_of);
        tolerance = TOLERANCE * fabs(line.fall) / n;
        if (move_along(relaxation, &line, best_share(&line)) <= descent.least_move * descent.least_move * n)
            break;
    }
    assignment_forget_prices(assignment);
    if (!assignment_minimise(assignment, relaxation->point, TOLERANCE_OF_ROUNDING))
        return false;
    const int *firm_at = relaxation->gradient.rows_are_firms ? assignment->row_of : assignment->column_of;
    memcpy(point->firm_at, firm_at, sizeof(int) * (size_t)n);
    search_evaluate(relaxation->search, point);
    return true;
}
