#include "report/grid_tables.h"

#include "report/axis_columns.h"

#include <string.h>

enum { SHARE_DECIMALS = 4, GAP_DECIMALS = 6, TEST_DIGITS = 6 };

static void add_gap(Table *table, double gap) {
    table_number(table, fixed_text(table->arena, gap, GAP_DECIMALS));
}

static void add_effect(Table *table, const Effect *effect) {
    Arena *arena = table->arena;
    table_text(table, effect->factor->name);
    table_text(table, effect->other ? effect->other->name : "");
    table_number(table, fixed_text(arena, effect->share, SHARE_DECIMALS));
    table_number(table, significant_text(arena, effect->p, TEST_DIGITS));
    table_number(table, significant_text(arena, effect->p_holm, TEST_DIGITS));
    table_text(table, EFFECT_VERDICT_NAMES[effect->verdict]);
    table_text(table, effect->reason ? effect->reason : "");
    table_whole(table, effect->freedom);
    table_number(table, significant_text(arena, effect->f_value, TEST_DIGITS));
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
            if (strings_find(&names, part->name) < 0)
                strings_add(arena, &names, part->name);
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
    add_gap(table, level->mean_gap);
    add_gap(table, level->difference.difference);
    add_gap(table, level->difference.low);
    add_gap(table, level->difference.high);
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
    add_gap(&table, study->overall_gap[winner->variant]);
    add_gap(&table, winner->expected_gap);
    add_gap(&table, study->overall_gap[plan->baseline]);
    table_text(&table, plan->variants.items[plan->baseline].label);
    table_whole(&table, winner->ties);
    return table;
}
