/* The IOHprofiler format, which IOHanalyzer opens. */
#include "catalogue/catalogue.h"
#include "report/report.h"
#include "report/solutions.h"
#include "store/owned_files.h"
#include "system/files.h"
#include "system/paths.h"
#include "system/text_fields.h"

#include <inttypes.h>

enum { FIRST_OWN_ID = 1001 };

/* A catalogue instance has the same number in every export, so that exports can be opened together. */
static int function_id(const Plan *plan, int instance) {
    const CatalogueEntry *entry = catalogue_by_name(plan->instances.items[instance].name);
    if (!entry || entry->digest != plan->instances.items[instance].digest)
        return FIRST_OWN_ID + instance;
    return (int)(entry - catalogue_entries()->items) + 1;
}

/* IOHanalyzer cannot read a function whose runs all have one row, so a run that ends where it starts is
 * given one more evaluation. */
static int64_t last_evaluation(const Run *run) {
    return MAX(run->result.steps, run->trace.items[0].steps + 1) + 1;
}

/* The first point is evaluation 1. Of improvements within one step only the last is kept. */
static void put_trace(FILE *out, CostUnit unit, const Run *run) {
    const qap_progress *last = run_last_improvement(run);
    fputs("evaluations raw_y\n", out);
    FOR_EACH (improvement, run->trace)
        if (improvement == last || improvement[1].steps > improvement->steps)
            fprintf(out, "%" PRId64 " %s\n", improvement->steps + 1, cost_text(unit, improvement->cost).text);
    if (last_evaluation(run) > last->steps + 1)
        fprintf(out, "%" PRId64 " %s\n", last_evaluation(run), cost_text(unit, run->result.cost).text);
}

static void put_run(FILE *out, CostUnit unit, const Run *run) {
    const qap_progress *best = run_last_improvement(run);
    fprintf(out, "\n    {\"instance\": 1, \"evals\": %" PRId64, last_evaluation(run));
    fprintf(out, ", \"best\": {\"evals\": %" PRId64, best->steps + 1);
    fprintf(out, ", \"y\": %s, \"x\": [", cost_text(unit, run->result.cost).text);
    permutation_print(out, run->permutation, run->n, ", ");
    fputs("]}}", out);
}

static void put_index(FILE *out, const Study *study, int cell, int id, const char *data_path) {
    const PlanInstance *instance = instance_of_cell(study->plan, cell);
    fprintf(
        out,
        "{\n  \"version\": \"0.3.23\",\n  \"suite\": \"QAP\",\n  \"function_id\": %d,\n  \"function_name\": ",
        id);
    json_put_text(out, instance->name);
    fprintf(out, ",\n  \"maximization\": %s,\n  \"algorithm\": {\"name\": ",
            instance->unit.is_maximised ? "true" : "false");
    json_put_text(out, variant_of_cell(study->plan, cell)->label);
    fputs(", \"info\": ", out);
    json_put_text(out, study->plan->name);
    fprintf(out,
            "},\n  \"attributes\": [\"evaluations\", \"raw_y\"],\n  \"scenarios\": [{\"dimension\": %d, "
            "\"path\": \"%s\", \"runs\": [",
            instance->n, data_path);
    FOR_EACH (run, study->outcomes[cell].runs) {
        if (run != study->outcomes[cell].runs.items)
            fputc(',', out);
        put_run(out, instance->unit, *run);
    }
    fputs("\n  ]}]\n}\n", out);
}

static bool write_traces(const Study *study, int cell, const char *path, qap_error *error) {
    if (!make_folders(path_folder(study->arena, path), error))
        return false;
    Output data;
    if (!output_open(&data, study->arena, path, error))
        return false;
    FOR_EACH (run, study->outcomes[cell].runs)
        put_trace(data.out, instance_of_cell(study->plan, cell)->unit, *run);
    return owned_commit(&data, error);
}

static bool export_cell(const Study *study, int cell, const char *root, qap_error *error) {
    Arena *arena = study->arena;
    const PlanInstance *instance = instance_of_cell(study->plan, cell);
    const int id = function_id(study->plan, cell / study->plan->variants.count);
    const char *name = safe_file_name(arena, instance->name);
    const char *folder =
        path_join(arena, root, safe_file_name(arena, variant_of_cell(study->plan, cell)->label));
    const char *data_path =
        string_format(arena, "data_f%d_%s/IOHprofiler_f%d_DIM%d.dat", id, name, id, instance->n);
    if (!write_traces(study, cell, path_join(arena, folder, data_path), error))
        return false;
    const char *index_path = string_format(arena, "%s/IOHprofiler_f%d_%s.json", folder, id, name);
    Output index;
    if (!output_open(&index, arena, index_path, error))
        return false;
    put_index(index.out, study, cell, id, data_path);
    return owned_commit(&index, error);
}

bool export_ioh(const Study *study, const char *folder, int *runs, qap_error *error) {
    for (int cell = 0; cell < plan_cell_count(study->plan); cell++) {
        const int count = study->outcomes[cell].runs.count;
        if (count == 0 || !counts_in(study->plan, cell, UNIT_STEPS))
            continue;
        if (!export_cell(study, cell, folder, error))
            return false;
        *runs += count;
    }
    return true;
}
