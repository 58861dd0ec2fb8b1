#include "cli/shared_options.h"

#include "system/interrupt.h"
#include "system/paths.h"
#include "system/process.h"

bool read_execution(const Invocation *invocation, Execution *execution, qap_error *error) {
    *execution = (Execution){.threads = available_cores()};
    if (!option_count(invocation, "jobs", &execution->threads, error))
        return false;
    return option_kernel(invocation, &execution->kernel, error);
}

static const char *const SLURM_OPTIONS[] = {"partition",     "account",        "time",  "mem",
                                            "cpus-per-task", "max-concurrent", "tasks", "sbatch"};

static bool read_slurm_options(const Invocation *invocation, RunRequest *request, qap_error *error) {
    for (int i = 0; i < COUNT_OF(SLURM_OPTIONS); i++)
        if (!request->on_slurm && option_text(invocation, SLURM_OPTIONS[i]))
            return bad_input(error, "options for Slurm need --slurm");
    SlurmOptions *slurm = &request->slurm;
    *slurm = (SlurmOptions){.partition = option_text(invocation, "partition"),
                            .account = option_text(invocation, "account"),
                            .time_limit = option_text(invocation, "time"),
                            .memory = option_text(invocation, "mem"),
                            .kernel = option_text(invocation, "kernel")};
    if (!option_count(invocation, "cpus-per-task", &slurm->cpus_per_task, error))
        return false;
    if (!option_count(invocation, "max-concurrent", &slurm->max_concurrent, error))
        return false;
    if (!option_count(invocation, "tasks", &slurm->tasks, error))
        return false;
    return slurm_options_pass(invocation->arena, option_values(invocation, "sbatch"), slurm, error);
}

bool read_run_request(const Invocation *invocation, RunRequest *request, qap_error *error) {
    *request = (RunRequest){.spec = invocation->operands.items[0],
                            .plots = option_text(invocation, "plots"),
                            .dry_run = option_text(invocation, "dry-run") != NULL,
                            .retry_failed = option_text(invocation, "retry-failed") != NULL,
                            .on_slurm = option_text(invocation, "slurm") != NULL};
    if (!read_execution(invocation, &request->execution, error))
        return false;
    request->execution.folder = option_text(invocation, "results");
    return read_slurm_options(invocation, request, error);
}

void advise_repeating(const Invocation *invocation) {
    interrupt_install(
        string_format(invocation->arena,
                      "\nInterrupted. Finished runs are kept; to resume, run the same command again:\n  %s\n",
                      shell_command(invocation->arena, &invocation->words)));
}
