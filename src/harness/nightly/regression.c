#include "nightly/regression.h"

#include "analysis/ablation.h"

#include <math.h>
#include <stdlib.h>

/* Halfway, on a log scale, between no change and the 25 % that must be caught. One cell among many needs
 * a wider margin than all of them together. */
static const double SLOWER_TOGETHER = 1.12, SLOWER_ALONE = 1.18;

const char *const REGRESSION_NAMES[] = {"changed", "worse", "slower", NULL};
const char *const REGRESSION_SENTENCES[] = {"Results changed for the same seeds",
                                            "Quality became significantly worse", "The code became slower"};

static int by_seed(const void *left, const void *right) {
    const SeedResult *a = left, *b = right;
    return (a->seed > b->seed) - (a->seed < b->seed);
}

static void check_seeds(Check *check) {
    const Measurement *before = check->before;
    if (!before || !before->repeatable || !check->now->repeatable)
        return;
    qsort(before->results.items, (size_t)before->results.count, sizeof(SeedResult), by_seed);
    FOR_EACH (result, check->now->results) {
        const SeedResult *old = bsearch(result, before->results.items, (size_t)before->results.count,
                                        sizeof(SeedResult), by_seed);
        check->shared_seeds += old != NULL;
        check->changed_seeds += old && (old->cost != result->cost || old->path != result->path);
    }
    check->found[REGRESSION_CHANGED] = check->changed_seeds > 0;
}

static Sample costs_of(Arena *arena, const Measurement *measurement, int64_t origin) {
    double *costs = NEW(arena, double, measurement->results.count);
    for (int i = 0; i < measurement->results.count; i++)
        costs[i] = (double)((long double)measurement->results.items[i].cost - (long double)origin);
    return (Sample){costs, measurement->results.count};
}

/* What a run finds in a given time depends on the machine. */
static void check_quality(Arena *arena, Checks *checks) {
    Contrast *contrasts = NEW(arena, Contrast, checks->count);
    for (int i = 0; i < checks->count; i++) {
        const Measurement *now = checks->items[i].now, *before = checks->items[i].before;
        const int64_t origin = now->results.items->cost;
        const bool comparable = before && (now->repeatable || same_machine(now, before));
        contrasts[i] = contrast_of(costs_of(arena, now, origin),
                                   comparable ? costs_of(arena, before, origin) : (Sample){0});
    }
    const bool could_tell = judge_contrasts(contrasts, checks->count);
    for (int i = 0; i < checks->count; i++) {
        checks->items[i].too_few_seeds = !could_tell && contrasts[i].verdict != VERDICT_NO_DATA;
        checks->items[i].quality = VERDICT_NAMES[contrasts[i].verdict];
        checks->items[i].p_quality = contrasts[i].p_holm;
        checks->items[i].found[REGRESSION_WORSE] = contrasts[i].verdict == VERDICT_WORSE;
    }
}

typedef LIST(double) PooledTimes;

/* Adds times relative to `unit`, and returns them as a sample that lasts until the pool grows. */
static Sample pool_times(Arena *arena, PooledTimes *pool, const Measurement *measurement, double unit) {
    FOR_EACH (time, measurement->times)
        *PUSH(arena, *pool) = *time / unit;
    return (Sample){pool->items + pool->count - measurement->times.count, measurement->times.count};
}

