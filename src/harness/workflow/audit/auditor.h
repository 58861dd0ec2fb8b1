/* The checks of an audit, in the order in which they run. */
#ifndef WORKFLOW_AUDIT_AUDITOR_H
#define WORKFLOW_AUDIT_AUDITOR_H

#include "store/results.h"
#include "workflow/workflow.h"

typedef struct {
    Arena *arena;
    const AuditRequest *request;
    Plan *plan;
    Results *results;
    const char *scratch;
    bool is_archive; /* then no path that the plan names is read */
    int unreplayed;  /* runs of a search that this build lacks */
    int differences;
    int differences_before; /* the present check */
    Strings remarks;        /* of the present check */
} Auditor;

void audit_inputs(Auditor *auditor);
/* Gives the instances their data, where it can be had. */
void audit_instances(Auditor *auditor);
void audit_journals(Auditor *auditor);
void audit_runs(Auditor *auditor);
bool audit_tables(Auditor *auditor, qap_error *error);
void audit_replays(Auditor *auditor);

PRINTF_LIKE(2) void auditor_difference(Auditor *auditor, const char *pattern, ...);
PRINTF_LIKE(2) void auditor_note(Auditor *auditor, const char *pattern, ...);
/* Ends a check: prints what it covered, then its remarks. */
PRINTF_LIKE(2) void auditor_checked(Auditor *auditor, const char *pattern, ...);

/* Such as "tai20a, best, seed 3". */
const char *auditor_run_name(const Auditor *auditor, int number);

#endif
