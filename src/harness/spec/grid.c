#include "base/words.h"
#include "spec/expansion.h"
#include "system/message.h"

#include <string.h>

enum { MAX_AXIS_VALUES = 10000 };

/* Where one of a family's bindings stands among the plan's axes. */
typedef struct {
    int axis;
    int *coordinates; /* by the position of the value in its list */
} Placement;

/* The last axis changes fastest. */
static int value_index(const Family *family, int binding, int point) {
    for (int later = family->bindings.count - 1; later > binding; later--)
        point /= item_count(family->bindings.items[later].values);
    return point % item_count(family->bindings.items[binding].values);
}

Bindings family_values(Arena *arena, const Family *family, int point) {
    Bindings values = {0};
    for (int i = 0; i < family->bindings.count; i++) {
        Binding value = family->bindings.items[i];
        value.values = item_at(value.values, value_index(family, i, point));
        *PUSH(arena, values) = value;
    }
    return values;
}

/* An override may give some instances another algorithm. */
static bool is_used_after_overrides(const Expansion *expansion, const Family *family, const char *name) {
    FOR_EACH (override, expansion->overrides) {
        if (!override->to_family[family - expansion->families.items])
            continue;
        if (!bindings_find(&override->bindings, ALGORITHM_PARAMETER.name))
            continue;
        const Algorithm *algorithm = bindings_algorithm(&override->bindings, NULL);
        if (algorithm && algorithm_parameter(algorithm, name))
            return true;
    }
    return false;
}

/* Whether the solver at a point of the grid has one of the family's bindings. */
static bool is_used(const Expansion *expansion, const Family *family, int binding, int point) {
    const Binding *bindings = family->bindings.items;
    if (family_is_command(family) || bindings[binding].parameter == &ALGORITHM_PARAMETER)
        return true;
    const Algorithm *algorithm = ALGORITHMS[0];
    const Binding *choice = bindings_find(&family->bindings, ALGORITHM_PARAMETER.name);
    if (choice) {
        const int index = value_index(family, (int)(choice - bindings), point);
        algorithm = algorithm_find(item_at(choice->values, index)->text, NULL);
    }
    /* An unknown algorithm is reported when the cells are resolved. */
    if (!algorithm || algorithm_parameter(algorithm, bindings[binding].name))
        return true;
    return is_used_after_overrides(expansion, family, bindings[binding].name);
}

static bool is_ever_used(const Expansion *expansion, const Family *family, int binding) {
    if (!bindings_find(&family->bindings, ALGORITHM_PARAMETER.name))
        return is_used(expansion, family, binding, 0);
    for (int point = 0; point < family->points; point++)
        if (is_used(expansion, family, binding, point))
            return true;
    return false;
}

/* The point with the same runs that has the first value on every axis that its solver lacks. */
static int first_alike(const Expansion *expansion, const Family *family, int point) {
    int first = 0;
    for (int i = 0; i < family->bindings.count; i++) {
        const int count = item_count(family->bindings.items[i].values);
        first *= count;
        if (count > 1 && is_used(expansion, family, i, point))
            first += value_index(family, i, point);
    }
    return first;
}

static int axis_named(Plan *plan, const char *name) {
    for (int axis = 0; axis < plan->axes.count; axis++)
        if (same_word(plan->axes.items[axis].name, name))
            return axis;
    PUSH(&plan->arena, plan->axes)->name = name;
    return plan->axes.count - 1;
}

static int coordinate_of(Plan *plan, int axis, const char *text) {
    Strings *values = &plan->axes.items[axis].values;
    const int known = strings_find(values, text);
    if (known >= 0)
        return known;
    strings_add(&plan->arena, values, text);
    return values->count - 1;
}

/* A choice is labelled by its own spelling, whatever the spec's letter case. */
static const char *value_label(const Binding *binding, const Node *value) {
    const Parameter *parameter = binding->parameter;
    double choice = 0;
    if (!parameter || parameter->type != PARAMETER_CHOICE)
        return value->text;
    if (!parameter_value(parameter, value->text, 1, &choice, NULL))
        return value->text;
    return parameter->choices[(int)choice];
}

static bool place_axis(const Expansion *expansion, const Binding *binding, Placement *placement) {
    const int count = item_count(binding->values);
    if (count > MAX_AXIS_VALUES)
        return document_mistake(binding->values, expansion->error,
                                "an axis has a limit of %d values; remove some", MAX_AXIS_VALUES);
    placement->axis = axis_named(expansion->plan, binding->name);
    placement->coordinates = NEW(expansion->arena, int, count);
    for (int i = 0; i < count; i++) {
        const Node *value = item_at(binding->values, i);
        placement->coordinates[i] =
            coordinate_of(expansion->plan, placement->axis, value_label(binding, value));
        for (int earlier = 0; earlier < i; earlier++)
            if (placement->coordinates[earlier] == placement->coordinates[i])
                return document_mistake(value, expansion->error, "duplicate value %s of %s; list each once",
                                        value->text, binding->name);
    }
    return true;
}

