/* Each block is fitted twice, with the effect and without it. The effect is the mean difference of the two
 * fits, and its error is the spread of that difference between blocks. */
#include "analysis/effects.h"

#include "analysis/least_squares.h"
#include "base/random.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <string.h>

const char *const EFFECT_VERDICT_NAMES[] = {"matters", "no evidence", "no effect", "not comparable"};

enum { MOST_UNKNOWNS = 1000 };

/* Two made-up responses follow the blocks, and show what the choice of points allows. */
enum {
    PROBE_OF_ISLANDS, /* a sum over the other axes: its coefficients are equal where levels can be compared */
    PROBE_OF_LEAKS, /* any function of the other axes: in a balanced grid, none of it looks like the effect */
    PROBES
};

/* Relative to the values, less than this is rounding. */
static const double ROUNDING = 1e-9;
static const double ISLAND_RESOLUTION = 1e-5;

typedef struct {
    Arena arena;
    const Study *study;
    const Blocks *blocks;
    Effect *effect;

    LIST(int) rows;   /* of the blocks: the points that have the effect's axes */
    Grouping levels;  /* these and all that follows are by those points */
    Groupings own;    /* by each of the effect's axes */
    Groupings others; /* by each axis that it is adjusted for */
    Responses responses;
    Fit fit;

    int residual_freedom;
    double residual_variance; /* of the points' means around the fit, if the grid is unbalanced; else 0 */
} Term;

static void choose_rows(Term *term) {
    const Effect *effect = term->effect;
    term->rows.items = NEW(&term->arena, int, term->blocks->rows);
    for (int row = 0; row < term->blocks->rows; row++) {
        if (effect->factor->value_of[row] == NO_VALUE)
            continue;
        if (!effect->other || effect->other->value_of[row] != NO_VALUE)
            term->rows.items[term->rows.count++] = row;
    }
}

/* The lack of an axis counts as one more value. `other` may be NULL. */
static Grouping grouping_of(Term *term, const Factor *factor, const Factor *other) {
    uint64_t *keys = NEW(&term->arena, uint64_t, term->rows.count);
    for (int i = 0; i < term->rows.count; i++) {
        const int row = term->rows.items[i];
        keys[i] = (uint64_t)factor->value_of[row] << 32 | (uint32_t)(other ? other->value_of[row] : 0);
    }
    return grouping_by(&term->arena, keys, term->rows.count);
}

/* An axis that only some levels have, as only one algorithm has T, is averaged over: it is a part of them. */
static bool is_part_of_levels(const Term *term, const Factor *factor) {
    bool some_lack_it = false;
    for (int i = 0; i < term->rows.count; i++) {
        const int first = term->rows.items[term->levels.first[term->levels.group[i]]];
        const bool lacks_it = factor->value_of[term->rows.items[i]] == NO_VALUE;
        if (lacks_it != (factor->value_of[first] == NO_VALUE))
            return false;
        if (lacks_it)
            some_lack_it = true;
    }
    return some_lack_it;
}

static void group_rows(Term *term, const Factors *factors) {
    const Effect *effect = term->effect;
    term->levels = grouping_of(term, effect->factor, effect->other);
    FOR_EACH (factor, *factors) {
        if (factor == effect->factor || factor == effect->other)
            *PUSH(&term->arena, term->own) = grouping_of(term, factor, NULL);
        else if (!factor->is_idle && !is_part_of_levels(term, factor))
            *PUSH(&term->arena, term->others) = grouping_of(term, factor, NULL);
    }
}

static double noise_of(uint64_t key) {
    return random_unit(&(Random){key});
}

static void add_probes(const Term *term, int point, double *probes) {
    uint64_t all = 0;
    for (int i = 0; i < term->others.count; i++) {
        const uint64_t key = key_with((uint64_t)i, (uint64_t)term->others.items[i].group[point]);
        probes[PROBE_OF_ISLANDS] += noise_of(key);
        all += key;
    }
    probes[PROBE_OF_LEAKS] = noise_of(all);
    for (int i = 0; term->effect->other && i < term->own.count; i++)
        probes[PROBE_OF_LEAKS] +=
            noise_of(key_with(all + (uint64_t)i, (uint64_t)term->own.items[i].group[point]));
}

