#include "analysis/targets.h"

#include <gsl/gsl_statistics_long_double.h>
#include <math.h>

/* A logarithmic axis has no zero. */
static const double SHORTEST_TIME = 1e-5;

Target target_of(const Study *study, int instance) {
    const Plan *plan = study->plan;
    const PlanInstance *described = &plan->instances.items[instance];
    const long double origin = (long double)study->gap_origin[instance];
    if (!isnan(plan->target_gap))
        return (Target){
            (int64_t)fminl(floorl(origin + fabsl(origin) * plan->target_gap / 100 + 1e-6L), 0x1p62L),
            "target_gap", false};
    /* Where the variants' targets differ, no run is stopped before the easiest. */
    Target easiest = {INT64_MIN, "budget", false};
    for (int variant = 0; variant < plan->variants.count; variant++) {
        const qap_budget *budget = &plan->cells[plan_cell(plan, instance, variant)].budget;
        if (budget->has_target)
            easiest.cost = MAX(easiest.cost, budget->target);
    }
    if (easiest.cost > INT64_MIN)
        return easiest;
    Arena arena = {0};
    LIST(long double) costs = {0};
    bool reached = false;
    for (int variant = 0; variant < plan->variants.count; variant++) {
        FOR_EACH (run, outcome_of(study, instance, variant)->runs) {
            *PUSH(&arena, costs) = (long double)(*run)->result.cost;
            reached |= described->has_best_known && (*run)->result.cost <= described->best_known;
        }
    }
    Target target = {described->best_known, "best_known", false};
    if (!reached && costs.count > 0)
        target = (Target){(int64_t)floorl(gsl_stats_long_double_select(costs.items, 1, (size_t)costs.count,
                                                                       (size_t)(costs.count - 1) / 2)),
                          "median", true};
    arena_release(&arena);
    return target;
}

Success success_of(const Outcome *outcome, int64_t target) {
    double seconds = 0;
    double steps = 0;
    int successes = 0;
    FOR_EACH (run, outcome->runs) {
        const qap_progress *hit = run_first_hit(*run, target);
        const qap_progress *spent = hit ? hit : &(*run)->result;
        if (hit)
            successes++;
        seconds += hit && (*run)->is_untimed ? NAN : spent->seconds;
        steps += (double)spent->steps;
    }
    if (successes == 0)
        return (Success){0, NAN, NAN};
    return (Success){successes, seconds / successes, steps / successes};
}

void arrivals_add(Arena *arena, Arrivals *arrivals, const Outcome *outcome, int64_t target) {
    FOR_EACH (run, outcome->runs) {
        arrivals->runs++;
        arrivals->longest = fmax(arrivals->longest, fmax((*run)->result.seconds, SHORTEST_TIME));
        const qap_progress *hit = run_first_hit(*run, target);
        if (!hit)
            continue;
        if ((*run)->is_untimed)
            arrivals->is_untimed = true;
        *PUSH(arena, arrivals->times) = fmax(hit->seconds, SHORTEST_TIME);
        arrivals->longest = fmax(arrivals->longest, hit->seconds);
    }
}
