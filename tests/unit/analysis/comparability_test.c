#include "analysis/comparability.h"
#include "solver/algorithm_solver.h"
#include "solver/command/command.h"
#include "testing.h"

/* A run for each letter: a and b are two CPUs, and A is the first with another kernel. */
static Circumstances runs_on(const char *machines, const SolverKind *kind, double budget, double seconds) {
    const PlanCell cell = {.solver = &(Solver){.kind = kind}, .budget.seconds = budget};
    Circumstances circumstances = {0};
    for (; *machines; machines++) {
        Provenance provenance = {0};
        provenance.fields[PROVENANCE_CPU] = *machines == 'b' ? "old" : "new";
        provenance.fields[PROVENANCE_KERNEL] = *machines == 'A' ? "portable" : "avx2";
        circumstances_add(test_arena, &circumstances, &cell,
                          &(Run){.result.seconds = seconds, .provenance = &provenance});
    }
    return circumstances;
}

static Obstacle between(Circumstances a, Circumstances b) {
    CHECK_EQUAL(obstacle_between(&a, &b, COMPARE_COSTS), obstacle_between(&b, &a, COMPARE_COSTS));
    return obstacle_between(&a, &b, COMPARE_COSTS);
}

static Circumstances timed(const char *machines) {
    return runs_on(machines, &ALGORITHM_SOLVER, 1, 1.001);
}

TEST(timed_runs_need_the_same_mix_of_machines) {
    CHECK_EQUAL(between(timed("aaaa"), timed("aa")), OBSTACLE_NONE);
    CHECK_EQUAL(between(timed("aaaa"), timed("bbbb")), OBSTACLE_CPUS);
    CHECK_EQUAL(between(timed("aaaa"), timed("AAAA")), OBSTACLE_KERNELS);
    CHECK_EQUAL(between(timed("aabbA"), timed("bAabaaabbA")), OBSTACLE_NONE);
    CHECK_EQUAL(between(timed("aaaaaaabbb"), timed("aaabbbbbbb")), OBSTACLE_CPUS);
}

TEST(machines_do_not_matter_where_time_ended_no_run) {
    CHECK_EQUAL(between(runs_on("aa", &ALGORITHM_SOLVER, 0, 1), runs_on("bb", &ALGORITHM_SOLVER, 0, 9)),
                OBSTACLE_NONE);
    CHECK_EQUAL(between(runs_on("aa", &ALGORITHM_SOLVER, 9, 1), runs_on("bb", &ALGORITHM_SOLVER, 9, 2)),
                OBSTACLE_NONE);
    CHECK_EQUAL(between(runs_on("aa", &ALGORITHM_SOLVER, 1, 0.5), timed("bb")), OBSTACLE_CPUS);
}

TEST(a_command_has_no_kernel_but_must_keep_to_its_time) {
    CHECK_EQUAL(between(timed("aa"), runs_on("AA", &COMMAND_SOLVER, 1, 1.2)), OBSTACLE_NONE);
    CHECK_EQUAL(between(timed("aa"), runs_on("bb", &COMMAND_SOLVER, 1, 0.9)), OBSTACLE_CPUS);
    CHECK_EQUAL(between(timed("aa"), runs_on("aa", &COMMAND_SOLVER, 1, 1.3)), OBSTACLE_OVERRUN);
}
