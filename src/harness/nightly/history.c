#include "nightly/history.h"

#include "nightly/history_row.h"
#include "report/formats.h"
#include "system/csv_reader.h"
#include "system/files.h"
#include "system/paths.h"
#include "system/strings.h"

#include <math.h>
#include <string.h>

#define HISTORY_FILE "history.csv"
#define ACCEPTED_FILE "accepted.csv"
#define ACCEPTED_COLUMNS "night,date"

enum { HISTORY_LIMIT = 1 << 30 };

/* The columns that later formats added stay empty in earlier rows. No field of ours holds a line break. */
static const char *with_todays_columns(Arena *arena, const char *text) {
    CsvRows header = {0};
    const char *first_line = string_copy(arena, text, strcspn(text, "\n"));
    if (!csv_read(arena, first_line, ',', &header, NULL))
        return text;
    if (header.count == 0)
        return text;
    const char *columns = strings_join(arena, &header.items->fields, ",");
    if (strcmp(columns, FORMAT_1_COLUMNS) != 0 && strcmp(columns, FORMAT_2_COLUMNS) != 0)
        return text;
    const char *added = &HISTORY_COLUMNS[strlen(columns)];
    char *commas = NEW(arena, char, strlen(added) + 1);
    for (size_t i = 0, count = 0; added[i]; i++)
        if (added[i] == ',')
            commas[count++] = ',';
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    for (; *text; added = commas) {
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
static const char *read_table(const History *history, const char *name, qap_error *error) {
    const char *path = path_join(history->arena, history->folder, name);
    if (!path_exists(path))
        return "";
    const char *text = read_text(history->arena, path, HISTORY_LIMIT, error);
    return text ? with_todays_columns(history->arena, text) : NULL;
}

static bool damaged(const History *history, const char *name, int line, qap_error *error) {
    return bad_input(error,
                     "%s/%s:%d: this row is not as qapbench wrote it; restore the file, or delete the row",
                     history->folder, name, line);
}

static bool read_rows(const History *history, const char *name, const char *text, const char *columns,
                      CsvRows *rows, qap_error *error) {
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

/* Nights list their rows in one order, so the next series is nearly always the one. */
RowSeries *history_series(History *history, const Measurement *measurement) {
    const uint64_t key = row_key(measurement);
    for (int tried = 0; tried < history->series.count; tried++) {
        history->last_found = (history->last_found + 1) % history->series.count;
        if (history->series.items[history->last_found].key == key)
            return &history->series.items[history->last_found];
    }
    return NULL;
}

/* A finding that stood on the night before began when that one did. */
static void enter_row(History *history, HistoryRow *row, int nights_unnoticed) {
    RowSeries *series = history_series(history, &row->measurement);
    if (!series) {
        series = PUSH(history->arena, history->series);
        series->key = row_key(&row->measurement);
    }
    const HistoryRow *previous = series->rows.count ? latest_of(series) : NULL;
    for (Regression regression = 0; regression < REGRESSION_COUNT; regression++) {
        if (!row->judgement.found[regression] || row->first_bad[regression])
            continue;
        row->first_bad[regression] = row->night;
        if (previous && !previous->is_accepted && previous->judgement.found[regression])
            row->first_bad[regression] = previous->first_bad[regression];
        else if (regression == REGRESSION_WORSE)
            row->first_bad[regression] -= nights_unnoticed;
    }
    *PUSH(history->arena, series->rows) = row;
    *PUSH(history->arena, history->rows) = row;
    history->last_night = row->night;
}

static bool is_accepted(const History *history, int night) {
    FOR_EACH (accepted, history->accepted)
        if (*accepted == night)
            return true;
    return false;
}

static bool read_nights(History *history, qap_error *error) {
    CsvRows rows = {0};
    history->text = read_table(history, HISTORY_FILE, error);
    if (!read_rows(history, HISTORY_FILE, history->text, HISTORY_COLUMNS, &rows, error))
        return false;
    for (int i = 1; i < rows.count; i++) {
        HistoryRow *row = history_row_parse(history->arena, &rows.items[i]);
        if (!row || row->night < history->last_night)
            return damaged(history, HISTORY_FILE, rows.items[i].line, error);
        row->is_accepted = is_accepted(history, row->night);
        enter_row(history, row, 0);
    }
    return true;
}

bool history_load(Arena *arena, const char *folder, History *history, qap_error *error) {
    *history = (History){.arena = arena, .folder = folder};
    CsvRows accepted = {0};
    const char *text = read_table(history, ACCEPTED_FILE, error);
    if (!read_rows(history, ACCEPTED_FILE, text, ACCEPTED_COLUMNS, &accepted, error))
        return false;
    for (int i = 1; i < accepted.count; i++) {
        const int64_t night = number_parse(csv_field(&accepted.items[i], 0)).whole;
        *PUSH(arena, history->accepted) = (int)MIN(MAX(night, 0), INT32_MAX);
    }
    if (!read_nights(history, error))
        return false;
    for (int i = 0; i < history->accepted.count; i++)
        if (history->accepted.items[i] < 1 || history->accepted.items[i] > history->last_night)
            return damaged(history, ACCEPTED_FILE, accepted.items[i + 1].line, error);
    return true;
}

int history_last_night_start(const History *history) {
    int start = history->rows.count;
    while (start > 0 && history->rows.items[start - 1]->night == history->last_night)
        start--;
    return start;
}

/* How many nights ago a loss began that has only now been noticed. */
static int nights_since_loss(History *history, const Check *check, int tonight) {
    if (check->nights_unnoticed == 0)
        return 0;
    const Measurements *recent = &check->baseline.recent;
    const Measurement *first = recent->items[recent->count - check->nights_unnoticed];
    FOR_EACH (row, history_series(history, first)->rows)
        if (&(*row)->measurement == first)
            return tonight - (*row)->night;
    return 0;
}

void history_add(History *history, const Checks *checks, HistoryRow heading) {
    heading.night = history->last_night + 1;
    FOR_EACH (check, *checks) {
        const Baseline *baseline = &check->baseline;
        HistoryRow *row = NEW(history->arena, HistoryRow, 1);
        *row = heading;
        row->measurement = *check->now;
        row->judgement = check->judgement;
        row->baseline_cost = baseline_cost(check);
        row->baseline_time = baseline->times ? baseline->times->time : NAN;
        enter_row(history, row, nights_since_loss(history, check, heading.night));
    }
}

/* The old text already has the header. */
static bool save_with_rows(const History *history, const char *name, const char *old, const Table *table,
                           qap_error *error) {
    Buffer buffer;
    table_as_csv(buffer_open(&buffer), table);
    const char *added = buffer_finish(&buffer, history->arena);
    const size_t length = strlen(old);
    if (length > 0)
        added += strcspn(added, "\n");
    if (length > 0 && old[length - 1] == '\n')
        added++;
    Output output;
    if (!output_open(&output, history->arena, path_join(history->arena, history->folder, name), error))
        return false;
    fwrite(old, 1, length, output.out);
    fputs(added, output.out);
    return output_commit(&output, error);
}

bool history_save_last_night(const History *history, qap_error *error) {
    Table table = table_with(history->arena, HISTORY_COLUMNS);
    for (int i = history_last_night_start(history); i < history->rows.count; i++)
        history_row_write(&table, history->rows.items[i]);
    return save_with_rows(history, HISTORY_FILE, history->text, &table, error);
}

bool history_accept(History *history, const char *date, qap_error *error) {
    const char *old = read_table(history, ACCEPTED_FILE, error);
    if (!old)
        return false;
    *PUSH(history->arena, history->accepted) = history->last_night;
    for (int i = history_last_night_start(history); i < history->rows.count; i++)
        history->rows.items[i]->is_accepted = true;
    Table table = table_with(history->arena, ACCEPTED_COLUMNS);
    table_whole(&table, history->last_night);
    table_text(&table, date);
    return save_with_rows(history, ACCEPTED_FILE, old, &table, error);
}
