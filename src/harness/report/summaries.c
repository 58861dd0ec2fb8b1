#include "report/summaries.h"

#include "analysis/reproduction.h"
#include "analysis/study.h"
#include "analysis/targets.h"
#include "report/solutions.h"
#include "store/plan.h"

#include <math.h>

enum { AMOUNT_DECIMALS = 4 };

enum { UNFINISHED_DECIMALS = 3 };

const char *checkpoint_text(Arena *arena, double checkpoint) {
    return isinf(checkpoint) ? "Inf" : string_of_number(arena, checkpoint);
}

static void add_names(Table *table, const Plan *plan, int cell) {
    table_text(table, instance_of_cell(plan, cell)->name);
    table_variant(table, plan, cell % plan->variants.count);
}

static void add_cost(Table *table, CostUnit unit, long double cost) {
    table_number(table, exact_cost_text(table->arena, unit, cost));
}

static void add_amount(Table *table, double amount) {
    table_number(table, trimmed_text(table->arena, amount, AMOUNT_DECIMALS));
}

Table summary_table(const Study *study, const Aggregate *aggregates) {
    const Plan *plan = study->plan;
    Table table = table_with(
        study->arena,
        "instance,variant,checkpoint,runs,planned,mean,best,median,stdev,mean_gap_percent,hits,failed");
    table_reserve(&table, plan_cell_count(plan) * plan->columns.count);
    for (int cell = 0; cell < plan_cell_count(plan); cell++) {
        if (seeds_of_cell(plan, cell)->count == 0)
            continue;
        const PlanInstance *instance = instance_of_cell(plan, cell);
        const int failed = results_tally(study->results, cell).failed;
        for (int column = 0; column < plan->columns.count; column++) {
            if (isnan(checkpoint_of(plan, cell, column)))
                continue;
            const Aggregate aggregate = aggregates[cell * plan->columns.count + column];
            add_names(&table, plan, cell);
            table_number(&table, checkpoint_text(study->arena, checkpoint_of(plan, cell, column)));
            table_whole(&table, aggregate.runs);
            table_whole(&table, seeds_of_cell(plan, cell)->count);
            add_cost(&table, instance->unit, aggregate.mean);
            add_cost(&table, instance->unit, aggregate.best);
            add_cost(&table, instance->unit, aggregate.median);
            add_cost(&table, cost_unit_unsigned(instance->unit), aggregate.stdev);
            table_gap(&table, gap_to_best_known(aggregate.mean, instance));
            add_amount(&table, instance->has_best_known ? (double)aggregate.hits : NAN);
            table_whole(&table, failed);
        }
    }
    return table;
}

static void add_comparison(Table *table, const Plan *plan, int cell, const Published *row,
                           const char *statistic, long double ours, double published) {
    if (isnan(published))
        return;
    add_names(table, plan, cell);
    table_number(table, checkpoint_text(table->arena, row->checkpoint));
    table_text(table, statistic);
    add_cost(table, instance_of_cell(plan, cell)->unit, ours);
    add_cost(table, instance_of_cell(plan, cell)->unit, published);
    table_gap(table, difference_from_published(ours, published));
    table_text(table, row->algorithm);
}

Table comparison_table(const Study *study) {
    const Plan *plan = study->plan;
    Table table = table_with(
        study->arena, "instance,variant,checkpoint,statistic,ours,published,difference_percent,algorithm");
    for (int cell = 0; cell < plan_cell_count(plan); cell++) {
        if (seeds_of_cell(plan, cell)->count == 0)
            continue;
        FOR_EACH (row, study->published.rows) {
            if (row->instance != cell / plan->variants.count)
                continue;
            if (!(row->checkpoint <= end_of_budget(plan, cell)))
                continue;
            const Aggregate ours = aggregate_at(study, cell, row->checkpoint);
            add_comparison(&table, plan, cell, row, "Avg.", ours.mean, row->average);
            add_comparison(&table, plan, cell, row, "Best", ours.best, row->best);
        }
    }
    return table;
}