const char *label_of_point(const Expansion *expansion, Arena *arena, const Family *family, int point,
                           bool all_axes) {
    const char *label = family->name;
    for (int i = 0; i < family->bindings.count; i++) {
        const Binding *binding = &family->bindings.items[i];
        if (!binding_is_axis(binding))
            continue;
        if (!all_axes && !is_used(expansion, family, i, point))
            continue;
        const Node *value = item_at(binding->values, value_index(family, i, point));
        label = string_format(arena, "%s %s=%s", label, binding->name, value_label(binding, value));
    }
    return label;
}

static void add_variant(const Expansion *expansion, const Family *family, const Placement *placements,
                        int point, int named_axis) {
    Plan *plan = expansion->plan;
    PlanVariant *variant = PUSH(&plan->arena, plan->variants);
    variant->coordinates = NEW(&plan->arena, int, plan->axes.count);
    for (int axis = 0; axis < plan->axes.count; axis++)
        variant->coordinates[axis] = -1;
    if (named_axis >= 0)
        variant->coordinates[named_axis] = coordinate_of(plan, named_axis, family->name);
    for (int i = 0; i < family->bindings.count; i++)
        if (placements[i].coordinates && is_used(expansion, family, i, point))
            variant->coordinates[placements[i].axis] =
                placements[i].coordinates[value_index(family, i, point)];
    Arena scratch = {0};
    const char *label = label_of_point(expansion, &scratch, family, point, false);
    variant->label = string_copy(&plan->arena, label, strlen(label));
    arena_release(&scratch);
}

static void add_variants(Expansion *expansion, Family *family, const Placement *placements, int named_axis) {
    family->variant_at = NEW(expansion->arena, int, family->points);
    for (int point = 0; point < family->points; point++) {
        const int first = first_alike(expansion, family, point);
        if (first < point) {
            family->variant_at[point] = family->variant_at[first];
            continue;
        }
        family->variant_at[point] = expansion->plan->variants.count;
        add_variant(expansion, family, placements, point, named_axis);
        *PUSH(expansion->arena, expansion->family_of_variant) = family;
    }
}

static bool family_uses(const Expansion *expansion, const Family *family, const char *name) {
    const Binding *binding = bindings_find(&family->bindings, name);
    return binding && is_ever_used(expansion, family, (int)(binding - family->bindings.items));
}

static void warn_of_unused(const Expansion *expansion, const Node *mapping, const Family *families,
                           int count) {
    if (!mapping)
        return;
    FOR_EACH (entry, mapping->entries) {
        const Node *key = entry->key;
        bool used = false;
        for (int i = 0; i < count && !used; i++)
            used = family_uses(expansion, &families[i], key->text);
        if (!used)
            message_warn(
                "%s:%d:%d: %s has no effect, since no solver that it is given to has such a parameter",
                key->file, key->line, key->column, key->text);
    }
}

static const Placement *place_axes(const Expansion *expansion, const Family *family) {
    Placement *placements = NEW(expansion->arena, Placement, family->bindings.count);
    for (int i = 0; i < family->bindings.count; i++) {
        const Binding *binding = &family->bindings.items[i];
        if (!binding_is_axis(binding) || !is_ever_used(expansion, family, i))
            continue;
        if (!place_axis(expansion, binding, &placements[i]))
            return NULL;
    }
    return placements;
}

bool expand_grid(Expansion *expansion) {
    Plan *plan = expansion->plan;
    Family *families = expansion->families.items;
    const int count = expansion->families.count;
    const Placement **placements = NEW(expansion->arena, const Placement *, count);
    warn_of_unused(expansion, expansion->keys[SPEC_PARAMETERS], families, count);
    for (int i = 0; i < count; i++) {
        warn_of_unused(expansion, families[i].keys[VARIANT_PARAMETERS], &families[i], 1);
        placements[i] = place_axes(expansion, &families[i]);
        if (!placements[i])
            return false;
    }
    /* Beside a grid, the named variants are one more axis for the charts. */
    int named_axis = -1;
    if (plan->axes.count > 0 && count > 1)
        named_axis = axis_named(plan, "variant");
    for (int i = 0; i < count; i++)
        add_variants(expansion, &families[i], placements[i], named_axis);
    plan->cells = NEW(expansion->arena, PlanCell, plan_cell_count(plan));
    return true;
}
