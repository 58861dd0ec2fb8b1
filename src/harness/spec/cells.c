#include "spec/command.h"

#include <inttypes.h>

/* The values of one variant on one instance. */
static Bindings gather(const Expansion *expansion, Arena *scratch, const Family *family, int point,
                       int instance) {
    const int count = family->bindings.count;
    Bindings values = {NEW(scratch, Binding, count + 1), count, count + 1};
    choose_values(family, point, values.items);
    FOR_EACH (override, expansion->overrides)
        for (int i = 0; override->applies[instance] && i < override->bindings.count; i++)
            bindings_set(scratch, &values, override->bindings.items[i]);
    return values;
}

/* Points at what the user wrote, rather than at a shipped config. */
static const Node *culprit(const Expansion *expansion, const Bindings *values, const int blamed[2]) {
    const Node *found = expansion->root;
    for (int i = 1; i >= 0; i--) {
        const Binding *binding = bindings_find(values, PARAMETERS[blamed[i]].name);
        if (binding && (found == expansion->root || binding->values->file == expansion->root->file ||
                        found->file != expansion->root->file))
            found = binding->values;
    }
    return found;
}

static bool resolve_settings(const Expansion *expansion, const Bindings *values, const PlanInstance *instance,
                             Settings *settings) {
    const int n = instance->n;
    FOR_EACH (binding, *values) {
        double value = 0;
        if (binding->parameter == NOT_OURS)
            continue;
        if (!parameter_value(binding->parameter, binding->values->text, n, &value, expansion->error))
            return at_node(binding->values, expansion->error);
        settings_set(settings, binding->parameter, value);
    }
    int blamed[2];
    return settings_check(settings, n, &instance->budget, blamed, expansion->error) ||
           at_node(culprit(expansion, values, blamed), expansion->error);
}

/* Stored journals are keyed by this text, so its form is part of the format. */
static Identity cell_identity(Arena *scratch, const PlanInstance *instance, const char *solver) {
    return identity_of(string_format(scratch, "instance=%016" PRIx64 "\n%s\n%s", instance->digest,
                                     budget_text(scratch, &instance->budget), solver));
}

static bool resolve_cell(const Expansion *expansion, const Family *family, int point, int index,
                         const Settings *defaults) {
    Plan *plan = expansion->plan;
    const PlanInstance *instance = &plan->instances.items[index];
    PlanCell *cell = &plan->cells[plan_cell(plan, index, family->first + point)];
    Arena scratch = {0};
    const Bindings values = gather(expansion, &scratch, family, point, index);
    const char *solver = NULL;
    cell->settings = *defaults;
    if (family->program) {
        cell->call = resolve_call(expansion, family, instance, &values);
        solver = cell->call ? describe_call(&scratch, family, cell->call) : NULL;
    } else if (resolve_settings(expansion, &values, instance, &cell->settings)) {
        const Strings changed = changed_settings(&scratch, &cell->settings, defaults);
        solver =
            string_format(&scratch, "revision=%d %s", plan->revision, strings_join(&scratch, &changed, " "));
    }
    if (solver)
        cell->identity = cell_identity(&scratch, instance, solver);
    arena_release(&scratch);
    return solver || for_instance(instance, expansion->error);
}

bool resolve_cells(Expansion *expansion) {
    Plan *plan = expansion->plan;
    plan->cells = NEW(expansion->arena, PlanCell, plan_cell_count(plan));
    for (int instance = 0; instance < plan->instances.count; instance++) {
        const Settings defaults = settings_default(plan->instances.items[instance].n);
        FOR_EACH (family, expansion->families)
            for (int point = 0; point < family->count; point++)
                if (!resolve_cell(expansion, family, point, instance, &defaults))
                    return false;
    }
    return true;
}
