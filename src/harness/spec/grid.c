#include "base/words.h"
#include "spec/expansion.h"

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

void choose_values(const Family *family, int point, Binding *chosen) {
    for (int i = 0; i < family->bindings.count; i++) {
        chosen[i] = family->bindings.items[i];
        if (binding_is_axis(&chosen[i]))
            chosen[i].values = item_at(chosen[i].values, value_index(family, i, point));
    }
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
    if (known < 0)
        strings_add(&plan->arena, values, text);
    return known < 0 ? values->count - 1 : known;
}

/* A choice is labelled by its own spelling, whatever the spec's letter case. */
static const char *value_label(const Binding *binding, const Node *value) {
    double choice = 0;
    if (binding->parameter == NOT_OURS || PARAMETERS[binding->parameter].type != PARAMETER_CHOICE)
        return value->text;
    parameter_value(binding->parameter, value->text, 1, &choice, NULL);
    return PARAMETERS[binding->parameter].choices[(int)choice];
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

static void add_variant(Plan *plan, const Family *family, const Placement *placements, int point,
                        int named_axis) {
    PlanVariant *variant = PUSH(&plan->arena, plan->variants);
    variant->program = family->program;
    variant->coordinates =
        memset(NEW(&plan->arena, int, plan->axes.count), -1, sizeof(int) * (size_t)plan->axes.count);
    if (named_axis >= 0)
        variant->coordinates[named_axis] = coordinate_of(plan, named_axis, family->name);
    Arena scratch = {0};
    const char *label = family->name;
    for (int i = 0; i < family->bindings.count; i++) {
        if (!placements[i].coordinates)
            continue;
        const Axis *axis = &plan->axes.items[placements[i].axis];
        const int coordinate = placements[i].coordinates[value_index(family, i, point)];
        variant->coordinates[placements[i].axis] = coordinate;
        label = string_format(&scratch, "%s %s=%s", label, axis->name, axis->values.items[coordinate]);
    }
    variant->label = string_copy(&plan->arena, label, strlen(label));
    arena_release(&scratch);
}

static bool find_baseline(const Expansion *expansion) {
    Plan *plan = expansion->plan;
    const Node *node = expansion->keys[SPEC_BASELINE];
    if (!node || !expect_scalar(node, "baseline", expansion->error))
        return !node;
    Strings names = {0};
    FOR_EACH (variant, plan->variants)
        strings_add(expansion->arena, &names, variant->label);
    plan->baseline = strings_find(&names, node->text);
    if (plan->baseline < 0)
        plan->baseline = word_index(node->text, names.items);
    FOR_EACH (family, expansion->families)
        if (plan->baseline < 0 && same_word(family->name, node->text))
            plan->baseline = family->first;
    return plan->baseline >= 0 || unknown_word(expansion->error, "baseline", node->text, names.items) ||
           at_node(node, expansion->error);
}

bool expand_grid(Expansion *expansion) {
    Plan *plan = expansion->plan;
    const Family *families = expansion->families.items;
    Placement **placements = NEW(expansion->arena, Placement *, expansion->families.count);
    for (int f = 0; f < expansion->families.count; f++) {
        placements[f] = NEW(expansion->arena, Placement, families[f].bindings.count);
        for (int i = 0; i < families[f].bindings.count; i++)
            if (binding_is_axis(&families[f].bindings.items[i]) &&
                !place_axis(expansion, &families[f].bindings.items[i], &placements[f][i]))
                return false;
    }
    /* Beside a grid, the named variants are one more axis for the charts. */
    const int named_axis =
        plan->axes.count > 0 && expansion->families.count > 1 ? axis_named(plan, "variant") : -1;
    for (int f = 0; f < expansion->families.count; f++) {
        expansion->families.items[f].first = plan->variants.count;
        for (int point = 0; point < families[f].count; point++)
            add_variant(plan, &families[f], placements[f], point, named_axis);
    }
    return find_baseline(expansion);
}