static void gather_responses(Term *term) {
    const int count = term->blocks->count;
    const int width = count + PROBES;
    term->responses =
        (Responses){term->rows.count, width, NEW(&term->arena, double, term->rows.count *width)};
    for (int i = 0; i < term->rows.count; i++) {
        double *values = term->responses.values + i * width;
        memcpy(values, blocks_row(term->blocks, term->rows.items[i]), sizeof *values * (size_t)count);
        add_probes(term, i, values + count);
    }
}

static Groupings with_others(Term *term, const Grouping *first, int count) {
    Groupings groupings = {0};
    for (int i = 0; i < count; i++)
        *PUSH(&term->arena, groupings) = first[i];
    FOR_EACH (other, term->others)
        *PUSH(&term->arena, groupings) = *other;
    return groupings;
}

static Groupings without_effect(Term *term) {
    if (term->effect->other)
        return with_others(term, term->own.items, term->own.count);
    const Grouping all = {1, NEW(&term->arena, int, term->rows.count), NEW(&term->arena, int, 1)};
    return with_others(term, &all, 1);
}

static double mean_of(const double *values, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += values[i];
    return sum / count;
}

/* Sums of squares over the points. */
typedef struct {
    double effect;   /* of the means over blocks */
    double error;    /* of the blocks around those, for one block */
    double residual; /* of the means around the fit */
    double leak;
    double rounding;
} Squares;

/* Turns the residuals without the effect into the effect in each block. */
static Squares squares_of(const Term *term, double *residuals) {
    const int count = term->blocks->count;
    const int width = term->responses.width;
    Squares squares = {0};
    for (int i = 0; i < term->rows.count; i++) {
        double *gained = residuals + i * width;
        const double *left = term->fit.residuals + i * width;
        for (int response = 0; response < width; response++)
            gained[response] -= left[response];
        const double mean = mean_of(gained, count);
        for (int block = 0; block < count; block++)
            squares.error += pow(gained[block] - mean, 2) / count;
        squares.effect += mean * mean;
        squares.residual += pow(mean_of(left, count), 2);
        squares.leak += pow(gained[count + PROBE_OF_LEAKS], 2);
        squares.rounding += pow(ROUNDING * mean_of(term->responses.values + i * width, count), 2);
    }
    return squares;
}

static double variation_among_points(const Blocks *blocks) {
    const double mean = mean_of(blocks->gaps, blocks->rows * blocks->count);
    double variation = 0;
    for (int row = 0; row < blocks->rows; row++)
        variation += pow(mean_of(blocks_row(blocks, row), blocks->count) - mean, 2);
    return variation;
}

/* In an unbalanced grid, what other axes do jointly can pass for the effect in every block. So it must also
 * stand out from the scatter of the points around the fit. */
static void test_against_points(Term *term, const Squares *squares) {
    Effect *effect = term->effect;
    if (term->residual_freedom == 0) {
        effect->f_value = effect->p = effect->p_holm = NAN;
        effect->reason = "too few points to tell it from the other axes";
        return;
    }
    term->residual_variance = squares->residual / term->residual_freedom;
    const double f_value =
        squares->effect / effect->freedom / fmax(term->residual_variance, squares->rounding);
    const double p = f_test(f_value, effect->freedom, term->residual_freedom);
    effect->p_holm = fmax(effect->p_holm, p);
    if (p > effect->p) {
        effect->p = p;
        effect->f_value = f_value;
    }
}

static void test_against_blocks(const Term *term, const Squares *squares, const double *gained) {
    Effect *effect = term->effect;
    const int count = term->blocks->count;
    const double freedom = effect->freedom;
    const double spread = sphericity(gained, term->rows.count, term->responses.width, count, effect->freedom);
    if (squares->effect == 0)
        effect->f_value = 0;
    else if (squares->error <= squares->rounding)
        effect->f_value = INFINITY;
    else
        effect->f_value = squares->effect * (count - 1) / squares->error;
    effect->p = f_test(effect->f_value, freedom, freedom * (count - 1));
    effect->p_holm =
        fmax(effect->p, f_test(effect->f_value, spread * freedom, spread * freedom * (count - 1)));
}

