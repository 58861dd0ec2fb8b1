#include "report/gaps_table.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#define DAGGER "\xe2\x80\xa0"

enum { EXACT_DECIMALS = 6, TIME_DIGITS = 6, TIME_DECIMALS = 2, WHOLE_SECONDS_FROM = 100 };

/* A grid may have a million points, and nobody prints those. */
enum { MOST_PRINTED_VARIANTS = 200 };

static const double SHORTEST_SHOWN_TIME = 0.005;

static const PlanInstance *instance_of_row(const Study *study, const StandingsRow *row) {
    return row->instance == NO_INSTANCE ? NULL : &study->plan->instances.items[row->instance];
}

static void add_best_known(Table *table, const PlanInstance *instance) {
    if (instance && instance->has_best_known)
        table_cost(table, instance->unit, instance->best_known);
    else
        table_number(table, "");
}

static const char *note_on(Arena *arena, const Standing *standing) {
    Strings notes = {0};
    if (standing->below_best_known)
        strings_add(arena, &notes, "below best known");
    if (standing->failed > 0)
        strings_add_format(arena, &notes, "%d failed", standing->failed);
    return strings_join(arena, &notes, "; ");
}

static void add_rows_for_programs(Table *table, const Study *study, const Standings *standings,
                                  const StandingsRow *row) {
    Arena *arena = table->arena;
    const PlanInstance *instance = instance_of_row(study, row);
    for (int i = 0; i < standings->entrants.count; i++) {
        const Entrant *entrant = &standings->entrants.items[i];
        const Standing *standing = &row->by_entrant[i];
        if (entrant->is_published && isnan(standing->mean_gap) && isnan(standing->best_gap))
            continue;
        table_text(table, instance ? instance->name : "");
        table_text(table, row->group);
        add_best_known(table, instance);
        if (entrant->is_published)
            table_text(table, entrant->name);
        else
            table_variant(table, study->plan, i);
        table_number(table, trimmed_text(arena, standing->runs, EXACT_DECIMALS));
        table_gap(table, standing->mean_gap);
        table_gap(table, standing->best_gap);
        table_number(table, trimmed_text(arena, standing->hits, EXACT_DECIMALS));
        table_number(table, significant_text(arena, standing->time_to_best, TIME_DIGITS));
        table_text(table, entrant->is_published ? "published" : "measured");
        table_text(table, standing->verdict == VERDICT_NO_DATA ? "" : VERDICT_NAMES[standing->verdict]);
        table_text(table, note_on(arena, standing));
    }
}

Table gaps_for_programs(const Analysis *analysis) {
    const Study *study = analysis->study;
    const Standings *standings = &analysis->standings;
    Table table = table_with(study->arena, "instance,group,best_known,variant,runs,mean_gap_percent,best_gap_"
                                           "percent,hits,time_to_best_seconds,source,verdict,note");
    table_reserve(&table, standings->rows.count * standings->entrants.count);
    FOR_EACH (row, standings->rows)
        if (row->instance != NO_INSTANCE)
            add_rows_for_programs(&table, study, standings, row);
    FOR_EACH (row, standings->rows)
        if (row->instance == NO_INSTANCE)
            add_rows_for_programs(&table, study, standings, row);
    return table;
}

typedef struct {
    int entrant;
    bool shows_gap, shows_hits, shows_time;
} Shown;

typedef LIST(Shown) ShownEntrants;

static ShownEntrants choose_entrants(const Study *study, const Standings *standings, GapsView view) {
    const Plan *plan = study->plan;
    bool *hidden = NEW(study->arena, bool, standings->entrants.count);
    for (int place = view.most_variants; place < plan->variants.count; place++)
        hidden[study->ranking[place]] = study->ranking[place] != plan->baseline;
    ShownEntrants chosen = {0};
    for (int entrant = 0; entrant < standings->entrants.count; entrant++) {
        Shown shown = {.entrant = entrant};
        FOR_EACH (row, standings->rows) {
            if (!view.without_hits && !isnan(row->by_entrant[entrant].hits))
                shown.shows_hits = true;
            if (!view.without_times && !isnan(row->by_entrant[entrant].time_to_best))
                shown.shows_time = true;
        }
        /* No entrant goes without a column. */
        shown.shows_gap = !view.without_gaps || !(shown.shows_hits || shown.shows_time);
        if (!hidden[entrant])
            *PUSH(study->arena, chosen) = shown;
    }
    return chosen;
}

