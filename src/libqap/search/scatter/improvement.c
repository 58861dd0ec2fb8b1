#include "search/scatter/improvement.h"

#include "base/expression.h"
#include "base/number.h"
#include "search/scatter/set_combination.h"

/* Evenly spread flows want short tenures and dominant ones long; at this dispersion all of T is used. */
static const double FULL_TENURE_DISPERSION = 6;
static const double WEIGHT_OF_A_DUEL = 0.2;
enum { FIRST_DUELS = 4, POINTS_PER_DUEL = 24, MOST_DOUBLINGS = 6 };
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
    improvement.dispersion = dispersion;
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
    improvement.improver = improvement.block ? IMPROVER_TABU : settings->improver;
    if (improvement.improver != IMPROVER_TABU) {
        improvement.reheating = reheating_create(search);
        improvement.rival = point_create(search);
    }
    return improvement;
}

static void run_tabu(Improvement *improvement, Point *point, int steps) {
    search_evaluate(improvement->search, point);
    if (improvement->block)
        set_tabu_improve(improvement->set_tabu, point, steps, improvement->rules);
    else
        tabu_improve(&improvement->tabu, point, steps);
}

void improvement_kick(Search *search, int *firm_at) {
    const int most = (int)tolerant_ceil(scatter_settings(search)->kick_size * search->n);
    for (int swaps = random_between(&search->random, (most + 1) / 2, most); swaps > 0; swaps--) {
        const int x = random_below(&search->random, search->n), y = random_below(&search->random, search->n);
        const int firm = firm_at[x];
        firm_at[x] = firm_at[y];
        firm_at[y] = firm;
    }
}

static void improve_by_tabu(Improvement *improvement, Point *point, int steps) {
    Search *search = improvement->search;
    Point *trial = &improvement->trial;
    run_tabu(improvement, point, steps);
    for (int round = 0; round < scatter_settings(search)->kicks && !search->stopped; round++) {
        point_copy(trial, point->firm_at, point->cost, search->n);
        improvement_kick(search, trial->firm_at);
        run_tabu(improvement, trial, steps);
        if (trial->cost <= point->cost)
            point_copy(point, trial->firm_at, trial->cost, search->n);
    }
    if (improvement->block)
        normalise_set(improvement->block, point->firm_at);
}

static void improve_by_annealing(Improvement *improvement, Point *point, PointKind kind, int64_t steps) {
    const int64_t runs = scatter_settings(improvement->search)->kicks + 1;
    search_evaluate(improvement->search, point);
    reheating_apply(&improvement->reheating, point, kind, runs * steps);
}

static void hold_duel(Improvement *improvement, Point *point, PointKind kind, int steps) {
    const int n = improvement->search->n;
    Point *annealed = &improvement->rival;
    point_copy(annealed, point->firm_at, point->cost, n);
    improve_by_tabu(improvement, point, steps);
    improve_by_annealing(improvement, annealed, kind, steps);
    const int outcome = (annealed->cost < point->cost) - (annealed->cost > point->cost);
    Duels *duels = &improvement->duels[kind];
    duels->lead += WEIGHT_OF_A_DUEL * (outcome - duels->lead);
    duels->streak = outcome > 0 ? duels->streak + 1 : 0;
    if (outcome > 0)
        point_copy(point, annealed->firm_at, annealed->cost, n);
}

/* Where annealing wins every time, a few long coolings do better than many short ones. */
static void improve_adaptively(Improvement *improvement, Point *point, PointKind kind, int steps) {
    if (improvement->defers_duels) {
        improve_by_tabu(improvement, point, steps);
        return;
    }
    Duels *duels = &improvement->duels[kind];
    duels->points++;
    if (duels->points <= FIRST_DUELS || duels->points % POINTS_PER_DUEL == 0) {
        hold_duel(improvement, point, kind, steps);
        return;
    }
    if (duels->lead <= 0) {
        improve_by_tabu(improvement, point, steps);
        return;
    }
    const int doublings = duels->streak >= FIRST_DUELS ? MIN(duels->streak, MOST_DOUBLINGS) : 0;
    improve_by_annealing(improvement, point, kind, (int64_t)steps << doublings);
}

void improvement_apply(Improvement *improvement, Point *point, PointKind kind, int steps) {
    steps = (int)MIN(steps * improvement->stretch, MOST_STEPS);
    if (improvement->improver == IMPROVER_ADAPTIVE)
        improve_adaptively(improvement, point, kind, steps);
    else if (improvement->improver == IMPROVER_ANNEAL)
        improve_by_annealing(improvement, point, kind, steps);
    else
        improve_by_tabu(improvement, point, steps);
}

int improvement_movable_sites(const Improvement *improvement) {
    const Block *block = improvement->block;
    const int n = improvement->search->n;
    return block ? 2 * MIN(block->size, n - block->size) : n;
}
