/* Where a tabu search stands, and which swaps are tabu there (section III). */
#ifndef KERNEL_WALK_H
#define KERNEL_WALK_H

#include "base/arena.h"
#include "problem/instance.h"
#include "problem/twins.h"

/* Kernels read whole vectors, so rows of flags and `site_of` have this many spare entries each side. */
enum { WALK_MARGIN = 32 };

typedef struct {
    int first, second;
} FirmPair;

/* One firm left one site. The two departures of a swap lie side by side. */
typedef struct {
    int firm, site;
    int next_due;     /* the next departure whose ban ends at the same step, or -1 */
    int64_t until;    /* the last step of its ban */
    int64_t previous; /* move rule: the step at which the same two firms last swapped, or 0 */
} Departure;

typedef struct {
    int n;
    bool move_rule;
    int *site_of, *firm_at;
    int64_t steps;
    int tie_break; /* a firm; see kernel.h */

    uint8_t *firm_shuns_site; /* [firm][site]: the ban lasts */
    uint8_t *site_shuns_firm; /* the same, transposed */
    int *latest_departure;    /* [firm][site] */
    int64_t *latest_swap;     /* move rule, [lower firm][higher firm]: a step, or 0 */
    Departure *departures;    /* a ring, two entries a step */
    int *first_due;           /* a ring, by the step after which bans end */
    int64_t ring_mask;
    int *firm_twin, *site_twin; /* NULL unless swaps of twins are barred */

    FirmPair *released; /* pairs that the last step freed, other than by moving one of them */
    int released_count;
    uint8_t *all_set, *scratch_rows;

    bool (*is_too_late)(void *context); /* may be NULL */
    void *context;
} Walk;

/* Swapping a given firm with firm j is tabu when by_site[site_of[j]] and by_firm[j] are both 1. */
typedef struct {
    const uint8_t *by_site, *by_firm;
} TabuRow;

Walk *walk_create(Arena *arena, const qap_instance *instance, int longest_tenure, bool move_rule,
                  bool bar_twins);

/* Stands on `firm_at` with no bans. */
void walk_start(Walk *walk, const int *firm_at);

/* Filling a large table takes long, so a kernel asks this for each firm. If it gives up, its table is void.
 */
static inline bool walk_is_called_off(const Walk *walk, int firm) {
    enum { CELLS_BETWEEN_QUESTIONS = 1 << 24 };
    if (!walk->is_too_late)
        return false;
    const int64_t cells = (int64_t)walk->n * walk->n;
    const bool is_due = (firm + 1) * cells % CELLS_BETWEEN_QUESTIONS < cells;
    return is_due && walk->is_too_late(walk->context);
}

/* Swaps two firms and bans nothing. */
static inline void walk_move(Walk *walk, FirmPair firms) {
    const int x = walk->site_of[firms.first];
    const int y = walk->site_of[firms.second];
    walk->site_of[firms.first] = y;
    walk->site_of[firms.second] = x;
    walk->firm_at[x] = firms.second;
    walk->firm_at[y] = firms.first;
}

/* Swaps two firms and bans each from the site it left. The move rule uses the first tenure for both. */
void walk_swap(Walk *walk, FirmPair firms, int first_tenure, int second_tenure);

/* `slot`, 0 or 1, names the scratch row that the answer may use. */
TabuRow walk_build_tabu_row(const Walk *walk, int firm, int slot);
bool walk_reverses_swap(const Walk *walk, int i, int j);

static inline bool walk_has_twin(const Walk *walk, int firm) {
    if (!walk->firm_twin)
        return false;
    return walk->firm_twin[firm] != NO_TWIN || walk->site_twin[walk->site_of[firm]] != NO_TWIN;
}

static inline bool walk_are_twins(const Walk *walk, int i, int j) {
    if (!walk->firm_twin)
        return false;
    const int firm_class = walk->firm_twin[i];
    if (firm_class != NO_TWIN && firm_class == walk->firm_twin[j])
        return true;
    const int site_class = walk->site_twin[walk->site_of[i]];
    return site_class != NO_TWIN && site_class == walk->site_twin[walk->site_of[j]];
}

static inline bool walk_is_tabu(const Walk *walk, int i, int j) {
    if (walk_are_twins(walk, i, j))
        return true;
    if (walk->move_rule)
        return walk_reverses_swap(walk, i, j);
    return walk->firm_shuns_site[i * walk->n + walk->site_of[j]] &&
           walk->firm_shuns_site[j * walk->n + walk->site_of[i]];
}

static inline TabuRow walk_tabu_row(const Walk *walk, int firm, int slot) {
    const int site = walk->site_of[firm];
    if (walk->move_rule || walk_has_twin(walk, firm))
        return walk_build_tabu_row(walk, firm, slot);
    return (TabuRow){walk->firm_shuns_site + firm * walk->n, walk->site_shuns_firm + site * walk->n};
}

#endif
