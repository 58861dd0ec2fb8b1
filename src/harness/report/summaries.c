#include "report/summaries.h"

#include "analysis/targets.h"

#include <math.h>

enum { COST_DECIMALS = 4, GAP_DECIMALS = 6, P_DIGITS = 6 };

const char *checkpoint_text(Arena *arena, double checkpoint) {
    return isinf(checkpoint) ? "Inf" : string_of_number(arena, checkpoint);
}

const Published *published_at(const Plan *plan, int instance, double checkpoint) {
    FOR_EACH (published, plan->published)
        if (published->instance == instance && published->checkpoint == checkpoint)
            return published;
    return NULL;
}

static void add_names(Table *table, const Plan *plan, int cell) {
    table_text(table, instance_of_cell(plan, cell)->name);
    table_text(table, variant_of_cell(plan, cell)->label);
}

static void add_cost(Table *table, long double cost) {
    table_number(table, trimmed_text(table->arena, cost, COST_DECIMALS));
}

static void add_gap(Table *table, double gap) {
    table_number(table, fixed_text(table->arena, gap, GAP_DECIMALS));
}

Table summary_table(const Study *study, const Aggregate *aggregates) {
    const Plan *plan = study->plan;
    Table table = table_with(
        study->arena,
        "instance,variant,checkpoint,runs,planned,mean,best,median,stdev,mean_gap_percent,hits,failed");
    table_reserve(&table, plan_cell_count(plan) * plan->columns.count);
    for (int cell = 0; cell < plan_cell_count(plan); cell++) {
        const PlanInstance *instance = instance_of_cell(plan, cell);
        const int failed = results_tally(study->results, cell, 1).failed;
        for (int column = 0; column < plan->columns.count; column++) {
            if (isnan(checkpoint_of(plan, cell, column)))
                continue;
            const Aggregate aggregate = aggregates[cell * plan->columns.count + column];
            add_names(&table, plan, cell);
            table_number(&table, checkpoint_text(study->arena, checkpoint_of(plan, cell, column)));
            table_whole(&table, aggregate.runs);
            table_whole(&table, seeds_of_cell(plan, cell)->count);
            add_cost(&table, aggregate.mean);
            add_cost(&table, aggregate.best);
            add_cost(&table, aggregate.median);
            add_cost(&table, aggregate.stdev);
            add_gap(&table, gap_to_best_known(aggregate.mean, instance));
            add_cost(&table, instance->has_best_known ? (double)aggregate.hits : NAN);
            table_whole(&table, failed);
        }
    }
    return table;
}

static void add_comparison(Table *table, const Plan *plan, int cell, double checkpoint, const char *statistic,
                           long double ours, double published) {
    if (isnan(published))
        return;
    add_names(table, plan, cell);
    table_number(table, checkpoint_text(table->arena, checkpoint));
    table_text(table, statistic);
    add_cost(table, ours);
    add_cost(table, published);
    add_gap(table, ours == published ? 0 : (double)(100 * (ours - published) / fabs(published)));
}

Table comparison_table(const Study *study) {
    const Plan *plan = study->plan;
    Table table =
        table_with(study->arena, "instance,variant,checkpoint,statistic,ours,published,difference_percent");
    for (int cell = 0; cell < plan_cell_count(plan); cell++) {
        const double limit = budget_limit(&plan->cells[cell].budget, plan->unit);
        FOR_EACH (published, plan->published) {
            if (published->instance != cell / plan->variants.count ||
                (limit > 0 && published->checkpoint > limit))
                continue;
            const Aggregate ours = aggregate_at(study, cell, published->checkpoint);
            add_comparison(&table, plan, cell, published->checkpoint, "Avg.", ours.mean, published->average);
            add_comparison(&table, plan, cell, published->checkpoint, "Best", ours.best, published->best);
        }
    }
    return table;
}

