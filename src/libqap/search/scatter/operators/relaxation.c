/* The cycle on a small population, where a Frank-Wolfe descent leads from the paper's trial point to a child.
 */
#include "search/relaxation/relaxation.h"
#include "search/scatter/operators/operator.h"

/* How far from the centre a descent starts, towards a random permutation or towards its parents. */
static const double PULL_OF_CHANCE = 0.02;
static const double PULL_OF_PARENTS = 0.3;

static const double LEAST_MOVE = 0.01;
static const double LEAST_DISTANCE = 0.1; /* between two members */

enum { MOST_STEPS = 30, ITERATIONS_PER_POINT = 5 /* without progress, before a restart */ };

static double first_steps(Search *search) {
    if (scatter_settings(search)->relaxation == 0)
        return CANNOT_WORK;
    return search->n;
}

static bool open_relaxation(Workplace *place) {
    ScatterSettings *settings = &place->settings;
    settings->beam = 0;
    settings->population = settings->relaxation;
    settings->E = settings->relaxation;
    settings->restart_after = ITERATIONS_PER_POINT;
    settings->min_distance = LEAST_DISTANCE;
    place->state = relaxation_create(place->search);
    return place->state && cycle_open(place);
}

/* The very first descent is from the centre itself. */
static Descent next_descent(Scatter *scatter) {
    Search *search = scatter->search;
    Parents *parents = &scatter->parents;
    Descent descent = {.parents = parents->firm_at, .most_steps = MOST_STEPS, .least_move = LEAST_MOVE};
    if (!scatter_is_filling(scatter)) {
        scatter->iterations++;
        select_parents(search, &scatter->population, parents);
        descent.parent_count = parents->count;
        descent.pull = PULL_OF_PARENTS;
    } else if (scatter->iterations > 0 || scatter->population.size > 0) {
        random_permutation(&search->random, scatter->child.firm_at, search->n);
        parents->firm_at[0] = scatter->child.firm_at;
        descent.parent_count = 1;
        descent.pull = PULL_OF_CHANCE;
    }
    return descent;
}

static bool take_turn(Workplace *place, int64_t *cost) {
    Scatter *scatter = &place->scatter;
    if (!scatter_is_filling(scatter) && !search_next_iteration(place->search))
        return true;
    if (!relaxation_descend(place->state, next_descent(scatter), &scatter->child))
        return true;
    tabu_improve(&place->improvement->tabu, &scatter->child, place->search->n);
    *cost = scatter->child.cost;
    if (scatter_is_filling(scatter))
        population_add(&scatter->population, &scatter->child);
    else
        scatter_insert_child(scatter);
    return restart_if_stalled(scatter, &place->winners);
}

const Operator relaxation_operator = {
    .first_steps = first_steps, .open = open_relaxation, .take_turn = take_turn};
