#include "run/anneal_timing.h"

#include "base/clock.h"
#include "run/race.h"
#include "search/cooling.h"

enum { STEPS_AT_A_TIME = 300, WARMING_STEPS_PER_FIRM = 20 };
static const double ROUND_SECONDS = 0.01;

typedef struct {
    Search search;
    Annealer annealer;
    Point point;
    double seconds[RACE_ROUNDS];
} Racer;

typedef struct {
    Racer racers[KERNEL_COUNT];
    Racer pacer;
    double temperature;
} AnnealingRace;

static bool open_racer(Racer *racer, const qap_instance *instance, KernelId kernel, qap_error *error) {
    Search *search = &racer->search;
    if (!race_open(search, instance, kernel, error))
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
    search_draw_point(search, &pacer->point);
    annealer_start(&pacer->annealer, &pacer->point);
    const Ladder ladder = ladder_find(&pacer->annealer, USUAL_HOT_SHARE, USUAL_COLD_SHARE);
    const double temperature = ladder_temperature(ladder, (ladder.hot + ladder.cold) / 2);
    annealer_hold(&pacer->annealer, temperature, (int64_t)WARMING_STEPS_PER_FIRM * search->n);
    return temperature;
}

static int64_t time_round(void *context, KernelId kernel, int round) {
    AnnealingRace *race = context;
    Racer *racer = &race->racers[kernel];
    const Point *start = &race->pacer.annealer.current;
    racer->search.random = random_seeded((uint64_t)round);
    point_copy(&racer->point, start->firm_at, start->cost, racer->search.n);
    annealer_start(&racer->annealer, &racer->point);
    const double started = thread_cpu_seconds();
    double elapsed = 0;
    int64_t steps = 0;
    int64_t first_cost = 0;
    while (elapsed < ROUND_SECONDS) {
        annealer_hold(&racer->annealer, race->temperature, STEPS_AT_A_TIME);
        if (steps == 0)
            first_cost = racer->annealer.current.cost;
        steps += STEPS_AT_A_TIME;
        elapsed = thread_cpu_seconds() - started;
    }
    racer->seconds[round] = elapsed / (double)steps;
    return first_cost;
}

static bool hold_race(AnnealingRace *race, const qap_instance *instance, const bool wanted[KERNEL_COUNT],
                      qap_error *error) {
    KernelId fastest = KERNEL_REFERENCE;
    if (!kernel_select(NULL, &fastest, error) || !open_racer(&race->pacer, instance, fastest, error))
        return false;
    for (KernelId kernel = 0; kernel < KERNEL_COUNT; kernel++)
        if (wanted[kernel] && !open_racer(&race->racers[kernel], instance, kernel, error))
            return false;
    race->temperature = warm_up(&race->pacer);
    return race_run(wanted, "annealing", time_round, race, error);
}

bool time_annealing(const qap_instance *instance, const bool wanted[KERNEL_COUNT],
                    double seconds[KERNEL_COUNT], qap_error *error) {
    AnnealingRace race = {0};
    const bool ok = hold_race(&race, instance, wanted, error);
    for (KernelId kernel = 0; kernel < KERNEL_COUNT; kernel++) {
        seconds[kernel] = race_median(race.racers[kernel].seconds);
        search_close(&race.racers[kernel].search);
    }
    search_close(&race.pacer.search);
    return ok;
}
