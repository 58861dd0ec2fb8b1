#include "analysis/study.h"
#include "store/plan.h"

#include <math.h>

double gap_percent(long double cost, int64_t origin) {
    return (double)(100 * (cost - (long double)origin) / fmaxl(fabsl((long double)origin), 1));
}

double gap_to_best_known(long double cost, const PlanInstance *instance) {
    const bool defined = instance->has_best_known && (instance->best_known != 0 || cost == 0);
    return defined ? gap_percent(cost, instance->best_known) : NAN;
}

bool cost_by(const Study *study, int cell, const Run *run, double amount, int64_t *cost) {
    const Unit unit = study->plan->unit;
    const double limit = budget_limit(&study->plan->cells[cell].budget, unit);
    const qap_progress *best = &run->result;
    /* A run ends a moment after its time limit; the last checkpoint is its result all the same. */
    if (isfinite(amount) && (limit == 0 || amount < limit))
        best = counts_in(study->plan, cell, unit) ? run_best_by(run, unit, amount) : NULL;
    *cost = best ? best->cost : 0;
    return best != NULL;
}

const char *seeds_text(const Study *study) {
    int fewest = INT32_MAX;
    int most = 0;
    FOR_EACH (set, study->plan->seed_sets) {
        if (set->count > 0)
            fewest = MIN(fewest, set->count);
        most = MAX(most, set->count);
    }
    if (study->complete && fewest < most)
        return string_format(study->arena, "%d to %d seeds", fewest, most);
    return string_format(study->arena, "%s%d seed%s", study->complete ? "" : "at most ", most,
                         string_plural(most));
}

static int64_t gap_origin_of(const Results *results, int index) {
    const Plan *plan = results->plan;
    if (plan->instances.items[index].has_best_known)
        return plan->instances.items[index].best_known;
    const Run *const *runs = runs_of_cell(results, plan_cell(plan, index, 0));
    int64_t best = INT64_MAX;
    for (int i = 0; i < plan->variants.count * plan->seeds.count; i++)
        if (run_is_good(runs[i]))
            best = MIN(best, runs[i]->result.cost);
    return best;
}

static Outcome collect(Arena *arena, const Results *results, int cell, int64_t origin) {
    const int seeds = results->plan->seeds.count;
    double *gaps = NEW(arena, double, seeds);
    long double costs = 0;
    Outcome outcome = {.runs.items = NEW(arena, const Run *, seeds)};
    for (int seed = 0; seed < seeds; seed++) {
        const Run *run = runs_of_cell(results, cell)[seed];
        if (!run_is_good(run))
            continue;
        gaps[outcome.runs.count] = gap_percent((long double)run->result.cost, origin);
        outcome.runs.items[outcome.runs.count++] = run;
        costs += (long double)run->result.cost;
        circumstances_add(arena, &outcome.circumstances, &results->plan->cells[cell], run);
    }
    const int count = outcome.runs.count;
    outcome.gaps = (Sample){gaps, count};
    outcome.cost_sum = costs;
    /* From the sum of the costs, so that equal means tie exactly in the rank tests. */
    outcome.mean_gap = count ? gap_percent(costs / count, origin) : NAN;

    return outcome;
}

bool has_any_run(const Study *study, int instance) {
    for (int variant = 0; variant < study->plan->variants.count; variant++)
        if (outcome_of(study, instance, variant)->runs.count)
            return true;
    return false;
}

bool variant_has_runs(const Study *study, int variant) {
    for (int instance = 0; instance < study->plan->instances.count; instance++)
        if (outcome_of(study, instance, variant)->runs.count)
            return true;
    return false;
}

static void rank_variants(Study *study) {
    const Plan *plan = study->plan;
    int counted = 0;
    for (int instance = 0; instance < plan->instances.count; instance++) {
        const bool counts = has_any_run(study, instance);
        for (int variant = 0; counts && variant < plan->variants.count; variant++)
            study->overall_gap[variant] += outcome_of(study, instance, variant)->mean_gap;
        counted += counts;
    }
    for (int variant = 0; variant < plan->variants.count; variant++) {
        const double sum = study->overall_gap[variant];
        study->overall_gap[variant] = counted && !isnan(sum) ? sum / counted : INFINITY;
        study->ranking[variant] = variant;
    }
    sort_by_keys(study->ranking, plan->variants.count, study->overall_gap);
}

