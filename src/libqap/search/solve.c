#include "search/solve.h"

#include "search/params.h"

#include <string.h>

const char *qap_version(void) {
    return QAP_VERSION;
}

static bool run_algorithm(Search *search, const Algorithm *algorithm, qap_error *error) {
    if (search->n == 1) {
        int only_firm = 0;
        search_evaluate(search, &(Point){&only_firm, 0});
    } else if (!algorithm->run(search)) {
        return out_of_memory(error);
    }
    if (qap_instance_cost(search->instance, search->best.firm_at) != search->best.cost)
        return failure(error, "internal error: the running cost differs from the recomputed one");
    if (search->shown_permutation)
        memcpy(search->shown_permutation, search->best.firm_at, sizeof(int) * (size_t)search->n);
    if (search->shown_progress)
        *search->shown_progress = search_progress(search);
    return true;
}

bool solve_with_settings(const qap_instance *instance, const Settings *settings, const qap_options *options,
                         int *permutation, qap_progress *result, qap_error *error) {
    Search search;
    bool ok = search_open(&search, instance, settings->values, options, error);
    search.shown_permutation = permutation;
    search.shown_progress = result;
    if (ok)
        ok = run_algorithm(&search, settings->algorithm, error);
    search_close(&search);
    return ok;
}

bool qap_solve(const qap_instance *instance, const qap_params *params, const qap_options *options,
               int *permutation, qap_progress *result, qap_error *error) {
    if (!instance || !options)
        return bad_input(error, "qap_solve needs an instance and options");
    Arena arena = {0};
    Settings settings;
    bool ok = params_resolve(&arena, params, instance->n, &options->budget, &settings, error);
    if (ok)
        ok = solve_with_settings(instance, &settings, options, permutation, result, error);
    arena_release(&arena);
    return ok;
}
