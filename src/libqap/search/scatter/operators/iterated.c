/* Iterated tabu search on one point. Taking a worse result by the Metropolis rule is what pays on instances
 * whose good points have little in common. */
#include "base/number.h"
#include "base/portable_math.h"
#include "search/scatter/operators/operator.h"

#include <math.h>

enum { RESULTS_IN_THE_SPREAD = 100 };

/* As shares of n. */
static const double LONGEST_TENURE = 0.3;
static const double FEWEST_SHAKEN = 0.25;
static const double MOST_SHAKEN = 0.45;

/* A result that differs from the current point on fewer sites has come back to it. */
static const double LEAST_DISTANCE = 0.1;

/* As a share of the spread of the results, so that it needs no scale of costs. Each turn in one place adds a
 * share to it, or a deep basin would hold the search for good. */
static const double TEMPERATURE = 0.6;
static const double HEATING = 0.05;

/* Uniform random entries have a dispersion of a third. */
static const double EVENLY_SPREAD = 0.5;

typedef struct {
    Tabu tabu;
    Point current;
    Point trial;
    int *sites;
    int64_t turns_in_place;
    int returns; /* to the current point; each widens the shake by a firm */
    int64_t results;
    int64_t last_result;
    double spread; /* the mean difference between the costs of two results in a row */
} State;

static double first_steps(Search *search) {
    if (scatter_settings(search)->iterated == 0)
        return CANNOT_WORK;
    return 2.0 * scatter_settings(search)->iterated;
}

static bool open_iterated(Workplace *place) {
    Search *search = place->search;
    State *state = ARENA_ARRAY(&search->arena, State, 1);
    if (!state)
        return false;
    TabuRules rules = place->improvement->rules;
    rules.tenure = MAX((int)(LONGEST_TENURE * search->n), 2);
    rules.random_tenure = true;
    *state = (State){.tabu = tabu_on_table_of(&place->improvement->tabu, rules),
                     .current = point_create(search),
                     .trial = point_create(search),
                     .sites = ARENA_ARRAY(&search->arena, int, search->n)};
    place->state = state;
    /* Its lead on such instances is too small for a single run to show. */
    place->claims_to_be_favourite = place->improvement->dispersion < EVENLY_SPREAD;
    if (search->arena.exhausted)
        return false;
    search_draw_point(search, &state->current);
    return true;
}

/* Moves some firms in one random cycle. */
static void shake(Search *search, State *state) {
    const int n = search->n;
    const int fewest = MAX((int)(FEWEST_SHAKEN * n), 2);
    const int usual = random_between(&search->random, fewest, MAX((int)(MOST_SHAKEN * n), fewest));
    const int count = MIN(usual + state->returns, n);
    random_permutation(&search->random, state->sites, n);
    point_copy(&state->trial, state->current.firm_at, state->current.cost, n);
    for (int i = 0; i < count; i++)
        state->trial.firm_at[state->sites[i]] = state->current.firm_at[state->sites[(i + 1) % count]];
    search_evaluate(search, &state->trial);
}

static void note_result(State *state) {
    const double difference = fabs((double)(state->trial.cost - state->last_result));
    if (state->results > 0)
        state->spread += (difference - state->spread) / (double)MIN(state->results, RESULTS_IN_THE_SPREAD);
    state->results++;
    state->last_result = state->trial.cost;
}

static bool has_come_back(const State *state, int n) {
    if (state->trial.cost < state->current.cost)
        return false;
    return count_differences(&state->trial, &state->current, n) < LEAST_DISTANCE * n;
}

/* A return says nothing of the spread: counting it would cool the search just where it is stuck. */
static void judge_trial(Search *search, State *state) {
    state->turns_in_place++;
    if (has_come_back(state, search->n)) {
        state->returns = MIN(state->returns + 1, search->n);
        return;
    }
    note_result(state);
    const double temperature = TEMPERATURE * state->spread * (1 + HEATING * (double)state->turns_in_place);
    const double bearable = -temperature * portable_log(1 - random_unit(&search->random));
    if ((double)(state->trial.cost - state->current.cost) > bearable)
        return;
    point_copy(&state->current, state->trial.firm_at, state->trial.cost, search->n);
    state->turns_in_place = 0;
    state->returns = 0;
}

static bool take_turn(Workplace *place, int64_t *cost) {
    Search *search = place->search;
    State *state = place->state;
    if (!search_next_iteration(search))
        return true;
    shake(search, state);
    tabu_improve_until_stalled(&state->tabu, &state->trial, place->settings.iterated);
    judge_trial(search, state);
    *cost = state->trial.cost;
    return true;
}

const Operator iterated_operator = {
    .first_steps = first_steps, .open = open_iterated, .take_turn = take_turn};
