/* The cycle on a small population, where a coarse cooling settles the groups of every first point and of
 * every other child. The rest of the children mend what the groups cannot see. */
#include "search/coarse/coarse_annealer.h"
#include "search/scatter/operators/operator.h"

enum { POINTS = 10, ITERATIONS_PER_POINT = 8 /* without progress, before a restart */ };

/* A child's cooling, as shares of a first point's range of temperatures and of its steps. */
static const double HEAT_OF_A_CHILD = 0.4;
static const double LENGTH_OF_A_CHILD = 0.3;

/* A line or sharp clusters have a blur of about 0.15, and a grid of about 0.3. */
static const double SHARPLY_GROUPED = 0.2;

/* After the parts, which do worse from its points than from the cycle's. */
static double first_steps(Search *search) {
    if (scatter_settings(search)->coarse_annealing == 0)
        return CANNOT_WORK;
    return 4.0 * search->n;
}

static bool open_coarse(Workplace *place) {
    ScatterSettings *settings = &place->settings;
    settings->beam = 0;
    settings->population = POINTS;
    settings->E = POINTS;
    settings->restart_after = ITERATIONS_PER_POINT;
    place->state = coarse_annealer_create(place->search);
    place->claims_to_be_favourite = place->state && coarse_blur(place->state) < SHARPLY_GROUPED;
    return cycle_open(place);
}

/* Gives no result if the search stops before the tabu steps. */
static int64_t cool_child(Workplace *place, double heat, double length) {
    Point *child = &place->scatter.child;
    coarse_anneal(place->state, child->firm_at, heat, (int64_t)(length * place->settings.coarse_annealing));
    if (place->search->stopped)
        return NO_RESULT;
    search_evaluate(place->search, child);
    tabu_improve_until_stalled(&place->improvement->tabu, child, place->search->n);
    return child->cost;
}

static int64_t add_first_point(Workplace *place) {
    Scatter *scatter = &place->scatter;
    if (scatter->population.size == 0)
        coarse_regroup(place->state);
    random_permutation(&place->search->random, scatter->child.firm_at, place->search->n);
    const int64_t cost = cool_child(place, 1, 1);
    if (cost != NO_RESULT)
        population_add(&scatter->population, &scatter->child);
    return cost;
}

static int64_t add_child(Workplace *place) {
    Search *search = place->search;
    Scatter *scatter = &place->scatter;
    if (!search_next_iteration(search))
        return NO_RESULT;
    scatter->iterations++;
    select_parents(search, &scatter->population, &scatter->parents);
    combine(search, &scatter->combination, &scatter->parents, false, scatter->child.firm_at);
    const int64_t cost = cool_child(place, HEAT_OF_A_CHILD, LENGTH_OF_A_CHILD);
    if (cost != NO_RESULT)
        scatter_insert_child(scatter);
    return cost;
}

static bool take_turn(Workplace *place, int64_t *cost) {
    Scatter *scatter = &place->scatter;
    if (!place->state)
        return true;
    if (scatter_is_filling(scatter)) {
        *cost = add_first_point(place);
        return true;
    }
    if (scatter->iterations % 2 == 0)
        return cycle_take_turn(place, cost);
    *cost = add_child(place);
    return restart_if_stalled(scatter, &place->winners);
}

const Operator coarse_annealing_operator = {
    .first_steps = first_steps, .open = open_coarse, .take_turn = take_turn};
