#include "report/verdict_tables.h"

#include "report/formats.h"

#include <math.h>
#include <string.h>

enum { SHARE_DECIMALS = 4 };

#define STATS_COLUMNS                                                                                        \
    "instance,variant,baseline,runs,baseline_runs,mean_gap,baseline_mean_gap,mean_gap_difference,"           \
    "ci_low,ci_high,a12,p_value,p_holm,verdict,reason"

enum { RANK_DECIMALS = 4, A12_DECIMALS = 6, P_DIGITS = 6 };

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
    table_gap(table, own->mean_gap);
    table_gap(table, baseline->mean_gap);
    table_gap(table, contrast->interval.difference);
    table_gap(table, contrast->interval.low);
    table_gap(table, contrast->interval.high);
    table_number(table, trimmed_text(table->arena, contrast->test.a12, A12_DECIMALS));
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
        table_gap(&table, study->overall_gap[variant]);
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
        table_gap(&table, pairs->contrasts[i].interval.difference);
    }
    return table;
}

static void add_effect(Table *table, const Effect *effect) {
    Arena *arena = table->arena;
    table_text(table, effect->factor->name);
    table_text(table, effect->other ? effect->other->name : "");
    table_number(table, fixed_text(arena, effect->share, SHARE_DECIMALS));
    table_number(table, significant_text(arena, effect->p, P_DIGITS));
    table_number(table, significant_text(arena, effect->p_holm, P_DIGITS));
    table_text(table, EFFECT_VERDICT_NAMES[effect->verdict]);
    table_text(table, effect->reason ? effect->reason : "");
    table_whole(table, effect->freedom);
    table_number(table, significant_text(arena, effect->f_value, P_DIGITS));
}

Table effects_table(const Study *study, const Effects *effects) {
    if (effects->axes.count == 0)
        return (Table){0};
    Table table =
        table_with(study->arena, "axis,other,share_percent,p_value,p_holm,verdict,reason,df,f_value");
    FOR_EACH (effect, effects->axes)
        add_effect(&table, effect);
    FOR_EACH (effect, effects->pairs)
        add_effect(&table, effect);
    return table;
}

/* The parameters that move together. */
static Strings part_names(Arena *arena, const Plan *plan) {
    Strings names = {0};
    FOR_EACH (axis, plan->axes)
        FOR_EACH (part, axis->parts)
            strings_add_once(arena, &names, part->name);
    return names;
}

static bool has_part(const Axis *axis, const char *name) {
    FOR_EACH (part, axis->parts)
        if (strcmp(part->name, name) == 0)
            return true;
    return false;
}

static void add_value(Table *table, const char *value) {
    if (is_negative_number(value))
        table_number(table, value);
    else
        table_text(table, value);
}

static void add_level(Table *table, const Plan *plan, const Factor *factor, const Level *level,
                      const Strings *parts) {
    table_text(table, factor->name);
    add_value(table, factor->values.items[level->value]);
    table_gap(table, level->mean_gap);
    table_gap(table, level->difference.difference);
    table_gap(table, level->difference.low);
    table_gap(table, level->difference.high);
    add_value(table, factor->values.items[level->against]);
    table_whole(table, level->points);
    const PlanVariant *example = &plan->variants.items[level->variant];
    FOR_EACH (part, *parts)
        add_value(table, has_part(factor->axis, *part) ? plan_varied_value(plan, example, *part) : "");
}

Table levels_table(const Study *study, const Effects *effects) {
    if (effects->axes.count == 0)
        return (Table){0};
    Table table =
        table_with(study->arena, "axis,value,mean_gap_percent,difference,ci_low,ci_high,against,points");
    const Strings parts = part_names(study->arena, study->plan);
    FOR_EACH (part, parts)
        axis_columns_name(study->arena, *part, &table.columns);
    FOR_EACH (effect, effects->axes)
        FOR_EACH (level, effect->levels)
            add_level(&table, study->plan, effect->factor, level, &parts);
    return table;
}

Table winner_table(const Study *study, const Winner *winner) {
    const Plan *plan = study->plan;
    if (winner->variant == NO_WINNER)
        return (Table){0};
    Table table = table_with(
        study->arena, "variant,mean_gap_percent,expected_gap_percent,baseline_gap_percent,baseline,ties");
    table_variant(&table, plan, winner->variant);
    table_gap(&table, study->overall_gap[winner->variant]);
    table_gap(&table, winner->expected_gap);
    table_gap(&table, study->overall_gap[plan->baseline]);
    table_text(&table, plan->variants.items[plan->baseline].label);
    table_whole(&table, winner->ties);
    return table;
}
