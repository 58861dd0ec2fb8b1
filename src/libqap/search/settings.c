#include "search/settings.h"

double settings_get(const Settings *settings, const Parameter *parameter) {
    const void *field = (const char *)settings->values + parameter->offset;
    if (parameter->type == PARAMETER_REAL)
        return *(const double *)field;
    return *(const int *)field;
}

void settings_set(Settings *settings, const Parameter *parameter, double value) {
    void *field = (char *)settings->values + parameter->offset;
    if (parameter->type == PARAMETER_REAL)
        *(double *)field = value;
    else
        *(int *)field = (int)value;
}

Settings settings_default(Arena *arena, const Algorithm *algorithm, int n) {
    Settings settings = {algorithm, arena_allocate(arena, 1, algorithm->settings_size)};
    for (int i = 0; settings.values && i < algorithm->parameter_count; i++) {
        const Parameter *parameter = &algorithm->parameters[i];
        double value = 0;
        parameter_value(parameter, parameter_default(parameter), n, &value, NULL);
        settings_set(&settings, parameter, value);
    }
    return settings;
}

bool settings_read(Settings *settings, const char *name, const char *text, int n, qap_error *error) {
    const Parameter *parameter = algorithm_parameter(settings->algorithm, name);
    if (!parameter)
        return true;
    double value = 0;
    if (!parameter_value(parameter, text, n, &value, error))
        return false;
    settings_set(settings, parameter, value);
    return true;
}

bool settings_check(const Settings *settings, int n, const qap_budget *budget, Blame *blame,
                    qap_error *error) {
    if (!settings->algorithm->check)
        return true;
    return settings->algorithm->check(settings->values, n, budget, blame, error);
}
