#include "system/crew.h"
#include "testing.h"

enum { TASKS = 100, THREADS = 3, FAILING_TASK = 7 };

typedef struct {
    Crew crew;
    atomic_int calls[TASKS];
    bool gives_up;
} Errands;

static void run_errand(void *context, int worker, int task) {
    (void)worker;
    Errands *errands = context;
    errands->calls[task]++;
    if (task < FAILING_TASK)
        return;
    qap_error error;
    failure(&error, "task %d", task);
    crew_fail(&errands->crew, &error);
    errands->crew.abandoned = errands->gives_up;
}

static bool run_errands(Errands *errands, int threads, qap_error *error) {
    errands->crew = (Crew){.tasks = TASKS, .carry_out = run_errand, .context = errands};
    REQUIRE(crew_start(&errands->crew, test_arena, threads, error));
    return crew_finish(&errands->crew, error);
}

TEST(each_task_is_done_once_even_after_a_failure) {
    Errands errands = {0};
    qap_error error;
    CHECK(!run_errands(&errands, THREADS, &error));
    for (int task = 0; task < TASKS; task++)
        CHECK_EQUAL((int)errands.calls[task], 1);
}

TEST(the_first_failure_stands) {
    Errands errands = {0};
    qap_error error;
    CHECK(!run_errands(&errands, 1, &error));
    CHECK_TEXT(error.message, "task 7");
}

TEST(an_abandoned_crew_begins_no_further_task) {
    Errands errands = {.gives_up = true};
    qap_error error;
    run_errands(&errands, 1, &error);
    CHECK_EQUAL((int)errands.calls[FAILING_TASK], 1);
    CHECK_EQUAL((int)errands.calls[FAILING_TASK + 1], 0);
}
