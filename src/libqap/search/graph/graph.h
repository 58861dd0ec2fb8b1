/* An instance with a sparse matrix, as lists of edges. Its nodes go to places, whose distances are the other
 * matrix. A swap is priced from the edges of its two nodes, with no table to keep. */
#ifndef SEARCH_GRAPH_GRAPH_H
#define SEARCH_GRAPH_GRAPH_H

#include "search/search.h"

enum { NEAREST_PLACES = 32 };

/* One end of an edge. Weights are unsigned, so that sums may wrap. */
typedef struct {
    uint64_t weight;
    int node;   /* at the other end */
    int offset; /* in a row of distances: 0, or n for an arc that comes in */
} Edge;

typedef struct {
    int n;
    SparseSide side;
    Edge *edges;        /* with a spare one at the end */
    int *first_edge;    /* by node, and one more */
    int32_t *distances; /* from a place; where both matrices are asymmetric, also those to it */
    int row_length;
    int16_t *nearest;   /* NEAREST_PLACES for each place, the nearest first */
    int64_t *own_costs; /* [node][place]; NULL if they make no difference */
} Graph;

/* Whether one matrix is sparse enough, and the entries of the other span less than 2^30. */
bool graph_suits(Search *search);

/* Failure shows as an exhausted arena. It is unfinished if the search has stopped. */
Graph graph_create(Search *search);

/* What the edges of `node` add when it changes places with `other`, but for those between the two. */
static inline uint64_t graph_change_at(const Graph *graph, const int *place_of, int node, int other) {
    const int32_t *before = graph->distances + place_of[node] * graph->row_length;
    const int32_t *after = graph->distances + place_of[other] * graph->row_length;
    const Edge *const end = graph->edges + graph->first_edge[node + 1];
    uint64_t change = 0;
    for (const Edge *edge = graph->edges + graph->first_edge[node]; edge < end; edge++) {
        const int column = edge->offset + place_of[edge->node];
        const int32_t rise = (after[column] - before[column]) * (edge->node != other);
        change += edge->weight * (uint64_t)rise;
    }
    return change;
}

static inline int64_t graph_change_of_swap(const Graph *graph, const int *place_of, int node, int other) {
    const int n = graph->n;
    const int here = place_of[node];
    const int there = place_of[other];
    uint64_t change =
        graph_change_at(graph, place_of, node, other) + graph_change_at(graph, place_of, other, node);
    if (graph->row_length > n) {
        const int64_t *weights = graph->side.weights;
        const int32_t *distances = graph->distances + here * graph->row_length;
        const uint64_t surplus = (uint64_t)weights[node * n + other] - (uint64_t)weights[other * n + node];
        change += surplus * (uint64_t)(distances[n + there] - distances[there]);
    }
    const int64_t *own = graph->own_costs;
    if (own) {
        change += (uint64_t)own[node * n + there] - (uint64_t)own[node * n + here];
        change += (uint64_t)own[other * n + here] - (uint64_t)own[other * n + there];
    }
    return (int64_t)change;
}

#endif
