#include "solver/budget.h"

#include "system/strings.h"

const char *const UNIT_NAMES[] = {"iterations", "steps", "seconds", NULL};

double progress_in(const qap_progress *progress, Unit unit) {
    if (unit == UNIT_SECONDS)
        return progress->seconds;
    if (unit == UNIT_STEPS)
        return (double)progress->steps;
    return (double)progress->iterations;
}

double budget_limit(const qap_budget *budget, Unit unit) {
    return progress_in(&(qap_progress){0, budget->iterations, budget->steps, budget->seconds}, unit);
}

const char *budget_text(Arena *arena, const qap_budget *budget) {
    return budget_text_in(arena, budget, (CostUnit){0});
}

const char *budget_text_in(Arena *arena, const qap_budget *budget, CostUnit cost_unit) {
    Strings limits = {0};
    for (Unit unit = 0; unit < UNIT_COUNT; unit++)
        if (budget_limit(budget, unit) > 0)
            strings_add(arena, &limits,
                        string_format(arena, "%s=%s", UNIT_NAMES[unit],
                                      string_of_number(arena, budget_limit(budget, unit))));
    if (budget->has_target)
        strings_add(arena, &limits,
                    string_format(arena, "target=%s", cost_text(cost_unit, budget->target).text));
    return strings_join(arena, &limits, " ");
}

double budget_share(const qap_budget *budget, const qap_progress *progress) {
    double share = 0;
    for (Unit unit = 0; unit < UNIT_COUNT; unit++)
        if (budget_limit(budget, unit) > 0)
            share = MAX(share, progress_in(progress, unit) / budget_limit(budget, unit));
    return MIN(share, 1);
}
