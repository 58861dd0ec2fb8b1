#include "analysis/comparability.h"

#include <math.h>
#include <string.h>

/* A solver needs a moment to start and to notice that its time is up. */
static const double OVERRUN_FACTOR = 1.25;
static const double OVERRUN_SECONDS = 0.025;

/* Over the root of the runs, this keeps what an uneven mix can do to A12 below its standard error. */
static const double TOLERATED_IMBALANCE = 0.3;

enum { RUNS_PER_TOLERATED_FAILURE = 20 };

static bool was_cut_by_time(const PlanCell *cell, const Run *run) {
    if (cell->budget.seconds == 0)
        return false;
    if (cell->solver->kind->repeatable)
        return run->result.seconds >= cell->budget.seconds;
    return !(reaches_target(&cell->budget, run->result.cost));
}

void circumstances_add(Arena *arena, Circumstances *circumstances, const PlanCell *cell, const Run *run) {
    const double budget = cell->budget.seconds;
    circumstances->has_time_budget = budget > 0;
    if (was_cut_by_time(cell, run))
        circumstances->cut_by_time = true;
    if (budget > 0 && run->result.seconds > OVERRUN_FACTOR * budget + OVERRUN_SECONDS)
        circumstances->overrun = fmax(circumstances->overrun, run->result.seconds / budget);

    const char *cpu = run->provenance->fields[PROVENANCE_CPU];
    const char *kernel = cell->solver->kind->uses_kernel ? run->provenance->fields[PROVENANCE_KERNEL] : "";
    FOR_EACH (machine, circumstances->machines) {
        if (strcmp(machine->cpu, cpu) == 0 && strcmp(machine->kernel, kernel) == 0) {
            machine->runs++;
            return;
        }
    }
    *PUSH(arena, circumstances->machines) = (MachineShare){cpu, kernel, 1};
}

static int count_runs(const Circumstances *side) {
    int runs = 0;
    FOR_EACH (machine, side->machines)
        runs += machine->runs;
    return runs;
}

static double share_on(const Circumstances *side, const MachineShare *like, bool by_kernel) {
    int runs = 0;
    FOR_EACH (machine, side->machines) {
        if (strcmp(machine->cpu, like->cpu) != 0)
            continue;
        if (by_kernel && strcmp(machine->kernel, like->kernel) != 0)
            continue;
        runs += machine->runs;
    }
    return (double)runs / count_runs(side);
}

/* The share of runs that would have to move to another machine must be small. */
static bool is_balanced(const Circumstances *a, const Circumstances *b, bool by_kernel) {
    const int runs = count_runs(a);
    double to_move = 0;
    FOR_EACH (machine, a->machines) {
        const double own = share_on(a, machine, by_kernel);
        const double excess = fmax(own - share_on(b, machine, by_kernel), 0);
        to_move += excess / own * machine->runs / runs;
    }
    return to_move <= TOLERATED_IMBALANCE / sqrt(MIN(runs, count_runs(b)));
}

static bool depends_on_machines(const Circumstances *a, const Circumstances *b, Aspect aspect) {
    if (aspect == COMPARE_TIMES)
        return true;
    if (!a->has_time_budget || !b->has_time_budget)
        return false;
    return a->cut_by_time || b->cut_by_time;
}

static Obstacle obstacle_of_machines(const Circumstances *a, const Circumstances *b, Aspect aspect) {
    if (!depends_on_machines(a, b, aspect))
        return OBSTACLE_NONE;
    if (!is_balanced(a, b, false))
        return OBSTACLE_CPUS;
    const bool both_use_kernels = *a->machines.items->kernel && *b->machines.items->kernel;
    if (both_use_kernels && !is_balanced(a, b, true))
        return OBSTACLE_KERNELS;
    return OBSTACLE_NONE;
}

Obstacle obstacle_between(const Circumstances *a, const Circumstances *b, Aspect aspect) {
    if (a->machines.count == 0 || b->machines.count == 0)
        return OBSTACLE_NONE;
    const Obstacle machines = obstacle_of_machines(a, b, aspect);
    if (machines != OBSTACLE_NONE)
        return machines;
    const bool has_overrun = a->overrun > 0 || b->overrun > 0;
    return aspect == COMPARE_COSTS && has_overrun ? OBSTACLE_OVERRUN : OBSTACLE_NONE;
}

static const char *mix_text(Arena *arena, const Circumstances *side, Obstacle obstacle) {
    Strings parts = {0};
    FOR_EACH (machine, side->machines) {
        const char *name = obstacle == OBSTACLE_CPUS ? machine->cpu : machine->kernel;
        if (side->machines.count == 1)
            return name;
        strings_add(arena, &parts, string_format(arena, "%d on %s", machine->runs, name));
    }
    return strings_abridged(arena, parts);
}

const char *obstacle_text(Arena *arena, const Circumstances *a, const Circumstances *b, Aspect aspect) {
    const Obstacle obstacle = obstacle_between(a, b, aspect);
    if (obstacle == OBSTACLE_NONE)
        return NULL;
    const Circumstances *later = a->overrun > b->overrun ? a : b;
    if (obstacle == OBSTACLE_OVERRUN && *later->machines.items->kernel)
        return string_format(
            arena,
            "a search overran its time while it set up, using up to %.1f times its budget; raise the budget",
            later->overrun);
    if (obstacle == OBSTACLE_OVERRUN)
        return string_format(arena,
                             "a solver overran its time, using up to %.1f times its budget; pass it "
                             "{seconds}, give it 'anytime: true', or raise the budget",
                             fmax(a->overrun, b->overrun));
    const char *what = obstacle == OBSTACLE_CPUS ? "CPUs" : "kernels";
    return string_format(arena,
                         "the runs were timed on different %s (%s against %s); run both sides together in a "
                         "new results folder, or use a budget in steps",
                         what, mix_text(arena, a, obstacle), mix_text(arena, b, obstacle));
}

const char *obstacle_of_failures(Arena *arena, const char *leader, int good, int failed) {
    if (failed * RUNS_PER_TOLERATED_FAILURE <= good + failed)
        return NULL;
    return string_format(arena,
                         "%s leads, but %d of its %d runs failed; mend the cause and use --retry-failed",
                         leader, failed, good + failed);
}
