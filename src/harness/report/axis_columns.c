#include "report/axis_columns.h"

#include "system/text_fields.h"

const char *axis_columns_name(Arena *arena, const char *name, Strings *taken) {
    while (strings_find(taken, name) >= 0)
        name = string_format(arena, "axis_%s", name);
    strings_add(arena, taken, name);
    return name;
}

void axis_columns_put_names(FILE *out, Arena *arena, const Plan *plan, const char *prefix, Strings *taken) {
    const Strings names = plan_varied_names(arena, plan);
    FOR_EACH (name, names) {
        fputc(',', out);
        csv_put_text(out, axis_columns_name(arena, string_format(arena, "%s%s", prefix, *name), taken));
    }
}

void axis_columns_put_values(FILE *out, const Plan *plan, const PlanVariant *variant) {
    Arena scratch = {0};
    const Strings names = plan_varied_names(&scratch, plan);
    FOR_EACH (name, names) {
        fputc(',', out);
        const char *value = variant ? plan_varied_value(plan, variant, *name) : "";
        if (is_negative_number(value))
            fputs(value, out);
        else
            csv_put_text(out, value);
    }
    arena_release(&scratch);
}

bool is_negative_number(const char *value) {
    return *value == '-' && number_parse(value).kind != NUMBER_INVALID;
}
