#include "report/html.h"

#include "system/embedded.h"
#include "system/files.h"
#include "system/paths.h"

#include <fnmatch.h>

static void put_text(FILE *out, const char *text) {
    Arena arena = {0};
    for (text = string_as_utf8(&arena, text); *text; text++) {
        static const char special[] = "&<>\"";
        static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;"};
        const char *found = strchr(special, *text);
        if (found)
            fputs(entities[found - special], out);
        else
            fputc(*text, out);
    }
    arena_release(&arena);
}

void html_element(FILE *out, const char *tag, const char *text) {
    fprintf(out, "<%s>", tag);
    put_text(out, text);
    fprintf(out, "</%.*s>", (int)strcspn(tag, " "), tag);
}

/* A no-break space keeps a percent sign on the line of its number. */
static const char *with_units_kept(Arena *arena, const char *text) {
    for (const char *at = NULL; (at = strstr(text, " %"));)
        text = string_format(arena, "%.*s\u00a0%s", (int)(at - text), text, at + 1);
    return text;
}

void html_paragraphs(FILE *out, const char *tag, const Strings *texts) {
    Arena scratch = {0};
    FOR_EACH (text, *texts) {
        html_element(out, tag, with_units_kept(&scratch, *text));
        fputc('\n', out);
    }
    arena_release(&scratch);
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

static void put_head(FILE *out, const Table *table) {
    fputs("<thead>", out);
    if (table->headings.count) {
        fputs("<tr class=\"headings\">", out);
        for (int column = 0; column < table->columns.count; column += table_span(table, column))
            html_element(out, string_format(table->arena, "th colspan=\"%d\"", table_span(table, column)),
                         table->headings.items[column]);
        fputs("</tr>", out);
    }
    fputs("<tr>", out);
    for (int column = 0; column < table->columns.count; column++) {
        fputs(table_column_is_numeric(table, column) ? "<th class=\"number\">" : "<th>", out);
        /* Sorting would part averages from their rows. */
        html_element(out, table->headings.count ? "span" : "button", table->columns.items[column]);
        fputs("</th>", out);
    }
    fputs("</tr></thead>\n", out);
}

static void put_field(FILE *out, const Field *field) {
    if (field->numeric || field->bold)
        fprintf(out, "<td class=\"%s%s\">", field->numeric ? "number" : "text", field->bold ? " best" : "");
    else
        fputs("<td>", out);
    put_text(out, field->text);
    if (field->mark)
        fprintf(out, "<sup>%s</sup>", field->mark == '-' ? "&minus;" : (char[]){field->mark, '\0'});
    fputs("</td>", out);
}

static void put_table(FILE *out, const char *explanation, const Table *table) {
    const int rows = table_rows(table) + table->rows_left_out;
    html_element(out, "p class=\"note\"", explanation);
    fputs("\n<div class=\"wide\"><table>\n", out);
    put_head(out, table);
    fputs("<tbody>\n", out);
    for (int row = 0; row < MIN(rows, MOST_ROWS_FOR_READERS); row++) {
        fputs(table_row(table, row)->is_summary ? "<tr class=\"average\">" : "<tr>", out);
        for (int column = 0; column < table->columns.count; column++)
            put_field(out, &table_row(table, row)[column]);
        fputs("</tr>\n", out);
    }
    fputs("</tbody></table></div>\n", out);
    if (rows > MOST_ROWS_FOR_READERS)
        fprintf(out, "<p class=\"note\">The first %d of %d rows; the CSV file has them all.</p>\n",
                MOST_ROWS_FOR_READERS, rows);
}

void html_table(FILE *out, const char *heading, const char *explanation, const Table *table) {
    if (table_rows(table) == 0)
        return;
    html_element(out, "h2", heading);
    put_table(out, explanation, table);
}

void html_folded_table(FILE *out, const char *heading, const char *explanation, const Table *table) {
    if (table_rows(table) == 0)
        return;
    fputs("<details>", out);
    html_element(out, "summary", heading);
    put_table(out, explanation, table);
    fputs("</details>\n", out);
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

static const char *svg_path(Arena *arena, const Chart *chart, const char *folder) {
    return string_format(arena, "%s/%s.svg", folder, chart->name);
}

/* A chart for print has no title of its own. */
static void put_figure(FILE *out, const Chart *chart, const char *folder) {
    Arena scratch = {0};
    const char *svg = read_file(&scratch, svg_path(&scratch, chart, folder), NULL);
    if (svg) {
        fputs("<figure>", out);
        if (chart->needs_caption)
            html_element(out, "figcaption", chart->title);
        put_image(out, chart, svg);
        fputs("</figure>\n", out);
    }
    arena_release(&scratch);
}

void html_charts_named(FILE *out, const Charts *charts, const char *folder, const char *pattern,
                       bool *shown) {
    fputs("<div class=\"charts\">\n", out);
    for (int i = 0; i < charts->list.count; i++) {
        if (shown[i] || fnmatch(pattern, charts->list.items[i].name, 0) != 0)
            continue;
        put_figure(out, &charts->list.items[i], folder);
        shown[i] = true;
    }
    fputs("</div>\n", out);
}

void html_charts(FILE *out, const Charts *charts, const char *folder, const bool *shown) {
    const char *section = NULL;
    for (int i = 0; i < charts->list.count; i++) {
        const Chart *chart = &charts->list.items[i];
        if ((shown && shown[i]) || !is_file(svg_path(charts->arena, chart, folder)))
            continue;
        if (!section || strcmp(section, chart->section) != 0) {
            fputs(section ? "</div></details>\n<details>" : "<h2>Charts</h2>\n<details open>", out);
            section = chart->section;
            html_element(out, "summary", section);
            fputs("<div class=\"charts\">\n", out);
        }
        put_figure(out, chart, folder);
    }
    if (section)
        fputs("</div></details>\n", out);
}
