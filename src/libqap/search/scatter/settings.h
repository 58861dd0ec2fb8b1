/* The scatter search's parameters. A default is the paper's value, or off for what the paper lacks. */
#ifndef SEARCH_SCATTER_SETTINGS_H
#define SEARCH_SCATTER_SETTINGS_H

#include "search/parameter.h"
#include "search/search.h"

enum { INIT_SCATTERED, INIT_RANDOM };
enum { SELECTION_ELITE, SELECTION_ROULETTE };
enum { PROJECTION_HEURISTIC, PROJECTION_EXACT };
enum { TENURE_FIXED, TENURE_RANDOM, TENURE_ADAPTIVE };
enum { RULE_PLACEMENT, RULE_MOVE };
enum { REPLACE_WORST, REPLACE_CLOSEST };
enum { DUPLICATES_ALLOW, DUPLICATES_REJECT };
enum { TWINS_ALLOW, TWINS_BAR };
enum { ASPIRATION_RUN, ASPIRATION_OVERALL };
enum { RESTING_OLDEST, RESTING_DRAW };
enum { SCHEDULE_FIXED, SCHEDULE_SHARED };
enum { IMPROVER_TABU, IMPROVER_ANNEAL, IMPROVER_ADAPTIVE };

/* clang-format off */
#define SCATTER_PARAMETERS(WHOLE, REAL, CHOICE) \
    WHOLE(population, "2*n", 1, 1e6, "Points kept (section V)") \
    CHOICE(init, "The initial population: the cycle of Fig. 4, or random ones", "scattered", "random") \
    WHOLE(E, "n", 1, 1e6, "Size of the elite (section II); at most the population") \
    WHOLE(R, "5", 2, 1000, "Most parents of a child; their number is uniform in 2..R") \
    CHOICE(selection, "Parents come from the elite, or by roulette from all points", "elite", "roulette") \
    WHOLE(parent_tenure, "n", 0, 1e9, "Iterations for which a used parent is tabu (section IV); 0 is off") \
    CHOICE(projection, "From parents to a child: Fig. 2, or the exact assignment of section II", \
           "heuristic", "exact") \
    WHOLE(I1, "80", 0, 1e9, "Tabu steps on an initial point and in an ordinary or diversifying iteration") \
    WHOLE(I2, "1200", 0, 1e9, "Tabu steps in an intensifying iteration") \
    WHOLE(T, "200", 0, 1e6, "Tabu tenure (section III)") \
    CHOICE(tenure, "Each ban lasts T steps, a random 1..T, or the same with T lowered for evenly spread flows", \
           "fixed", "random", "adaptive") \
    CHOICE(tabu_rule, "Ban a swap that returns both firms to sites they left, or only a swap's exact reverse", \
           "placement", "move") \
    CHOICE(replacement, "A better child replaces the worst point, or its closest one", "worst", "closest") \
    CHOICE(duplicates, "Whether a child equal to a member may enter", "allow", "reject") \
    REAL(c, "0.05", 0, 1, "Share of sites filled from the frequency matrix (Fig. 3)") \
    WHOLE(alpha, "7", 0, 1e6, "Ordinary iterations in a cycle") \
    WHOLE(beta, "1", 0, 1e6, "Intensifying iterations in a cycle") \
    WHOLE(gamma, "1", 0, 1e6, "Diversifying iterations in a cycle") \
    CHOICE(twins, "Whether interchangeable firms or sites may be swapped", "allow", "bar") \
    CHOICE(set_form, "Search over sets when one matrix is a uniform block, as in grey patterns", "off", "on") \
    REAL(stretch, "1", 1, 1e3, "Most by which tabu runs are lengthened when flows are evenly spread") \
    WHOLE(kicks, "0", 0, 1e6, "Further tabu runs on each point, each from its best with some random swaps") \
    REAL(kick_size, "0.1", 0, 1, "Most random swaps in a kick, as a share of n") \
    REAL(min_distance, "0", 0, 1, "A child that differs from a member on less than this share competes with it") \
    WHOLE(restart_after, "0", 0, 1e9, "Start afresh after this many iterations per point without progress; 0 is off") \
    REAL(growth, "1", 1, 10, "Factor by which a restart multiplies the population and the elite") \
    CHOICE(aspiration, "A tabu swap is allowed when it beats the best of this tabu run, or the overall best", \
           "run", "overall") \
    CHOICE(all_resting, "When every candidate parent is tabu: take the one unused longest, or draw as if none were", \
           "oldest", "draw") \
    CHOICE(improver, "What improves a point: tabu runs, a cooling of as many steps, or whichever has done better", \
           "tabu", "anneal", "adaptive") \
    REAL(reheat, "0.5", 0, 1, "Share of the useful temperatures through which a child is cooled") \
    WHOLE(beam, "0", 0, 1e6, "Width of the beam that builds some initial points when a matrix is sparse; 0 is off") \
    WHOLE(parts, "0", 0, 1e6, "Subproblems of the best point are solved; in a fixed schedule, until this many in a row fail; 0 is off") \
    WHOLE(cluster_size, "50", 2, 4096, "Most sites or firms in a cluster; for n up to four times this, subproblems need sharp clusters") \
    WHOLE(part_steps, "100", 1, 1e6, "Steps of a subproblem's cooling, for each of its sites") \
    WHOLE(focus, "0", 0, 1e6, "When a matrix is sparse, iterations between searches within a cluster of points; 0 is off") \
    WHOLE(winners, "0", 0, 1000, "Best points of earlier populations that join a stalled one before it restarts; 0 is off") \
    CHOICE(schedule, "Operators act at fixed times, or get work by their recent gains; relaxation, iterated and both annealings imply shared", \
           "fixed", "shared") \
    WHOLE(relaxation, "0", 0, 1000, "Points in a population whose children come from Frank-Wolfe descents; 0 is off") \
    WHOLE(iterated, "0", 0, 1e9, "Steps without gain that end a run of the iterated tabu search; 0 is off") \
    WHOLE(annealing, "0", 0, 1e9, "Steps of the longest cooling in a population that is annealed; 0 is off") \
    WHOLE(coarse_annealing, "0", 0, 1e9, "Steps of a cooling that moves firms between groups of like sites, if there are such groups; 0 is off") \
    WHOLE(sparse_annealing, "0", 0, 1e9, "Swaps offered to each firm in the longest cooling without a table, if a matrix is sparse; 0 is off")
/* clang-format on */

typedef struct {
    PARAMETER_FIELDS(SCATTER_PARAMETERS)
} ScatterSettings;

static inline const ScatterSettings *scatter_settings(const Search *search) {
    return search->settings;
}

#endif
