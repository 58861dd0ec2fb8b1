#include "search/solve.h"

#include "search/params.h"
#include "search/rots/rots.h"
#include "search/scatter/scatter.h"

#include <string.h>

const char *qap_version(void) {
    return QAP_VERSION;
}

static bool run_algorithm(Search *search) {
    if (search->n > 1)
        return search->settings.algorithm == ALGORITHM_ROTS ? robust_tabu_search(search)
                                                            : scatter_search(search);
    int only_firm = 0;
    search_evaluate(search, &(Point){&only_firm, 0});
    return true;
}

static bool collect(const Search *search, int *permutation, qap_progress *result, qap_error *error) {
    if (qap_instance_cost(search->instance, search->best.firm_at) != search->best.cost)
        return failure(error, "internal error: the running cost differs from the recomputed one");
    if (permutation)
        memcpy(permutation, search->best.firm_at, sizeof(int) * (size_t)search->n);
    if (result)
        *result = search_progress(search);
    return true;
}

bool solve_with_settings(const qap_instance *instance, const Settings *settings, const qap_options *options,
                         int *permutation, qap_progress *result, qap_error *error) {
    Search search;
    const bool ok = search_open(&search, instance, settings, options, error) &&
                    (run_algorithm(&search) || out_of_memory(error)) &&
                    collect(&search, permutation, result, error);
    search_close(&search);
    return ok;
}

bool qap_solve(const qap_instance *instance, const qap_params *params, const qap_options *options,
               int *permutation, qap_progress *result, qap_error *error) {
    if (!instance || !options)
        return bad_input(error, "qap_solve needs an instance and options");
    Settings settings;
    return params_resolve(params, instance->n, &options->budget, &settings, error) &&
           solve_with_settings(instance, &settings, options, permutation, result, error);
}
