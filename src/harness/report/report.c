#include "report/report.h"

#include "report/charts/study_charts.h"
#include "report/contents.h"
#include "report/formats.h"
#include "report/run_files.h"
#include "report/unfinished_table.h"
#include "store/owned_files.h"
#include "store/plan_file.h"
#include "system/message.h"

static Contents contents_of(const Study *study) {
    const Aggregate *aggregates = aggregates_of(study);
    Contents contents = {.study = study,
                         .aggregates = aggregates,
                         .summary = summary_table(study, aggregates),
                         .targets = targets_table(study),
                         .provenance = provenance_table(study),
                         .beside_published = checkpoint_table(study, aggregates, FOR_READERS_WITH_PUBLISHED),
                         .charts = study_charts(study)};
    if (study->plan->published.count)
        contents.comparison = comparison_table(study);
    if (study->plan->variants.count == 1) {
        contents.findings = (Findings){answers_of(study, NULL), warnings_of(study, NULL)};
        return contents;
    }
    const Ablation ablation = ablation_of(study);
    contents.findings = (Findings){answers_of(study, &ablation), warnings_of(study, &ablation)};
    contents.stats = stats_table(study, &ablation);
    contents.ranks = ranks_table(study, &ablation);
    contents.evidence = table_select(
        &contents.stats,
        "instance,variant,verdict,mean_gap=gap,baseline_mean_gap=baseline's gap,"
        "mean_gap_difference=difference,ci_low=95 % from,ci_high=to,a12=A12,p_value=p,p_holm=p (Holm)");
    table_round(&contents.evidence, "gap,baseline's gap,difference,95 % from,to,A12", AS_GAP);
    table_round(&contents.evidence, "p,p (Holm)", AS_P_VALUE);
    contents.ranking =
        table_select(&contents.ranks, "variant,mean_rank=mean rank,mean_gap_percent=mean gap (%)");
    table_round(&contents.ranking, "mean rank,mean gap (%)", AS_GAP);
    return contents;
}

static bool write_tables(const Contents *contents, const char *folder, qap_error *error) {
    const Study *study = contents->study;
    const Table exact = checkpoint_table(study, contents->aggregates, FOR_PROGRAMS);
    const Table rounded = checkpoint_table(study, contents->aggregates, FOR_READERS);
    const UnfinishedRuns stopped = unfinished_runs(study->arena, study->results);
    const Table unfinished = unfinished_table(study->arena, study->plan, &stopped);
    const struct {
        const char *name;
        const Table *table;
        void (*render)(FILE *, const Table *);
    } files[] = {{"summary.csv", &contents->summary, table_as_csv},
                 {"table.csv", &exact, table_as_csv},
                 {"table.md", &rounded, table_as_markdown},
                 {"table.tex", &rounded, table_as_latex},
                 {"comparison.csv", &contents->comparison, table_as_csv},
                 {"stats.csv", &contents->stats, table_as_csv},
                 {"ranks.csv", &contents->ranks, table_as_csv},
                 {"unfinished.csv", &unfinished, table_as_csv},
                 {"targets.csv", &contents->targets, table_as_csv},
                 {"provenance.csv", &contents->provenance, table_as_csv}};
    for (int i = 0; i < COUNT_OF(files); i++) {
        /* A table left from an earlier spec would pass for a result of this one. */
        if (files[i].table->columns.count == 0)
            owned_remove(path_join(study->arena, folder, files[i].name));
        else if (!table_save(files[i].table, folder, files[i].name, files[i].render, error))
            return false;
    }
    return write_runs(study, folder, error) && write_checkpoints(study, folder, error);
}

bool report_build(const Results *results, const char *results_folder, const char *plots_folder, int threads,
                  qap_error *error) {
    if (!owned_check_results(results_folder, FROZEN_SPEC_FILE, error))
        return false;
    Arena arena = {0};
    const Study study = study_of(&arena, results);
    const Contents contents = contents_of(&study);
    bool ok = write_tables(&contents, results_folder, error);
    if (ok) {
        print_contents(&contents);
        const bool drawn = charts_draw(&contents.charts, plots_folder, threads, error);
        ok = write_page(&contents, results_folder, plots_folder, error) && drawn;
    }
    if (ok)
        message_note("Tables and report.html are in %s, charts in %s.", results_folder, plots_folder);
    arena_release(&arena);
    return ok;
}
