#include "run/race.h"

#include "analysis/statistics.h"

bool race_open(Search *search, const qap_instance *instance, KernelId kernel, qap_error *error) {
    const qap_options options = {.budget.steps = INT64_MAX, .kernel = KERNEL_NAMES[kernel]};
    return search_open(search, instance, NULL, &options, error);
}

bool race_run(const bool wanted[KERNEL_COUNT], const char *what, RaceRound *time_round, void *context,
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

double race_median(const double rounds[RACE_ROUNDS]) {
    return sample_median((Sample){rounds, RACE_ROUNDS});
}
