#include "search/scatter/parts.h"

#include "base/number.h"
#include "problem/clusters.h"
#include "search/cooling.h"
#include "search/scatter/settings.h"

#include <string.h>

/* A cooling ends where this share of swaps is taken, and starts about two to four times as hot. */
static const double COLD_SHARE = 0.015;
enum { FEWEST_RUNGS = 60, MOST_RUNGS = 140 };

/* The share of parts in which a cluster gathers where it stands, rather than anywhere. */
static const double STAYING_SHARE = 0.3;

/* No cooling recovers a rise of this many times its temperature for each site. */
static const double HOPELESS_RISE = 20;

enum { CALLS_PER_FREE_TRY = 8, CLUSTERS_IN_A_PART = 4, SMALLEST_USEFUL_LIMIT = 16 };

struct Parts {
    Search *search;
    Clusters *site_clusters;
    Clusters *firm_clusters;
    Noise noise;
    Ladder ladder;
    int64_t calls;
    int tries_left;

    Point trial;
    int *site_of; /* in the trial */
    int *sites;   /* of the part */
    int size;
    bool *is_in_part;
    bool *is_moving; /* by firm */
};

static bool has_sharp_clusters(const Parts *parts) {
    return clusters_are_sharp(parts->site_clusters) && clusters_are_sharp(parts->firm_clusters);
}

static int largest_cluster(const Search *search) {
    return MIN(scatter_settings(search)->cluster_size, (search->n - 1) / CLUSTERS_IN_A_PART);
}

static bool is_large(const Search *search) {
    return largest_cluster(search) == scatter_settings(search)->cluster_size;
}

bool parts_outdo_whole_searches(const Parts *parts) {
    return is_large(parts->search) && has_sharp_clusters(parts);
}

bool parts_may_apply(const Search *search) {
    const ScatterSettings *settings = scatter_settings(search);
    return settings->parts > 0 &&
           largest_cluster(search) >= MIN(settings->cluster_size, SMALLEST_USEFUL_LIMIT);
}

Parts *parts_create(Search *search) {
    const ScatterSettings *settings = scatter_settings(search);
    const int n = search->n;
    const int largest = largest_cluster(search);
    if (!parts_may_apply(search) || search_ends_while_setting_up(search))
        return NULL;
    Arena *arena = &search->arena;
    Parts *parts = ARENA_ARRAY(arena, Parts, 1);
    if (!parts)
        return NULL;
    *parts = (Parts){.search = search,
                     .site_clusters = clusters_create(arena, search->instance->a, n, largest),
                     .firm_clusters = clusters_create(arena, search->instance->b, n, largest),
                     .tries_left = settings->parts,
                     .trial = point_create(search),
                     .site_of = ARENA_ARRAY(arena, int, n),
                     .sites = ARENA_ARRAY(arena, int, n),
                     .is_in_part = ARENA_ARRAY(arena, bool, n),
                     .is_moving = ARENA_ARRAY(arena, bool, n)};
    if (arena->exhausted)
        return NULL;
    if (!is_large(search) && !has_sharp_clusters(parts))
        return NULL;
    parts->noise = noise_create(search);
    return arena->exhausted ? NULL : parts;
}

static void free_site(Parts *parts, int site) {
    if (parts->is_in_part[site])
        return;
    parts->is_in_part[site] = true;
    parts->sites[parts->size++] = site;
}

static void move_firm(Parts *parts, int firm, int site) {
    int *firm_at = parts->trial.firm_at;
    const int left = parts->site_of[firm];
    const int displaced = firm_at[site];
    firm_at[site] = firm;
    firm_at[left] = displaced;
    parts->site_of[firm] = site;
    parts->site_of[displaced] = left;
}

