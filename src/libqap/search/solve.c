#include "search/solve.h"

#include "search/params.h"

const char *qap_version(void) {
    return QAP_VERSION;
}

/* The start is the best point before any algorithm looks at it. */
static bool search_with(Search *search, const Algorithm *algorithm) {
    const bool has_no_choice = search->n < 2;
    if (has_no_choice || search->instance->start) {
        Point first = point_create(search);
        if (!first.firm_at)
            return false;
        search_first_point(search, &first);
    }
    if (has_no_choice || search->stopped)
        return true;
    return algorithm->run(search);
}

static bool run_algorithm(Search *search, const Algorithm *algorithm, qap_error *error) {
    if (!search_with(search, algorithm))
        return out_of_memory(error);
    if (qap_instance_cost(search->instance, search->best.firm_at) != search->best.cost)
        return failure(error, "internal error: the running cost differs from the recomputed one");
    search_show_best(search);
    if (search->shown_progress)
        *search->shown_progress = search_progress(search);
    return true;
}

static bool solve_free_sites(const qap_instance *instance, const Part *free_sites, const Settings *settings,
                             const qap_options *options, int *permutation, qap_progress *result,
                             qap_error *error) {
    Search search;
    bool ok = search_open(&search, instance, settings->values, options, error);
    search.free_sites = free_sites;
    search.shown_permutation = permutation;
    search.shown_progress = result;
    if (ok)
        ok = run_algorithm(&search, settings->algorithm, error);
    search_close(&search);
    return ok;
}

/* Fixed firms become a linear term, so that no algorithm needs to know of them. */
bool solve_with_settings(const qap_instance *instance, const Settings *settings, const qap_options *options,
                         int *permutation, qap_progress *result, qap_error *error) {
    if (!instance->fixed)
        return solve_free_sites(instance, NULL, settings, options, permutation, result, error);
    Arena arena = {0};
    int unwanted[QAP_MAX_SIZE];
    const Part part = part_of_free_sites(&arena, instance, permutation ? permutation : unwanted);
    bool ok = false;
    if (arena.exhausted)
        out_of_memory(error);
    else
        ok = solve_free_sites(&part.instance, &part, settings, options, permutation, result, error);
    arena_release(&arena);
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
