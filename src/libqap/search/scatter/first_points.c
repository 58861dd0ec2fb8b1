#include "search/scatter/first_points.h"

#include <limits.h>
#include <string.h>

enum { UNUSED = -1, POINTS_PER_BEAM = 5 };

static bool contains(const int64_t *values, int count, int64_t value) {
    for (int i = 0; i < count; i++)
        if (values[i] == value)
            return true;
    return false;
}

/* The first unused site whose distance from `site` is not tabu, or n. */
static int next_site(const qap_instance *instance, const int *cycle, int site, const int64_t *tabu,
                     int tabu_count) {
    for (int next = 1; next < instance->n; next++) {
        if (next == site || cycle[next] != UNUSED)
            continue;
        if (!contains(tabu, tabu_count, instance->a[site * instance->n + next]))
            return next;
    }
    return instance->n;
}

/* Fig. 4: a tour of the sites that repeats a distance only when it must. */
static void build_cycle(const qap_instance *instance, int *cycle, int64_t *tabu) {
    const int n = instance->n;
    int site = 0, tabu_count = 0;
    memset(cycle, UNUSED, sizeof(int) * (size_t)n);
    for (int placed = 1; placed < n; placed++) {
        int next = next_site(instance, cycle, site, tabu, tabu_count);
        if (next == n) {
            tabu_count = 0;
            next = next_site(instance, cycle, site, tabu, tabu_count);
        }
        tabu[tabu_count++] = instance->a[site * n + next];
        cycle[site] = next;
        site = next;
    }
    cycle[site] = 0;
}

FirstPoints first_points_create(Search *search) {
    const ScatterSettings *settings = scatter_settings(search);
    FirstPoints points = {0};
    if (settings->beam > 0)
        points.beam = beam_create(search, settings->beam);
    if (settings->init == INIT_RANDOM)
        return points;
    points.cycle = ARENA_ARRAY(&search->arena, int, search->n);
    points.previous = ARENA_ARRAY(&search->arena, int, search->n);
    int64_t *tabu = ARENA_ARRAY(&search->arena, int64_t, search->n);
    if (points.cycle && tabu)
        build_cycle(search->instance, points.cycle, tabu);
    return points;
}

void first_points_next(FirstPoints *points, Search *search, int index, int *firm_at) {
    const int *start = search->instance->start;
    if (start && index == 0 && search->iterations == 0)
        memcpy(firm_at, start, sizeof(int) * (size_t)search->n);
    else if (!points->cycle || index % search->n == 0)
        random_permutation(&search->random, firm_at, search->n);
    else
        for (int site = 0; site < search->n; site++)
            firm_at[site] = points->cycle[points->previous[site]];
    if (points->cycle)
        memcpy(points->previous, firm_at, sizeof(int) * (size_t)search->n);
    /* Not the very first, so that a run always has a point before the beam's long work. */
    if (points->beam && index % POINTS_PER_BEAM == 1)
        beam_build(points->beam, INT_MAX, firm_at);
}
