#include "problem/block.h"

/* Keeps every sum of pair costs far inside 64 bits. */
static const int64_t LARGEST_ENTRY = INT64_C(1) << 23;

typedef struct {
    int64_t inside, inside_diagonal, outside_diagonal;
} Levels;

static bool is_member(const int64_t *matrix, int n, int i) {
    for (int k = 0; k < n; k++)
        if (k != i && matrix[i * n + k] != 0)
            return true;
    return false;
}

static bool has_small_entries(const int64_t *matrix, int n) {
    for (int i = 0; i < n * n; i++)
        if (matrix[i] > LARGEST_ENTRY || matrix[i] < -LARGEST_ENTRY)
            return false;
    return true;
}

static bool find_members(Block *block, const int64_t *matrix, Levels *levels) {
    const int n = block->n, *slots = block->slots;
    int others = n;
    block->size = 0;
    for (int i = 0; i < n; i++)
        block->slots[is_member(matrix, n, i) ? block->size++ : --others] = i;
    if (block->size < 2 || block->size == n)
        return false;
    *levels =
        (Levels){matrix[slots[0] * n + slots[1]], matrix[slots[0] * (n + 1)], matrix[slots[n - 1] * (n + 1)]};
    for (int i = 0; i < n; i++) {
        for (int k = 0; k < n; k++) {
            const bool inside = i < block->size && k < block->size;
            const int64_t diagonal = inside ? levels->inside_diagonal : levels->outside_diagonal;
            if (matrix[slots[i] * n + slots[k]] != (i == k ? diagonal : inside * levels->inside))
                return false;
        }
    }
    return true;
}

Block *block_find(Arena *arena, const qap_instance *instance) {
    const int n = instance->n;
    Block *block = ARENA_ARRAY(arena, Block, 1);
    int *slots = ARENA_ARRAY(arena, int, n);
    if (!block || !slots || !has_small_entries(instance->a, n) || !has_small_entries(instance->b, n))
        return NULL;
    *block = (Block){.n = n, .slots = slots};
    Levels levels;
    block->items_are_firms = find_members(block, instance->a, &levels);
    if (!block->items_are_firms && !find_members(block, instance->b, &levels))
        return NULL;
    block->pair_cost = ARENA_ARRAY(arena, int64_t, n * n);
    block->own_cost = ARENA_ARRAY(arena, int64_t, n);
    if (arena->exhausted)
        return NULL;
    const int64_t *other = block->items_are_firms ? instance->b : instance->a;
    for (int i = 0; i < n; i++) {
        block->own_cost[i] = (levels.inside_diagonal - levels.outside_diagonal) * other[i * n + i];
        for (int k = 0; k < n; k++)
            block->pair_cost[i * n + k] = i == k ? 0 : levels.inside * (other[i * n + k] + other[k * n + i]);
    }
    return block;
}

void block_items_of(const Block *block, const int *firm_at, int *items) {
    int site_of[QAP_MAX_SIZE];
    invert_permutation(firm_at, block->n, site_of);
    for (int k = 0; k < block->n; k++)
        items[k] = (block->items_are_firms ? firm_at : site_of)[block->slots[k]];
}

void block_permutation_of(const Block *block, const int *items, int *firm_at) {
    for (int k = 0; k < block->n; k++) {
        if (block->items_are_firms)
            firm_at[block->slots[k]] = items[k];
        else
            firm_at[items[k]] = block->slots[k];
    }
}
