#include "store/plan.h"

#include "base/words.h"

#include <gsl/gsl_sort.h>
#include <math.h>

const char *const CHART_STYLE_NAMES[] = {"screen", "column", "page", NULL};

PlanInstance instance_from(const Located *located) {
    PlanInstance instance = {.name = located->name,
                             .n = located->data->n,
                             .digest = located->digest,
                             .has_best_known = located->has_best_known,
                             .best_known = located->best_known,
                             .unit = located->data->unit,
                             .data = located->data};
    if (located->layout && located->layout->is_from_tables) {
        instance.firms = located->layout->firms.sorted;
        instance.sites = located->layout->sites.sorted;
    }
    return instance;
}

void plan_release(Plan *plan) {
    FOR_EACH (instance, plan->instances)
        qap_instance_free(instance->data);
    arena_release(&plan->arena);
    *plan = (Plan){0};
}

static int part_count(const Axis *axis) {
    return MAX(axis->parts.count, 1);
}

static const Axis *part_at(const Axis *axis, int index) {
    return axis->parts.count ? &axis->parts.items[index] : axis;
}

Strings plan_varied_names(Arena *arena, const Plan *plan) {
    Strings names = {0};
    FOR_EACH (axis, plan->axes)
        for (int i = 0; i < part_count(axis); i++)
            strings_add_once(arena, &names, part_at(axis, i)->name);
    return names;
}

const char *plan_varied_value(const Plan *plan, const PlanVariant *variant, const char *name) {
    FOR_EACH (axis, plan->axes) {
        const int coordinate = variant->coordinates[axis - plan->axes.items];
        for (int i = 0; coordinate >= 0 && i < part_count(axis); i++)
            if (same_word(part_at(axis, i)->name, name))
                return part_at(axis, i)->values.items[coordinate];
    }
    return "";
}

int plan_run_count(const Plan *plan) {
    int count = 0;
    for (int cell = 0; cell < plan_cell_count(plan); cell++)
        count += seeds_of_cell(plan, cell)->count;
    return count;
}

int plan_add_seed_set(Plan *plan) {
    *PUSH(&plan->arena, plan->seed_sets) = (SeedSet){NEW(&plan->arena, bool, plan->seeds.count), 0};
    return plan->seed_sets.count - 1;
}

double checkpoint_of(const Plan *plan, int cell, int column) {
    const double value = instance_of_cell(plan, cell)->checkpoints[column];
    const double limit = budget_limit(&plan->cells[cell].budget, plan->unit);
    if (limit == 0)
        return value;
    if (isinf(value))
        return limit;
    return value > limit ? NAN : value;
}

double end_of_budget(const Plan *plan, int cell) {
    const double limit = budget_limit(&plan->cells[cell].budget, plan->unit);
    return limit > 0 ? limit : INFINITY;
}

static bool instances_share_finite_ends(const Plan *plan) {
    for (int cell = 0; cell < plan_cell_count(plan); cell++) {
        const double end = end_of_budget(plan, cell);
        if (isinf(end) || end != end_of_budget(plan, cell % plan->variants.count))
            return false;
    }
    return true;
}

void plan_add_final_columns(Plan *plan) {
    Arena *arena = &plan->arena;
    double *ends = NEW(arena, double, plan->variants.count);
    int count = 0;
    if (instances_share_finite_ends(plan)) {
        for (int variant = 0; variant < plan->variants.count; variant++)
            ends[variant] = end_of_budget(plan, variant);
        gsl_sort(ends, 1, (size_t)plan->variants.count);
        for (int i = 0; i < plan->variants.count; i++)
            if (count == 0 || ends[i] > ends[count - 1])
                ends[count++] = ends[i];
    }
    if (count == 0 || count > PLAN_MAX_CHECKPOINTS) {
        ends[0] = INFINITY;
        count = 1;
    }
    for (int column = 0; column < count; column++)
        strings_add(arena, &plan->columns,
                    isinf(ends[column]) ? "final" : string_of_number(arena, ends[column]));
    FOR_EACH (instance, plan->instances)
        instance->checkpoints = ends;
}

static bool limits_every_cell(const Plan *plan, Unit unit) {
    for (int cell = 0; cell < plan_cell_count(plan); cell++)
        if (budget_limit(&plan->cells[cell].budget, unit) == 0)
            return false;
    return true;
}

Unit plan_common_unit(const Plan *plan, Unit otherwise) {
    for (Unit unit = 0; unit < UNIT_COUNT; unit++)
        if (limits_every_cell(plan, unit))
            return unit;
    return otherwise;
}

int alias_order(const void *left, const void *right) {
    return identity_order(((const Alias *)left)->former, ((const Alias *)right)->former);
}