static void test_effect(Term *term, const Fit *without) {
    Effect *effect = term->effect;
    effect->freedom = term->fit.rank - without->rank;
    term->residual_freedom = term->rows.count - term->fit.rank;
    if (effect->verdict == EFFECT_NONE)
        return;
    if (effect->freedom <= 0) {
        effect->verdict = EFFECT_NOT_COMPARABLE;
        effect->reason = "the points do not tell it from the other axes";
        return;
    }
    Squares squares = squares_of(term, without->residuals);
    if (squares.effect <= squares.rounding)
        squares.effect = 0;
    effect->share = squares.effect == 0 ? 0 : 100 * squares.effect / variation_among_points(term->blocks);
    if (term->blocks->count < 2) {
        effect->reason = "one run of each point gives no test";
        return;
    }
    test_against_blocks(term, &squares, without->residuals);
    if (squares.leak > ROUNDING && squares.effect > 0)
        test_against_points(term, &squares);
}

/* An idle axis is known to do nothing, whatever a sample suggests. */
static bool is_flat(const Effect *effect) {
    return !effect->other && effect->factor->is_idle;
}

static double coefficient_of(const Term *term, int level, int response) {
    return is_flat(term->effect) ? 0 : fit_coefficients(&term->fit, level)[response];
}

static Grouping islands_of(Term *term) {
    const int probe = term->blocks->count + PROBE_OF_ISLANDS;
    uint64_t *keys = NEW(&term->arena, uint64_t, term->levels.count);
    for (int level = 0; level < term->levels.count; level++)
        keys[level] = (uint64_t)llround(
            (coefficient_of(term, level, probe) - coefficient_of(term, 0, probe)) / ISLAND_RESOLUTION);
    return grouping_by(&term->arena, keys, term->levels.count);
}

/* [level][block]: the coefficients, raised so that each island keeps the mean of its points. */
static double *adjusted_gaps(Term *term, const Grouping *islands) {
    const int count = term->blocks->count;
    double *rests = NEW(&term->arena, double, islands->count *count);
    int *points = NEW(&term->arena, int, islands->count);
    double *gaps = NEW(&term->arena, double, term->levels.count *count);
    for (int i = 0; i < term->levels.count * count; i++)
        gaps[i] = coefficient_of(term, i / count, i % count);
    for (int i = 0; i < term->rows.count; i++) {
        const int level = term->levels.group[i];
        const int island = islands->group[level];
        const double *values = term->responses.values + i * term->responses.width;
        points[island]++;
        for (int block = 0; block < count; block++)
            rests[island * count + block] += values[block] - gaps[level * count + block];
    }
    for (int i = 0; i < term->levels.count * count; i++) {
        const int island = islands->group[i / count];
        gaps[i] += rests[island * count + i % count] / points[island];
        if (fabs(gaps[i]) < GAP_ROUNDING)
            gaps[i] = 0;
    }
    return gaps;
}

/* The wider of the intervals that go with the two tests. */
static Interval difference_between(const Term *term, const double *gaps, int level, int other) {
    const int count = term->blocks->count;
    if (level == other)
        return (Interval){0, NAN, NAN};
    Interval interval = student_interval(gaps + level * count, gaps + other * count, count);
    if (isnan(term->effect->p) && !is_flat(term->effect))
        return (Interval){interval.difference, NAN, NAN};
    if (term->residual_variance == 0)
        return interval;
    const double variance = term->residual_variance * fit_variance_of_difference(&term->fit, level, other);
    const double margin = gsl_cdf_tdist_Qinv(SIGNIFICANCE / 2, term->residual_freedom) * sqrt(variance);
    interval.low = fmin(interval.low, interval.difference - margin);
    interval.high = fmax(interval.high, interval.difference + margin);
    return interval;
}

static double *means_by_instance(const Term *term, const double *gaps) {
    const int instances = term->study->plan->instances.count;
    double *means = NEW(term->study->arena, double, instances);
    for (int instance = 0; instance < instances; instance++) {
        const int count = blocks_on(term->blocks, instance);
        means[instance] = count ? mean_of(gaps + term->blocks->start[instance], count) : NAN;
    }
    return means;
}

static Quartiles spread_of_instances(Term *term, const double *means) {
    LIST(double) known = {0};
    for (int instance = 0; instance < term->study->plan->instances.count; instance++)
        if (!isnan(means[instance]))
            *PUSH(&term->arena, known) = means[instance];
    return quartiles_of((Sample){known.items, known.count});
}

