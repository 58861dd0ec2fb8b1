/* The one check of whether two sets of runs can be compared, for report, compare and nightly alike. */
#ifndef ANALYSIS_COMPARABILITY_H
#define ANALYSIS_COMPARABILITY_H

#include "store/plan.h"

typedef struct {
    const char *cpu;
    const char *kernel; /* empty for a solver that uses none */
    int runs;
} MachineShare;

/* How one variant's runs on one instance came about. */
typedef struct {
    LIST(MachineShare) machines;
    bool has_time_budget;
    bool cut_by_time; /* in some run */
    double overrun;   /* the longest run over its budget, if that is beyond the tolerance; otherwise 0 */
} Circumstances;

void circumstances_add(Arena *arena, Circumstances *circumstances, const PlanCell *cell, const Run *run);

typedef enum { COMPARE_COSTS, COMPARE_TIMES } Aspect;

typedef enum { OBSTACLE_NONE, OBSTACLE_CPUS, OBSTACLE_KERNELS, OBSTACLE_OVERRUN } Obstacle;

Obstacle obstacle_between(const Circumstances *a, const Circumstances *b, Aspect aspect);

/* The reason and the remedy; NULL if there is no obstacle. */
const char *obstacle_text(Arena *arena, const Circumstances *a, const Circumstances *b, Aspect aspect);

/* The same for the side that seems to lead, where many of its runs failed. */
const char *obstacle_of_failures(Arena *arena, const char *leader, int good, int failed);

#endif