static void add_column(Table *table, const char *heading, const char *name) {
    strings_add(table->arena, &table->headings, heading);
    strings_add(table->arena, &table->columns, name);
}

static void add_columns(Table *table, const Standings *standings, const ShownEntrants *entrants,
                        GapsView view) {
    static const char no_heading[] = "";
    add_column(table, no_heading, view.groups_only ? "group" : "instance");
    if (!view.groups_only)
        add_column(table, no_heading, "best known");
    FOR_EACH (shown, *entrants) {
        const Entrant *entrant = &standings->entrants.items[shown->entrant];
        const char *heading =
            string_format(table->arena, "%s%s", entrant->name, entrant->is_published ? DAGGER : "");
        if (shown->shows_gap)
            add_column(table, heading, "gap %");
        if (shown->shows_hits)
            add_column(table, heading, "hits");
        if (shown->shows_time)
            add_column(table, heading, "time s");
    }
}

static const char *hits_text(Arena *arena, const Standing *standing) {
    const char *hits = trimmed_text(arena, standing->hits, 1);
    if (!*hits || isnan(standing->runs))
        return hits;
    return string_format(arena, "%s/%s", hits, trimmed_text(arena, standing->runs, 1));
}

static const char *time_text(Arena *arena, double seconds) {
    if (seconds < SHORTEST_SHOWN_TIME)
        return "<0.01";
    return fixed_text(arena, seconds, seconds < WHOLE_SECONDS_FROM ? TIME_DECIMALS : 0);
}

static char verdict_mark(Verdict verdict) {
    static const char marks[VERDICT_COUNT] = {
        [VERDICT_BETTER] = '+', [VERDICT_WORSE] = '-', [VERDICT_NOT_COMPARABLE] = '?'};
    return marks[verdict];
}

/* Gaps that read the same are equally bold. Among runs that are not comparable, none is the best. */
static const char *lowest_gap_text(Arena *arena, const Standings *standings, const StandingsRow *row) {
    if (standings->entrants.count == 1)
        return "";
    double lowest = NAN;
    for (int i = 0; i < standings->entrants.count; i++) {
        if (row->by_entrant[i].verdict == VERDICT_NOT_COMPARABLE)
            return "";
        lowest = fmin(lowest, row->by_entrant[i].mean_gap);
    }
    return gap_text(arena, lowest);
}

/* The verdict goes on the gap, and what concerns the runs on the hits if they are shown. */
static void add_standing(Table *table, const Shown *shown, const Standing *standing, const char *lowest_gap) {
    Arena *arena = table->arena;
    const int first = table->fields.count;
    if (shown->shows_gap) {
        Field *gap = table_number(table, gap_text(arena, standing->mean_gap));
        gap->bold = *lowest_gap && strcmp(gap->text, lowest_gap) == 0;
        gap->mark = verdict_mark(standing->verdict);
    }
    if (shown->shows_hits)
        table_number(table, hits_text(arena, standing));
    const int marked = MAX(first, table->fields.count - 1);
    if (shown->shows_time)
        table_number(table, time_text(arena, standing->time_to_best));
    Field *field = &table->fields.items[marked];
    if (standing->below_best_known)
        field->mark = '*';
    if (standing->failed > 0 && !field->mark)
        field->mark = '!';
}

static void add_row_for_readers(Table *table, const Study *study, const Standings *standings,
                                const ShownEntrants *entrants, const StandingsRow *row) {
    Arena *arena = table->arena;
    const PlanInstance *instance = instance_of_row(study, row);
    const char *lowest = lowest_gap_text(arena, standings, row);
    const int first = table->fields.count;
    table_text(table, instance ? instance->name : string_format(arena, "%s (%d)", row->group, row->members));
    if (table_span(table, 0) > 1)
        add_best_known(table, instance);
    FOR_EACH (shown, *entrants)
        add_standing(table, shown, &row->by_entrant[shown->entrant], lowest);
    for (int i = first; i < table->fields.count; i++)
        table->fields.items[i].is_summary = !instance;
}

