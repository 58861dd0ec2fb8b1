/* 1.0.0 and 1.1.0 wrote a row of a tabular on each line. gaps.tex is cut into parts that repeat the first
 * columns: down the rows, and then on to the next columns. */
#include "base/text.h"
#include "report/gaps_table.h"
#include "report/summaries.h"
#include "system/strings.h"
#include "workflow/audit/table_pair.h"

#include <ctype.h>
#include <string.h>

#define CELL_END " & "
#define ROW_END "\\\\"

enum { BOLD_SIGN = '@', RELEASED_MOST_VARIANTS = 200 };

typedef struct {
    Arena *arena;
    const Table *table;
    int repeated;        /* columns at the left of every part */
    int first, end;      /* of the part's other columns; `end` is 0 before its first line */
    int row;             /* the next one */
    int head_lines_left; /* of the part */
} LatexWalk;

/* Cells are compared by the characters that mean something and that no command stands for. */
static bool counts(char character) {
    return isalnum((unsigned char)character) || strchr(".+-/<?!*", character);
}

/* Returns the end of the command. */
static const char *put_command(FILE *out, const char *command) {
    if (string_starts_with(command, "\\ifdefined") && strstr(command, "\\fi{}"))
        return strstr(command, "\\fi{}") + strlen("\\fi{}");
    if (string_starts_with(command, "\\shortstack[") && strchr(command, ']'))
        return strchr(command, ']');
    if (string_starts_with(command, "\\textbf"))
        fputc(BOLD_SIGN, out);
    if (string_starts_with(command, "\\textless"))
        fputc('<', out);
    const char *end = command + 1;
    if (*end == '%')
        return end + 1;
    while (isalpha((unsigned char)*end))
        end++;
    return end;
}

static const char *gist_of_latex(Arena *arena, const char *latex) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    while (*latex) {
        const bool starts_comment = *latex == '%';
        if (counts(*latex) || starts_comment)
            fputc(*latex, out);
        latex = *latex == '\\' ? put_command(out, latex) : latex + 1;
    }
    return buffer_finish(&buffer, arena);
}

static const char *gist_of_field(Arena *arena, Field field) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    if (field.bold)
        fputc(BOLD_SIGN, out);
    for (const char *at = field.text; *at;) {
        const int length = utf8_length(at, strlen(at));
        if (length == 0)
            fputc('?', out);
        else if (length == 1 && counts(*at))
            fputc(*at, out);
        at += MAX(length, 1);
    }
    if (field.mark)
        fputc(field.mark, out);
    return buffer_finish(&buffer, arena);
}

static Strings cells_of(Arena *arena, const char *line) {
    Strings cells = {0};
    for (const char *end = NULL; (end = strstr(line, CELL_END)); line = end + strlen(CELL_END))
        strings_add(arena, &cells, gist_of_latex(arena, string_copy(arena, line, (size_t)(end - line))));
    strings_add(arena, &cells, gist_of_latex(arena, line));
    return cells;
}

static bool is_at_headings(const LatexWalk *walk) {
    return walk->head_lines_left == 2;
}

static Field field_at(const LatexWalk *walk, int column) {
    const Table *table = walk->table;
    if (is_at_headings(walk))
        return (Field){.text = string_format(walk->arena, "{%d}{c}{%s}", table_span(table, column),
                                             table->headings.items[column])};
    if (walk->head_lines_left == 1)
        return (Field){.text = table->columns.items[column]};
    const Field field = table_row(table, walk->row)[column];
    const bool may_be_left_out = column == 0 && walk->row > 0 && table->headings.count == 0;
    if (may_be_left_out && strcmp(field.text, table_row(table, walk->row - 1)->text) == 0)
        return (Field){.text = ""};
    return field;
}

/* A part's first line says how far it goes, and the others must go as far. */
static bool take_row(LatexWalk *walk, const char *line) {
    const Table *table = walk->table;
    if (walk->row >= table_rows(table) && walk->head_lines_left == 0)
        return false;
    const Strings cells = cells_of(walk->arena, line);
    int column = 0;
    FOR_EACH (cell, cells) {
        if (column == walk->repeated)
            column = walk->first;
        if (column >= table->columns.count)
            return false;
        if (strcmp(*cell, gist_of_field(walk->arena, field_at(walk, column))) != 0)
            return false;
        column += is_at_headings(walk) ? table_span(table, column) : 1;
    }
    if (walk->end == 0)
        walk->end = column;
    if (walk->head_lines_left > 0)
        walk->head_lines_left--;
    else
        walk->row++;
    return column == walk->end;
}

static bool take_line(LatexWalk *walk, const char *line) {
    if (string_starts_with(line, "\\begin{tabular}"))
        walk->head_lines_left = walk->table->headings.count ? 2 : 1;
    if (string_starts_with(line, "\\end{tabular}") && walk->row == table_rows(walk->table)) {
        walk->first = walk->end;
        walk->end = 0;
        walk->row = 0;
    }
    if (strstr(line, CELL_END) || strstr(line, ROW_END))
        return take_row(walk, line);
    return true;
}

static Table table_of(const TablePair *pair) {
    const Analysis *analysis = pair->analysis;
    if (strcmp(pair->name, "table.tex") == 0)
        return checkpoint_table(analysis->study, analysis->aggregates, FOR_READERS);
    const GapsView view = {.most_variants = RELEASED_MOST_VARIANTS};
    return gaps_for_readers(analysis->study, &analysis->standings, view);
}

void compare_released_latex(const TablePair *pair) {
    const Table table = table_of(pair);
    const int repeated = table.headings.count ? table_span(&table, 0) : 0;
    LatexWalk walk = {.arena = pair->arena, .table = &table, .repeated = repeated, .first = repeated};
    char *rest = string_copy(pair->arena, pair->stored, strlen(pair->stored));
    for (int number = 1; rest; number++) {
        if (!take_line(&walk, strsep(&rest, "\n"))) {
            auditor_difference(pair->auditor, "%s:%d: this line is not what the runs give", pair->name,
                               number);
            return;
        }
    }
    if (walk.first != table.columns.count)
        auditor_difference(pair->auditor, "%s lacks a part of what the runs give", pair->name);
}
