/* What the commands that fill a results folder have in common. */
#ifndef CLI_SHARED_OPTIONS_H
#define CLI_SHARED_OPTIONS_H

#include "cli/command.h"
#include "run/workers.h"

#define PLOTS_OPTION                                                                                         \
    { "plots", "DIR", "Folder for the charts (default: plots/NAME)", 0 }

/* Reads --jobs and --kernel. */
bool read_execution(const Invocation *invocation, Execution *execution, qap_error *error);

/* Ctrl-C then says how to go on. */
void advise_repeating(const Invocation *invocation);

#endif