/* The row is taken back if it has no difference. */
static void add_differences(Table *table, const Study *study, const Aggregate *aggregates, int cell,
                            const char *algorithm) {
    const Plan *plan = study->plan;
    const int start = table->fields.count;
    bool any = false;
    table_text(table, instance_of_cell(plan, cell)->name);
    if (plan->variants.count > 1)
        table_text(table, variant_of_cell(plan, cell)->label);
    if (study->published.algorithms.count > 1)
        table_text(table, algorithm);
    for (int column = 0; column < plan->columns.count; column++) {
        const Published *row = publications_at(&study->published, cell / plan->variants.count, algorithm,
                                               checkpoint_of(plan, cell, column));
        const double difference =
            row ? difference_from_published(aggregates[cell * plan->columns.count + column].mean,
                                            row->average)
                : NAN;
        const char *text = difference == 0 ? "0"
                                           : string_format(table->arena, "%+.*f",
                                                           fabs(difference) < 0.01 ? 3 : 2, difference);
        table_number(table, isnan(difference) ? "" : text)->bold = fabs(difference) > REPRODUCTION_TOLERANCE;
        if (!isnan(difference))
            any = true;
    }
    if (!any)
        table->fields.count = start;
}

Table differences_table(const Study *study, const Aggregate *aggregates) {
    const Plan *plan = study->plan;
    Table table = table_with(study->arena, "instance");
    if (plan->variants.count > 1)
        strings_add(study->arena, &table.columns, "variant");
    if (study->published.algorithms.count > 1)
        strings_add(study->arena, &table.columns, "against");
    FOR_EACH (column, plan->columns)
        strings_add(study->arena, &table.columns, *column);
    for (int cell = 0; cell < plan_cell_count(plan); cell++)
        FOR_EACH (algorithm, study->published.algorithms)
            add_differences(&table, study, aggregates, cell, *algorithm);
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
            table_cost(&table, plan->instances.items[instance].unit, target.cost);
            table_text(&table, target.source);
            table_whole(&table, outcome->runs.count);
            table_whole(&table, success.successes);
            add_amount(&table, (double)success.successes / outcome->runs.count);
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

static void add_layout(Table *table, const Plan *plan, const PlanInstance *instance, int variant,
                       const Run *run) {
    int *site_of = NEW(table->arena, int, run->n);
    invert_permutation(run->permutation, run->n, site_of);
    for (int firm = 0; firm < instance->firms.count; firm++) {
        table_text(table, instance->name);
        table_variant(table, plan, variant);
        table_whole(table, (int64_t)run->seed);
        table_cost(table, instance->unit, run->result.cost);
        table_text(table, instance->firms.items[firm]);
        table_text(table, instance->sites.items[site_of[firm]]);
    }
}

Table layouts_table(const Analysis *analysis) {
    const Study *study = analysis->study;
    const Plan *plan = study->plan;
    Table table = table_with(study->arena, "instance,variant,seed,cost,firm,site");
    for (int instance = 0; instance < plan->instances.count; instance++) {
        const PlanInstance *described = &plan->instances.items[instance];
        int variant = 0;
        const Run *run = described->firms.count > 0 ? best_run_of(study, instance, &variant) : NULL;
        if (run && run->n == described->n)
            add_layout(&table, plan, described, variant, run);
    }
    return table.fields.count > 0 ? table : (Table){0};
}

static const char *permutation_text(Arena *arena, const Run *run) {
    Buffer buffer;
    permutation_print(buffer_open(&buffer), run->permutation, run->n, " ");
    return buffer_finish(&buffer, arena);
}

Table unfinished_table(Arena *arena, const Plan *plan, const UnfinishedRuns *runs) {
    if (runs->count == 0)
        return (Table){0};
    Table table = table_with(arena, "instance,variant,seed,state,cost,gap_percent,cpu_seconds,permutation");
    FOR_EACH (unfinished, *runs) {
        const Run *run = &unfinished->run;
        const int cell = cell_of_run(plan, unfinished->number);
        const long double cost = run->trace.count > 0 ? (long double)run->result.cost : NAN;
        table_text(&table, instance_of_cell(plan, cell)->name);
        table_variant(&table, plan, cell % plan->variants.count);
        table_whole(&table, (int64_t)run->seed);
        table_text(&table, unfinished->is_running ? "running" : "stopped");
        table_number(&table, exact_cost_text(arena, instance_of_cell(plan, cell)->unit, cost));
        table_number(&table, fixed_text(arena, gap_to_best_known(cost, instance_of_cell(plan, cell)),
                                        UNFINISHED_DECIMALS));
        table_number(
            &table, fixed_text(arena, run->trace.count > 0 ? run->result.seconds : NAN, UNFINISHED_DECIMALS));
        table_text(&table, permutation_text(arena, run));
    }
    return table;
}
