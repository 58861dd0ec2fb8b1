#include "nightly/history_row.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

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
enum { GAP_DECIMALS = 6, TIME_DIGITS = 5, OVERRUN_DIGITS = 3 };

const char *history_row_format(const CsvRow *fields) {
    return csv_field(fields, FORMAT);
}

/* Words of the form seed:cost:path. */
static bool parse_results(Arena *arena, const char *text, Measurement *measurement) {
    while (*text) {
        char *end = NULL;
        SeedResult *result = PUSH(arena, measurement->results);
        result->seed = strtoull(text, &end, 10);
        if (*end != ':')
            return false;
        result->cost = strtoll(end + 1, &end, 10);
        if (*end != ':')
            return false;
        result->path = (uint32_t)strtoul(end + 1, &end, 16);
        text = *end == ' ' ? end + 1 : end;
    }
    return measurement->results.count > 0;
}

static bool parse_times(Arena *arena, const char *text, Measurement *measurement) {
    for (char *end = NULL; *text; text = end) {
        const double time = strtod(text, &end);
        if (!isfinite(time) || time <= 0)
            return false;
        *PUSH(arena, measurement->times) = time;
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

bool history_row_parse(History *history, const CsvRow *fields) {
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
    const bool has_digest = *conditions == 'h' && !*end;
    if (!in_order || !has_digest)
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

void history_row_write(Table *table, const HistoryRow *row) {
    Arena *arena = table->arena;
    const Measurement *measurement = &row->measurement;
    Strings results = {0};
    Strings times = {0};
    FOR_EACH (result, measurement->results)
        strings_add(arena, &results,
                    string_format(arena, "%" PRIu64 ":%" PRId64 ":%08" PRIx32, result->seed, result->cost,
                                  result->path));
    FOR_EACH (time, measurement->times)
        strings_add(arena, &times, significant_text(arena, *time, TIME_DIGITS));
    table_whole(table, HISTORY_VERSION);
    table_whole(table, row->night);
    const char *const names[] = {row->date, row->commit, measurement->machine, measurement->instance,
                                 measurement->variant};
    for (int i = 0; i < COUNT_OF(names); i++)
        table_text(table, names[i]);
    table_number(table, fixed_text(arena, measurement->mean_gap, GAP_DECIMALS));
    table_number(table, fixed_text(arena, measurement->steps_per_second, 0));
    table_number(table, significant_text(arena, typical_time(measurement), TIME_DIGITS));
    table_text(table, regressions_text(arena, row->found));
    /* The letter stops a spreadsheet from reading the digest as a number. */
    table_text(table, string_format(arena, "h%016" PRIx64, measurement->conditions));
    table_whole(table, measurement->repeatable);
    table_text(table, strings_join(arena, &results, " "));
    table_text(table, strings_join(arena, &times, " "));
    table_text(table, string_format(arena, "h%016" PRIx64, measurement->parameters));
    table_number(table, significant_text(arena, measurement->circumstances.overrun, OVERRUN_DIGITS));
}
