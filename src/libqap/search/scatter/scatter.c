#include "search/scatter/scatter.h"

#include "base/expression.h"
#include "base/number.h"
#include "search/scatter/combination.h"
#include "search/scatter/diversification.h"
#include "search/scatter/first_points.h"
#include "search/scatter/focus.h"
#include "search/scatter/improvement.h"
#include "search/scatter/parts.h"
#include "search/scatter/set_combination.h"
#include "search/scatter/winners.h"

/* A large instance's first points are dear, and the best of a few is a good enough start for parts. */
enum { POINTS_BEFORE_PARTS = 8 };

typedef struct {
    Search *search;
    Population population;
    Winners winners;
    FirstPoints first_points;
    Parents parents;
    Draft draft;
    Combination combination;
    Improvement improvement;
    Parts *parts;     /* may be NULL */
    int focus_period; /* 0 for none */
    int64_t *frequency;
    Point child;
    int64_t last_progress; /* the iteration in which the population's best last fell */
} Scatter;

IterationKind iteration_kind(const ScatterSettings *settings, int64_t iteration) {
    const int64_t phase = (iteration - 1) % (settings->alpha + settings->beta + settings->gamma);
    if (phase < settings->alpha)
        return ITERATION_ORDINARY;
    return phase < settings->alpha + settings->beta ? ITERATION_INTENSIFYING : ITERATION_DIVERSIFYING;
}

/* The best member stays the best, so it is improved in its place. */
static bool solve_parts(Scatter *scatter) {
    if (!scatter->parts)
        return true;
    const Search *search = scatter->search;
    Point *best = &scatter->population.members[0].point;
    const int64_t before = best->cost;
    if (!parts_improve(scatter->parts, best))
        return false;
    scatter->improvement.defers_duels = false;
    if (best->cost < before)
        scatter->last_progress = search->iterations;
    return true;
}

static bool populate(Scatter *scatter, int size, int elite) {
    Search *search = scatter->search;
    if (!population_reset(&scatter->population, search->n, size, elite))
        return false;
    for (int index = 0; index < size && !search->stopped; index++) {
        first_points_next(&scatter->first_points, search, index, scatter->child.firm_at);
        improvement_apply(&scatter->improvement, &scatter->child, POINT_FIRST, scatter_settings(search)->I1);
        population_add(&scatter->population, &scatter->child);
        if (index + 1 == POINTS_BEFORE_PARTS && !solve_parts(scatter))
            return false;
    }
    scatter->last_progress = search->iterations;
    return true;
}

static void generate_child(Scatter *scatter, IterationKind kind) {
    Search *search = scatter->search;
    Draft *draft = &scatter->draft;
    if (scatter->improvement.block && kind != ITERATION_DIVERSIFYING) {
        combine_sets(scatter->improvement.block, &scatter->parents, &search->random, scatter->child.firm_at);
    } else {
        draft_start(draft, scatter->child.firm_at);
        if (kind == ITERATION_DIVERSIFYING)
            place_rare_firms(draft, scatter->frequency, scatter_settings(search)->c, &search->random);
        if (scatter_settings(search)->projection == PROJECTION_EXACT)
            project_exactly(&scatter->combination, &scatter->parents, draft, &search->random);
        else
            project_heuristically(&scatter->combination, &scatter->parents, draft, &search->random);
    }
    count_placements(scatter->frequency, scatter->child.firm_at, search->n);
}

static int movable_sites(const Scatter *scatter) {
    const Block *block = scatter->improvement.block;
    const int n = scatter->search->n;
    return block ? 2 * MIN(block->size, n - block->size) : n;
}

static void insert_child(Scatter *scatter) {
    if (scatter->child.cost < scatter->population.members[0].point.cost)
        scatter->last_progress = scatter->search->iterations;
    population_offer(&scatter->population, &scatter->child, scatter_settings(scatter->search),
                     movable_sites(scatter));
}

static bool focus_if_due(Scatter *scatter) {
    Search *search = scatter->search;
    if (scatter->focus_period == 0 || search->iterations % scatter->focus_period != 0 || search->stopped)
        return true;
    if (!focus_on_cluster(search, &scatter->population, &scatter->child))
        return false;
    tabu_improve(&scatter->improvement.tabu, &scatter->child, search->n / 2);
    insert_child(scatter);
    return true;
}

static bool restart_if_stalled(Scatter *scatter) {
    const Search *search = scatter->search;
    Population *population = &scatter->population;
    const int64_t patience = (int64_t)scatter_settings(search)->restart_after * population->size;
    if (patience == 0 || search->iterations - scatter->last_progress < patience)
        return true;
    scatter->last_progress = search->iterations;
    if (winners_meet(&scatter->winners, population, scatter_settings(search), movable_sites(scatter),
                     &scatter->child))
        return true;
    const int largest = POPULATION_MAX_ENTRIES / search->n;
    const int size = (int)MIN(tolerant_ceil(population->size * scatter_settings(search)->growth), largest);
    const int64_t elite = (int64_t)scatter_settings(search)->E * size / scatter_settings(search)->population;
    return populate(scatter, size, (int)elite);
}

/* Fig. 1. */
static bool evolve(Scatter *scatter) {
    Search *search = scatter->search;
    const ScatterSettings *settings = scatter_settings(search);
    bool ok = populate(scatter, settings->population, settings->E);
    while (ok && search_next_iteration(search)) {
        const IterationKind kind = iteration_kind(settings, search->iterations);
        select_parents(search, &scatter->population, &scatter->parents);
        generate_child(scatter, kind);
        improvement_apply(&scatter->improvement, &scatter->child, POINT_CHILD,
                          kind == ITERATION_INTENSIFYING ? settings->I2 : settings->I1);
        insert_child(scatter);
        if (!focus_if_due(scatter) || !solve_parts(scatter))
            return false;
        ok = restart_if_stalled(scatter);
    }
    return ok;
}

bool scatter_search(Search *search) {
    Scatter scatter = {.search = search,
                       .first_points = first_points_create(search),
                       .parents.firm_at =
                           ARENA_ARRAY(&search->arena, const int *, scatter_settings(search)->R),
                       .draft = draft_create(search),
                       .combination = combination_create(search),
                       .improvement = improvement_create(search),
                       .frequency = ARENA_ARRAY(&search->arena, int64_t, search->n * search->n),
                       .child = point_create(search)};
    if (!scatter.improvement.block)
        scatter.parts = parts_create(search);
    const int focus = scatter_settings(search)->focus;
    if (focus > 0 && !scatter.improvement.block && instance_is_sparse(search->instance))
        scatter.focus_period = focus;
    scatter.improvement.defers_duels = scatter.parts != NULL;
    const bool has_memory =
        population_reset(&scatter.winners.points, search->n, scatter_settings(search)->winners, 0);
    const bool ok = has_memory && !search->arena.exhausted && evolve(&scatter);
    population_release(&scatter.winners.points);
    population_release(&scatter.population);
    return ok;
}