/* Firms that already stand in the cluster of sites stay where they are. */
static void move_cluster(Parts *parts, Cluster firms, Cluster sites) {
    for (int i = 0; i < firms.size; i++) {
        free_site(parts, parts->site_of[firms.members[i]]);
        parts->is_moving[firms.members[i]] = true;
    }
    int open[QAP_MAX_SIZE];
    int open_count = 0;
    for (int i = 0; i < sites.size; i++) {
        const int site = sites.members[i];
        const int occupant = parts->trial.firm_at[site];
        free_site(parts, site);
        if (!parts->is_moving[occupant])
            open[open_count++] = site;
        parts->is_moving[occupant] = false;
    }
    int filled = 0;
    for (int i = 0; i < firms.size; i++) {
        const int firm = firms.members[i];
        if (parts->is_moving[firm] && filled < open_count)
            move_firm(parts, firm, open[filled++]);
        parts->is_moving[firm] = false;
    }
}

static void draw_trial(Parts *parts, const Point *point) {
    Search *search = parts->search;
    point_copy(&parts->trial, point->firm_at, point->cost, search->n);
    invert_permutation(point->firm_at, search->n, parts->site_of);
    memset(parts->is_in_part, 0, sizeof(bool) * (size_t)search->n);
    parts->size = 0;
    const int firm = random_below(&search->random, search->n);
    int site = parts->site_of[firm];
    if (parts->ladder.is_found && random_unit(&search->random) >= STAYING_SHARE)
        site = random_below(&search->random, search->n);
    const Cluster firms = cluster_around(parts->firm_clusters, firm);
    const Cluster sites = cluster_around(parts->site_clusters, site);
    move_cluster(parts, firms, sites);
    move_cluster(parts, cluster_around(parts->firm_clusters, firms.partner),
                 cluster_around(parts->site_clusters, sites.partner));
    search_evaluate(search, &parts->trial);
}

static bool is_hopeless(const Parts *parts, const Point *point) {
    if (!parts->ladder.is_found)
        return false;
    const double hottest = ladder_temperature(parts->ladder, MAX(0, parts->ladder.cold - MOST_RUNGS));
    return (double)(parts->trial.cost - point->cost) > HOPELESS_RISE * hottest * parts->size;
}

static void cool_trial(Parts *parts, Annealer *annealer) {
    Search *search = parts->search;
    annealer_start(annealer, &parts->trial);
    if (!parts->ladder.is_found)
        parts->ladder = ladder_find(annealer, 0, COLD_SHARE);
    Ladder ladder = parts->ladder;
    const int rungs = random_between(&search->random, FEWEST_RUNGS, MOST_RUNGS);
    ladder.hot = MAX(0, ladder.cold - rungs);
    cool(annealer, ladder, (int64_t)scatter_settings(search)->part_steps * parts->size);
}

static bool anneal_trial(Parts *parts) {
    Search *search = parts->search;
    Arena arena = {0};
    const Part part = part_create(&arena, search->instance, parts->trial.firm_at, parts->sites, parts->size);
    Annealer annealer = {0};
    if (!arena.exhausted)
        annealer = annealer_create(search, &arena, parts->noise, &part);
    search_charge(search, work_of_a_part(search->n, parts->size));
    const bool has_memory = !arena.exhausted;
    if (has_memory)
        cool_trial(parts, &annealer);
    arena_release(&arena);
    return has_memory;
}

bool parts_try(Parts *parts, Point *point) {
    draw_trial(parts, point);
    if (is_hopeless(parts, point))
        return true;
    if (!anneal_trial(parts))
        return false;
    if (parts->trial.cost < point->cost)
        point_copy(point, parts->trial.firm_at, parts->trial.cost, parts->search->n);
    return true;
}

bool parts_improve(Parts *parts, Point *point) {
    Search *search = parts->search;
    parts->calls++;
    if (parts->calls % CALLS_PER_FREE_TRY == 0)
        parts->tries_left++;
    while (parts->tries_left > 0 && !search->stopped) {
        parts->tries_left--;
        const int64_t before = point->cost;
        if (!parts_try(parts, point))
            return false;
        if (point->cost < before)
            parts->tries_left = scatter_settings(search)->parts;
    }
    return true;
}
