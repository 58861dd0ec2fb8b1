#include "nightly/baseline.h"
#include "testing.h"

enum { SEEDS = 10, CELLS = 3 };

typedef struct {
    int64_t extra_cost;
    uint32_t path;
    double slowness;
    const char *machine;
} Build;

static const Build USUAL = {0, 0, 1, "here"};

/* Times scatter by 5 %. */
static Measurement *measured(Random *random, int cell, Build build) {
    Measurement *measurement = NEW(test_arena, Measurement, 1);
    *measurement = (Measurement){.instance = string_format(test_arena, "=i%d", cell),
                                 .variant = "a,b",
                                 .machine = build.machine,
                                 .parameters = 1,
                                 .repeatable = true};
    *PUSH(test_arena, measurement->circumstances.machines) = (MachineShare){build.machine, "", SEEDS};
    for (int seed = 0; seed < SEEDS; seed++) {
        *PUSH(test_arena, measurement->results) =
            (SeedResult){(uint64_t)seed, seed - 5 + build.extra_cost, build.path};
        *PUSH(test_arena, measurement->times) =
            (cell + 1) * build.slowness * (0.95 + 0.1 * random_unit(random));
    }
    return measurement;
}

/* Adds a night through the files, and returns each finding with its first night. */
static const char *night(const char *folder, Build build) {
    History history;
    REQUIRE(history_load(test_arena, folder, &history, NULL));
    Random random = random_seeded((uint64_t)history.last_night);
    Checks checks = {0};
    for (int cell = 0; cell < CELLS; cell++)
        *PUSH(test_arena, checks) = check_against_history(&history, measured(&random, cell, build));
    const bool any = run_checks(test_arena, &checks);
    REQUIRE(history_append(&history, &checks, "today", "abc", NULL));
    Strings findings = {0};
    for (Regression regression = 0; regression < REGRESSION_COUNT; regression++)
        if (first_night_of(&history, regression))
            strings_add(test_arena, &findings,
                        string_format(test_arena, "%s@%d", REGRESSION_NAMES[regression],
                                      first_night_of(&history, regression)->night));
    CHECK(any == (findings.count > 0));
    return strings_join(test_arena, &findings, " ");
}

TEST(the_three_findings_are_told_apart_and_stay_until_fixed) {
    const char *folder = temporary_folder();
    CHECK_TEXT(night(folder, USUAL), "");
    CHECK_TEXT(night(folder, (Build){0, 0, 1.25, "here"}), "slower@2");
    CHECK_TEXT(night(folder, (Build){0, 1, 1.25, "here"}), "changed@3 slower@2");
    CHECK_TEXT(night(folder, (Build){20, 1, 1.25, "here"}), "changed@3 worse@4 slower@2");
    CHECK_TEXT(night(folder, (Build){-20, 1, 1.25, "here"}), "changed@3 slower@2");
    CHECK_TEXT(night(folder, USUAL), "");
    CHECK_TEXT(night(folder, (Build){0, 0, 1.25, "here"}), "slower@7");
}

TEST(an_accepted_night_is_the_new_baseline) {
    const char *folder = temporary_folder();
    const Build worse = {20, 1, 2, "here"};
    night(folder, USUAL);
    CHECK_TEXT(night(folder, worse), "changed@2 worse@2 slower@2");
    History history;
    REQUIRE(history_load(test_arena, folder, &history, NULL) && history_accept(&history, "today", NULL));
    CHECK_TEXT(night(folder, worse), "");
    CHECK_TEXT(night(folder, USUAL), "changed@4");
}

TEST(speed_is_held_against_the_best_stretch_on_a_like_machine) {
    const char *folder = temporary_folder();
    const Build faster = {0, 0, 0.5, "here"};
    night(folder, USUAL);
    CHECK_TEXT(night(folder, (Build){0, 0, 3, "elsewhere"}), "");
    CHECK_TEXT(night(folder, faster), "");
    CHECK_TEXT(night(folder, USUAL), "");
    night(folder, faster);
    night(folder, faster);
    CHECK_TEXT(night(folder, (Build){0, 0, 0.625, "here"}), "slower@7");
}
