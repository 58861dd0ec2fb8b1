/* What 1.0.0 did, as far as specs and stored runs depend on it. */
#ifndef SPEC_FORMER_H
#define SPEC_FORMER_H

#include "spec/bindings.h"

/* Whether it had a parameter of that name, and whether that held whole numbers. */
bool former_had_parameter(const char *name);
bool former_was_whole(const char *name);

/* The solver's part of the identity under which it stored runs of rots, with every parameter of the scatter
 * search in it. NULL if it has none. */
const char *former_rots_identity(Arena *arena, const Bindings *values, int n);

/* What it passed to a command in place of `text`, where that meant the same. Otherwise `text`. */
const char *former_argument(Arena *arena, const Binding *binding, const char *text);

#endif
