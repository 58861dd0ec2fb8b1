#include "run/slurm_tools.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* In sbatch's order of precedence. */
static const char *const CLUSTER_VARIABLES[] = {"SLURM_CLUSTERS", "SBATCH_CLUSTERS"};

/* The clusters are passed as an option instead. The rest would break a submission as their options would. */
static const char *const WITHHELD[] = {
    "SLURM_CLUSTERS=",   "SBATCH_CLUSTERS=", "SBATCH_ARRAY_INX=", "SBATCH_ERROR=", "SBATCH_WAIT=",
    "SBATCH_TEST_ONLY=", "SQUEUE_"};

static bool is_withheld(const char *variable) {
    for (int i = 0; i < COUNT_OF(WITHHELD); i++)
        if (strncmp(variable, WITHHELD[i], strlen(WITHHELD[i])) == 0)
            return true;
    return false;
}

static const char *const *clean_environment(Arena *arena) {
    static const char *const empty[] = {NULL};
    Strings kept = {0};
    for (char **variable = environ; *variable; variable++)
        if (!is_withheld(*variable))
            strings_add(arena, &kept, *variable);
    if (kept.count == 0)
        return empty;
    return kept.items;
}

Captured slurm_call(Arena *arena, const char *program, const char *clusters, const char *const *arguments) {
    Strings words = {0};
    strings_add(arena, &words, program);
    if (*clusters)
        strings_add(arena, &words, string_format(arena, "--clusters=%s", clusters));
    for (; *arguments; arguments++)
        strings_add(arena, &words, *arguments);
    return process_capture_until(arena, words.items, clean_environment(arena), SLURM_RETRY_NOTICE);
}

const char *slurm_environment_clusters(void) {
    for (int i = 0; i < COUNT_OF(CLUSTER_VARIABLES); i++) {
        const char *clusters = getenv(CLUSTER_VARIABLES[i]);
        if (clusters && *clusters)
            return clusters;
    }
    return "";
}
