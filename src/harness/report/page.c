#include "analysis/reproduction.h"
#include "report/contents.h"
#include "report/gaps_table.h"
#include "report/html.h"
#include "report/summaries.h"
#include "store/owned_files.h"
#include "system/paths.h"

#include <string.h>

enum { MOST_SIDE_BY_SIDE = 8, BEST_SETTINGS = 8 };

typedef struct {
    FILE *out;
    const Contents *contents;
    const Study *study;
    const Charts *charts;
    const char *plots_folder;
    bool *shown; /* by chart */
} Page;

static void put_charts(const Page *page, const char *pattern) {
    html_charts_named(page->out, page->charts, page->plots_folder, pattern, page->shown);
}

static void put_reproduction(const Page *page) {
    const Study *study = page->study;
    const Table differences = differences_table(study, page->contents->analysis->aggregates);
    if (table_rows(&differences) == 0)
        return;
    html_table(page->out,
               string_format(study->arena, "Our average against the published one, by %s",
                             UNIT_NAMES[study->plan->unit]),
               string_format(study->arena,
                             "In percent; above zero, ours is worse. Bold marks more than %g %% either way.",
                             REPRODUCTION_TOLERANCE),
               &differences);
    put_charts(page, "convergence-*");
}

static void put_best_settings(const Page *page) {
    if (page->study->plan->axes.count == 0 || !page->contents->analysis->ablation)
        return;
    Table best = contents_ranking(page->contents);
    best.fields.count = MIN(table_rows(&best), BEST_SETTINGS) * best.columns.count;
    best.rows_left_out = 0;
    html_table(page->out, "The best settings",
               "By mean final gap over all instances, which flatters those at the top. A tied one cannot be "
               "told from the winner.",
               &best);
    put_charts(page, "effect-*");
    put_charts(page, "heatmap-*");
}

static void put_gaps(const Page *page) {
    const Table gaps = gaps_for_readers(page->study, &page->contents->analysis->standings,
                                        (GapsView){.most_variants = MOST_SIDE_BY_SIDE});
    html_table(page->out, "Gaps, hits and times", gaps.legend, &gaps);
    put_charts(page, "forest*");
    put_charts(page, "critical-difference");
}

static Table evidence_of(const Table *stats, const char *first_columns) {
    Table evidence = table_select(
        stats,
        string_format(
            stats->arena,
            "%s,verdict,mean_gap=gap,baseline_mean_gap=baseline's gap,"
            "mean_gap_difference=difference,ci_low=95 %% from,ci_high=to,a12=A12,p_value=p,p_holm=p (Holm)",
            first_columns));
    table_round(&evidence, "gap,baseline's gap,difference,95 % from,to,A12", AS_GAP);
    table_round(&evidence, "p,p (Holm)", AS_P_VALUE);
    return evidence;
}

static void put_effects(const Page *page) {
    const Contents *contents = page->contents;
    if (contents->effects.columns.count == 0)
        return;
    Table effects = table_select(
        &contents->effects, "axis,other=with,verdict,share_percent=share %,p_value=p,p_holm=p (Holm),reason");
    table_round(&effects, "share %", AS_COST);
    table_round(&effects, "p,p (Holm)", AS_P_VALUE);
    html_folded_table(
        page->out, "Each axis and pair",
        "The share of the variation among the points' mean gaps. Verdicts use an F test at 5 %, with "
        "Holm's correction over all rows.",
        &effects);
    Table levels =
        table_select(&contents->levels,
                     "axis,value,mean_gap_percent=gap %,against,difference,ci_low=95 % from,ci_high=to");
    table_round(&levels, "gap %,difference,95 % from,to", AS_GAP);
    html_folded_table(page->out, "Each value of an axis", "Mean final gaps, adjusted for the other axes.",
                      &levels);
}

static void put_statistics(const Page *page) {
    const Contents *contents = page->contents;
    const Plan *plan = page->study->plan;
    if (!contents->analysis->ablation)
        return;
    const Table evidence = evidence_of(&contents->stats, "instance,variant");
    html_folded_table(page->out,
                      string_format(page->study->arena, "Each variant against %s",
                                    plan->variants.items[plan->baseline].label),
                      "Mean final gaps in percent, and their difference with Welch's interval. A12 above 0.5 "
                      "means that the variant tends to end higher. "
                      "Verdicts use the Mann-Whitney test at 5 %, with Holm's correction over all rows.",
                      &evidence);
    if (contents->checkpoint_stats.columns.count) {
        const Table earlier = evidence_of(&contents->checkpoint_stats, "checkpoint,instance,variant");
        html_folded_table(page->out, "The same at each checkpoint",
                          "Holm's correction is over the rows of one checkpoint.", &earlier);
    }
    const Table ranking = contents_ranking(contents);
    html_folded_table(page->out, "Ranks across instances", "Rank 1 has the lowest mean gap on an instance.",
                      &ranking);
    Table pairs = table_select(
        &contents->pairs,
        "variant,other=against,verdict,mean_gap_difference=difference,p_value=p,p_holm=p (Holm)");
    table_round(&pairs, "difference", AS_GAP);
    table_round(&pairs, "p,p (Holm)", AS_P_VALUE);
    html_folded_table(page->out, "Every pair across instances",
                      "Wilcoxon's signed-rank test on the mean gaps, with Holm's correction over all pairs.",
                      &pairs);
}

