#include "report/new_bests.h"

#include "store/owned_files.h"
#include "system/files.h"

#include <inttypes.h>

static const Run *best_run_below_known(const Study *study, int instance) {
    const PlanInstance *described = &study->plan->instances.items[instance];
    const Run *best = NULL;
    for (int variant = 0; described->has_best_known && variant < study->plan->variants.count; variant++)
        FOR_EACH (run, outcome_of(study, instance, variant)->runs)
            if ((*run)->result.cost < (best ? best->result.cost : described->best_known))
                best = *run;
    return best;
}

static bool write_solution(Arena *arena, const Run *run, const char *path, qap_error *error) {
    Output output;
    if (!make_folders(path_folder(arena, path), error) || !output_open(&output, arena, path, error))
        return false;
    fprintf(output.out, "%d %" PRId64 "\n", run->n, run->result.cost);
    for (int site = 0; site < run->n; site++)
        fprintf(output.out, "%d%c", run->permutation[site] + 1, site + 1 < run->n ? ' ' : '\n');
    return owned_commit(&output, error);
}

bool write_new_bests(const Study *study, const char *folder, qap_error *error) {
    Arena *arena = study->arena;
    for (int instance = 0; instance < study->plan->instances.count; instance++) {
        const Run *run = best_run_below_known(study, instance);
        if (!run)
            continue;
        const char *name = safe_file_name(arena, study->plan->instances.items[instance].name);
        const char *path = string_format(arena, "%s/" SOLUTIONS_FOLDER "/%s-%" PRId64 ".sln", folder, name,
                                         run->result.cost);
        if (!write_solution(arena, run, path, error))
            return false;
    }
    return true;
}