Table targets_table(const Study *study) {
    const Plan *plan = study->plan;
    Table table =
        table_with(study->arena,
                   "instance,variant,target,target_source,runs,successes,success_rate,ert_seconds,ert_steps");
    table_reserve(&table, plan_cell_count(plan));
    for (int instance = 0; instance < plan->instances.count; instance++) {
        const Target target = target_of(study, instance);
        for (int variant = 0; variant < plan->variants.count; variant++) {
            const Outcome *outcome = outcome_of(study, instance, variant);
            const Success success = success_of(outcome, target.cost);
            if (outcome->runs.count == 0)
                continue;
            add_names(&table, plan, plan_cell(plan, instance, variant));
            table_whole(&table, target.cost);
            table_text(&table, target.source);
            table_whole(&table, outcome->runs.count);
            table_whole(&table, success.successes);
            add_cost(&table, (double)success.successes / outcome->runs.count);
            table_number(&table, significant_text(study->arena, success.expected_seconds, 4));
            table_number(&table, fixed_text(study->arena,
                                            counts_in(plan, plan_cell(plan, instance, variant), UNIT_STEPS)
                                                ? success.expected_steps
                                                : NAN,
                                            0));
        }
    }
    return table;
}

Table provenance_table(const Study *study) {
    typedef struct {
        const Provenance *provenance;
        int runs;
    } Source;
    LIST(Source) sources = {0};
    for (int number = 0; number < plan_slot_count(study->plan); number++) {
        const Run *run = study->results->runs[number];
        int index = 0;
        while (run && index < sources.count && sources.items[index].provenance != run->provenance)
            index++;
        if (run && index == sources.count)
            PUSH(study->arena, sources)->provenance = run->provenance;
        if (run)
            sources.items[index].runs++;
    }
    Table table = table_with(study->arena, "runs");
    for (int field = 0; field < PROVENANCE_FIELDS; field++)
        strings_add(study->arena, &table.columns, PROVENANCE_NAMES[field]);
    FOR_EACH (source, sources) {
        table_whole(&table, source->runs);
        for (int field = 0; field < PROVENANCE_FIELDS; field++)
            table_text(&table, source->provenance->fields[field]);
    }
    return table;
}

Table stats_table(const Study *study, const Ablation *ablation) {
    const Plan *plan = study->plan;
    Table table = table_with(
        study->arena,
        "instance,variant,baseline,runs,baseline_runs,mean_gap,baseline_mean_gap,mean_gap_difference,"
        "ci_low,ci_high,a12,p_value,p_holm,verdict");
    table_reserve(&table, plan_cell_count(plan));
    for (int cell = 0; cell < plan_cell_count(plan); cell++) {
        const Contrast *contrast = &ablation->contrasts[cell];
        const Outcome *own = &study->outcomes[cell],
                      *baseline = outcome_of(study, cell / plan->variants.count, plan->baseline);
        if (own == baseline)
            continue;
        add_names(&table, plan, cell);
        table_text(&table, plan->variants.items[plan->baseline].label);
        table_whole(&table, own->runs.count);
        table_whole(&table, baseline->runs.count);
        const double gaps[] = {own->mean_gap, baseline->mean_gap, contrast->interval.difference,
                               contrast->interval.low, contrast->interval.high};
        for (int i = 0; i < COUNT_OF(gaps); i++)
            add_gap(&table, gaps[i]);
        table_number(&table, trimmed_text(study->arena, contrast->test.a12, GAP_DECIMALS));
        table_number(&table, significant_text(study->arena, contrast->test.p, P_DIGITS));
        table_number(&table, significant_text(study->arena, contrast->p_holm, P_DIGITS));
        table_text(&table, VERDICT_NAMES[contrast->verdict]);
    }
    return table;
}

Table ranks_table(const Study *study, const Ablation *ablation) {
    const Plan *plan = study->plan;
    Table table = table_with(study->arena, "variant,mean_rank,mean_gap_percent,instances,test,p_value");
    table_reserve(&table, plan->variants.count);
    for (int place = 0; place < plan->variants.count; place++) {
        const int variant = study->ranking[place];
        table_text(&table, plan->variants.items[variant].label);
        add_cost(&table, ablation->mean_ranks[variant]);
        add_gap(&table, study->overall_gap[variant]);
        table_whole(&table, ablation->blocks);
        table_text(&table, ablation->ranked == 2 ? "Wilcoxon" : "Friedman");
        table_number(&table, significant_text(study->arena, ablation->p_across, P_DIGITS));
    }
    return table;
}
