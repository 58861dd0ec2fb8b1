#include "solver/run.h"
#include "testing.h"

enum { MOST_IMPROVEMENTS = 4, TARGET = 90 };

typedef struct {
    const char *what;
    double times[MOST_IMPROVEMENTS]; /* of the improvements, up to the first 0 */
    double end;
    qap_budget budget;
    bool only_at_exit;
} Timing;

static bool judge(const Timing *timing) {
    Run run = {.result = {.cost = TARGET, .seconds = timing->end}};
    for (int i = 0; i < MOST_IMPROVEMENTS && timing->times[i] > 0; i++)
        PUSH(test_arena, run.trace)->seconds = timing->times[i];
    return run_printed_only_at_exit(&run, &timing->budget);
}

TEST(a_time_is_unknown_if_the_best_came_only_at_the_exit) {
    static const Timing timings[] = {
        {"one line at the end", {1}, 1, {.seconds = 1}, true},
        {"the interpreter ends after it", {0.95}, 1, {.seconds = 1}, true},
        {"never flushed", {1, 1, 1}, 1, {.seconds = 1}, true},
        {"one full buffer, then the rest", {0.1, 0.1, 1, 1}, 1, {.seconds = 1}, true},
        {"a target that it did not stop at",
         {1},
         1,
         {.seconds = 1, .has_target = true, .target = TARGET},
         true},
        {"a target that it missed", {1}, 1, {.has_target = true, .target = TARGET - 1}, true},
        {"flushed at once", {0.01}, 1, {.seconds = 1}, false},
        {"a late find", {0.1, 1}, 1, {.seconds = 1}, false},
        {"still improving", {0.1, 0.9, 1, 1}, 1, {.seconds = 1}, false},
        {"too short to matter", {0.02}, 0.02, {.seconds = 1}, false},
        {"stopped at the target", {0.5}, 0.5, {.seconds = 1, .has_target = true, .target = TARGET}, false}};
    for (int i = 0; i < COUNT_OF(timings); i++)
        if (!CHECK(judge(&timings[i]) == timings[i].only_at_exit))
            printf("\n%s\n", timings[i].what);
}
