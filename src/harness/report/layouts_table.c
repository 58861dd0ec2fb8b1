#include "report/layouts_table.h"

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

Table layouts_table(const Study *study) {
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
