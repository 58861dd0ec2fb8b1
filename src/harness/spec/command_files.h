/* The files whose content decides what a command does. */
#ifndef SPEC_COMMAND_FILES_H
#define SPEC_COMMAND_FILES_H

#include "solver/command/command.h"
#include "spec/expansion.h"

/* Finds the program, its scripts and the files under `depends`, and takes their digest. The command's
 * arguments, input and folder must be set. `former_digest` covers only the files that 1.0.0 found. */
bool command_files_find(Expansion *expansion, const Family *family, CommandSolver *command,
                        uint64_t *former_digest);

#endif
