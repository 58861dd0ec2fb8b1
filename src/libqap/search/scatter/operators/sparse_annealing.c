/* Coolings of random points, each twice as long as the last, so that no budget needs to be known. They have
 * no population: good layouts of a graph are often mirror images, whose children are worthless. */
#include "base/number.h"
#include "search/graph/graph_annealer.h"
#include "search/scatter/operators/operator.h"

enum { FIRST_SWEEPS = 100, LENGTHENING = 2, FIRST_STEPS_PER_FIRM = 20 };

typedef struct {
    GraphAnnealer *annealer;
    Point point;
    int64_t sweeps;
} State;

static double first_steps(Search *search) {
    if (scatter_settings(search)->sparse_annealing == 0 || !graph_suits(search))
        return CANNOT_WORK;
    /* With few edges, its first turn is the cheapest of all. */
    if (side_is_sparse(search_sparse_side(search), search->n))
        return 0;
    return (double)FIRST_STEPS_PER_FIRM * search->n;
}

static bool open_annealer(Workplace *place) {
    Search *search = place->search;
    State *state = ARENA_ARRAY(&search->arena, State, 1);
    if (state)
        *state = (State){graph_annealer_create(search), point_create(search), FIRST_SWEEPS};
    place->state = state;
    return !search->arena.exhausted;
}

static bool take_turn(Workplace *place, int64_t *cost) {
    State *state = place->state;
    state->sweeps = MIN(state->sweeps, place->settings.sparse_annealing);
    search_draw_point(place->search, &state->point);
    graph_anneal(state->annealer, &state->point, state->sweeps);
    state->sweeps *= LENGTHENING;
    *cost = state->point.cost;
    return true;
}

const Operator sparse_annealing_operator = {
    .first_steps = first_steps, .open = open_annealer, .take_turn = take_turn};
