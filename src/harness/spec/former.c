#include "spec/former.h"

#include "base/expression.h"
#include "base/words.h"
#include "solver/algorithm_solver.h"
#include "solver/command/placeholders.h"

#include <string.h>

static const char *const WHOLE_NAMES[] = {
    "population", "E",     "R",     "parent_tenure", "I1", "I2", "T", "alpha",
    "beta",       "gamma", "kicks", "restart_after", NULL};
static const char *const OTHER_NAMES[] = {
    "algorithm", "init",  "selection", "projection", "tenure",    "tabu_rule",    "replacement", "duplicates",
    "c",         "twins", "set_form",  "stretch",    "kick_size", "min_distance", "growth",      NULL};

bool former_was_whole(const char *name) {
    return word_index(name, WHOLE_NAMES) >= 0;
}

bool former_had_parameter(const char *name) {
    return former_was_whole(name) || word_index(name, OTHER_NAMES) >= 0;
}

const char *former_rots_identity(Arena *arena, const Algorithm *algorithm, const Bindings *values, int n) {
    if (strcmp(algorithm->name, "rots") != 0 || algorithm->revision != 1)
        return NULL;
    DefaultSettings defaults = {0};
    AlgorithmSolver *scatter = algorithm_solver_create(arena, &defaults, algorithm_find("scatter", NULL), n);
    FOR_EACH (binding, *values) {
        if (!former_had_parameter(binding->name))
            continue;
        if (!settings_read(&scatter->settings, binding->name, binding->values->text, n, NULL))
            return NULL;
    }
    const Strings changes = algorithm_solver_changes(scatter, arena);
    if (changes.count == 0)
        return NULL;
    return string_format(arena, "revision=1 algorithm=rots %s", strings_join(arena, &changes, " "));
}

/* It passed the values of our own parameters in its own spelling, where that meant the same. */
static const char *former_argument(Arena *arena, const Binding *binding, const char *text) {
    const Parameter *parameter = binding->parameter;
    double value = 0;
    if (!parameter || !parameter_value(parameter, text, 1, &value, NULL))
        return text;
    double exact = value;
    if (parameter->type != PARAMETER_CHOICE)
        expression_value(text, 1, &exact, NULL);
    return exact == value ? parameter_value_text(arena, parameter, value) : text;
}

const char *former_command_identity(const CellRequest *request, CommandSolver command, const Strings *names,
                                    const Strings *values) {
    Arena *arena = request->scratch;
    const int first_parameter = values->count - request->values.count;
    Strings former_values = {0};
    for (int i = 0; i < values->count; i++) {
        const Binding *binding = i < first_parameter ? NULL : &request->values.items[i - first_parameter];
        const bool is_as_written = binding && values->items[i] == binding->values->text;
        strings_add(arena, &former_values,
                    is_as_written ? former_argument(arena, binding, values->items[i]) : values->items[i]);
    }

    command.arguments = (Strings){0};
    FOR_EACH (argument, request->family->keys[VARIANT_COMMAND]->entries)
        strings_add(arena, &command.arguments,
                    placeholders_fill(arena, argument->value->text, names, &former_values, false));
    return COMMAND_SOLVER.identity(&command.solver, arena);
}
