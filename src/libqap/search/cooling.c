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

static bool is_frozen(int n, int64_t steps, int64_t swaps, double cold_share) {
    const double offers = (double)(steps - swaps) * n * (n - 1) / 2;
    return (double)swaps <= cold_share * offers;
}

Ladder ladder_find(Annealer *annealer, double hot_share, double cold_share) {
    if (annealer->search->stopped)
        return (Ladder){0};
    Ladder ladder = {.top = mean_change(annealer), .is_found = true};
    const int64_t steps = annealer->trial_steps;
    double costs[MOST_TRIALS];
    double highest = -INFINITY;
    int last = 0;
    for (;; last++) {
        ladder.cold = last * RUNGS_BETWEEN_TRIALS;
        const int64_t swaps = annealer_hold(annealer, ladder_temperature(ladder, ladder.cold), steps);
        costs[last] = (double)annealer->current.cost;
        highest = MAX(highest, costs[last]);
        if (last == MOST_TRIALS - 1 || is_frozen(annealer->n, steps, swaps, cold_share))
            break;
    }
    int hot = last;
    while (hot > 0 && costs[hot] - costs[last] < hot_share * (highest - costs[last]))
        hot--;
    ladder.hot = hot * RUNGS_BETWEEN_TRIALS;
    return ladder;
}

static void descend(Annealer *annealer) {
    while (annealer_hold(annealer, 0, DESCENT_STEPS) > 0)
        continue;
}

void cool(Annealer *annealer, Ladder ladder, int64_t steps) {
    const int span = ladder.cold - ladder.hot;
    const int stops = (int)MAX(1, MIN(span + 1, steps / FEWEST_STEPS_ON_A_RUNG));
    for (int stop = 0; stop < stops && !annealer->search->stopped; stop++) {
        const int rung = ladder.hot + span * (2 * stop + 1) / (2 * stops);
        annealer_hold(annealer, ladder_temperature(ladder, rung), steps / stops);
    }
    descend(annealer);
}
