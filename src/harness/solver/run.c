#include "solver/run.h"

const char *const RUN_STATUS_NAMES[] = {"ok",         "crashed",    "timeout",      "out_of_memory",
                                        "wrong_cost", "bad_output", "output_limit", NULL};

const qap_progress *run_best_by(const Run *run, Unit unit, double limit) {
    int reached = 0;
    for (int beyond = run->trace.count; reached < beyond;) {
        const int middle = (reached + beyond) / 2;
        if (progress_in(&run->trace.items[middle], unit) <= limit)
            reached = middle + 1;
        else
            beyond = middle;
    }
    return reached ? &run->trace.items[reached - 1] : NULL;
}

const qap_progress *run_first_hit(const Run *run, int64_t target) {
    FOR_EACH (improvement, run->trace)
        if (improvement->cost <= target)
            return improvement;
    return NULL;
}

void run_fail(Run *run, RunStatus status, const char *reason) {
    if (run->status != RUN_OK)
        return;
    run->status = status;
    run->log = reason;
}