static void put_targets(const Page *page) {
    static const char *const sources[][2] = {{"target_gap", "the spec's gap"},
                                             {"budget", "the budget's"},
                                             {"best_known", "best known"},
                                             {"median", "our own median"}};
    Table targets =
        table_select(&page->contents->targets,
                     "instance,variant,target,target_source=kind of "
                     "target,runs,successes,ert_seconds=expected seconds,ert_steps=expected steps");
    const int column = strings_find(&targets.columns, "kind of target");
    for (int row = 0; row < table_rows(&targets); row++) {
        Field *source = &targets.fields.items[row * targets.columns.count + column];
        for (int i = 0; i < COUNT_OF(sources); i++)
            if (strcmp(source->text, sources[i][0]) == 0)
                source->text = sources[i][1];
    }
    html_folded_table(page->out, "Time to target",
                      "Expected work is all work spent, divided by the successes. Half of the runs reach "
                      "their own median by construction.",
                      &targets);
}

static void put_costs(const Page *page) {
    const Study *study = page->study;
    const Plan *plan = study->plan;
    const Table costs =
        checkpoint_table(study, page->contents->analysis->aggregates, FOR_READERS_WITH_PUBLISHED);
    html_folded_table(page->out, string_format(study->arena, "Costs by %s", UNIT_NAMES[plan->unit]),
                      string_format(study->arena, "Average and best over %s. Bold marks %s.",
                                    seeds_text(study),
                                    plan->variants.count > 1 ? "the lowest" : "the best-known cost"),
                      &costs);
    Table summary =
        table_select(&page->contents->summary, "instance,variant,checkpoint,runs,failed,mean,best,median,"
                                               "stdev=standard deviation,mean_gap_percent=gap %,hits");
    table_round(&summary, "mean,median,standard deviation", AS_COST);
    table_round(&summary, "gap %", AS_GAP);
    html_folded_table(page->out, "Spread at each checkpoint",
                      "Hits are runs at or below the best-known cost.", &summary);
}

static void put_origin(const Page *page) {
    const Plan *plan = page->study->plan;
    html_folded_table(page->out, "Provenance", "One row for each command that contributed runs.",
                      &page->contents->provenance);
    html_element(page->out, "h2", "Reproduce it");
    if (*plan->spec_path)
        html_element(page->out, "pre",
                     string_format(page->study->arena, "qapbench run %s",
                                   shell_word(page->study->arena, plan->spec_path)));
    html_element(page->out, "p class=\"note\"", "The spec, as it was run:");
    html_element(page->out, "pre", plan->spec_text);
}

bool write_page(const Contents *contents, const Charts *charts, const char *results_folder,
                const char *plots_folder, qap_error *error) {
    const Study *study = contents->analysis->study;
    Output output;
    if (!output_open(&output, study->arena, path_join(study->arena, results_folder, "report.html"), error))
        return false;
    const Page page = {output.out, contents,     study,
                       charts,     plots_folder, NEW(study->arena, bool, charts->list.count)};
    html_begin(page.out, study->plan->name);
    html_paragraphs(page.out, "p class=\"warning\"", &contents->findings.cautions);
    html_paragraphs(page.out, "p class=\"answer\"", &contents->findings.opening);
    if (contents->findings.opening.count)
        put_charts(&page, "effects");
    html_paragraphs(page.out, "p class=\"answer\"", &contents->findings.answers);
    html_paragraphs(page.out, "p class=\"warning\"", &contents->findings.warnings);
    put_reproduction(&page);
    put_best_settings(&page);
    put_gaps(&page);
    html_charts(page.out, charts, plots_folder, page.shown);
    html_element(page.out, "h2", "Details");
    put_effects(&page);
    put_statistics(&page);
    put_costs(&page);
    put_targets(&page);
    put_origin(&page);
    html_end(page.out);
    return owned_commit(&output, error);
}
