#include "search/search.h"

#include "base/clock.h"
#include "base/number.h"

#include <math.h>
#include <string.h>

/* Reading a thread's CPU clock is a system call, so it is done about once a millisecond. */
enum {
    CELLS_BETWEEN_POLLS = 1 << 24,

    CELLS_PER_PRODUCT = 8,
    REFERENCE_SLOWDOWN = 32,
    SMALLEST_WITH_A_LONG_SET_UP = 200,
    STEPS_IN_AN_EVALUATION = 50
};

static bool has_limit(const qap_budget *budget) {
    if (budget->iterations || budget->steps)
        return true;
    return budget->seconds > 0 || budget->has_target;
}

static bool check_budget(const qap_options *options, qap_error *error) {
    const qap_budget *budget = &options->budget;
    const bool counts_are_valid = budget->iterations >= 0 && budget->steps >= 0;
    const bool time_is_valid = isfinite(budget->seconds) && budget->seconds >= 0;
    if (!counts_are_valid || !time_is_valid)
        return bad_input(error, "a budget must be finite and not negative");
    if (!has_limit(budget) && !options->should_stop)
        return bad_input(error, "the budget has no limit; set iterations, steps, seconds or a target");
    return true;
}

bool search_open(Search *search, const qap_instance *instance, const void *settings,
                 const qap_options *options, qap_error *error) {
    *search = (Search){.instance = instance,
                       .n = instance->n,
                       .settings = settings,
                       .options = *options,
                       .random = random_seeded(options->seed),
                       .step_limit = options->budget.steps ? options->budget.steps : INT64_MAX,
                       .started = thread_cpu_seconds()};
    if (!check_budget(options, error))
        return false;
    if (!kernel_select(options->kernel, &search->kernel, error))
        return false;
    search->poll_interval = CELLS_BETWEEN_POLLS / work_of_a_step(search->n);
    if (search->kernel == KERNEL_REFERENCE)
        search->poll_interval /= REFERENCE_SLOWDOWN;
    search->until_poll = search->poll_interval;
    search->best = point_create(search);
    if (search->arena.exhausted)
        return out_of_memory(error);
    return true;
}

void search_close(Search *search) {
    arena_release(&search->arena);
}

SparseSide search_sparse_side(Search *search) {
    if (!search->sparse_side.weights)
        search->sparse_side = instance_sparse_side(search->instance);
    return search->sparse_side;
}

Point point_create(Search *search) {
    return (Point){ARENA_ARRAY(&search->arena, int, search->n), INT64_MAX};
}

void point_copy(Point *to, const int *firm_at, int64_t cost, int n) {
    memcpy(to->firm_at, firm_at, sizeof(int) * (size_t)n);
    to->cost = cost;
}

qap_progress search_progress(const Search *search) {
    return (qap_progress){search->best.cost, search->iterations, search->steps,
                          thread_cpu_seconds() - search->started};
}

void search_show_best(const Search *search) {
    if (!search->shown_permutation)
        return;
    if (search->free_sites)
        part_write_placements(search->free_sites, search->best.firm_at, search->shown_permutation);
    else
        memcpy(search->shown_permutation, search->best.firm_at, sizeof(int) * (size_t)search->n);
}

void search_record(Search *search, const int *firm_at, int64_t cost) {
    const qap_options *options = &search->options;
    if (search->is_overdrawn)
        return;
    point_copy(&search->best, firm_at, cost, search->n);
    if (options->budget.has_target && cost <= options->budget.target)
        search->stopped = true;
    if (!options->on_improvement)
        return;
    search_show_best(search);
    const qap_progress progress = search_progress(search);
    options->on_improvement(&progress, options->context);
}

void search_poll(Search *search) {
    const qap_options *options = &search->options;
    search->until_poll = search->poll_interval;
    if (options->budget.seconds == 0 && !options->should_stop)
        return;
    const qap_progress progress = search_progress(search);
    if (options->budget.seconds > 0 && progress.seconds >= options->budget.seconds)
        search->stopped = true;
    /* The caller's callback may look at the best point. */
    if (search->best.cost == INT64_MAX)
        return;
    if (search->shown_progress)
        *search->shown_progress = progress;
    if (options->should_stop && options->should_stop(options->context))
        search->stopped = true;
}

