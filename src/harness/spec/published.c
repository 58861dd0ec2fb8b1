#include "spec/published.h"

#include "base/text.h"
#include "base/words.h"
#include "catalogue/catalogue.h"
#include "spec/expansion.h"
#include "system/csv_reader.h"
#include "system/message.h"
#include "system/paths.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { COLUMN_INSTANCE, COLUMN_CHECKPOINT, COLUMN_AVERAGE, COLUMN_BEST, COLUMN_COUNT };

enum { MOST_STRANGERS = 3, MOST_PUBLISHED = 10000 };

static const char *const HEADINGS[COLUMN_COUNT][8] = {
    {"instance", "problem", "name"},
    {"iteration", "iterations", "checkpoint", "step", "steps", "seconds"},
    {"average", "avg", "avg.", "mean"},
    {"best"}};

typedef struct {
    const char *path;
    char delimiter;
    CsvRows rows;
    int columns[COLUMN_COUNT];
    const char *instance; /* of the row before, since a merged cell is saved only once */
    Strings strangers;    /* names that neither the spec nor the catalogue knows */
} Sheet;

static bool is_header(const CsvRow *row, int *columns) {
    for (int column = 0; column < COLUMN_COUNT; column++) {
        columns[column] = -1;
        for (int field = row->fields.count - 1; field >= 0; field--)
            if (word_index(row->fields.items[field], HEADINGS[column]) >= 0)
                columns[column] = field;
    }
    return columns[COLUMN_INSTANCE] >= 0 && columns[COLUMN_CHECKPOINT] >= 0 &&
           MAX(columns[COLUMN_AVERAGE], columns[COLUMN_BEST]) >= 0;
}

/* Lines are tried one by one, since a title above the header need not be valid CSV. They are blanked,
 * which keeps the line numbers. */
static bool find_header(Arena *arena, char *text, Sheet *sheet) {
    for (char *line = text; *line;) {
        const size_t length = strcspn(line, "\n");
        for (const char *delimiter = ",;\t|"; *delimiter; delimiter++) {
            CsvRows rows = {0};
            sheet->delimiter = *delimiter;
            if (memchr(line, *delimiter, length) &&
                csv_read(arena, string_copy(arena, line, length), *delimiter, &rows, NULL) &&
                rows.count == 1 && is_header(rows.items, sheet->columns))
                return true;
        }
        memset(line, ' ', length);
        line += length + (line[length] == '\n');
    }
    return false;
}

/* Spaces and apostrophes only ever group digits. */
static void drop_spacing(char *text) {
    char *out = text;
    for (const char *in = text; *in; in++) {
        if (strncmp(in, "\xe2\x80\xaf", 3) == 0 || strncmp(in, "\xe2\x80\x99", 3) == 0)
            in += 2;
        else if (strncmp(in, "\xe2\x88\x92", 3) == 0)
            *out++ = '-', in += 2;
        else if (*in != ' ' && *in != '\t' && *in != '\'')
            *out++ = *in;
    }
    *out = '\0';
}

/* The mark that groups thousands in this number: one that repeats or comes before the other. */
static char grouping_mark(const char *text) {
    const char *first = strpbrk(text, ".,");
    return (char)(first && strpbrk(first + 1, ".,") ? *first : '\0');
}

/* One mark before exactly three digits, as in 89,769. */
static bool may_be_grouped(const char *text, char delimiter) {
    text += *text == '-';
    const size_t lead = strspn(text, "0123456789");
    return lead >= 1 && lead <= 3 && *text != '0' &&
           (text[lead] == ',' || (text[lead] == '.' && delimiter != ',')) &&
           strspn(text + lead + 1, "0123456789") == 3 && !text[lead + 4];
}

static bool read_cell(Arena *arena, const Sheet *sheet, const CsvRow *row, int column, double *value,
                      qap_error *error) {
    static const char *const missing[] = {"", "-", "NA", "N/A", "#N/A", "NaN", "null", NULL};
    const char *cell = csv_field(row, sheet->columns[column]);
    const Node place = {.file = sheet->path, .line = row->line, .column = sheet->columns[column] + 1};
    *value = NAN;
    if (column != COLUMN_CHECKPOINT && word_index(cell, missing) >= 0)
        return true;
    char *text = string_format(arena, "%s", cell), *out = text;
    drop_spacing(text);
    /* A best cost is whole, so there only ,000 is in doubt. */
    const bool doubtful = may_be_grouped(text, sheet->delimiter);
    if (doubtful && (column != COLUMN_BEST || strcmp(text + strlen(text) - 3, "000") == 0))
        return document_mistake(
            &place, error,
            "'%s' may have a decimal mark or a thousands separator; save without separators, or "
            "add a fourth decimal",
            cell);
    const char mark = (char)(doubtful ? text[strlen(text) - 4] : grouping_mark(text));
    for (const char *in = text; *in; in++)
        if (*in != mark || strspn(in + 1, "0123456789") != 3)
            *out++ = *in;
    *out = '\0';
    const Number number = number_scan(text, true);
    *value = number.real;
    return (number.kind != NUMBER_INVALID && !text[number.length] && isfinite(number.real)) ||
           document_mistake(&place, error, "'%.40s' under %s is not a number; correct the cell", cell,
                            HEADINGS[column][0]);
}

