/* The field's table: every variant and published algorithm on every instance, group and all of them. */
#ifndef ANALYSIS_STANDINGS_H
#define ANALYSIS_STANDINGS_H

#include "analysis/ablation.h"

#include <math.h>

/* NAN where not known. */
typedef struct {
    double runs, hits;
    double mean_gap, best_gap;
    double time_to_best;
    Verdict verdict; /* against the baseline; a group has none, unless it is not comparable */
    bool below_best_known;
    int failed; /* runs, which the figures leave out */
} Standing;

typedef struct {
    const char *name;
    bool is_published;
} Entrant;

enum { NO_INSTANCE = -1 };

typedef struct {
    int instance; /* NO_INSTANCE for the averages of a group */
    const char *group;
    int members; /* instances in the row */
    Standing *by_entrant;
} StandingsRow;

/* The entrants are the plan's variants, then the published algorithms. Each group's instances are followed by
 * its averages, and the last row is that of the group "all". An entrant that lacks an instance has no
 * average. */
typedef struct {
    LIST(Entrant) entrants;
    LIST(StandingsRow) rows;
} Standings;

/* `ablation` is NULL for a single variant. */
Standings standings_of(const Study *study, const Ablation *ablation);

/* When a good run found its best solution; NAN if that is not known. */
static inline double time_to_best(const Run *run) {
    if (run->is_untimed)
        return NAN;
    return run_last_improvement(run)->seconds;
}

#endif
