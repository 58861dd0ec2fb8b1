#include "search/coarse/coarse_annealer.h"

#include "base/number.h"
#include "search/coarse/groups.h"
#include "search/cooling.h"
#include "search/rows.h"

#include <math.h>
#include <string.h>

enum { TRIAL_STEPS_PER_NODE = 3, FROZEN_STEPS_PER_NODE = 2, STEPS_ON_A_RUNG = 20 };
enum { WORK_OF_AN_OFFER = 24, WORK_OF_A_STEP = 900, WORK_OF_READING_A_PAIR = 100 };
enum { MOST_GROUPS = 64 };

static const double GROUPS_PER_ROOT_OF_N = 1.2;
static const double MOST_BLUR = 0.25;

/* The groups are settled in a narrow range of temperatures; below it, tabu search does better. */
static const double HOT_SHARE = 0.25;
static const double COLD_SHARE = 0.0035;

/* As a share of the temperature. Rounding makes such rises of swaps that change nothing. */
static const double SMALLEST_RISE = 0.01;

struct CoarseAnnealer {
    Search *search;
    int n;
    int stride;
    bool nodes_are_sites;
    Scaled weights;   /* between nodes */
    Scaled distances; /* between places */
    Groups groups;
    double blur;
    Noise noise;
    Ladder ladder;
    float *between;   /* [group][group]: the mean distance */
    float *own_costs; /* [group][node] */
    float *costs;     /* [group][node]: what the node would cost there, with all others where they are */
    float *scratch;   /* a row */
    int *place_of;
    int *group_of; /* by node */
    int next_node;
    double cost; /* less an unknown constant */
    int64_t offers;
};

/* False if neither side falls into groups. */
static bool choose_side(CoarseAnnealer *annealer) {
    Search *search = annealer->search;
    const Scaled sites = scaled_create(search, search->instance->a);
    const Scaled firms = scaled_create(search, search->instance->b);
    if (search->arena.exhausted)
        return false;
    groups_find(&annealer->groups, search, &sites);
    const double of_sites = groups_blur(&annealer->groups, search, &sites);
    groups_find(&annealer->groups, search, &firms);
    const double of_firms = groups_blur(&annealer->groups, search, &firms);
    annealer->nodes_are_sites = of_firms < of_sites;
    annealer->weights = annealer->nodes_are_sites ? sites : firms;
    annealer->distances = annealer->nodes_are_sites ? firms : sites;
    annealer->blur = MIN(of_sites, of_firms);
    return annealer->blur <= MOST_BLUR;
}

CoarseAnnealer *coarse_annealer_create(Search *search) {
    Arena *arena = &search->arena;
    const int n = search->n;
    const int stride = row_stride(n);
    const int most = MIN((int)(GROUPS_PER_ROOT_OF_N * sqrt(n)), MOST_GROUPS);
    CoarseAnnealer *annealer = ARENA_ARRAY(arena, CoarseAnnealer, 1);
    if (!annealer)
        return NULL;
    *annealer = (CoarseAnnealer){.search = search,
                                 .n = n,
                                 .stride = stride,
                                 .groups = groups_create(search, most),
                                 .noise = noise_create(search),
                                 .between = ARENA_ARRAY(arena, float, most *most),
                                 .own_costs = ARENA_ARRAY(arena, float, most *stride),
                                 .costs = ARENA_ARRAY(arena, float, most *stride),
                                 .scratch = ARENA_ARRAY(arena, float, stride),
                                 .place_of = ARENA_ARRAY(arena, int, n),
                                 .group_of = ARENA_ARRAY(arena, int, n)};
    if (!choose_side(annealer) || search->stopped)
        return NULL;
    return annealer;
}

double coarse_blur(const CoarseAnnealer *annealer) {
    return annealer->blur;
}

