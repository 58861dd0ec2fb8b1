/* Made-up nights, judged and recorded as real ones are. */
#ifndef TESTS_NIGHTS_H
#define TESTS_NIGHTS_H

#include "nightly/baseline.h"
#include "testing.h"

#include <gsl/gsl_cdf.h>

enum { COST_DEVIATION = 1000 };

/* One row on one night. Zero means the usual everywhere. */
typedef struct {
    uint64_t commit; /* another one reshuffles the results */
    double loss;     /* in standard deviations */
    int seeds;
    int failed;
    double code;    /* how much slower the code is, less 1 */
    double machine; /* the same for the machine */
    double overrun;
    const char *cpu;
    uint64_t parameters;
    bool is_repeatable;
    bool is_timed; /* under a budget in seconds */
    bool is_absent;
} Made;

static inline double normal_draw(Random *random) {
    return gsl_cdf_ugaussian_Pinv((random_unit(random) + 0x1p-54));
}

/* Times scatter by 5 %. */
static inline const Measurement *made_row(Arena *arena, int row, Made made) {
    Measurement *measurement = NEW(arena, Measurement, 1);
    const int seeds = made.seeds ? made.seeds : 20;
    *measurement = (Measurement){.instance = string_format(arena, "=i%d", row),
                                 .variant = "a,b",
                                 .machine = made.cpu ? made.cpu : "here",
                                 .conditions = 1,
                                 .parameters = made.parameters + 1,
                                 .repeatable = made.is_repeatable,
                                 .failed = made.failed,
                                 .seconds = 0.1 * (1 + made.code) * (1 + made.machine),
                                 .calibration_seconds = 0.001 * (1 + made.machine),
                                 .mean_gap = NAN,
                                 .steps_per_second = NAN};
    measurement->circumstances = (Circumstances){
        .has_time_budget = made.is_timed, .cut_by_time = made.is_timed, .overrun = made.overrun};
    *PUSH(arena, measurement->circumstances.machines) = (MachineShare){measurement->machine, "", seeds};
    Random random = random_seeded(made.commit * 1000 + (uint64_t)row);
    for (int seed = made.failed; seed < seeds; seed++) {
        const double cost = COST_DEVIATION * (100 + made.loss + normal_draw(&random));
        *PUSH(arena, measurement->results) = (SeedResult){(uint64_t)seed, (int64_t)cost, 0};
        const double scatter = 0.95 + 0.1 * random_unit(&random);
        if (!made.is_timed)
            *PUSH(arena, measurement->times) = (row + 1) * (1 + made.code) * scatter;
    }
    measurement_finish(measurement);
    return measurement;
}

static inline Checks add_night(History *history, const Made *rows, int count) {
    Measurements tonight = {0};
    for (int row = 0; row < count; row++)
        if (!rows[row].is_absent)
            *PUSH(history->arena, tonight) = made_row(history->arena, row, rows[row]);
    Checks checks = checks_against_history(history, &tonight);
    judge_checks(history->arena, &checks, (Standards){NIGHTLY_LEVEL, 1.12});
    history_add(history, &checks, (HistoryRow){.date = "today", .commit = "abc", .spec = ""});
    return checks;
}

#endif
