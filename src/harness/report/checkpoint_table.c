#include "report/summaries.h"

#include <math.h>

typedef enum { AVERAGE, BEST, STATISTIC_COUNT } Statistic;
static const char *const STATISTIC_NAMES[] = {"Avg.", "Best"};

/* The rows of one instance. */
typedef struct {
    const Study *study;
    const Aggregate *aggregates;
    Audience audience;
    int instance;
    bool names_variants, counts_runs;
    long double *values;  /* [variant][statistic][column] */
    long double *to_beat; /* [statistic][column] */
} InstanceRows;

enum { EXACT_DECIMALS = 4, SMALL_COST_DECIMALS = 1, SMALL_COST = 10000 };

static const char *cost_text(const InstanceRows *rows, long double cost) {
    int decimals = 0;
    if (rows->audience == FOR_PROGRAMS)
        decimals = EXACT_DECIMALS;
    else if (fabsl(cost) < SMALL_COST)
        decimals = SMALL_COST_DECIMALS;
    return trimmed_text(rows->study->arena, cost, decimals);
}

/* Bold marks the best variant or, when there is only one, the best-known cost. */
static void fill_rows(const InstanceRows *rows) {
    const Plan *plan = rows->study->plan;
    const PlanInstance *instance = &plan->instances.items[rows->instance];
    const int columns = plan->columns.count, width = STATISTIC_COUNT * columns;
    for (int i = 0; i < width; i++)
        rows->to_beat[i] =
            plan->variants.count == 1 && instance->has_best_known ? (long double)instance->best_known : NAN;
    for (int variant = 0; variant < plan->variants.count; variant++) {
        long double *values = rows->values + variant * width;
        for (int column = 0; column < columns; column++) {
            const Aggregate aggregate =
                rows->aggregates[plan_cell(plan, rows->instance, variant) * columns + column];
            values[AVERAGE * columns + column] = aggregate.mean;
            values[BEST * columns + column] = aggregate.best;
        }
        for (int i = 0; plan->variants.count > 1 && i < width; i++)
            rows->to_beat[i] = fminl(rows->to_beat[i], values[i]);
    }
}

static void begin_row(Table *table, const InstanceRows *rows, const char *variant, Statistic statistic) {
    table_text(table, rows->study->plan->instances.items[rows->instance].name);
    if (rows->names_variants)
        table_text(table, variant);
    table_text(table, STATISTIC_NAMES[statistic]);
}

static void add_own_row(Table *table, const InstanceRows *rows, int variant, Statistic statistic) {
    const Plan *plan = rows->study->plan;
    const int columns = plan->columns.count;
    const bool beside_published = rows->audience == FOR_READERS_WITH_PUBLISHED && plan->variants.count == 1;
    begin_row(table, rows,
              beside_published && kind_of_cell(plan, 0)->uses_kernel ? "ours"
                                                                     : plan->variants.items[variant].label,
              statistic);
    for (int column = 0; column < columns; column++) {
        const long double value =
            rows->values[(variant * STATISTIC_COUNT + (int)statistic) * columns + column];
        table_number(table, cost_text(rows, value))->bold =
            value <= rows->to_beat[(int)statistic * columns + column];
    }
    if (rows->counts_runs)
        table_text(table,
                   string_format(table->arena, "%d of %d",
                                 outcome_of(rows->study, rows->instance, variant)->runs.count,
                                 seeds_of_cell(plan, plan_cell(plan, rows->instance, variant))->count));
}

static void add_published_row(Table *table, const InstanceRows *rows, Statistic statistic) {
    const Plan *plan = rows->study->plan;
    const int start = table->fields.count;
    bool any = false;
    begin_row(table, rows, "published", statistic);
    for (int column = 0; column < plan->columns.count; column++) {
        const Published *published =
            published_at(plan, rows->instance, plan->instances.items[rows->instance].checkpoints[column]);
        table_number(table, published
                                ? cost_text(rows, statistic == AVERAGE ? published->average : published->best)
                                : "");
        any |= published != NULL;
    }
    if (rows->counts_runs)
        table_text(table, "");
    if (!any)
        table->fields.count = start;
}

Table checkpoint_table(const Study *study, const Aggregate *aggregates, Audience audience) {
    const Plan *plan = study->plan;
    const int width = STATISTIC_COUNT * plan->columns.count, variants = plan->variants.count;
    if (audience == FOR_READERS_WITH_PUBLISHED && plan->published.count == 0)
        audience = FOR_READERS;
    InstanceRows rows = {.study = study,
                         .aggregates = aggregates,
                         .audience = audience,
                         .names_variants = audience != FOR_READERS || variants > 1,
                         .counts_runs = audience != FOR_PROGRAMS && !study->complete,
                         .values = NEW(study->arena, long double, variants *width),
                         .to_beat = NEW(study->arena, long double, width)};
    Table table =
        table_with(study->arena, rows.names_variants ? "instance,variant,statistic" : "instance,statistic");
    FOR_EACH (column, plan->columns)
        strings_add(study->arena, &table.columns, *column);
    if (rows.counts_runs)
        strings_add(study->arena, &table.columns, "runs");
    table_reserve(&table, STATISTIC_COUNT * (plan_cell_count(plan) + plan->instances.count));
    for (; rows.instance < plan->instances.count; rows.instance++) {
        fill_rows(&rows);
        for (int row = 0; row < variants * STATISTIC_COUNT; row++) {
            const Statistic statistic = (Statistic)(row % STATISTIC_COUNT);
            add_own_row(&table, &rows, row / STATISTIC_COUNT, statistic);
            if (audience == FOR_READERS_WITH_PUBLISHED && row / STATISTIC_COUNT == variants - 1)
                add_published_row(&table, &rows, statistic);
        }
    }
    return table;
}
