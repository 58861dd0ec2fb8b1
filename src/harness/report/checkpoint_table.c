#include "report/summaries.h"

#include <math.h>
#include <string.h>

typedef enum { AVERAGE, BEST, STATISTIC_COUNT } Statistic;
static const char *const STATISTIC_NAMES[] = {"Avg.", "Best"};

/* The rows of one instance. */
typedef struct {
    const Study *study;
    const Aggregate *aggregates;
    Audience audience;
    int instance;
    bool with_published, names_variants, counts_runs;
    long double *to_beat; /* [statistic][column] */
} InstanceRows;

static long double own_value(const InstanceRows *rows, int variant, Statistic statistic, int column) {
    const Plan *plan = rows->study->plan;
    const Aggregate *aggregate =
        &rows->aggregates[plan_cell(plan, rows->instance, variant) * plan->columns.count + column];
    return statistic == AVERAGE ? aggregate->mean : aggregate->best;
}

static long double published_value(const InstanceRows *rows, const char *algorithm, Statistic statistic,
                                   int column) {
    const Plan *plan = rows->study->plan;
    const double checkpoint = checkpoint_of(plan, plan_cell(plan, rows->instance, plan->baseline), column);
    const Published *row = publications_at(&rows->study->published, rows->instance, algorithm, checkpoint);
    if (!row)
        return NAN;
    return statistic == AVERAGE ? row->average : row->best;
}

/* Bold marks the lowest row or, when there is only one variant, the best-known cost. */
static long double value_to_beat(const InstanceRows *rows, Statistic statistic, int column) {
    const Plan *plan = rows->study->plan;
    const PlanInstance *instance = &plan->instances.items[rows->instance];
    if (plan->variants.count == 1)
        return instance->has_best_known ? (long double)instance->best_known : NAN;
    long double lowest = NAN;
    for (int variant = 0; variant < plan->variants.count; variant++)
        lowest = fminl(lowest, own_value(rows, variant, statistic, column));
    if (rows->with_published)
        FOR_EACH (algorithm, rows->study->published.algorithms)
            lowest = fminl(lowest, published_value(rows, *algorithm, statistic, column));
    return lowest;
}

static void add_cost(Table *table, const InstanceRows *rows, long double cost, Statistic statistic,
                     int column) {
    const CostUnit unit = rows->study->plan->instances.items[rows->instance].unit;
    const char *text = rows->audience == FOR_PROGRAMS ? exact_cost_text(table->arena, unit, cost)
                                                      : rounded_cost_text(table->arena, unit, cost);
    table_number(table, text)->bold =
        cost <= rows->to_beat[(int)statistic * rows->study->plan->columns.count + column];
}

static void add_own_row(Table *table, const InstanceRows *rows, int variant, Statistic statistic) {
    const Plan *plan = rows->study->plan;
    const int cell = plan_cell(plan, rows->instance, variant);
    const bool is_ours_alone =
        rows->with_published && plan->variants.count == 1 && kind_of_cell(plan, cell)->uses_kernel;
    table_text(table, plan->instances.items[rows->instance].name);
    if (is_ours_alone)
        table_text(table, "ours");
    else if (rows->names_variants)
        table_variant(table, plan, variant);
    table_text(table, STATISTIC_NAMES[statistic]);
    for (int column = 0; column < plan->columns.count; column++)
        add_cost(table, rows, own_value(rows, variant, statistic, column), statistic, column);
    if (rows->counts_runs)
        table_text(table, string_format(table->arena, "%d of %d", rows->study->outcomes[cell].runs.count,
                                        seeds_of_cell(plan, cell)->count));
}

/* The row is taken back if it has no value. */
static void add_published_row(Table *table, const InstanceRows *rows, const char *algorithm,
                              Statistic statistic) {
    const int start = table->fields.count;
    const bool is_named = strcmp(algorithm, UNNAMED_ALGORITHM) != 0;
    bool any = false;
    table_text(table, rows->study->plan->instances.items[rows->instance].name);
    table_text(table, is_named ? string_format(table->arena, "%s (published)", algorithm) : algorithm);
    table_text(table, STATISTIC_NAMES[statistic]);
    for (int column = 0; column < rows->study->plan->columns.count; column++) {
        const long double value = published_value(rows, algorithm, statistic, column);
        add_cost(table, rows, value, statistic, column);
        if (!isnan(value))
            any = true;
    }
    if (rows->counts_runs)
        table_text(table, "");
    if (!any)
        table->fields.count = start;
}

static void add_instance(Table *table, const InstanceRows *rows) {
    const Plan *plan = rows->study->plan;
    const Statistic end = rows->audience == FOR_THE_TERMINAL ? BEST : STATISTIC_COUNT;
    for (Statistic statistic = 0; statistic < end; statistic++)
        for (int column = 0; column < plan->columns.count; column++)
            rows->to_beat[(int)statistic * plan->columns.count + column] =
                value_to_beat(rows, statistic, column);
    for (int variant = 0; variant < plan->variants.count; variant++) {
        for (Statistic statistic = 0; statistic < end; statistic++) {
            add_own_row(table, rows, variant, statistic);
            if (rows->with_published && variant == plan->variants.count - 1)
                FOR_EACH (algorithm, rows->study->published.algorithms)
                    add_published_row(table, rows, *algorithm, statistic);
        }
    }
}

static bool has_published_checkpoints(const Study *study) {
    FOR_EACH (row, study->published.rows)
        if (!isnan(row->checkpoint))
            return true;
    return false;
}

Table checkpoint_table(const Study *study, const Aggregate *aggregates, Audience audience) {
    const Plan *plan = study->plan;
    InstanceRows rows = {
        .study = study,
        .aggregates = aggregates,
        .audience = audience,
        .with_published = audience >= FOR_READERS_WITH_PUBLISHED && has_published_checkpoints(study),
        .counts_runs = audience != FOR_PROGRAMS && !study->complete,
        .to_beat = NEW(study->arena, long double, (size_t)STATISTIC_COUNT *(size_t)plan->columns.count)};
    rows.names_variants = audience == FOR_PROGRAMS || rows.with_published || plan->variants.count > 1;
    Table table =
        table_with(study->arena, rows.names_variants ? "instance,variant,statistic" : "instance,statistic");
    table.width = plan->tables.width;
    FOR_EACH (column, plan->columns)
        strings_add(study->arena, &table.columns, *column);
    if (rows.counts_runs)
        strings_add(study->arena, &table.columns, "runs");
    table_reserve(&table, STATISTIC_COUNT * (plan_cell_count(plan) + plan->instances.count));
    for (; rows.instance < plan->instances.count; rows.instance++)
        add_instance(&table, &rows);
    return table;
}
