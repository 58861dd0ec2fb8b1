#include "base/words.h"
#include "workflow/combine/merge.h"

#include <string.h>

/* Beside a grid, the named variants are one more axis for the charts. */
#define NAMES_AXIS "variant"

/* NULL if the variant is not on that axis. */
static const char *value_in_source(const MergedVariant *variant, const char *axis_name) {
    const VariantPart part = *variant->parts.items;
    const Plan *plan = plan_of_part(part);
    for (int axis = 0; axis < plan->axes.count; axis++) {
        const int coordinate = variant_of_part(part)->coordinates[axis];
        if (coordinate >= 0 && same_word(plan->axes.items[axis].name, axis_name))
            return plan->axes.items[axis].values.items[coordinate];
    }
    return NULL;
}

static const char *value_on(Arena *arena, const MergedVariant *variant, const char *axis_name) {
    const char *value = value_in_source(variant, axis_name);
    if (strcmp(axis_name, NAMES_AXIS) != 0)
        return value;
    return string_format(arena, "%s%s", value ? value : variant->name, variant->suffix);
}

/* The axis of that name in the folder that the variant comes from, or NULL. */
static const Axis *axis_in_source(const MergedVariant *variant, const char *name) {
    FOR_EACH (axis, plan_of_part(*variant->parts.items)->axes)
        if (same_word(axis->name, name))
            return axis;
    return NULL;
}

/* Gives each parameter that moves with the axis its share of a new value. */
static void add_to_parts(Arena *arena, Axis *axis, const Axis *source, const char *value) {
    for (int i = 0; source && i < source->parts.count; i++) {
        const Axis *part = &source->parts.items[i];
        if (i == axis->parts.count)
            PUSH(arena, axis->parts)->name = part->name;
        strings_add(arena, &axis->parts.items[i].values,
                    part->values.items[strings_find(&source->values, value)]);
    }
}

/* With only the values that the chosen variants have. */
static void add_axis(Merge *merge, const char *name, int fewest_values) {
    Plan *plan = &merge->plan;
    FOR_EACH (known, plan->axes)
        if (same_word(known->name, name))
            return;
    Axis axis = {.name = name};
    FOR_EACH (variant, merge->variants) {
        const char *value = value_on(merge->arena, variant, name);
        if (!value || strings_find(&axis.values, value) >= 0)
            continue;
        strings_add(&plan->arena, &axis.values, value);
        add_to_parts(&plan->arena, &axis, axis_in_source(variant, name), value);
    }
    if (axis.values.count < fewest_values)
        return;
    *PUSH(&plan->arena, plan->axes) = axis;
}

bool merge_axes(Merge *merge) {
    Plan *plan = &merge->plan;
    for (int source = 0; source < merge->source_count; source++)
        FOR_EACH (axis, merge->sources[source].folder.plan.axes)
            if (!same_word(axis->name, NAMES_AXIS))
                add_axis(merge, axis->name, 1);
    if (plan->axes.count > 0)
        add_axis(merge, NAMES_AXIS, 2);
    for (int variant = 0; variant < plan->variants.count; variant++) {
        int *coordinates = NEW(&plan->arena, int, plan->axes.count);
        for (int i = 0; i < plan->axes.count; i++) {
            const Axis *axis = &plan->axes.items[i];
            const char *value = value_on(merge->arena, &merge->variants.items[variant], axis->name);
            coordinates[i] = value ? strings_find(&axis->values, value) : -1;
        }
        plan->variants.items[variant].coordinates = coordinates;
    }
    return true;
}
