/* Rows of a matrix that are alike, such as the sites of one building or the firms of one kind. */
#ifndef PROBLEM_CLUSTERS_H
#define PROBLEM_CLUSTERS_H

#include "base/arena.h"

#include <stdint.h>

typedef struct {
    const int *members; /* the nearest to the seed first */
    int size;
    bool is_sharp; /* the next row is much further than the last member */
    int partner;   /* the row outside that cares most how the members are arranged */
} Cluster;

typedef struct Clusters Clusters;

/* No cluster has more than `largest` members, with 1 < largest < n. NULL when the arena is exhausted. */
Clusters *clusters_create(Arena *arena, const int64_t *matrix, int n, int largest);

/* Whether most rows lie in a sharp cluster, judged from a sample. */
bool clusters_are_sharp(Clusters *clusters);

/* The rows nearest to `seed`, as far as the widest gap in their distances. */
Cluster cluster_around(Clusters *clusters, int seed);

#endif
