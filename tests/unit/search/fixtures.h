#ifndef TESTS_SEARCH_FIXTURES_H
#define TESTS_SEARCH_FIXTURES_H

#include "search/scatter/population.h"
#include "search/settings.h"
#include "testing.h"

/* A cycle like that of `best`, for short tests. */
#define SMALL_CYCLE                                                                                          \
    "population=8 E=8 R=2 parent_tenure=0 duplicates=reject min_distance=0.3 restart_after=4 "               \
    "alpha=1 beta=0 gamma=0 I1=n kicks=1 kick_size=0.3 tenure=adaptive twins=bar "

/* The paper's settings, changed by words such as "E=3 selection=roulette". */
Settings settings_with(int n, const char *changes);

/* An open search without a limit, which lasts for the whole test program. */
Search *new_search(const qap_instance *instance, const char *changes);

/* Member i costs 10 * (i + 1), and is the identity rotated by i. */
Population *rotations(int n, int size, int elite);

qap_progress solve_with(const qap_instance *instance, const char *changes, qap_options options);

/* Neighbours on a grid are cheap where they are planted and dear anywhere else, as in Drezner's instances. */
qap_instance *planted_grid(int width, int height, bool grid_first, int64_t *optimum);

/* A directed graph against a renumbered copy. */
qap_instance *planted_matching(int n, int64_t *optimum);

#endif
