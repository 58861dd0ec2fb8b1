/* Years of nights with a solver whose results change with every commit. QAPBENCH_YEARS asks for more of them,
 * from QAPBENCH_FIRST_YEAR on, and prints the figures. */
#include "nights.h"

#include <stdlib.h>

enum { NIGHTS = 365, INSTANCES = 4, NIGHTS_BETWEEN_LOSSES = 30, NIGHTS_OF_A_LOSS = 6 };

typedef struct {
    double chance_of_a_commit;
    int instances_harmed;
} Habits;

typedef struct {
    int unchanged_nights;
    int false_alarms;
    int losses;
    int caught; /* within three nights */
    int nights_after_catching;
    int lapses; /* of those, the green ones */
} Record;

static void live_a_year(uint64_t year, Habits habits, Record *record) {
    Arena arena = {0};
    History history = {.arena = &arena};
    Random random = random_seeded(year);
    uint64_t commit = year * NIGHTS;
    bool is_caught = false;
    for (int night = 1; night <= NIGHTS; night++) {
        const int age = night < NIGHTS_BETWEEN_LOSSES ? INT32_MAX : night % NIGHTS_BETWEEN_LOSSES;
        const bool has_loss = age < NIGHTS_OF_A_LOSS;
        if (age == 0 || age == NIGHTS_OF_A_LOSS || random_unit(&random) < habits.chance_of_a_commit)
            commit++;
        Made rows[INSTANCES];
        for (int row = 0; row < INSTANCES; row++) {
            const bool is_harmed =
                (row + night / NIGHTS_BETWEEN_LOSSES) % INSTANCES < habits.instances_harmed;
            rows[row] = (Made){.commit = commit, .loss = has_loss && is_harmed, .is_timed = true};
        }
        const Checks checks = add_night(&history, rows, INSTANCES);
        const bool is_red = checks_exit_status(&checks, false) != 0;
        if (!has_loss) {
            is_caught = false;
            record->unchanged_nights++;
            record->false_alarms += is_red;
        } else if (is_caught) {
            record->nights_after_catching++;
            record->lapses += !is_red;
        } else if (is_red && age < 3) {
            is_caught = true;
            record->caught++;
        }
        record->losses += age == 0;
    }
    arena_release(&arena);
}

static int number_from(const char *variable, int usual) {
    const char *text = getenv(variable);
    return text ? (int)strtol(text, NULL, 10) : usual;
}

static Record live(Habits habits) {
    Record record = {0};
    const int first = number_from("QAPBENCH_FIRST_YEAR", 1);
    for (int year = first; year < first + number_from("QAPBENCH_YEARS", 1); year++)
        live_a_year((uint64_t)year, habits, &record);
    if (getenv("QAPBENCH_YEARS"))
        printf("commits on %.0f %% of nights, losses on %d of 4 instances: false alarms on %d of %d nights, "
               "%d of %d losses caught, %d of %d later nights green\n",
               100 * habits.chance_of_a_commit, habits.instances_harmed, record.false_alarms,
               record.unchanged_nights, record.caught, record.losses, record.lapses,
               record.nights_after_catching);
    return record;
}

static void check_year(Habits habits) {
    const Record record = live(habits);
    CHECK_AT_LEAST(record.losses, 12);
    CHECK_EQUAL(record.caught, record.losses);
    CHECK_AT_MOST(record.false_alarms, 0.02 * record.unchanged_nights);
}

TEST(with_a_commit_every_night_losses_are_caught_and_false_alarms_are_rare) {
    check_year((Habits){1, INSTANCES});
}

TEST(nights_that_repeat_a_commit_are_not_taken_for_new_evidence) {
    check_year((Habits){0.3, INSTANCES});
}

TEST(a_loss_on_one_instance_is_caught_too) {
    check_year((Habits){1, 1});
}
