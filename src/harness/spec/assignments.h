/* Parameters as a spec or a config gives them. */
#ifndef SPEC_ASSIGNMENTS_H
#define SPEC_ASSIGNMENTS_H

#include "spec/fields.h"

enum { NOT_OURS = -1 };

typedef struct {
    const char *name;
    int parameter;      /* an index into PARAMETERS, or NOT_OURS for a command's own */
    const Node *values; /* a list is an axis of the grid */
} Assignment;

typedef LIST(Assignment) Assignments;

/* Adds a mapping's parameters, replacing those of the same name. `foreign` lists the other names allowed. */
bool read_assignments(Arena *arena, const Node *mapping, const Strings *foreign, Assignments *assignments,
                      qap_error *error);

void assign(Arena *arena, Assignments *assignments, Assignment assignment);
const Assignment *find_assignment(const Assignments *assignments, const char *name);
bool expect_fixed_values(const Assignments *assignments, const char *where, qap_error *error);

/* Reads a shipped config by its name, or a file relative to `folder`. `mention` may be NULL. */
bool read_config(Arena *arena, const char *folder, const char *name, const Node *mention,
                 Assignments *assignments, qap_error *error);

static inline bool is_axis(const Assignment *assignment) {
    return assignment->values->kind == NODE_LIST;
}

#endif
