#include "nights.h"

#define USUAL ((Made){0})

static History loaded(const char *folder) {
    History history;
    REQUIRE(history_load(test_arena, folder, &history, NULL));
    return history;
}

/* Adds a night of three like rows through the files. Returns the first row's findings with their first
 * nights, or else its state. */
static const char *night(const char *folder, Made made) {
    History history = loaded(folder);
    add_night(&history, (Made[]){made, made, made}, 3);
    REQUIRE(history_save_last_night(&history, NULL));
    history = loaded(folder);
    const HistoryRow *row = latest_of(&history.series.items[0]);
    if (row->night < history.last_night)
        return "let go";
    Strings findings = {0};
    for (Regression regression = 0; regression < REGRESSION_COUNT; regression++)
        if (row->judgement.found[regression])
            strings_add_format(test_arena, &findings, "%s@%d", REGRESSION_NAMES[regression],
                               row->first_bad[regression]);
    return findings.count ? strings_join(test_arena, &findings, " ") : ROW_STATE_NAMES[row->judgement.state];
}

static const char *started_with(Made made) {
    const char *folder = temporary_folder();
    night(folder, made);
    return folder;
}

static void accept(const char *folder) {
    History history = loaded(folder);
    REQUIRE(history_accept(&history, "today", NULL));
}

TEST(findings_are_told_apart_and_stay_until_fixed) {
    const Made same = {.is_repeatable = true};
    const char *folder = started_with(same);
    CHECK_TEXT(night(folder, (Made){.is_repeatable = true, .code = 0.25}), "slower@2");
    CHECK_TEXT(night(folder, (Made){.is_repeatable = true, .code = 0.25, .loss = -1}), "changed@3 slower@2");
    CHECK_TEXT(night(folder, (Made){.is_repeatable = true, .code = 0.25, .loss = 3}),
               "changed@3 worse@4 slower@2");
    CHECK_TEXT(night(folder, same), "held");
    CHECK_TEXT(night(folder, (Made){.is_repeatable = true, .code = 0.25}), "slower@6");
}

TEST(a_repeatable_row_is_tested_seed_by_seed) {
    CHECK_TEXT(night(started_with(USUAL), (Made){.loss = 0.05}), "held");
    CHECK_TEXT(night(started_with(USUAL), (Made){.loss = 0.05, .is_repeatable = true}), "changed@2 worse@2");
}

TEST(an_accepted_night_is_the_new_baseline) {
    const char *folder = started_with(USUAL);
    const Made worse = {.loss = 3, .code = 1};
    CHECK_TEXT(night(folder, worse), "worse@2 slower@2");
    accept(folder);
    CHECK_TEXT(night(folder, worse), "held");
    CHECK_TEXT(night(folder, (Made){.loss = 6, .code = 1}), "worse@4");
}

TEST(nothing_but_a_fix_clears_a_finding) {
    const char *folder = started_with((Made){.is_timed = true});
    CHECK_TEXT(night(folder, (Made){.is_timed = true, .loss = 3}), "worse@2");
    CHECK_TEXT(night(folder, (Made){.is_absent = true}), "worse@2");
    CHECK_TEXT(night(folder, (Made){.is_timed = true, .seeds = 10}), "worse@2");
    CHECK_TEXT(night(folder, (Made){.is_timed = true, .cpu = "elsewhere"}), "worse@2");
    CHECK_TEXT(night(folder, (Made){.is_timed = true, .failed = 20}), "worse@2 failed@6");
    CHECK_TEXT(night(folder, (Made){.is_timed = true}), "held");
}

TEST(a_loss_stands_on_a_night_that_would_not_have_raised_it) {
    const char *folder = started_with(USUAL);
    CHECK_TEXT(night(folder, (Made){.loss = 1.2}), "worse@2");
    CHECK_TEXT(night(folder, (Made){.loss = 1.2}), "worse@2");
    CHECK_TEXT(night(folder, (Made){.loss = 0.6}), "worse@2");
    CHECK_TEXT(night(folder, (Made){.loss = 0.1}), "held");
}

