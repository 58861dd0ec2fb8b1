/* Tables in parts that fit the text's width and a page's height. */
#include "report/formats.h"
#include "report/latex.h"
#include "report/table_parts.h"

#include <math.h>
#include <string.h>

/* Widths are in tenths of a point, for type of 8 pt with bold figures, and err on the wide side. */
enum {
    PER_POINT = 10,
    NARROW_LETTER = 34,
    USUAL_LETTER = 50,
    WIDE_LETTER = 72,
    WIDEST_LETTER = 90,
    LETTER_AS_CODE = 230, /* for each of its bytes */
    COLUMN_GAP = 80,
    DEFAULT_WIDTH = 3450, /* of the class article; llncs has 3470 */
    WIDEST_PAGE = 160000, /* that TeX can measure */
    HEADING_WIDTH = 1000,
    NAME_WIDTH = 1300,
    NAMES_PER_WIDTH = 3
};

enum {
    LINES_ON_A_PAGE = 40,
    LINES_OF_A_HEAD = 4,
    FLOATS_AT_A_TIME = 12 /* LaTeX holds back only so many */
};

/* A float cannot break across pages, so \qapbenchbreak ends the user's float and opens another of its kind.
 * It does so only where the file is read directly inside one. */
#define DEFINE_SIZE "\\gdef\\qapbenchsize{\\fontsize{8}{9.5}\\selectfont\\tabcolsep=4pt\\relax}%\n"
#define DEFINE_BREAK                                                                                         \
    "\\gdef\\qapbenchbreak#1{\\par\\edef\\qapbenchin{\\csname "                                              \
    "@currenvir\\endcsname}\\def\\qapbenchnext{\\medskip}%\n"                                                \
    "  \\def\\qapbenchfloat{table}\\ifx\\qapbenchin\\qapbenchfloat\\else\\def\\qapbenchfloat{table*}\\fi\n"  \
    "  \\ifx\\qapbenchin\\qapbenchfloat\\ifnum\\currentgrouptype=4\n"                                        \
    "    \\edef\\qapbenchnext{\\noexpand\\end{\\qapbenchin}\\unexpanded{#1}%\n"                              \
    "      \\noexpand\\begin{\\qapbenchin}[tp]\\noexpand\\centering}\\fi\\fi\\qapbenchnext}%\n"

static int letter_width(const char *at) {
    if (!latex_has_glyph(at))
        return LETTER_AS_CODE * (int)latex_letter_bytes(at);
    if (string_starts_with(at, "†"))
        return USUAL_LETTER;
    if (strchr("MW%", *at) || (*at & 0x80))
        return WIDEST_LETTER;
    if (strchr(" .,:;'fijlrstI()[]_", *at))
        return NARROW_LETTER;
    if ((*at >= 'A' && *at <= 'Z') || strchr("mw<>=+#&@", *at))
        return WIDE_LETTER;
    return USUAL_LETTER;
}

/* Of the widest line. */
static int width_of(const char *text) {
    int widest = 0;
    for (int width = 0; *text; text += latex_letter_bytes(text)) {
        width = *text == '\n' ? 0 : width + letter_width(text);
        widest = MAX(widest, width);
    }
    return widest;
}

/* In bytes. A line ends between words where it can, and has a letter at least. */
static size_t line_length(const char *text, int room) {
    size_t length = 0;
    size_t last_space = 0;
    for (; text[length]; length += latex_letter_bytes(text + length)) {
        if (text[length] == ' ')
            last_space = length;
        room -= letter_width(text + length);
        if (room < 0 && length > 0)
            return last_space ? last_space : length;
    }
    return length;
}

/* Always a copy, since headings are told apart by their addresses. */
static const char *in_lines(Arena *arena, const char *text, int room) {
    char *lines = NEW(arena, char, 2 * strlen(text) + 1);
    for (char *end = lines; *text; text += strspn(text, " ")) {
        if (end > lines)
            *end++ = '\n';
        const size_t length = line_length(text, room);
        end = mempcpy(end, text, length);
        text += length;
    }
    return lines;
}

