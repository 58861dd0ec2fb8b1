#include "nightly/wording.h"

#include "nightly/baseline.h"
#include "report/formats.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

enum { ROWS_IN_THE_TERMINAL = 200, ROWS_IN_A_SUMMARY = 50, SENTENCES_IN_A_SUMMARY = 30, MOST_NAMES = 12 };

static const char *const REGRESSION_SENTENCES[] = {
    "Results changed for the same seeds", "Quality became significantly worse", "The code became slower",
    "Runs began to fail", "Runs began to overrun their budget"};

const char *regression_sentence(Arena *arena, Regression regression, Strings names) {
    return string_format(arena, "%s: %s.", REGRESSION_SENTENCES[regression],
                         strings_first_few(arena, names, MOST_NAMES));
}

/* Rows of which the same is to be said. */
typedef struct {
    const char *text;
    Strings names;
} Group;

typedef LIST(Group) Groups;

static void add_to_group(Arena *arena, Groups *groups, const char *text, const Measurement *row) {
    Group *group = NULL;
    FOR_EACH (other, *groups)
        if (strcmp(other->text, text) == 0)
            group = other;
    if (!group)
        group = PUSH(arena, *groups);
    group->text = text;
    strings_add(arena, &group->names, row_name(arena, row));
}

static const char *range_text(History *history, const Measurement *row, Regression regression) {
    if (!history)
        return "";
    const Range range = range_of(history, latest_of(history_series(history, row)), regression);
    const char *first = string_format(history->arena, " First on night %d (%s, commit %s)", range.bad->night,
                                      range.bad->date, range.bad->commit);
    if (!range.good)
        return string_format(history->arena, "%s, with no good night before it.", first);
    if (strcmp(range.good->commit, range.bad->commit) == 0)
        return string_format(history->arena, "%s; last good on night %d.", first, range.good->night);
    return string_format(history->arena, "%s; last good on night %d, so the range is %s..%s.", first,
                         range.good->night, range.good->commit, range.bad->commit);
}

static Strings finding_sentences(Arena *arena, const Checks *checks, History *history) {
    Strings sentences = {0};
    for (Regression regression = 0; regression < REGRESSION_COUNT; regression++) {
        Groups groups = {0};
        FOR_EACH (check, *checks)
            if (check->judgement.found[regression])
                add_to_group(arena, &groups, range_text(history, check->now, regression), check->now);
        FOR_EACH (group, groups)
            strings_add_format(arena, &sentences, "%s%s",
                               regression_sentence(arena, regression, group->names), group->text);
    }
    return sentences;
}

static Strings names_in_state(Arena *arena, const Checks *checks, RowState state) {
    Strings names = {0};
    FOR_EACH (check, *checks)
        if (check->judgement.state == state)
            strings_add(arena, &names, row_name(arena, check->now));
    return names;
}

static int count_failed_runs(const Checks *checks) {
    int failed = 0;
    FOR_EACH (check, *checks)
        failed += check->now->failed;
    return failed;
}

static const char *headline_of(Arena *arena, const Checks *checks) {
    const int flagged = names_in_state(arena, checks, ROW_FLAGGED).count;
    const Strings unchecked = names_in_state(arena, checks, ROW_UNCHECKED);
    const char *rows = string_format(arena, "%d row%s", checks->count, string_plural(checks->count));
    const char *names = strings_first_few(arena, unchecked, MOST_NAMES);
    if (flagged > 0 && unchecked.count > 0)
        return string_format(arena, "Findings in %d of %s, and %d could not be checked: %s.", flagged, rows,
                             unchecked.count, names);
    if (flagged > 0)
        return string_format(arena, "Findings in %d of %s.", flagged, rows);
    if (unchecked.count == checks->count)
        return string_format(arena, "No verdict, since no row could be checked: %s.", names);
    if (unchecked.count > 0)
        return string_format(arena, "%d of %s could not be checked: %s. The others held.", unchecked.count,
                             rows, names);
    if (count_failed_runs(checks) > 0)
        return "No regression among the runs that did not fail.";
    return "No regression.";
}

static bool has_fewer_seeds_than_when_flagged(const Check *check) {
    for (Regression regression = 0; regression < REGRESSION_COUNT; regression++) {
        const OpenFinding *open = &check->baseline.open[regression];
        if (open->is_open && runs_made(check->now) < runs_made(open->first))
            return true;
    }
    return false;
}

