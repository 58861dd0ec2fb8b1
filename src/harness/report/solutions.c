#include "report/solutions.h"

#include "store/owned_files.h"
#include "system/files.h"
#include "system/paths.h"

void permutation_print(FILE *out, const int *firm_at, int n, const char *separator) {
    for (int site = 0; site < n; site++)
        fprintf(out, "%s%d", site > 0 ? separator : "", firm_at[site] + 1);
}

void solution_print(FILE *out, CostUnit unit, int64_t cost, const int *firm_at, int n) {
    fprintf(out, "%d %s\n", n, cost_text(unit, cost).text);
    permutation_print(out, firm_at, n, " ");
    fputc('\n', out);
}

const char *new_best_name(Arena *arena, const PlanInstance *instance, int64_t cost) {
    return string_format(arena, SOLUTIONS_FOLDER "/%s-%s.sln", safe_file_name(arena, instance->name),
                         cost_text(instance->unit, cost).text);
}

static bool write_solution(Arena *arena, CostUnit unit, const Run *run, const char *path, qap_error *error) {
    Output output;
    if (!make_folders(path_folder(arena, path), error) || !output_open(&output, arena, path, error))
        return false;
    solution_print(output.out, unit, run->result.cost, run->permutation, run->n);
    return owned_commit(&output, error);
}

bool write_new_bests(const Study *study, const char *folder, qap_error *error) {
    Arena *arena = study->arena;
    for (int instance = 0; instance < study->plan->instances.count; instance++) {
        const PlanInstance *described = &study->plan->instances.items[instance];
        const Run *run = best_run_of(study, instance, NULL);
        if (!run || !described->has_best_known || run->result.cost >= described->best_known)
            continue;
        const char *path = path_join(arena, folder, new_best_name(arena, described, run->result.cost));
        if (!write_solution(arena, described->unit, run, path, error))
            return false;
    }
    return true;
}
