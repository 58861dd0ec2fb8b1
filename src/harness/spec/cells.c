#include "spec/command.h"
#include "spec/former.h"
#include "spec/other_build.h"

#include <inttypes.h>

/* The values of one point of a family's grid on one instance. */
static Bindings gather(const Expansion *expansion, Arena *scratch, const Family *family, int point,
                       int instance) {
    Bindings values = family_values(scratch, family, point);
    FOR_EACH (override, expansion->overrides) {
        if (!override_applies(expansion, override, instance, family))
            continue;
        FOR_EACH (binding, override->bindings)
            if (family_takes(family, binding))
                bindings_set(scratch, &values, *binding);
    }
    return values;
}

/* Points at what the user wrote, rather than at a shipped config. */
static const Node *culprit(const Expansion *expansion, const Bindings *values, Blame blame) {
    const Binding *suspects[] = {bindings_find(values, blame.first), bindings_find(values, blame.second)};
    for (int i = 0; i < COUNT_OF(suspects); i++)
        if (suspects[i] && suspects[i]->values->file == expansion->root->file)
            return suspects[i]->values;
    for (int i = 0; i < COUNT_OF(suspects); i++)
        if (suspects[i])
            return suspects[i]->values;
    return expansion->root;
}

static bool resolve_algorithm(Expansion *expansion, const CellRequest *request, Resolved *resolved) {
    const int n = request->instance->n;
    const Algorithm *algorithm = bindings_algorithm(&request->values, expansion->error);
    if (!algorithm)
        return false;
    AlgorithmSolver *solver = algorithm_solver_create(expansion->arena, &expansion->defaults, algorithm, n);
    FOR_EACH (binding, request->values)
        if (!settings_read(&solver->settings, binding->name, binding->values->text, n, expansion->error))
            return at_node(binding->values, expansion->error);
    Blame blame;
    if (!settings_check(&solver->settings, n, request->budget, &blame, expansion->error))
        return at_node(culprit(expansion, &request->values, blame), expansion->error);
    *resolved = (Resolved){&solver->solver, former_rots_identity(request->scratch, &request->values, n)};
    return true;
}

/* Stored journals are keyed by this text, so its form is part of the format. */
static Identity cell_identity(const CellRequest *request, const char *solver) {
    return identity_of(string_format(request->scratch, "instance=%016" PRIx64 "\n%s\n%s",
                                     request->instance->digest,
                                     budget_text(request->scratch, request->budget), solver));
}

static bool resolve_cell(Expansion *expansion, const CellRequest *request, PlanCell *cell) {
    Resolved resolved;
    bool ok = false;
    if (family_is_command(request->family))
        ok = resolve_command(expansion, request, &resolved);
    else if (expansion->solvers.program)
        ok = resolve_other_build(expansion, request, expansion->solvers.program, expansion->solvers.folder,
                                 &resolved);
    else
        ok = resolve_algorithm(expansion, request, &resolved);
    if (!ok)
        return for_instance(request->instance, expansion->error);
    cell->solver = resolved.solver;
    cell->identity = cell_identity(request, cell->solver->kind->identity(cell->solver, request->scratch));
    if (!resolved.former_identity)
        return true;
    const Alias alias = {cell_identity(request, resolved.former_identity), cell->identity};
    if (identity_order(alias.former, alias.current) != 0)
        *PUSH(expansion->arena, expansion->plan->aliases) = alias;
    return true;
}

static bool resolve_family(Expansion *expansion, const Family *family, int instance) {
    Plan *plan = expansion->plan;
    for (int point = 0; point < family->points; point++) {
        Arena scratch = {0};
        PlanCell *cell = &plan->cells[plan_cell(plan, instance, family->variant_at[point])];
        const CellRequest request = {.scratch = &scratch,
                                     .family = family,
                                     .instance = &plan->instances.items[instance],
                                     .budget = &cell->budget,
                                     .values = gather(expansion, &scratch, family, point, instance)};
        const bool ok = resolve_cell(expansion, &request, cell);
        arena_release(&scratch);
        if (!ok)
            return false;
    }
    return true;
}

bool resolve_cells(Expansion *expansion) {
    Plan *plan = expansion->plan;

    for (int instance = 0; instance < plan->instances.count; instance++)
        FOR_EACH (family, expansion->families)
            if (!resolve_family(expansion, family, instance))
                return false;
    return true;
}