/* What a reader should know of a row that was checked. */
static Strings remarks_on(Arena *arena, const Check *check) {
    Strings remarks = {0};
    const Measurement *now = check->now;
    const Measurement *standard = check->baseline.standard;
    const bool *marks = check->judgement.marks;
    if (!standard || now->results.count == 0)
        return remarks;
    if (marks[MARK_QUALITY_BASELINE] || marks[MARK_SPEED_BASELINE])
        strings_add(arena, &remarks, "A gain has held for three nights, and is the baseline from now on");
    if (!same_parameters(now, standard))
        strings_add(arena, &remarks,
                    "The parameters differ from the baseline's, so a change need not come from the code");
    if (has_fewer_seeds_than_when_flagged(check))
        strings_add(arena, &remarks, "A finding cannot be cleared with fewer seeds than raised it");
    if (!now->repeatable && !now->circumstances.has_time_budget)
        strings_add(arena, &remarks, "Results are not compared seed by seed without 'repeatable: true'");
    if (now->repeatable && check->shared_seeds == 0)
        strings_add(arena, &remarks, "All seeds are new, so results are not compared seed by seed");
    if (now->times.count == 0)
        strings_add(arena, &remarks, "A command under a budget in seconds has no speed to compare");
    else if (!is_long_enough_to_time(now))
        strings_add(arena, &remarks, "Speed is not compared for runs of under 5 ms");
    else if (check->ran_in_turn && !isnan(check->time_ratio))
        strings_add(arena, &remarks, "The time ratio comes from running both commits in turn");
    return remarks;
}

static Strings notes_of(Arena *arena, const Checks *checks) {
    Groups reasons = {0};
    Groups remarks = {0};
    FOR_EACH (check, *checks) {
        if (check->judgement.reason)
            add_to_group(arena, &reasons, check->judgement.reason, check->now);
        const Strings own = remarks_on(arena, check);
        FOR_EACH (remark, own)
            add_to_group(arena, &remarks, *remark, check->now);
    }
    Strings notes = {0};
    FOR_EACH (group, reasons)
        strings_add_format(arena, &notes, "Not checked: %s. %c%s.", strings_abridged(arena, group->names),
                           toupper((unsigned char)*group->text), group->text + 1);
    const int failed = count_failed_runs(checks);
    if (failed > 0)
        strings_add_format(arena, &notes,
                           "%d run%s failed, so costs are compared among the runs that did not fail.", failed,
                           string_plural(failed));
    FOR_EACH (group, remarks) {
        if (group->names.count == checks->count)
            strings_add_format(arena, &notes, "%s.", group->text);
        else
            strings_add_format(arena, &notes, "%s: %s.", group->text, strings_abridged(arena, group->names));
    }
    return notes;
}

static void add_row(Table *table, const Check *check) {
    Arena *arena = table->arena;
    const CostUnit unit = check->now->unit;
    table_text(table, check->now->instance);
    table_text(table, check->now->variant);
    table_text(table, check->shared_seeds
                          ? string_format(arena, "%d of %d", check->changed_seeds, check->shared_seeds)
                          : "");
    table_number(table, fixed_text(arena, cost_as_figure(unit, baseline_cost(check)), unit.decimals + 1));
    table_number(table,
                 fixed_text(arena, cost_as_figure(unit, mean_cost(&check->now, 1)), unit.decimals + 1));
    table_text(table, VERDICT_NAMES[check->quality]);
    table_number(table, significant_text(arena, check->p_quality, 2));
    table_number(table, fixed_text(arena, check->time_ratio, 2));
    table_text(table, names_of_flags(arena, check->judgement.found, REGRESSION_NAMES));
    table->fields.items[table->fields.count - 1].bold = has_finding(&check->judgement);
    table_text(table, ROW_STATE_NAMES[check->judgement.state]);
}

static Table table_of(Arena *arena, const Checks *checks) {
    static const RowState order[] = {ROW_FLAGGED, ROW_UNCHECKED, ROW_IMPROVED, ROW_HELD};
    Table table = table_with(
        arena,
        "instance,variant,seeds changed,cost before,cost now,quality,p (Holm),time ratio,findings,state");
    for (int i = 0; i < COUNT_OF(order); i++)
        FOR_EACH (check, *checks)
            if (check->judgement.state == order[i])
                add_row(&table, check);
    return table;
}

