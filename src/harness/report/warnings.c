#include "report/findings.h"

#include <math.h>

static const double UNEQUAL_STEPS = 1.05, UNEQUAL_SECONDS = 1.25;

/* How many times more work one side did than the other. Steps compare our own variants; CPU time, the rest.
 */
static double work_ratio(const Study *study, int instance, int variant, bool *by_time) {
    const Plan *plan = study->plan;
    const qap_budget *budget = &plan->cells[plan_cell(plan, instance, variant)].budget;
    const Outcome *own = outcome_of(study, instance, variant),
                  *baseline = outcome_of(study, instance, plan->baseline);
    const bool foreign = !counts_in(plan, plan_cell(plan, instance, variant), UNIT_STEPS) ||
                         !counts_in(plan, plan_cell(plan, instance, plan->baseline), UNIT_STEPS);
    *by_time = foreign || plan->unit == UNIT_SECONDS;
    /* Stopping early at a target is success, not a smaller budget. */
    if (budget->has_target && (foreign ? plan->unit == UNIT_SECONDS : plan->unit != UNIT_ITERATIONS))
        return 1;
    const double ratio =
        *by_time ? own->mean_seconds / baseline->mean_seconds : own->mean_steps / baseline->mean_steps;
    return fmax(ratio, 1 / ratio);
}

static void warn_if_unequal(const Study *study, Strings *warnings) {
    const Plan *plan = study->plan;
    Strings unequal = {0};
    double worst = 1;
    bool any_by_time = false;
    for (int variant = 0; variant < plan->variants.count; variant++) {
        bool differs = false, by_time = false;
        for (int instance = 0; instance < plan->instances.count; instance++) {
            const double ratio = work_ratio(study, instance, variant, &by_time);
            differs |= ratio > (by_time ? UNEQUAL_SECONDS : UNEQUAL_STEPS);
            worst = isfinite(ratio) ? fmax(worst, ratio) : worst;
        }
        any_by_time |= differs && by_time;
        if (differs)
            strings_add(study->arena, &unequal, plan->variants.items[variant].label);
    }
    if (unequal.count)
        strings_add(
            study->arena, warnings,
            string_format(study->arena,
                          "The comparison is unequal: the %s of %s and of %s differ by a factor of up to "
                          "%.2f. Use a budget in %s.",
                          any_by_time ? "CPU times" : "steps", strings_abridged(study->arena, unequal),
                          plan->variants.items[plan->baseline].label, worst,
                          any_by_time ? "seconds that every solver keeps to" : "steps"));
}

static void warn_about_instances(const Study *study, Strings *warnings) {
    const Plan *plan = study->plan;
    Arena *arena = study->arena;
    Strings unknown = {0}, zero = {0}, beaten = {0};
    for (int index = 0; index < plan->instances.count; index++) {
        const PlanInstance *instance = &plan->instances.items[index];
        bool below = false, above = false;
        for (int variant = 0; variant < plan->variants.count; variant++) {
            FOR_EACH (run, outcome_of(study, index, variant)->runs) {
                below |= (*run)->result.cost < study->gap_origin[index];
                above |= (*run)->result.cost > study->gap_origin[index];
            }
        }
        if (!instance->has_best_known || below || (above && study->gap_origin[index] == 0))
            strings_add(arena, !instance->has_best_known ? &unknown : (below ? &beaten : &zero),
                        instance->name);
    }
    if (unknown.count)
        strings_add(
            arena, warnings,
            string_format(arena,
                          "No best-known cost for %s: charts and statistics measure gaps from the best cost "
                          "found here.",
                          strings_abridged(arena, unknown)));
    if (zero.count)
        strings_add(
            arena, warnings,
            string_format(
                arena,
                "The best-known cost of %s is 0: charts and statistics count each unit of cost as 100 %%.",
                strings_abridged(arena, zero)));
    if (beaten.count)
        strings_add(arena, warnings,
                    string_format(arena,
                                  "A run beat the best-known cost of %s; its permutation is in runs.csv.",
                                  strings_abridged(arena, beaten)));
}

static void warn_if_cut_short(const Study *study, Strings *warnings) {
    const Plan *plan = study->plan;
    int cut_short = 0;
    for (int cell = 0; cell < plan_cell_count(plan); cell++) {
        const PlanInstance *instance = instance_of_cell(plan, cell);
        double last = 0;
        for (int column = 0; column < plan->columns.count; column++)
            last = isfinite(checkpoint_of(plan, cell, column)) ? fmax(last, checkpoint_of(plan, cell, column))
                                                               : last;
        FOR_EACH (run, study->outcomes[cell].runs)
            cut_short += kind_of_cell(plan, cell)->counts_steps && instance->n > 1 &&
                         progress_in(&(*run)->result, plan->unit) < last &&
                         !(plan->cells[cell].budget.has_target &&
                           (*run)->result.cost <= plan->cells[cell].budget.target);
    }
    if (cut_short)
        strings_add(
            study->arena, warnings,
            string_format(study->arena,
                          "Another limit ended %d run%s before the last checkpoint in %s; later checkpoints "
                          "repeat the final cost.",
                          cut_short, string_plural(cut_short), UNIT_NAMES[plan->unit]));
}

static void warn_about_statistics(const Study *study, const Ablation *ablation, Strings *warnings) {
    const Plan *plan = study->plan;
    Arena *arena = study->arena;
    Strings unranked = {0};
    for (int place = ablation->ranked; place < plan->variants.count; place++)
        strings_add(arena, &unranked, plan->variants.items[study->ranking[place]].label);
    if (unranked.count)
        strings_add(arena, warnings,
                    string_format(
                        arena, "Left out of all results across instances, for lack of good runs on some: %s.",
                        strings_abridged(arena, unranked)));
    if (!ablation->enough_seeds)
        strings_add(
            arena, warnings,
            string_format(arena,
                          "Too few seeds: with %s, no result on an instance could be significant after "
                          "Holm's correction. Add seeds.",
                          seeds_text(study)));
    warn_if_unequal(study, warnings);
}

Strings warnings_of(const Study *study, const Ablation *ablation) {
    const Plan *plan = study->plan;
    const Tally tally = results_tally(study->results, 0, plan_cell_count(plan));
    Strings warnings = {0};
    if (!study->complete)
        strings_add(
            study->arena, &warnings,
            string_format(study->arena,
                          "Of %d runs, %d failed and %d are pending; every aggregate leaves them out.",
                          plan_run_count(plan), tally.failed, tally.pending));
    warn_about_instances(study, &warnings);
    warn_if_cut_short(study, &warnings);
    if (ablation && tally.done)
        warn_about_statistics(study, ablation, &warnings);
    return warnings;
}