/* Three nights that are each tested alone find a loss of this size six times in ten. */
TEST(a_small_loss_is_found_over_several_nights_and_dated_from_the_first) {
    enum { TRIALS = 50, ROWS = 16, FIRST_BAD_NIGHT = 11 };
    int found = 0;
    int dated_back = 0;
    for (uint64_t trial = 0; trial < TRIALS; trial++) {
        Arena arena = {0};
        History history = {.arena = &arena};
        const HistoryRow *row = NULL;
        for (int night = 1; night < FIRST_BAD_NIGHT + 3 && !(row && has_finding(&row->judgement)); night++) {
            const double loss = night >= FIRST_BAD_NIGHT ? 0.75 : 0;
            Made rows[ROWS];
            for (int i = 0; i < ROWS; i++)
                rows[i] =
                    (Made){.commit = 100 * trial + (uint64_t)night, .loss = i ? 0 : loss, .is_timed = true};
            add_night(&history, rows, ROWS);
            row = latest_of(history.series.items);
        }
        found += row->judgement.found[REGRESSION_WORSE];
        dated_back += row->night > FIRST_BAD_NIGHT && row->first_bad[REGRESSION_WORSE] == FIRST_BAD_NIGHT;
        arena_release(&arena);
    }
    CHECK_AT_LEAST(found, 0.7 * TRIALS);
    CHECK_AT_LEAST(dated_back, TRIALS / 4.0);
}

TEST(a_row_leaves_only_by_acceptance_and_keeps_its_baseline) {
    const char *folder = started_with(USUAL);
    CHECK_TEXT(night(folder, (Made){.is_absent = true}), "unchecked");
    CHECK_TEXT(night(folder, (Made){.is_absent = true}), "unchecked");
    accept(folder);
    History history = loaded(folder);
    CHECK_EQUAL(checks_against_history(&history, &(Measurements){0}).count, 0);
    CHECK_TEXT(night(folder, (Made){.loss = 3}), "worse@4");
}

TEST(accepting_failed_runs_keeps_the_baseline) {
    const char *folder = started_with(USUAL);
    CHECK_TEXT(night(folder, (Made){.failed = 19, .loss = 3}), "failed@2");
    accept(folder);
    CHECK_TEXT(night(folder, (Made){.failed = 19}), "unchecked");
    CHECK_TEXT(night(folder, (Made){.loss = 3}), "worse@4");
}

TEST(a_new_overrun_is_a_finding_and_an_old_one_leaves_the_row_unchecked) {
    const Made late = {.is_timed = true, .overrun = 2};
    CHECK_TEXT(night(started_with((Made){.is_timed = true}), late), "overrun@2");
    CHECK_TEXT(night(started_with(late), late), "unchecked");
}

TEST(a_gain_becomes_the_baseline_after_three_nights) {
    const char *folder = started_with(USUAL);
    const Made better = {.loss = -3};
    CHECK_TEXT(night(folder, better), "improved");
    CHECK_TEXT(night(folder, better), "improved");
    CHECK_TEXT(night(folder, USUAL), "held");
    night(folder, better);
    night(folder, better);
    CHECK_TEXT(night(folder, better), "improved");
    CHECK_TEXT(night(folder, better), "held");
    CHECK_TEXT(night(folder, USUAL), "worse@9");
}

TEST(a_gain_in_speed_does_too) {
    const char *folder = started_with(USUAL);
    const Made faster = {.code = -0.5};
    CHECK_TEXT(night(folder, faster), "improved");
    for (int i = 0; i < 4; i++)
        CHECK_TEXT(night(folder, USUAL), "held");
    night(folder, faster);
    night(folder, faster);
    night(folder, faster);
    CHECK_TEXT(night(folder, (Made){.code = -0.35}), "slower@10");
}

TEST(small_steps_do_not_move_the_baseline) {
    const char *folder = started_with(USUAL);
    const char *last = "";
    for (int step = 1; step <= 40; step++)
        last = night(folder, (Made){.commit = (uint64_t)step, .loss = 0.04 * step, .code = 0.01 * step});
    CHECK_MENTIONS(last, "worse@");
    CHECK_MENTIONS(last, "slower@");
}

