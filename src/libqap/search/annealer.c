#include "search/annealer.h"

#include "base/number.h"
#include "base/portable_math.h"

static const double HIGHEST_LIMIT = 0x1p62;

enum { TRIAL_STEPS_PER_FIRM = 3 };

/* Evenly spaced quantiles, so that every run has the same tail. */
Noise noise_create(Search *search) {
    const int count = scan_limit_count(search->n);
    const Noise noise = {ARENA_ARRAY(&search->arena, double, count),
                         ARENA_ARRAY(&search->arena, int64_t, count)};
    int *order = ARENA_ARRAY(&search->arena, int, count);
    if (search->arena.exhausted)
        return noise;
    random_permutation(&search->random, order, count);
    for (int i = 0; i < count; i++)
        noise.draws[i] = -portable_log((order[i] + 0.5) / count);
    return noise;
}

Annealer annealer_create(Search *search, Arena *arena, Noise noise, const Part *part) {
    const qap_instance *instance = part ? &part->instance : search->instance;
    return (Annealer){.search = search,
                      .part = part,
                      .n = instance->n,
                      .trial_steps = TRIAL_STEPS_PER_FIRM * instance->n,
                      .noise = noise,
                      .walk = search_walk(search, arena, instance, 0, false, false),
                      .kernel = search_table(search, arena, instance),
                      .current.firm_at = ARENA_ARRAY(arena, int, search->n)};
}

void annealer_start(Annealer *annealer, Point *point) {
    const Part *part = annealer->part;
    int *firm_at = annealer->current.firm_at;
    if (part)
        part_read_placements(part, point->firm_at, firm_at);
    walk_start(annealer->walk, part ? firm_at : point->firm_at);
    annealer->kernel->start(annealer->kernel, annealer->walk, 0);
    point_copy(&annealer->current, point->firm_at, point->cost, annealer->search->n);
    annealer->search->work += work_of_a_start(annealer->n);
    annealer->best = point;
    annealer->scan = (Scan){{0, 1}, random_next(&annealer->search->random)};
}

static void set_temperature(const Annealer *annealer, double temperature) {
    const Noise *noise = &annealer->noise;
    for (int i = 0; i < scan_limit_count(annealer->n); i++)
        noise->limits[i] = (int64_t)MIN(temperature * noise->draws[i], HIGHEST_LIMIT);
    annealer->kernel->set_limits(annealer->kernel, noise->limits);
}

static void take(Annealer *annealer, Move move) {
    Point *current = &annealer->current;
    int x = annealer->walk->site_of[move.firms.first];
    int y = annealer->walk->site_of[move.firms.second];
    if (annealer->part) {
        x = annealer->part->sites[x];
        y = annealer->part->sites[y];
    }
    const int firm = current->firm_at[x];
    current->firm_at[x] = current->firm_at[y];
    current->firm_at[y] = firm;
    current->cost += move.change;
    if (current->cost < annealer->best->cost)
        point_copy(annealer->best, current->firm_at, current->cost, annealer->search->n);
    walk_move(annealer->walk, move.firms);
    annealer->kernel->follow(annealer->kernel, annealer->walk, move.firms);
}

int64_t annealer_hold(Annealer *annealer, double temperature, int64_t steps) {
    Search *search = annealer->search;
    int64_t swaps = 0;
    if (search->stopped)
        return 0;
    set_temperature(annealer, temperature);
    for (; steps > 0 && !search->stopped; steps--) {
        const Move move = annealer->kernel->scan(annealer->kernel, annealer->walk, &annealer->scan);
        if (move.change != 0) {
            take(annealer, move);
            swaps++;
        }
        search_count_step_on(search, annealer->n, annealer->current.firm_at, annealer->current.cost);
    }
    return swaps;
}
