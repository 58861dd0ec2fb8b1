/* What the commands that fill a results folder have in common. */
#ifndef CLI_SHARED_OPTIONS_H
#define CLI_SHARED_OPTIONS_H

#include "cli/command.h"
#include "workflow/run_request.h"

#define PLOTS_OPTION                                                                                         \
    { "plots", "DIR", "Folder for the charts (default: plots/NAME)", 0 }

/* clang-format off */
#define SLURM_JOB_OPTIONS \
    {"partition", "NAME", "Slurm: the partition", 0}, \
    {"account", "NAME", "Slurm: the account", 0}, \
    {"time", "LIMIT", "Slurm: the time limit of each task", 0}, \
    {"mem", "SIZE", "Slurm: the memory of each task", 0}, \
    {"cpus-per-task", "N", "Slurm: runs at a time in each task (default: 1)", 0}, \
    {"max-concurrent", "N", "Slurm: the most tasks that run at once", 0}, \
    {"tasks", "N", "Slurm: the number of tasks, up to the site's array limit", 0}, \
    {"sbatch", "OPTION", "Slurm: pass an option to sbatch, as in --sbatch=--qos=long; repeatable", 0}
/* clang-format on */

/* Reads --jobs and --kernel. */
bool read_execution(const Invocation *invocation, Execution *execution, qap_error *error);

/* Reads the spec's path, and the options that `run` and `tune` share. */
bool read_run_request(const Invocation *invocation, RunRequest *request, qap_error *error);

/* Ctrl-C then says how to go on. */
void advise_repeating(const Invocation *invocation);

#endif
