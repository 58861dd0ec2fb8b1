#include "base/text.h"
#include "report/formats.h"
#include "report/latex.h"
#include "report/table_parts.h"
#include "system/buffer.h"

#include <string.h>

/* Widths are in tenths of a point, for bold type of 8 pt, and err on the wide side. */
enum {
    NARROW_LETTER = 32,
    USUAL_LETTER = 50,
    WIDE_LETTER = 80,
    FOREIGN_LETTER = 460,
    COLUMN_GAP = 80,
    NARROW_PAGE = 3450, /* of the article class */
    WIDE_PAGE = 4600,
    ROWS_ON_A_PAGE = 40,
    HEADING_WIDTH = 1000,
    NAME_WIDTH = 1300,
    FLOATS_AT_A_TIME = 12 /* LaTeX holds back only so many */
};

static int letter_width(const char *at) {
    const int length = utf8_length(at, strlen(at));
    const bool has_a_glyph = length <= 1 || *at == '\xc3' || strncmp(at, "\xe2\x80\xa0", 3) == 0;
    if (!has_a_glyph)
        return FOREIGN_LETTER;
    if (strchr(" .,:;'il()[]", *at))
        return NARROW_LETTER;
    if (length > 1 || (*at >= 'A' && *at <= 'Z') || strchr("mw%<>=+#&@", *at))
        return WIDE_LETTER;
    return USUAL_LETTER;
}

static size_t letter_bytes(const char *at) {
    return (size_t)MAX(utf8_length(at, strlen(at)), 1);
}

/* Of the widest line. */
static int width_of(const char *text) {
    int widest = 0;
    for (int width = 0; *text; text += letter_bytes(text)) {
        width = *text == '\n' ? 0 : width + letter_width(text);
        widest = MAX(widest, width);
    }
    return widest;
}

/* Lines end between words where they can. */
static const char *in_lines(Arena *arena, const char *text, int room) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    while (width_of(text) > room) {
        size_t length = letter_bytes(text);
        size_t last_space = 0;
        for (int width = letter_width(text); width + letter_width(text + length) <= room;
             length += letter_bytes(text + length)) {
            width += letter_width(text + length);
            if (text[length] == ' ')
                last_space = length;
        }
        if (last_space && text[length] != ' ')
            length = last_space;
        fprintf(out, "%.*s\n", (int)length, text);
        text += length + strspn(text + length, " ");
    }
    fputs(text, out);
    return buffer_finish(&buffer, arena);
}

static Table with_short_lines(const Table *table) {
    Table copy = *table;
    copy.headings = (Strings){0};
    for (int column = 0; column < table->columns.count; column += table_span(table, column)) {
        const char *heading = in_lines(table->arena, table->headings.items[column], HEADING_WIDTH);
        for (int i = 0; i < table_span(table, column); i++)
            strings_add(table->arena, &copy.headings, heading);
    }
    table_reserve(&copy, table_rows(table));
    memcpy(copy.fields.items, table->fields.items, sizeof(Field) * (size_t)table->fields.count);
    for (int row = 0; row < table_rows(table); row++) {
        Field *name = &copy.fields.items[row * table->columns.count];
        name->text = in_lines(table->arena, name->text, NAME_WIDTH);
    }
    return copy;
}

static void put_lines(FILE *out, Arena *arena, const char *text, char alignment) {
    if (!strchr(text, '\n')) {
        latex_put_text(out, text);
        return;
    }
    fprintf(out, "\\shortstack[%c]{", alignment);
    char *lines = string_copy(arena, text, strlen(text));
    for (const char *line = NULL; (line = strsep(&lines, "\n"));) {
        latex_put_text(out, line);
        fputs(lines ? "\\\\{}" : "}", out);
    }
}

static void put_head(FILE *out, const Table *part) {
    const int columns = part->columns.count;
    fputs("\\begin{tabular}{@{}l", out);
    for (int column = 1; column < columns; column++)
        fputc('r', out);
    fputs("}\n\\toprule\n", out);
    for (int column = 0; column < columns; column += table_span(part, column)) {
        fprintf(out, "%s\\multicolumn{%d}{c}{", column ? " & " : "", table_span(part, column));
        put_lines(out, part->arena, part->headings.items[column], 'c');
        fputc('}', out);
    }
    fputs(" \\\\\n", out);
    for (int column = table_span(part, 0); column < columns; column += table_span(part, column))
        fprintf(out, "\\cmidrule(lr){%d-%d}", column + 1, column + table_span(part, column));
    fputc('\n', out);
    for (int column = 0; column < columns; column++)
        latex_put_field(out, (Field){.text = part->columns.items[column]}, column + 1 == columns);
    fputs("\\midrule\n", out);
}

static void put_tabular(FILE *out, const Table *part) {
    put_head(out, part);
    for (int row = 0; row < table_rows(part); row++) {
        const Field *fields = table_row(part, row);
        if (row > 0 && table_row(part, row - 1)->is_summary)
            fputs(fields->is_summary ? "\\midrule\n" : "\\addlinespace\n", out);
        fputs(fields->is_summary ? "\\textit{" : "{", out);
        put_lines(out, part->arena, fields->text, 'l');
        fputs("} & ", out);
        for (int column = 1; column < part->columns.count; column++)
            latex_put_field(out, fields[column], column + 1 == part->columns.count);
    }
    fputs("\\bottomrule\n\\end{tabular}", out);
}

static void put_parts(FILE *out, const Table *table, int page_width) {
    const Table prepared = with_short_lines(table);
    const TableParts parts =
        table_parts(&prepared, (PageSize){width_of, COLUMN_GAP, page_width - COLUMN_GAP, ROWS_ON_A_PAGE});
    fputs(
        "% Needs \\usepackage{booktabs}. Each part makes its own float, unless you \\input this file inside "
        "one.\n"
        "\\ifcsname @captype\\endcsname\n"
        "  \\long\\def\\qapbenchpart#1#2{{\\fontsize{8}{9.5}\\selectfont\\tabcolsep=4pt #2\\par\\medskip}}\n"
        "  \\def\\qapbenchflush{}\n"
        "\\else\n"
        "  \\long\\def\\qapbenchpart#1#2{\\begin{table*}[tp]\\caption{#1}\\smallskip\\centering\n"
        "    \\fontsize{8}{9.5}\\selectfont\\tabcolsep=4pt #2\\end{table*}}\n"
        "  \\def\\qapbenchflush{\\clearpage}\n"
        "\\fi\n",
        out);
    for (int i = 0; i < parts.count; i++) {
        if (i > 0 && i % FLOATS_AT_A_TIME == 0)
            fputs("\\qapbenchflush\n", out);
        fputs("\\qapbenchpart{", out);
        latex_put_text(out, i == 0 ? table->legend : "The table of gaps, continued.");
        fputs("}{%\n", out);
        put_tabular(out, &parts.items[i]);
        fputs("}\n", out);
    }
}

void table_as_latex_parts(FILE *out, const Table *table) {
    put_parts(out, table, NARROW_PAGE);
}

void table_as_wide_latex_parts(FILE *out, const Table *table) {
    put_parts(out, table, WIDE_PAGE);
}
