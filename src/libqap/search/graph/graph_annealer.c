#include "search/graph/graph_annealer.h"

#include "base/number.h"
#include "base/portable_math.h"
#include "search/cooling.h"

#include <math.h>
#include <string.h>

enum { QUANTILES = 2048, SWEEPS_OF_A_TRIAL = 10, SWEEPS_PER_FROZEN_ONE = 100 };

/* A graph's overall shape is settled while it is hot, so coolings start higher than on dense instances. */
static const double HOT_SHARE = 0.8;
static const double COLD_SHARE = 0.002;

struct GraphAnnealer {
    Search *search;
    Graph graph;
    int64_t work_of_a_sweep;
    double quantiles[QUANTILES]; /* of the exponential distribution */
    Ladder ladder;
    int *place_of;
    int *node_at;
    int64_t cost;
    Point *best; /* of this cooling; the caller's */
};

/* Longer rows of distances are less often in the cache. */
static int64_t work_of_a_sweep(const Graph *graph) {
    const int64_t work_of_an_offer = 400;
    const int64_t work_of_an_edge = 30 + MIN(graph->row_length / 10, 150);
    return graph->n * work_of_an_offer + graph->first_edge[graph->n] * work_of_an_edge;
}

GraphAnnealer *graph_annealer_create(Search *search) {
    GraphAnnealer *annealer = ARENA_ARRAY(&search->arena, GraphAnnealer, 1);
    if (!annealer)
        return NULL;
    annealer->search = search;
    annealer->graph = graph_create(search);
    annealer->place_of = ARENA_ARRAY(&search->arena, int, search->n);
    annealer->node_at = ARENA_ARRAY(&search->arena, int, search->n);
    if (search->arena.exhausted)
        return NULL;
    annealer->work_of_a_sweep = work_of_a_sweep(&annealer->graph);
    for (int i = 0; i < QUANTILES; i++)
        annealer->quantiles[i] = -portable_log((i + 0.5) / QUANTILES);
    return annealer;
}

/* One draw serves a whole offer. */
typedef struct {
    int position; /* of 2^16, among the edges or the places */
    int reach;
    int rank;
    int quantile;
} Draw;

static inline Draw draw_for_offer(Random *random) {
    const uint64_t bits = random_next(random);
    return (Draw){(int)(bits & UINT16_MAX), (int)(bits >> 16 & 7), (int)(bits >> 24 & UINT8_MAX),
                  (int)((bits >> 32) % QUANTILES)};
}

/* Seven times in eight a place near a neighbour's, since others are seldom any good. A node without edges
 * borrows the next edge. There are no branches, which could not be predicted. */
static inline int propose_place(const GraphAnnealer *annealer, int node, Draw draw) {
    static const uint8_t HIGHEST_RANKS[8] = {0, 3, 3, 7, 7, 15, NEAREST_PLACES - 1, NEAREST_PLACES - 1};
    const Graph *graph = &annealer->graph;
    const int first = graph->first_edge[node];
    const int degree = graph->first_edge[node + 1] - first;
    const int neighbour = graph->edges[first + (draw.position * degree >> 16)].node;
    const int rank = draw.rank & HIGHEST_RANKS[draw.reach];
    const int near_or_any[2] = {graph->nearest[annealer->place_of[neighbour] * NEAREST_PLACES + rank],
                                draw.position * graph->n >> 16};
    return near_or_any[draw.reach == 0];
}

/* Returns how many rises it took. */
static int sweep(GraphAnnealer *annealer, double temperature) {
    const Graph graph = annealer->graph;
    Random random = annealer->search->random;
    int rises = 0;
    for (int node = 0; node < graph.n; node++) {
        const Draw draw = draw_for_offer(&random);
        const int place = propose_place(annealer, node, draw);
        const int other = annealer->node_at[place];
        const int64_t change = graph_change_of_swap(&graph, annealer->place_of, node, other);
        if ((double)change > temperature * annealer->quantiles[draw.quantile])
            continue;
        annealer->place_of[other] = annealer->place_of[node];
        annealer->node_at[annealer->place_of[node]] = other;
        annealer->place_of[node] = place;
        annealer->node_at[place] = node;
        annealer->cost += change;
        rises += change > 0;
    }
    annealer->search->random = random;
    return rises;
}

static int *firms_by_site(const GraphAnnealer *annealer) {
    return annealer->graph.side.nodes_are_sites ? annealer->place_of : annealer->node_at;
}

static int *sites_by_firm(const GraphAnnealer *annealer) {
    return annealer->graph.side.nodes_are_sites ? annealer->node_at : annealer->place_of;
}

/* Returns how many rises it took. */
static int64_t hold(GraphAnnealer *annealer, double temperature, int64_t sweeps) {
    Search *search = annealer->search;
    const int *firm_at = firms_by_site(annealer);
    int64_t rises = 0;
    for (; sweeps > 0 && !search->stopped; sweeps--) {
        rises += sweep(annealer, temperature);
        if (annealer->cost < annealer->best->cost)
            point_copy(annealer->best, firm_at, annealer->cost, search->n);
        search_charge_move(search, annealer->work_of_a_sweep, firm_at, annealer->cost);
    }
    return rises;
}

static Trial try_temperature(void *context, double temperature) {
    GraphAnnealer *annealer = context;
    const double offers = (double)SWEEPS_OF_A_TRIAL * annealer->graph.n;
    const int64_t rises = hold(annealer, temperature, SWEEPS_OF_A_TRIAL);
    return (Trial){(double)annealer->cost, (double)rises <= COLD_SHARE * offers};
}

static double mean_change(const GraphAnnealer *annealer) {
    const Graph *graph = &annealer->graph;
    double sum = 0;
    for (int node = 1; node < graph->n; node++)
        sum += fabs((double)graph_change_of_swap(graph, annealer->place_of, node, node - 1));
    return sum / (graph->n - 1);
}

void graph_anneal(GraphAnnealer *annealer, Point *point, int64_t sweeps) {
    const int n = annealer->graph.n;
    if (annealer->search->stopped)
        return;
    memcpy(firms_by_site(annealer), point->firm_at, sizeof(int) * (size_t)n);
    invert_permutation(point->firm_at, n, sites_by_firm(annealer));
    annealer->cost = point->cost;
    annealer->best = point;
    if (!annealer->ladder.is_found)
        annealer->ladder = ladder_from_trials(mean_change(annealer), HOT_SHARE, try_temperature, annealer);
    const int stops = ladder_stops(annealer->ladder, sweeps);
    for (int stop = 0; stop < stops; stop++)
        hold(annealer, ladder_temperature_at_stop(annealer->ladder, stop, stops), sweeps / stops);
    hold(annealer, 0, 1 + sweeps / SWEEPS_PER_FROZEN_ONE);
}
