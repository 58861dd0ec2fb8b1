#include "search/scatter/beam.h"

#include "base/number.h"

#include <string.h>

/* A beam takes width * n entries and about width * n * n offers; these keep it below about a second. */
enum { MOST_KEPT_ENTRIES = 1 << 20, MOST_OFFERS = 1 << 26 };

enum { WORK_OF_AN_OFFER = 25, WORK_OF_KEEPING_ONE = 2000 };

enum { MOST_NEAREST = 3 * MOST_MEAN_NEIGHBOURS / 2 };
static const double LARGEST_WASTE = 0x1p50;

/* A node of the sparse matrix goes to a place of the other. Costs are unsigned, so that they may wrap. */
typedef struct {
    uint64_t cost;
    int parent;
    int position; /* of the place, in the parent */
} Extension;

/* For each partial placement, the places of the nodes in their order, and then the free ones. */
typedef struct {
    int *places;
    uint64_t *costs;
    int count;
} Level;

/* A placed node that is tied to the next one, and the distances of its place. */
typedef struct {
    int position; /* in the order */
    uint64_t weight_to;
    uint64_t weight_from;
    const int64_t *distances_to;
    const int64_t *distances_from;
} Neighbour;

struct Beam {
    Search *search;
    int n;
    int widest;
    int width;
    bool nodes_are_sites;
    const int64_t *sparse;
    const int64_t *other;
    const int64_t *other_transposed;
    int64_t lowest_sparse;
    int64_t lowest_other;
    uint64_t *waste; /* by place; see price_places */
    int *order;
    int *ties; /* by node: to those placed */
    Neighbour *neighbours;
    Level level;
    Level next;
    Extension *heap; /* the dearest on top */
    int heap_size;
};

static Level level_create(Arena *arena, int width, int n) {
    return (Level){ARENA_ARRAY(arena, int, width *n), ARENA_ARRAY(arena, uint64_t, width), 0};
}

static uint64_t weight(const Beam *beam, int from, int to) {
    return (uint64_t)beam->sparse[from * beam->n + to] - (uint64_t)beam->lowest_sparse;
}

static uint64_t distance(const Beam *beam, int from, int to) {
    return (uint64_t)beam->other[from * beam->n + to] - (uint64_t)beam->lowest_other;
}

static double mean_of_nearest(const Beam *beam, int place, int count) {
    double nearest[MOST_NEAREST + 1] = {0};
    int kept = 0;
    for (int other = 0; other < beam->n; other++) {
        if (other == place)
            continue;
        const double apart =
            ((double)distance(beam, place, other) + (double)distance(beam, other, place)) / 2;
        int at = kept;
        for (; at > 0 && nearest[at - 1] > apart; at--)
            nearest[at] = nearest[at - 1];
        nearest[at] = apart;
        kept = MIN(kept + 1, count);
    }
    double sum = 0;
    for (int i = 0; i < kept; i++)
        sum += nearest[i];
    return sum / count;
}

/* A greedy beam uses up the places with near neighbours and is left with the remote ones. So taking a place
 * also costs what it would save later. The sum is the same for every whole placement. */
static void price_places(const Beam *beam, int ties) {
    const int n = beam->n;
    double mean_weight = 0;
    for (int i = 0; i < n; i++)
        for (int k = 0; k < n; k++)
            mean_weight += i == k ? 0 : (double)weight(beam, i, k) / n;
    const int count = 1 + MIN(3 * ties / (2 * n), MOST_NEAREST - 1);
    uint64_t dearest = 0;
    for (int place = 0; place < n; place++) {
        beam->waste[place] = (uint64_t)MIN(mean_weight * mean_of_nearest(beam, place, count), LARGEST_WASTE);
        dearest = MAX(dearest, beam->waste[place]);
    }
    for (int place = 0; place < n; place++)
        beam->waste[place] = dearest - beam->waste[place];
}

static const int64_t *transposed(Arena *arena, const int64_t *matrix, int n) {
    if (matrix_is_symmetric(matrix, n))
        return matrix;
    int64_t *copy = ARENA_ARRAY(arena, int64_t, n * n);
    for (int i = 0; copy && i < n; i++)
        for (int k = 0; k < n; k++)
            copy[i * n + k] = matrix[k * n + i];
    return copy;
}

Beam *beam_create(Search *search, int width) {
    const int n = search->n;
    if (search_ends_while_setting_up(search))
        return NULL;
    const SparseSide side = search_sparse_side(search);
    if (!side_is_sparse(side, n))
        return NULL;
    Arena *arena = &search->arena;
    Beam *beam = ARENA_ARRAY(arena, Beam, 1);
    if (!beam)
        return NULL;
    width = MIN(width, MOST_KEPT_ENTRIES / n);
    width = MIN(width, MOST_OFFERS / n / n);
    *beam = (Beam){.search = search,
                   .n = n,
                   .widest = width,
                   .nodes_are_sites = side.nodes_are_sites,
                   .sparse = side.weights,
                   .other = side.distances,
                   .waste = ARENA_ARRAY(arena, uint64_t, n),
                   .order = ARENA_ARRAY(arena, int, n),
                   .ties = ARENA_ARRAY(arena, int, n),
                   .neighbours = ARENA_ARRAY(arena, Neighbour, n),
                   .level = level_create(arena, width, n),
                   .next = level_create(arena, width, n),
                   .heap = ARENA_ARRAY(arena, Extension, width)};
    beam->other_transposed = transposed(arena, beam->other, n);
    beam->lowest_sparse = matrix_lowest(beam->sparse, n, false);
    beam->lowest_other = matrix_lowest(beam->other, n, false);
    if (arena->exhausted)
        return NULL;
    price_places(beam, side.entries);
    return beam;
}

