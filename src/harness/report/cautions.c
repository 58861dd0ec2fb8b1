#include "report/findings.h"

static void caution_if_not_comparable(const Analysis *analysis, Strings *cautions) {
    const Plan *plan = analysis->study->plan;
    Arena *arena = analysis->study->arena;
    Strings variants = {0};
    const char *reason = NULL;
    for (int variant = 0; variant < plan->variants.count; variant++) {
        for (int instance = 0; instance < plan->instances.count; instance++) {
            const Contrast *contrast = &analysis->ablation->contrasts[plan_cell(plan, instance, variant)];
            if (contrast->verdict != VERDICT_NOT_COMPARABLE)
                continue;
            strings_add(arena, &variants, plan->variants.items[variant].label);
            reason = contrast->reason;
            break;
        }
    }
    if (reason)
        strings_add_format(arena, cautions, "Runs of %s are not comparable with those of %s: %s.",
                           strings_abridged(arena, variants), plan->variants.items[plan->baseline].label,
                           reason);
    else if (analysis->ablation->obstacle)
        strings_add_format(arena, cautions, "Across instances the variants are not comparable: %s.",
                           analysis->ablation->obstacle);
}

static const char *remedy_for(const Imbalance *imbalance) {
    if (imbalance->by_design)
        return "Their budgets differ.";
    if (imbalance->by_time)
        return "Use a budget in seconds that every solver keeps to.";
    return "Use a budget in steps.";
}

static void caution_if_unequal(const Analysis *analysis, Strings *cautions) {
    const Plan *plan = analysis->study->plan;
    const Imbalance *imbalance = &analysis->imbalance;
    Arena *arena = analysis->study->arena;
    if (imbalance->variants.count == 0)
        return;
    strings_add_format(
        arena, cautions,
        "The comparison is unequal: the %s of %s and of %s differ by a factor of up to %.2f. %s",
        imbalance->by_time ? "CPU times" : "steps", strings_abridged(arena, imbalance->variants),
        plan->variants.items[plan->baseline].label, imbalance->worst_ratio, remedy_for(imbalance));
}

void add_lack_of_power(const Analysis *analysis, Strings *sentences) {
    static const char *const causes[LACK_COUNT] = {"Too few seeds", "Runs are still pending",
                                                   "Runs have failed"};
    static const char *const remedies[LACK_COUNT] = {"Add seeds.", "Let them finish.",
                                                     "Mend the cause and use --retry-failed."};
    const Plan *plan = analysis->study->plan;
    const int rows = plan->instances.count * (plan->variants.count - 1);
    for (Lack lack = 0; lack < LACK_COUNT; lack++)
        if (analysis->ablation->lacking[lack])
            strings_add_format(analysis->study->arena, sentences,
                               "%s: in %d of %d comparisons with the baseline no result could be significant "
                               "after Holm's correction. %s",
                               causes[lack], analysis->ablation->lacking[lack], rows, remedies[lack]);
}

static void caution_if_unranked(const Analysis *analysis, Strings *cautions) {
    const Study *study = analysis->study;
    Strings unranked = {0};
    for (int place = analysis->ablation->ranked; place < study->plan->variants.count; place++)

        strings_add(study->arena, &unranked, study->plan->variants.items[study->ranking[place]].label);
    if (unranked.count)
        strings_add_format(study->arena, cautions,
                           "Left out of all results across instances, for lack of good runs on some: %s.",
                           strings_abridged(study->arena, unranked));
}

Strings cautions_of(const Analysis *analysis) {
    const Study *study = analysis->study;
    const Tally tally = results_tally(study->results, 0, plan_cell_count(study->plan));
    Strings cautions = {0};
    if (!study->complete)
        strings_add_format(study->arena, &cautions,
                           "Of %d runs, %d failed and %d are pending; every aggregate leaves them out.",
                           plan_run_count(study->plan), tally.failed, tally.pending);
    if (!analysis->ablation || tally.done == 0)
        return cautions;
    caution_if_not_comparable(analysis, &cautions);
    caution_if_unequal(analysis, &cautions);
    /* A grid's answer does not rest on the single comparisons, so there this is only a warning. */
    if (analysis->effects.axes.count == 0)
        add_lack_of_power(analysis, &cautions);
    caution_if_unranked(analysis, &cautions);
    return cautions;
}
