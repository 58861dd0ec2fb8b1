/* The solver as some commit has it, built in a scratch checkout. */
#ifndef NIGHTLY_BUILDS_H
#define NIGHTLY_BUILDS_H

#include "nightly/repository.h"
#include "spec/nightly_keys.h"
#include "store/plan.h"

typedef struct {
    const char *commit;   /* NULL for today's tree */
    const char *name;     /* for messages */
    const char *folder;   /* the spec's, in the checkout */
    NightlySpec own_spec; /* as an earlier commit has it; zero if it has none */
    bool makes_qapbench;
    /* A row comes from the commit's own spec if that has it, and else from today's. */
    Plan plans[2];
    uint64_t *keys[2]; /* by plan, then cell */
    int plan_count;
    const char *program; /* that runs our algorithms */
    bool is_built;       /* in a checkout */
    bool is_ready;       /* built, or in no need of that, and fit to be planned */
    bool is_planned;
    bool is_usable;    /* it also has a plan */
    qap_error problem; /* why not */
} Build;

typedef struct {
    Arena *arena;
    const NightlySpec *spec;
    const Repository *repository;
    LIST(Build *) builds;
} Workshop;

/* Each is made once. Today's has the uncommitted changes to tracked files, and our algorithms as the running
 * program has them. */
Build *build_of_commit(Workshop *workshop, const char *commit);
Build *build_of_today(Workshop *workshop);

/* Today's, which need not have its plans yet. Only runs in turn need those. */
const Build *build_of_today_unplanned(Workshop *workshop);

/* Of the first recorded commit that is clean and in the repository. NULL if it is not usable, or there is
 * none. */
Build *build_of_first(Workshop *workshop, const Strings *recorded, qap_error *error);

/* False if the build has no such row. */
bool build_find_row(const Build *build, uint64_t key, const Plan **plan, int *cell);

void workshop_close(Workshop *workshop);

#endif
