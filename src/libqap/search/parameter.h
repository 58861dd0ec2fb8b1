/* One parameter of an algorithm. Its row drives YAML, --set, validation, runs.csv, help and the schema.
 * A default never changes, since a run's identity omits it. */
#ifndef SEARCH_PARAMETER_H
#define SEARCH_PARAMETER_H

#include "base/error.h"

typedef enum { PARAMETER_WHOLE, PARAMETER_REAL, PARAMETER_CHOICE } ParameterType;

typedef struct {
    const char *name;
    ParameterType type;
    size_t offset; /* in the algorithm's settings */
    const char *help;
    const char *default_number;
    double lowest, highest;
    const char *const *choices; /* the default first; ends with NULL */
} Parameter;

const char *parameter_default(const Parameter *parameter);

/* A choice between off and on, which also takes no, yes, false and true. */
bool parameter_is_switch(const Parameter *parameter);

/* Checks all that can be checked without knowing n. */
bool parameter_check(const Parameter *parameter, const char *text, qap_error *error);

/* A choice's value is its position in the row. */
bool parameter_value(const Parameter *parameter, const char *text, int n, double *value, qap_error *error);

/* An algorithm lists its parameters once, in a macro TABLE(WHOLE, REAL, CHOICE) with the rows
 *   WHOLE(name, "default", lowest, highest, "help"), REAL(the same) and CHOICE(name, "help", "choice"...).
 * PARAMETER_FIELDS makes the members of its settings from it, and DEFINE_PARAMETERS an array PARAMETERS. */
#define PARAMETER_FIELDS(TABLE) TABLE(INT_FIELD, DOUBLE_FIELD, INT_FIELD)
#define DEFINE_PARAMETERS(SettingsType, TABLE)                                                               \
    typedef SettingsType OwnSettings;                                                                        \
    static const Parameter PARAMETERS[] = {TABLE(WHOLE_ROW, REAL_ROW, CHOICE_ROW)}

#define INT_FIELD(name, ...) int name;
#define DOUBLE_FIELD(name, ...) double name;
/* clang-format off */
#define WHOLE_ROW(name, initial, lowest, highest, help) \
    {#name, PARAMETER_WHOLE, offsetof(OwnSettings, name), help, initial, lowest, highest, NULL},
#define REAL_ROW(name, initial, lowest, highest, help) \
    {#name, PARAMETER_REAL, offsetof(OwnSettings, name), help, initial, lowest, highest, NULL},
#define CHOICE_ROW(name, help, ...) \
    {#name, PARAMETER_CHOICE, offsetof(OwnSettings, name), help, NULL, 0, 0, \
     (const char *const[]){__VA_ARGS__, NULL}},
/* clang-format on */

#endif
