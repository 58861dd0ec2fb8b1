#include "report/verdict_tables.h"

#include <math.h>
#include <string.h>

#define STATS_COLUMNS                                                                                        \
    "instance,variant,baseline,runs,baseline_runs,mean_gap,baseline_mean_gap,mean_gap_difference,"           \
    "ci_low,ci_high,a12,p_value,p_holm,verdict,reason"

enum { RANK_DECIMALS = 4, GAP_DECIMALS = 6, P_DIGITS = 6 };

static void add_gap(Table *table, double gap) {
    table_number(table, fixed_text(table->arena, gap, GAP_DECIMALS));
}

static void add_verdict(Table *table, const Contrast *contrast) {
    table_number(table, significant_text(table->arena, contrast->test.p, P_DIGITS));
    table_number(table, significant_text(table->arena, contrast->p_holm, P_DIGITS));
    table_text(table, VERDICT_NAMES[contrast->verdict]);
    table_text(table,
               contrast->reason ? string_copy(table->arena, contrast->reason, strlen(contrast->reason)) : "");
}

static void add_contrast(Table *table, const Study *study, int cell, const Contrast *contrast) {
    const Plan *plan = study->plan;
    const Outcome *own = &study->outcomes[cell];
    const Outcome *baseline = outcome_of(study, cell / plan->variants.count, plan->baseline);
    table_text(table, instance_of_cell(plan, cell)->name);
    table_variant(table, plan, cell % plan->variants.count);
    table_text(table, plan->variants.items[plan->baseline].label);
    table_whole(table, own->runs.count);
    table_whole(table, baseline->runs.count);
    add_gap(table, own->mean_gap);
    add_gap(table, baseline->mean_gap);
    add_gap(table, contrast->interval.difference);
    add_gap(table, contrast->interval.low);
    add_gap(table, contrast->interval.high);
    table_number(table, trimmed_text(table->arena, contrast->test.a12, GAP_DECIMALS));
    add_verdict(table, contrast);
}

Table stats_table(const Study *study, const Ablation *ablation) {
    const Plan *plan = study->plan;
    Table table = table_with(study->arena, STATS_COLUMNS);
    table_reserve(&table, plan_cell_count(plan));
    for (int cell = 0; cell < plan_cell_count(plan); cell++)
        if (cell % plan->variants.count != plan->baseline)
            add_contrast(&table, study, cell, &ablation->contrasts[cell]);
    return table;
}

static void add_checkpoint(Table *table, const Study *study, int column) {
    const Plan *plan = study->plan;
    Arena scratch = {0};
    const Study earlier = study_at(study, &scratch, column);
    const Ablation ablation = ablation_on_instances(&earlier);
    for (int cell = 0; cell < plan_cell_count(plan); cell++) {
        if (ablation.contrasts[cell].verdict == VERDICT_NO_DATA)
            continue;
        table_text(table, plan->columns.items[column]);
        add_contrast(table, &earlier, cell, &ablation.contrasts[cell]);
    }
    arena_release(&scratch);
}

Table checkpoint_stats_table(const Study *study) {
    Table table = table_with(study->arena, "checkpoint," STATS_COLUMNS);
    for (int column = 0; column < study->plan->columns.count; column++)
        add_checkpoint(&table, study, column);
    return table;
}

static const char *against_winner(const Study *study, const Winner *winner, int variant) {
    if (winner->variant == NO_WINNER || !isfinite(study->overall_gap[variant]))
        return "";
    if (variant == winner->variant)
        return "winner";
    return winner->is_tied[variant] ? "tied" : "worse";
}

Table ranks_table(const Study *study, const Ablation *ablation, const Winner *winner) {
    const Plan *plan = study->plan;
    Table table =
        table_with(study->arena, "variant,mean_rank,mean_gap_percent,instances,test,p_value,against_winner");
    table_reserve(&table, plan->variants.count);
    for (int place = 0; place < plan->variants.count; place++) {
        const int variant = study->ranking[place];
        table_variant(&table, plan, variant);
        table_number(&table, trimmed_text(study->arena, ablation->mean_ranks[variant], RANK_DECIMALS));
        add_gap(&table, study->overall_gap[variant]);
        table_whole(&table, ablation->blocks);
        table_text(&table, ablation_test_name(ablation));
        table_number(&table, significant_text(study->arena, ablation->p_across, P_DIGITS));
        table_text(&table, against_winner(study, winner, variant));
    }
    return table;
}

Table pairs_table(const Study *study, const Pairs *pairs) {
    Table table = table_with(study->arena, "variant,other,p_value,p_holm,verdict,reason,mean_gap_difference");
    table_reserve(&table, pairs->count);
    for (int i = 0; i < pairs->count; i++) {
        table_variant(&table, study->plan, pairs->variant[i]);
        table_variant(&table, study->plan, pairs->other[i]);
        add_verdict(&table, &pairs->contrasts[i]);
        add_gap(&table, pairs->contrasts[i].interval.difference);
    }
    return table;
}
