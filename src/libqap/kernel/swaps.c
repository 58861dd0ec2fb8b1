#include "base/number.h"
#include "base/random.h"
#include "kernel/kernel.h"

#include <qap/swaps.h>
#include <stdlib.h>

/* A kernel picks a move in the same pass that updates its table. So the update waits for the next question,
 * whose aspiration it can then use. */
typedef enum { TABLE_CURRENT, TABLE_AWAITS_START, TABLE_AWAITS_SWAP } TableState;

struct qap_swaps {
    Arena arena;
    const qap_instance *instance;
    Walk *walk;
    Kernel *kernel;
    int longest_tenure;
    Random ties;
    int64_t cost;
    TableState state;
    FirmPair last_swap;
};

static const int64_t IGNORE_TABU = INT64_MAX;
/* Beyond any cost, yet a difference from one cannot overflow. */
static const int64_t FARTHEST_ASPIRATION = INT64_C(1) << 62;

static void stand_on(qap_swaps *swaps, const int *permutation) {
    walk_start(swaps->walk, permutation);
    swaps->cost = qap_instance_cost(swaps->instance, permutation);
    swaps->state = TABLE_AWAITS_START;
}

static bool check_request(const qap_instance *instance, int longest_tenure, qap_error *error) {
    if (!instance || instance->n < 2)
        return bad_input(error, "a table of swaps needs an instance with n of at least 2");
    if (instance->fixed)
        return bad_input(error, "a table of swaps cannot keep firms fixed; use qap_solve");
    if (longest_tenure < 0 || longest_tenure > QAP_MAX_TENURE)
        return bad_input(error, "the longest tenure must be from 0 to %d", QAP_MAX_TENURE);
    return true;
}

qap_swaps *qap_swaps_create(const qap_instance *instance, int longest_tenure, const char *kernel,
                            qap_error *error) {
    KernelId id = KERNEL_REFERENCE;
    if (!check_request(instance, longest_tenure, error) || !kernel_select(kernel, &id, error))
        return NULL;
    qap_swaps *swaps = malloc(sizeof *swaps);
    if (!swaps) {
        out_of_memory(error);
        return NULL;
    }
    *swaps = (qap_swaps){.instance = instance, .longest_tenure = longest_tenure};
    swaps->walk = walk_create(&swaps->arena, instance, longest_tenure, false, false);
    swaps->kernel = kernel_create(id, &swaps->arena, instance);
    int *identity = ARENA_ARRAY(&swaps->arena, int, instance->n);
    if (swaps->arena.exhausted) {
        qap_swaps_free(swaps);
        out_of_memory(error);
        return NULL;
    }
    for (int site = 0; site < instance->n; site++)
        identity[site] = site;
    stand_on(swaps, identity);
    return swaps;
}

void qap_swaps_free(qap_swaps *swaps) {
    if (swaps)
        arena_release(&swaps->arena);
    free(swaps);
}

bool qap_swaps_start(qap_swaps *swaps, const int *permutation, qap_error *error) {
    if (!swaps || !permutation)
        return bad_input(error, "qap_swaps_start needs a table and a permutation");
    const int n = swaps->instance->n;
    bool seen[QAP_MAX_SIZE] = {false};
    int copy[QAP_MAX_SIZE]; /* the caller may pass the table's own permutation */
    for (int site = 0; site < n; site++) {
        const int firm = permutation[site];
        if (firm < 0 || firm >= n || seen[firm])
            return bad_input(error, "a permutation has each of 0 to %d once, but site %d has %d", n - 1, site,
                             firm);
        seen[firm] = true;
        copy[site] = firm;
    }
    stand_on(swaps, copy);
    return true;
}

const int *qap_swaps_permutation(const qap_swaps *swaps) {
    return swaps->walk->firm_at;
}

int64_t qap_swaps_cost(const qap_swaps *swaps) {
    return swaps->cost;
}

static Move next_move(qap_swaps *swaps, int64_t aspiration) {
    Kernel *kernel = swaps->kernel;
    const TableState state = swaps->state;
    swaps->state = TABLE_CURRENT;
    if (state == TABLE_AWAITS_SWAP)
        return kernel->advance(kernel, swaps->walk, swaps->last_swap, aspiration);
    if (state == TABLE_AWAITS_START)
        return kernel->start(kernel, swaps->walk, aspiration);
    return kernel->choose(kernel, swaps->walk, aspiration);
}

static qap_swap by_sites(const qap_swaps *swaps, Move move) {
    const int x = swaps->walk->site_of[move.firms.first];
    const int y = swaps->walk->site_of[move.firms.second];
    return (qap_swap){MIN(x, y), MAX(x, y), move.change};
}

static Move move_of(qap_swaps *swaps, int first, int second) {
    if (swaps->state != TABLE_CURRENT)
        next_move(swaps, IGNORE_TABU);
    const int r = swaps->walk->firm_at[first];
    const int s = swaps->walk->firm_at[second];
    const FirmPair firms = {MIN(r, s), MAX(r, s)};
    return (Move){firms, swaps->kernel->change(swaps->kernel, firms)};
}

static void make_move(qap_swaps *swaps, Move move, int tenure) {
    tenure = MIN(MAX(tenure, 0), swaps->longest_tenure);
    walk_swap(swaps->walk, move.firms, tenure, tenure);
    swaps->walk->tie_break = random_below(&swaps->ties, swaps->instance->n);
    swaps->cost += move.change;
    swaps->last_swap = move.firms;
    swaps->state = TABLE_AWAITS_SWAP;
}

int64_t qap_swaps_price(qap_swaps *swaps, int first, int second) {
    if (first == second)
        return 0;
    return move_of(swaps, first, second).change;
}

qap_swap qap_swaps_best(qap_swaps *swaps) {
    return by_sites(swaps, next_move(swaps, IGNORE_TABU));
}

void qap_swaps_make(qap_swaps *swaps, int first, int second, int tenure) {
    if (first != second)
        make_move(swaps, move_of(swaps, first, second), tenure);
}

qap_swap qap_swaps_tabu_step(qap_swaps *swaps, int tenure, int64_t aspiration) {
    aspiration = MIN(MAX(aspiration, -FARTHEST_ASPIRATION), FARTHEST_ASPIRATION);
    const Move move = next_move(swaps, aspiration - swaps->cost);
    const qap_swap made = by_sites(swaps, move);
    make_move(swaps, move, tenure);
    return made;
}
