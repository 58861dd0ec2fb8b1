#include "store/plan_file.h"
#include "system/paths.h"

#include <stdlib.h>

static int by_former(const void *left, const void *right) {
    return identity_order(((const Alias *)left)->former, ((const Alias *)right)->former);
}

/* The first pairing stands. 1.0.0 did not look at every script, so once one of those is edited, its runs
 * must stay with the script as we first saw it. */
static void merge_aliases(Plan *plan, const Plan *stored) {
    const size_t known = (size_t)stored->aliases.count;
    if (known == 0)
        return;
    qsort(stored->aliases.items, known, sizeof(Alias), by_former);
    int kept = 0;
    FOR_EACH (alias, plan->aliases)
        if (!bsearch(alias, stored->aliases.items, known, sizeof(Alias), by_former))
            plan->aliases.items[kept++] = *alias;
    plan->aliases.count = kept;
    FOR_EACH (alias, stored->aliases)
        *PUSH(&plan->arena, plan->aliases) = *alias;
}

/* Only the lasting records are read, so a large or damaged plan costs nothing. */
bool plan_inherit(Plan *plan, const char *folder, qap_error *error) {
    const char *path = path_join(&plan->arena, folder, PLAN_FILE);
    RecordReader in = {.file = fopen(path, "re")};
    if (!in.file)
        return true;
    Plan stored = {.build = plan->build};
    const bool ok = record_check_header(&in, path, PLAN_FILE_KIND, error);
    for (const char *kind = NULL; ok && record_next(&in, &kind);)
        if (kind)
            plan_read_lasting_record(&stored, kind, &in);
    merge_aliases(plan, &stored);
    FOR_EACH (replay, stored.replays)
        *PUSH(&plan->arena, plan->replays) = *replay;
    plan_release(&stored);
    record_reader_release(&in);
    return ok;
}
