#include "run/step_timing.h"

#include "base/clock.h"
#include "run/race.h"
#include "search/tabu.h"
#include "system/strings.h"

#include <qap/swaps.h>

/* A walk is an intensifying iteration, cut short where the reference kernel would need seconds for it. */
enum { TENURE = 200, LONGEST_WALK = 1200, MOST_CELLS_IN_A_WALK = 100000000, FEWEST_STEPS = 50 };
static const double ROUND_SECONDS = 0.04;

typedef struct {
    Search search;
    Tabu tabu;
    Point point;
    qap_swaps *swaps;
    double steps[RACE_ROUNDS];
    double starts[RACE_ROUNDS];
    double public_steps[RACE_ROUNDS];
} Contestant;

static bool open_contestant(Contestant *contestant, const qap_instance *instance, KernelId kernel,
                            qap_error *error) {
    if (!race_open(&contestant->search, instance, kernel, error))
        return false;
    contestant->tabu = tabu_create(&contestant->search, (TabuRules){.tenure = TENURE});
    contestant->point = point_create(&contestant->search);
    if (contestant->search.arena.exhausted)
        return out_of_memory(error);
    contestant->swaps = qap_swaps_create(instance, TENURE, KERNEL_NAMES[kernel], error);
    return contestant->swaps != NULL;
}

/* Every walk has a new start, since a branch predictor would learn a repeated one. */
static double time_walk(Contestant *contestant, int steps) {
    Search *search = &contestant->search;
    search_draw_point(search, &contestant->point);
    const double started = thread_cpu_seconds();
    tabu_improve(&contestant->tabu, &contestant->point, steps);
    return thread_cpu_seconds() - started;
}

static double time_public_walk(Contestant *contestant, int steps) {
    Search *search = &contestant->search;
    qap_swaps *swaps = contestant->swaps;
    random_permutation(&search->random, contestant->point.firm_at, search->n);
    qap_swaps_start(swaps, contestant->point.firm_at, NULL);
    qap_swaps_best(swaps);
    int64_t best = qap_swaps_cost(swaps);
    const double started = thread_cpu_seconds();
    for (int step = 0; step < steps; step++) {
        qap_swaps_tabu_step(swaps, TENURE, best);
        best = MIN(best, qap_swaps_cost(swaps));
    }
    qap_swaps_best(swaps);
    return thread_cpu_seconds() - started;
}

static int64_t time_round(void *context, KernelId kernel, int round) {
    Contestant *contestant = (Contestant *)context + kernel;
    Search *search = &contestant->search;
    const int steps = MIN(LONGEST_WALK, MAX(MOST_CELLS_IN_A_WALK / (search->n * search->n), FEWEST_STEPS));
    double walking = 0;
    double starting = 0;
    double walking_publicly = 0;
    int walks = 0;
    int64_t first_cost = 0;
    search->random = random_seeded((uint64_t)round);
    for (; walking < ROUND_SECONDS; walks++) {
        walking += time_walk(contestant, steps + 1);
        if (walks == 0)
            first_cost = contestant->point.cost;
        starting += time_walk(contestant, 1);
        walking_publicly += time_public_walk(contestant, steps);
    }
    contestant->starts[round] = starting / walks;
    contestant->steps[round] = (walking - starting) / walks / steps;
    contestant->public_steps[round] = walking_publicly / walks / steps;
    return first_cost;
}

static bool race(Contestant *contestants, const qap_instance *instance, const bool wanted[KERNEL_COUNT],
                 qap_error *error) {
    if (instance->n == 1)
        return bad_input(error, "an instance of size 1 has no steps to time");
    for (KernelId kernel = 0; kernel < KERNEL_COUNT; kernel++)
        if (wanted[kernel] && !open_contestant(&contestants[kernel], instance, kernel, error))
            return false;
    return race_run(wanted, "the tabu search", time_round, contestants, error);
}

bool time_steps(const qap_instance *instance, const bool wanted[KERNEL_COUNT],
                StepTiming timings[KERNEL_COUNT], qap_error *error) {
    Contestant contestants[KERNEL_COUNT] = {0};
    const bool ok = race(contestants, instance, wanted, error);
    for (KernelId kernel = 0; kernel < KERNEL_COUNT; kernel++) {
        Contestant *contestant = &contestants[kernel];
        if (ok && wanted[kernel])
            timings[kernel] = (StepTiming){.arithmetic = contestant->tabu.kernel->form,
                                           .step_seconds = race_median(contestant->steps),
                                           .start_seconds = race_median(contestant->starts),
                                           .public_step_seconds = race_median(contestant->public_steps)};
        qap_swaps_free(contestant->swaps);
        search_close(&contestant->search);
    }
    return ok;
}
