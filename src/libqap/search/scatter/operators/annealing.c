/* The cycle with coolings in place of tabu runs. They start short and grow, so no budget needs to be known.
 */
#include "base/number.h"
#include "search/scatter/operators/operator.h"

static const double LENGTHENING = 2;

enum { MOST_POINTS = 10, FIRST_COOLING_PER_FIRM = 20, STEPS_OF_THE_LADDER_PER_FIRM = 25 };

static double first_steps(Search *search) {
    if (scatter_settings(search)->annealing == 0)
        return CANNOT_WORK;
    return (double)(FIRST_COOLING_PER_FIRM + STEPS_OF_THE_LADDER_PER_FIRM) * search->n;
}

static bool open_with_coolings(Workplace *place) {
    ScatterSettings *settings = &place->settings;
    settings->beam = 0;
    settings->kicks = 0;
    settings->population = MIN(settings->population, MOST_POINTS);
    settings->E = MIN(settings->E, settings->population);
    settings->I1 = MIN(FIRST_COOLING_PER_FIRM * place->search->n, settings->annealing);
    if (!cycle_open(place))
        return false;
    Improvement *improvement = &place->scatter.improvement;
    improvement->improver = IMPROVER_ANNEAL;
    improvement->stretch = 1;
    improvement->reheating = reheating_create(place->search);
    improvement->reheating.annealer.trial_steps = place->search->n;
    return !place->search->arena.exhausted;
}

static bool take_turn(Workplace *place, int64_t *cost) {
    ScatterSettings *settings = &place->settings;
    settings->I2 = settings->I1;
    if (!cycle_take_turn(place, cost))
        return false;
    settings->I1 = (int)MIN(settings->I1 * LENGTHENING, settings->annealing);
    return true;
}

const Operator annealing_operator = {
    .first_steps = first_steps, .open = open_with_coolings, .take_turn = take_turn};