Study study_of(Arena *arena, const Results *results) {
    const Plan *plan = results->plan;
    Study study = {.arena = arena,
                   .plan = plan,
                   .results = results,
                   .gap_origin = NEW(arena, int64_t, plan->instances.count),
                   .outcomes = NEW(arena, Outcome, plan_cell_count(plan)),
                   .overall_gap = NEW(arena, double, plan->variants.count),
                   .ranking = NEW(arena, int, plan->variants.count)};
    for (int instance = 0; instance < plan->instances.count; instance++)
        study.gap_origin[instance] = gap_origin_of(results, instance);
    for (int cell = 0; cell < plan_cell_count(plan); cell++)
        study.outcomes[cell] = collect(arena, results, cell, study.gap_origin[cell / plan->variants.count]);
    study.published = publications_of(arena, plan, study.gap_origin);
    study.complete = results_total(results).done == plan_run_count(plan);
    rank_variants(&study);
    return study;
}

static Outcome outcome_at(const Study *study, Arena *arena, int cell, int column) {
    const Outcome none = {.mean_gap = NAN};
    const double checkpoint = checkpoint_of(study->plan, cell, column);
    const int64_t origin = study->gap_origin[cell / study->plan->variants.count];
    Outcome outcome = study->outcomes[cell];
    if (isnan(checkpoint) || outcome.runs.count == 0)
        return none;
    double *gaps = NEW(arena, double, outcome.runs.count);
    long double costs = 0;
    for (int i = 0; i < outcome.runs.count; i++) {
        int64_t cost = 0;
        if (!cost_by(study, cell, outcome.runs.items[i], checkpoint, &cost))
            return none;
        gaps[i] = gap_percent((long double)cost, origin);
        costs += (long double)cost;
    }
    outcome.gaps.values = gaps;
    outcome.cost_sum = costs;
    outcome.mean_gap = gap_percent(costs / outcome.runs.count, origin);
    /* Only the last checkpoint takes in what a solver found after its time. */
    if (checkpoint < end_of_budget(study->plan, cell) && study->plan->unit == UNIT_SECONDS) {
        outcome.circumstances.overrun = 0;
        outcome.circumstances.has_time_budget = true;
        outcome.circumstances.cut_by_time = true;
    }
    return outcome;
}

Study study_at(const Study *study, Arena *arena, int column) {
    const Plan *plan = study->plan;
    Study earlier = *study;
    earlier.arena = arena;
    earlier.outcomes = NEW(arena, Outcome, plan_cell_count(plan));
    earlier.overall_gap = NEW(arena, double, plan->variants.count);
    earlier.ranking = NEW(arena, int, plan->variants.count);
    for (int cell = 0; cell < plan_cell_count(plan); cell++)
        earlier.outcomes[cell] = outcome_at(study, arena, cell, column);
    rank_variants(&earlier);
    return earlier;
}

double gap_difference(const Study *study, int instance, int variant, int other) {
    const Outcome *a = outcome_of(study, instance, variant);
    const Outcome *b = outcome_of(study, instance, other);
    if (a->runs.count == 0 || b->runs.count == 0)
        return NAN;

    const long double excess = a->cost_sum * b->runs.count - b->cost_sum * a->runs.count;
    const long double origin = fmaxl(fabsl((long double)study->gap_origin[instance]), 1);
    return (double)(100 * excess / (origin * a->runs.count * b->runs.count));
}

const double *mean_gaps_of(const Study *study, const int *variants, int count) {
    double *gaps = NEW(study->arena, double, study->plan->instances.count *count);
    int filled = 0;
    for (int instance = 0; instance < study->plan->instances.count; instance++) {
        if (!has_any_run(study, instance))
            continue;
        for (int i = 0; i < count; i++)
            gaps[filled++] = outcome_of(study, instance, variants[i])->mean_gap;
    }
    return gaps;
}

const Run *best_run_of(const Study *study, int instance, int *variant) {
    const Run *best = NULL;
    for (int each = 0; each < study->plan->variants.count; each++) {
        FOR_EACH (run, outcome_of(study, instance, each)->runs) {
            if (best && (*run)->result.cost >= best->result.cost)
                continue;
            best = *run;
            if (variant)
                *variant = each;
        }
    }
    return best;
}
