#include "spec/sheet.h"

#include "base/words.h"

#include <math.h>
#include <string.h>

#define DIGITS "0123456789"
#define NARROW_SPACE "\xe2\x80\xaf"
#define CURLY_APOSTROPHE "\xe2\x80\x99"
#define UNICODE_MINUS "\xe2\x88\x92"

enum { GROUP_DIGITS = 3, SYMBOL_BYTES = 3 };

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

static bool starts_with_symbol(const char *text, const char *symbol) {
    return strncmp(text, symbol, SYMBOL_BYTES) == 0;
}

/* Spaces and apostrophes only ever group digits. */
static void drop_spacing(char *text) {
    char *out = text;
    for (const char *in = text; *in; in++) {
        if (starts_with_symbol(in, NARROW_SPACE) || starts_with_symbol(in, CURLY_APOSTROPHE)) {
            in += SYMBOL_BYTES - 1;
        } else if (starts_with_symbol(in, UNICODE_MINUS)) {
            *out++ = '-';
            in += SYMBOL_BYTES - 1;
        } else if (!strchr(" \t'", *in)) {
            *out++ = *in;
        }
    }
    *out = '\0';
}

/* A mark that repeats, or comes before the other one. */
static char grouping_mark(const char *text) {
    const char *first = strpbrk(text, ".,");
    if (first && strpbrk(first + 1, ".,"))
        return *first;
    return '\0';
}

/* Where commas separate the fields, a point is a decimal mark. */
static const char *lone_mark(const char *text, char delimiter) {
    if (*text == '-')
        text++;
    const size_t lead = strspn(text, DIGITS);
    const bool fits_a_group = lead >= 1 && lead <= GROUP_DIGITS;
    if (!fits_a_group || *text == '0')
        return NULL;
    const char *mark = text + lead;
    const bool is_doubtful_point = *mark == '.' && delimiter != ',';
    if (*mark != ',' && !is_doubtful_point)
        return NULL;
    if (strspn(mark + 1, DIGITS) != GROUP_DIGITS || mark[1 + GROUP_DIGITS])
        return NULL;
    return mark;
}

static void drop_grouping(char *text, char mark) {
    char *out = text;
    for (const char *in = text; *in; in++)
        if (*in != mark || strspn(in + 1, DIGITS) != GROUP_DIGITS)
            *out++ = *in;
    *out = '\0';
}

static bool parse_number(const Sheet *sheet, char *text, LoneMark meaning, double *value, qap_error *error) {
    drop_spacing(text);
    const char *mark = meaning == MARK_IS_DECIMAL ? NULL : lone_mark(text, sheet->delimiter);
    /* Even a whole number may be saved with three decimals. */
    const bool has_zero_decimals = mark && strcmp(mark + 1, "000") == 0;
    const bool is_doubtful = mark && meaning == MARK_IN_DOUBT;
    if (is_doubtful || has_zero_decimals)
        return bad_input(error, "may have a decimal mark or a thousands separator; save without separators, "
                                "or add a fourth decimal");
    if (mark)
        drop_grouping(text, *mark);
    else
        drop_grouping(text, grouping_mark(text));
    const Number number = number_scan(text, true);
    const bool fills_the_cell = number.kind != NUMBER_INVALID && !text[number.length];
    if (!fills_the_cell || !isfinite(number.real))
        return bad_input(error, "is not a number; correct the cell");
    *value = number.real;
    return true;
}

bool sheet_number(const Sheet *sheet, const CsvRow *row, int column, const char *text, LoneMark mark,
                  double *value, qap_error *error) {
    static const char *const missing[] = {"",    "-",    "\xe2\x80\x93", "\xe2\x80\x94", "NA",
                                          "N/A", "#N/A", "NaN",          "null",         NULL};
    *value = NAN;
    if (word_index(text, missing) >= 0)
        return true;
    Arena scratch = {0};
    const bool ok = parse_number(sheet, string_copy(&scratch, text, strlen(text)), mark, value, error);
    arena_release(&scratch);
    if (ok)
        return true;
    error_prefix(error, "'%.40s' under %s ", text, sheet_text(sheet, sheet->rows.items, column));
    return sheet_locate(sheet, row, column, error);
}
