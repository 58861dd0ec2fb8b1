/* Each cell's seeds, runs and identity. */
#include "solver/algorithm_solver.h"
#include "system/message.h"
#include "workflow/combine/merge.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Merge *merge;
    bool *seeds; /* of the present cell */
    DefaultSettings defaults;
    int repeats, unchecked;
} CellMerger;

static int ascending(const void *left, const void *right) {
    const uint64_t a = *(const uint64_t *)left;
    const uint64_t b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

static void add_chosen_seeds(Merge *merge, const MergeSource *source) {
    const Plan *plan = &source->folder.plan;
    bool *is_chosen = NEW(merge->arena, bool, plan->seed_sets.count);
    FOR_EACH (variant, merge->variants) {
        FOR_EACH (part, variant->parts) {
            FOR_EACH (instance, merge->instances) {
                const int cell = cell_of_part(merge, *part, instance);
                if (part->source == source && cell != NOT_MERGED)
                    is_chosen[plan->cells[cell].seed_set] = true;
            }
        }
    }
    for (int seed = 0; seed < plan->seeds.count; seed++) {
        for (int set = 0; set < plan->seed_sets.count; set++) {
            if (is_chosen[set] && plan->seed_sets.items[set].has[seed]) {
                *PUSH(&merge->plan.arena, merge->plan.seeds) = plan->seeds.items[seed];
                break;
            }
        }
    }
}

static void unite_seeds(Merge *merge) {
    Plan *plan = &merge->plan;
    for (int source = 0; source < merge->source_count; source++)
        add_chosen_seeds(merge, &merge->sources[source]);
    uint64_t *seeds = plan->seeds.items;
    qsort(seeds, (size_t)plan->seeds.count, sizeof *seeds, ascending);
    int kept = 0;
    for (int i = 0; i < plan->seeds.count; i++)
        if (kept == 0 || seeds[i] != seeds[kept - 1])
            seeds[kept++] = seeds[i];
    plan->seeds.count = kept;
}

static int position_of_seed(const Plan *plan, uint64_t seed) {
    const uint64_t *found =
        bsearch(&seed, plan->seeds.items, (size_t)plan->seeds.count, sizeof seed, ascending);
    return (int)(found - plan->seeds.items);
}

static int seed_set_with(Plan *plan, const bool *seeds) {
    const size_t size = sizeof *seeds * (size_t)plan->seeds.count;
    for (int set = plan->seed_sets.count - 1; set >= 0; set--)
        if (memcmp(plan->seed_sets.items[set].has, seeds, size) == 0)
            return set;
    const int index = plan_add_seed_set(plan);
    SeedSet *set = &plan->seed_sets.items[index];
    memcpy(set->has, seeds, size);
    for (int seed = 0; seed < plan->seeds.count; seed++)
        if (seeds[seed])
            set->count++;
    return index;
}

/* Of two runs with one seed the first counts, unless it failed. */
static void take_runs(CellMerger *merger, int cell, const Results *source, int source_cell) {
    const Plan *plan = &merger->merge->plan;
    for (int seed = 0; seed < source->plan->seeds.count; seed++) {
        if (!seeds_of_cell(source->plan, source_cell)->has[seed])
            continue;
        const int position = position_of_seed(plan, source->plan->seeds.items[seed]);
        const Run **place = &merger->merge->runs[cell * plan->seeds.count + position];
        const Run *run = runs_of_cell(source, source_cell)[seed];
        merger->seeds[position] = true;
        if (!run)
            continue;
        if (*place)
            merger->repeats++;
        if (*place && (run_is_good(*place) || !run_is_good(run)))
            continue;
        *place = run;
        if (results_standing(source, source_cell, run->provenance->build) == BUILD_UNCHECKED)
            merger->unchecked++;
    }
}

static void fill_cell(CellMerger *merger, int cell) {
    Merge *merge = merger->merge;
    Plan *plan = &merge->plan;
    const MergedInstance *instance = &merge->instances.items[cell / plan->variants.count];
    memset(merger->seeds, 0, sizeof(bool) * (size_t)plan->seeds.count);
    FOR_EACH (part, merge->variants.items[cell % plan->variants.count].parts) {
        const int source_cell = cell_of_part(merge, *part, instance);
        if (source_cell == NOT_MERGED)
            continue;
        if (!plan->cells[cell].solver)
            plan->cells[cell] = plan_of_part(*part)->cells[source_cell];
        take_runs(merger, cell, &part->source->folder.results, source_cell);
    }
    plan->cells[cell].seed_set = seed_set_with(plan, merger->seeds);
}

/* A cell without seeds still needs a solver and a budget. Settings for another size might not be valid here,
 * and the target of another instance would be taken for this one's. */
static void fill_empty_cell(CellMerger *merger, int cell) {
    Plan *plan = &merger->merge->plan;
    int model = cell % plan->variants.count;
    while (seeds_of_cell(plan, model)->count == 0)
        model += plan->variants.count;
    PlanCell *empty = &plan->cells[cell];
    empty->budget = plan->cells[model].budget;
    empty->budget.has_target = false;
    empty->budget.target = 0;
    empty->solver = plan->cells[model].solver;
    if (empty->solver->kind != &ALGORITHM_SOLVER)
        return;
    const Algorithm *algorithm = ((const AlgorithmSolver *)empty->solver)->settings.algorithm;
    empty->solver =
        &algorithm_solver_create(&plan->arena, &merger->defaults, algorithm, instance_of_cell(plan, cell)->n)
             ->solver;
}

bool merge_cells(Merge *merge) {
    Plan *plan = &merge->plan;
    const int64_t cells = (int64_t)plan->instances.count * plan->variants.count;
    if (cells <= PLAN_MAX_CELLS)
        unite_seeds(merge);
    if (cells > PLAN_MAX_CELLS || cells * plan->seeds.count > PLAN_MAX_RUNS)
        return bad_input(merge->error,
                         "a plan has limits of %d pairs of instance and variant, and of %d runs; choose "
                         "fewer with --variants or --instances",
                         PLAN_MAX_CELLS, PLAN_MAX_RUNS);
    plan->cells = NEW(&plan->arena, PlanCell, cells);
    merge->runs = NEW(merge->arena, const Run *, plan_slot_count(plan));
    CellMerger merger = {.merge = merge, .seeds = NEW(merge->arena, bool, plan->seeds.count)};
    for (int cell = 0; cell < cells; cell++)
        fill_cell(&merger, cell);
    for (int cell = 0; cell < cells; cell++)
        if (seeds_of_cell(plan, cell)->count == 0)
            fill_empty_cell(&merger, cell);
    if (merger.repeats)
        message_note("%d run%s in more than one folder; each counts once.", merger.repeats,
                     merger.repeats == 1 ? " is" : "s are");
    if (merger.unchecked)
        message_warn("another build than their folder's made %d of the runs; 'qapbench run' on its spec "
                     "checks that it searches alike",
                     merger.unchecked);
    return true;
}

static int cells_by_identity(const void *left, const void *right, void *context) {
    const PlanCell *cells = context;
    const int a = *(const int *)left;
    const int b = *(const int *)right;
    const int order = identity_order(cells[a].identity, cells[b].identity);
    return order ? order : a - b;
}

static void give_own_identity(Merge *merge, int cell, uint64_t salt) {
    const Plan *plan = &merge->plan;
    Identity *identity = &plan->cells[cell].identity;
    *identity = identity_of(string_format(merge->arena, "%016" PRIx64 "%016" PRIx64 "\n%s\n%s\n%016" PRIx64,
                                          identity->high, identity->low, instance_of_cell(plan, cell)->name,
                                          variant_of_cell(plan, cell)->label, salt));
}

/* `holders` has, by seed, the number of the run that stands under the identity so far. */
static bool can_share(const Merge *merge, int cell, const int *holders) {
    const Plan *plan = &merge->plan;
    for (int seed = 0; seed < plan->seeds.count; seed++) {
        const int number = cell * plan->seeds.count + seed;
        if (!plan_has_run(plan, number) || holders[seed] == NOT_MERGED)
            continue;
        if (merge->runs[number] != merge->runs[holders[seed]])
            return false;
    }
    return seeds_of_cell(plan, cell)->count > 0;
}

static void share(const Merge *merge, int cell, int *holders) {
    const Plan *plan = &merge->plan;
    for (int seed = 0; seed < plan->seeds.count; seed++) {
        const int number = cell * plan->seeds.count + seed;
        if (!plan_has_run(plan, number))
            continue;
        if (holders[seed] == NOT_MERGED)
            holders[seed] = number;
        else
            merge->is_borrowed[number] = true;
    }
}

/* Otherwise the report would warn again of builds that a replay has cleared. */
static void carry_replays(Merge *merge, int cell) {
    Plan *plan = &merge->plan;
    const MergedInstance *instance = &merge->instances.items[cell / plan->variants.count];
    FOR_EACH (part, merge->variants.items[cell % plan->variants.count].parts) {
        const int source_cell = cell_of_part(merge, *part, instance);
        if (source_cell == NOT_MERGED)
            continue;
        const Results *source = &part->source->folder.results;
        uint64_t last = plan->build;
        for (int seed = 0; seed < source->plan->seeds.count; seed++) {
            const Run *run = runs_of_cell(source, source_cell)[seed];
            if (!run || run->provenance->build == last || run->provenance->build == plan->build)
                continue;
            last = run->provenance->build;
            if (results_standing(source, source_cell, last) == BUILD_AGREES)
                *PUSH(&plan->arena, plan->replays) = (Replay){plan->cells[cell].identity, last, true};
        }
    }
}

/* Cells with one identity share their runs. Those that must not, such as one variant before and after a
 * change of the search, get identities of their own. */
bool merge_identities(Merge *merge) {
    const Plan *plan = &merge->plan;
    const int count = plan_cell_count(plan);
    int *order = NEW(merge->arena, int, count);
    int *holders = NEW(merge->arena, int, plan->seeds.count);
    merge->is_borrowed = NEW(merge->arena, bool, plan_slot_count(plan));
    for (int cell = 0; cell < count; cell++)
        order[cell] = cell;
    qsort_r(order, (size_t)count, sizeof *order, cells_by_identity, plan->cells);
    /* A source that is itself combined has such identities already. */
    const uint64_t salt = hash_text(plan->spec_text);
    Identity present = {0};
    for (int i = 0; i < count; i++) {
        const int cell = order[i];
        if (i == 0 || identity_order(plan->cells[cell].identity, present) != 0)
            for (int seed = 0; seed < plan->seeds.count; seed++)
                holders[seed] = NOT_MERGED;
        present = plan->cells[cell].identity;
        if (can_share(merge, cell, holders))
            share(merge, cell, holders);
        else
            give_own_identity(merge, cell, salt);
        if (plan->build != 0)
            carry_replays(merge, cell);
    }
    return true;
}
