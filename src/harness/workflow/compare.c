#include "workflow/workflow.h"

#include "nightly/wording.h"
#include "spec/nightly_keys.h"
#include "system/message.h"

#include <stdlib.h>

typedef struct {
    uint64_t key;
    const Measurement *measurement;
    bool is_paired;
} OldRow;

static int by_key(const void *left, const void *right) {
    const OldRow *a = left;
    const OldRow *b = right;
    return (a->key > b->key) - (a->key < b->key);
}

/* Two folders with one variant each are compared whatever the variants are called. */
static OldRow *old_rows(Arena *arena, const Folder *old, const Folder *new) {
    const Measurements before = measurements_of(arena, &old->results);
    OldRow *rows = NEW(arena, OldRow, before.count);
    for (int i = 0; i < before.count; i++) {
        Measurement *row = NEW(arena, Measurement, 1);
        *row = *before.items[i];
        if (old->plan.variants.count == 1 && new->plan.variants.count == 1)
            row->variant = new->plan.variants.items->label;
        rows[i] = (OldRow){row_key(row), row, false};
    }
    qsort(rows, (size_t)before.count, sizeof *rows, by_key);
    return rows;
}

/* The new folder's rows, and then those that only the old one has. */
static Checks pair_up(Arena *arena, const Folder *old, const Folder *new) {
    const int count = plan_cell_count(&old->plan);
    OldRow *before = old_rows(arena, old, new);
    const Measurements now = measurements_of(arena, &new->results);
    Checks checks = {0};
    FOR_EACH (row, now) {
        OldRow *earlier =
            bsearch(&(OldRow){.key = row_key(*row)}, before, (size_t)count, sizeof *before, by_key);
        *PUSH(arena, checks) = check_between(arena, *row, earlier ? earlier->measurement : NULL);
        if (earlier)
            earlier->is_paired = true;
    }
    for (const OldRow *row = before; row < before + count; row++)
        if (!row->is_paired && row->measurement->results.count > 0)
            *PUSH(arena, checks) =
                check_between(arena, measurement_without_runs(arena, row->measurement), row->measurement);
    return checks;
}

static bool has_a_pair(const Checks *checks) {
    FOR_EACH (check, *checks)
        if (check->baseline.standard && runs_made(check->now) > 0)
            return true;
    return false;
}

static bool judge(Arena *arena, const Folder *old, const Folder *new, int *status, qap_error *error) {
    Checks checks = pair_up(arena, old, new);
    if (!has_a_pair(&checks))
        return bad_input(error, "the folders have no good runs with the same instance, variant and budget");
    judge_checks(arena, &checks, (Standards){SIGNIFICANCE, 1 + USUAL_SLOWER_PERCENT / 100.0});
    const Bulletin bulletin = bulletin_of(arena, NULL, &checks, NULL);
    bulletin_print(&bulletin);
    *status = checks_exit_status(&checks, false);
    return true;
}

static bool open_and_warn(Folder *folder, const char *path, qap_error *error) {
    if (!folder_open(folder, path, error))
        return false;
    results_warn_of_journals(&folder->results);
    const Tally tally = results_total(&folder->results);
    if (tally.failed || tally.pending)
        message_warn("%s has %d failed and %d pending runs, which are left out", path, tally.failed,
                     tally.pending);
    return true;
}

bool compare_folders(Arena *arena, const char *old_path, const char *new_path, int *status,
                     qap_error *error) {
    Folder old = {0};
    Folder new = {0};
    bool ok = false;
    if (open_and_warn(&old, old_path, error) && open_and_warn(&new, new_path, error))
        ok = judge(arena, &old, &new, status, error);
    folder_close(&old);
    folder_close(&new);
    return ok;
}
