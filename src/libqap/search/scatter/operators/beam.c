/* The cycle on a population that the beam builds, with searches within clusters of its points. */
#include "base/number.h"
#include "search/scatter/focus.h"
#include "search/scatter/operators/operator.h"

/* A narrow beam soon shows whether beams are worth the work. */
enum { FIRST_WIDTH = 16, FIRST_STEPS_PER_FIRM = 8 };

static double first_steps(const Search *search) {
    if (scatter_settings(search)->beam == 0 || !instance_is_sparse(search->instance))
        return 0;
    return FIRST_STEPS_PER_FIRM * search->n;
}

static bool open_with_narrow_beam(Workplace *place) {
    if (!cycle_open(place))
        return false;
    place->scatter.first_points.growing_width = FIRST_WIDTH;

    return true;
}

static bool take_turn(Workplace *place, int64_t *cost) {
    Scatter *scatter = &place->scatter;
    const bool was_filling = scatter_is_filling(scatter);
    scatter_advance(scatter);
    const int64_t made = scatter->child.cost;
    if (!was_filling && place->settings.focus > 0 && !focus_if_due(scatter))
        return false;
    *cost = MIN(made, scatter->child.cost);
    return restart_if_stalled(scatter, &place->winners);
}

const Operator beam_operator = {first_steps, open_with_narrow_beam, take_turn, NULL};