static bool are_tied(const Beam *beam, int node, int other) {
    return weight(beam, node, other) > 0 || weight(beam, other, node) > 0;
}

/* Among equals, the one tied to the oldest node comes first, which keeps the placed region compact. */
static void order_nodes(Beam *beam) {
    int *order = beam->order;
    random_permutation(&beam->search->random, order, beam->n);
    memset(beam->ties, 0, sizeof(int) * (size_t)beam->n);
    for (int placed = 0; placed < beam->n; placed++) {
        int chosen = placed;
        for (int i = placed + 1; i < beam->n; i++)
            if (beam->ties[order[i]] > beam->ties[order[chosen]])
                chosen = i;
        const int node = order[chosen];
        order[chosen] = order[placed];
        order[placed] = node;
        for (int i = placed + 1; i < beam->n; i++) {
            if (!are_tied(beam, node, order[i]))
                continue;
            const bool is_first_tie = beam->ties[order[i]] == 0;
            beam->ties[order[i]] += is_first_tie ? 2 * beam->n - placed : beam->n;
        }
    }
}

static uint64_t price_of_entry(const Beam *beam) {
    return beam->heap_size < beam->width ? UINT64_MAX : beam->heap[0].cost;
}

static void keep(Beam *beam, Extension extension) {
    Extension *heap = beam->heap;
    int at = 0;
    if (beam->heap_size < beam->width) {
        for (at = beam->heap_size++; at > 0 && heap[(at - 1) / 2].cost < extension.cost; at = (at - 1) / 2)
            heap[at] = heap[(at - 1) / 2];
        heap[at] = extension;
        return;
    }
    for (int child = 1; child < beam->width; child = 2 * at + 1) {
        if (child + 1 < beam->width && heap[child + 1].cost > heap[child].cost)
            child++;
        if (heap[child].cost <= extension.cost)
            break;
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = extension;
}

/* Nearly all offers are refused, most of them before all their ties are priced. */
static void offer_extensions(Beam *beam, int placed, int parent, int neighbour_count) {
    const int n = beam->n;
    const int *places = beam->level.places + parent * n;
    Neighbour *const end = beam->neighbours + neighbour_count;
    for (Neighbour *neighbour = beam->neighbours; neighbour < end; neighbour++) {
        neighbour->distances_from = beam->other + places[neighbour->position] * n;
        neighbour->distances_to = beam->other_transposed + places[neighbour->position] * n;
    }
    const uint64_t lowest = (uint64_t)beam->lowest_other;
    const uint64_t so_far = beam->level.costs[parent];
    uint64_t limit = price_of_entry(beam);
    for (int position = placed; position < n && so_far < limit; position++) {
        const int place = places[position];
        uint64_t cost = so_far + beam->waste[place];
        for (const Neighbour *neighbour = beam->neighbours; neighbour < end && cost < limit; neighbour++)
            cost += neighbour->weight_to * ((uint64_t)neighbour->distances_to[place] - lowest) +
                    neighbour->weight_from * ((uint64_t)neighbour->distances_from[place] - lowest);
        if (cost >= limit)
            continue;
        keep(beam, (Extension){cost, parent, position});
        limit = price_of_entry(beam);
    }
}

/* Returns its work. */
static int64_t place_next_node(Beam *beam, int placed) {
    const int n = beam->n;
    int neighbour_count = 0;
    const int node = beam->order[placed];
    for (int position = 0; position < placed; position++) {
        const int other = beam->order[position];
        if (are_tied(beam, node, other))
            beam->neighbours[neighbour_count++] = (Neighbour){.position = position,
                                                              .weight_to = weight(beam, node, other),
                                                              .weight_from = weight(beam, other, node)};
    }
    beam->heap_size = 0;
    for (int parent = 0; parent < beam->level.count; parent++)
        offer_extensions(beam, placed, parent, neighbour_count);

    /* The heap's leaves are the cheapest. With them first, later offers are mostly refused at once. */
    Level next = beam->next;
    next.count = beam->heap_size;
    for (int i = 0; i < next.count; i++) {
        const Extension extension = beam->heap[next.count - 1 - i];
        const int *from = beam->level.places + extension.parent * n;
        int *places = next.places + i * n;
        memcpy(places, from, sizeof(int) * (size_t)n);
        places[placed] = from[extension.position];
        places[extension.position] = from[placed];
        next.costs[i] = extension.cost;
    }
    beam->next = beam->level;
    beam->level = next;
    const int64_t offers = (int64_t)beam->next.count * (n - placed);
    return offers * WORK_OF_AN_OFFER + (int64_t)next.count * (n + WORK_OF_KEEPING_ONE);
}

void beam_build(Beam *beam, int width, int *firm_at) {
    Search *search = beam->search;
    beam->width = MIN(width, beam->widest);
    order_nodes(beam);
    random_permutation(&search->random, beam->level.places, beam->n);
    beam->level.costs[0] = 0;
    beam->level.count = 1;
    for (int placed = 0; placed < beam->n; placed++) {
        search_poll(search);
        if (search->stopped)
            return;
        search_charge(search, place_next_node(beam, placed));
    }
    int cheapest = 0;
    for (int i = 1; i < beam->level.count; i++)
        if (beam->level.costs[i] < beam->level.costs[cheapest])
            cheapest = i;
    const int *places = beam->level.places + cheapest * beam->n;
    for (int position = 0; position < beam->n; position++) {
        if (beam->nodes_are_sites)
            firm_at[beam->order[position]] = places[position];
        else
            firm_at[places[position]] = beam->order[position];
    }
}
