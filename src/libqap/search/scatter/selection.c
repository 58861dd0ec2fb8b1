#include "search/scatter/selection.h"

#include "base/number.h"

/* Also false for a parent already taken in this iteration. */
static bool is_free(const Search *search, const Member *member, int tenure) {
    return (member->last_used == 0) | (search->iterations - member->last_used > tenure);
}

/* The paper gives no roulette weights; these keep the worst point in play. */
static double weight(const Search *search, const Population *population, const Member *member, int tenure) {
    if (!is_free(search, member, tenure))
        return 0;
    if (scatter_settings(search)->selection == SELECTION_ELITE)
        return 1;
    const int64_t worst = population->members[population->size - 1].point.cost;
    return (double)(worst - member->point.cost + 1);
}

/* Among equals the costliest, since parent tabu is there to rest the best points. */
static Member *longest_unused(Member *members, int pool) {
    Member *oldest = members;
    for (int rank = 1; rank < pool; rank++)
        if (members[rank].last_used <= oldest->last_used)
            oldest = &members[rank];
    return oldest;
}

/* NULL when all are resting. */
static Member *draw_free(Search *search, Population *population, int pool, int tenure) {
    double total = 0;
    for (int rank = 0; rank < pool; rank++)
        total += weight(search, population, &population->members[rank], tenure);
    if (total == 0)
        return NULL;
    const double spin = random_unit(&search->random) * total;
    Member *member = population->members;
    double passed = weight(search, population, member, tenure);
    while (passed <= spin) {
        member++;
        passed += weight(search, population, member, tenure);
    }
    return member;
}

static Member *draw_parent(Search *search, Population *population, int pool) {
    const ScatterSettings *settings = scatter_settings(search);
    Member *parent = draw_free(search, population, pool, settings->parent_tenure);
    if (parent)
        return parent;
    if (settings->all_resting == RESTING_DRAW)
        return draw_free(search, population, pool, 0);
    return longest_unused(population->members, pool);
}

void select_parents(Search *search, Population *population, Parents *parents) {
    const int pool =
        scatter_settings(search)->selection == SELECTION_ELITE ? population->elite : population->size;
    const int wanted = random_between(&search->random, 2, scatter_settings(search)->R);
    parents->count = MIN(wanted, pool);
    for (int k = 0; k < parents->count; k++) {
        Member *parent = draw_parent(search, population, pool);
        parent->last_used = search->iterations;
        parents->firm_at[k] = parent->point.firm_at;
    }
}
