#include "kernel/walk.h"

#include "base/number.h"

#include <string.h>

static void *with_margins(Arena *arena, int count, size_t size) {
    char *memory = arena_allocate(arena, (size_t)count + 2 * (size_t)WALK_MARGIN, size);
    return memory ? memory + WALK_MARGIN * size : NULL;
}

static void find_barred_twins(Walk *walk, Arena *arena, const qap_instance *instance) {
    int *firms = ARENA_ARRAY(arena, int, walk->n);
    int *sites = ARENA_ARRAY(arena, int, walk->n);
    if (!firms || !sites)
        return;
    if (find_twins(instance, SIDE_FIRMS, firms) + find_twins(instance, SIDE_SITES, sites) > 0) {
        walk->firm_twin = firms;
        walk->site_twin = sites;
    }
}

Walk *walk_create(Arena *arena, const qap_instance *instance, int longest_tenure, bool move_rule,
                  bool bar_twins) {
    const int n = instance->n;
    int ring = 2;
    while (ring <= longest_tenure + 1)
        ring *= 2;
    Walk *walk = ARENA_ARRAY(arena, Walk, 1);
    if (!walk)
        return NULL;
    *walk = (Walk){.n = n,
                   .move_rule = move_rule,
                   .site_of = with_margins(arena, n, sizeof(int)),
                   .firm_at = ARENA_ARRAY(arena, int, n),
                   .firm_shuns_site = with_margins(arena, n * n, 1),
                   .site_shuns_firm = with_margins(arena, n * n, 1),
                   .latest_departure = ARENA_ARRAY(arena, int, n *n),
                   .latest_swap = ARENA_ARRAY(arena, int64_t, move_rule ? n * n : 0),
                   .departures = ARENA_ARRAY(arena, Departure, 2 * ring),
                   .first_due = ARENA_ARRAY(arena, int, ring),
                   .ring_mask = ring - 1,
                   .released = ARENA_ARRAY(arena, FirmPair, 2 * ring),
                   .all_set = with_margins(arena, n, 1),
                   .scratch_rows = with_margins(arena, 2 * n, 1)};
    if (bar_twins)
        find_barred_twins(walk, arena, instance);
    if (arena->exhausted || !walk->all_set || !walk->first_due)
        return NULL;
    memset(walk->all_set, 1, (size_t)n);
    memset(walk->first_due, -1, sizeof(int) * (size_t)ring);
    return walk;
}

static void set_shunned(Walk *walk, int firm, int site, uint8_t shunned) {
    walk->firm_shuns_site[firm * walk->n + site] = shunned;
    walk->site_shuns_firm[site * walk->n + firm] = shunned;
}

static int pair_index(const Walk *walk, int i, int j) {
    return MIN(i, j) * walk->n + MAX(i, j);
}

void walk_start(Walk *walk, const int *firm_at) {
    /* Only departures still in the ring can have left a ban behind. */
    for (int64_t step = MAX(1, walk->steps - walk->ring_mask); step <= walk->steps; step++) {
        const Departure *swap = &walk->departures[2 * (step & walk->ring_mask)];
        for (int k = 0; k < 2; k++) {
            set_shunned(walk, swap[k].firm, swap[k].site, 0);
            walk->first_due[swap[k].until & walk->ring_mask] = -1;
        }
    }
    if (walk->move_rule)
        memset(walk->latest_swap, 0, sizeof(int64_t) * walk->n * walk->n);
    walk->steps = 0;
    walk->released_count = 0;
    memcpy(walk->firm_at, firm_at, sizeof(int) * (size_t)walk->n);
    invert_permutation(firm_at, walk->n, walk->site_of);
}

static inline void ban(Walk *walk, int index, int firm, int site, int tenure) {
    const int64_t until = walk->steps + tenure;
    int *due = &walk->first_due[until & walk->ring_mask];
    walk->departures[index] = (Departure){.firm = firm, .site = site, .next_due = *due, .until = until};
    *due = index;
    walk->latest_departure[firm * walk->n + site] = index;
    set_shunned(walk, firm, site, 1);
}

/* Whether a ban was renewed is a coin toss, so the usual case lifts it without a branch. */
static void lift_due_bans(Walk *walk) {
    int *due = &walk->first_due[walk->steps & walk->ring_mask];
    const bool plain = !walk->move_rule && !walk->firm_twin;
    int count = 0;
    for (int index = *due; index >= 0; index = walk->departures[index].next_due) {
        const int firm = walk->departures[index].firm, site = walk->departures[index].site;
        const int occupant = walk->firm_at[site];
        const bool renewed = walk->latest_departure[firm * walk->n + site] != index;
        set_shunned(walk, firm, site, renewed & walk->firm_shuns_site[firm * walk->n + site]);
        walk->released[count] = (FirmPair){firm, occupant};
        count += (occupant != firm) & (plain ? !renewed : !walk_is_tabu(walk, firm, occupant));
    }
    *due = -1;
    walk->released_count = count;
}

void walk_swap(Walk *walk, FirmPair firms, int first_tenure, int second_tenure) {
    const int r = firms.first, s = firms.second, x = walk->site_of[r], y = walk->site_of[s];
    walk_move(walk, firms);
    const int index = 2 * (int)(++walk->steps & walk->ring_mask);
    ban(walk, index, r, x, first_tenure);
    ban(walk, index + 1, s, y, walk->move_rule ? first_tenure : second_tenure);
    if (walk->move_rule) {
        walk->departures[index].previous = walk->latest_swap[pair_index(walk, r, s)];
        walk->latest_swap[pair_index(walk, r, s)] = walk->steps;
    }
    lift_due_bans(walk);
}

static bool still_stands(const Walk *walk, const Departure *swap) {
    return walk->site_of[swap[0].firm] == swap[1].site && walk->site_of[swap[1].firm] == swap[0].site;
}

bool walk_reverses_swap(const Walk *walk, int i, int j) {
    const int64_t oldest = MAX(1, walk->steps - walk->ring_mask);
    for (int64_t step = walk->latest_swap[pair_index(walk, i, j)]; step >= oldest;) {
        const Departure *swap = &walk->departures[2 * (step & walk->ring_mask)];
        if (swap->until > walk->steps && still_stands(walk, swap))
            return true;
        step = swap->previous;
    }
    return false;
}

TabuRow walk_build_tabu_row(const Walk *walk, int firm, int slot) {
    uint8_t *row = walk->scratch_rows + slot * walk->n;
    for (int other = 0; other < walk->n; other++)
        row[other] = walk_is_tabu(walk, firm, other);
    return (TabuRow){walk->all_set, row};
}
