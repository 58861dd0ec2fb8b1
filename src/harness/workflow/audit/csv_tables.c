#include "solver/algorithm_solver.h"
#include "workflow/audit/table_pair.h"

#include <string.h>

/* Those of runs.csv up to time_to_best_seconds. The parameters after them differ from build to build. */
enum { COLUMNS_OF_EVERY_BUILD = 42, NO_COLUMN = -1 };

typedef struct {
    int fresh;       /* the column with the same heading, or NO_COLUMN */
    bool is_unknown; /* a parameter of another build; the plan has only values other than its default */
} Counterpart;

static bool may_have_other_parameters(const TablePair *pair) {
    if (pair->release == RELEASE_1_0 || strcmp(pair->name, "runs.csv") != 0)
        return false;
    const Results *results = pair->auditor->results;
    for (int number = 0; number < plan_slot_count(results->plan); number++)
        if (results->runs[number] && results->runs[number]->provenance->build != build_digest())
            return true;
    return false;
}

static bool is_unknown_parameter(const TablePair *pair, const char *heading, int fresh_column) {
    if (fresh_column == NO_COLUMN)
        return true;
    const Plan *plan = pair->auditor->plan;
    for (int cell = 0; cell < plan_cell_count(plan); cell++) {
        const Solver *solver = plan->cells[cell].solver;
        if (solver->kind == &ALGORITHM_SOLVER && strings_find(&solver->own_parameters, heading) >= 0)
            return true;
    }
    return false;
}

/* By stored column. NULL if the header is not the one that it should be. */
static const Counterpart *match_headings(const TablePair *pair, const CsvRow *stored, const CsvRow *fresh) {
    const int expected = released_columns(pair, fresh->fields.count);
    const bool is_open = may_have_other_parameters(pair);
    const int fixed = is_open ? COLUMNS_OF_EVERY_BUILD : expected;
    if (stored->fields.count < fixed || (stored->fields.count > fixed && !is_open)) {
        auditor_difference(pair->auditor, "%s:%d: %d columns instead of %d", pair->name, stored->line,
                           stored->fields.count, expected);
        return NULL;
    }
    Counterpart *counterparts = NEW(pair->arena, Counterpart, stored->fields.count);
    Strings unknown = {0};
    for (int column = 0; column < stored->fields.count; column++) {
        const char *heading = csv_field(stored, column);
        if (column < fixed && strcmp(heading, csv_field(fresh, column)) != 0) {
            auditor_difference(pair->auditor, "%s:%d: a column is headed '%.80s' instead of '%.80s'",
                               pair->name, stored->line, heading, csv_field(fresh, column));
            return NULL;
        }
        Counterpart *counterpart = &counterparts[column];
        counterpart->fresh = column < fixed ? column : strings_find(&fresh->fields, heading);
        counterpart->is_unknown = column >= fixed && is_unknown_parameter(pair, heading, counterpart->fresh);
        if (counterpart->is_unknown)
            strings_add(pair->arena, &unknown, heading);
    }
    if (unknown.count)
        auditor_note(pair->auditor,
                     "%s has columns of another build, checked only where the plan sets them: %s", pair->name,
                     strings_abridged(pair->arena, unknown));
    return counterparts;
}

static bool compare_row(const TablePair *pair, const CsvRow *header, const Counterpart *counterparts,
                        const CsvRow *stored, const CsvRow *fresh) {
    if (stored->fields.count != header->fields.count) {
        auditor_difference(pair->auditor, "%s:%d: %d columns instead of %d", pair->name, stored->line,
                           stored->fields.count, header->fields.count);
        return false;
    }
    for (int column = 0; column < header->fields.count; column++) {
        const Counterpart counterpart = counterparts[column];
        const char *value = counterpart.fresh == NO_COLUMN ? "" : csv_field(fresh, counterpart.fresh);
        if (counterpart.is_unknown && !*value)
            continue;
        if (strcmp(csv_field(stored, column), value) == 0)
            continue;
        auditor_difference(pair->auditor, "%s:%d: %s is '%.80s', but the runs give '%.80s'", pair->name,
                           stored->line, csv_field(header, column), csv_field(stored, column), value);
        return false;
    }
    return true;
}

void compare_csv(const TablePair *pair) {
    CsvRows stored = {0};
    CsvRows fresh = {0};
    qap_error error;
    csv_read(pair->arena, pair->fresh, ',', &fresh, NULL);
    if (!csv_read(pair->arena, pair->stored, ',', &stored, &error)) {
        auditor_difference(pair->auditor, "%s:%s", pair->name, error.message);
        return;
    }
    if (stored.count == 0 || fresh.count == 0) {
        auditor_difference(pair->auditor, "%s is empty", pair->name);
        return;
    }
    if (pair->release == RELEASE_1_0)
        allow_for_1_0(pair, &stored, &fresh);
    const Counterpart *counterparts = match_headings(pair, stored.items, fresh.items);
    if (!counterparts)
        return;
    for (int row = 1; row < MIN(stored.count, fresh.count); row++)
        if (!compare_row(pair, stored.items, counterparts, &stored.items[row], &fresh.items[row]))
            return;
    if (stored.count != fresh.count)
        auditor_difference(pair->auditor, "%s has %d lines, but the runs give %d", pair->name, stored.count,
                           fresh.count);
}
