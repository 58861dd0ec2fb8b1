/* Finding the scripts that a command runs. Each function adds to the command's files. */
#ifndef SOLVER_COMMAND_SCRIPTS_H
#define SOLVER_COMMAND_SCRIPTS_H

#include "solver/command/command.h"

/* The arguments that are scripts as the spec writes them, before placeholders are filled. */
void scripts_add_written(Arena *arena, const Strings *written, CommandSolver *command);

/* Those that a placeholder names, those behind an interpreter or an =, and those inside the line of `sh -c`.
 */
void scripts_add_hidden(Arena *arena, CommandSolver *command);

#endif
