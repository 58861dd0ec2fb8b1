#include "system/sheet.h"

#include "base/words.h"
#include "system/cell_number.h"

#include <math.h>
#include <string.h>

static bool is_header(const CsvRow *row, const SheetForm *form, int *fields) {
    for (int column = 0; column < form->columns; column++) {
        fields[column] = ABSENT;
        for (int field = row->fields.count - 1; field >= 0; field--)
            if (word_index(row->fields.items[field], form->headings[column]) >= 0)
                fields[column] = field;
    }
    return form->is_enough(fields);
}

/* Lines are tried one by one, since a title above the header need not be valid CSV. They are blanked,
 * which keeps the line numbers. */
static bool find_header(Arena *arena, char *text, const SheetForm *form, Sheet *sheet) {
    for (char *line = text; *line;) {
        const size_t length = strcspn(line, "\n");
        for (const char *delimiter = ",;\t|"; *delimiter; delimiter++) {
            CsvRows rows = {0};
            sheet->delimiter = *delimiter;
            if (!memchr(line, *delimiter, length))
                continue;
            if (!csv_read(arena, string_copy(arena, line, length), *delimiter, &rows, NULL))
                continue;
            if (rows.count == 1 && is_header(rows.items, form, sheet->fields))
                return true;
        }
        memset(line, ' ', length);
        line += length;
        if (*line)
            line++;
    }
    return false;
}

bool sheet_parse(Arena *arena, const char *path, const char *text, const SheetForm *form, Sheet *sheet,
                 qap_error *error) {
    *sheet = (Sheet){.path = path};
    char *table = string_copy(arena, text, strlen(text));
    if (!find_header(arena, table, form, sheet))
        return bad_input(error, "%s:1:1: found no header; it needs %s", path, form->needs);
    if (!csv_read(arena, table, sheet->delimiter, &sheet->rows, error))
        return add_context(error, "%s:", path);
    return true;
}

const char *sheet_text(const Sheet *sheet, const CsvRow *row, int column) {
    return csv_field(row, sheet->fields[column]);
}

bool sheet_locate(const Sheet *sheet, const CsvRow *row, int column, qap_error *error) {
    const int field = column == ABSENT ? 0 : MAX(sheet->fields[column], 0);
    return add_context(error, "%s:%d:%d: ", sheet->path, row->line, field + 1);
}

bool sheet_check_width(const Sheet *sheet, const CsvRow *row, qap_error *error) {
    int filled = row->fields.count;
    while (filled > 0 && !*row->fields.items[filled - 1])
        filled--;
    if (filled <= sheet->rows.items[0].fields.count)
        return true;
    bad_input(error, "the row has more fields than the header; put quotes around numbers with commas");
    return sheet_locate(sheet, row, ABSENT, error);
}

static bool parse_number(const Sheet *sheet, const char *text, LoneMark meaning, double *value,
                         qap_error *error) {
    const CellMarks marks = cell_marks(text);
    char decimal_mark = '.';
    if (marks.decimal == ',' || marks.lone == ',')
        decimal_mark = ',';
    /* Where commas separate the fields, a point is a decimal mark. */
    const bool is_plain_point = marks.lone == '.' && sheet->delimiter == ',';
    if (marks.lone && !is_plain_point && meaning != MARK_IS_DECIMAL) {
        /* Even a whole number may be saved with three decimals. */
        const bool has_zero_decimals = cell_number(text, marks.lone).kind == NUMBER_WHOLE;
        if (meaning == MARK_IN_DOUBT || has_zero_decimals)
            return bad_input(error, "may have a decimal mark or a thousands separator; save without "
                                    "separators, or add a fourth decimal");
        decimal_mark = other_mark(marks.lone);
    }
    const Number number = cell_number(text, decimal_mark);
    if (number.kind == NUMBER_INVALID || !isfinite(number.real))
        return bad_input(error, "is not a number; correct the cell");
    *value = number.real;
    return true;
}

bool sheet_number(const Sheet *sheet, const CsvRow *row, int column, const char *text, LoneMark mark,
                  double *value, qap_error *error) {
    *value = NAN;
    if (cell_is_blank(text) || same_word(text, "#N/A"))
        return true;
    if (parse_number(sheet, text, mark, value, error))
        return true;
    error_prefix(error, "'%.40s' under %s ", text, sheet_text(sheet, sheet->rows.items, column));
    return sheet_locate(sheet, row, column, error);
}
