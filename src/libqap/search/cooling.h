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

/* Cools the annealer's point once, quickly. `cold` is where only `cold_share` of the offers are taken.
 * `hot` is where `hot_share` of the whole fall in cost is still to come. */
Ladder ladder_find(Annealer *annealer, double hot_share, double cold_share);

/* From the hot rung to the cold one with equal steps on each, then down to a local optimum. */
void cool(Annealer *annealer, Ladder ladder, int64_t steps);

#endif
