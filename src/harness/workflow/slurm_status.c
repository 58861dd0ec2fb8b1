#include "workflow/slurm_status.h"

#include "run/slurm_jobs.h"
#include "system/message.h"
#include "system/process.h"

/* A folder copied off the cluster has submissions but no Slurm to ask. */
void slurm_status_print(Arena *arena, const char *path) {
    LiveJobs jobs = {0};
    qap_error error;
    if (find_program(arena, "squeue") && !slurm_live_jobs(arena, path, &jobs, &error))
        message_warn("%s", error.message);
    FOR_EACH (job, jobs) {
        if (job->is_report)
            printf("Slurm job %s: the report, %s\n", job->id, job->running ? "running" : "waiting");
        else
            printf("Slurm job %s: %d task%s running, %d waiting\n", job->id, job->running,
                   string_plural(job->running), job->tasks.count - job->running);
    }
}
