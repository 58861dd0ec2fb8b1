#include "analysis/fairness.h"

#include <math.h>

static const double UNEQUAL_STEPS = 1.05;
static const double UNEQUAL_SECONDS = 1.25;

/* Stopping early at a target is success, not a smaller budget. NAN if every run did. */
static double mean_work(const Study *study, int cell, Unit unit) {
    const qap_budget *budget = &study->plan->cells[cell].budget;
    double work = 0;
    int runs = 0;
    FOR_EACH (run, study->outcomes[cell].runs) {
        if (reaches_target(budget, (*run)->result.cost))
            continue;
        work += progress_in(&(*run)->result, unit);
        runs++;
    }
    return runs ? work / runs : NAN;
}

static bool same_limits(const qap_budget *a, const qap_budget *b) {
    if (a->iterations != b->iterations || a->steps != b->steps)
        return false;
    return a->seconds == b->seconds;
}

/* Steps compare our own variants; CPU time, the rest. */
static Unit unit_of_work(const Plan *plan, int cell, int baseline) {
    if (plan->unit == UNIT_SECONDS)
        return UNIT_SECONDS;
    if (!counts_in(plan, cell, UNIT_STEPS) || !counts_in(plan, baseline, UNIT_STEPS))
        return UNIT_SECONDS;
    return UNIT_STEPS;
}

static bool is_unequal(const Study *study, int instance, int variant, Imbalance *imbalance) {
    const Plan *plan = study->plan;
    const int cell = plan_cell(plan, instance, variant);
    const int baseline = plan_cell(plan, instance, plan->baseline);
    const Unit unit = unit_of_work(plan, cell, baseline);
    const double share = mean_work(study, cell, unit) / mean_work(study, baseline, unit);
    const double ratio = fmax(share, 1 / share);
    const double tolerated = unit == UNIT_SECONDS ? UNEQUAL_SECONDS : UNEQUAL_STEPS;
    if (isnan(ratio) || ratio <= tolerated)
        return false;
    if (isfinite(ratio))
        imbalance->worst_ratio = fmax(imbalance->worst_ratio, ratio);
    if (unit == UNIT_SECONDS)
        imbalance->by_time = true;
    if (same_limits(&plan->cells[cell].budget, &plan->cells[baseline].budget))
        imbalance->by_design = false;
    return true;
}

Imbalance imbalance_of(const Study *study) {
    const Plan *plan = study->plan;
    Imbalance imbalance = {.worst_ratio = 1, .by_design = true};
    for (int variant = 0; variant < plan->variants.count; variant++) {
        bool differs = false;
        for (int instance = 0; instance < plan->instances.count; instance++)
            if (is_unequal(study, instance, variant, &imbalance))
                differs = true;
        if (differs)
            strings_add(study->arena, &imbalance.variants, plan->variants.items[variant].label);
    }
    return imbalance;
}
