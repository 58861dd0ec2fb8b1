/* Subproblems of the best point, whichever operator found it. */
#include "search/scatter/parts.h"
#include "search/scatter/operators/operator.h"

enum { TRIES_IN_A_TURN = 8 };

typedef struct {
    Parts *parts; /* NULL if the instance has no use for them after all */
    Point point;
} State;

/* The best of a few of the cycle's points is a good enough start. */
static double first_steps(Search *search) {
    return parts_may_apply(search) ? 2.0 * search->n : CANNOT_WORK;
}

static bool open_parts(Workplace *place) {
    Search *search = place->search;
    State *state = ARENA_ARRAY(&search->arena, State, 1);
    if (state)
        *state = (State){parts_create(search), point_create(search)};
    place->state = state;
    place->claims_to_be_favourite = state && state->parts && parts_outdo_whole_searches(state->parts);
    return !search->arena.exhausted;
}

static bool take_turn(Workplace *place, int64_t *cost) {
    Search *search = place->search;
    State *state = place->state;
    if (!state->parts)
        return true;
    point_copy(&state->point, search->best.firm_at, search->best.cost, search->n);
    for (int tries = 0; tries < TRIES_IN_A_TURN && !search->stopped; tries++)
        if (!parts_try(state->parts, &state->point))
            return false;
    *cost = state->point.cost;
    return true;
}

const Operator parts_operator = {
    .first_steps = first_steps, .open = open_parts, .take_turn = take_turn, .improves_the_best = true};
