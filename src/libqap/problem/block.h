/* Instances in which one matrix is zero but for a uniform square block, as in grey patterns.
 * A solution is then just the set of items (firms or sites) that meet the block's members. */
#ifndef PROBLEM_BLOCK_H
#define PROBLEM_BLOCK_H

#include "base/arena.h"
#include "problem/instance.h"

typedef struct {
    int n;
    int size;
    bool items_are_firms; /* the block is in the first matrix */
    int *slots;           /* the block's members in order, then the other indices of its matrix */
    int64_t *pair_cost;   /* [item][item]: what two chosen items cost together; the diagonal is zero */
    int64_t *own_cost;    /* what choosing an item costs by itself */
} Block;

/* NULL when neither matrix has the form, or when the arena is exhausted. */
Block *block_find(Arena *arena, const qap_instance *instance);

/* Between a permutation and a list of all items with the chosen ones first. */
void block_items_of(const Block *block, const int *firm_at, int *items);
void block_permutation_of(const Block *block, const int *items, int *firm_at);

#endif
