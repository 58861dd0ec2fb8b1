/* The fuzzing build skips checksums, so that mutations reach the fields. */
#include "fuzzer.h"
#include "store/journal.h"

enum { SIZE = 3, PLACES = 4 };

static const Run **place(void *context, Identity cell, uint64_t seed, int *n) {
    *n = SIZE;
    return cell.low % 2 ? (const Run **)context + seed % PLACES : NULL;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    FILE *file = size ? fmemopen((void *)data, size, "r") : NULL;
    if (!file)
        return 0;
    Arena arena = {0};
    const Run *runs[PLACES] = {NULL};
    qap_error error = {0};
    require_answer(journal_read(file, "input",
                                &(JournalVisitor){.arena = &arena, .place = place, .context = runs}, &error),
                   &error);
    for (int i = 0; i < PLACES; i++)
        require(!run_is_good(runs[i]) ||
                (runs[i]->n == SIZE && run_first_hit(runs[i], runs[i]->result.cost)));
    arena_release(&arena);
    return 0;
}
