#include "report/html.h"

#include "system/embedded.h"
#include "system/files.h"

static void put_text(FILE *out, const char *text) {
    for (; *text; text++) {
        static const char special[] = "&<>\"";
        static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;"};
        const char *found = strchr(special, *text);
        if (found)
            fputs(entities[found - special], out);
        else
            fputc(*text, out);
    }
}

void html_element(FILE *out, const char *tag, const char *text) {
    fprintf(out, "<%s>", tag);
    put_text(out, text);
    fprintf(out, "</%.*s>", (int)strcspn(tag, " "), tag);
}

void html_paragraphs(FILE *out, const char *tag, const Strings *texts) {
    FOR_EACH (text, *texts) {
        html_element(out, tag, *text);
        fputc('\n', out);
    }
}

void html_begin(FILE *out, const char *title) {
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n",
          out);
    html_element(out, "title", title);
    fprintf(out, "\n<style>\n%s</style>\n</head>\n<body>\n<main>\n",
            embedded_text("src/harness/report/page.css"));
    html_element(out, "h1", title);
}

void html_end(FILE *out) {
    fprintf(out, "\n</main>\n<script>\n%s</script>\n</body>\n</html>\n",
            embedded_text("src/harness/report/page.js"));
}

void html_table(FILE *out, const char *heading, const char *explanation, const Table *table) {
    const int rows = table_rows(table) + table->rows_left_out;
    if (rows == 0)
        return;
    html_element(out, "h2", heading);
    html_element(out, "p class=\"note\"", explanation);
    fputs("\n<div class=\"scroll\"><table>\n<thead><tr>", out);
    for (int column = 0; column < table->columns.count; column++) {
        fputs(table_column_is_numeric(table, column) ? "<th class=\"number\">" : "<th>", out);
        html_element(out, "button", table->columns.items[column]);
        fputs("</th>", out);
    }
    fputs("</tr></thead>\n<tbody>\n", out);
    for (int row = 0; row < MIN(rows, MOST_ROWS_FOR_READERS); row++) {
        fputs("<tr>", out);
        for (int column = 0; column < table->columns.count; column++) {
            const Field field = table_row(table, row)[column];
            const char *tag = field.numeric ? "td class=\"number\"" : "td";
            html_element(
                out, field.bold ? (field.numeric ? "td class=\"number best\"" : "td class=\"best\"") : tag,
                field.text);
        }
        fputs("</tr>\n", out);
    }
    fputs("</tbody></table></div>\n", out);
    if (rows > MOST_ROWS_FOR_READERS)
        fprintf(out, "<p class=\"note\">The first %d of %d rows; the CSV file has them all.</p>\n",
                MOST_ROWS_FOR_READERS, rows);
}

/* As an image, a chart keeps its element ids to itself and cannot run scripts. */
static void put_image(FILE *out, const Chart *chart, const char *svg) {
    fputs("<img alt=\"", out);
    put_text(out, chart->title);
    fputs("\" src=\"data:image/svg+xml,", out);
    for (; *svg; svg++) {
        const unsigned char byte = (unsigned char)*svg;
        if (byte < ' ')
            fputc(' ', out);
        else if (byte > '~' || strchr("\"%#&<>:", byte))
            fprintf(out, "%%%02X", byte);
        else
            fputc(byte, out);
    }
    fputs("\">\n", out);
}

void html_charts(FILE *out, const Charts *charts, const char *folder) {
    const char *section = NULL;
    FOR_EACH (chart, charts->list) {
        Arena scratch = {0};
        const char *svg =
            read_file(&scratch, string_format(&scratch, "%s/%s.svg", folder, chart->name), NULL);
        if (svg && (!section || strcmp(section, chart->section) != 0)) {
            fputs(section ? "</div></details>\n<details>" : "<h2>Charts</h2>\n<details open>", out);
            section = chart->section;
            html_element(out, "summary", section);
            fputs("<div class=\"charts\">\n", out);
        }
        if (svg)
            put_image(out, chart, svg);
        arena_release(&scratch);
    }
    fputs(section ? "</div></details>\n" : "", out);
}
