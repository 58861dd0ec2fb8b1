/* Parameters as the user wrote them, before n is known. */
#ifndef SEARCH_PARAMS_H
#define SEARCH_PARAMS_H

#include "base/expression.h"
#include "search/settings.h"

#include <qap/params.h>

struct qap_params {
    char text[PARAMETER_COUNT][EXPRESSION_MAX_LENGTH + 1]; /* empty for the default */
};

/* NULL `params` gives the defaults. */
bool params_resolve(const qap_params *params, int n, const qap_budget *budget, Settings *settings,
                    qap_error *error);

#endif
