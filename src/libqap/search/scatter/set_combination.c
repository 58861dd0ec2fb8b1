#include "search/scatter/set_combination.h"

#include <string.h>

void combine_sets(const Block *block, const Parents *parents, Random *random, int *firm_at) {
    int votes[QAP_MAX_SIZE], items[QAP_MAX_SIZE], order[QAP_MAX_SIZE];
    memset(votes, 0, sizeof(int) * (size_t)block->n);
    for (int parent = 0; parent < parents->count; parent++) {
        block_items_of(block, parents->firm_at[parent], items);
        for (int k = 0; k < block->size; k++)
            votes[items[k]]++;
    }
    random_permutation(random, order, block->n);
    int placed = 0;
    for (int count = parents->count; count >= 0; count--)
        for (int k = 0; k < block->n; k++)
            if (votes[order[k]] == count)
                items[placed++] = order[k];
    block_permutation_of(block, items, firm_at);
}

/* Item k stays at position k if that is on its side; the misplaced ones of the two sides pair up in order. */
void normalise_set(const Block *block, int *firm_at) {
    int items[QAP_MAX_SIZE], position[QAP_MAX_SIZE];
    block_items_of(block, firm_at, items);
    invert_permutation(items, block->n, position);
    for (int k = 0; k < block->n; k++)
        items[k] = k;
    for (int low = 0, high = block->size; low < block->size; low++) {
        if (position[low] < block->size)
            continue;
        while (position[high] >= block->size)
            high++;
        items[low] = high;
        items[high++] = low;
    }
    block_permutation_of(block, items, firm_at);
}
