#include "system/csv_reader.h"

#include <csv.h>
#include <string.h>

typedef struct {
    Arena *arena;
    CsvRows *rows;
    CsvRow row;
    bool has_text;
    bool keeps_empty_rows;
    bool takes_stray_quotes;
    bool has_line_break; /* within a field */
} CsvReader;

static void end_field(void *bytes, size_t size, void *context) {
    CsvReader *reader = context;
    const char *text = bytes;
    while (size > 0 && *text == ' ') {
        text++;
        size--;
    }
    while (size > 0 && text[size - 1] == ' ')
        size--;
    const char *field = "";
    if (size > 0) {
        field = string_copy(reader->arena, text, size);
        reader->has_text = true;
        reader->has_line_break |= strchr(field, '\n') != NULL;
    }
    strings_add(reader->arena, &reader->row.fields, field);
}

static void end_row(int terminator, void *context) {
    (void)terminator;
    CsvReader *reader = context;
    if (reader->has_text || (reader->keeps_empty_rows && reader->row.fields.count > 1)) {
        *PUSH(reader->arena, *reader->rows) = reader->row;
        reader->row.fields = (Strings){0};
    }
    reader->row.fields.count = 0;
    reader->has_text = false;
}

/* libcsv would also trim tabs, which may be the delimiter. */
static int is_space(unsigned char c) {
    return c == ' ';
}

static bool parse_lines(struct csv_parser *parser, const char *text, CsvReader *reader) {
    while (*text) {
        size_t length = strcspn(text, "\n");
        if (text[length] == '\n')
            length++;
        reader->row.line++;
        if (csv_parse(parser, text, length, end_field, end_row, reader) != length)
            return false;
        text += length;
    }
    return csv_fini(parser, end_field, end_row, reader) == 0;
}

static bool read_rows(CsvReader reader, const char *text, char delimiter, qap_error *error) {
    struct csv_parser parser;
    csv_init(&parser, reader.takes_stray_quotes ? CSV_STRICT_FINI : CSV_STRICT | CSV_STRICT_FINI);
    csv_set_delim(&parser, (unsigned char)delimiter);
    csv_set_space_func(&parser, is_space);
    const bool ok = parse_lines(&parser, text, &reader);
    csv_free(&parser);
    /* A stray quote that opens a field would swallow the rows below it. */
    if (!ok || (reader.takes_stray_quotes && reader.has_line_break))
        return bad_input(error, "%d: a quote is misplaced or never closed; quote whole fields",
                         reader.row.line);
    return true;
}

bool csv_read(Arena *arena, const char *text, char delimiter, CsvRows *rows, qap_error *error) {
    return read_rows((CsvReader){.arena = arena, .rows = rows}, text, delimiter, error);
}

bool csv_read_with_empty_rows(Arena *arena, const char *text, char delimiter, CsvRows *rows,
                              qap_error *error) {
    CsvReader reader = {.arena = arena, .rows = rows, .keeps_empty_rows = true};
    if (read_rows(reader, text, delimiter, error))
        return true;
    rows->count = 0;
    reader.takes_stray_quotes = true;
    return read_rows(reader, text, delimiter, NULL);
}

const char *csv_field(const CsvRow *row, int column) {
    if (column < 0 || column >= row->fields.count)
        return "";
    return row->fields.items[column];
}
