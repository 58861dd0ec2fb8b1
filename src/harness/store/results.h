/* A plan matched with the journals of a folder. */
#ifndef STORE_RESULTS_H
#define STORE_RESULTS_H

#include "store/plan.h"

typedef struct {
    int done, failed, pending;
} Tally;

typedef struct {
    const char *path;
    int64_t size; /* when it was read */
    int damaged, first_damaged_line;
    int used, unused;       /* runs that the plan has, and others */
    const char *experiment; /* that the unused ones were made for, or NULL */
} SeenJournal;

typedef struct {
    Arena arena;
    const Plan *plan;
    const Run **runs; /* by run number; NULL while pending */
    Run **stored;     /* by original run: each build's, whether or not it counts */
    Replay *replays;  /* the plan's, sorted */
    int replay_count;
    bool *has_twin; /* by cell: another has the same identity, and so shares its runs */
    struct CellKey *cell_keys;
    struct SeedKey *seed_keys;
    Alias *aliases; /* the plan's, sorted */
    const char *folder;

    LIST(SeenJournal) journals;
} Results;

/* A missing folder has no runs. Release the results even after a failure. */
bool results_load(Results *results, const Plan *plan, const char *folder, qap_error *error);
/* Adds what has been written since; only new and grown journals are read. */
bool results_refresh(Results *results, qap_error *error);
void results_release(Results *results);

/* Of damaged records, and of journals that belong to another experiment. */
void results_warn_of_journals(const Results *results);

/* Decides anew which stored runs count, after the plan has gained replays. */
void results_choose(Results *results);

/* What replaying has shown of a build's runs in a cell. A command's runs do not depend on our build. */
typedef enum { BUILD_AGREES, BUILD_UNCHECKED, BUILD_DIFFERS } BuildStanding;
BuildStanding results_standing(const Results *results, int cell, uint64_t build);

/* The number of the first run with that identity, or -1. */
int results_find(const Results *results, Identity cell, uint64_t seed);

/* The first run with the same identity. */
int results_original(const Results *results, int run);

Tally results_tally(const Results *results, int cell);
Tally results_total(const Results *results);

static inline const Run *const *runs_of_cell(const Results *results, int cell) {
    return results->runs + cell * results->plan->seeds.count;
}

/* A results folder with its own frozen plan. It must not move while open. */
typedef struct {
    Plan plan;
    Results results;
} Folder;

/* Close the folder even after a failure. */
bool folder_open(Folder *folder, const char *path, qap_error *error);
void folder_close(Folder *folder);

#endif
