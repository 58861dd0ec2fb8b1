#include "search/cooling.h"

#include "base/number.h"
#include "base/portable_math.h"

#include <math.h>

static const double RUNG_RATIO = 0.99;

enum {
    RUNGS_BETWEEN_TRIALS = 20,
    MOST_TRIALS = 220, /* from 2^62 to below 1 */

    FEWEST_STEPS_ON_A_RUNG = 200, /* setting a temperature costs some tens of steps */
    DESCENT_STEPS = 8
};

double ladder_temperature(Ladder ladder, int rung) {
    return ladder.top * portable_power(RUNG_RATIO, rung);
}

static double mean_change(const Annealer *annealer) {
    const int n = annealer->n;
    double sum = 0;
    for (int j = 1; j < n; j++)
        for (int i = 0; i < j; i++)
            sum += fabs((double)annealer->kernel->change(annealer->kernel, (FirmPair){i, j}));
    return 2 * sum / n / (n - 1);
}

Ladder ladder_from_trials(double top, double hot_share, Trial (*try_temperature)(void *, double),
                          void *context) {
    Ladder ladder = {.top = top, .is_found = true};
    double costs[MOST_TRIALS];
    double highest = -INFINITY;
    int last = 0;
    for (;; last++) {
        ladder.cold = last * RUNGS_BETWEEN_TRIALS;
        const Trial trial = try_temperature(context, ladder_temperature(ladder, ladder.cold));
        costs[last] = trial.cost;
        highest = MAX(highest, costs[last]);
        if (last == MOST_TRIALS - 1 || trial.is_frozen)
            break;
    }
    int hot = last;
    while (hot > 0 && costs[hot] - costs[last] < hot_share * (highest - costs[last]))
        hot--;
    ladder.hot = hot * RUNGS_BETWEEN_TRIALS;
    return ladder;
}

typedef struct {
    Annealer *annealer;
    double cold_share;
} TrialOnTable;

static Trial try_on_table(void *context, double temperature) {
    const TrialOnTable *trial = context;
    Annealer *annealer = trial->annealer;
    const int n = annealer->n;
    const int64_t swaps = annealer_hold(annealer, temperature, annealer->trial_steps);
    const double offers = (double)(annealer->trial_steps - swaps) * n * (n - 1) / 2;
    return (Trial){(double)annealer->current.cost, (double)swaps <= trial->cold_share * offers};
}

Ladder ladder_find(Annealer *annealer, double hot_share, double cold_share) {
    if (annealer->search->stopped)
        return (Ladder){0};
    return ladder_from_trials(mean_change(annealer), hot_share, try_on_table,
                              &(TrialOnTable){annealer, cold_share});
}

int ladder_stops(Ladder ladder, int64_t most) {
    return (int)MAX(1, MIN(ladder.cold - ladder.hot + 1, most));
}

double ladder_temperature_at_stop(Ladder ladder, int stop, int stops) {
    return ladder_temperature(ladder, ladder.hot + (ladder.cold - ladder.hot) * (2 * stop + 1) / (2 * stops));
}

static void descend(Annealer *annealer) {
    while (annealer_hold(annealer, 0, DESCENT_STEPS) > 0)
        continue;
}

void cool(Annealer *annealer, Ladder ladder, int64_t steps) {
    const int stops = ladder_stops(ladder, steps / FEWEST_STEPS_ON_A_RUNG);
    for (int stop = 0; stop < stops && !annealer->search->stopped; stop++)
        annealer_hold(annealer, ladder_temperature_at_stop(ladder, stop, stops), steps / stops);
    descend(annealer);
}
