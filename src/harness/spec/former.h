/* What 1.0.0 did, as far as specs and stored runs depend on it. */
#ifndef SPEC_FORMER_H
#define SPEC_FORMER_H

#include "solver/command/command.h"
#include "spec/bindings.h"
#include "spec/expansion.h"

/* Whether it had a parameter of that name, and whether that held whole numbers. */
bool former_had_parameter(const char *name);
bool former_was_whole(const char *name);

/* The solver's part of the identity under which it stored runs of rots, with every parameter of the scatter
 * search in it. NULL if it has none. */
const char *former_rots_identity(Arena *arena, const Algorithm *algorithm, const Bindings *values, int n);

/* The same for a command, whose digest must cover only the files that the spec names. `names` and `values`
 * fill its placeholders, and end with the request's parameters. */
const char *former_command_identity(const CellRequest *request, CommandSolver command, const Strings *names,
                                    const Strings *values);

#endif
