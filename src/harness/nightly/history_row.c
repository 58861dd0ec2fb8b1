#include "nightly/history_row.h"

#include "base/words.h"
#include "system/text_fields.h"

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
    OVERRUN,
    STATE,
    REASON,
    FIRST_BAD,
    MARKS,
    FAILED,
    SECONDS,
    CALIBRATION,
    BASELINE_COST,
    BASELINE_TIME,
    BEST_KNOWN,
    DECIMALS,
    MAXIMISED,
    SPEC
};
enum { TIME_DIGITS = 5, OVERRUN_DIGITS = 3, COST_DECIMALS = 3, MOST_DECIMALS = 18 };

const char *history_row_format(const CsvRow *fields) {
    return csv_field(fields, FORMAT);
}

static int count_words(const char *text) {
    int count = *text ? 1 : 0;
    for (text = strchr(text, ' '); text; text = strchr(text + 1, ' '))
        count++;
    return count;
}

/* Words of the form seed:cost:path. */
static bool parse_results(Arena *arena, const char *text, Measurement *measurement) {
    measurement->results.capacity = count_words(text);
    measurement->results.items = NEW(arena, SeedResult, measurement->results.capacity);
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
    return true;
}

static bool parse_times(Arena *arena, const char *text, Measurement *measurement) {
    measurement->times.capacity = count_words(text);
    measurement->times.items = NEW(arena, double, measurement->times.capacity);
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
    if (machine.runs == 0)
        return circumstances;
    circumstances.machines.items = NEW(arena, MachineShare, 1);
    circumstances.machines.items[0] = machine;
    circumstances.machines.count = 1;
    circumstances.machines.capacity = 1;
    return circumstances;
}

/* 0 for an empty field. */
static bool parse_digest(const char *text, uint64_t *digest) {
    *digest = 0;
    if (*text != 'h')
        return !*text;
    char *end = NULL;
    *digest = strtoull(text + 1, &end, 16);
    return !*end;
}

static bool parse_count(const char *text, int64_t most, int *count) {
    const Number number = number_parse(*text ? text : "0");
    *count = (int)number.whole;
    return number.kind == NUMBER_WHOLE && number.whole >= 0 && number.whole <= most;
}

static bool parse_measurement(Arena *arena, const CsvRow *fields, Measurement *measurement) {
    const Number best_known = number_parse(csv_field(fields, BEST_KNOWN));
    *measurement = (Measurement){.instance = csv_unguarded(csv_field(fields, INSTANCE)),
                                 .variant = csv_unguarded(csv_field(fields, VARIANT)),
                                 .machine = csv_field(fields, MACHINE),
                                 .unit.is_maximised = *csv_field(fields, MAXIMISED) == '1',
                                 .has_best_known = best_known.kind == NUMBER_WHOLE,
                                 .best_known = best_known.whole,
                                 .repeatable = *csv_field(fields, REPEATABLE) == '1',
                                 .seconds = number_or_nan(csv_field(fields, SECONDS)),
                                 .calibration_seconds = number_or_nan(csv_field(fields, CALIBRATION)),
                                 .mean_gap = number_or_nan(csv_field(fields, MEAN_GAP)),
                                 .steps_per_second = number_or_nan(csv_field(fields, SPEED))};
    if (!parse_digest(csv_field(fields, CONDITIONS), &measurement->conditions))
        return false;
    if (!parse_digest(csv_field(fields, PARAMETERS), &measurement->parameters))
        return false;
    if (!parse_count(csv_field(fields, FAILED), PLAN_MAX_RUNS, &measurement->failed))
        return false;
    if (!parse_count(csv_field(fields, DECIMALS), MOST_DECIMALS, &measurement->unit.decimals))
        return false;
    if (!parse_results(arena, csv_field(fields, RESULTS), measurement))
        return false;
    if (!parse_times(arena, csv_field(fields, TIMES), measurement))
        return false;
    measurement->circumstances = parse_circumstances(arena, fields, measurement);
    measurement_finish(measurement);
    return measurement->conditions != 0;
}

/* No name is part of another in its list. */
static void parse_flags(const char *text, const char *const *names, bool *flags) {
    for (int i = 0; names[i]; i++)
        flags[i] = strstr(text, names[i]) != NULL;
}

/* Earlier formats have no state, and only rows with results. */
static bool parse_judgement(const CsvRow *fields, HistoryRow *row) {
    Judgement *judgement = &row->judgement;
    parse_flags(csv_field(fields, FINDINGS), REGRESSION_NAMES, judgement->found);
    parse_flags(csv_field(fields, MARKS), MARK_NAMES, judgement->marks);
    if (*csv_field(fields, REASON))
        judgement->reason = csv_field(fields, REASON);
    if (!*csv_field(fields, STATE)) {
        judgement->state = has_finding(judgement) ? ROW_FLAGGED : ROW_HELD;
        return row->measurement.results.count > 0;
    }
    const int state = word_index(csv_field(fields, STATE), ROW_STATE_NAMES);
    judgement->state = (RowState)MAX(state, 0);
    return state >= 0;
}

