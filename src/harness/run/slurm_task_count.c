/* How many tasks a submission gets. */
#include "run/slurm.h"

#include "run/slurm_tools.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { DEFAULT_ARRAY_SIZE = 1001, MOST_TASKS_UNASKED = 1000, MOST_SHORT_TASKS = 16 };

/* Starting a task takes seconds, so only a few may be shorter than a minute. */
static const double SHORT_TASK_SECONDS = 1;
static const double WORTHWHILE_TASK_SECONDS = 60;

static long site_setting(const char *config, const char *key, long fallback) {
    const char *found = strstr(config, key);
    if (!found)
        return fallback;
    found += strlen(key);
    const long value = strtol(found + strspn(found, " ="), NULL, 10);
    if (value <= 0)
        return fallback;
    return value;
}

/* MaxArraySize caps the index, and tasks count from 0. */
static long array_limit(Arena *arena, const char *cluster) {
    const char *config =
        slurm_call(arena, "scontrol", cluster, (const char *[]){"show", "config", NULL}).output;
    const long size = site_setting(config, "MaxArraySize", DEFAULT_ARRAY_SIZE);
    const long tasks = site_setting(config, "max_array_tasks", size);
    return MIN(size, tasks);
}

/* sbatch may choose any of the clusters, and scontrol takes one at a time. */
static long lowest_array_limit(const char *clusters) {
    Arena arena = {0};
    long lowest = LONG_MAX;
    char *rest = string_format(&arena, "%s", clusters);
    while (rest) {
        const long limit = array_limit(&arena, strsep(&rest, ","));
        lowest = MIN(lowest, limit);
    }
    arena_release(&arena);
    return lowest;
}

static long worthwhile_tasks(const Plan *plan, const Queue *queue, int cpus) {
    double seconds = 0;
    FOR_EACH (run, *queue)
        seconds += estimated_seconds(plan, cell_of_run(plan, *run));
    const double short_tasks = fmin(ceil(seconds / cpus / SHORT_TASK_SECONDS), MOST_SHORT_TASKS);
    const double long_tasks = fmin(ceil(seconds / cpus / WORTHWHILE_TASK_SECONDS), MOST_TASKS_UNASKED);
    return (long)fmax(short_tasks, long_tasks);
}

int slurm_task_count(const Plan *plan, const Queue *queue, const SlurmOptions *options) {
    const int cpus = MAX(options->cpus_per_task, 1);
    long wanted = options->tasks;
    if (wanted == 0)
        wanted = worthwhile_tasks(plan, queue, cpus);
    const long allowed = lowest_array_limit(slurm_options_clusters(options));
    const long useful = MIN((queue->count + cpus - 1) / cpus, queue_most_parts(queue, plan));
    return (int)MIN(MIN(wanted, allowed), useful);
}
