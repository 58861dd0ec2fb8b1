/* Checking a results folder or an archive, neither of which is trusted or changed. */
#ifndef WORKFLOW_AUDIT_H
#define WORKFLOW_AUDIT_H

#include "kernel/kernel.h"
#include "system/strings.h"

enum { AUDIT_USUAL_SAMPLE = -1, AUDIT_ALL_RUNS = INT32_MAX };

typedef struct {
    const char *path;
    int replays; /* a number of runs, or one of the values above */
    KernelId kernel;
} AuditRequest;

/* Prints what it checked and found, and fails on any difference. */
bool audit_results(Arena *arena, const AuditRequest *request, qap_error *error);

#endif
