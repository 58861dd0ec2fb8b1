/* The fuzzing build skips checksums, so that mutations reach the fields. */
#include "fuzzer.h"
#include "store/journal.h"

enum { SIZE = 3 };

static int want(void *context, const Run *run) {
    (void)context;
    return run->cell.low % 2 ? SIZE : 0;
}

static void take(void *context, Run *run) {
    (void)context;
    if (run_is_good(run))
        require(run->n == SIZE && run_first_hit(run, run->result.cost));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    FILE *file = size ? fmemopen((void *)data, size, "r") : NULL;
    if (!file)
        return 0;
    Arena arena = {0};

    qap_error error = {0};
    require_answer(
        journal_read(file, "input", &(JournalVisitor){.arena = &arena, .want = want, .take = take}, &error),
        &error);

    arena_release(&arena);
    return 0;
}
