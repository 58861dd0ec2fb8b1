/* First points for instances with a sparse matrix. Its nodes are placed one by one, each the most tied to
 * those before it, and only the cheapest partial placements are kept. */
#ifndef SEARCH_SCATTER_BEAM_H
#define SEARCH_SCATTER_BEAM_H

#include "search/search.h"

typedef struct Beam Beam;

/* NULL when neither matrix is sparse, or when the arena is exhausted. */
Beam *beam_create(Search *search, int width);

/* Once the budget is spent, this leaves `firm_at` as it is. It is no wider than it was created. */
void beam_build(Beam *beam, int width, int *firm_at);

#endif
