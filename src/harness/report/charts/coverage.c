#include "report/charts/coverage.h"

static bool *variants_with_runs(const Study *study) {
    const Plan *plan = study->plan;
    bool *has_runs = NEW(study->arena, bool, plan->variants.count);
    for (int cell = 0; cell < plan_cell_count(plan); cell++)
        if (study->outcomes[cell].runs.count > 0)
            has_runs[cell % plan->variants.count] = true;
    return has_runs;
}

static bool is_shared(const Study *study, const bool *has_runs, int instance) {
    for (int variant = 0; variant < study->plan->variants.count; variant++)
        if (has_runs[variant] && outcome_of(study, instance, variant)->runs.count == 0)
            return false;
    return true;
}

Coverage coverage_of(const Study *study) {
    const int instances = study->plan->instances.count;
    const bool *has_runs = variants_with_runs(study);
    Coverage shared = {.study = study, .includes = NEW(study->arena, bool, instances), .is_shared = true};
    Coverage all = {.study = study, .includes = NEW(study->arena, bool, instances)};
    for (int instance = 0; instance < instances; instance++) {
        all.includes[instance] = has_any_run(study, instance);
        all.count += all.includes[instance];
        shared.includes[instance] = all.includes[instance] && is_shared(study, has_runs, instance);
        shared.count += shared.includes[instance];
    }
    if (2 * shared.count < all.count)
        return all;
    return shared;
}

CoveredCells coverage_cells(const Coverage *coverage, int variant) {
    const Study *study = coverage->study;
    CoveredCells cells = {0};
    for (int instance = 0; instance < study->plan->instances.count; instance++)
        if (coverage->includes[instance] && outcome_of(study, instance, variant)->runs.count > 0)
            *PUSH(study->arena, cells) = plan_cell(study->plan, instance, variant);
    return cells;
}

const char *coverage_label(const Coverage *coverage, const char *label, int instances) {
    if (!label || instances == coverage->count)
        return label;
    return string_format(coverage->study->arena, "%s (%d of %d instances)", label, instances,
                         coverage->count);
}

void coverage_note(const Coverage *coverage, Sketch *sketch) {
    const int lacking = coverage->study->plan->instances.count - coverage->count;
    if (lacking > 0)
        sketch_note(sketch, "Without %d instance%s where runs are missing.", lacking, string_plural(lacking));
    if (!coverage->is_shared)
        sketch_note(sketch, "The variants have runs on different instances, so they do not compare.");
}
