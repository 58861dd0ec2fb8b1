#include "search/settings.h"

#include "base/expression.h"
#include "base/words.h"
#include "search/scatter/population.h"

#include <string.h>

#define WHOLE_ROW(name, initial, lowest, highest, help)                                                      \
    {#name, PARAMETER_WHOLE, offsetof(Settings, name), help, initial, lowest, highest, {NULL}},
#define REAL_ROW(name, initial, lowest, highest, help)                                                       \
    {#name, PARAMETER_REAL, offsetof(Settings, name), help, initial, lowest, highest, {NULL}},
#define CHOICE_ROW(name, help, ...)                                                                          \
    {#name, PARAMETER_CHOICE, offsetof(Settings, name), help, NULL, 0, 0, {__VA_ARGS__}},
#define NAME_OF(name, ...) #name,

const Parameter PARAMETERS[PARAMETER_COUNT] = {PARAMETER_TABLE(WHOLE_ROW, REAL_ROW, CHOICE_ROW)};
static const char *const NAMES[] = {PARAMETER_TABLE(NAME_OF, NAME_OF, NAME_OF) NULL};

bool parameter_find(const char *name, int *index, qap_error *error) {
    *index = word_index(name, NAMES);
    return *index >= 0 || unknown_word(error, "parameter", name, NAMES);
}

const char *parameter_default(int index) {
    const Parameter *parameter = &PARAMETERS[index];
    return parameter->type == PARAMETER_CHOICE ? parameter->choices[0] : parameter->default_number;
}

bool parameter_is_switch(const Parameter *parameter) {
    return parameter->type == PARAMETER_CHOICE && strcmp(parameter->choices[0], "off") == 0;
}

static bool choice_value(const Parameter *parameter, const char *text, double *value, qap_error *error) {
    *value = parameter_is_switch(parameter) ? word_truth(text) : word_index(text, parameter->choices);
    return *value >= 0 || unknown_word(error, parameter->name, text, parameter->choices);
}

bool parameter_value(int index, const char *text, int n, double *value, qap_error *error) {
    const Parameter *parameter = &PARAMETERS[index];
    if (parameter->type == PARAMETER_CHOICE)
        return choice_value(parameter, text, value, error);
    int64_t whole = 0;
    const bool is_whole = parameter->type == PARAMETER_WHOLE;
    if (is_whole ? !expression_whole(text, n, &whole, error) : !expression_value(text, n, value, error))
        return add_context(error, "%s: ", parameter->name);
    *value = is_whole ? (double)whole : *value + 0.0; /* adding zero turns -0 into 0 */
    return (*value >= parameter->lowest && *value <= parameter->highest) ||
           bad_input(error, "%s = %.15g is out of range; use a value from %.15g to %.15g", parameter->name,
                     *value, parameter->lowest, parameter->highest);
}

bool parameter_check(int index, const char *text, qap_error *error) {
    bool uses_n = false;
    double ignored = 0;
    if (PARAMETERS[index].type != PARAMETER_CHOICE && !expression_check(text, &uses_n, error))
        return add_context(error, "%s: ", PARAMETERS[index].name);
    return uses_n || parameter_value(index, text, 1, &ignored, error);
}

double settings_get(const Settings *settings, int index) {
    const void *field = (const char *)settings + PARAMETERS[index].offset;
    return PARAMETERS[index].type == PARAMETER_REAL ? *(const double *)field : *(const int *)field;
}

void settings_set(Settings *settings, int index, double value) {
    void *field = (char *)settings + PARAMETERS[index].offset;
    if (PARAMETERS[index].type == PARAMETER_REAL)
        *(double *)field = value;
    else
        *(int *)field = (int)value;
}

Settings settings_default(int n) {
    Settings settings = {0};
    for (int index = 0; index < PARAMETER_COUNT; index++) {
        double value = 0;
        parameter_value(index, parameter_default(index), n, &value, NULL);
        settings_set(&settings, index, value);
    }
    return settings;
}

static bool blame(int blamed[2], const char *first, const char *second) {
    blamed[0] = word_index(first, NAMES);
    blamed[1] = word_index(second, NAMES);
    return false;
}

bool settings_check(const Settings *settings, int n, const qap_budget *budget, int blamed[2],
                    qap_error *error) {
    if (settings->algorithm == ALGORITHM_ROTS)
        return true;
    if (settings->E > settings->population)
        return bad_input(error, "E = %d is above population = %d; lower E or raise population", settings->E,
                         settings->population) ||
               blame(blamed, "E", "population");
    if (settings->population > POPULATION_MAX_ENTRIES / n)
        return bad_input(error, "population = %d is too large; at this size use at most %d",
                         settings->population, POPULATION_MAX_ENTRIES / n) ||
               blame(blamed, "population", "population");
    if (settings->alpha + settings->beta + settings->gamma == 0)
        return bad_input(error, "alpha, beta and gamma are all 0; raise one of them") ||
               blame(blamed, "alpha", "beta");
    const bool makes_steps =
        (settings->I1 && settings->alpha + settings->gamma) || (settings->I2 && settings->beta);
    if (!makes_steps && budget->steps && !budget->iterations && budget->seconds == 0)
        return bad_input(error, "iterations make no tabu steps, so a budget in steps would never end; raise "
                                "I1 or I2, or limit iterations") ||
               blame(blamed, "I1", "I2");
    return true;
}