static void add_place(CoarseAnnealer *annealer, int place) {
    const Groups *groups = &annealer->groups;
    const int group = groups->group_of[place];
    const float *distances = annealer->distances.entries + place * annealer->stride;
    const double unit = 2 * annealer->weights.scale * annealer->distances.scale * groups->sizes[group];
    for (int other = 0; other < annealer->n; other++) {
        const int there = groups->group_of[other];
        const int pairs = groups->sizes[group] * (groups->sizes[there] - (there == group));
        annealer->between[group * groups->count + there] += distances[other] / (float)MAX(pairs, 1);
    }
    for (int node = 0; node < annealer->n; node++) {
        const int site = annealer->nodes_are_sites ? node : place;
        const int firm = annealer->nodes_are_sites ? place : node;
        const double own = (double)instance_own_cost(annealer->search->instance, site, firm);
        annealer->own_costs[group * annealer->stride + node] += (float)(own / unit);
    }
}

void coarse_regroup(CoarseAnnealer *annealer) {
    Search *search = annealer->search;
    const int most = annealer->groups.most;
    groups_find(&annealer->groups, search, &annealer->distances);
    memset(annealer->between, 0, sizeof(float) * most * most);
    memset(annealer->own_costs, 0, sizeof(float) * most * annealer->stride);
    for (int place = 0; place < annealer->n && !search->stopped; place++) {
        add_place(annealer, place);
        search_charge(search, (int64_t)WORK_OF_READING_A_PAIR * annealer->n);
    }
}

/* Each group's row gains `weights` times its entry in `to`, less that in `from` if there is one. */
ROW_LOOP void shift_costs(const CoarseAnnealer *annealer, const float *weights, const float *to,
                          const float *from) {
    const int n = annealer->n;
    for (int group = 0; group < annealer->groups.count; group++) {
        const float farther = to[group] - (from ? from[group] : 0);
        float *costs = annealer->costs + group * annealer->stride;
        for (int k = 0; k < n; k += FLOATS)
            *(Floats *)(costs + k) += farther * *(const Floats *)(weights + k);
    }
}

static const float *distances_from(const CoarseAnnealer *annealer, int group) {
    return annealer->between + group * annealer->groups.count;
}

static int64_t work_of_a_shift(const CoarseAnnealer *annealer) {
    return (int64_t)annealer->n * (annealer->groups.count + 1);
}

static void start(CoarseAnnealer *annealer, const int *firm_at) {
    const int n = annealer->n;
    if (annealer->nodes_are_sites)
        memcpy(annealer->place_of, firm_at, sizeof(int) * (size_t)n);
    else
        invert_permutation(firm_at, n, annealer->place_of);
    memcpy(annealer->costs, annealer->own_costs, sizeof(float) * annealer->groups.count * annealer->stride);
    for (int node = 0; node < n && !annealer->search->stopped; node++) {
        annealer->group_of[node] = annealer->groups.group_of[annealer->place_of[node]];
        shift_costs(annealer, annealer->weights.entries + node * annealer->stride,
                    distances_from(annealer, annealer->group_of[node]), NULL);
        search_charge(annealer->search, 2 * work_of_a_shift(annealer));
    }
}

ROW_LOOP void swap_nodes(CoarseAnnealer *annealer, int node, int other) {
    const int here = annealer->group_of[node];
    const int there = annealer->group_of[other];
    const int place = annealer->place_of[node];
    annealer->place_of[node] = annealer->place_of[other];
    annealer->place_of[other] = place;
    annealer->group_of[node] = there;
    annealer->group_of[other] = here;
    const float *going = annealer->weights.entries + node * annealer->stride;
    const float *coming = annealer->weights.entries + other * annealer->stride;
    for (int k = 0; k < annealer->n; k += FLOATS)
        *(Floats *)(annealer->scratch + k) = *(const Floats *)(going + k) - *(const Floats *)(coming + k);
    shift_costs(annealer, annealer->scratch, distances_from(annealer, there), distances_from(annealer, here));
}

/* Offers the next node its swaps in turn, and makes the first that the Metropolis rule takes. Returns its
 * change. */
