/* The paper's operator: a plain tabu search of a fixed number of steps (section III). */
#ifndef SEARCH_TABU_H
#define SEARCH_TABU_H

#include "search/search.h"

typedef struct {
    int tenure;
    bool random_tenure; /* each ban lasts 1..tenure steps */
    bool move_rule, bar_twins;
    bool aspires_to_overall_best; /* rather than to that of its own run */
} TabuRules;

typedef struct {
    Search *search;
    TabuRules rules;
    Walk *walk;
    Kernel *kernel;
} Tabu;

/* Failure shows as an exhausted arena. */
Tabu tabu_create(Search *search, TabuRules rules);

/* Other rules on the same table, for a caller that takes turns with the first. */
Tabu tabu_on_table_of(const Tabu *other, TabuRules rules);

/* Replaces an evaluated point by the best one that the walk from it meets. */
void tabu_improve(const Tabu *tabu, Point *point, int steps);
/* The same, until so many steps in a row bring no gain. */
void tabu_improve_until_stalled(const Tabu *tabu, Point *point, int patience);

static inline int tabu_draw_tenure(const TabuRules *rules, Random *random) {
    if (!rules->random_tenure || rules->tenure == 0)
        return rules->tenure;
    return random_between(random, 1, rules->tenure);
}

#endif