TEST(added_seeds_strengthen_the_baseline) {
    const char *folder = started_with((Made){.seeds = 1});
    for (uint64_t commit = 1; commit < 12; commit++)
        CHECK_TEXT(night(folder, (Made){.seeds = 1, .commit = commit}), "unchecked");
    CHECK_TEXT(night(folder, USUAL), "unchecked");
    CHECK_TEXT(night(folder, (Made){.loss = 3}), "worse@14");
}

TEST(a_baseline_on_a_new_cpu_stays_unverified_until_accepted) {
    for (int is_timed = 0; is_timed < 2; is_timed++) {
        const char *folder = started_with((Made){.is_timed = is_timed});
        const Made moved = {.is_timed = is_timed, .cpu = "elsewhere", .code = 2};
        CHECK_TEXT(night(folder, moved), "unchecked");
        CHECK_TEXT(night(folder, moved), "unchecked");
        CHECK_TEXT(night(folder, (Made){.is_timed = is_timed}), "held");
        night(folder, moved);
        accept(folder);
        CHECK_TEXT(night(folder, moved), "held");
    }
}

TEST(a_bridge_for_quality_does_not_verify_the_speed) {
    for (Mark bridge = MARK_QUALITY_BRIDGED; bridge <= MARK_SPEED_BRIDGED; bridge++) {
        History history = loaded(started_with(USUAL));
        const Made moved = {.cpu = "elsewhere", .code = 2};
        add_night(&history, &moved, 1);
        history.series.items[0].rows.items[1]->judgement.marks[bridge] = true;
        CHECK_TEXT(ROW_STATE_NAMES[add_night(&history, &moved, 1).items->judgement.state],
                   bridge == MARK_SPEED_BRIDGED ? "held" : "unchecked");
    }
}

TEST(new_failures_are_fixed_when_only_the_accepted_ones_remain) {
    const char *folder = started_with((Made){.failed = 2});
    accept(folder);
    CHECK_TEXT(night(folder, (Made){.failed = 5}), "failed@2");
    CHECK_TEXT(night(folder, (Made){.failed = 3}), "failed@2");
    CHECK_TEXT(night(folder, (Made){.failed = 2}), "held");
}

TEST(a_night_in_doubt_about_speed_is_still_good_for_its_results) {
    const char *folder = started_with((Made){.is_repeatable = true});
    CHECK_TEXT(night(folder, (Made){.is_repeatable = true, .cpu = "elsewhere"}), "unchecked");
    CHECK_TEXT(night(folder, (Made){.is_repeatable = true, .commit = 1}), "changed@3");
    History history = loaded(folder);
    CHECK_EQUAL(range_of(&history, latest_of(&history.series.items[0]), REGRESSION_CHANGED).good->night, 2);
}

TEST(speed_gets_no_verdict_that_the_noise_does_not_allow) {
    const char *folder = started_with(USUAL);
    CHECK_TEXT(night(folder, (Made){.machine = 1}), "held");
    CHECK_TEXT(night(folder, (Made){.machine = 0.3, .code = 0.25}), "unchecked");
    CHECK_TEXT(night(folder, (Made){.machine = 0.3, .code = 1}), "slower@4");
    folder = started_with(USUAL);
    for (int i = 0; i < 6; i++)
        night(folder, (Made){.code = i % 2 ? -0.05 : 0.05});
    CHECK_TEXT(night(folder, (Made){.code = 0.25}), "unchecked");
}

TEST(speed_is_compared_only_under_the_same_parameters) {
    const char *folder = started_with(USUAL);
    CHECK_TEXT(night(folder, (Made){.parameters = 1, .code = 2}), "unchecked");
    CHECK_TEXT(night(folder, (Made){.parameters = 1, .code = 3}), "slower@3");
    CHECK_TEXT(night(folder, (Made){.parameters = 2}), "slower@3");
}
