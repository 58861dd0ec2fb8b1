#include "made_up_study.h"

#include "analysis/grouping.h"

enum { BEST_KNOWN = 10000 };

int made_up_noise(MadeUpRun run, int x, int y, int z) {
    const int parts[] = {run.study, run.instance, run.seed, x, y, z};
    uint64_t key = 0;
    for (int i = 0; i < COUNT_OF(parts); i++)
        key = key_with(key, (uint64_t)parts[i]);
    return (int)(key % 1000);
}

static void add_points(Arena *arena, Plan *plan, MadeUpGrid grid) {
    for (int i = 0; i < MADE_UP_AXES; i++) {
        Axis *axis = PUSH(arena, plan->axes);
        axis->name = string_format(arena, "%c", 'a' + i);
        for (int value = 0; value < grid.sizes[i]; value++)
            strings_add_format(arena, &axis->values, "%d", value);
    }
    const int *sizes = grid.sizes;
    for (int i = 0; i < sizes[0] * sizes[1] * sizes[2]; i++) {
        MadeUpRun point = {i / sizes[2] / sizes[1], i / sizes[2] % sizes[1], i % sizes[2],
                           .study = grid.study};
        if (grid.keeps && !grid.keeps(&point))
            continue;
        int *coordinates = NEW(arena, int, MADE_UP_AXES);
        coordinates[0] = point.a;
        coordinates[1] = point.b;
        coordinates[2] = point.c;
        *PUSH(arena, plan->variants) = (PlanVariant){.label = "point", .coordinates = coordinates};
    }
}

static Plan *plan_of(Arena *arena, MadeUpGrid grid) {
    static const SolverKind kind = {.repeatable = true};
    static const Solver solver = {.kind = &kind};
    Plan *plan = NEW(arena, Plan, 1);
    add_points(arena, plan, grid);
    for (int i = 0; i < grid.instances; i++)
        *PUSH(arena, plan->instances) =
            (PlanInstance){.name = "made-up", .n = 1, .has_best_known = true, .best_known = BEST_KNOWN};
    SeedSet *all = PUSH(arena, plan->seed_sets);
    *all = (SeedSet){NEW(arena, bool, grid.seeds), grid.seeds};
    for (int seed = 0; seed < grid.seeds; seed++) {
        *PUSH(arena, plan->seeds) = (uint64_t)seed;
        all->has[seed] = true;
    }
    plan->cells = NEW(arena, PlanCell, plan_cell_count(plan));
    for (int cell = 0; cell < plan_cell_count(plan); cell++)
        plan->cells[cell].solver = &solver;
    return plan;
}

/* Its one firm bears the excess, so that runs of equal cost are the same run. */
static const Run *run_of(Arena *arena, const Provenance *provenance, int seed, int excess) {
    Run *run = NEW(arena, Run, 1);
    *run = (Run){.seed = (uint64_t)seed, .status = RUN_OK, .n = 1, .provenance = provenance};
    run->result.cost = BEST_KNOWN + excess;
    run->permutation = NEW(arena, int, 1);
    run->permutation[0] = excess;
    *PUSH(arena, run->trace) = run->result;
    return run;
}

Study made_up_study(Arena *arena, MadeUpGrid grid) {
    const Plan *plan = plan_of(arena, grid);
    Provenance *provenance = NEW(arena, Provenance, 1);
    provenance->fields[PROVENANCE_CPU] = "made-up";
    Results *results = NEW(arena, Results, 1);
    results->plan = plan;
    results->runs = NEW(arena, const Run *, plan_slot_count(plan));
    for (int number = 0; number < plan_slot_count(plan); number++) {
        const int cell = cell_of_run(plan, number);
        const int *at = variant_of_cell(plan, cell)->coordinates;
        const MadeUpRun run = {at[0],     at[1], at[2], cell / plan->variants.count, number % grid.seeds,
                               grid.study};
        if (grid.excess(run) != NO_RUN)
            results->runs[number] = run_of(arena, provenance, run.seed, grid.excess(run));
    }
    return study_of(arena, results);
}
