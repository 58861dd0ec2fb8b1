#include "problem/block.h"

/* Keeps every sum of pair costs far inside 64 bits. */
static const int64_t LARGEST_ENTRY = INT64_C(1) << 23;

typedef struct {
    int64_t inside;
    int64_t inside_diagonal;
    int64_t outside_diagonal;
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

static int64_t expected_entry(const Block *block, const Levels *levels, int i, int k) {
    const bool inside = i < block->size && k < block->size;
    if (i == k)
        return inside ? levels->inside_diagonal : levels->outside_diagonal;
    return inside ? levels->inside : 0;
}

static bool find_members(Block *block, const int64_t *matrix, Levels *levels) {
    const int n = block->n;
    int *slots = block->slots;
    int others = n;
    block->size = 0;
    for (int i = 0; i < n; i++) {
        if (is_member(matrix, n, i)) {
            slots[block->size] = i;
            block->size++;
        } else {
            others--;
            slots[others] = i;
        }
    }
    if (block->size < 2 || block->size == n)
        return false;
    const int member = slots[0];
    const int outsider = slots[n - 1];
    levels->inside = matrix[member * n + slots[1]];
    levels->inside_diagonal = matrix[member * n + member];
    levels->outside_diagonal = matrix[outsider * n + outsider];
    for (int i = 0; i < n; i++)
        for (int k = 0; k < n; k++)
            if (matrix[slots[i] * n + slots[k]] != expected_entry(block, levels, i, k))
                return false;
    return true;
}

Block *block_find(Arena *arena, const qap_instance *instance) {
    const int n = instance->n;
    Block *block = ARENA_ARRAY(arena, Block, 1);
    int *slots = ARENA_ARRAY(arena, int, n);
    if (!block || !slots)
        return NULL;
    if (instance->linear)
        return NULL;
    if (!has_small_entries(instance->a, n) || !has_small_entries(instance->b, n))
        return NULL;
    *block = (Block){.n = n, .slots = slots};
    Levels levels;
    block->items_are_firms = find_members(block, instance->a, &levels);
    if (!block->items_are_firms) {
        if (!find_members(block, instance->b, &levels))
            return NULL;
    }
    block->pair_cost = ARENA_ARRAY(arena, int64_t, n * n);
    block->own_cost = ARENA_ARRAY(arena, int64_t, n);
    if (arena->exhausted)
        return NULL;
    const int64_t *other = block->items_are_firms ? instance->b : instance->a;
    for (int i = 0; i < n; i++) {
        block->own_cost[i] = (levels.inside_diagonal - levels.outside_diagonal) * other[i * n + i];
        for (int k = 0; k < n; k++)
            if (k != i)
                block->pair_cost[i * n + k] = levels.inside * (other[i * n + k] + other[k * n + i]);
    }
    return block;
}

void block_items_of(const Block *block, const int *firm_at, int *items) {
    int site_of[QAP_MAX_SIZE];
    invert_permutation(firm_at, block->n, site_of);
    const int *item_of = block->items_are_firms ? firm_at : site_of;
    for (int k = 0; k < block->n; k++)
        items[k] = item_of[block->slots[k]];
}

void block_permutation_of(const Block *block, const int *items, int *firm_at) {
    for (int k = 0; k < block->n; k++) {
        if (block->items_are_firms)
            firm_at[block->slots[k]] = items[k];
        else
            firm_at[items[k]] = block->slots[k];
    }
}