/* Also puts the levels in the order of their values. */
static void compare_values(Term *term, const double *gaps) {
    Effect *effect = term->effect;
    const Level *levels = effect->levels.items;
    const int baseline = blocks_find(term->blocks, term->study->plan->baseline);
    const int baseline_value = baseline < 0 ? NO_VALUE : effect->factor->value_of[baseline];
    int *reference = NEW(&term->arena, int, effect->islands);
    for (int i = 0; i < effect->levels.count; i++)
        reference[levels[i].island] = i;
    for (int i = 0; i < effect->levels.count; i++) {
        const int known = levels[reference[levels[i].island]].value;
        if (levels[i].value == baseline_value || (known != baseline_value && levels[i].value < known))
            reference[levels[i].island] = i;
    }
    Level *ordered = NEW(term->study->arena, Level, effect->levels.count);
    for (int i = 0; i < effect->levels.count; i++) {
        Level *level = &ordered[levels[i].value];
        *level = levels[i];
        level->against = levels[reference[level->island]].value;
        level->difference = difference_between(term, gaps, i, reference[level->island]);
        level->by_instance = means_by_instance(term, gaps + i * term->blocks->count);
        level->spread = spread_of_instances(term, level->by_instance);
    }
    effect->levels.items = ordered;
}

static void measure_levels(Term *term) {
    Effect *effect = term->effect;
    const int count = term->blocks->count;
    const Grouping islands = islands_of(term);
    const double *gaps = adjusted_gaps(term, &islands);
    effect->islands = islands.count;
    effect->levels.count = term->levels.count;
    effect->levels.items = NEW(term->study->arena, Level, term->levels.count);
    double *plain_sums = NEW(&term->arena, double, term->levels.count);
    for (int i = 0; i < term->rows.count; i++) {
        effect->levels.items[term->levels.group[i]].points++;
        plain_sums[term->levels.group[i]] += mean_of(blocks_row(term->blocks, term->rows.items[i]), count);
    }
    for (int i = 0; i < term->levels.count; i++) {
        Level *level = &effect->levels.items[i];
        const int row = term->rows.items[term->levels.first[i]];
        level->value = effect->factor->value_of[row];
        level->other_value = effect->other ? effect->other->value_of[row] : NO_VALUE;
        level->variant = term->blocks->variants[row];
        level->island = islands.group[i];
        level->mean_gap = mean_of(gaps + i * count, count);
        if (fabs(plain_sums[i] / level->points - level->mean_gap) > ROUNDING * (1 + fabs(level->mean_gap)))
            effect->is_adjusted = true;
    }
    if (!effect->other)
        compare_values(term, gaps);
}

/* Returns why it is not possible, or NULL. */
static const char *fit_term(Term *term, const Factors *factors) {
    choose_rows(term);
    if (term->rows.count == 0)
        return "no point has both";
    group_rows(term, factors);
    const Groupings with = with_others(term, &term->levels, 1);
    const Groupings without = without_effect(term);
    if (MAX(fit_unknowns(&with), fit_unknowns(&without)) > MOST_UNKNOWNS)
        return "the axes have too many values";
    gather_responses(term);
    term->fit = fit_of(&term->arena, &with, term->responses);
    const Fit rest = fit_of(&term->arena, &without, term->responses);
    test_effect(term, &rest);
    measure_levels(term);
    return NULL;
}

Effect effect_of(const Study *study, const Blocks *blocks, const Factors *factors, const Factor *factor,
                 const Factor *other) {
    const bool is_idle = factor->is_idle || (other && other->is_idle);
    Effect effect = {.factor = factor,
                     .other = other,
                     .share = is_idle ? 0 : NAN,
                     .f_value = NAN,
                     .p = NAN,
                     .p_holm = NAN,
                     .verdict = is_idle ? EFFECT_NONE : EFFECT_NO_EVIDENCE};
    Term term = {.study = study, .blocks = blocks, .effect = &effect};
    const char *obstacle = fit_term(&term, factors);
    if (obstacle && !is_idle) {
        effect.verdict = EFFECT_NOT_COMPARABLE;
        effect.reason = obstacle;
    }
    if (factor->hides_failures || (other && other->hides_failures)) {
        effect.verdict = EFFECT_NOT_COMPARABLE;
        effect.reason = "runs fail at some values, and are identical at the others";
    }
    arena_release(&term.arena);
    return effect;
}
