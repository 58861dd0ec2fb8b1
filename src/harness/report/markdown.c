#include "report/formats.h"

#include <string.h>

static void put_field(FILE *out, Field field) {
    const char *emphasis = field.bold ? "**" : "";
    fprintf(out, "| %s", emphasis);
    for (const char *at = field.text; *at; at++) {
        if (*at == '<' || *at == '>' || *at == '&')
            fputs(*at == '&' ? "&amp;" : (*at == '<' ? "&lt;" : "&gt;"), out);
        else
            fprintf(out, "%s%c", strchr("\\`*_[]|~$", *at) ? "\\" : "", *at);
    }
    fprintf(out, "%s ", emphasis);
}

void table_as_markdown(FILE *out, const Table *table) {
    FOR_EACH (column, table->columns)
        put_field(out, (Field){.text = *column});
    fputs("|\n", out);
    for (int column = 0; column < table->columns.count; column++)
        fputs(table_column_is_numeric(table, column) ? "|---:" : "|---", out);
    fputs("|\n", out);
    for (int i = 0; i < table->fields.count; i++) {
        put_field(out, table->fields.items[i]);
        if ((i + 1) % table->columns.count == 0)
            fputs("|\n", out);
    }
}