ROW_LOOP float step(CoarseAnnealer *annealer, float temperature) {
    const int n = annealer->n;
    const int stride = annealer->stride;
    const int node = annealer->next_node;
    annealer->next_node = (node + 1) % n;
    const int here = annealer->group_of[node];
    const float *costs_here = annealer->costs + here * stride;
    const float *weights = annealer->weights.entries + node * stride;
    const float *from_here = distances_from(annealer, here);
    float going[MOST_GROUPS];
    float apart[MOST_GROUPS]; /* the table counts the pair as if they met, but they only change places */
    for (int group = 0; group < annealer->groups.count; group++) {
        going[group] = annealer->costs[group * stride + node] - costs_here[node];
        apart[group] = 2 * from_here[group] - from_here[here] - distances_from(annealer, group)[group];
    }
    going[here] = INFINITY;
    Random *random = &annealer->search->random;
    const double *draws = annealer->noise.draws + random_below(random, scan_limit_count(n) - n);
    int other = random_below(random, n);
    for (int offers = 1; offers <= n; offers++) {
        other = other + 1 == n ? 0 : other + 1;
        const int there = annealer->group_of[other];
        const float coming = costs_here[other] - annealer->costs[there * stride + other];
        const float change = going[there] + coming + weights[other] * apart[there];
        if (change < temperature * (float)draws[other]) {
            swap_nodes(annealer, node, other);
            annealer->offers += offers;
            search_charge(annealer->search,
                          WORK_OF_A_STEP + work_of_a_shift(annealer) + (int64_t)WORK_OF_AN_OFFER * offers);
            return change;
        }
    }
    annealer->offers += n;
    search_charge(annealer->search, WORK_OF_A_STEP + (int64_t)WORK_OF_AN_OFFER * n);
    return 0;
}

ROW_LOOP int64_t hold_loop(CoarseAnnealer *annealer, double temperature, int64_t steps) {
    int64_t rises = 0;
    for (; steps > 0 && !annealer->search->stopped; steps--) {
        const float change = step(annealer, (float)temperature);
        annealer->cost += change;
        rises += change > SMALLEST_RISE * temperature;
    }
    return rises;
}

WIDE static int64_t hold_wide(CoarseAnnealer *annealer, double temperature, int64_t steps) {
    return hold_loop(annealer, temperature, steps);
}

/* Returns how many rises it took. */
static int64_t hold(CoarseAnnealer *annealer, double temperature, int64_t steps) {
    if (has_wide_rows(annealer->search->kernel))
        return hold_wide(annealer, temperature, steps);
    return hold_loop(annealer, temperature, steps);
}

static Trial try_temperature(void *context, double temperature) {
    CoarseAnnealer *annealer = context;
    annealer->offers = 0;
    const int64_t rises = hold(annealer, temperature, (int64_t)TRIAL_STEPS_PER_NODE * annealer->n);
    return (Trial){annealer->cost, (double)rises <= COLD_SHARE * (double)annealer->offers};
}

/* Of moving one node to the group of the next. */
static double mean_change(const CoarseAnnealer *annealer) {
    double sum = 0;
    for (int node = 1; node < annealer->n; node++) {
        const float *costs = annealer->costs + node;
        sum += fabsf(costs[annealer->group_of[node - 1] * annealer->stride] -
                     costs[annealer->group_of[node] * annealer->stride]);
    }
    return sum / (annealer->n - 1);
}

void coarse_anneal(CoarseAnnealer *annealer, int *firm_at, double heat, int64_t steps) {
    const int n = annealer->n;
    start(annealer, firm_at);
    if (annealer->search->stopped)
        return;
    if (!annealer->ladder.is_found)
        annealer->ladder =
            ladder_from_trials(2 * mean_change(annealer), HOT_SHARE, try_temperature, annealer);
    Ladder ladder = annealer->ladder;
    ladder.hot = ladder.cold - (int)(heat * (ladder.cold - ladder.hot));
    const int stops = ladder_stops(ladder, steps / STEPS_ON_A_RUNG);
    for (int stop = 0; stop < stops; stop++)
        hold(annealer, ladder_temperature_at_stop(ladder, stop, stops), steps / stops);
    hold(annealer, 0, (int64_t)FROZEN_STEPS_PER_NODE * n);
    if (annealer->nodes_are_sites)
        memcpy(firm_at, annealer->place_of, sizeof(int) * (size_t)n);
    else
        invert_permutation(annealer->place_of, n, firm_at);
}