static void check_speed(Arena *arena, Checks *checks) {
    Contrast *contrasts = NEW(arena, Contrast, checks->count);
    PooledTimes all_now = {0}, all_before = {0};
    for (int i = 0; i < checks->count; i++) {
        Check *check = &checks->items[i];
        const Measurement *before = check->before_in_speed;
        const double unit = before && same_machine(check->now, before) ? typical_time(before) : NAN;
        check->time_ratio = typical_time(check->now) / unit;
        contrasts[i] = !before || isnan(check->time_ratio)
                           ? contrast_of((Sample){0}, (Sample){0})
                           : contrast_of(pool_times(arena, &all_now, check->now, unit),
                                         pool_times(arena, &all_before, before, unit));
    }
    judge_contrasts(contrasts, checks->count);
    const Sample now = {all_now.items, all_now.count}, before = {all_before.items, all_before.count};
    const bool together =
        now.count && sample_median(now) > SLOWER_TOGETHER && mann_whitney(now, before).p < SIGNIFICANCE;
    for (int i = 0; i < checks->count; i++) {
        const double ratio = checks->items[i].time_ratio;
        checks->items[i].found[REGRESSION_SLOWER] =
            (together && ratio > SLOWER_TOGETHER) ||
            (contrasts[i].verdict == VERDICT_WORSE && ratio > SLOWER_ALONE);
    }
}

bool run_checks(Checks *checks) {
    Arena arena = {0};
    check_quality(&arena, checks);
    check_speed(&arena, checks);
    arena_release(&arena);
    bool any = false;
    FOR_EACH (check, *checks) {
        check_seeds(check);
        for (int regression = 0; regression < REGRESSION_COUNT; regression++)
            any |= check->found[regression];
    }
    return any;
}

const char *regressions_text(Arena *arena, const bool found[REGRESSION_COUNT]) {
    Strings names = {0};
    for (int regression = 0; regression < REGRESSION_COUNT; regression++)
        if (found[regression])
            strings_add(arena, &names, REGRESSION_NAMES[regression]);
    return strings_join(arena, &names, " ");
}

Table checks_table(Arena *arena, const Checks *checks) {
    Table table = table_with(
        arena, "instance,variant,seeds changed,cost before,cost now,quality,p (Holm),time ratio,findings");
    FOR_EACH (check, *checks) {
        table_text(&table, check->now->instance);
        table_text(&table, check->now->variant);
        table_text(&table, check->shared_seeds
                               ? string_format(arena, "%d of %d", check->changed_seeds, check->shared_seeds)
                               : "");
        table_number(&table, fixed_text(arena, check->before ? mean_cost(check->before) : NAN, 1));
        table_number(&table, fixed_text(arena, mean_cost(check->now), 1));
        table_text(&table, check->quality);
        table_number(&table, significant_text(arena, check->p_quality, 2));
        table_number(&table, fixed_text(arena, check->time_ratio, 2));
        table_text(&table, regressions_text(arena, check->found));
        table.fields.items[table.fields.count - 1].bold = true;
    }
    return table;
}

const char *regression_sentence(Arena *arena, const Checks *checks, Regression regression) {
    Strings names = {0};
    FOR_EACH (check, *checks)
        if (check->found[regression])
            strings_add(arena, &names,
                        string_format(arena, "%s (%s)", check->now->instance, check->now->variant));
    return names.count ? string_format(arena, "%s: %s.", REGRESSION_SENTENCES[regression],
                                       strings_abridged(arena, names))
                       : NULL;
}

const char *unchecked_sentence(Arena *arena, const Checks *checks) {
    int fresh = 0, untimed = 0;
    bool too_few_seeds = false;
    FOR_EACH (check, *checks) {
        too_few_seeds |= check->too_few_seeds;
        fresh += !check->before;
        untimed += check->before && isnan(check->time_ratio);
    }
    Strings sentences = {0};
    if (too_few_seeds)
        strings_add(arena, &sentences, "Too few seeds: no loss of quality could be significant.");
    if (fresh)
        strings_add(
            arena, &sentences,
            string_format(arena,
                          "%d of %d rows have no earlier runs with the same instance, variant and budget.",
                          fresh, checks->count));
    if (untimed)
        strings_add(
            arena, &sentences,
            string_format(
                arena,
                "Speed was not compared in %d of %d rows: another CPU or kernel, or runs too short to time.",
                untimed, checks->count));
    return sentences.count ? strings_join(arena, &sentences, " ") : NULL;
}
