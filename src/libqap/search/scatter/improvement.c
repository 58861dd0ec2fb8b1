#include "search/scatter/improvement.h"

#include "base/expression.h"
#include "base/number.h"
#include "search/scatter/set_combination.h"

/* Evenly spread flows want short tenures and dominant ones long; at this dispersion all of T is used. */
static const double FULL_TENURE_DISPERSION = 6;
enum { SET_TENURE_DIVISOR = 8, MOST_STEPS = 1000000000 };

static int adaptive_tenure(const Search *search, const Block *block, double dispersion) {
    const int n = search->n, longest = scatter_settings(search)->T;
    int tenure = (int)(longest * MIN(dispersion / FULL_TENURE_DISPERSION, 1));
    if (block)
        tenure = MIN(block->size, n - block->size) / SET_TENURE_DIVISOR;
    return MIN(MAX(tenure, 2), longest);
}

Improvement improvement_create(Search *search) {
    const ScatterSettings *settings = scatter_settings(search);
    Improvement improvement = {.search = search, .trial = point_create(search)};
    if (settings->set_form)
        improvement.block = block_find(&search->arena, search->instance);
    const double dispersion = MAX(matrix_dispersion(search->instance->a, search->n),
                                  matrix_dispersion(search->instance->b, search->n));
    improvement.rules = (TabuRules){.tenure = settings->T,
                                    .random_tenure = settings->tenure != TENURE_FIXED,
                                    .move_rule = settings->tabu_rule == RULE_MOVE,
                                    .bar_twins = settings->twins == TWINS_BAR,
                                    .aspires_to_overall_best = settings->aspiration == ASPIRATION_OVERALL};
    if (settings->tenure == TENURE_ADAPTIVE)
        improvement.rules.tenure = adaptive_tenure(search, improvement.block, dispersion);
    /* Without dominant flows parents share little, so time is better spent in the tabu search. */
    improvement.stretch = 1 + (settings->stretch - 1) * MAX(1 - dispersion, 0);
    if (improvement.block)
        improvement.set_tabu = set_tabu_create(search, improvement.block);
    else
        improvement.tabu = tabu_create(search, improvement.rules);
    return improvement;
}

static void run_tabu(Improvement *improvement, Point *point, int steps) {
    search_evaluate(improvement->search, point);
    if (improvement->block)
        set_tabu_improve(improvement->set_tabu, point, steps, improvement->rules);
    else
        tabu_improve(&improvement->tabu, point, steps);
}

static void kick(Search *search, int *firm_at) {
    const int most = (int)tolerant_ceil(scatter_settings(search)->kick_size * search->n);
    for (int swaps = random_between(&search->random, (most + 1) / 2, most); swaps > 0; swaps--) {
        const int x = random_below(&search->random, search->n), y = random_below(&search->random, search->n);
        const int firm = firm_at[x];
        firm_at[x] = firm_at[y];
        firm_at[y] = firm;
    }
}

void improvement_apply(Improvement *improvement, Point *point, int steps) {
    Search *search = improvement->search;
    Point *trial = &improvement->trial;
    steps = (int)MIN(steps * improvement->stretch, MOST_STEPS);
    run_tabu(improvement, point, steps);
    for (int round = 0; round < scatter_settings(search)->kicks && !search->stopped; round++) {
        point_copy(trial, point->firm_at, point->cost, search->n);
        kick(search, trial->firm_at);
        run_tabu(improvement, trial, steps);
        if (trial->cost <= point->cost)
            point_copy(point, trial->firm_at, trial->cost, search->n);
    }
    if (improvement->block)
        normalise_set(improvement->block, point->firm_at);
}
