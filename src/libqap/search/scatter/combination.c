#include "search/scatter/combination.h"

#include "search/scatter/diversification.h"
#include "search/scatter/set_combination.h"

#include <string.h>

Combination combination_create(Search *search) {
    Combination combination = {.draft = draft_create(search),
                               .frequency = ARENA_ARRAY(&search->arena, int64_t, search->n * search->n)};
    int **lists[] = {&combination.votes, &combination.sites, &combination.firms, &combination.column_of};
    for (int i = 0; i < COUNT_OF(lists); i++)
        *lists[i] = ARENA_ARRAY(&search->arena, int, search->n);
    if (scatter_settings(search)->projection == PROJECTION_EXACT)
        combination.assignment = linear_assignment_create(&search->arena, search->n);
    return combination;
}

/* A row of T is zero but for the parents' firms, so only those are looked at. */
static int most_voted_firm(int *votes, const Parents *parents, const Draft *draft, int site, Random *random) {
    int chosen = -1, most = 0, ties = 0;
    for (int k = 0; k < parents->count; k++)
        votes[parents->firm_at[k][site]]++;
    for (int k = 0; k < parents->count; k++) {
        const int firm = parents->firm_at[k][site], count = draft_has_firm(draft, firm) ? votes[firm] : 0;
        votes[firm] = 0;
        if (count > most) {
            chosen = firm;
            most = count;
            ties = 1;
        } else if (count == most && count > 0) {
            ties++;
            if (random_below(random, ties) == 0)
                chosen = firm;
        }
    }
    return chosen >= 0 ? chosen : draft_random_firm(draft, random);
}

/* Fig. 2. */
void project_heuristically(const Combination *combination, const Parents *parents, Draft *draft,
                           Random *random) {
    while (draft->open > 0) {
        const int site = draft_random_site(draft, random);
        draft_place(draft, site, most_voted_firm(combination->votes, parents, draft, site, random));
    }
}

static void shuffle_into(int *shuffled, const int *items, int count, Random *random) {
    random_permutation(random, shuffled, count);
    for (int i = 0; i < count; i++)
        shuffled[i] = items[shuffled[i]];
}

/* Problem (1) to (4). Shuffling rows and columns leaves the choice among optima to chance. */
void project_exactly(const Combination *combination, const Parents *parents, Draft *draft, Random *random) {
    const LinearAssignment *problem = &combination->assignment;
    const int size = draft->open;
    shuffle_into(combination->sites, draft->sites, size, random);
    shuffle_into(combination->firms, draft->firms, size, random);
    invert_permutation(combination->firms, size, combination->column_of);
    memset(problem->gain, 0, sizeof *problem->gain * size * size);
    for (int row = 0; row < size; row++) {
        for (int k = 0; k < parents->count; k++) {
            const int firm = parents->firm_at[k][combination->sites[row]];
            if (draft_has_firm(draft, firm))
                problem->gain[row * size + combination->column_of[firm]]++;
        }
    }
    linear_assignment_maximise(problem, size);
    for (int column = 0; column < size; column++)
        draft_place(draft, combination->sites[problem->row_of[column]], combination->firms[column]);
}

static void project(Search *search, Combination *combination, const Parents *parents, bool diversifies,
                    int *firm_at) {
    const ScatterSettings *settings = scatter_settings(search);
    Draft *draft = &combination->draft;
    draft_start(draft, firm_at);
    if (diversifies)
        place_rare_firms(draft, combination->frequency, settings->c, &search->random);
    if (settings->projection == PROJECTION_EXACT)
        project_exactly(combination, parents, draft, &search->random);
    else
        project_heuristically(combination, parents, draft, &search->random);
}

void combine(Search *search, Combination *combination, const Parents *parents, bool diversifies,
             int *firm_at) {
    if (combination->block && !diversifies)
        combine_sets(combination->block, parents, &search->random, firm_at);
    else
        project(search, combination, parents, diversifies, firm_at);
    count_placements(combination->frequency, firm_at, search->n);
}
