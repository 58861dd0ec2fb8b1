/* What the shared schedule gives work to: a source of points, or an improver of the best one.
 * Each is a file in this folder that defines NAME_operator, and a row of OPERATOR_TABLE. */
#ifndef SEARCH_SCATTER_OPERATORS_OPERATOR_H
#define SEARCH_SCATTER_OPERATORS_OPERATOR_H

#include "search/scatter/restarts.h"
#include "search/scatter/sharing.h"

/* clang-format off */
#define OPERATOR_TABLE(ROW) \
    ROW(cycle) ROW(relaxation) ROW(beam) ROW(parts) ROW(iterated) \
    ROW(annealing) ROW(coarse_annealing) ROW(sparse_annealing)
/* clang-format on */

#define CANNOT_WORK (-1.0)

/* An operator's own things. While it works, the search has its settings. */
typedef struct {
    Search *search;
    ScatterSettings settings;
    const Improvement *improvement; /* by tabu search; all share its table */
    Scatter scatter;                /* for those that have a population */
    Winners winners;
    void *state;
    bool claims_to_be_favourite; /* when it opens. The first to claim it takes over from the cycle */
} Workplace;

typedef struct {
    /* The steps that it must be owed before its first turn; CANNOT_WORK if it is off or does not suit the
     * instance. */
    double (*first_steps)(Search *search);
    /* Called before its first turn. False when memory runs out. */
    bool (*open)(Workplace *place);
    /* Makes one point, and gives its cost if it made one. False when memory runs out. */
    bool (*take_turn)(Workplace *place, int64_t *cost);
    bool improves_the_best; /* rather than making points of its own */
} Operator;

#define OPERATOR_DECLARATION(name) extern const Operator name##_operator;
OPERATOR_TABLE(OPERATOR_DECLARATION)

/* The paper's cycle with restarts, under the place's settings. */
bool cycle_open(Workplace *place);
bool cycle_take_turn(Workplace *place, int64_t *cost);

#endif
