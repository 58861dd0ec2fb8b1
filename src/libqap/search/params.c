#include "search/params.h"

#include <stdio.h>
#include <stdlib.h>

qap_params *qap_params_create(void) {
    return calloc(1, sizeof(qap_params));
}

void qap_params_free(qap_params *params) {
    free(params);
}

bool qap_params_set(qap_params *params, const char *name, const char *value, qap_error *error) {
    int index = 0;
    if (!params || !name || !value)
        return bad_input(error, "qap_params_set needs a parameter set, a name and a value");
    if (!parameter_find(name, &index, error) || !parameter_check(index, value, error))
        return false;
    snprintf(params->text[index], sizeof params->text[index], "%s", value);
    return true;
}

bool params_resolve(const qap_params *params, int n, const qap_budget *budget, Settings *settings,
                    qap_error *error) {
    *settings = settings_default(n);
    for (int index = 0; params && index < PARAMETER_COUNT; index++) {
        double value = 0;
        if (!params->text[index][0])
            continue;
        if (!parameter_value(index, params->text[index], n, &value, error))
            return add_context(error, "with n = %d, ", n);
        settings_set(settings, index, value);
    }
    int blamed[2];
    return settings_check(settings, n, budget, blamed, error);
}
