#include "search/graph/graph.h"

#include "base/number.h"

enum { FEWEST_PAIRS_PER_EDGE = 8, WORK_OF_READING_A_PAIR = 100 };

/* Two of them may be added. */
static bool fits_distances(const int64_t *matrix, int n) {
    const int64_t lowest = matrix_lowest(matrix, n, false);
    for (int i = 0; i < n; i++)
        for (int k = 0; k < n; k++)
            if (i != k && (uint64_t)matrix[i * n + k] - (uint64_t)lowest > INT32_MAX / 2)
                return false;
    return true;
}

bool graph_suits(Search *search) {
    const int n = search->n;
    const SparseSide side = search_sparse_side(search);
    if (n <= NEAREST_PLACES || side.entries > n * n / FEWEST_PAIRS_PER_EDGE)
        return false;
    return fits_distances(side.distances, n);
}

/* Taking a constant from a matrix changes no swap. Where one matrix is symmetric, the other is added to its
 * transpose. */
typedef struct {
    uint64_t no_weight;
    int64_t no_distance;
    bool adds_weights;
} Reading;

static void add_edge(const Graph *graph, int node, Edge edge) {
    if (edge.weight != 0)
        graph->edges[graph->first_edge[node + 1]++] = edge;
}

static void read_row(const Graph *graph, Reading reading, int i) {
    const int n = graph->n;
    int32_t *distances = graph->distances + i * graph->row_length;
    graph->first_edge[i + 1] = graph->first_edge[i];
    for (int k = 0; k < n; k++) {
        if (k == i)
            continue;
        const uint64_t out = (uint64_t)graph->side.weights[i * n + k] - reading.no_weight;
        const uint64_t in = (uint64_t)graph->side.weights[k * n + i] - reading.no_weight;
        const int32_t back = (int32_t)(graph->side.distances[k * n + i] - reading.no_distance);
        distances[k] = (int32_t)(graph->side.distances[i * n + k] - reading.no_distance);
        add_edge(graph, i, (Edge){reading.adds_weights ? out + in : out, k, 0});
        if (graph->row_length > n) {
            add_edge(graph, i, (Edge){in, k, n});
            distances[n + k] = back;
        } else if (!reading.adds_weights) {
            distances[k] += back;
        }
    }
}

static int32_t round_trip(const Graph *graph, int place, int other) {
    const int32_t *distances = graph->distances + place * graph->row_length;
    if (graph->row_length == graph->n)
        return distances[other];
    return distances[other] + distances[graph->n + other];
}

/* Equally near places keep their `order`. */
static void find_nearest(const Graph *graph, int place, const int *order) {
    int16_t *nearest = graph->nearest + place * NEAREST_PLACES;
    int32_t trips[NEAREST_PLACES];
    int kept = 0;
    for (int i = 0; i < graph->n; i++) {
        if (order[i] == place)
            continue;
        const int32_t trip = round_trip(graph, place, order[i]);
        if (kept == NEAREST_PLACES && trip >= trips[kept - 1])
            continue;
        kept = MIN(kept + 1, NEAREST_PLACES);
        int at = kept - 1;
        for (; at > 0 && trips[at - 1] > trip; at--) {
            trips[at] = trips[at - 1];
            nearest[at] = nearest[at - 1];
        }
        trips[at] = trip;
        nearest[at] = (int16_t)order[i];
    }
}

static bool has_own_costs(const qap_instance *instance) {
    if (instance->linear)
        return true;
    if (matrix_has_constant_diagonal(instance->a, instance->n))
        return false;
    return !matrix_has_constant_diagonal(instance->b, instance->n);
}

static void read_own_costs(const Graph *graph, const qap_instance *instance, int node) {
    for (int place = 0; place < graph->n; place++) {
        const int site = graph->side.nodes_are_sites ? node : place;
        const int firm = graph->side.nodes_are_sites ? place : node;
        graph->own_costs[node * graph->n + place] = instance_own_cost(instance, site, firm);
    }
}

Graph graph_create(Search *search) {
    const int n = search->n;
    Arena *arena = &search->arena;
    const SparseSide side = search_sparse_side(search);
    const Reading reading = {.no_weight = (uint64_t)matrix_lowest(side.weights, n, false),
                             .no_distance = matrix_lowest(side.distances, n, false),
                             .adds_weights = matrix_is_symmetric(side.distances, n)};
    const int row_length = reading.adds_weights || matrix_is_symmetric(side.weights, n) ? n : 2 * n;
    Graph graph = {.n = n,
                   .side = side,
                   .edges = ARENA_ARRAY(arena, Edge, 2 * side.entries + 1),
                   .first_edge = ARENA_ARRAY(arena, int, n + 1),
                   .distances = ARENA_ARRAY(arena, int32_t, row_length * n),
                   .row_length = row_length,
                   .nearest = ARENA_ARRAY(arena, int16_t, NEAREST_PLACES * n)};
    if (has_own_costs(search->instance))
        graph.own_costs = ARENA_ARRAY(arena, int64_t, n * n);
    int *order = ARENA_ARRAY(arena, int, n);
    for (int i = 0; i < n && !arena->exhausted && !search->stopped; i++) {
        read_row(&graph, reading, i);
        if (graph.own_costs)
            read_own_costs(&graph, search->instance, i);
        /* So that the numbering does not matter. */
        random_permutation(&search->random, order, n);
        find_nearest(&graph, i, order);
        search_charge(search, (int64_t)WORK_OF_READING_A_PAIR * n);
    }
    return graph;
}
