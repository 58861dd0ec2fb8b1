/* Typed values out of a document's nodes, with errors that say where. */
#ifndef SPEC_FIELDS_H
#define SPEC_FIELDS_H

#include "problem/cost_unit.h"
#include "spec/document.h"

/* One key that a mapping may have. Tables end with a NULL name; they also generate the JSON Schema. */
typedef struct {
    const char *name;
    const char *schema; /* members of a JSON Schema object, with ' for " */
    const char *help;
} Key;

/* Sets values[i] to the node of keys[i], or to NULL when that is absent or empty. */
bool read_keys(const Node *mapping, const char *what, const Key *keys, const Node **values, qap_error *error);

/* A single value counts as a list of one, and NULL as an empty list. */
int item_count(const Node *node);
const Node *item_at(const Node *node, int index);

/* Text that YAML reads back as it is, inside brackets too. */
const char *yaml_scalar(Arena *arena, const char *text);

bool expect_scalar(const Node *node, const char *what, qap_error *error);

/* Text that can head a column or name a curve: not empty, not endless, and on one line. */
bool read_label(const Node *node, const char *what, const char **label, qap_error *error);

/* The position of the word among `choices`, which end with NULL; -1 after an error. */
int read_choice(const Node *node, const char *what, const char *const *choices, qap_error *error);

/* A number, or an expression in n, from `lowest` to `highest`. With n = 0, n may not be used. */
bool read_number(const Node *node, const char *what, int n, double lowest, double highest, double *value,
                 qap_error *error);
bool read_whole(const Node *node, const char *what, int n, int64_t lowest, int64_t *value, qap_error *error);

/* From the user's own figure. */
bool read_cost(const Node *node, const char *what, int n, CostUnit unit, int64_t *cost, qap_error *error);

/* A time such as 90s or 1h 30min, in seconds; NAN if the text is not a duration with units. */
double duration_seconds(const char *text);

/* A duration, or seconds as a number or an expression in n. */
bool read_seconds(const Node *node, const char *what, int n, double lowest, double *seconds,
                  qap_error *error);

#endif
