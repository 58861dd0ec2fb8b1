#include "report/formats.h"
#include "store/owned_files.h"

void table_as_csv(FILE *out, const Table *table) {
    const int columns = table->columns.count;
    for (int i = -columns; i < table->fields.count; i++) {
        const Field field =
            i < 0 ? (Field){.text = table->columns.items[i + columns]} : table->fields.items[i];
        if (field.numeric)
            fputs(field.text, out);
        else
            csv_put_text(out, field.text);
        fputc((i + 1) % columns ? ',' : '\n', out);
    }
}

bool table_save(const Table *table, const char *folder, const char *name,
                void (*render)(FILE *, const Table *), qap_error *error) {
    Output output;
    if (!output_open(&output, table->arena, path_join(table->arena, folder, name), error))
        return false;
    render(output.out, table);
    return owned_commit(&output, error);
}
