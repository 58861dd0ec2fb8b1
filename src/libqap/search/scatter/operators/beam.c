/* The cycle on a population that the beam builds, with searches within clusters of its points. */
#include "base/number.h"
#include "search/scatter/focus.h"
#include "search/scatter/operators/operator.h"

/* A narrow beam soon shows whether beams are worth the work. */
enum { FIRST_WIDTH = 16, WIDENING = 3 };

static double first_steps(Search *search) {
    if (scatter_settings(search)->beam == 0)
        return CANNOT_WORK;
    if (!side_is_sparse(search_sparse_side(search), search->n))
        return CANNOT_WORK;
    return search->n;
}

static bool open_with_narrow_beam(Workplace *place) {
    int *width = ARENA_ARRAY(&place->search->arena, int, 1);
    if (!width)
        return false;
    *width = FIRST_WIDTH;
    place->settings.init = INIT_RANDOM;
    place->state = width;
    return cycle_open(place);
}

static int64_t add_point_of_beam(Scatter *scatter, int width) {
    Search *search = scatter->search;
    random_permutation(&search->random, scatter->child.firm_at, search->n);
    if (scatter->first_points.beam)
        beam_build(scatter->first_points.beam, width, scatter->child.firm_at);
    if (search->stopped)
        return NO_RESULT;
    search_evaluate(search, &scatter->child);
    tabu_improve(&scatter->improvement.tabu, &scatter->child, search->n / 2);
    population_add(&scatter->population, &scatter->child);
    return scatter->child.cost;
}

static bool take_turn(Workplace *place, int64_t *cost) {
    Scatter *scatter = &place->scatter;
    int *width = place->state;
    if (scatter_is_filling(scatter) && *width / WIDENING < place->settings.beam) {
        *cost = add_point_of_beam(scatter, *width);
        *width *= WIDENING;
        return true;
    }
    const bool was_filling = scatter_is_filling(scatter);
    scatter_advance(scatter);
    const int64_t made = scatter->child.cost;
    if (!was_filling && place->settings.focus > 0 && !focus_if_due(scatter))
        return false;
    *cost = MIN(made, scatter->child.cost);
    return restart_if_stalled(scatter, &place->winners);
}

const Operator beam_operator = {
    .first_steps = first_steps, .open = open_with_narrow_beam, .take_turn = take_turn};
