#include "search/parameter.h"

#include "base/expression.h"
#include "base/words.h"

#include <string.h>

const char *parameter_default(const Parameter *parameter) {
    if (parameter->type == PARAMETER_CHOICE)
        return parameter->choices[0];
    return parameter->default_number;
}

bool parameter_is_switch(const Parameter *parameter) {
    if (parameter->type != PARAMETER_CHOICE)
        return false;
    const char *const *choices = parameter->choices;
    if (strcmp(choices[0], "off") != 0)
        return false;
    return strcmp(choices[1], "on") == 0 && !choices[2];
}

static bool choice_value(const Parameter *parameter, const char *text, double *value, qap_error *error) {
    if (parameter_is_switch(parameter))
        *value = word_truth(text);
    else
        *value = word_index(text, parameter->choices);
    if (*value < 0)
        return unknown_word(error, parameter->name, text, parameter->choices);
    return true;
}

static bool number_value(const Parameter *parameter, const char *text, int n, double *value,
                         qap_error *error) {
    if (parameter->type == PARAMETER_REAL) {
        if (!expression_value(text, n, value, error))
            return false;
        *value += 0.0; /* turns -0 into 0 */
        return true;
    }
    int64_t whole = 0;
    if (!expression_whole(text, n, &whole, error))
        return false;
    *value = (double)whole;
    return true;
}

bool parameter_value(const Parameter *parameter, const char *text, int n, double *value, qap_error *error) {
    if (parameter->type == PARAMETER_CHOICE)
        return choice_value(parameter, text, value, error);
    if (!number_value(parameter, text, n, value, error))
        return add_context(error, "%s: ", parameter->name);
    if (*value < parameter->lowest || *value > parameter->highest)
        return bad_input(error, "%s = %.15g is out of range; use a value from %.15g to %.15g",
                         parameter->name, *value, parameter->lowest, parameter->highest);
    return true;
}

bool parameter_check(const Parameter *parameter, const char *text, qap_error *error) {
    bool uses_n = false;
    if (parameter->type != PARAMETER_CHOICE && !expression_check(text, &uses_n, error))
        return add_context(error, "%s: ", parameter->name);
    if (uses_n)
        return true;
    double ignored = 0;
    return parameter_value(parameter, text, 1, &ignored, error);
}
