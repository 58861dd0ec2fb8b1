/* Finding the scripts that a command runs. Each function adds to the command's files. */
#ifndef SPEC_SCRIPTS_H
#define SPEC_SCRIPTS_H

#include "solver/command/command.h"
#include "spec/fields.h"

/* With `as_written`, it looks at the arguments before their placeholders were filled, as 1.0.0 did. */
void scripts_add_arguments(Arena *arena, const Node *written, bool as_written, CommandSolver *command);

/* Those behind an interpreter or an =, and inside the line of `sh -c`. */
void scripts_add_hidden(Arena *arena, CommandSolver *command);

#endif
