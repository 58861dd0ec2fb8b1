/* Whether two variants with one label are the same. In doubt they are not, which loses no run. */
#include "spec/stored_spec.h"
#include "store/inputs.h"
#include "workflow/combine/merge.h"

#include <string.h>

static const char OTHER_SETTINGS[] = "other settings or another budget";
static const char OTHER_CODE[] = "other code";

typedef LIST(uint64_t) BuildDigests;

/* A solver's identity is its code, then what the spec gave it. */
static const char *code_of(Arena *arena, const Solver *solver) {
    const char *identity = solver->kind->identity(solver, arena);
    return string_copy(arena, identity, strlen(identity) - strlen(solver->kind->given(solver, arena)));
}

static const char *settings_of(Arena *arena, const PlanCell *cell, bool with_target) {
    qap_budget budget = cell->budget;
    if (!with_target)
        budget.target = 0;
    return string_format(arena, "%s\n%s", budget_text(arena, &budget),
                         cell->solver->kind->given(cell->solver, arena));
}

/* It looks at what an identity is made of, since a combined folder may have had to change the identity. */
static const char *conflict_of_cells(Arena *arena, const PlanCell *a, const PlanCell *b, bool same_instance) {
    if (strcmp(code_of(arena, a->solver), code_of(arena, b->solver)) != 0)
        return OTHER_CODE;
    if (strcmp(settings_of(arena, a, same_instance), settings_of(arena, b, same_instance)) != 0)
        return OTHER_SETTINGS;
    return NULL;
}

const char *merge_variant_name(Arena *arena, VariantPart part) {
    const Plan *plan = plan_of_part(part);
    const PlanVariant *variant = variant_of_part(part);
    size_t length = strlen(variant->label);
    for (int axis = 0; axis < plan->axes.count; axis++) {
        if (variant->coordinates[axis] < 0)
            continue;
        const char *value = strstr(variant->label, string_format(arena, " %s=", plan->axes.items[axis].name));
        if (value)
            length = MIN(length, (size_t)(value - variant->label));
    }
    return string_copy(arena, variant->label, length);
}

static const char *recipe_of(Arena *arena, VariantPart part) {
    const Folder *folder = &part.source->folder;
    const char *recipe = stored_spec_recipe(arena, part.source->spec, merge_variant_name(arena, part));
    const FrozenInputs frozen = inputs_read(arena, &folder->plan, folder->results.folder);
    FOR_EACH (input, frozen.intact)
        if (input->is_config)
            recipe = string_format(arena, "%s\n%s", recipe, inputs_copy_name(arena, input));
    return recipe;
}

static const PlanCell *first_planned_cell(VariantPart part) {
    const Plan *plan = plan_of_part(part);
    for (int cell = part.variant; cell < plan_cell_count(plan); cell += plan->variants.count)
        if (seeds_of_cell(plan, cell)->count)
            return &plan->cells[cell];
    return &plan->cells[part.variant];
}

/* Settings may depend on an instance's size. Where they differ, the specs must say the same. */
static const char *conflict_across_instances(Arena *arena, VariantPart a, VariantPart b) {
    const char *conflict = conflict_of_cells(arena, first_planned_cell(a), first_planned_cell(b), false);
    if (conflict != OTHER_SETTINGS || !a.source->spec || !b.source->spec)
        return conflict;
    if (strcmp(recipe_of(arena, a), recipe_of(arena, b)) != 0)
        return conflict;
    return NULL;
}

/* Without a time limit, one search gives one result for a seed. */
static bool have_contrary_runs(VariantPart a, int cell_a, VariantPart b, int cell_b) {
    const Plan *plan = plan_of_part(a);
    const Results *others = &b.source->folder.results;
    if (!kind_of_cell(plan, cell_a)->repeatable || plan->cells[cell_a].budget.seconds > 0)
        return false;
    for (int seed = 0; seed < plan->seeds.count; seed++) {
        const Run *run = runs_of_cell(&a.source->folder.results, cell_a)[seed];
        if (!run_is_good(run))
            continue;
        const int number = results_find(others, others->plan->cells[cell_b].identity, run->seed);
        if (number < 0 || !run_is_good(others->runs[number]))
            continue;
        const qap_progress *other = &others->runs[number]->result;
        if (other->cost != run->result.cost || other->steps != run->result.steps)
            return true;
    }
    return false;
}

static bool has_build(const BuildDigests *builds, uint64_t build) {
    FOR_EACH (known, *builds)
        if (*known == build)
            return true;
    return false;
}

/* The builds that a variant's runs stand for: the plan's where a replay has shown that it searches alike, and
 * otherwise their own. With `vouched`, also those that the replays cleared. */
static BuildDigests builds_of(Arena *arena, VariantPart part, bool vouched) {
    const Plan *plan = plan_of_part(part);
    const Results *results = &part.source->folder.results;
    BuildDigests builds = {0};
    for (int cell = part.variant; cell < plan_cell_count(plan); cell += plan->variants.count) {
        for (int seed = 0; seed < plan->seeds.count; seed++) {
            const Run *run = runs_of_cell(results, cell)[seed];
            if (!run_is_good(run) || !kind_of_cell(plan, cell)->repeatable)
                continue;
            const uint64_t own = run->provenance->build;
            const bool is_cleared = plan->build != 0 && results_standing(results, cell, own) == BUILD_AGREES;
            if (is_cleared && !has_build(&builds, plan->build))
                *PUSH(arena, builds) = plan->build;
            if ((!is_cleared || vouched) && !has_build(&builds, own))
                *PUSH(arena, builds) = own;
        }
    }
    return builds;
}

static bool vouches_for(Arena *arena, VariantPart witness, VariantPart other) {
    const BuildDigests vouched = builds_of(arena, witness, true);
    const BuildDigests builds = builds_of(arena, other, false);
    FOR_EACH (build, builds)
        if (!has_build(&vouched, *build))
            return false;
    return true;
}

static const char *find_conflict(Arena *arena, const Merge *merge, VariantPart a, VariantPart b) {
    bool share_an_instance = false;
    FOR_EACH (instance, merge->instances) {
        const int cell_a = cell_of_part(merge, a, instance);
        const int cell_b = cell_of_part(merge, b, instance);
        if (cell_a == NOT_MERGED || cell_b == NOT_MERGED)
            continue;
        share_an_instance = true;
        const char *conflict =
            conflict_of_cells(arena, &plan_of_part(a)->cells[cell_a], &plan_of_part(b)->cells[cell_b], true);
        if (conflict)
            return conflict;
        if (have_contrary_runs(a, cell_a, b, cell_b))
            return "other results for the same seed";
    }
    if (!vouches_for(arena, a, b) && !vouches_for(arena, b, a))
        return "another build of the search";
    if (share_an_instance)
        return NULL;
    return conflict_across_instances(arena, a, b);
}

const char *merge_conflict(const Merge *merge, VariantPart a, VariantPart b) {
    Arena scratch = {0};
    const char *conflict = find_conflict(&scratch, merge, a, b);
    arena_release(&scratch);
    return conflict;
}
