#ifndef SEARCH_SOLVE_H
#define SEARCH_SOLVE_H

#include "search/settings.h"

#include <qap/solve.h>

/* qap_solve, for settings that are already resolved and checked. */
bool solve_with_settings(const qap_instance *instance, const Settings *settings, const qap_options *options,
                         int *permutation, qap_progress *result, qap_error *error);

#endif
