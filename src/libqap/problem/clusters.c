#include "problem/clusters.h"

#include "base/number.h"

#include <math.h>
#include <stdlib.h>

enum { LARGEST_OVER_SMALLEST = 4, SAMPLED_ROWS = 7 };
static const double SHARP_GAP = 1.3;

typedef struct {
    double distance;
    int row;
} Neighbour;

struct Clusters {
    const int64_t *matrix;
    int n;
    int largest;
    Cluster *known; /* by seed */
    int *members;   /* `largest` for each seed */
    Neighbour *neighbours;
};

Clusters *clusters_create(Arena *arena, const int64_t *matrix, int n, int largest) {
    Clusters *clusters = ARENA_ARRAY(arena, Clusters, 1);
    if (!clusters)
        return NULL;
    *clusters = (Clusters){.matrix = matrix,
                           .n = n,
                           .largest = largest,
                           .known = ARENA_ARRAY(arena, Cluster, n),
                           .members = ARENA_ARRAY(arena, int, n *largest),
                           .neighbours = ARENA_ARRAY(arena, Neighbour, n)};
    return arena->exhausted ? NULL : clusters;
}

static double row_distance(const Clusters *clusters, int i, int j) {
    const int n = clusters->n;
    const int64_t *one = clusters->matrix + i * n;
    const int64_t *other = clusters->matrix + j * n;
    double sum = 0;
    for (int k = 0; k < n; k++)
        if (k != i && k != j)
            sum += fabs((double)one[k] - (double)other[k]);
    return sum;
}

static int nearest_first(const void *left, const void *right) {
    const Neighbour *a = left;
    const Neighbour *b = right;
    if (a->distance != b->distance)
        return a->distance < b->distance ? -1 : 1;
    return a->row - b->row;
}

static int size_at_widest_gap(const Clusters *clusters) {
    const Neighbour *neighbours = clusters->neighbours;
    int size = clusters->largest;
    for (int other = size - 1; other > clusters->largest / LARGEST_OVER_SMALLEST; other--) {
        const double here = neighbours[other].distance * neighbours[size - 1].distance;
        const double there = neighbours[size].distance * neighbours[other - 1].distance;
        if (here > there)
            size = other;
    }
    return size;
}

static double spread_over(const Clusters *clusters, int row, Cluster cluster) {
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < cluster.size; i++) {
        const double entry = (double)clusters->matrix[row * clusters->n + cluster.members[i]];
        sum += entry;
        squares += entry * entry;
    }
    return squares - sum * sum / cluster.size;
}

static int partner_of(const Clusters *clusters, Cluster cluster) {
    int partner = clusters->neighbours[cluster.size].row;
    double widest = 0;
    for (int place = cluster.size; place < clusters->n; place++) {
        const int row = clusters->neighbours[place].row;
        const double spread = spread_over(clusters, row, cluster);
        if (spread > widest) {
            widest = spread;
            partner = row;
        }
    }
    return partner;
}

Cluster cluster_around(Clusters *clusters, int seed) {
    Cluster *cluster = &clusters->known[seed];
    if (cluster->members)
        return *cluster;
    for (int row = 0; row < clusters->n; row++)
        clusters->neighbours[row] = (Neighbour){row_distance(clusters, seed, row), row};
    qsort(clusters->neighbours, (size_t)clusters->n, sizeof(Neighbour), nearest_first);
    int *members = clusters->members + seed * clusters->largest;
    *cluster = (Cluster){.members = members, .size = size_at_widest_gap(clusters)};
    for (int i = 0; i < cluster->size; i++)
        members[i] = clusters->neighbours[i].row;
    const Neighbour *next = &clusters->neighbours[cluster->size];
    cluster->is_sharp = next->distance > SHARP_GAP * next[-1].distance;
    cluster->partner = partner_of(clusters, *cluster);
    return *cluster;
}

bool clusters_are_sharp(Clusters *clusters) {
    int sharp = 0;
    for (int i = 0; i < SAMPLED_ROWS; i++)
        sharp += cluster_around(clusters, i * clusters->n / SAMPLED_ROWS).is_sharp;
    return 2 * sharp > SAMPLED_ROWS;
}
