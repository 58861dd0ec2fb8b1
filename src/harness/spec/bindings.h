/* Parameters as a spec or a config gives them. */
#ifndef SPEC_BINDINGS_H
#define SPEC_BINDINGS_H

#include "search/algorithm.h"
#include "spec/document.h"
#include "system/memory.h"

typedef struct {
    const char *name;
    const Parameter *parameter; /* NULL if only a command has it */
    const Node *values;         /* a list is an axis of the grid */
} Binding;

typedef LIST(Binding) Bindings;

/* Adds a mapping's parameters, replacing those of the same name. `foreign` lists the commands' placeholders,
 * and may be NULL. */
bool bindings_read(Arena *arena, const Node *mapping, const Strings *foreign, Bindings *bindings,
                   qap_error *error);

void bindings_set(Arena *arena, Bindings *bindings, Binding binding);
const Binding *bindings_find(const Bindings *bindings, const char *name);
int bindings_index(const Bindings *bindings, const char *name); /* or -1 */
bool bindings_expect_fixed(const Bindings *bindings, const char *where, qap_error *error);

/* Reads a shipped config by its name, or a file relative to `folder`. `mention` may be NULL, and so may
 * `foreign`, which lists a command's placeholders. */
bool bindings_read_config(Arena *arena, const char *folder, const char *name, const Node *mention,
                          const Strings *foreign, Bindings *bindings, qap_error *error);

/* Where it looks. NULL for a shipped config, and for a bare name that no file has. */
const char *bindings_config_file(Arena *arena, const char *folder, const char *name);

/* The algorithm that single values choose. NULL, with the error, if the name is unknown. */
const Algorithm *bindings_algorithm(const Bindings *values, qap_error *error);

/* One of the values. A choice has its own spelling, whatever the spec's letter case. */
const char *binding_label(const Binding *binding, int index);

/* Writes out the ranges among the values. Only for our own algorithms is 2..5 one. */
bool binding_write_out(Arena *arena, Binding *binding, bool is_ours, qap_error *error);

static inline bool binding_is_axis(const Binding *binding) {
    return binding->values->kind == NODE_LIST;
}

#endif
