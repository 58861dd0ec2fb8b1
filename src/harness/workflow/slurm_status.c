#include "workflow/slurm_status.h"

#include "run/slurm_jobs.h"
#include "system/message.h"
#include "system/process.h"

void slurm_status_print(Arena *arena, const char *path) {
    /* A folder copied off the cluster has submissions but no Slurm to ask. */
    if (!find_program(arena, "squeue"))
        return;
    LiveJobs jobs = {0};
    qap_error error;
    if (!slurm_live_jobs(arena, path, &jobs, &error))
        message_warn("%s", error.message);
    slurm_jobs_print(&jobs);
}
