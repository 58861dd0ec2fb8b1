/* Combining and comparing the points of a block instance, where only the chosen set matters. */
#ifndef SEARCH_SCATTER_SET_COMBINATION_H
#define SEARCH_SCATTER_SET_COMBINATION_H

#include "problem/block.h"
#include "search/scatter/selection.h"

/* Chooses the items that most parents chose; ties fall to chance. */
void combine_sets(const Block *block, const Parents *parents, Random *random, int *firm_at);

/* Rewrites a permutation so that equal sets become equal permutations, and similar sets similar ones. */
void normalise_set(const Block *block, int *firm_at);

#endif
