#include "report/axis_columns.h"

#include "system/text_fields.h"

void axis_columns_put_names(FILE *out, Arena *arena, const Plan *plan, const char *prefix, Strings *taken) {
    FOR_EACH (axis, plan->axes) {
        const char *name = string_format(arena, "%s%s", prefix, axis->name);
        while (strings_find(taken, name) >= 0)
            name = string_format(arena, "axis_%s", name);
        strings_add(arena, taken, name);
        fputc(',', out);
        csv_put_text(out, name);
    }
}

void axis_columns_put_values(FILE *out, const Plan *plan, const PlanVariant *variant) {
    for (int axis = 0; axis < plan->axes.count; axis++) {
        fputc(',', out);
        if (variant->coordinates[axis] < 0)
            continue;
        const char *value = plan->axes.items[axis].values.items[variant->coordinates[axis]];
        /* A negative number is no formula. */
        if (*value == '-' && number_parse(value).kind != NUMBER_INVALID)
            fputs(value, out);
        else
            csv_put_text(out, value);
    }
}
