#include "nightly/shift.h"

#include "analysis/statistics.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdlib.h>

static const double ROUNDING = 1e-9;

typedef struct {
    uint64_t seed;
    int64_t cost;
    bool is_later;
    double rank; /* within its row, from 0 to 1 */
} Ranked;

typedef LIST(Ranked) Ranking;

static int by_cost(const void *left, const void *right) {
    const Ranked *a = left;
    const Ranked *b = right;
    return (a->cost > b->cost) - (a->cost < b->cost);
}

static int by_side_and_seed(const void *left, const void *right) {
    const Ranked *a = left;
    const Ranked *b = right;
    if (a->is_later != b->is_later)
        return a->is_later ? 1 : -1;
    return (a->seed > b->seed) - (a->seed < b->seed);
}

static void add_side(Arena *arena, Ranking *ranking, Measurements side, bool is_later) {
    FOR_EACH (night, side)
        FOR_EACH (result, (*night)->results)
            *PUSH(arena, *ranking) = (Ranked){result->seed, result->cost, is_later, 0};
}

/* Ranks are centred on the earlier side, so that rows with unequal seeds can be added up. */
static void add_row(Arena *arena, Ranking *ranking, Sides sides) {
    const int start = ranking->count;
    add_side(arena, ranking, sides.earlier, false);
    const int earlier_count = ranking->count - start;
    add_side(arena, ranking, sides.later, true);
    const int count = ranking->count - start;
    if (count == 0)
        return;
    Ranked *row = ranking->items + start;
    qsort(row, (size_t)count, sizeof *row, by_cost);
    double earlier_sum = 0;
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && row[end].cost == row[first].cost)
            end++;
        for (int i = first; i < end; i++) {
            row[i].rank = (first + end) / 2.0 / count;
            if (!row[i].is_later)
                earlier_sum += row[i].rank;
        }
    }
    for (int i = 0; i < count; i++)
        row[i].rank -= earlier_sum / earlier_count;
}

static Sample ranks_of(Arena *arena, const Ranking *ranking, bool is_later) {
    Numbers ranks = {0};
    FOR_EACH (entry, *ranking)
        if (entry->is_later == is_later)
            *PUSH(arena, ranks) = entry->rank;
    return (Sample){ranks.items, ranks.count};
}

/* The ranking must be sorted by seed. */
static Sample mean_ranks_by_seed(Arena *arena, const Ranking *ranking, bool is_later) {
    Numbers means = {0};
    const Ranked *entries = ranking->items;
    for (int first = 0, end = 0; first < ranking->count; first = end) {
        double sum = 0;
        for (; end < ranking->count && by_side_and_seed(&entries[end], &entries[first]) == 0; end++)
            sum += entries[end].rank;
        if (entries[first].is_later == is_later)
            *PUSH(arena, means) = sum / (end - first);
    }
    return (Sample){means.items, means.count};
}

static Shift test_by_seed(Arena *arena, Ranking *ranking) {
    if (ranking->count == 0)
        return (Shift){0, 1};
    qsort(ranking->items, (size_t)ranking->count, sizeof(Ranked), by_side_and_seed);
    const Sample later = mean_ranks_by_seed(arena, ranking, true);
    const Sample earlier = mean_ranks_by_seed(arena, ranking, false);
    const double effect = sample_mean(later) - sample_mean(earlier);
    if (fabs(effect) < ROUNDING)
        return (Shift){0, 1};
    return (Shift){effect, welch_p(later, earlier)};
}

/* The rank-sum test by its normal approximation, since the exact one is slow for many nights. */
static double p_of_all_runs(Arena *arena, const Ranking *ranking) {
    const Sample later = ranks_of(arena, ranking, true);
    const Sample earlier = ranks_of(arena, ranking, false);
    Numbers all = {0};
    FOR_EACH (entry, *ranking)
        *PUSH(arena, all) = entry->rank;
    const double variance = gsl_stats_variance(all.items, 1, (size_t)all.count);
    if (variance == 0)
        return 1;
    const double error = sqrt(variance / later.count + variance / earlier.count);
    return 2 * gsl_cdf_ugaussian_Q(fabs(sample_mean(later) - sample_mean(earlier)) / error);
}

/* Two nights are two plain samples. Otherwise two tests must agree: the one by seed allows for nights that
 * repeat, and the one of all runs for a night whose runs happen to tie. */
Shift shift_of(Sides sides) {
    Arena arena = {0};
    Ranking ranking = {0};
    add_row(&arena, &ranking, sides);
    Shift shift = test_by_seed(&arena, &ranking);
    if (sides.later.count == 1 && sides.earlier.count == 1)
        shift.p = mann_whitney(ranks_of(&arena, &ranking, true), ranks_of(&arena, &ranking, false)).p;
    else
        shift.p = fmax(shift.p, p_of_all_runs(&arena, &ranking));
    arena_release(&arena);
    return shift;
}

Shift shift_together(const Sides *rows, int count) {
    Arena arena = {0};
    Ranking ranking = {0};
    for (int i = 0; i < count; i++)
        add_row(&arena, &ranking, rows[i]);
    const Shift shift = test_by_seed(&arena, &ranking);
    arena_release(&arena);
    return shift;
}

Shift shift_of_pairs(const Measurement *now, const Measurement *before) {
    Arena arena = {0};
    Numbers differences = {0};
    FOR_EACH (result, now->results) {
        const SeedResult *old = result_of_seed(before, result->seed);
        if (old)
            *PUSH(&arena, differences) = (double)((long double)result->cost - (long double)old->cost);
    }
    Shift shift = {0, 1};
    if (differences.count > 0) {
        double direction = 0;
        shift.p = wilcoxon_signed_rank((Sample){differences.items, differences.count}, &direction);
        shift.effect = direction / ((double)differences.count * (differences.count + 1) / 2);
    }
    arena_release(&arena);
    return shift;
}

bool is_powerless(const Measurement *now, Measurements earlier, double level) {
    if (smallest_possible_p(now->results.count, most_seeds(earlier)) < level)
        return false;
    Arena arena = {0};
    Measurement worst = *now;
    worst.results.items = NEW(&arena, SeedResult, now->results.count);
    for (int i = 0; i < now->results.count; i++)
        worst.results.items[i] = (SeedResult){.seed = now->results.items[i].seed, .cost = INT64_MAX - i};
    Sides sides = {.earlier = earlier};
    *PUSH(&arena, sides.later) = &worst;
    const double p = shift_of(sides).p;
    arena_release(&arena);
    return p >= level;
}
