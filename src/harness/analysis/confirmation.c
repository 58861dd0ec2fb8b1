#include "analysis/confirmation.h"

#include <math.h>

enum { BASELINE, CHALLENGER };

typedef struct {
    const Study *study;
    int first;
    int count;
} Scope;

/* NAN if a run failed. */
static double gap_on_seed(Scope scope, int variant, int seed) {
    const Study *study = scope.study;
    double sum = 0;
    for (int instance = scope.first; instance < scope.first + scope.count; instance++) {
        const Run *run = runs_of_cell(study->results, plan_cell(study->plan, instance, variant))[seed];
        if (!run_is_good(run))
            return NAN;
        sum += gap_percent((long double)run->result.cost, study->gap_origin[instance]);
    }
    return sum / scope.count;
}

static const char *obstacle_in(Scope scope, int leader) {
    const Study *study = scope.study;
    int good = 0;
    for (int instance = scope.first; instance < scope.first + scope.count; instance++) {
        const char *obstacle =
            obstacle_text(study->arena, &outcome_of(study, instance, CHALLENGER)->circumstances,
                          &outcome_of(study, instance, BASELINE)->circumstances, COMPARE_COSTS);
        if (obstacle)
            return obstacle;
        good += outcome_of(study, instance, leader)->runs.count;
    }
    return obstacle_of_failures(study->arena, study->plan->variants.items[leader].label, good,
                                scope.count * study->plan->seeds.count - good);
}

static Verdict verdict_of(const Confirmation *confirmation) {
    if (confirmation->reason)
        return VERDICT_NOT_COMPARABLE;
    if (confirmation->interval.high < 0)
        return VERDICT_BETTER;
    if (confirmation->interval.low > 0)
        return VERDICT_WORSE;
    return VERDICT_NO_EVIDENCE;
}

Confirmation confirmation_of(const Study *study, int first_instance, int instance_count) {
    const Scope scope = {study, first_instance, instance_count};
    double *baseline = NEW(study->arena, double, study->plan->seeds.count);
    double *own = NEW(study->arena, double, study->plan->seeds.count);
    int count = 0;
    for (int seed = 0; seed < study->plan->seeds.count; seed++) {
        baseline[count] = gap_on_seed(scope, BASELINE, seed);
        own[count] = gap_on_seed(scope, CHALLENGER, seed);
        if (!isnan(baseline[count]) && !isnan(own[count]))
            count++;
    }
    if (count < 2)
        return (Confirmation){
            count, NAN, NAN, {NAN, NAN, NAN}, VERDICT_NOT_COMPARABLE, "too many runs failed"};
    Confirmation confirmation = {.seeds = count,
                                 .baseline_gap = sample_mean((Sample){baseline, count}),
                                 .gap = sample_mean((Sample){own, count}),
                                 .interval = student_interval(own, baseline, count)};
    confirmation.reason = obstacle_in(scope, confirmation.interval.difference < 0 ? CHALLENGER : BASELINE);
    confirmation.verdict = verdict_of(&confirmation);
    return confirmation;
}
