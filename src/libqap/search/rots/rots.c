/* Robust tabu search (Taillard 1991). One step is one iteration. */

#include "base/number.h"
#include "search/algorithm.h"
#include "search/recency.h"
#include "search/tabu.h"

/* A placement not left for this many times n^2 steps is forced. */
enum { NEGLECT_FACTOR = 5 };

/* When each placement (firm * n + site) was last left. */
typedef struct {
    Recency order;
    int64_t *left_at; /* the order's head never falls due */
} Neglect;

static Neglect neglect_create(Search *search) {
    const int count = search->n * search->n;
    const Neglect neglect = {recency_create(&search->arena, count),
                             ARENA_ARRAY(&search->arena, int64_t, count + 1)};
    if (!neglect.left_at)
        return neglect;
    /* Staggered, so that they do not all fall due at once. */
    for (int placement = 0; placement < count; placement++)
        neglect.left_at[placement] = placement - count;
    neglect.left_at[count] = INT64_MAX;
    return neglect;
}

static void neglect_renew(const Neglect *neglect, int placement, int64_t step) {
    recency_renew(&neglect->order, placement);
    neglect->left_at[placement] = step;
}

/* The cheapest swap that makes a neglected placement, or else `usual`. */
static Move forced_move(const Tabu *tabu, const Neglect *neglect, Move usual) {
    const Walk *walk = tabu->walk;
    const int64_t due = walk->steps - (int64_t)NEGLECT_FACTOR * walk->n * walk->n;
    Move forced = {.change = INT64_MAX};
    for (int placement = recency_oldest(&neglect->order), next = 0; neglect->left_at[placement] < due;
         placement = next) {
        next = neglect->order.newer[placement];
        const int firm = placement / walk->n, occupant = walk->firm_at[placement % walk->n];
        const FirmPair firms = {MIN(firm, occupant), MAX(firm, occupant)};
        if (firm == occupant)
            neglect_renew(neglect, placement, walk->steps);
        else if (tabu->kernel->change(tabu->kernel, firms) < forced.change)
            forced = (Move){firms, tabu->kernel->change(tabu->kernel, firms)};
    }
    return forced.change < INT64_MAX ? forced : usual;
}

static bool robust_tabu_search(Search *search) {
    const int n = search->n, shortest = 9 * n / 10, longest = (11 * n + 9) / 10;
    const Tabu tabu = tabu_create(search, (TabuRules){.tenure = longest});
    const Neglect neglect = neglect_create(search);
    Point start = point_create(search);
    if (search->arena.exhausted)
        return false;
    search_first_point(search, &start);
    walk_start(tabu.walk, start.firm_at);

    Move move = tabu.kernel->start(tabu.kernel, tabu.walk, 0);
    int tenure = 0;
    for (int64_t cost = start.cost; search_next_iteration(search);) {
        if (search->steps % (2 * longest) == 0)
            tenure = random_between(&search->random, shortest, longest);
        if (cost + move.change >= search->best.cost)
            move = forced_move(&tabu, &neglect, move);
        neglect_renew(&neglect, move.firms.first * n + tabu.walk->site_of[move.firms.first], search->steps);
        neglect_renew(&neglect, move.firms.second * n + tabu.walk->site_of[move.firms.second], search->steps);
        walk_swap(tabu.walk, move.firms, tenure, tenure);
        cost += move.change;
        search_count_step(search, tabu.walk->firm_at, cost);
        move = tabu.kernel->advance(tabu.kernel, tabu.walk, move.firms, search->best.cost - cost);
    }
    return true;
}

static double estimate_steps(const void *settings, int n, double iterations) {
    (void)settings;
    (void)n;
    return iterations;
}

const Algorithm rots_algorithm = {.name = "rots",
                                  .summary = "Taillard's robust tabu search",
                                  .revision = 1,
                                  .estimate_steps = estimate_steps,
                                  .run = robust_tabu_search};