static int filled_fields(const CsvRow *row) {
    int count = row->fields.count;
    while (count > 0 && !*row->fields.items[count - 1])
        count--;
    return count;
}

static int instance_of_row(Plan *plan, Sheet *sheet, const CsvRow *row) {
    const char *name = csv_field(row, sheet->columns[COLUMN_INSTANCE]);
    if (*name || !*csv_field(row, sheet->columns[COLUMN_CHECKPOINT]))
        sheet->instance = path_has_extension(name, "dat") ? path_stem(&plan->arena, name) : name;
    for (int i = 0; i < plan->instances.count; i++)
        if (same_word(plan->instances.items[i].name, sheet->instance))
            return i;
    if (!catalogue_by_name(sheet->instance) && strings_find(&sheet->strangers, sheet->instance) < 0 &&
        sheet->strangers.count < MOST_STRANGERS)
        strings_add(&plan->arena, &sheet->strangers, sheet->instance);
    return -1;
}

static bool read_row(Plan *plan, Sheet *sheet, const CsvRow *row, qap_error *error) {
    Published published = {.instance = instance_of_row(plan, sheet, row)};
    if (published.instance < 0)
        return true;
    const Node place = {.file = sheet->path, .line = row->line, .column = 1};
    if (plan->published.count == MOST_PUBLISHED)
        return document_mistake(&place, error,
                                "a reference has a limit of %d rows for the spec's instances; remove some",
                                MOST_PUBLISHED);
    if (filled_fields(row) > sheet->rows.items[0].fields.count)
        return document_mistake(
            &place, error, "the row has more fields than the header; put quotes around numbers with commas");
    if (!read_cell(&plan->arena, sheet, row, COLUMN_CHECKPOINT, &published.checkpoint, error) ||
        !read_cell(&plan->arena, sheet, row, COLUMN_AVERAGE, &published.average, error) ||
        !read_cell(&plan->arena, sheet, row, COLUMN_BEST, &published.best, error))
        return false;
    FOR_EACH (earlier, plan->published)
        if (earlier->instance == published.instance && earlier->checkpoint == published.checkpoint)
            return document_mistake(&place, error,
                                    "duplicate row for this instance and checkpoint; keep one");
    *PUSH(&plan->arena, plan->published) = published;
    return true;
}

bool published_parse(Plan *plan, const char *path, const char *text, qap_error *error) {
    Sheet sheet = {.path = path, .instance = ""};
    char *table = string_format(&plan->arena, "%s", text);
    if (!find_header(&plan->arena, table, &sheet))
        return bad_input(
            error, "%s:1:1: found no header; it needs the columns instance, iteration, and average or best",
            path);
    if (!csv_read(&plan->arena, table, sheet.delimiter, &sheet.rows, error))
        return add_context(error, "%s:", path);
    const char *unit = csv_field(sheet.rows.items, sheet.columns[COLUMN_CHECKPOINT]);
    if (!same_word(unit, "checkpoint") && strncasecmp(unit, UNIT_NAMES[plan->unit], strlen(unit)) != 0) {
        message_warn("%s counts by %s but the checkpoints by %s, so it is left out", path, unit,
                     UNIT_NAMES[plan->unit]);
        return true;
    }
    for (int i = 1; i < sheet.rows.count; i++)
        if (!read_row(plan, &sheet, &sheet.rows.items[i], error))
            return false;
    if (plan->published.count == 0)
        message_warn("%s has no row for any instance of the spec", path);
    else if (sheet.strangers.count)
        message_warn("%s: rows are left out for unknown instances such as '%s'", path,
                     strings_join(&plan->arena, &sheet.strangers, "', '"));
    return true;
}

bool read_published(Expansion *expansion) {
    const Node *node = expansion->keys[SPEC_REFERENCE];
    if (!node || !expect_scalar(node, "reference", expansion->error))
        return !node;
    const char *path = path_from_user(expansion->arena, expansion->folder, node->text);
    char *text = text_read(path, DOCUMENT_MAX_BYTES, expansion->error);
    const bool ok = text ? published_parse(expansion->plan, path, text, expansion->error)
                         : at_node(node, expansion->error);
    free(text);
    return ok;
}
