/* What a table means by the cells that it leaves out: zero, or the same as the other way round. */
#ifndef LAYOUT_TRIANGLES_H
#define LAYOUT_TRIANGLES_H

#include "layout/entries.h"

typedef struct {
    int64_t *values;
    bool *is_given;
    int decimals;
} Filling;

bool complete_flows(const TableEntries *entries, const Names *firms, const Filling *flows, qap_error *error);
bool complete_distances(const TableEntries *entries, const Names *sites, const Filling *distances,
                        qap_error *error);

#endif
