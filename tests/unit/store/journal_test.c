#include "../spec/plans.h"
#include "run/workers.h"
#include "store/journal.h"
#include "store/plan_file.h"
#include "system/files.h"
#include "system/paths.h"

#include <string.h>

#define SPEC "instances: [tai10a]\nseeds: 1..3\nbudget: {steps: 3}\n"

static Results *load(const Plan *plan, const char *folder) {
    Results *results = NEW(test_arena, Results, 1);
    const bool ok = results_load(results, plan, folder, NULL);
    release_at_exit(&results->arena);
    return ok ? results : NULL;
}

static const char *solved_folder(const Plan *plan) {
    const char *folder = temporary_folder();
    const Queue queue = queue_all(test_arena, memory_require(load(plan, folder)));
    REQUIRE(execute_queue(plan, &queue, &(Execution){folder, 2, KERNEL_PORTABLE}, NULL));
    return folder;
}

static void overwrite(const char *path, const char *bytes, size_t size) {
    FILE *file = memory_require(fopen(path, "w"));
    fwrite(bytes, 1, size, file);
    fclose(file);
}

/* The number of runs that survive, each of which must be as it was. */
static int survivors(const Results *damaged, const Results *whole) {
    int count = 0;
    for (int i = 0; i < plan_run_count(whole->plan); i++) {
        const Run *run = damaged->runs[i], *original = whole->runs[i];
        if (!run)
            continue;
        count++;
        REQUIRE_EQUAL(run->result.cost, original->result.cost);
        REQUIRE_EQUAL(run->result.seconds, original->result.seconds);
        REQUIRE(memcmp(run->permutation, original->permutation, sizeof(int) * (size_t)original->n) == 0);
    }
    return count;
}

TEST(a_journal_cut_or_damaged_anywhere_loses_only_that_record) {
    const Plan *plan = plan_of(SPEC);
    const char *folder = solved_folder(plan),
               *path = list_folder(test_arena, folder, JOURNAL_PATTERN).items[0];
    const Results *whole = memory_require(load(plan, folder));
    size_t size = 0;
    char *bytes = memory_require(read_file(test_arena, path, &size));
    REQUIRE_EQUAL(survivors(whole, whole), 3);
    REQUIRE_EQUAL(whole->journals.items->damaged, 0);
    for (size_t at = strlen("qapbench-journal\t1\t"), lines = 0; at < size; at++) {
        lines += bytes[at] == '\n';
        overwrite(path, bytes, at);
        CHECK_EQUAL(survivors(memory_require(load(plan, folder)), whole), MAX((int)lines - 2, 0));
        bytes[at] ^= 1;
        overwrite(path, bytes, size);
        bytes[at] ^= 1;
        const Results *flipped = memory_require(load(plan, folder));
        CHECK_ABOVE(flipped->journals.items->damaged, 0);
        CHECK_AT_LEAST(survivors(flipped, whole), (bytes[at] == '\n' ? 1 : 2));
    }
}

TEST(a_refresh_reads_only_the_journals_that_grew) {
    const Plan *plan = plan_of(SPEC);
    const char *folder = temporary_folder();
    Results *results = memory_require(load(plan, folder));
    const Queue queue = queue_all(test_arena, results);
    REQUIRE(execute_queue(plan, &queue, &(Execution){folder, 1, KERNEL_PORTABLE}, NULL));
    REQUIRE(results_refresh(results, NULL));
    REQUIRE_EQUAL(results_tally(results, 0).done, 3);
    const SeenJournal *journal = results->journals.items;
    overwrite(journal->path, NEW(test_arena, char, journal->size), (size_t)journal->size);
    CHECK(results_refresh(results, NULL));
    CHECK_EQUAL(journal->damaged, 0);
    overwrite(journal->path, "cut", 3);
    CHECK(results_refresh(results, NULL));
    CHECK_EQUAL(journal->damaged, 1);
}

TEST(variants_with_one_identity_share_their_runs) {
    const Plan *plan =
        plan_of(SPEC "variants: [{name: a}, {name: b, parameters: {T: 9}}, {name: c, parameters: {T: 200}}]");
    const Results *results = memory_require(load(plan, solved_folder(plan)));
    CHECK_EQUAL(queue_all(test_arena, results).count, 6);
    CHECK_EQUAL(results_total(results).done, 9);
    CHECK(results->runs[7] == results->runs[1]);
    CHECK(results->runs[4] != results->runs[1]);
}

TEST(a_plan_reads_back_as_it_was_written) {
    const Plan *plan = plan_of(SPEC "name: \"a\\\\tb\" #\t\\\nparameters: {c: [1/3, 0.5]}\nvariants: [{name: "
                                    "x}, {name: y, command: [sh, \"a\\tb\", '{c}']}]\n");
    const char *first = temporary_folder(), *second = temporary_folder();
    Plan read;
    REQUIRE(plan_write(plan, first, NULL));
    REQUIRE(plan_read(&read, first, NULL));
    REQUIRE(plan_write(&read, second, NULL));
    CHECK_TEXT(read.spec_text, plan->spec_text);
    CHECK_TEXT(value_in(&read, 0, "c"), "0.33333333333333331");
    CHECK_TEXT(arguments_in(&read, 3).items[1], "a\tb");
    size_t size = 0;
    const char *path = path_join(test_arena, first, PLAN_FILE),
               *bytes = memory_require(read_file(test_arena, path, &size));
    CHECK_TEXT(read_file(test_arena, path_join(test_arena, second, PLAN_FILE), NULL), bytes);
    plan_release(&read);
    for (size_t cut = 0; cut + 1 < size; cut += 7) {
        overwrite(path, bytes, cut);
        CHECK(!plan_read(&read, first, NULL));
        plan_release(&read);
    }
}
