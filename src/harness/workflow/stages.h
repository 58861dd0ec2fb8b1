/* The stages that filling a results folder has, whichever command does it. */
#ifndef WORKFLOW_STAGES_H
#define WORKFLOW_STAGES_H

#include "slurm/jobs.h"
#include "workflow/workflow.h"

/* Held while runs are made, and while the plan or the report is written. */
#define RUN_LOCK ".run-lock"
#define REPORT_LOCK ".report-lock"

/* PARENT/NAME, where a name cannot lead out of the parent. */
const char *named_folder(Arena *arena, const char *parent, const char *name);

void warn_of_endless_runs(const Plan *plan);

/* One attempt to complete a plan's runs in its folder. */
typedef struct {
    Arena *arena;
    RunRequest request;
    Plan plan;
    Results results;
    LiveJobs live;
    Queue assigned; /* all runs, or those of the shard */
    Queue missing;  /* among those */
} Attempt;

void attempt_set_folders(Attempt *attempt, const char *results, const char *plots);

/* Finds what the folder has of the plan's runs, which jobs Slurm has for it, and what is missing. Release the
 * results even after a failure. */
bool take_stock(Attempt *attempt, qap_error *error);

/* Writes the plan, with copies of the references, the configs and the user's own instances; of all
 * instances if another solver needs them. */
bool freeze_plan(const Plan *plan, const char *folder, qap_error *error);

/* Orders the queue and executes it, with a message before and after. */
bool execute_and_tell(const Plan *plan, Queue *queue, const Execution *execution, qap_error *error);

/* Fails if any of the runs did, or any run at all when `queue` is NULL. */
bool expect_no_failures(const Results *results, const Queue *queue, qap_error *error);

/* Several results folders may have one experiment's name, and their charts must not replace each other.
 * So this gives plots/NAME, unless that shows another results folder; then one that is named after this one.
 */
const char *plots_folder_for(Arena *arena, const char *name, const char *results);

/* Notes in the plots folder whose charts it has, and warns if they were another's. */
void plots_folder_claim(Arena *arena, const char *plots, const char *results);

#endif
