#include "nightly/trends.h"

#include "report/html.h"
#include "store/owned_files.h"
#include "system/paths.h"

/* The rows of one night are those from `first` up to `end`. */
static void add_night(Table *table, const History *history, int first, int end) {
    Arena *arena = history->arena;
    bool found[REGRESSION_COUNT] = {false};
    int unchecked = 0;
    for (int i = first; i < end; i++) {
        const Judgement *judgement = &history->rows.items[i]->judgement;
        for (Regression regression = 0; regression < REGRESSION_COUNT; regression++)
            found[regression] |= judgement->found[regression];
        if (judgement->state == ROW_UNCHECKED)
            unchecked++;
    }
    const HistoryRow *row = history->rows.items[first];
    const char *mark = row->is_accepted ? " (accepted)" : "";
    table_whole(table, row->night);
    table_text(table, row->date);
    table_text(table, row->commit);
    table_text(table, row->measurement.machine);
    table_text(table, string_format(arena, "%s%s", names_of_flags(arena, found, REGRESSION_NAMES), mark));
    table_whole(table, unchecked);
}

static Table nights_table(const History *history) {
    Table table = table_with(history->arena, "night,date,commit,machine,findings,rows unchecked");
    int end = history->rows.count;
    for (int first = end - 1; first >= 0; first--) {
        if (first > 0 && history->rows.items[first - 1]->night == history->rows.items[first]->night)
            continue;
        add_night(&table, history, first, end);
        end = first;
    }
    return table;
}

static bool write_summary(const History *history, const Bulletin *bulletin, qap_error *error) {
    Output output;
    if (!output_open(&output, history->arena, path_join(history->arena, history->folder, SUMMARY_FILE),
                     error))
        return false;
    bulletin_as_summary(output.out, bulletin);
    return owned_commit(&output, error);
}

static void put_what_charts_lack(FILE *out, const History *history, Strings left_out) {
    Arena *arena = history->arena;
    if (history->last_night > NIGHTS_IN_A_CHART)
        html_element(out, "p",
                     string_format(arena, "The charts show the last %d nights.", NIGHTS_IN_A_CHART));
    if (left_out.count > 0)
        html_element(out, "p",
                     string_format(arena, "These instances had no finding, and have no chart: %s.",
                                   strings_join(arena, &left_out, ", ")));
}

static bool write_page(History *history, const Bulletin *bulletin, int threads, qap_error *error) {
    Arena *arena = history->arena;
    Charts charts = {.arena = arena};
    const Strings left_out = add_trend_charts(&charts, history);
    const char *plots = path_join(arena, history->folder, "plots");
    const bool drawn = charts_draw(&charts, plots, threads, error);
    Output output;
    if (!output_open(&output, arena, path_join(arena, history->folder, TRENDS_PAGE), error))
        return false;
    FILE *out = output.out;
    const Table nights = nights_table(history);
    html_begin(out, bulletin->title);
    html_element(out, bulletin->is_all_clear ? "p class=\"answer\"" : "p class=\"warning\"",
                 bulletin->headline);
    html_paragraphs(out, "p class=\"warning\"", &bulletin->findings);
    html_paragraphs(out, "p", &bulletin->notes);
    html_table(out, "Against the baseline", "Mean final costs. A time ratio above 1 means more time tonight.",
               &bulletin->table);
    html_charts(out, &charts, plots, NULL);
    put_what_charts_lack(out, history, left_out);
    html_table(out, "Nights", "Newest first.", &nights);
    html_end(out);
    return owned_commit(&output, error) && drawn;
}

/* Trouble with one must not leave last night's verdict in the other. */
bool write_trends(History *history, const Bulletin *bulletin, int threads, qap_error *error) {
    const bool has_summary = write_summary(history, bulletin, error);
    return write_page(history, bulletin, threads, error) && has_summary;
}
