#include "analysis/winner.h"

#include "analysis/blocks.h"
#include "analysis/twins.h"
#include "base/random.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

/* Each draw is used with both signs. */
enum { DRAWS = 250 };

/* Blocks that differ by chance alone, and their weight in the overall gap. */
typedef struct {
    int first;
    int count;
    double weight;
} Stratum;

typedef LIST(Stratum) Strata;

static Strata strata_of(const Study *study, const Blocks *blocks, bool lacks_seeds) {
    Strata strata = {0};
    if (lacks_seeds) {
        *PUSH(study->arena, strata) = (Stratum){0, blocks->count, 1};
        return strata;
    }
    for (int instance = 0; instance < study->plan->instances.count; instance++)
        if (blocks_on(blocks, instance) > 0)
            *PUSH(study->arena, strata) =
                (Stratum){blocks->start[instance], blocks_on(blocks, instance), 1.0 / blocks->instances};
    return strata;
}

/* Scales the deviations of some blocks from their mean. With random weights of variance 1, their sum then
 * varies as that mean does, times `weight`. */
static void to_deviations(double *values, int count, double weight) {
    const double mean = sample_mean((Sample){values, count});
    for (int i = 0; i < count; i++)
        values[i] = (values[i] - mean) * weight / sqrt((double)count * (count - 1));
}

/* [row][block]. What all rows share has no say in the choice, and is taken out. */
static double *deviations_of(Arena *arena, const Blocks *blocks, const Strata *strata) {
    double *shared = NEW(arena, double, blocks->count);
    for (int i = 0; i < blocks->rows * blocks->count; i++)
        shared[i % blocks->count] += blocks->gaps[i] / blocks->rows;
    double *deviations = NEW(arena, double, blocks->rows * blocks->count);
    for (int row = 0; row < blocks->rows; row++) {
        double *values = deviations + row * blocks->count;
        for (int block = 0; block < blocks->count; block++)
            values[block] = blocks_row(blocks, row)[block] - shared[block];
        FOR_EACH (stratum, *strata)
            to_deviations(values + stratum->first, stratum->count, stratum->weight);
    }
    return deviations;
}

/* Chooses on the means plus the noise, and measures on the means minus the noise. */
static double gap_of_choice(const Study *study, const Blocks *blocks, const double *noise, double sign) {
    double lowest = INFINITY;
    double measured = NAN;
    for (int row = 0; row < blocks->rows; row++) {
        const double mean = study->overall_gap[blocks->variants[row]];
        if (mean + sign * noise[row] < lowest) {
            lowest = mean + sign * noise[row];
            measured = mean - sign * noise[row];
        }
    }
    return measured;
}

/* A mean plus noise like its own error is independent of that mean minus the same noise. So the two stand for
 * halves of the seeds, one to choose on and one to measure on, but can be drawn in many more ways. */
static double gap_by_splitting(const Study *study, const Blocks *blocks, const double *deviations) {
    double *weights = NEW(study->arena, double, blocks->count);
    double *noise = NEW(study->arena, double, blocks->rows);
    Random random = random_seeded(1);
    double sum = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
        for (int block = 0; block < blocks->count; block++)
            weights[block] = gsl_cdf_ugaussian_Pinv(fmax(random_unit(&random), 0x1p-53));
        for (int row = 0; row < blocks->rows; row++) {
            double total = 0;
            for (int block = 0; block < blocks->count; block++)
                total += weights[block] * deviations[row * blocks->count + block];
            noise[row] = total;
        }
        sum += gap_of_choice(study, blocks, noise, 1) + gap_of_choice(study, blocks, noise, -1);
    }
    return sum / (2 * DRAWS);
}

/* The winner keeps the share of its lead over the average that is not noise among the variants at large. */
static double gap_by_shrinking(const Blocks *blocks, const double *deviations, Stratum stratum,
                               int winner_row) {
    Arena scratch = {0};
    double *means = NEW(&scratch, double, blocks->rows);
    double noise = 0;
    for (int row = 0; row < blocks->rows; row++) {
        means[row] =
            stratum.weight * sample_mean((Sample){blocks_row(blocks, row) + stratum.first, stratum.count});
        for (int block = stratum.first; block < stratum.first + stratum.count; block++)
            noise += pow(deviations[row * blocks->count + block], 2);
    }
    const double average = sample_mean((Sample){means, blocks->rows});
    const double lead = means[winner_row] - average;
    const double variation = gsl_stats_tss_m(means, 1, (size_t)blocks->rows, average);
    arena_release(&scratch);
    return variation > noise ? average + (1 - noise / variation) * lead : average;
}

/* Splitting errs high where good variants are the steadier ones, and shrinking low where some are far behind.
 */
static double expected_gap(const Study *study, const Blocks *blocks, const Winner *winner) {
    const Strata strata = strata_of(study, blocks, winner->lacks_seeds);
    const double *deviations = deviations_of(study->arena, blocks, &strata);
    double shrunk = 0;
    FOR_EACH (stratum, strata)
        shrunk += gap_by_shrinking(blocks, deviations, *stratum, blocks_find(blocks, winner->variant));
    return (gap_by_splitting(study, blocks, deviations) + shrunk) / 2;
}

/* A variant that is in truth the best has 5 % to lose, shared among all that may beat it by chance. */
static void find_ties(const Study *study, const Blocks *blocks, Winner *winner) {
    const int rivals = MAX(twins_among(study, blocks->variants, blocks->rows).count - 1, 1);
    const double *best = blocks_row(blocks, blocks_find(blocks, winner->variant));
    for (int row = 0; row < blocks->rows; row++) {
        const int variant = blocks->variants[row];
        if (variant == winner->variant)
            continue;
        if (paired_p_of_higher(blocks_row(blocks, row), best, blocks->count) < SIGNIFICANCE / rivals)
            continue;
        winner->is_tied[variant] = true;
        winner->ties++;
    }
}

Winner winner_of(const Study *study, const Ablation *ablation) {
    const Plan *plan = study->plan;
    Winner winner = {.variant = NO_WINNER, .expected_gap = NAN};
    if (ablation->ranked < 2 || ablation->obstacle)
        return winner;
    const double lowest = study->overall_gap[study->ranking[0]];
    winner.variant = study->overall_gap[plan->baseline] == lowest ? plan->baseline : study->ranking[0];
    winner.is_tied = NEW(study->arena, bool, plan->variants.count);
    const Blocks blocks = blocks_of(study, 1);
    for (int instance = 0; instance < plan->instances.count; instance++)
        if (blocks_on(&blocks, instance) == 1)
            winner.lacks_seeds = true;
    if (blocks.count > 1)
        winner.expected_gap = fmax(lowest, expected_gap(study, &blocks, &winner));
    find_ties(study, &blocks, &winner);
    return winner;
}
