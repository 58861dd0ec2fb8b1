#include "solver/run.h"

#include "system/memory.h"

const char *const RUN_STATUS_NAMES[] = {"ok",         "crashed",    "timeout",      "out_of_memory",
                                        "wrong_cost", "bad_output", "output_limit", NULL};

/* A few ticks of the clock by which commands are timed, and the share of a run that ending it may take. */
static const double ENDING_SECONDS = 0.03, ENDING_SHARE = 0.05;

static bool stopped_at_target(const Run *run, const qap_budget *budget, double ending) {
    if (!reaches_target(budget, run->result.cost))
        return false;
    return budget->seconds == 0 || run->result.seconds < budget->seconds - ending;
}

bool run_printed_only_at_exit(const Run *run, const qap_budget *budget) {
    const double end = run->result.seconds;
    const double ending = ENDING_SECONDS + ENDING_SHARE * end;
    if (!run_is_good(run) || end <= 2 * ending || stopped_at_target(run, budget, ending))
        return false;
    const qap_progress *earlier = run_best_by(run, UNIT_SECONDS, end - ending);
    if (!earlier)
        return true;
    /* A full buffer came out early, and the rest at once after a long silence. */
    const qap_progress *best = run_last_improvement(run);
    const bool ends_with_burst = best - earlier >= 2 && best[-1].seconds == best->seconds;
    return ends_with_burst && earlier->seconds < end / 2;
}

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
