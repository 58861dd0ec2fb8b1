/* What the commands that fill or read a results folder have in common. */
#ifndef CLI_FOLDERS_H
#define CLI_FOLDERS_H

#include "cli/command.h"
#include "run/workers.h"

/* Held while runs are made, and while the plan or the report is written. */
#define RUN_LOCK ".run-lock"
#define REPORT_LOCK ".report-lock"

#define PLOTS_OPTION                                                                                         \
    { "plots", "DIR", "Folder for the charts (default: plots/NAME)", 0 }

/* PARENT/NAME, where a name cannot lead out of the parent. */
const char *named_folder(Arena *arena, const char *parent, const char *name);

/* Reads --jobs and --kernel. */
bool read_execution(const Invocation *invocation, const char *folder, Execution *execution, qap_error *error);

/* Writes the plan, and the instances if another solver needs them. */
bool freeze_plan(const Plan *plan, const char *folder, qap_error *error);

/* execute_queue, with a message before and after. */
bool execute_and_tell(const Plan *plan, const Queue *queue, const Execution *execution, qap_error *error);

/* Fails if any of the runs did, or any run at all when `queue` is NULL. */
bool expect_no_failures(const Results *results, const Queue *queue, qap_error *error);

/* Ctrl-C then says how to go on. */
void advise_repeating(const Invocation *invocation);

#endif
