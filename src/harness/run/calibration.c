/* Stored histories compare against this workload: never change it, and share no code with the solver.
 * A busy neighbour slows code by its use of the vector units and the first cache, so the workload sweeps a
 * table of that size with vectors as wide as the kernel's. */
#include "run/calibration.h"

#include "base/clock.h"

enum { TABLE_BYTES = 36 << 10, FACTORS = 64, ROWS_IN_ALL = 1 << 19 };
static const double WORK_BETWEEN_MEASUREMENTS = 0.02;

#define DEFINE_WORKLOAD(name, bytes)                                                                         \
    static uint32_t name(void) {                                                                             \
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

DEFINE_WORKLOAD(narrow_workload, 16)
#ifdef __x86_64__
__attribute__((target("avx2"))) DEFINE_WORKLOAD(avx2_workload, 32) __attribute__((target("avx512f")))
DEFINE_WORKLOAD(avx512_workload, 64)
#endif

    static double time_workload(KernelId kernel) {
    static uint32_t (*const workloads[KERNEL_COUNT])(void) = {narrow_workload, narrow_workload,
#ifdef __x86_64__
                                                              avx2_workload, avx512_workload
#endif
    };
    const double started = thread_cpu_seconds();
    volatile uint32_t kept = workloads[kernel]();
    (void)kept;
    return thread_cpu_seconds() - started;
}

double calibration_seconds(Calibration *calibration) {
    if (calibration->seconds == 0 ||
        thread_cpu_seconds() - calibration->taken_at >= WORK_BETWEEN_MEASUREMENTS) {
        calibration->seconds = time_workload(calibration->kernel);
        calibration->taken_at = thread_cpu_seconds();
    }
    return calibration->seconds;
}
