/* Which temperatures suit an instance, and annealing through them. */
#ifndef SEARCH_COOLING_H
#define SEARCH_COOLING_H

#include "search/annealer.h"

/* Macros, since they are also the defaults of parameters. */
#define USUAL_HOT_SHARE 0.5
#define USUAL_COLD_SHARE 0.001

/* Each rung of the ladder is 1 % colder than the one before. */
typedef struct {
    double top; /* the temperature of rung 0 */
    int hot, cold;
    bool is_found;
} Ladder;

double ladder_temperature(Ladder ladder, int rung);

/* What a short stay at one temperature showed. */
typedef struct {
    double cost;
    bool is_frozen;
} Trial;

/* Tries ever colder rungs. `cold` is the first that is frozen, and `hot` is where `hot_share` of the whole
 * fall in cost is still to come. */
Ladder ladder_from_trials(double top, double hot_share, Trial (*try_temperature)(void *, double),
                          void *context);

/* The same on the annealer's point. It is frozen where only `cold_share` of the offers are taken. */
Ladder ladder_find(Annealer *annealer, double hot_share, double cold_share);

/* A cooling stops on every rung from hot to cold, or on `most` evenly spaced ones. */
int ladder_stops(Ladder ladder, int64_t most);
double ladder_temperature_at_stop(Ladder ladder, int stop, int stops);

/* From the hot rung to the cold one with equal steps on each, then down to a local optimum. */
void cool(Annealer *annealer, Ladder ladder, int64_t steps);

#endif
