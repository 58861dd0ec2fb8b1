/* From a user's problem to an instance. A spare site gets a firm without flows, and maximising negates. */
#include "problem/instance.h"

#include <stdlib.h>
#include <string.h>

static bool check_shape(const qap_problem *problem, qap_error *error) {
    if (!problem || !problem->flows.entries || !problem->distances.entries)
        return bad_input(error, "a problem needs flows and distances");
    if (problem->firms < 1)
        return bad_input(error, "a problem needs at least one firm");
    if (problem->firms > problem->sites)
        return bad_input(error, "there are %d firms but only %d sites; each firm needs a site of its own",
                         problem->firms, problem->sites);
    const int decimals[] = {problem->flows.decimals, problem->distances.decimals, problem->linear.decimals};
    for (int i = 0; i < COUNT_OF(decimals); i++)
        if (decimals[i] < 0 || decimals[i] > MOST_PLACES)
            return bad_input(error, "a matrix has from 0 to %d decimals, not %d", MOST_PLACES, decimals[i]);
    return true;
}

static bool convert(int64_t entry, int extra_places, bool negate, int64_t *converted) {
    if (!scale_up(entry, extra_places, converted))
        return false;
    return !__builtin_mul_overflow(*converted, negate ? -1 : 1, converted);
}

static bool copy_flows(const qap_problem *problem, qap_instance *instance) {
    const int places = instance->unit.decimals - problem->flows.decimals - problem->distances.decimals;
    for (int i = 0; i < problem->firms; i++)
        for (int k = 0; k < problem->firms; k++)
            if (!convert(problem->flows.entries[i * problem->firms + k], places, problem->maximise,
                         &instance->b[i * instance->n + k]))
                return false;
    return true;
}

static bool copy_linear(const qap_problem *problem, qap_instance *instance) {
    const int n = instance->n;
    const int places = instance->unit.decimals - problem->linear.decimals;
    for (int firm = 0; firm < problem->firms; firm++)
        for (int site = 0; site < n; site++)
            if (!convert(problem->linear.entries[firm * n + site], places, problem->maximise,
                         &instance->linear[site * n + firm]))
                return false;
    return true;
}

static bool copy_matrices(const qap_problem *problem, qap_instance *instance, qap_error *error) {
    const bool has_linear = problem->linear.entries != NULL;
    instance->unit = (CostUnit){problem->flows.decimals + problem->distances.decimals, problem->maximise};
    if (has_linear)
        instance->unit.decimals = MAX(instance->unit.decimals, problem->linear.decimals);
    if (has_linear && !instance_add_linear(instance, error))
        return false;
    memcpy(instance->a, problem->distances.entries, sizeof(int64_t) * instance->n * instance->n);
    if (instance->unit.decimals > MOST_PLACES || !copy_flows(problem, instance))
        return instance_too_precise(error);
    if (has_linear && !copy_linear(problem, instance))
        return instance_too_precise(error);
    return instance_check_range(instance, error);
}

/* Turns each firm's site into each site's firm. */
static bool copy_placements(const qap_problem *problem, const int *site_of, const char *what, int **copy,
                            qap_error *error) {
    int *firm_at = malloc(sizeof(int) * (size_t)problem->sites);
    *copy = firm_at;
    if (!firm_at)
        return out_of_memory(error);
    for (int site = 0; site < problem->sites; site++)
        firm_at[site] = QAP_FREE;
    for (int firm = 0; firm < problem->firms; firm++) {
        const int site = site_of[firm];
        if (site == QAP_FREE)
            continue;
        if (site < 0 || site >= problem->sites)
            return bad_input(error, "%s: firm %d is on site %d, but the sites are 0 to %d", what, firm, site,
                             problem->sites - 1);
        if (firm_at[site] != QAP_FREE)
            return bad_input(error, "%s: firms %d and %d share site %d", what, firm_at[site], firm, site);
        firm_at[site] = firm;
    }
    return true;
}

static bool copy_start(const qap_problem *problem, qap_instance *instance, qap_error *error) {
    for (int firm = 0; firm < problem->firms; firm++) {
        if (problem->start[firm] == QAP_FREE)
            return bad_input(error, "start: firm %d has no site", firm);
        const bool is_fixed = problem->fixed && problem->fixed[firm] != QAP_FREE;
        if (is_fixed && problem->fixed[firm] != problem->start[firm])
            return bad_input(error, "start: firm %d is not on the site that it is fixed to", firm);
    }
    if (!copy_placements(problem, problem->start, "start", &instance->start, error))
        return false;
    complete_permutation(instance->start, instance->n);
    return true;
}

static bool fixes_any(const qap_problem *problem) {
    for (int firm = 0; problem->fixed && firm < problem->firms; firm++)
        if (problem->fixed[firm] != QAP_FREE)
            return true;
    return false;
}

static bool fill(const qap_problem *problem, qap_instance *instance, qap_error *error) {
    if (!copy_matrices(problem, instance, error))
        return false;
    if (fixes_any(problem) && !copy_placements(problem, problem->fixed, "fixed", &instance->fixed, error))
        return false;
    return !problem->start || copy_start(problem, instance, error);
}

qap_instance *qap_problem_instance(const qap_problem *problem, qap_error *error) {
    if (!check_shape(problem, error))
        return NULL;
    qap_instance *instance = instance_allocate(problem->sites, error);
    if (instance && !fill(problem, instance, error)) {
        qap_instance_free(instance);
        return NULL;
    }
    return instance;
}

double qap_problem_value(const qap_instance *instance, int64_t cost) {
    return (double)cost_as_figure(instance->unit, (long double)cost);
}

int qap_problem_decimals(const qap_instance *instance) {
    return instance->unit.decimals;
}

void qap_problem_sites(const qap_instance *instance, const int *permutation, int firms, int *sites) {
    for (int site = 0; site < instance->n; site++)
        if (permutation[site] < firms)
            sites[permutation[site]] = site;
}
