/* Parameters as the user wrote them, before n is known. */
#ifndef SEARCH_PARAMS_H
#define SEARCH_PARAMS_H

#include "base/expression.h"
#include "search/settings.h"

#include <qap/params.h>

typedef struct {
    const Parameter *parameter;
    char text[EXPRESSION_MAX_LENGTH + 1];
} WrittenValue;

struct qap_params {
    WrittenValue *values; /* only those that were set */
    int count;
};

/* NULL `params` gives the defaults. */
bool params_resolve(Arena *arena, const qap_params *params, int n, const qap_budget *budget,
                    Settings *settings, qap_error *error);

#endif
