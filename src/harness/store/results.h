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
} SeenJournal;

typedef struct {
    Arena arena;
    const Plan *plan;
    const Run **runs; /* by run number; NULL while pending */
    bool *has_twin;   /* by cell: another has the same identity, and so shares its runs */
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
void results_warn_of_damage(const Results *results);

/* The number of the first run with that identity, or -1. */
int results_find(const Results *results, Identity cell, uint64_t seed);

/* The first run with the same identity. */
int results_original(const Results *results, int run);

Tally results_tally(const Results *results, int first_cell, int cell_count);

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
