/* Each cell's solver and identity, and the advice for points that cannot run. */
#include "base/words.h"
#include "spec/expansion.h"
#include "spec/former.h"

#include <inttypes.h>

enum { MOST_ADVISED = 8 };

/* The values of one point of a family's grid on one instance. */
static Bindings gather(const Expansion *expansion, Arena *scratch, GridPoint point, int instance) {
    const Family *family = point.family;
    Bindings values = point_values(scratch, point);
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

static AlgorithmSolver *configured_solver(Arena *arena, DefaultSettings *defaults, const CellRequest *request,
                                          Blame *blame, qap_error *error) {
    const int n = request->instance->n;
    *blame = (Blame){ALGORITHM_PARAMETER.name, ALGORITHM_PARAMETER.name};
    const Binding *chosen = bindings_find(&request->values, ALGORITHM_PARAMETER.name);
    const Algorithm *algorithm = chosen ? algorithm_find(chosen->values->text, error) : ALGORITHMS[0];
    if (!algorithm)
        return NULL;
    AlgorithmSolver *solver = algorithm_solver_create(arena, defaults, algorithm, n);
    FOR_EACH (binding, request->values) {
        *blame = (Blame){binding->name, binding->name};
        if (!settings_read(&solver->settings, binding->name, binding->values->text, n, error))
            return NULL;
    }
    return settings_check(&solver->settings, n, request->budget, blame, error) ? solver : NULL;
}

static bool resolve_algorithm(Expansion *expansion, const CellRequest *request, Resolved *resolved) {
    Blame blame;
    const AlgorithmSolver *solver =
        configured_solver(expansion->arena, &expansion->defaults, request, &blame, expansion->error);
    if (!solver)
        return at_node(culprit(expansion, &request->values, blame), expansion->error);
    *resolved = (Resolved){&solver->solver, former_rots_identity(request->scratch, solver->settings.algorithm,
                                                                 &request->values, request->instance->n)};
    return true;
}

static CellRequest request_for(const Expansion *expansion, Arena *scratch, GridPoint point, int instance,
                               const qap_budget *budget) {
    return (CellRequest){.scratch = scratch,
                         .family = point.family,
                         .instance = &expansion->plan->instances.items[instance],
                         .budget = budget,
                         .values = gather(expansion, scratch, point, instance)};
}

bool point_is_possible(const Expansion *expansion, GridPoint point, Blame *blame) {
    if (family_is_command(point.family))
        return true;
    Arena scratch = {0};
    DefaultSettings defaults = {0};
    bool is_possible = true;
    for (int instance = 0; is_possible && instance < expansion->plan->instances.count; instance++) {
        /* A mistake in the budget is reported when the plan is made. */
        qap_budget budget = {0};
        read_family_budget(expansion, instance, point.family, &budget);
        const CellRequest request = request_for(expansion, &scratch, point, instance, &budget);
        is_possible = configured_solver(&scratch, &defaults, &request, blame, NULL) != NULL;
    }
    arena_release(&scratch);
    return is_possible;
}

static bool another_value_helps(const Expansion *expansion, GridPoint point, int dimension) {
    const GridPoint other = point_duplicate(expansion->arena, point);
    for (int value = 0; value < dimension_size(point.family, dimension); value++) {
        other.at[dimension] = value;
        if (point_is_possible(expansion, other, &(Blame){0}))
            return true;
    }
    return false;
}

/* The values that make a point impossible: those that the algorithm blames, and any whose change helps. */
static Exclusion exclusion_for(const Expansion *expansion, GridPoint point, Blame blame) {
    const Family *family = point.family;
    Exclusion exclusion = {0};
    for (int i = 0; i < family->bindings.count; i++) {
        const Binding *binding = &family->bindings.items[i];
        if (family->dimension_of[i] < 0 || !point_uses(point, i))
            continue;
        const bool is_blamed =
            same_word(binding->name, blame.first) || same_word(binding->name, blame.second);
        if (!is_blamed && !another_value_helps(expansion, point, family->dimension_of[i]))
            continue;
        bool *matches = NEW(expansion->arena, bool, item_count(binding->values));
        matches[point_index(point, i)] = true;
        *PUSH(expansion->arena, exclusion) = (Condition){i, matches};
    }
    return exclusion;
}

typedef struct {
    GridPoint point;
    Exclusion exclusion;
} Advice;

typedef LIST(Advice) Advices;

static bool is_advised(const Advices *advices, GridPoint point) {
    FOR_EACH (advice, *advices)
        if (advice->point.family == point.family && point_meets(point, &advice->exclusion))
            return true;
    return false;
}

static const char *rule_text(const Expansion *expansion, const Advice *advice) {
    Arena *arena = expansion->arena;
    const Family *family = advice->point.family;
    Strings parts = {0};
    if (expansion->families.count > 1)
        strings_add_format(arena, &parts, NAMES_AXIS ": %s", yaml_scalar(arena, family->name));
    FOR_EACH (condition, advice->exclusion) {
        const Binding *binding = &family->bindings.items[condition->binding];
        const char *value = binding_label(binding, point_index(advice->point, condition->binding));
        strings_add_format(arena, &parts, "%s: %s", binding->name, yaml_scalar(arena, value));
    }
    return string_format(arena, "{%s}", strings_join(arena, &parts, ", "));
}

/* Adds to the error the `exclude` that drops the plan's impossible points; always false. */
static bool advise_excluding(const Expansion *expansion, GridPoint impossible) {
    if (point_is_possible(expansion, impossible, &(Blame){0}))
        return false;
    Advices advices = {0};
    Strings rules = {0};
    bool any_possible = false;
    FOR_EACH (point, expansion->points) {
        Blame blame;
        if (!point->at || is_advised(&advices, *point))
            continue;
        if (point_is_possible(expansion, *point, &blame)) {
            any_possible = true;
            continue;
        }
        if (advices.count == MOST_ADVISED)
            continue;
        const Advice advice = {*point, exclusion_for(expansion, *point, blame)};
        *PUSH(expansion->arena, advices) = advice;
        if (advice.exclusion.count > 0)
            strings_add(expansion->arena, &rules, rule_text(expansion, &advice));
    }
    if (!any_possible || rules.count == 0)
        return false;
    const qap_error cause = *expansion->error;
    const char *list = strings_join(expansion->arena, &rules, ", ");
    const char *remedy = string_format(expansion->arena, "add this line:\nexclude: [%s]", list);
    if (expansion->keys[SPEC_EXCLUDE])
        remedy = string_format(expansion->arena, "add to 'exclude':\n%s", list);
    return bad_input(expansion->error,
                     "%s\nThat is the point '%.200s'. To leave out the impossible points, %s", cause.message,
                     point_label(expansion->arena, impossible), remedy);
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

bool resolve_cells(Expansion *expansion) {
    Plan *plan = expansion->plan;
    for (int index = 0; index < plan_cell_count(plan); index++) {
        Arena scratch = {0};
        PlanCell *cell = &plan->cells[index];
        const GridPoint point = expansion->points.items[index % plan->variants.count];
        const CellRequest request =
            request_for(expansion, &scratch, point, index / plan->variants.count, &cell->budget);
        const bool ok = resolve_cell(expansion, &request, cell);
        arena_release(&scratch);
        if (!ok)
            return advise_excluding(expansion, point);
    }
    return true;
}