static int page_width(const Table *table) {
    return table->width > 0 ? (int)fmin(table->width * PER_POINT, WIDEST_PAGE) : DEFAULT_WIDTH;
}

/* Long headings, and long names in the columns that every part repeats, take several lines. */
static Table with_short_lines(const Table *table) {
    const int share = page_width(table) / NAMES_PER_WIDTH;
    Table copy = *table;
    copy.headings = (Strings){0};
    for (int column = 0; column < table->columns.count; column += table_span(table, column)) {
        const char *heading =
            in_lines(table->arena, table->headings.items[column], MIN(HEADING_WIDTH, share));
        for (int i = 0; i < table_span(table, column); i++)
            strings_add(table->arena, &copy.headings, heading);
    }
    table_reserve(&copy, table_rows(table));
    memcpy(copy.fields.items, table->fields.items, sizeof(Field) * (size_t)table->fields.count);
    for (int row = 0; row < table_rows(table); row++) {
        Field *names = &copy.fields.items[row * table->columns.count];
        for (int column = 0; column < table_span(table, 0); column++)
            if (!names[column].numeric)
                names[column].text = in_lines(table->arena, names[column].text, MIN(NAME_WIDTH, share));
    }
    return copy;
}

/* The outer edges have no gap, but a mark may stand beyond the right one. */
static TableParts parts_for_print(const Table *table) {
    const Table prepared = with_short_lines(table);
    const PageSize page = {width_of, COLUMN_GAP, page_width(table) - COLUMN_GAP, LINES_ON_A_PAGE, true};
    return table_parts(&prepared, page);
}

/* `options` are those of a tabular, from its alignment on. */
static void put_lines(FILE *out, Arena *arena, const char *text, const char *options) {
    if (!strchr(text, '\n')) {
        latex_put_text(out, text);
        return;
    }
    fprintf(out, "\\tabular%s", options);
    char *lines = string_copy(arena, text, strlen(text));
    for (const char *line = NULL; (line = strsep(&lines, "\n"));) {
        latex_put_text(out, line);
        fputs(lines ? "\\\\{}" : "\\endtabular", out);
    }
}

static void put_headings(FILE *out, const Table *part) {
    const int columns = part->columns.count;
    for (int column = 0; column < columns; column += table_span(part, column)) {
        fprintf(out, "%s\\multicolumn{%d}{c}{", column ? " & " : "", table_span(part, column));
        put_lines(out, part->arena, part->headings.items[column], "[b]{@{}c@{}}");
        fputc('}', out);
    }
    fputs(" \\\\\n", out);
    for (int column = table_span(part, 0); column < columns; column += table_span(part, column))
        fprintf(out, "\\cmidrule(lr){%d-%d}", column + 1, column + table_span(part, column));
    fputc('\n', out);
}

static const char *rule_above(const Table *part, int row) {
    if (row == 0)
        return "\\midrule\n";
    if (table_row(part, row - 1)->is_summary)
        return table_row(part, row)->is_summary ? "\\midrule\n" : "\\addlinespace\n";
    return table_starts_group(part, row) ? "\\addlinespace[3pt]\n" : "";
}

static void put_row(FILE *out, const Table *part, int row) {
    const Field *fields = table_row(part, row);
    const int columns = part->columns.count;
    fputs(rule_above(part, row), out);
    for (int column = 0; column < columns; column++) {
        if (fields[column].numeric || column >= table_span(part, 0)) {
            latex_put_field(out, fields[column], column + 1 == columns);
            continue;
        }
        fputs(fields->is_summary ? "\\textit{" : "{", out);
        if (!table_repeats(part, row, column))
            put_lines(out, part->arena, fields[column].text, "[t]{@{}l@{}}");
        fputs("} & ", out);
    }
}

