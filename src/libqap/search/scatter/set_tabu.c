#include "search/scatter/set_tabu.h"

#include "base/number.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    int64_t cost;
    int item;
} Partner;

/* Exchanging chosen x for y changes the cost by load[y] - load[x] - pair_cost[x][y]. */
struct SetTabu {
    Search *search;
    const Block *block;
    Partner *partners; /* [item]: all items, the dearest to pair with first */
    int64_t *load;     /* an item's cost together with the chosen ones */
    int64_t *offer;    /* the load of an item that may enter, otherwise UNAVAILABLE */
    int *items, *position, *banned_until, *firm_at;
};

typedef struct {
    int leaving, entering;
    int64_t change;
} Exchange;

static const int64_t UNAVAILABLE = INT64_MAX / 2;

static int dearest_first(const void *left, const void *right) {
    const Partner *a = left, *b = right;
    return a->cost != b->cost ? (a->cost < b->cost) - (a->cost > b->cost) : a->item - b->item;
}

SetTabu *set_tabu_create(Search *search, const Block *block) {
    const int n = search->n;
    Arena *arena = &search->arena;
    SetTabu *tabu = ARENA_ARRAY(arena, SetTabu, 1);
    Partner *partners = ARENA_ARRAY(arena, Partner, n * n);
    if (!tabu || !partners)
        return NULL;
    *tabu = (SetTabu){.search = search,
                      .block = block,
                      .partners = partners,
                      .load = ARENA_ARRAY(arena, int64_t, n),
                      .offer = ARENA_ARRAY(arena, int64_t, n),
                      .items = ARENA_ARRAY(arena, int, n),
                      .position = ARENA_ARRAY(arena, int, n),
                      .banned_until = ARENA_ARRAY(arena, int, n),
                      .firm_at = ARENA_ARRAY(arena, int, n)};
    for (int i = 0; i < n; i++) {
        for (int k = 0; k < n; k++)
            partners[i * n + k] = (Partner){block->pair_cost[i * n + k], k};
        qsort(partners + i * n, (size_t)n, sizeof(Partner), dearest_first);
    }
    return tabu;
}

static void start(SetTabu *tabu, const int *firm_at) {
    const Block *block = tabu->block;
    const int n = block->n;
    block_items_of(block, firm_at, tabu->items);
    invert_permutation(tabu->items, n, tabu->position);
    memcpy(tabu->firm_at, firm_at, sizeof(int) * (size_t)n);
    memcpy(tabu->load, block->own_cost, sizeof(int64_t) * (size_t)n);
    memset(tabu->banned_until, 0, sizeof(int) * (size_t)n);
    for (int k = 0; k < block->size; k++)
        for (int item = 0; item < n; item++)
            tabu->load[item] += block->pair_cost[tabu->items[k] * n + item];
}

/* The best exchange of two items that are free at `step`. An item's partners are tried only while even
 * the lowest load could still win. */
static Exchange best_exchange(const SetTabu *tabu, int step) {
    const int n = tabu->block->n, size = tabu->block->size;
    int64_t lowest = UNAVAILABLE;
    for (int k = size; k < n; k++) {
        const int item = tabu->items[k];
        tabu->offer[item] = tabu->banned_until[item] < step ? tabu->load[item] : UNAVAILABLE;
        lowest = MIN(lowest, tabu->offer[item]);
    }
    for (int k = 0; k < size; k++)
        tabu->offer[tabu->items[k]] = UNAVAILABLE;

    Exchange best = {-1, -1, UNAVAILABLE / 2};
    for (int k = 0; k < size; k++) {
        const int leaving = tabu->items[k];
        if (tabu->banned_until[leaving] >= step)
            continue;
        const int64_t load = tabu->load[leaving];
        const Partner *partner = tabu->partners + leaving * n, *end = partner + n;
        for (; partner < end && lowest - load - partner->cost < best.change; partner++) {
            const int64_t change = tabu->offer[partner->item] - load - partner->cost;
            if (change < best.change)
                best = (Exchange){leaving, partner->item, change};
        }
    }
    return best;
}

static void apply(SetTabu *tabu, Exchange exchange) {
    const Block *block = tabu->block;
    const int n = block->n, x = exchange.leaving, y = exchange.entering;
    const int64_t *restrict lost = block->pair_cost + x * n, *restrict gained = block->pair_cost + y * n;
    int64_t *restrict load = tabu->load;
    for (int item = 0; item < n; item++)
        load[item] += gained[item] - lost[item];
    const int from = tabu->position[x], to = tabu->position[y];
    tabu->items[from] = y;
    tabu->items[to] = x;
    tabu->position[x] = to;
    tabu->position[y] = from;
    int *a = &tabu->firm_at[block->items_are_firms ? block->slots[from] : x];
    int *b = &tabu->firm_at[block->items_are_firms ? block->slots[to] : y];
    const int firm = *a;
    *a = *b;
    *b = firm;
}

void set_tabu_improve(SetTabu *tabu, Point *point, int steps, TabuRules rules) {
    Search *search = tabu->search;
    /* Shorter than either side, so that some exchange is always free. */
    const int smaller_side = MIN(tabu->block->size, search->n - tabu->block->size);
    rules.tenure = MIN(rules.tenure, smaller_side - 1);
    int64_t cost = point->cost;
    start(tabu, point->firm_at);
    for (int step = 1; step <= steps && !search->stopped; step++) {
        const Exchange exchange = best_exchange(tabu, step);
        apply(tabu, exchange);
        tabu->banned_until[exchange.leaving] = step + tabu_draw_tenure(&rules, &search->random);
        tabu->banned_until[exchange.entering] = step + tabu_draw_tenure(&rules, &search->random);
        cost += exchange.change;
        if (cost < point->cost)
            point_copy(point, tabu->firm_at, cost, search->n);
        search_count_step(search, tabu->firm_at, cost);
    }
}
