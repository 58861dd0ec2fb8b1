/* Stored histories compare against this workload: never change it, and share no code with the solver.
 * Like a tabu step, it sweeps a table that fits the first cache with independent vector operations. */
#include "run/calibration.h"

#include "base/clock.h"

#include <stdint.h>

enum { ROWS = 1024, PASSES = 600 };
static const double WORK_BETWEEN_MEASUREMENTS = 0.02;

typedef uint32_t Lanes __attribute__((vector_size(16)));

static double time_workload(void) {
    Lanes table[ROWS] = {{0}}, even = {1, 2, 3, 4}, odd = {5, 6, 7, 8};
    const double started = thread_cpu_seconds();
    for (uint32_t pass = 0; pass < PASSES; pass++) {
        const Lanes shift = {pass, pass + 1, pass + 2, pass + 3};
        for (int row = 0; row < ROWS; row += 2) {
            table[row] += (table[row] >> 3) ^ shift;
            table[row + 1] -= (table[row + 1] << 5) ^ shift;
            even ^= table[row] - shift;
            odd ^= table[row + 1] + shift;
        }
    }
    volatile uint32_t kept = even[0] + odd[3];
    (void)kept;
    return thread_cpu_seconds() - started;
}

double calibration_seconds(Calibration *calibration) {
    if (calibration->seconds == 0 ||
        thread_cpu_seconds() - calibration->taken_at >= WORK_BETWEEN_MEASUREMENTS) {
        calibration->seconds = time_workload();
        calibration->taken_at = thread_cpu_seconds();
    }
    return calibration->seconds;
}
