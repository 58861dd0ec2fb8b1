#include "solver/command/output.h"
#include "testing.h"

/* 1 4 2 3 costs 116, its inverse 1 3 4 2 costs 204, and the identity 232. */
static const int64_t A[] = {0, 1, 4, 7, 1, 0, 2, 6, 4, 2, 0, 3, 7, 6, 3, 0};
static const int64_t B[] = {0, 1, 2, 9, 1, 0, 7, 5, 2, 7, 0, 0, 9, 5, 0, 0};

/* Byte by byte, since a pipe may cut the output anywhere. */
static Run read_output(const char *text, bool stopped) {
    const Job job = {.arena = test_arena, .instance = kept(qap_instance_create(4, A, B, NULL))};
    Run run = {0};
    SolverOutput output = solver_output_create(&job, &run);
    for (; *text; text++)
        solver_output_feed(&output, text, 1, 0);
    solver_output_finish(&output, 0, stopped);
    if (run.status == RUN_OK)
        CHECK_EQUAL(qap_instance_cost(job.instance, run.permutation), run.result.cost);
    return run;
}

static void check_found(const Run *run, int64_t cost, const char *output) {
    const bool is_good = CHECK_TEXT(RUN_STATUS_NAMES[run->status], "ok");
    if (!is_good || !CHECK_EQUAL(run->result.cost, cost))
        printf("\n%s\n", output);
}

TEST(a_permutation_is_found_however_it_is_printed) {
    static const char *const outputs[] = {"4 116\n1 4 2 3\n",
                                          "4 116 1 4 2 3",
                                          "4\n116\n1\n4\n2\n3\n",
                                          "4 116 100\n1 4\n2 3\n",
                                          "4 116 # n and cost\nthe answer:\n1,4,2,3\r\n",
                                          "1 4 2 3",
                                          "0 3 1 2\n",
                                          "116 1 4 2 3\n",
                                          "1 4 2 3 116\n",
                                          "best value 116 after 3 moves\n1 4 2 3\n",
                                          "\tCost: 116\n\tSolution: 0 3 1 2 \n\tTime: 0.25\n",
                                          "order=1 4 2 3 (seed 9)",
                                          "{\"p\": [0, 3, 1, 2], \"cost\": 116}",
                                          "p: [1 4\n 2 3]\n",
                                          "\033[1;32m1 4 2 3\033[0m\n",
                                          "1 232\n2 200\n3 150\n4 120\n1 4 2 3\n",
                                          "4 500\n5 400\n6 300\n4 116\n1 4 2 3\n7 116\n",
                                          "100 0.5 232\n1 2 3 4\n200 0.7 116\n1 4 2 3\n4 2\n",
                                          "n seed\n4 3\nresult follows\n1 4 2 3\n",

                                          "1 4 2 3 116 300 17\n",
                                          "1 4\n2 3 116\n",
                                          "\357\273\2771 4 2 3\n",
                                          "[1] 1 4\n[3] 2 3\n",
                                          "[np.int64(0), np.int64(3), np.int64(1), np.int64(2)]",
                                          "<1 4 2 3>",
                                          "best 1 4 2 3 1",
                                          "cost 116, sites of the firms: 1 3 4 2\n",
                                          "1 3 4 2\ncost 116\n"};
    for (int i = 0; i < COUNT_OF(outputs); i++) {
        const Run run = read_output(outputs[i], false);
        check_found(&run, 116, outputs[i]);
    }
}

TEST(a_permutation_is_not_turned_round_without_evidence) {
    CHECK_EQUAL(read_output("1 3 4 2\n", false).result.cost, 204);
    CHECK_EQUAL(read_output("cost 204\n1 3 4 2\nbest known 116\n", false).result.cost, 204);
}

TEST(the_identity_on_several_lines_is_told_from_a_counter) {
    static const char *const outputs[] = {"1\n2\n3\n4\n",
                                          "0\n1\n2\n3",
                                          "best:\n1\n2\n3\n4\n\n",
                                          "1 2\n3 4\n",
                                          "[1] 1 2\n[3] 3 4\n",
                                          "4 232\n1\n2\n3\n4\n",
                                          "cost 232\n1\n2\n3\n4\ndone\n",
                                          "1\n2\n3\n4\ncost 232 in 0.1 s\n",
                                          "1 2\n3 4 232\n"};
    for (int i = 0; i < COUNT_OF(outputs); i++) {
        const Run run = read_output(outputs[i], false);
        check_found(&run, 232, outputs[i]);
    }
    CHECK_MENTIONS(read_output("1\n2\n3\n4\nnothing found\n", false).log, "counter");
    CHECK_EQUAL(read_output("1\n2\n3\n4\n", true).status, RUN_TIMEOUT);
    CHECK_EQUAL(read_output("1\n2\n3\n4\nbest 1 4 2 3\n", false).trace.count, 1);
    CHECK_EQUAL(read_output("1\n2\n3\n4\n1\n4\n2\n3\n", false).result.cost, 116);
}

TEST(what_is_no_solution_fails) {
    CHECK_EQUAL(read_output("4 115\n1 4 2 3\n", false).status, RUN_WRONG_COST);
    CHECK_EQUAL(read_output("4 116\n1 4 2 3\n4 100\n1 4 2 3\n", false).status, RUN_WRONG_COST);
    CHECK_MENTIONS(read_output("4 116\n1 3 4 2\n", false).log, "inverse");
    static const char *const outputs[] = {"",
                                          "1 4 2\n",
                                          "1 4 2 2\n",
                                          "0 4 2 1\n",
                                          "1\n2\n3\n4\n5\n",
                                          "0\n1\n2\n3\n4\n",
                                          "1 2\n3 4\n5 6\n",
                                          "1 4 and 2 3\n",
                                          "1 2 3 4 5 6\nno solution\n",
                                          "4 116\n1 4 2 3\n4 100\n1 1 2 3\n",
                                          "4 116\n1 4 2 3\n4 100\n1 4"};
    for (int i = 0; i < COUNT_OF(outputs); i++)
        CHECK_EQUAL(read_output(outputs[i], false).status, RUN_BAD_OUTPUT);
}

TEST(a_stopped_solver_keeps_its_last_whole_solution) {
    const Run run = read_output("4 232\n1 2 3 4\n4 116\n1 4", true);
    CHECK_EQUAL(run.status, RUN_OK);
    CHECK_EQUAL(run.result.cost, 232);
    CHECK_EQUAL(read_output("thinking\n", true).status, RUN_TIMEOUT);
}
