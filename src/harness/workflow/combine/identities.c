/* Cells with one identity share their runs. Those that must not, such as one variant before and after a
 * change of the search, get identities of their own. */
#include "workflow/combine/merge.h"

#include <inttypes.h>
#include <stdlib.h>

static int by_identity(const void *left, const void *right, void *context) {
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

bool merge_identities(Merge *merge) {
    const Plan *plan = &merge->plan;
    const int count = plan_cell_count(plan);
    int *order = NEW(merge->arena, int, count);
    int *holders = NEW(merge->arena, int, plan->seeds.count);
    merge->is_borrowed = NEW(merge->arena, bool, plan_slot_count(plan));
    for (int cell = 0; cell < count; cell++)
        order[cell] = cell;
    qsort_r(order, (size_t)count, sizeof *order, by_identity, plan->cells);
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
