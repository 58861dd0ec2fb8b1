#include "analysis/coverage.h"

static bool is_shared(const Study *study, const bool *has_runs, int instance) {
    for (int variant = 0; variant < study->plan->variants.count; variant++)
        if (has_runs[variant] && outcome_of(study, instance, variant)->runs.count == 0)
            return false;
    return true;
}

Coverage coverage_of(const Study *study) {
    const int instances = study->plan->instances.count;
    bool *has_runs = NEW(study->arena, bool, study->plan->variants.count);
    for (int variant = 0; variant < study->plan->variants.count; variant++)
        has_runs[variant] = variant_has_runs(study, variant);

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
