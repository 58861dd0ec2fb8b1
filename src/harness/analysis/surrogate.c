#include "analysis/surrogate.h"

#include "base/portable_math.h"

#include <math.h>

/* What a seed adds to one point alone, to all that share it, and to those of them that are alike. */
enum { NOISE, LUCK, LOCAL_LUCK, VARIANCE_COUNT };

/* Neighbours on an axis are at most this alike, and half of that at this distance. */
static const double MOST_ALIKE = 0.9;
static const double HALF_DISTANCE = 0.5;

/* What is believed before any run: the weights add up to about this, and are right within a factor of e to
 * the spread. */
static const double USUAL_WEIGHT_SUM = 1.5;
static const double MOST_USUAL_WEIGHT = 0.5;
static const double USUAL_VARIANCES[VARIANCE_COUNT] = {[NOISE] = 0.5, [LUCK] = 0.02, [LOCAL_LUCK] = 0.1};
static const double BELIEF_SPREAD = 1.5;
static const double LEAST_WEIGHT = 1e-4;
static const double MOST_VARIANCE = 30;

/* Choosing the weights is the dear part, so it waits until the observations have grown by this factor. */
static const double GROWTH_BEFORE_WEIGHING = 1.15;

/* A point counts as good as it could be: so many standard deviations below its prediction. */
static const double OPTIMISM = 1.5;
static const double LEAST_VARIANCE = 1e-12;

static double usual_weight(const Surrogate *surrogate, int index) {
    if (index >= surrogate->axis_count)
        return USUAL_VARIANCES[index - surrogate->axis_count];
    return MIN(USUAL_WEIGHT_SUM / surrogate->axis_count, MOST_USUAL_WEIGHT);
}

Surrogate surrogate_create(Arena *arena, int axis_count) {
    Surrogate surrogate = {.axis_count = axis_count,
                           .weights = NEW(arena, double, axis_count + VARIANCE_COUNT)};
    for (int i = 0; i < axis_count + VARIANCE_COUNT; i++)
        surrogate.weights[i] = usual_weight(&surrogate, i);
    return surrogate;
}

static double variance_of(const Surrogate *surrogate, int kind, int seeds) {
    return surrogate->weights[surrogate->axis_count + kind] / seeds;
}

static double likeness(double a, double b) {
    if (a == b)
        return 1;
    if (MIN(a, b) < 0 || MAX(a, b) > 1)
        return 0;
    const double distance = (a - b) / HALF_DISTANCE;
    return MOST_ALIKE / (1 + distance * distance);
}

/* Multiplied out, this has a term for each axis, a smaller one for each pair, and so on. */
static double kernel(const Surrogate *surrogate, const double *a, const double *b) {
    double product = 1;
    for (int axis = 0; axis < surrogate->axis_count; axis++)
        product *= 1 - surrogate->weights[axis] * (1 - likeness(a[axis], b[axis]));
    return product;
}

