#include "store/plan.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

const char *const UNIT_NAMES[] = {"iterations", "steps", "seconds", NULL};

void plan_release(Plan *plan) {
    FOR_EACH (instance, plan->instances)
        qap_instance_free(instance->data);
    arena_release(&plan->arena);
    *plan = (Plan){0};
}

double progress_in(const qap_progress *progress, Unit unit) {
    if (unit == UNIT_SECONDS)
        return progress->seconds;
    return (double)(unit == UNIT_STEPS ? progress->steps : progress->iterations);
}

double budget_limit(const qap_budget *budget, Unit unit) {
    return progress_in(&(qap_progress){0, budget->iterations, budget->steps, budget->seconds}, unit);
}

const char *exact_text(Arena *arena, double value) {
    if (fabs(value) < 1e18 && value == floor(value))
        return string_format(arena, "%" PRId64, (int64_t)value);
    const char *text = string_format(arena, "%.15g", value);
    return strtod(text, NULL) == value ? text : string_format(arena, "%.17g", value);
}

const char *budget_text(Arena *arena, const qap_budget *budget) {
    Strings limits = {0};
    for (Unit unit = 0; unit < UNIT_COUNT; unit++)
        if (budget_limit(budget, unit) > 0)
            strings_add(arena, &limits,
                        string_format(arena, "%s=%s", UNIT_NAMES[unit],
                                      exact_text(arena, budget_limit(budget, unit))));
    if (budget->has_target)
        strings_add(arena, &limits, string_format(arena, "target=%" PRId64, budget->target));
    return strings_join(arena, &limits, " ");
}

const char *setting_text(Arena *arena, const Settings *settings, int index) {
    const double value = settings_get(settings, index);
    return PARAMETERS[index].type == PARAMETER_CHOICE ? PARAMETERS[index].choices[(int)value]
                                                      : exact_text(arena, value);
}

Strings changed_settings(Arena *arena, const Settings *settings, const Settings *defaults) {
    Strings changed = {0};
    for (int index = 0; index < PARAMETER_COUNT; index++)
        if (settings_get(settings, index) != settings_get(defaults, index))
            strings_add(
                arena, &changed,
                string_format(arena, "%s=%s", PARAMETERS[index].name, setting_text(arena, settings, index)));
    return changed;
}

bool program_digest(const Program *program, uint64_t *digest, qap_error *error) {
    *digest = 0;
    for (int i = 0; i < program->files.count; i++) {
        uint64_t content = 0;
        if (!hash_file(program->files.items[i], &content, error))
            return false;
        *digest = hash_bytes("", 0, *digest ^ content);
    }
    return true;
}