Bulletin bulletin_of(Arena *arena, const char *title, const Checks *checks, History *history) {
    Bulletin bulletin = {.title = title,
                         .headline = headline_of(arena, checks),
                         .findings = finding_sentences(arena, checks, history),
                         .notes = notes_of(arena, checks),
                         .table = table_of(arena, checks)};
    bulletin.is_all_clear =
        bulletin.findings.count == 0 && names_in_state(arena, checks, ROW_UNCHECKED).count == 0;
    return bulletin;
}

Bulletin bulletin_of_acceptance(const char *title, History *history) {
    Arena *arena = history->arena;
    const HistoryRow *last = history->rows.items[history->rows.count - 1];
    Checks checks = {0};
    Groups kept = {0};
    for (int i = history_last_night_start(history); i < history->rows.count; i++) {
        const HistoryRow *row = history->rows.items[i];
        *PUSH(arena, checks) = (Check){.now = &row->measurement, .judgement = row->judgement};
        if (runs_made(&row->measurement) == 0)
            add_to_group(arena, &kept,
                         "Rows that it did not run are no longer expected, and keep their baseline",
                         &row->measurement);
        else if (!can_be_baseline(row))
            add_to_group(arena, &kept, "Rows whose runs mostly failed keep their earlier baseline",
                         &row->measurement);
    }
    Bulletin bulletin = {.title = title, .is_all_clear = true};
    bulletin.headline =
        string_format(arena, "Night %d is accepted as the new baseline. It ran commit %s on %s.", last->night,
                      last->commit, last->date);
    const Strings findings = finding_sentences(arena, &checks, history);
    FOR_EACH (finding, findings)
        strings_add_format(arena, &bulletin.notes, "Accepted: %s", *finding);
    if (findings.count == 0)
        strings_add(arena, &bulletin.notes, "It had no findings.");
    FOR_EACH (group, kept)
        strings_add_format(arena, &bulletin.notes, "%s: %s.", group->text,
                           strings_first_few(arena, group->names, MOST_NAMES));
    return bulletin;
}

void bulletin_print(const Bulletin *bulletin) {
    if (table_rows(&bulletin->table) > 0) {
        if (bulletin->title)
            puts(bulletin->title);
        table_print(stdout, &bulletin->table, ROWS_IN_THE_TERMINAL);
        putchar('\n');
    }
    puts(bulletin->headline);
    FOR_EACH (sentence, bulletin->findings)
        puts(*sentence);
    FOR_EACH (sentence, bulletin->notes)
        puts(*sentence);
    fflush(stdout);
}

static void put_markdown(FILE *out, const char *before, const char *text, const char *after) {
    fputs(before, out);
    markdown_put_text(out, text);
    fputs(after, out);
}

static void put_list(FILE *out, const Strings *sentences) {
    for (int i = 0; i < MIN(sentences->count, SENTENCES_IN_A_SUMMARY); i++)
        put_markdown(out, "- ", sentences->items[i], "\n");
    if (sentences->count > SENTENCES_IN_A_SUMMARY)
        fprintf(out, "- And %d more, in trends.html.\n", sentences->count - SENTENCES_IN_A_SUMMARY);
    if (sentences->count > 0)
        fputc('\n', out);
}

void bulletin_as_summary(FILE *out, const Bulletin *bulletin) {
    put_markdown(out, "## ", bulletin->title, "\n\n");
    put_markdown(out, "**", bulletin->headline, "**\n\n");
    put_list(out, &bulletin->findings);
    const int rows = table_rows(&bulletin->table);
    Table first_rows = bulletin->table;
    first_rows.fields.count = MIN(rows, ROWS_IN_A_SUMMARY) * first_rows.columns.count;
    if (rows > 0) {
        table_as_markdown(out, &first_rows);
        fputc('\n', out);
    }
    if (rows > ROWS_IN_A_SUMMARY)
        fprintf(out, "The other %d rows are in trends.html.\n\n", rows - ROWS_IN_A_SUMMARY);
    put_list(out, &bulletin->notes);
}