static bool uses_mark(const Table *table, char mark) {
    FOR_EACH (field, table->fields)
        if (field->mark == mark)
            return true;
    return false;
}

static bool uses_bold(const Table *table) {
    FOR_EACH (field, table->fields)
        if (field->bold)
            return true;
    return false;
}

static const char *explanation_of(Arena *arena, const Table *table, GapsView view) {
    Strings parts = {0};
    if (strings_find(&table->columns, "gap %") >= 0)
        strings_add(arena, &parts, "mean gap to the best-known cost");
    if (!view.without_hits)
        strings_add(arena, &parts,
                    parts.count ? "runs that reached it" : "runs that reached the best-known cost");
    if (!view.without_times)
        strings_add(arena, &parts, "mean CPU seconds to the best solution of a run");
    if (parts.count > 1)
        parts.items[parts.count - 1] = string_format(arena, "and %s", parts.items[parts.count - 1]);
    char *sentence = string_format(arena, "%s.", strings_join(arena, &parts, ", "));
    *sentence = (char)toupper(*sentence);
    return sentence;
}

static const char *legend_of(const Study *study, const Table *table, GapsView view) {
    const Plan *plan = study->plan;
    Arena *arena = study->arena;
    const char *baseline = plan->variants.items[plan->baseline].label;
    Strings parts = {0};
    strings_add(arena, &parts, explanation_of(arena, table, view));
    if (uses_bold(table) && !view.without_bold)
        strings_add(arena, &parts, "Bold marks the lowest gap.");
    bool all_known = true;
    FOR_EACH (instance, plan->instances)
        if (!instance->has_best_known)
            all_known = false;
    if (!all_known)
        strings_add(arena, &parts, "Where none is known, gaps are to the best cost found.");
    if (uses_mark(table, '+') || uses_mark(table, '-'))
        strings_add(arena, &parts,
                    string_format(
                        arena, "+ better and - worse than %s (Mann-Whitney test at 5 %%, Holm's correction).",
                        baseline));
    if (uses_mark(table, '?'))
        strings_add(arena, &parts, string_format(arena, "? not comparable with %s.", baseline));
    if (uses_mark(table, '*'))
        strings_add(arena, &parts, "* a run ended below the best-known cost.");
    if (uses_mark(table, '!'))
        strings_add(arena, &parts, "! failed runs are left out.");
    if (study->published.algorithms.count)
        strings_add(arena, &parts, DAGGER " published, from other machines and budgets.");
    if (plan->variants.count > view.most_variants + 1)
        strings_add(arena, &parts,
                    string_format(arena, "Shown are the baseline and the best %d of %d variants.",
                                  view.most_variants, plan->variants.count));
    return strings_join(arena, &parts, " ");
}

/* An average over one instance, or the same average twice, would say nothing. */
static bool is_worth_a_row(const Study *study, const StandingsRow *row, bool is_last, GapsView view) {
    if (row->instance != NO_INSTANCE)
        return !view.groups_only;
    if (row->members == study->plan->instances.count && !is_last)
        return false;
    return row->members > 1 || view.groups_only;
}

Table gaps_for_readers(const Study *study, const Standings *standings, GapsView view) {
    const ShownEntrants entrants = choose_entrants(study, standings, view);
    Table table = {.arena = study->arena};
    add_columns(&table, standings, &entrants, view);
    table_reserve(&table, standings->rows.count);
    for (int i = 0; i < standings->rows.count; i++)
        if (is_worth_a_row(study, &standings->rows.items[i], i + 1 == standings->rows.count, view))
            add_row_for_readers(&table, study, standings, &entrants, &standings->rows.items[i]);
    table.legend = legend_of(study, &table, view);
    return table;
}

Table gaps_for_print(const Study *study, const Standings *standings) {
    const TableOptions *options = &study->plan->tables;
    GapsView view = {.most_variants = MOST_PRINTED_VARIANTS};
    if (options->are_chosen) {
        view.without_gaps = !options->gap;
        view.without_hits = !options->hits;
        view.without_times = !options->time;
    }
    Table table = gaps_for_readers(study, standings, view);
    table.width = options->width;
    return table;
}
