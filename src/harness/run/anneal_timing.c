#include "run/anneal_timing.h"

#include "analysis/statistics.h"
#include "base/clock.h"
#include "search/cooling.h"

enum { ROUNDS = 5, STEPS_AT_A_TIME = 300, WARMING_STEPS_PER_FIRM = 20 };
static const double ROUND_SECONDS = 0.01;
static const double HOT_SHARE = 0.5;
static const double COLD_SHARE = 0.001;

typedef struct {
    Search search;
    Annealer annealer;
    Point point;
    double seconds[ROUNDS];
    int64_t first_cost; /* after the latest round's first steps */
} Racer;

static bool open_racer(Racer *racer, const qap_instance *instance, const char *kernel, qap_error *error) {
    const qap_options options = {.budget.steps = INT64_MAX, .kernel = kernel};
    Search *search = &racer->search;
    if (!search_open(search, instance, NULL, &options, error))
        return false;
    racer->annealer = annealer_create(search, &search->arena, noise_create(search), NULL);
    racer->point = point_create(search);
    if (search->arena.exhausted)
        return out_of_memory(error);
    return true;
}

/* Leaves the pacer where annealing at the returned temperature stands. */
static double warm_up(Racer *pacer) {
    Search *search = &pacer->search;
    random_permutation(&search->random, pacer->point.firm_at, search->n);
    search_evaluate(search, &pacer->point);
    annealer_start(&pacer->annealer, &pacer->point);
    const Ladder ladder = ladder_find(&pacer->annealer, HOT_SHARE, COLD_SHARE);
    const double temperature = ladder_temperature(ladder, (ladder.hot + ladder.cold) / 2);
    annealer_hold(&pacer->annealer, temperature, (int64_t)WARMING_STEPS_PER_FIRM * search->n);
    return temperature;
}

static void time_round(Racer *racer, const Point *start, double temperature, int round) {
    racer->search.random = random_seeded((uint64_t)round);
    point_copy(&racer->point, start->firm_at, start->cost, racer->search.n);
    annealer_start(&racer->annealer, &racer->point);
    const double started = thread_cpu_seconds();
    double elapsed = 0;
    int64_t steps = 0;
    while (elapsed < ROUND_SECONDS) {
        annealer_hold(&racer->annealer, temperature, STEPS_AT_A_TIME);
        if (steps == 0)
            racer->first_cost = racer->annealer.current.cost;
        steps += STEPS_AT_A_TIME;
        elapsed = thread_cpu_seconds() - started;
    }
    racer->seconds[round] = elapsed / (double)steps;
}

static bool race(Racer *racers, Racer *pacer, const qap_instance *instance, const bool wanted[KERNEL_COUNT],
                 qap_error *error) {
    if (!open_racer(pacer, instance, NULL, error))
        return false;
    for (KernelId kernel = 0; kernel < KERNEL_COUNT; kernel++)
        if (wanted[kernel] && !open_racer(&racers[kernel], instance, KERNEL_NAMES[kernel], error))
            return false;
    const double temperature = warm_up(pacer);
    for (int round = 0; round < ROUNDS; round++) {
        for (KernelId kernel = 0; kernel < KERNEL_COUNT; kernel++) {
            if (!wanted[kernel])
                continue;
            time_round(&racers[kernel], &pacer->annealer.current, temperature, round);
            if (racers[kernel].first_cost != racers[KERNEL_REFERENCE].first_cost)
                return failure(error,
                               "internal error: annealing on the %s kernel left the path of the reference",
                               KERNEL_NAMES[kernel]);
        }
    }
    return true;
}

bool time_annealing(const qap_instance *instance, const bool wanted[KERNEL_COUNT],
                    double seconds[KERNEL_COUNT], qap_error *error) {
    Racer racers[KERNEL_COUNT] = {0};
    Racer pacer = {0};
    const bool ok = race(racers, &pacer, instance, wanted, error);
    for (KernelId kernel = 0; kernel < KERNEL_COUNT; kernel++) {
        seconds[kernel] = sample_median((Sample){racers[kernel].seconds, ROUNDS});
        search_close(&racers[kernel].search);
    }
    search_close(&pacer.search);
    return ok;
}
