/* What the commands do. The command line fills a request, and calls one of these. */
#ifndef WORKFLOW_WORKFLOW_H
#define WORKFLOW_WORKFLOW_H

#include "kernel/kernel.h"
#include "run/workers.h"
#include "slurm/options.h"
#include "store/plan.h"
#include "system/strings.h"

/* What `run` and `tune` are asked to do. */
typedef struct {
    const char *spec;
    Execution execution; /* a NULL folder means results/NAME */
    const char *plots;   /* NULL means the usual */
    bool dry_run, retry_failed, on_slurm;
    int shard, shards; /* from 1; both 0 without --shard */
    SlurmOptions slurm;
} RunRequest;

/* From a spec to its report: plan, collect what is done, run the rest, report. */
bool run_spec(Arena *arena, RunRequest request, qap_error *error);

/* One task of a Slurm submission. The results folder is the one that holds the submission. */
bool task_run(Arena *arena, const char *submission, int index, Execution execution, qap_error *error);

/* A tuning is a series of ordinary studies, each in a folder of its own. */
typedef struct {
    RunRequest run;
    const char *command; /* qapbench's arguments, with which a Slurm job goes on */
    int after; /* the study that this job has waited for, counted from 1; 0 for the user's own command */
} TuneRequest;

bool tune_spec(Arena *arena, TuneRequest request, qap_error *error);

/* Says how far a results folder has come. It writes nothing there. */
bool status_print(Arena *arena, const char *path, qap_error *error);

/* Rebuilds all that is derived from a results folder. NULL `plots` means plots/NAME. */
bool report_folder(Arena *arena, const char *path, const char *plots, qap_error *error);

/* One results folder, with its report, from the chosen runs of others. Whatever is NULL or empty gets its
 * default. */
typedef struct {
    Strings words; /* the command line, for the record */
    Strings folders;
    const char *out, *plots;
    Strings variants, instances;
    const char *baseline;
    bool has_style;
    ChartStyle style;
} CombineRequest;

/* A combined plan's spec starts with this. */
#define COMBINED_SPEC_START "# Combined by: "

bool combine_folders(Arena *arena, const CombineRequest *request, qap_error *error);

/* Prints the regression checks of one results folder against another, and gives the exit status. */
bool compare_folders(Arena *arena, const char *old_path, const char *new_path, int *status, qap_error *error);

/* A results folder and what it was made from, in one file. */
bool archive_folder(Arena *arena, const char *path, const char *file, qap_error *error);

/* Checking a results folder or an archive, neither of which is trusted or changed. */
enum { AUDIT_USUAL_SAMPLE = -1, AUDIT_ALL_RUNS = INT32_MAX };

typedef struct {
    const char *path;
    int replays; /* a number of runs, or one of the values above */
    KernelId kernel;
} AuditRequest;

/* Prints what it checked and found, and fails on any difference. */
bool audit_results(Arena *arena, const AuditRequest *request, qap_error *error);

/* One night: run a spec afresh, judge it and add it to the history; or one of the questions about nights. */
typedef struct {
    const char *spec;
    const char *history; /* NULL means results/NAME-history */
    const char *commit;  /* to record; NULL means the solver's own */
    const char *against; /* a commit to compare with, in place of the history; may be NULL */
    bool accept;         /* run nothing, and make the last night the baseline */
    bool check;          /* record nothing */
    bool bisect;
    bool strict;
    Execution execution;
} NightRequest;

/* Also gives the exit status. */
bool night_run(Arena *arena, const NightRequest *request, int *status, qap_error *error);

#endif
