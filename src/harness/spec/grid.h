/* The grid of each named variant, and its points. A grid may be far too large to list. */
#ifndef SPEC_GRID_H
#define SPEC_GRID_H

#include "spec/bindings.h"
#include "spec/keys.h"

/* One axis of a family: a parameter, or several that move together. */
typedef struct {
    const char *name;
    LIST(int) members; /* positions among the family's bindings */
    Strings labels;    /* of its values */
} Dimension;

typedef struct {
    int binding;
    bool *matches; /* by the position of the value in its list */
} Condition;

/* A point that meets every condition is left out. */
typedef LIST(Condition) Exclusion;

/* One entry of `variants`, before it is crossed with the grid. */
typedef struct {
    const char *name;
    const Node *keys[VARIANT_KEY_COUNT];
    Bindings config;
    Bindings bindings; /* the config's, then the spec's, then its own */
    int algorithm;     /* the binding that chooses it, or -1 */
    bool **is_used;    /* by the value of that binding, then by binding: whether the solver has it */
    int *dimension_of; /* by binding; -1 for a fixed one */
    LIST(Dimension) dimensions;
    LIST(Exclusion) exclusions;
} Family;

typedef struct {
    const Family *family;
    int *at; /* by dimension, the position of its value. NULL stands for the config's own values */
} GridPoint;

typedef LIST(GridPoint) Points;

static inline bool family_is_command(const Family *family) {
    return family->keys[VARIANT_COMMAND] != NULL;
}

static inline int dimension_size(const Family *family, int dimension) {
    return family->dimensions.items[dimension].labels.count;
}

/* Before anything is left out. */
double family_size(const Family *family);

/* With the first value on every axis. */
GridPoint point_first(Arena *arena, const Family *family);
GridPoint point_duplicate(Arena *arena, GridPoint point);

/* The last axis changes fastest. False after the last point. */
bool point_advance(GridPoint point);

/* By family, and then in the order of point_advance. */
int point_order(GridPoint a, GridPoint b);
void points_sort(Points *points);

/* The position of a binding's value in its list. */
int point_index(GridPoint point, int binding);

/* Whether the solver at the point has the parameter. */
bool point_uses(GridPoint point, int binding);
bool point_uses_dimension(GridPoint point, int dimension);

/* Points that differ only on axes that their solver lacks are one. This gives those axes their first value,
 * and tells whether they had it. */
bool point_normalise(GridPoint point);

bool point_meets(GridPoint point, const Exclusion *exclusion);
bool point_is_excluded(GridPoint point);

/* The family's bindings, with single values. */
Bindings point_values(Arena *arena, GridPoint point);
const char *point_label(Arena *arena, GridPoint point);

/* Points in the order in which they came, each once. It starts zeroed. */
typedef struct {
    Points list;
    int *slots; /* a hash table of positions in the list, from 1 */
    int slot_count;
} PointSet;

/* The position of the point, of which the set keeps a copy if it is new. */
int point_set_add(Arena *arena, PointSet *set, GridPoint point);

/* Adds `count` random points of a family, or all if it has fewer. A larger count only adds more. The values
 * of an axis come about equally often, and alike in every family that has the axis. */
void point_set_draw(Arena *arena, PointSet *set, const Family *family, int count, uint64_t seed);

#endif