/* A night for each finding, in their order. */
static bool parse_first_bad(const char *text, HistoryRow *row) {
    for (Regression regression = 0; *text && regression < REGRESSION_COUNT; regression++) {
        if (!row->judgement.found[regression])
            continue;
        char *end = NULL;
        const long night = strtol(text, &end, 10);
        if (night < 1 || night > row->night)
            return false;
        row->first_bad[regression] = (int)night;
        text = end;
    }
    return true;
}

HistoryRow *history_row_parse(Arena *arena, const CsvRow *fields) {
    HistoryRow *row = NEW(arena, HistoryRow, 1);
    *row = (HistoryRow){.date = csv_field(fields, DATE),
                        .commit = csv_unguarded(csv_field(fields, COMMIT)),
                        .spec = csv_unguarded(csv_field(fields, SPEC)),
                        .baseline_cost = number_or_nan(csv_field(fields, BASELINE_COST)),
                        .baseline_time = number_or_nan(csv_field(fields, BASELINE_TIME))};
    if (!parse_count(csv_field(fields, NIGHT), INT32_MAX - 1, &row->night) || row->night == 0)
        return NULL;
    if (!parse_measurement(arena, fields, &row->measurement))
        return NULL;
    if (!parse_judgement(fields, row))
        return NULL;
    return parse_first_bad(csv_field(fields, FIRST_BAD), row) ? row : NULL;
}

/* The letter stops a spreadsheet from reading the digest as a number. */
static void write_digest(Table *table, uint64_t digest) {
    table_text(table, string_format(table->arena, "h%016" PRIx64, digest));
}

static void write_runs(Table *table, const Measurement *measurement) {
    Arena *arena = table->arena;
    Strings results = {0};
    FOR_EACH (result, measurement->results)
        strings_add_format(arena, &results, "%" PRIu64 ":%" PRId64 ":%08" PRIx32, result->seed, result->cost,
                           result->path);
    table_text(table, strings_join(arena, &results, " "));
    Strings times = {0};
    FOR_EACH (time, measurement->times)
        strings_add(arena, &times, significant_text(arena, *time, TIME_DIGITS));
    table_text(table, strings_join(arena, &times, " "));
}

static void write_judgement(Table *table, const HistoryRow *row) {
    Arena *arena = table->arena;
    const Judgement *judgement = &row->judgement;
    Strings nights = {0};
    for (Regression regression = 0; regression < REGRESSION_COUNT; regression++)
        if (judgement->found[regression])
            strings_add_format(arena, &nights, "%d", row->first_bad[regression]);
    table_text(table, ROW_STATE_NAMES[judgement->state]);
    table_text(table, judgement->reason ? judgement->reason : "");
    table_text(table, strings_join(arena, &nights, " "));
    table_text(table, names_of_flags(arena, judgement->marks, MARK_NAMES));
}

void history_row_write(Table *table, const HistoryRow *row) {
    Arena *arena = table->arena;
    const Measurement *measurement = &row->measurement;
    table_whole(table, HISTORY_VERSION);
    table_whole(table, row->night);
    table_text(table, row->date);
    table_text(table, row->commit);
    table_text(table, measurement->machine);
    table_text(table, measurement->instance);
    table_text(table, measurement->variant);
    table_gap(table, measurement->mean_gap);
    table_number(table, fixed_text(arena, measurement->steps_per_second, 0));
    const double time = is_long_enough_to_time(measurement) ? measurement->time : NAN;
    table_number(table, significant_text(arena, time, TIME_DIGITS));
    table_text(table, names_of_flags(arena, row->judgement.found, REGRESSION_NAMES));
    write_digest(table, measurement->conditions);
    table_whole(table, measurement->repeatable);
    write_runs(table, measurement);
    write_digest(table, measurement->parameters);
    table_number(table, significant_text(arena, measurement->circumstances.overrun, OVERRUN_DIGITS));
    write_judgement(table, row);
    table_whole(table, measurement->failed);
    table_number(table, significant_text(arena, measurement->seconds, TIME_DIGITS));
    table_number(table, significant_text(arena, measurement->calibration_seconds, TIME_DIGITS));
    table_number(table, trimmed_text(arena, row->baseline_cost, COST_DECIMALS));
    table_number(table, significant_text(arena, row->baseline_time, TIME_DIGITS));
    table_number(
        table,
        fixed_text(arena, measurement->has_best_known ? (long double)measurement->best_known : NAN, 0));
    table_whole(table, measurement->unit.decimals);
    table_whole(table, measurement->unit.is_maximised);
    table_text(table, row->spec);
}
