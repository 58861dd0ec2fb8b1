#include "report/formats.h"
#include "store/owned_files.h"
#include "system/paths.h"
#include "system/strings.h"
#include "system/text_fields.h"

#include <string.h>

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

/* The first row tells, since published figures, which have no variant, follow ours. */
static bool holds_variants(const Table *table, int column) {
    return table_rows(table) > 0 && table_row(table, 0)[column].variant > 0;
}

static void put_header(FILE *out, const Table *table) {
    Strings taken = {0};
    FOR_EACH (name, table->columns) {
        if (taken.count > 0)
            fputc(',', out);
        csv_put_text(out, *name);
        strings_add(table->arena, &taken, *name);
    }
    for (int column = 0; column < table->columns.count; column++) {
        const char *name = table->columns.items[column];
        const char *prefix = strcmp(name, "variant") == 0 ? "" : string_format(table->arena, "%s_", name);
        if (holds_variants(table, column))
            axis_columns_put_names(out, table->arena, table->plan, prefix, &taken);
    }
    fputc('\n', out);
}

/* By the number in a field: the end of its row. Each is made once, since many rows repeat it. */
static const char **axis_fields_of(Arena *arena, const Plan *plan) {
    const char **fields = NEW(arena, const char *, plan->variants.count + 1);
    for (int number = 0; number <= plan->variants.count; number++) {
        Buffer buffer;
        axis_columns_put_values(buffer_open(&buffer), plan,
                                number ? &plan->variants.items[number - 1] : NULL);
        fields[number] = buffer_finish(&buffer, arena);
    }
    return fields;
}

static void put_row(FILE *out, const Table *table, const Field *fields, const char *const *axis_fields) {
    for (int column = 0; column < table->columns.count; column++) {
        if (column > 0)
            fputc(',', out);
        if (fields[column].numeric)
            fputs(fields[column].text, out);
        else
            csv_put_text(out, fields[column].text);
    }
    for (int column = 0; axis_fields && column < table->columns.count; column++)
        if (holds_variants(table, column))
            fputs(axis_fields[fields[column].variant], out);
    fputc('\n', out);
}

void table_as_csv(FILE *out, const Table *table) {
    Arena scratch = {0};
    const bool has_axes = table->plan && table->plan->axes.count > 0;
    const char **axis_fields = has_axes ? axis_fields_of(&scratch, table->plan) : NULL;
    put_header(out, table);
    for (int row = 0; row < table_rows(table); row++)
        put_row(out, table, table_row(table, row), axis_fields);
    arena_release(&scratch);
}

bool table_save(const Table *table, const char *folder, const char *name,
                void (*render)(FILE *, const Table *), qap_error *error) {
    Output output;
    if (!output_open(&output, table->arena, path_join(table->arena, folder, name), error))
        return false;
    render(output.out, table);
    return owned_commit(&output, error);
}
