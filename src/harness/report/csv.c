#include "report/axis_columns.h"
#include "report/formats.h"
#include "store/owned_files.h"

#include <string.h>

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

static void put_axes(FILE *out, const Plan *plan, const Field *field) {
    if (field->variant > 0) {
        axis_columns_put_values(out, plan, &plan->variants.items[field->variant - 1]);
        return;
    }
    for (int axis = 0; axis < plan->axes.count; axis++)
        fputc(',', out);
}

static void put_row(FILE *out, const Table *table, const Field *fields) {
    for (int column = 0; column < table->columns.count; column++) {
        if (column > 0)
            fputc(',', out);
        if (fields[column].numeric)
            fputs(fields[column].text, out);
        else
            csv_put_text(out, fields[column].text);
    }
    for (int column = 0; column < table->columns.count; column++)
        if (holds_variants(table, column))
            put_axes(out, table->plan, &fields[column]);
    fputc('\n', out);
}

void table_as_csv(FILE *out, const Table *table) {
    put_header(out, table);
    for (int row = 0; row < table_rows(table); row++)
        put_row(out, table, table_row(table, row));
}

bool table_save(const Table *table, const char *folder, const char *name,
                void (*render)(FILE *, const Table *), qap_error *error) {
    Output output;
    if (!output_open(&output, table->arena, path_join(table->arena, folder, name), error))
        return false;
    render(output.out, table);
    return owned_commit(&output, error);
}
