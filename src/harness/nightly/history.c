#include "nightly/history.h"

#include "base/text.h"
#include "report/formats.h"
#include "system/buffer.h"
#include "system/csv_reader.h"
#include "system/files.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define HISTORY_FILE "history.csv"
#define FORMAT_1_COLUMNS                                                                                     \
    "format,night,date,commit,machine,instance,variant,mean_gap_percent,steps_per_second,relative_time,"     \
    "findings,conditions,repeatable,results,times"
#define ADDED_COLUMNS ",parameters,overrun"
#define HISTORY_COLUMNS FORMAT_1_COLUMNS ADDED_COLUMNS
#define ACCEPTED_FILE "accepted.csv"
#define ACCEPTED_COLUMNS "night,date"

enum {
    FORMAT,
    NIGHT,
    DATE,
    COMMIT,
    MACHINE,
    INSTANCE,
    VARIANT,
    MEAN_GAP,
    SPEED,
    RELATIVE_TIME,
    FINDINGS,
    CONDITIONS,
    REPEATABLE,
    RESULTS,
    TIMES,
    PARAMETERS,
    OVERRUN
};
enum { HISTORY_VERSION = 2, HISTORY_LIMIT = 1 << 30 };

/* The added columns stay empty in its rows. No field of ours holds a line break. */
static const char *upgrade_format_1(Arena *arena, const char *text) {
    CsvRows header = {0};
    if (!csv_read(arena, string_copy(arena, text, strcspn(text, "\n")), ',', &header, NULL) ||
        header.count == 0)
        return text;
    if (strcmp(strings_join(arena, &header.items->fields, ","), FORMAT_1_COLUMNS) != 0)
        return text;
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    for (const char *added = ADDED_COLUMNS; *text; added = ",,") {
        const size_t length = strcspn(text, "\n");
        fprintf(out, "%.*s%s\n", (int)length, text, length ? added : "");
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
    FOR_EACH (row, *rows) {
        if (strcmp(csv_field(rows->items, FORMAT), "format") == 0 &&
            number_parse(csv_field(row, FORMAT)).whole > HISTORY_VERSION)
            return bad_input(
                error, "%s/%s has format version %s, newer than this qapbench reads (%d); upgrade qapbench",
                history->folder, name, csv_field(row, FORMAT), HISTORY_VERSION);
    }
    if (rows->count && strcmp(strings_join(history->arena, &rows->items->fields, ","), columns) != 0)
        return bad_input(error, "%s/%s:%d: the header must be %s; restore the file", history->folder, name,
                         rows->items->line, columns);
    FOR_EACH (row, *rows)
        if (row->fields.count != rows->items->fields.count)
            return damaged(history, name, row->line, error);
    return true;
}

/* Words of the form seed:cost:path. */
static bool parse_results(Arena *arena, const char *text, Measurement *measurement) {
    for (char *end = NULL; *text; text = end + (*end == ' ')) {
        SeedResult *result = PUSH(arena, measurement->results);
        result->seed = strtoull(text, &end, 10);
        if (*end != ':')
            return false;
        result->cost = strtoll(end + 1, &end, 10);
        if (*end != ':')
            return false;
        result->path = (uint32_t)strtoul(end + 1, &end, 16);
    }
    return measurement->results.count > 0;
}

static bool parse_times(Arena *arena, const char *text, Measurement *measurement) {
    for (char *end = NULL; *text; text = end) {
        const double time = *PUSH(arena, measurement->times) = strtod(text, &end);
        if (!(time > 0 && isfinite(time)))
            return false;
    }
    return true;
}

static double number_or_nan(const char *text) {
    const Number number = number_parse(text);
    return number.kind == NUMBER_INVALID ? NAN : number.real;
}

/* A night runs on one machine, written "cpu, kernel". Whether its budget had seconds shows in the night that
 * it is held against, which has the same budget. */
static Circumstances parse_circumstances(Arena *arena, const CsvRow *fields, const Measurement *measurement) {
    const char *comma = strrchr(measurement->machine, ',');
    MachineShare machine = {.cpu = measurement->machine, .kernel = "", .runs = measurement->results.count};
    if (comma)
        machine.cpu = string_copy(arena, machine.cpu, (size_t)(comma - machine.cpu));
    if (comma && !isnan(measurement->steps_per_second))
        machine.kernel = comma + 1 + strspn(comma + 1, " ");
    Circumstances circumstances = {.has_time_budget = !measurement->repeatable,
                                   .cut_by_time = !measurement->repeatable,
                                   .overrun = number_parse(csv_field(fields, OVERRUN)).real};
    *PUSH(arena, circumstances.machines) = machine;
    return circumstances;
}

static bool parse_row(History *history, const CsvRow *fields) {
    const int64_t night = number_parse(csv_field(fields, NIGHT)).whole;
    const char *conditions = csv_field(fields, CONDITIONS);
    char *end = NULL;
    HistoryRow *row = PUSH(history->arena, history->rows);
    *row = (HistoryRow){.night = (int)night,
                        .date = csv_field(fields, DATE),
                        .commit = csv_unguarded(csv_field(fields, COMMIT)),
                        .measurement = {.instance = csv_unguarded(csv_field(fields, INSTANCE)),
                                        .variant = csv_unguarded(csv_field(fields, VARIANT)),
                                        .machine = csv_field(fields, MACHINE),
                                        .conditions = strtoull(conditions + (*conditions == 'h'), &end, 16),
                                        .repeatable = *csv_field(fields, REPEATABLE) == '1',
                                        .mean_gap = number_or_nan(csv_field(fields, MEAN_GAP)),
                                        .steps_per_second = number_or_nan(csv_field(fields, SPEED))}};
    for (int regression = 0; regression < REGRESSION_COUNT; regression++)
        row->found[regression] = strstr(csv_field(fields, FINDINGS), REGRESSION_NAMES[regression]) != NULL;
    const bool in_order = night >= MAX(history->last_night, 1) && night < INT32_MAX;
    history->last_night = row->night;
    if (!in_order || *conditions != 'h' || *end)
        return false;
    Measurement *measurement = &row->measurement;
    if (!parse_results(history->arena, csv_field(fields, RESULTS), measurement))
        return false;
    const char *parameters = csv_field(fields, PARAMETERS);
    if (*parameters == 'h')
        measurement->parameters = strtoull(parameters + 1, NULL, 16);
    measurement->circumstances = parse_circumstances(history->arena, fields, measurement);
    return parse_times(history->arena, csv_field(fields, TIMES), measurement);
}

bool history_load(Arena *arena, const char *folder, History *history, qap_error *error) {
    *history = (History){.arena = arena, .folder = folder};
    CsvRows rows = {0}, accepted = {0};
    if (!read_rows(history, HISTORY_FILE, HISTORY_COLUMNS, &rows, error) ||
        !read_rows(history, ACCEPTED_FILE, ACCEPTED_COLUMNS, &accepted, error))
        return false;
    for (int i = 1; i < rows.count; i++)
        if (!parse_row(history, &rows.items[i]))
            return damaged(history, HISTORY_FILE, rows.items[i].line, error);
    for (int i = 1; i < accepted.count; i++) {
        const int64_t night = number_parse(csv_field(&accepted.items[i], 0)).whole;
        if (night < 1 || night > history->last_night)
            return damaged(history, ACCEPTED_FILE, accepted.items[i].line, error);
        history->accepted_night = (int)night;
    }
    return true;
}

static bool append_table(const History *history, const char *name, const Table *table, qap_error *error) {
    const char *old = read_text(history, name, error);
    if (!old)
        return false;
    Buffer buffer;
    table_as_csv(buffer_open(&buffer), table);
    const char *added = buffer_finish(&buffer, history->arena);
    const char *text = *old ? string_format(history->arena, "%s%s", old,
                                            added + strcspn(added, "\n") + (old[strlen(old) - 1] == '\n'))
                            : added;
    return write_text(path_join(history->arena, history->folder, name), text, error);
}

static void add_row(Table *table, const HistoryRow *row) {
    Arena *arena = table->arena;
    const Measurement *measurement = &row->measurement;
    Strings results = {0}, times = {0};
    FOR_EACH (result, measurement->results)
        strings_add(arena, &results,
                    string_format(arena, "%" PRIu64 ":%" PRId64 ":%08" PRIx32, result->seed, result->cost,
                                  result->path));
    FOR_EACH (time, measurement->times)
        strings_add(arena, &times, significant_text(arena, *time, 5));
    table_whole(table, HISTORY_VERSION);
    table_whole(table, row->night);
    const char *const names[] = {row->date, row->commit, measurement->machine, measurement->instance,
                                 measurement->variant};
    for (int i = 0; i < COUNT_OF(names); i++)
        table_text(table, names[i]);
    table_number(table, fixed_text(arena, measurement->mean_gap, 6));
    table_number(table, fixed_text(arena, measurement->steps_per_second, 0));
    table_number(table, significant_text(arena, typical_time(measurement), 5));
    table_text(table, regressions_text(arena, row->found));
    /* The letter stops a spreadsheet from reading the digest as a number. */
    table_text(table, string_format(arena, "h%016" PRIx64, measurement->conditions));
    table_whole(table, measurement->repeatable);
    table_text(table, strings_join(arena, &results, " "));
    table_text(table, strings_join(arena, &times, " "));
    table_text(table, string_format(arena, "h%016" PRIx64, measurement->parameters));
    table_number(table, significant_text(arena, measurement->circumstances.overrun, 3));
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
        add_row(&table, &row);
    }
    return append_table(history, HISTORY_FILE, &table, error);
}

bool history_accept(History *history, const char *date, qap_error *error) {
    if (history->last_night == 0)
        return bad_input(error, "%s has no night to accept; run without --accept first", history->folder);
    Table table = table_with(history->arena, ACCEPTED_COLUMNS);
    table_whole(&table, history->accepted_night = history->last_night);
    table_text(&table, date);
    return append_table(history, ACCEPTED_FILE, &table, error);
}
