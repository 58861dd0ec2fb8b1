#include "report/contents.h"
#include "report/html.h"
#include "store/owned_files.h"

static void put_statistics(FILE *out, const Contents *contents) {
    const Plan *plan = contents->study->plan;
    if (plan->variants.count == 1)
        return;
    html_table(
        out,
        string_format(contents->study->arena, "Each variant against %s",
                      plan->variants.items[plan->baseline].label),
        "Mean final gaps in percent, and their difference with Welch's interval. A12 above 0.5 means that "
        "the variant "
        "tends to end higher. Verdicts use the Mann-Whitney test at 5 %, with Holm's correction over all "
        "rows.",
        &contents->evidence);
    html_table(out, "Across instances", "Rank 1 has the lowest mean gap on an instance.", &contents->ranking);
}

static void put_origin(FILE *out, const Contents *contents) {
    const Plan *plan = contents->study->plan;
    Arena *arena = contents->study->arena;
    html_table(out, "Provenance", "One row for each command that contributed runs.", &contents->provenance);
    html_element(out, "h2", "Reproduce it");
    html_element(out, "pre", string_format(arena, "qapbench run %s", shell_word(arena, plan->spec_path)));
    html_element(out, "p class=\"note\"", "The spec, as it was run:");
    html_element(out, "pre", plan->spec_text);
}

bool write_page(const Contents *contents, const char *results_folder, const char *plots_folder,
                qap_error *error) {
    const Plan *plan = contents->study->plan;
    Arena *arena = contents->study->arena;
    Output output;
    if (!output_open(&output, arena, path_join(arena, results_folder, "report.html"), error))
        return false;
    FILE *out = output.out;
    html_begin(out, plan->name);
    html_paragraphs(out, "p class=\"answer\"", &contents->findings.answers);
    html_paragraphs(out, "p class=\"warning\"", &contents->findings.warnings);
    put_statistics(out, contents);
    html_table(out, string_format(arena, "Costs by %s", UNIT_NAMES[plan->unit]),
               string_format(arena, "Average and best over %s. Bold marks %s.", seeds_text(contents->study),
                             plan->variants.count > 1 ? "the best variant" : "the best-known cost"),
               &contents->beside_published);
    html_charts(out, &contents->charts, plots_folder);
    html_table(out, "Against the published values", "A positive difference means that ours is higher.",
               &contents->comparison);
    html_table(out, "Time to target",
               "The expected running time (ert) is all work spent, divided by the successes.",
               &contents->targets);
    html_table(out, "Summary", "Hits are runs at or below the best-known cost.", &contents->summary);
    put_origin(out, contents);
    html_end(out);
    return owned_commit(&output, error);
}
