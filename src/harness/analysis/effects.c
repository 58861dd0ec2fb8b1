#include "analysis/effects.h"

#include "analysis/ablation.h"

#include <math.h>
#include <stdlib.h>

/* Shares that differ by less keep the spec's order on every machine. */
static const double SHARE_RESOLUTION = 1e-6;

static double strength_of(const Effect *effect) {
    if (isnan(effect->share))
        return -2;
    if (effect->verdict == EFFECT_NONE)
        return -1;
    return round(effect->share / SHARE_RESOLUTION);
}

static int by_strength(const void *left, const void *right) {
    const Effect *a = left;
    const Effect *b = right;
    if (strength_of(a) != strength_of(b))
        return strength_of(a) > strength_of(b) ? -1 : 1;
    if (a->factor != b->factor)
        return a->factor < b->factor ? -1 : 1;
    return (a->other > b->other) - (a->other < b->other);
}

static void withhold_test(Effect *effect, const char *obstacle) {
    if (effect->verdict != EFFECT_NO_EVIDENCE)
        return;
    effect->verdict = EFFECT_NOT_COMPARABLE;
    effect->reason = obstacle;
    effect->f_value = effect->p = effect->p_holm = NAN;
    FOR_EACH (level, effect->levels)
        level->difference.low = level->difference.high = NAN;
}

/* Axes and pairs are one family. */
static void judge(Arena *arena, EffectList *all) {
    double *p = NEW(arena, double, all->count);
    for (int i = 0; i < all->count; i++)
        p[i] = all->items[i].p_holm;
    holm_adjust(p, all->count);
    for (int i = 0; i < all->count; i++) {
        all->items[i].p_holm = p[i];
        if (p[i] < SIGNIFICANCE)
            all->items[i].verdict = EFFECT_MATTERS;
    }
}

static int variants_with_runs(const Study *study) {
    int count = 0;
    for (int variant = 0; variant < study->plan->variants.count; variant++)
        count += variant_has_runs(study, variant);
    return count;
}

/* In the order of the ranking, as for the other results across instances. */
static const char *obstacle_among_rows(const Study *study, const Blocks *blocks) {
    bool *has_row = NEW(study->arena, bool, study->plan->variants.count);
    for (int row = 0; row < blocks->rows; row++)
        has_row[blocks->variants[row]] = true;
    int *ranked = NEW(study->arena, int, blocks->rows);
    int count = 0;
    for (int place = 0; place < study->plan->variants.count; place++)
        if (has_row[study->ranking[place]])
            ranked[count++] = study->ranking[place];
    return obstacle_among(study, ranked, count);
}

Effects effects_of(const Study *study) {
    Arena *arena = study->arena;
    Effects effects = {0};
    if (study->plan->axes.count == 0)
        return effects;
    /* An instance that most points lack would leave few of them. */
    effects.blocks = blocks_of(study, variants_with_runs(study) / 2 + 1);
    const Blocks *blocks = &effects.blocks;
    const Factors factors = factors_of(study, blocks);
    if (factors.count == 0)
        return effects;

    EffectList all = {.items = NEW(arena, Effect, factors.count * (factors.count + 1) / 2)};
    for (int i = 0; i < factors.count; i++)
        all.items[all.count++] = effect_of(study, blocks, &factors, &factors.items[i], NULL);
    for (int i = 0; i < factors.count; i++)
        for (int other = i + 1; other < factors.count; other++)
            all.items[all.count++] =
                effect_of(study, blocks, &factors, &factors.items[i], &factors.items[other]);
    effects.obstacle = obstacle_among_rows(study, blocks);
    for (int i = 0; effects.obstacle && i < all.count; i++)
        withhold_test(&all.items[i], effects.obstacle);
    judge(arena, &all);

    effects.axes = (EffectList){.items = all.items, .count = factors.count};
    effects.pairs = (EffectList){.items = all.items + factors.count, .count = all.count - factors.count};
    qsort(effects.axes.items, (size_t)effects.axes.count, sizeof(Effect), by_strength);
    qsort(effects.pairs.items, (size_t)effects.pairs.count, sizeof(Effect), by_strength);
    return effects;
}

const Level *effect_best_level(const Effect *effect) {
    if (effect->islands != 1)
        return NULL;
    const Level *best = effect->levels.items;
    FOR_EACH (level, effect->levels)
        if (level->mean_gap < best->mean_gap - GAP_ROUNDING)
            best = level;
    return best;
}
