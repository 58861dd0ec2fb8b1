#include "search/params.h"

#include <stdio.h>
#include <stdlib.h>

qap_params *qap_params_create(void) {
    return calloc(1, sizeof(qap_params));
}

void qap_params_free(qap_params *params) {
    if (params)
        free(params->values);
    free(params);
}

static WrittenValue *written_value(const qap_params *params, const Parameter *parameter) {
    for (int i = 0; i < params->count; i++)
        if (params->values[i].parameter == parameter)
            return &params->values[i];
    return NULL;
}

bool qap_params_set(qap_params *params, const char *name, const char *value, qap_error *error) {
    if (!params || !name || !value)
        return bad_input(error, "qap_params_set needs a parameter set, a name and a value");
    const Parameter *parameter = algorithms_parameter(name, error);
    if (!parameter || !parameter_check(parameter, value, error))
        return false;
    WrittenValue *written = written_value(params, parameter);
    if (!written) {
        WrittenValue *grown = realloc(params->values, sizeof *grown * ((size_t)params->count + 1));
        if (!grown)
            return out_of_memory(error);
        params->values = grown;
        written = &grown[params->count++];
    }
    written->parameter = parameter;
    snprintf(written->text, sizeof written->text, "%s", value);
    return true;
}

bool params_resolve(Arena *arena, const qap_params *params, int n, const qap_budget *budget,
                    Settings *settings, qap_error *error) {
    static const qap_params none;
    if (!params)
        params = &none;
    const WrittenValue *chosen = written_value(params, &ALGORITHM_PARAMETER);
    const Algorithm *algorithm = chosen ? algorithm_find(chosen->text, NULL) : ALGORITHMS[0];
    *settings = settings_default(arena, algorithm, n);
    if (arena->exhausted)
        return out_of_memory(error);
    for (int i = 0; i < params->count; i++) {
        const WrittenValue *written = &params->values[i];
        if (!settings_read(settings, written->parameter->name, written->text, n, error))
            return add_context(error, "with n = %d, ", n);
    }
    Blame blame;
    return settings_check(settings, n, budget, &blame, error);
}
