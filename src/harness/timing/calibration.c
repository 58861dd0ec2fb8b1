/* Stored histories compare against this workload: never change it, and share no code with the solver.
 * A busy neighbour slows code by its use of the vector units and the first cache, so the workload sweeps a
 * table of that size with vectors as wide as the kernel's. */
#include "timing/calibration.h"

#include "base/clock.h"

enum { TABLE_BYTES = 36 << 10, FACTORS = 64, ROWS_IN_ALL = 1 << 19 };
static const double WORK_BETWEEN_MEASUREMENTS = 0.02;
/* Shorter runs get no verdict on speed. */
static const double COMMAND_WORTH_MEASURING = 0.004;

#define DEFINE_WORKLOAD(name, bytes, attributes)                                                             \
    attributes __attribute__((noinline)) static uint32_t name(void) {                                        \
        typedef uint32_t Lanes __attribute__((vector_size(bytes)));                                          \
        enum { ROWS = TABLE_BYTES / (bytes) };                                                               \
        Lanes table[ROWS] = {{0}}, even = {1}, odd = {2};                                                    \
        uint32_t factors[FACTORS] = {0};                                                                     \
        for (uint32_t pass = 0; pass < ROWS_IN_ALL / ROWS; pass++) {                                         \
            factors[pass % FACTORS] += pass;                                                                 \
            for (unsigned row = 0; row < ROWS; row += 2) {                                                   \
                const uint32_t factor = factors[row % FACTORS], offset = factors[row % FACTORS + 1];         \
                table[row] += (table[row] >> 3) ^ factor;                                                    \
                table[row + 1] -= (table[row + 1] << 5) ^ factor;                                            \
                even ^= table[row] - offset;                                                                 \
                odd ^= table[row + 1] + offset;                                                              \
            }                                                                                                \
        }                                                                                                    \
        return even[0] + odd[3];                                                                             \
    }

/* clang-format off */
DEFINE_WORKLOAD(narrow_workload, 16, )
#ifdef __x86_64__
DEFINE_WORKLOAD(avx2_workload, 32, __attribute__((target("avx2"))))
DEFINE_WORKLOAD(avx512_workload, 64, __attribute__((target("avx512f"))))
#endif
/* clang-format on */

static uint32_t run_workload(int vector_bytes) {
#ifdef __x86_64__
    if (vector_bytes >= 64 && CPU_HAS("avx512f"))
        return avx512_workload();
    if (vector_bytes >= 32 && CPU_HAS("avx2"))
        return avx2_workload();
#endif
    (void)vector_bytes;
    return narrow_workload();
}

double calibration_seconds(Calibration *calibration) {
    const double started = thread_cpu_seconds();
    if (calibration->seconds > 0 && started - calibration->taken_at < WORK_BETWEEN_MEASUREMENTS)
        return calibration->seconds;
    volatile uint32_t kept = run_workload(kernel_vector_bytes(calibration->kernel));
    (void)kept;
    calibration->taken_at = thread_cpu_seconds();
    calibration->seconds = calibration->taken_at - started;
    return calibration->seconds;
}

void calibration_expire(Calibration *calibration, double seconds_of_command) {
    if (seconds_of_command >= COMMAND_WORTH_MEASURING)
        calibration->seconds = 0;
}