bool search_is_over(void *search) {
    search_poll(search);
    return ((const Search *)search)->stopped;
}

bool search_ends_while_setting_up(Search *search) {
    return search->n >= SMALLEST_WITH_A_LONG_SET_UP && search_is_over(search);
}

static Move start_nothing(Kernel *kernel, const Walk *walk, int64_t aspiration) {
    (void)kernel;
    (void)walk;
    (void)aspiration;
    return (Move){0};
}

Kernel *search_table(Search *search, Arena *arena, const qap_instance *instance) {
    static Kernel idle = {.start = start_nothing};
    if (search_ends_while_setting_up(search))
        return &idle;
    return kernel_create(search->kernel, arena, instance);
}

Walk *search_walk(Search *search, Arena *arena, const qap_instance *instance, int longest_tenure,
                  bool move_rule, bool bar_twins) {
    Walk *walk = walk_create(arena, instance, longest_tenure, move_rule,
                             bar_twins && !search_ends_while_setting_up(search));
    if (walk) {
        walk->is_too_late = search_is_over;
        walk->context = search;
    }
    return walk;
}

void search_charge(Search *search, int64_t work) {
    search->work += work;
    if (search->counts_swaps_alone)
        return;
    search->work_unstepped += work;
    const int64_t each = work_of_a_step(search->n);
    if (search->work_unstepped < each)
        return;
    const int64_t steps = MIN(search->work_unstepped / each, search->step_limit - search->steps);
    search->is_overdrawn |= steps < search->work_unstepped / each;
    search->work_unstepped %= each;
    search->steps += steps;
    search->stopped |= search->steps >= search->step_limit;
    search->until_poll -= steps;
    if (search->until_poll <= 0)
        search_poll(search);
}

void search_charge_move(Search *search, int64_t work, const int *firm_at, int64_t cost) {
#ifdef QAP_CHECK_EVERY_STEP
    assert(cost == qap_instance_cost(search->instance, firm_at));
#endif
    search_charge(search, work);
    if (cost < search->best.cost)
        search_record(search, firm_at, cost);
}

void search_count_step_on(Search *search, int size, const int *firm_at, int64_t cost) {
    if (size < search->n && !search->counts_swaps_alone) {
        search_charge_move(search, work_of_a_step(size), firm_at, cost);
        return;
    }
    search->work += work_of_a_step(size);
    search_count_step(search, firm_at, cost);
}

qap_options search_options_for_part(Search *whole) {
    return (qap_options){.seed = random_next(&whole->random),
                         .budget.steps = whole->counts_swaps_alone ? whole->step_limit - whole->steps : 0,
                         .kernel = KERNEL_NAMES[whole->kernel],
                         .should_stop = search_is_over,
                         .context = whole};
}

void search_charge_part(Search *whole, const Search *part) {
    search_charge(whole, part->work + work_of_a_part(whole->n, part->n));
    if (whole->counts_swaps_alone)
        whole->steps += part->steps;
    whole->stopped |= whole->steps >= whole->step_limit;
}

void search_evaluate(Search *search, Point *point) {
    point->cost = qap_instance_cost(search->instance, point->firm_at);
    if (point->cost < search->best.cost)
        search_record(search, point->firm_at, point->cost);
    search->work += CELLS_PER_PRODUCT * search->n * search->n;
    search->until_poll -= STEPS_IN_AN_EVALUATION;
    if (search->until_poll <= 0)
        search_poll(search);
}

void search_draw_point(Search *search, Point *point) {
    random_permutation(&search->random, point->firm_at, search->n);
    search_evaluate(search, point);
}

void search_first_point(Search *search, Point *point) {
    if (!search->instance->start) {
        search_draw_point(search, point);
        return;
    }
    memcpy(point->firm_at, search->instance->start, sizeof(int) * (size_t)search->n);
    search_evaluate(search, point);
}

bool search_next_iteration(Search *search) {
    const int64_t limit = search->options.budget.iterations;
    if (limit > 0 && search->iterations >= limit)
        search->stopped = true;
    if (search->stopped)
        return false;
    search->iterations++;
    return true;
}
