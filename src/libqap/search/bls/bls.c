/* Breakout local search (Benlic and Hao 2013). An iteration is a jump of several swaps, then a steepest
 * descent. Jumps grow while they fail to leave a local optimum, and grow wilder while the best stands still.
 */
#include "base/expression.h"
#include "base/number.h"
#include "search/algorithm.h"
#include "search/recency.h"
#include "search/tabu.h"

/* clang-format off */
#define BLS_PARAMETERS(WHOLE, REAL, CHOICE) \
    REAL(jump, "0.15", 0, 100, "Swaps in a first jump, as a share of n (L0); at least one is made") \
    WHOLE(stagnation, "2500", 1, 1e9, "Descents without a new best before a strong jump (T)") \
    REAL(strong_jump, "0.5", 0.1, 100, "Swaps in a strong jump, as a share of n, give or take 0.1") \
    REAL(directed, "0.75", 0, 1, "Least chance that a jump is a tabu search (P0)") \
    REAL(recency, "0.7", 0, 1, "Chance that any other jump swaps the pairs unused longest, not random ones (Q)")
/* clang-format on */

typedef struct {
    PARAMETER_FIELDS(BLS_PARAMETERS)
} BlsSettings;

DEFINE_PARAMETERS(BlsSettings, BLS_PARAMETERS);

static const double STRONG_JUMP_SPREAD = 0.1;
static const int64_t IGNORE_TABU = INT64_MAX;

typedef enum { JUMP_DIRECTED, JUMP_RECENCY, JUMP_RANDOM } JumpKind;

typedef struct {
    int first, second;
} SitePair;

typedef struct {
    Search *search;
    const BlsSettings *settings;
    Tabu tabu;
    int shortest_tenure, longest_tenure;
    SitePair *pairs;
    Recency swapped; /* of the pairs */
    int64_t cost;
    Move next;    /* the best swap that is not tabu or gives a new best */
    int stagnant; /* descents since the last new best */
    double calm;  /* about exp(-stagnant / stagnation), by arithmetic that every machine rounds alike */
} Breakout;

static int pair_number(int x, int y) {
    const int high = MAX(x, y);
    return high * (high - 1) / 2 + MIN(x, y);
}

static void make_swap(Breakout *breakout, Move move) {
    Search *search = breakout->search;
    Walk *walk = breakout->tabu.walk;
    Kernel *kernel = breakout->tabu.kernel;
    const int tenure = random_between(&search->random, breakout->shortest_tenure, breakout->longest_tenure);
    recency_renew(&breakout->swapped,
                  pair_number(walk->site_of[move.firms.first], walk->site_of[move.firms.second]));
    walk_swap(walk, move.firms, tenure, tenure);
    walk->tie_break = random_below(&search->random, search->n);
    breakout->cost += move.change;
    search_count_step(search, walk->firm_at, breakout->cost);
    breakout->next = kernel->advance(kernel, walk, move.firms, search->best.cost - breakout->cost);
}

static Move move_between(const Breakout *breakout, SitePair sites) {
    const Kernel *kernel = breakout->tabu.kernel;
    const int r = breakout->tabu.walk->firm_at[sites.first];
    const int s = breakout->tabu.walk->firm_at[sites.second];
    const FirmPair firms = {MIN(r, s), MAX(r, s)};
    return (Move){firms, kernel->change(kernel, firms)};
}

static void descend(Breakout *breakout) {
    const Tabu *tabu = &breakout->tabu;
    while (!breakout->search->stopped) {
        const Move steepest = tabu->kernel->choose(tabu->kernel, tabu->walk, IGNORE_TABU);
        if (steepest.change >= 0)
            return;
        make_swap(breakout, steepest);
    }
}

static JumpKind draw_jump_kind(const Breakout *breakout) {
    Random *random = &breakout->search->random;
    if (random_unit(random) < MAX(breakout->calm, breakout->settings->directed))
        return JUMP_DIRECTED;
    if (random_unit(random) < breakout->settings->recency)
        return JUMP_RECENCY;
    return JUMP_RANDOM;
}

