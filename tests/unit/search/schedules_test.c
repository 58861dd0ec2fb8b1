#include "fixtures.h"

#define SMALL_CYCLE                                                                                          \
    "population=8 E=8 R=2 parent_tenure=0 duplicates=reject min_distance=0.3 restart_after=4 "               \
    "alpha=1 beta=0 gamma=0 I1=n kicks=1 kick_size=0.3 tenure=adaptive twins=bar "
#define ALL_OPERATORS SMALL_CYCLE "relaxation=4 iterated=5*n annealing=50*n beam=8*n focus=2 parts=9"

static qap_progress after_steps(const qap_instance *instance, const char *changes, int64_t steps,
                                uint64_t seed) {
    return solve_with(instance, changes, (qap_options){.seed = seed, .budget.steps = steps});
}

TEST(work_goes_to_the_relaxation_where_it_pays) {
    int64_t optimum = 0;
    const qap_instance *instance = planted_matching(150, &optimum);
    CHECK(after_steps(instance, ALL_OPERATORS, 6000, 1).cost == optimum);
    CHECK(after_steps(instance, ALL_OPERATORS " relaxation=0", 6000, 1).cost > optimum);
}

TEST(work_goes_to_the_beam_where_it_pays) {
    int64_t optimum = 0;
    const qap_instance *instance = planted_grid(10, 9, true, &optimum);
    CHECK(after_steps(instance, ALL_OPERATORS, 100000, 1).cost == optimum);
    CHECK(after_steps(instance, ALL_OPERATORS " beam=0", 100000, 1).cost > optimum);
}

/* On a graph matching, the iterated search stays far behind. Its few iterations take many steps each. */
TEST(an_operator_that_gains_nothing_costs_almost_nothing) {
    int64_t optimum = 0;
    const qap_instance *instance = planted_matching(40, &optimum);
    const int64_t alone = after_steps(instance, SMALL_CYCLE "schedule=shared", 100000, 1).iterations;
    const int64_t shared = after_steps(instance, SMALL_CYCLE "iterated=5*n", 100000, 1).iterations;
    CHECK(shared > 0.85 * (double)alone);
    CHECK(shared < alone);
}

TEST(every_operator_keeps_to_a_budget_in_steps) {
    int64_t optimum = 0;
    const qap_instance *instance = planted_grid(6, 5, true, &optimum);
    for (int64_t steps = 1; steps < 30000; steps = steps * 3 / 2 + 1)
        CHECK(after_steps(instance, ALL_OPERATORS " cluster_size=4", steps, 2).steps == steps);
}

static bool stops_at_once(void *context) {
    (void)context;
    return true;
}

/* Filling the table of a large instance takes as long as hundreds of steps. */
TEST(a_search_that_is_told_to_stop_gives_up_filling_its_table) {
    const char *all_operators = ALL_OPERATORS;
    const char *const searches[] = {"", "algorithm=rots", "algorithm=bls", "algorithm=anneal", all_operators};
    const qap_instance *instance = general_instance(7, 300);
    for (int i = 0; i < COUNT_OF(searches); i++)
        CHECK(solve_with(instance, searches[i], (qap_options){.should_stop = stops_at_once}).steps == 0);
}
