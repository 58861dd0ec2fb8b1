#include "analysis/blocks.h"

enum { NO_BLOCK = -1 };

static bool *choose_instances(const Study *study, int least_variants) {
    const Plan *plan = study->plan;
    bool *is_chosen = NEW(study->arena, bool, plan->instances.count);
    for (int instance = 0; instance < plan->instances.count; instance++) {
        int variants = 0;
        for (int variant = 0; variant < plan->variants.count; variant++)
            variants += outcome_of(study, instance, variant)->runs.count > 0;
        is_chosen[instance] = variants >= MAX(least_variants, 1);
    }
    return is_chosen;
}

static bool has_runs_on_all(const Study *study, const bool *is_chosen, int variant) {
    bool has_any = false;
    for (int instance = 0; instance < study->plan->instances.count; instance++) {
        if (!is_chosen[instance])
            continue;
        if (outcome_of(study, instance, variant)->runs.count == 0)
            return false;
        has_any = true;
    }
    return has_any;
}

static int fewest_runs(const Study *study, const Blocks *blocks, int instance) {
    int fewest = blocks->rows > 0 ? INT32_MAX : 0;
    for (int row = 0; row < blocks->rows; row++)
        fewest = MIN(fewest, outcome_of(study, instance, blocks->variants[row])->runs.count);
    return fewest;
}

/* By seed. The seeds that most variants have get a block each. */
static int *blocks_of_seeds(const Study *study, Arena *arena, const Blocks *blocks, int instance) {
    const int seeds = study->plan->seeds.count;
    double *lacking = NEW(arena, double, seeds);
    int *order = NEW(arena, int, seeds);
    for (int row = 0; row < blocks->rows; row++) {
        const int cell = plan_cell(study->plan, instance, blocks->variants[row]);
        for (int seed = 0; seed < seeds; seed++)
            lacking[seed] += !run_is_good(runs_of_cell(study->results, cell)[seed]);
    }
    for (int seed = 0; seed < seeds; seed++)
        order[seed] = seed;
    sort_by_keys(order, seeds, lacking);
    int *block_of = NEW(arena, int, seeds);
    for (int place = 0; place < seeds; place++)
        block_of[order[place]] = place < blocks_on(blocks, instance) ? place : NO_BLOCK;
    return block_of;
}

/* Runs of other seeds fill the cell's empty blocks first, and then join each block in turn. */
static void deal_runs(const Study *study, int cell, const int *block_of, double *gaps, int count) {
    Arena scratch = {0};
    int *dealt = NEW(&scratch, int, count);
    LIST(double) spare = {0};
    const double *next_gap = study->outcomes[cell].gaps.values;
    for (int seed = 0; seed < study->plan->seeds.count; seed++) {
        if (!run_is_good(runs_of_cell(study->results, cell)[seed]))
            continue;
        if (block_of[seed] == NO_BLOCK) {
            *PUSH(&scratch, spare) = *next_gap++;
            continue;
        }
        gaps[block_of[seed]] = *next_gap++;
        dealt[block_of[seed]] = 1;
    }
    int turn = 0;
    FOR_EACH (gap, spare) {
        while (dealt[turn % count] > turn / count)
            turn++;
        gaps[turn % count] += *gap;
        dealt[turn % count]++;
    }
    for (int block = 0; block < count; block++)
        gaps[block] /= dealt[block];
    arena_release(&scratch);
}

static void fill_instance(const Study *study, Blocks *blocks, int instance) {
    Arena scratch = {0};
    const int *block_of = blocks_of_seeds(study, &scratch, blocks, instance);
    for (int row = 0; row < blocks->rows; row++)
        deal_runs(study, plan_cell(study->plan, instance, blocks->variants[row]), block_of,
                  blocks->gaps + row * blocks->count + blocks->start[instance], blocks_on(blocks, instance));
    arena_release(&scratch);
}

Blocks blocks_of(const Study *study, int least_variants) {
    const Plan *plan = study->plan;
    const bool *is_chosen = choose_instances(study, least_variants);
    Blocks blocks = {.variants = NEW(study->arena, int, plan->variants.count),
                     .start = NEW(study->arena, int, plan->instances.count + 1)};
    for (int variant = 0; variant < plan->variants.count; variant++)
        if (has_runs_on_all(study, is_chosen, variant))
            blocks.variants[blocks.rows++] = variant;
    for (int instance = 0; instance < plan->instances.count; instance++) {
        if (is_chosen[instance])
            blocks.count += fewest_runs(study, &blocks, instance);
        blocks.start[instance + 1] = blocks.count;
    }
    blocks.gaps = NEW(study->arena, double, (size_t)blocks.rows *(size_t)blocks.count);
    for (int instance = 0; instance < plan->instances.count; instance++) {
        if (blocks_on(&blocks, instance) == 0)
            continue;
        fill_instance(study, &blocks, instance);
        blocks.instances++;
    }
    return blocks;
}

int blocks_find(const Blocks *blocks, int variant) {
    for (int row = 0; row < blocks->rows; row++)
        if (blocks->variants[row] == variant)
            return row;
    return -1;
}
