/* The paper's cycle with tabu search alone. No other operator's points enter it, so it takes its own way. */
#include "search/scatter/operators/operator.h"

bool cycle_open(Workplace *place) {
    if (!scatter_open(&place->scatter, place->search, *place->improvement))
        return false;
    return population_reset(&place->winners.points, place->search->n, place->settings.winners, 0);
}

static int64_t cost_at_a_quarter(const Population *population) {
    return population->members[population->size / 4].point.cost;
}

/* The best point often stands still while the others catch up, so a child in the best quarter is progress
 * too. */
bool cycle_take_turn(Workplace *place, int64_t *cost) {
    Scatter *scatter = &place->scatter;
    const int64_t before = cost_at_a_quarter(&scatter->population);
    scatter_advance(scatter);
    if (cost_at_a_quarter(&scatter->population) < before)
        scatter->last_progress = scatter->iterations;
    *cost = scatter->child.cost;
    return restart_if_stalled(scatter, &place->winners);
}

static double first_steps(Search *search) {
    const ScatterSettings *settings = scatter_settings(search);
    return (settings->kicks + 1.0) * settings->I1;
}

static bool open_without_beam(Workplace *place) {
    place->settings.beam = 0;
    return cycle_open(place);
}

const Operator cycle_operator = {
    .first_steps = first_steps, .open = open_without_beam, .take_turn = cycle_take_turn};
