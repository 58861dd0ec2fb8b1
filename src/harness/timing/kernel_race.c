#include "timing/kernel_race.h"

#include "analysis/statistics.h"
#include "base/clock.h"
#include "search/cooling.h"
#include "search/tabu.h"

#include <qap/swaps.h>

enum { RACE_ROUNDS = 5 };

/* A walk is an intensifying iteration, cut short where the reference kernel would need seconds for it. */
enum { TENURE = 200, LONGEST_WALK = 1200, MOST_CELLS_IN_A_WALK = 100000000, FEWEST_STEPS = 50 };
static const double TABU_ROUND_SECONDS = 0.04;

enum { STEPS_AT_A_TIME = 300, WARMING_STEPS_PER_FIRM = 20 };
static const double ANNEALING_ROUND_SECONDS = 0.01;

/* Times one round on one kernel, and returns a cost that must be the same on all. */
typedef int64_t RaceRound(void *context, KernelId kernel, int round);

/* Opens a search without a limit. */
static bool race_open(Search *search, const qap_instance *instance, KernelId kernel, qap_error *error) {
    const qap_options options = {.budget.steps = INT64_MAX, .kernel = KERNEL_NAMES[kernel]};
    return search_open(search, instance, NULL, &options, error);
}

/* Fails if a kernel leaves the path of the reference. `what` is for that message. */
static bool race_run(const bool wanted[KERNEL_COUNT], const char *what, RaceRound *time_round, void *context,
                     qap_error *error) {
    for (int round = 0; round < RACE_ROUNDS; round++) {
        const int64_t expected = time_round(context, KERNEL_REFERENCE, round);
        for (KernelId kernel = KERNEL_REFERENCE + 1; kernel < KERNEL_COUNT; kernel++)
            if (wanted[kernel] && time_round(context, kernel, round) != expected)
                return failure(error, "internal error: %s on the %s kernel left the path of the reference",
                               what, KERNEL_NAMES[kernel]);
    }
    return true;
}

static double race_median(const double rounds[RACE_ROUNDS]) {
    return sample_median((Sample){rounds, RACE_ROUNDS});
}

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

static int64_t time_tabu_round(void *context, KernelId kernel, int round) {
    Contestant *contestant = (Contestant *)context + kernel;
    Search *search = &contestant->search;
    const int steps = MIN(LONGEST_WALK, MAX(MOST_CELLS_IN_A_WALK / (search->n * search->n), FEWEST_STEPS));
    double walking = 0;
    double starting = 0;
    double walking_publicly = 0;
    int walks = 0;
    int64_t first_cost = 0;
    search->random = random_seeded((uint64_t)round);
    for (; walking < TABU_ROUND_SECONDS; walks++) {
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

static bool race_tabu(Contestant *contestants, const qap_instance *instance, const bool wanted[KERNEL_COUNT],
                      qap_error *error) {
    if (instance->n == 1)
        return bad_input(error, "an instance of size 1 has no steps to time");
    for (KernelId kernel = 0; kernel < KERNEL_COUNT; kernel++)
        if (wanted[kernel] && !open_contestant(&contestants[kernel], instance, kernel, error))
            return false;
    return race_run(wanted, "the tabu search", time_tabu_round, contestants, error);
}

bool time_steps(const qap_instance *instance, const bool wanted[KERNEL_COUNT],
                StepTiming timings[KERNEL_COUNT], qap_error *error) {
    Contestant contestants[KERNEL_COUNT] = {0};
    const bool ok = race_tabu(contestants, instance, wanted, error);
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

static int64_t time_annealing_round(void *context, KernelId kernel, int round) {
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
    while (elapsed < ANNEALING_ROUND_SECONDS) {
        annealer_hold(&racer->annealer, race->temperature, STEPS_AT_A_TIME);
        if (steps == 0)
            first_cost = racer->annealer.current.cost;
        steps += STEPS_AT_A_TIME;
        elapsed = thread_cpu_seconds() - started;
    }
    racer->seconds[round] = elapsed / (double)steps;
    return first_cost;
}

static bool race_annealing(AnnealingRace *race, const qap_instance *instance, const bool wanted[KERNEL_COUNT],
                           qap_error *error) {
    KernelId fastest = KERNEL_REFERENCE;
    if (!kernel_select(NULL, &fastest, error) || !open_racer(&race->pacer, instance, fastest, error))
        return false;
    for (KernelId kernel = 0; kernel < KERNEL_COUNT; kernel++)
        if (wanted[kernel] && !open_racer(&race->racers[kernel], instance, kernel, error))
            return false;
    race->temperature = warm_up(&race->pacer);
    return race_run(wanted, "annealing", time_annealing_round, race, error);
}

bool time_annealing(const qap_instance *instance, const bool wanted[KERNEL_COUNT],
                    double seconds[KERNEL_COUNT], qap_error *error) {
    AnnealingRace race = {0};
    const bool ok = race_annealing(&race, instance, wanted, error);
    for (KernelId kernel = 0; kernel < KERNEL_COUNT; kernel++) {
        seconds[kernel] = race_median(race.racers[kernel].seconds);
        search_close(&race.racers[kernel].search);
    }
    search_close(&race.pacer.search);
    return ok;
}
