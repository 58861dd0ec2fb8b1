#include "nightly/regression.h"

#include <math.h>
#include <stdlib.h>

/* Halfway, on a log scale, between no change and the 25 % that must be caught. One cell among many needs
 * a wider margin than all of them together. */
static const double SLOWER_TOGETHER = 1.12;
static const double SLOWER_ALONE = 1.18;

const char *const REGRESSION_NAMES[] = {"changed", "worse", "slower", NULL};

static int by_seed(const void *left, const void *right) {
    const SeedResult *a = left;
    const SeedResult *b = right;
    return (a->seed > b->seed) - (a->seed < b->seed);
}

static void check_seeds(Check *check) {
    const Measurement *before = check->before;
    if (!before)
        return;
    if (!before->repeatable || !check->now->repeatable)
        return;
    qsort(before->results.items, (size_t)before->results.count, sizeof(SeedResult), by_seed);
    FOR_EACH (result, check->now->results) {
        const SeedResult *old = bsearch(result, before->results.items, (size_t)before->results.count,
                                        sizeof(SeedResult), by_seed);
        if (!old)
            continue;
        check->shared_seeds++;
        if (old->cost != result->cost || old->path != result->path)
            check->changed_seeds++;
    }
    check->found[REGRESSION_CHANGED] = check->changed_seeds > 0;
}

static Sample costs_of(Arena *arena, const Measurement *measurement, int64_t origin) {
    double *costs = NEW(arena, double, measurement->results.count);
    for (int i = 0; i < measurement->results.count; i++)
        costs[i] = (double)((long double)measurement->results.items[i].cost - (long double)origin);
    return (Sample){costs, measurement->results.count};
}

static Contrast contrast_in_quality(Arena *arena, Arena *scratch, const Check *check) {
    if (!check->before)
        return contrast_without_data();
    const char *obstacle =
        obstacle_text(arena, &check->now->circumstances, &check->before->circumstances, COMPARE_COSTS);
    if (obstacle)
        return contrast_not_comparable(obstacle);
    const int64_t origin = check->now->results.items->cost;
    return contrast_of(costs_of(scratch, check->now, origin), costs_of(scratch, check->before, origin));
}

static void check_quality(Arena *arena, Arena *scratch, Checks *checks) {
    Contrast *contrasts = NEW(scratch, Contrast, checks->count);
    for (int i = 0; i < checks->count; i++)
        contrasts[i] = contrast_in_quality(arena, scratch, &checks->items[i]);
    judge_contrasts(contrasts, checks->count);
    for (int i = 0; i < checks->count; i++) {
        Check *check = &checks->items[i];
        check->too_few_seeds = contrast_is_powerless(&contrasts[i], contrasts[i].smallest_p);
        check->quality = contrasts[i].verdict;
        check->obstacle = contrasts[i].reason;
        check->p_quality = contrasts[i].p_holm;
        check->found[REGRESSION_WORSE] = contrasts[i].verdict == VERDICT_WORSE;
    }
}

typedef LIST(double) PooledTimes;

/* Adds times relative to `unit`, and returns them as a sample that lasts until the pool grows. */
static Sample pool_times(Arena *arena, PooledTimes *pool, const Measurement *measurement, double unit) {
    FOR_EACH (time, measurement->times)
        *PUSH(arena, *pool) = *time / unit;
    return (Sample){pool->items + pool->count - measurement->times.count, measurement->times.count};
}

/* NAN where speed cannot be compared. Format 1 did not record the parameters, so there changed results may
 * mean that they were edited. */
static double usual_time(const Check *check) {
    const Measurement *before = check->before_in_speed;
    if (!before || !can_compare_speed(check->now, before))
        return NAN;
    if (!before->parameters && check->found[REGRESSION_CHANGED])
        return NAN;
    return typical_time(before);
}

static bool are_slower_together(Sample now, Sample before) {
    if (now.count == 0)
        return false;
    return sample_median(now) > SLOWER_TOGETHER && mann_whitney(now, before).p < SIGNIFICANCE;
}

static void check_speed(Arena *arena, Checks *checks) {
    Contrast *contrasts = NEW(arena, Contrast, checks->count);
    PooledTimes all_now = {0};
    PooledTimes all_before = {0};
    for (int i = 0; i < checks->count; i++) {
        Check *check = &checks->items[i];
        const double unit = usual_time(check);
        check->time_ratio = typical_time(check->now) / unit;
        contrasts[i] = contrast_without_data();
        if (!isnan(check->time_ratio))
            contrasts[i] = contrast_of(pool_times(arena, &all_now, check->now, unit),
                                       pool_times(arena, &all_before, check->before_in_speed, unit));
    }
    judge_contrasts(contrasts, checks->count);
    const Sample now = {all_now.items, all_now.count};
    const Sample before = {all_before.items, all_before.count};
    const bool together = are_slower_together(now, before);
    for (int i = 0; i < checks->count; i++) {
        const double ratio = checks->items[i].time_ratio;
        const bool with_the_rest = together && ratio > SLOWER_TOGETHER;
        const bool alone = contrasts[i].verdict == VERDICT_WORSE && ratio > SLOWER_ALONE;
        checks->items[i].found[REGRESSION_SLOWER] = with_the_rest || alone;
    }
}

bool run_checks(Arena *arena, Checks *checks) {
    FOR_EACH (check, *checks)
        check_seeds(check);
    Arena scratch = {0};
    check_quality(arena, &scratch, checks);
    check_speed(&scratch, checks);
    arena_release(&scratch);
    FOR_EACH (check, *checks)
        for (int regression = 0; regression < REGRESSION_COUNT; regression++)
            if (check->found[regression])
                return true;
    return false;
}

const char *regressions_text(Arena *arena, const bool found[REGRESSION_COUNT]) {
    Strings names = {0};
    for (int regression = 0; regression < REGRESSION_COUNT; regression++)
        if (found[regression])
            strings_add(arena, &names, REGRESSION_NAMES[regression]);
    return strings_join(arena, &names, " ");
}
