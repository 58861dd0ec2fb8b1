#include "report/formats.h"
#include "report/table_parts.h"
#include "system/wrap.h"

#include <string.h>

static const PageSize PAGE = {.width_of = wrap_width, .column_gap = 3, .width = 140, .rows = 60};

void markdown_put_text(FILE *out, const char *text) {
    for (; *text; text++) {
        if (*text == '&')
            fputs("&amp;", out);
        else if (*text == '<')
            fputs("&lt;", out);
        else if (*text == '>')
            fputs("&gt;", out);
        else if (strchr("\\`*_[]|~$", *text))
            fprintf(out, "\\%c", *text);
        else
            fputc(*text == '\n' ? ' ' : *text, out);
    }
}

static void put_field(FILE *out, Field field) {
    const char *emphasis = "";
    if (field.bold)
        emphasis = "**";
    else if (field.is_summary && !field.numeric)
        emphasis = "*";
    fprintf(out, "| %s", emphasis);
    markdown_put_text(out, field.text);
    fprintf(out, "%s ", emphasis);
    if (field.mark)
        markdown_put_text(out, (char[]){field.mark, ' ', '\0'});
}

/* Markdown has no row for headings, so each stands before the name of its first column. */
static const char *column_name(const Table *table, int column) {
    const char *const *headings = table->headings.items;
    if (!headings || column == 0 || headings[column] == headings[column - 1])
        return table->columns.items[column];
    return string_format(table->arena, "%s: %s", headings[column], table->columns.items[column]);
}

void table_as_markdown(FILE *out, const Table *table) {
    for (int column = 0; column < table->columns.count; column++)
        put_field(out, (Field){.text = column_name(table, column)});
    fputs("|\n", out);
    for (int column = 0; column < table->columns.count; column++)
        fputs(table_column_is_numeric(table, column) ? "|---:" : "|---", out);
    fputs("|\n", out);
    for (int row = 0; row < table_rows(table); row++) {
        for (int column = 0; column < table->columns.count; column++)
            put_field(out, table_row(table, row)[column]);
        fputs("|\n", out);
    }
}

void table_as_markdown_parts(FILE *out, const Table *table) {
    const TableParts parts = table_parts(table, PAGE);
    FOR_EACH (part, parts) {
        table_as_markdown(out, part);
        fputc('\n', out);
    }
    markdown_put_text(out, table->legend);
    fputc('\n', out);
}
