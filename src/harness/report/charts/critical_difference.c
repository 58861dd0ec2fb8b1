/* The variants' mean ranks, and the groups that the tests do not tell apart. */
#include "analysis/rank_groups.h"
#include "report/charts/frame.h"
#include "report/charts/overlay.h"
#include "report/charts/sketch.h"
#include "report/charts/study_charts.h"

#include <math.h>

enum { LEAST_VARIANTS = 3, LEAST_INSTANCES = 2, MOST_VARIANTS = 20, BARS_PER_ROW = 2 };

/* Returns how many rows they take. */
static int plot_bars(Sketch *sketch, const RankLadder *ladder, const double *ranks) {
    const RankCliques cliques = rank_cliques_of(sketch->arena, ladder);
    for (int i = 0; i < cliques.count; i++) {
        const char *block =
            sketch_block(sketch, "a group: each member's mean rank, the bar's height, its place");
        const double height = 0.5 + (i + 0.8) / BARS_PER_ROW;
        for (int place = cliques.items[i].first; place <= cliques.items[i].last; place++)
            fprintf(sketch->data, "%.7g %.3f %d\n", ranks[ladder->variants[place]], height, place + 1);
        sketch_plot(
            sketch, NULL,
            "%s using 1:2 with linespoints pointtype 7 pointsize 0.5 linewidth 2.2 linecolor rgb '#000000'",
            block);
    }
    return (cliques.count + BARS_PER_ROW - 1) / BARS_PER_ROW;
}

/* Each line drops from the axis and turns to its name. The best turns first, so that none cross. */
static void plot_ranks(Sketch *sketch, const RankLadder *ladder, const double *ranks, const Strings *names) {
    const char *block = sketch_block(sketch, "mean rank and row, the best first");
    for (int place = 0; place < ladder->count; place++) {
        const int variant = ladder->variants[place];
        fprintf(sketch->data, "%.7g %d\n", ranks[variant],
                sketch_row(sketch, (ChartRow){.name = names->items[variant]}));
    }
    const char *pen = "with vectors nohead linewidth 0.6 linecolor rgb '#70000000'";
    sketch_plot(sketch, NULL, "%s using 1:(0.5):(0):($2-0.5) %s", block, pen);
    sketch_plot(sketch, NULL, "%s using 1:2:(%.9g-$1):(0) %s", block, sketch->x.low, pen);
}

static Strings names_with_ranks(const Analysis *analysis) {
    Strings names = chart_variant_names(analysis->study);
    for (int variant = 0; variant < names.count; variant++)
        names.items[variant] = string_format(analysis->study->arena, "%s (%.2f)", names.items[variant],
                                             analysis->ablation->mean_ranks[variant]);
    return names;
}

static void add_notes(Sketch *sketch, const Analysis *analysis, const RankLadder *ladder) {
    const Ablation *ablation = analysis->ablation;
    const Pairs *pairs = &analysis->pairs;
    const int unranked = analysis->study->plan->variants.count - ablation->ranked;
    sketch_note(sketch, "Bars join variants among which no pair differs (Wilcoxon with Holm's correction).");
    if (pairs->powerless == pairs->count)
        sketch_note(sketch, "The instances are too few for any verdict, so a bar is no sign of equality.");
    else if (pairs->powerless > 0)
        sketch_note(sketch, "For %d of %d pairs there are too few instances for any verdict.",
                    pairs->powerless, pairs->count);
    if (ladder->count < ablation->ranked)
        sketch_note(sketch, "Drawn for %d of %d variants; ranks.csv has all.", ladder->count,
                    ablation->ranked);
    if (unranked > 0)
        sketch_note(sketch, "Without %d variant%s with missing runs.", unranked, string_plural(unranked));
}

static void draw(Sketch *sketch, const Analysis *analysis) {
    const double *ranks = analysis->ablation->mean_ranks;
    const Strings names = names_with_ranks(analysis);
    /* There can be nearly as many bars as variants. */
    const int room = rows_that_fit(sketch->medium, &names) * BARS_PER_ROW / (BARS_PER_ROW + 1);
    const RankLadder ladder = rank_ladder_of(analysis, MIN(room, MOST_VARIANTS));
    Extent shown = {.lowest = 1, .highest = analysis->ablation->ranked};
    if (ladder.count < analysis->ablation->ranked)
        shown.highest = ceil(ranks[ladder.variants[ladder.count - 1]]);
    sketch->x = scale_linear(shown, "mean rank (1 is best)");
    sketch->x.is_whole = true;
    sketch->has_x_on_top = true;
    fputs("unset grid\n", sketch->setup);
    const int bar_rows = plot_bars(sketch, &ladder, ranks);
    for (int row = 0; row < bar_rows; row++)
        sketch_row(sketch, (ChartRow){.name = ""});
    plot_ranks(sketch, &ladder, ranks, &names);
    add_notes(sketch, analysis, &ladder);
}

void critical_difference_add(Charts *charts, const Analysis *analysis) {
    const Ablation *ablation = analysis->ablation;
    if (ablation->ranked < LEAST_VARIANTS || ablation->blocks < LEAST_INSTANCES)
        return;
    Sketch sketch;
    sketch_begin(&sketch, charts, "critical-difference", "Against the baseline",
                 string_format(charts->arena, "%s: mean ranks over %d instances", analysis->study->plan->name,
                               ablation->blocks));
    if (ablation->obstacle)
        sketch.words = string_format(charts->arena, "The variants cannot be ranked: %s", ablation->obstacle);
    else if (ranked_all_tie(analysis->study, ablation->ranked))
        sketch.words = "The variants tie on every instance";
    else
        draw(&sketch, analysis);
    sketch_finish(&sketch);
}
