#include "search/scatter/focus.h"

#include "base/number.h"
#include "search/scatter/improvement.h"

/* The centre is one of the best few, and at most half of the sites are freed. */
enum { CENTRES = 3, SITES_PER_FREE_SITE = 2, FOCUS_KICKS = 8 };

/* Distances are stretched by up to this share at random, so that the cluster varies. */
static const double BLUR = 0.5;

typedef struct {
    Search *search;
    const Point *centre;
    int *site_of; /* in the centre */
    int *order;
    bool *has_joined; /* by member */
    bool *is_free;    /* by site */
    int *sites;
    int size;
} Focus;

/* -1 when all have joined. */
static int nearest_outsider(const Focus *focus, const Population *population) {
    int nearest = -1;
    double least = 0;
    for (int rank = 0; rank < population->size; rank++) {
        if (focus->has_joined[rank])
            continue;
        const int differences =
            count_differences(focus->centre, &population->members[rank].point, population->n);
        const double distance = differences * (1 + BLUR * random_unit(&focus->search->random));
        if (nearest < 0 || distance < least) {
            nearest = rank;
            least = distance;
        }
    }
    return nearest;
}

/* Along the cycles in which the two differ, so that the other's placements stay within reach. */
static void free_differences(Focus *focus, const int *other, int most) {
    const int n = focus->search->n;
    random_permutation(&focus->search->random, focus->order, n);
    for (int i = 0; i < n; i++) {
        int site = focus->order[i];
        if (other[site] == focus->centre->firm_at[site])
            continue;
        for (; !focus->is_free[site] && focus->size < most; site = focus->site_of[other[site]]) {
            focus->is_free[site] = true;
            focus->sites[focus->size++] = site;
        }
    }
}

static void free_sites_of_cluster(Focus *focus, const Population *population) {
    const int most = population->n / SITES_PER_FREE_SITE;
    while (focus->size < most) {
        const int rank = nearest_outsider(focus, population);
        if (rank < 0)
            return;
        focus->has_joined[rank] = true;
        free_differences(focus, population->members[rank].point.firm_at, most);
    }
}

static ScatterSettings settings_for_part(const Search *whole, int size) {
    ScatterSettings settings = *scatter_settings(whole);
    settings.T = (int)((int64_t)settings.T * size / whole->n);
    settings.I1 = (int)((int64_t)settings.I1 * size / whole->n);
    settings.kicks = FOCUS_KICKS;
    settings.improver = IMPROVER_TABU;
    return settings;
}

static bool search_part(Search *whole, const qap_instance *part, int *firm_at) {
    const ScatterSettings settings = settings_for_part(whole, part->n);
    const qap_options options = search_options_for_part(whole);
    Search search;
    bool ok = search_open(&search, part, &settings, &options, NULL);
    if (ok) {
        Improvement improvement = improvement_create(&search);
        ok = !search.arena.exhausted;
        improvement_kick(&search, firm_at);
        if (ok)
            improvement_apply(&improvement, &(Point){firm_at, 0}, POINT_CHILD, settings.I1);
    }
    search_charge_part(whole, &search);
    search_close(&search);
    return ok;
}

static bool improve_centre(Arena *arena, Search *search, const Population *population, Point *child) {
    const int n = search->n;
    const int centre = random_below(&search->random, MIN(population->size, CENTRES));
    Focus focus = {.search = search,
                   .centre = &population->members[centre].point,
                   .site_of = ARENA_ARRAY(arena, int, n),
                   .order = ARENA_ARRAY(arena, int, n),
                   .has_joined = ARENA_ARRAY(arena, bool, population->size),
                   .is_free = ARENA_ARRAY(arena, bool, n),
                   .sites = ARENA_ARRAY(arena, int, n)};
    int *placements = ARENA_ARRAY(arena, int, n);
    if (arena->exhausted)
        return false;
    point_copy(child, focus.centre->firm_at, focus.centre->cost, n);
    invert_permutation(child->firm_at, n, focus.site_of);
    focus.has_joined[centre] = true;
    free_sites_of_cluster(&focus, population);
    if (focus.size < 2)
        return true;
    const Part part = part_create(arena, search->instance, child->firm_at, focus.sites, focus.size);
    if (arena->exhausted)
        return false;
    part_read_placements(&part, child->firm_at, placements);
    if (!search_part(search, &part.instance, placements))
        return false;
    part_write_placements(&part, placements, child->firm_at);
    search_evaluate(search, child);
    return true;
}

bool focus_on_cluster(Search *search, const Population *population, Point *child) {
    Arena arena = {0};
    const bool ok = improve_centre(&arena, search, population, child);
    arena_release(&arena);
    return ok;
}

bool focus_if_due(Scatter *scatter) {
    Search *search = scatter->search;
    if (scatter->iterations % scatter_settings(search)->focus != 0 || search->stopped)
        return true;
    if (!focus_on_cluster(search, &scatter->population, &scatter->child))
        return false;
    tabu_improve(&scatter->improvement.tabu, &scatter->child, search->n / 2);
    scatter_insert_child(scatter);
    return true;
}