static Move next_in_jump(const Breakout *breakout, JumpKind kind) {
    if (kind == JUMP_DIRECTED)
        return breakout->next;
    if (kind == JUMP_RECENCY)
        return move_between(breakout, breakout->pairs[recency_oldest(&breakout->swapped)]);
    return move_between(breakout,
                        breakout->pairs[random_below(&breakout->search->random, breakout->swapped.head)]);
}

static void jump(Breakout *breakout, JumpKind kind, int swaps) {
    for (int made = 0; made < swaps && !breakout->search->stopped; made++)
        make_swap(breakout, next_in_jump(breakout, kind));
}

static int swaps_for(double share, int n) {
    return MAX((int)tolerant_ceil(share * n), 1);
}

static void count_descent(Breakout *breakout, bool starts_afresh) {
    if (starts_afresh) {
        breakout->stagnant = 0;
        breakout->calm = 1;
        return;
    }
    breakout->stagnant++;
    breakout->calm *= 1 - 1.0 / breakout->settings->stagnation;
}

static void break_out(Breakout *breakout) {
    Search *search = breakout->search;
    const BlsSettings *settings = breakout->settings;
    const int first_length = swaps_for(settings->jump, search->n);
    int length = first_length;
    descend(breakout);
    while (search_next_iteration(search)) {
        const int64_t best_before = search->best.cost;
        const int64_t optimum_before = breakout->cost;
        const bool is_strong = breakout->stagnant > settings->stagnation;
        if (is_strong) {
            const double share =
                settings->strong_jump + STRONG_JUMP_SPREAD * (2 * random_unit(&search->random) - 1);
            jump(breakout, JUMP_RANDOM, swaps_for(share, search->n));
        } else {
            jump(breakout, draw_jump_kind(breakout), length);
        }
        descend(breakout);
        count_descent(breakout, is_strong || search->best.cost < best_before);
        /* The cap matters only where every point costs the same. */
        if (breakout->cost == optimum_before)
            length = MIN(length + 1, first_length + search->n);
        else
            length = first_length;
    }
}

static bool breakout_local_search(Search *search) {
    const int n = search->n;
    const int pair_count = n * (n - 1) / 2;
    Breakout breakout = {.search = search,
                         .settings = search->settings,
                         .shortest_tenure = 9 * n / 10,
                         .longest_tenure = (11 * n + 9) / 10,
                         .pairs = ARENA_ARRAY(&search->arena, SitePair, pair_count),
                         .swapped = recency_create(&search->arena, pair_count),
                         .calm = 1};
    breakout.tabu = tabu_create(search, (TabuRules){.tenure = breakout.longest_tenure});
    Point start = point_create(search);
    int *shuffled = ARENA_ARRAY(&search->arena, int, pair_count);
    if (search->arena.exhausted)
        return false;
    for (int y = 1; y < n; y++)
        for (int x = 0; x < y; x++)
            breakout.pairs[pair_number(x, y)] = (SitePair){x, y};
    /* Pairs that were never swapped are equally old, so their order falls to chance. */
    random_permutation(&search->random, shuffled, pair_count);
    for (int i = 0; i < pair_count; i++)
        recency_renew(&breakout.swapped, shuffled[i]);

    search_first_point(search, &start);
    walk_start(breakout.tabu.walk, start.firm_at);
    breakout.cost = start.cost;
    breakout.next = breakout.tabu.kernel->start(breakout.tabu.kernel, breakout.tabu.walk, 0);
    if (!search->stopped)
        break_out(&breakout);
    return true;
}

/* A descent takes about as many swaps as the jump before it. */
static double estimate_steps(const void *settings, int n, double iterations) {
    return n + iterations * 2 * swaps_for(((const BlsSettings *)settings)->jump, n);
}

const Algorithm bls_algorithm = {.name = "bls",
                                 .summary = "Benlic and Hao's breakout local search",
                                 .revision = 1,
                                 .parameters = PARAMETERS,
                                 .parameter_count = COUNT_OF(PARAMETERS),
                                 .settings_size = sizeof(BlsSettings),
                                 .estimate_steps = estimate_steps,
                                 .run = breakout_local_search};
