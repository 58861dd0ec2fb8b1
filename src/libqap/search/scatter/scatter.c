#include "search/scatter/scatter.h"

IterationKind iteration_kind(const ScatterSettings *settings, int64_t iteration) {
    const int64_t phase = (iteration - 1) % (settings->alpha + settings->beta + settings->gamma);
    if (phase < settings->alpha)
        return ITERATION_ORDINARY;
    return phase < settings->alpha + settings->beta ? ITERATION_INTENSIFYING : ITERATION_DIVERSIFYING;
}

bool scatter_start_afresh(Scatter *scatter, int size, int elite) {
    scatter->last_progress = scatter->iterations;
    return population_reset(&scatter->population, scatter->search->n, size, elite);
}

bool scatter_open(Scatter *scatter, Search *search, Improvement improvement) {
    const ScatterSettings *settings = scatter_settings(search);
    *scatter = (Scatter){.search = search,
                         .first_points = first_points_create(search),
                         .parents.firm_at = ARENA_ARRAY(&search->arena, const int *, settings->R),
                         .combination = combination_create(search),
                         .improvement = improvement,
                         .child = point_create(search)};
    scatter->combination.block = improvement.block;
    return !search->arena.exhausted && scatter_start_afresh(scatter, settings->population, settings->E);
}

void scatter_close(Scatter *scatter) {
    population_release(&scatter->population);
}

/* Section V. */
static void add_first_point(Scatter *scatter) {
    Search *search = scatter->search;
    first_points_next(&scatter->first_points, search, scatter->population.size, scatter->child.firm_at);
    improvement_apply(&scatter->improvement, &scatter->child, POINT_FIRST, scatter_settings(search)->I1);
    population_add(&scatter->population, &scatter->child);
}

void scatter_insert_child(Scatter *scatter) {
    if (scatter->child.cost < scatter->population.members[0].point.cost)
        scatter->last_progress = scatter->iterations;
    population_offer(&scatter->population, &scatter->child, scatter_settings(scatter->search),
                     improvement_movable_sites(&scatter->improvement));
}

/* Fig. 1. */
static void iterate(Scatter *scatter) {
    Search *search = scatter->search;
    const ScatterSettings *settings = scatter_settings(search);
    const IterationKind kind = iteration_kind(settings, ++scatter->iterations);
    select_parents(search, &scatter->population, &scatter->parents);
    combine(search, &scatter->combination, &scatter->parents, kind == ITERATION_DIVERSIFYING,
            scatter->child.firm_at);
    const int steps = kind == ITERATION_INTENSIFYING ? settings->I2 : settings->I1;
    improvement_apply(&scatter->improvement, &scatter->child, POINT_CHILD, steps);
    scatter_insert_child(scatter);
}

void scatter_advance(Scatter *scatter) {
    if (scatter_is_filling(scatter))
        add_first_point(scatter);
    else if (search_next_iteration(scatter->search))
        iterate(scatter);
}
