#include "nightly/history.h"

#include "base/text.h"
#include "nightly/history_row.h"
#include "report/formats.h"
#include "system/buffer.h"
#include "system/csv_reader.h"
#include "system/files.h"

#include <stdlib.h>
#include <string.h>

#define HISTORY_FILE "history.csv"
#define ACCEPTED_FILE "accepted.csv"
#define ACCEPTED_COLUMNS "night,date"

enum { HISTORY_LIMIT = 1 << 30 };

/* The added columns stay empty in its rows. No field of ours holds a line break. */
static const char *upgrade_format_1(Arena *arena, const char *text) {
    CsvRows header = {0};
    const char *first_line = string_copy(arena, text, strcspn(text, "\n"));
    if (!csv_read(arena, first_line, ',', &header, NULL))
        return text;
    if (header.count == 0)
        return text;
    if (strcmp(strings_join(arena, &header.items->fields, ","), FORMAT_1_COLUMNS) != 0)
        return text;
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    for (const char *added = ADDED_COLUMNS; *text; added = ",,") {
        const size_t length = strcspn(text, "\n");
        const char *ending = length ? added : "";
        fprintf(out, "%.*s%s\n", (int)length, text, ending);
        text += length;
        if (*text)
            text++;
    }
    return buffer_finish(&buffer, arena);
}

/* A missing file reads as empty text. */
static const char *read_text(const History *history, const char *name, qap_error *error) {
    const char *path = path_join(history->arena, history->folder, name);
    if (!path_exists(path))
        return "";
    char *text = text_read(path, HISTORY_LIMIT, error);
    if (!text)
        return NULL;
    const char *kept = string_copy(history->arena, text, strlen(text));
    free(text);
    return upgrade_format_1(history->arena, kept);
}

static bool damaged(const History *history, const char *name, int line, qap_error *error) {
    return bad_input(error,
                     "%s/%s:%d: this row is not as qapbench wrote it; restore the file, or delete the row",
                     history->folder, name, line);
}

static bool read_rows(const History *history, const char *name, const char *columns, CsvRows *rows,
                      qap_error *error) {
    const char *text = read_text(history, name, error);
    if (!text)
        return false;
    if (!csv_read(history->arena, text, ',', rows, error))
        return add_context(error, "%s/%s:", history->folder, name);
    if (rows->count == 0)
        return true;
    const bool states_format = strcmp(history_row_format(rows->items), "format") == 0;
    FOR_EACH (row, *rows) {
        if (states_format && number_parse(history_row_format(row)).whole > HISTORY_VERSION)
            return bad_input(
                error, "%s/%s has format version %s, newer than this qapbench reads (%d); upgrade qapbench",
                history->folder, name, history_row_format(row), HISTORY_VERSION);
    }
    if (strcmp(strings_join(history->arena, &rows->items->fields, ","), columns) != 0)
        return bad_input(error, "%s/%s:%d: the header must be %s; restore the file", history->folder, name,
                         rows->items->line, columns);
    FOR_EACH (row, *rows)
        if (row->fields.count != rows->items->fields.count)
            return damaged(history, name, row->line, error);
    return true;
}

bool history_load(Arena *arena, const char *folder, History *history, qap_error *error) {
    *history = (History){.arena = arena, .folder = folder};
    CsvRows rows = {0};
    if (!read_rows(history, HISTORY_FILE, HISTORY_COLUMNS, &rows, error))
        return false;
    CsvRows accepted = {0};
    if (!read_rows(history, ACCEPTED_FILE, ACCEPTED_COLUMNS, &accepted, error))
        return false;
    for (int i = 1; i < rows.count; i++)
        if (!history_row_parse(history, &rows.items[i]))
            return damaged(history, HISTORY_FILE, rows.items[i].line, error);
    for (int i = 1; i < accepted.count; i++) {
        const int64_t night = number_parse(csv_field(&accepted.items[i], 0)).whole;
        if (night < 1 || night > history->last_night)
            return damaged(history, ACCEPTED_FILE, accepted.items[i].line, error);
        history->accepted_night = (int)night;
    }
    return true;
}

/* The old text already has the header. */
static const char *join_tables(Arena *arena, const char *old, const char *added) {
    if (!*old)
        return added;
    const char *rows = added + strcspn(added, "\n");
    if (old[strlen(old) - 1] == '\n')
        rows++;
    return string_format(arena, "%s%s", old, rows);
}

static bool append_table(const History *history, const char *name, const Table *table, qap_error *error) {
    const char *old = read_text(history, name, error);
    if (!old)
        return false;
    Buffer buffer;
    table_as_csv(buffer_open(&buffer), table);
    const char *added = buffer_finish(&buffer, history->arena);
    const char *text = join_tables(history->arena, old, added);
    return write_text(path_join(history->arena, history->folder, name), text, error);
}

bool history_append(History *history, const Checks *checks, const char *date, const char *commit,
                    qap_error *error) {
    Table table = table_with(history->arena, HISTORY_COLUMNS);
    history->last_night++;
    FOR_EACH (check, *checks) {
        HistoryRow row = {
            .night = history->last_night, .date = date, .commit = commit, .measurement = *check->now};
        memcpy(row.found, check->found, sizeof row.found);
        *PUSH(history->arena, history->rows) = row;
        history_row_write(&table, &row);
    }
    return append_table(history, HISTORY_FILE, &table, error);
}

bool history_accept(History *history, const char *date, qap_error *error) {
    if (history->last_night == 0)
        return bad_input(error, "%s has no night to accept; run without --accept first", history->folder);
    Table table = table_with(history->arena, ACCEPTED_COLUMNS);
    history->accepted_night = history->last_night;
    table_whole(&table, history->accepted_night);
    table_text(&table, date);
    return append_table(history, ACCEPTED_FILE, &table, error);
}
