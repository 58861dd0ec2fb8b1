/* A child under construction: the available sites and firms of Figs. 2 and 3. */
#ifndef SEARCH_SCATTER_DRAFT_H
#define SEARCH_SCATTER_DRAFT_H

#include "search/scatter/settings.h"

/* The first `open` entries of `sites` and `firms` are available. */
typedef struct {
    int n, open;
    int *sites, *site_position;
    int *firms, *firm_position;
    int *firm_at;
} Draft;

/* Failure shows as an exhausted arena. */
Draft draft_create(Search *search);
void draft_start(Draft *draft, int *firm_at);
void draft_place(Draft *draft, int site, int firm);

static inline bool draft_has_firm(const Draft *draft, int firm) {
    return draft->firm_position[firm] < draft->open;
}

static inline int draft_random_site(const Draft *draft, Random *random) {
    return draft->sites[random_below(random, draft->open)];
}

static inline int draft_random_firm(const Draft *draft, Random *random) {
    return draft->firms[random_below(random, draft->open)];
}

#endif
