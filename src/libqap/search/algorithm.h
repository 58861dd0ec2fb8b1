/* What an algorithm says of itself. Its folder defines one `NAME_algorithm`, and algorithms.c lists it. */
#ifndef SEARCH_ALGORITHM_H
#define SEARCH_ALGORITHM_H

#include "search/parameter.h"
#include "search/search.h"

/* The parameters behind a mistake, the likelier cause first. */
typedef struct {
    const char *first, *second;
} Blame;

typedef struct {
    const char *name, *summary;
    int revision; /* raise it whenever the same settings and seed would take another path */

    const Parameter *parameters;
    int parameter_count;
    size_t settings_size;
    /* Checks the settings against each other and the budget. May be NULL. */
    bool (*check)(const void *settings, int n, const qap_budget *budget, Blame *blame, qap_error *error);

    /* About how many steps so many iterations take. It only orders the runs and splits the work. */
    double (*estimate_steps)(const void *settings, int n, double iterations);

    /* Runs, with n >= 2, until the budget is spent. False when memory runs out. */
    bool (*run)(Search *search);
} Algorithm;

/* The default first; ends with NULL. */
extern const Algorithm *const ALGORITHMS[];

/* The parameter `algorithm`, whose value is a position in ALGORITHMS. */
extern const Parameter ALGORITHM_PARAMETER;

/* Names may be in any letter case. Each gives NULL if there is none. */
const Algorithm *algorithm_find(const char *name, qap_error *error);
const Parameter *algorithm_parameter(const Algorithm *algorithm, const char *name);
/* Among those of all algorithms, and `algorithm` itself. */
const Parameter *algorithms_parameter(const char *name, qap_error *error);

#endif