/* Four sums at once are faster than one, and still add in a fixed order. */
static double dot(const double *a, const double *b, int count) {
    double sums[4] = {0};
    int i = 0;
    for (; i + 4 <= count; i += 4)
        for (int lane = 0; lane < 4; lane++)
            sums[lane] += a[i + lane] * b[i + lane];
    for (; i < count; i++)
        sums[0] += a[i] * b[i];
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

/* Divides the first `count` values by the factor, in place. */
static void whiten(const Surrogate *surrogate, double *values, int count) {
    for (int i = 0; i < count; i++)
        values[i] = (values[i] - dot(surrogate->factor[i], values, i)) / surrogate->factor[i][i];
}

static void factor_row(const Surrogate *surrogate, int index) {
    const Observation *own = &surrogate->observations[index];
    double *row = surrogate->factor[index];
    for (int i = 0; i <= index; i++) {
        const Observation *other = &surrogate->observations[i];
        row[i] = kernel(surrogate, own->place, other->place);
        if (other->round == own->round && other->group == own->group)
            row[i] += variance_of(surrogate, LUCK, own->seeds) +
                      row[i] * variance_of(surrogate, LOCAL_LUCK, own->seeds);
    }
    whiten(surrogate, row, index);
    const double rest = row[index] + variance_of(surrogate, NOISE, own->seeds) - dot(row, row, index);
    row[index] = sqrt(MAX(rest, LEAST_VARIANCE));
}

/* Fits with the present weights, and returns minus the logarithm of how probable they are. */
static double fit_with_weights(Surrogate *surrogate) {
    const int count = surrogate->count;
    double misfit = 0;
    for (int i = 0; i < count; i++) {
        factor_row(surrogate, i);
        misfit += portable_log(surrogate->factor[i][i]);
        surrogate->whitened[i] = surrogate->observations[i].score - surrogate->level;
    }
    whiten(surrogate, surrogate->whitened, count);
    surrogate->scale = MAX(dot(surrogate->whitened, surrogate->whitened, count) / count, LEAST_VARIANCE);
    misfit += count * portable_log(surrogate->scale) / 2;
    for (int i = 0; i < surrogate->axis_count + VARIANCE_COUNT; i++) {
        const double surprise =
            portable_log(surrogate->weights[i] / usual_weight(surrogate, i)) / BELIEF_SPREAD;
        misfit += surprise * surprise / 2;
    }
    return misfit;
}

/* Multiplies one weight for as long as that lowers the misfit. */
static bool improve_weight(Surrogate *surrogate, int index, double multiplier, double *misfit) {
    const double most = index < surrogate->axis_count ? 1 : MOST_VARIANCE;
    double *weight = &surrogate->weights[index];
    for (bool improved = false;; improved = true) {
        const double before = *weight;
        *weight = MAX(MIN(before * multiplier, most), LEAST_WEIGHT);
        const double changed = *weight == before ? *misfit : fit_with_weights(surrogate);
        if (changed >= *misfit) {
            *weight = before;
            return improved;
        }
        *misfit = changed;
    }
}

static void choose_weights(Surrogate *surrogate) {
    double misfit = fit_with_weights(surrogate);
    for (int i = surrogate->axis_count + VARIANCE_COUNT - 1; i >= 0; i--)
        if (!improve_weight(surrogate, i, 2, &misfit))
            improve_weight(surrogate, i, 0.5, &misfit);
    surrogate->weighed_count = surrogate->count;
}

/* Later rounds try good points, so only the first says what an unknown one is worth. */
static double mean_of_first_round(const Observation *observations, int count) {
    double sum = 0;
    int taken = 0;
    for (; taken < count && observations[taken].round == observations->round; taken++)
        sum += observations[taken].score;
    return sum / MAX(taken, 1);
}

void surrogate_fit(Surrogate *surrogate, Arena *arena, const Observation *observations, int count) {
    surrogate->observations = observations;
    surrogate->count = count;
    surrogate->level = mean_of_first_round(observations, count);
    surrogate->whitened = NEW(arena, double, count);
    surrogate->pulls = NEW(arena, double, count);
    surrogate->factor = NEW(arena, double *, count);
    for (int i = 0; i < count; i++)
        surrogate->factor[i] = NEW(arena, double, i + 1);
    if (count >= GROWTH_BEFORE_WEIGHING * surrogate->weighed_count)
        choose_weights(surrogate);
    fit_with_weights(surrogate);
    for (int i = count - 1; i >= 0; i--) {
        double rest = surrogate->whitened[i];
        for (int later = i + 1; later < count; later++)
            rest -= surrogate->factor[later][i] * surrogate->pulls[later];
        surrogate->pulls[i] = rest / surrogate->factor[i][i];
    }
}

double surrogate_predict(const Surrogate *surrogate, const double *place) {
    double score = surrogate->level;
    for (int i = 0; i < surrogate->count; i++)
        score += surrogate->pulls[i] * kernel(surrogate, place, surrogate->observations[i].place);
    return score;
}

typedef struct {
    const double *place;
    double prediction;
    double variance;
    double *row; /* that it would add to the factor */
    bool is_chosen;
} Prospect;

static Prospect prospect_at(const Surrogate *surrogate, Arena *arena, const double *place, int room) {
    double *row = NEW(arena, double, surrogate->count + room);
    for (int i = 0; i < surrogate->count; i++)
        row[i] = kernel(surrogate, place, surrogate->observations[i].place);
    const double prediction = surrogate->level + dot(row, surrogate->pulls, surrogate->count);
    whiten(surrogate, row, surrogate->count);
    return (Prospect){place, prediction, 1 - dot(row, row, surrogate->count), row, false};
}

static int most_promising(const Surrogate *surrogate, const Prospect *prospects, int count, double optimism) {
    int best = 0;
    double lowest = INFINITY;
    for (int i = 0; i < count; i++) {
        const double deviation = sqrt(surrogate->scale * MAX(prospects[i].variance, 0));
        const double hope = prospects[i].prediction - optimism * deviation;
        if (!prospects[i].is_chosen && hope < lowest) {
            lowest = hope;
            best = i;
        }
    }
    return best;
}

void surrogate_choose(const Surrogate *surrogate, const double *const *places, int count, int seeds,
                      int wanted, int *chosen) {
    Arena arena = {0};
    Prospect *prospects = NEW(&arena, Prospect, count);
    for (int i = 0; i < count; i++)
        prospects[i] = prospect_at(surrogate, &arena, places[i], wanted);
    for (int taken = 0; taken < wanted; taken++) {
        chosen[taken] = most_promising(surrogate, prospects, count, taken == 0 ? 0 : OPTIMISM);
        Prospect *own = &prospects[chosen[taken]];
        own->is_chosen = true;
        /* Whatever its runs give, they will make its neighbours less uncertain. */
        const int length = surrogate->count + taken;
        const double deviation = sqrt(MAX(own->variance, 0) + variance_of(surrogate, NOISE, seeds));
        for (Prospect *other = prospects; other < prospects + count; other++) {
            const double covariance =
                kernel(surrogate, own->place, other->place) - dot(own->row, other->row, length);
            other->row[length] = covariance / deviation;
            other->variance -= other->row[length] * other->row[length];
        }
    }
    arena_release(&arena);
}