static void put_tabular(FILE *out, const Table *part) {
    const int columns = part->columns.count;
    fputs("\\begin{tabular}{@{}", out);
    for (int column = 0; column < columns; column++)
        fputc(table_column_is_numeric(part, column) ? 'r' : 'l', out);
    fputs("}\n\\toprule\n", out);
    if (*part->headings.items[columns - 1])
        put_headings(out, part);
    for (int column = 0; column < columns; column++)
        latex_put_field(out, (Field){.text = part->columns.items[column]}, column + 1 == columns);
    for (int row = 0; row < table_rows(part); row++)
        put_row(out, part, row);
    fputs("\\bottomrule\n\\end{tabular}", out);
}

typedef struct {
    int lines; /* on this page */
    int pages;
} Filling;

/* Goes before each part. */
static void put_separator(FILE *out, const Table *part, Filling *filling) {
    const int lines = LINES_OF_A_HEAD + table_lines(part, 0, table_rows(part));
    if (filling->lines > 0 && filling->lines + lines > LINES_OF_A_HEAD + LINES_ON_A_PAGE) {
        filling->lines = 0;
        filling->pages++;
        fprintf(out, "\\qapbenchbreak{%s}%%\n", filling->pages % FLOATS_AT_A_TIME == 0 ? "\\clearpage" : "");
    } else if (filling->lines > 0) {
        fputs("\\par\\medskip\n", out);
    }
    filling->lines += lines;
}

/* The columns of text at the left share an empty heading, so that every part repeats them. */
static Table with_empty_headings(const Table *table) {
    Table copy = *table;
    bool is_name = true;
    for (int column = 0; column < table->columns.count; column++) {
        if (table_column_is_numeric(table, column))
            is_name = false;
        const bool continues = is_name && column > 0;
        strings_add(table->arena, &copy.headings,
                    continues ? copy.headings.items[0] : NEW(table->arena, char, 1));
    }
    return copy;
}

void table_as_latex(FILE *out, const Table *table) {
    const Table headed = with_empty_headings(table);
    const TableParts parts = parts_for_print(&headed);
    fputs("% Needs \\usepackage{booktabs}.\n" DEFINE_SIZE, out);
    if (parts.count > 1)
        fputs(DEFINE_BREAK "\\par\n", out);
    Filling filling = {0};
    FOR_EACH (part, parts) {
        put_separator(out, part, &filling);
        fputs("\\noindent{\\qapbenchsize\n", out);
        put_tabular(out, part);
        fputs("}%\n", out);
    }
}

void table_as_latex_parts(FILE *out, const Table *table) {
    const TableParts parts = parts_for_print(table);
    fputs(
        "% Needs \\usepackage{booktabs}. Each part makes its own float, unless you \\input this file inside "
        "one.\n" DEFINE_SIZE DEFINE_BREAK "\\ifcsname @captype\\endcsname\n"
        "  \\long\\gdef\\qapbenchpart#1#2#3{#2\\noindent{\\qapbenchsize#3}}\n"
        "  \\gdef\\qapbenchflush{}\n"
        "\\else\n",
        out);
    fprintf(out,
            "  \\ifdim %dpt>\\columnwidth \\gdef\\qapbenchown{table*}\\else\\gdef\\qapbenchown{table}\\fi\n",
            page_width(table) / PER_POINT);
    fputs("  "
          "\\long\\gdef\\qapbenchpart#1#2#3{\\expandafter\\begin\\expandafter{\\qapbenchown}[tp]\\caption{#1}"
          "%\n"
          "    \\smallskip\\centering\\qapbenchsize#3\\expandafter\\end\\expandafter{\\qapbenchown}}\n"
          "  \\gdef\\qapbenchflush{\\clearpage}\n"
          "\\fi\n",
          out);
    Filling filling = {0};
    for (int i = 0; i < parts.count; i++) {
        if (i > 0 && i % FLOATS_AT_A_TIME == 0)
            fputs("\\qapbenchflush\n", out);
        fputs("\\qapbenchpart{", out);
        latex_put_text(out, i == 0 ? table->legend : "The table of gaps, continued.");
        fputs("}{", out);
        put_separator(out, &parts.items[i], &filling);
        fputs("}{%\n", out);
        put_tabular(out, &parts.items[i]);
        fputs("}%\n", out);
    }
    fputs("\\par\n", out);
}
