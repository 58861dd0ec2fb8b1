/* What every algorithm shares during one run: its inputs, its budget and the best point so far. */
#ifndef SEARCH_SEARCH_H
#define SEARCH_SEARCH_H

#include "base/random.h"
#include "kernel/kernel.h"
#include "problem/part.h"

#include <assert.h>
#include <qap/solve.h>

typedef struct {
    int *firm_at;
    int64_t cost;
} Point;

typedef struct {
    const qap_instance *instance;
    int n;
    const void *settings; /* the algorithm's own struct */
    qap_options options;
    KernelId kernel;
    Arena arena;
    Random random;
    SparseSide sparse_side; /* see search_sparse_side */

    Point best;
    const Part *free_sites; /* which part of the caller's instance this is; NULL for all of it */
    int *shown_permutation; /* the caller's, kept current for its callbacks; either may be NULL */
    qap_progress *shown_progress;
    int64_t iterations, steps;
    int64_t work;            /* see work_of_a_step */
    bool counts_swaps_alone; /* as steps; otherwise other work counts too */
    int64_t work_unstepped;  /* charged, but not yet a whole step */
    int64_t step_limit;
    int64_t until_poll, poll_interval; /* in steps */
    double started;
    bool stopped;
    bool is_overdrawn; /* the last work went beyond the limit on steps, so what it found does not count */
} Search;

bool search_open(Search *search, const qap_instance *instance, const void *settings,
                 const qap_options *options, qap_error *error);
void search_close(Search *search);

/* Found when first asked for, since it reads both matrices twice. */
SparseSide search_sparse_side(Search *search);

Point point_create(Search *search);
void point_copy(Point *to, const int *firm_at, int64_t cost, int n);

qap_progress search_progress(const Search *search);
void search_record(Search *search, const int *firm_at, int64_t cost);
/* Writes the best point where the caller sees it. */
void search_show_best(const Search *search);
void search_poll(Search *search);
/* Polls, and tells whether the search has stopped. For callbacks. */
bool search_is_over(void *search);
/* The same between two stages of setting up. A small instance is set up within one interval between polls. */
bool search_ends_while_setting_up(Search *search);

/* These heed the budget while they set up and while the table is filled. So after a kernel's `start`, go on
 * only if the search has not stopped. Each is NULL when memory runs out. */
Kernel *search_table(Search *search, Arena *arena, const qap_instance *instance);
Walk *search_walk(Search *search, Arena *arena, const qap_instance *instance, int longest_tenure,
                  bool move_rule, bool bar_twins);

/* Prices a point from its permutation, and keeps it if it is the best so far. */
void search_evaluate(Search *search, Point *point);

/* Each also evaluates it. The first point is the instance's start, if it has one. */
void search_draw_point(Search *search, Point *point);
void search_first_point(Search *search, Point *point);

/* Counts one more iteration, unless the budget is spent. */
bool search_next_iteration(Search *search);

/* Work is counted in cells of a swap table, of which a fast kernel passes some ten in a nanosecond. */
enum { WORK_OF_ANY_STEP = 4000 };

static inline int64_t work_of_a_step(int n) {
    return (int64_t)n * n + WORK_OF_ANY_STEP;
}

/* Filling the table for a new point. */
static inline int64_t work_of_a_start(int n) {
    return work_of_a_step(n) * (n / 3 + 10);
}

/* Making an instance and a table of `size` of the n sites. */
static inline int64_t work_of_a_part(int n, int size) {
    return (int64_t)size * size * (4 * (n - size) + 400);
}

/* Counts other work than steps on the whole table as the steps that would take as long, and heeds the budget.
 */
void search_charge(Search *search, int64_t work);

/* The same for work that led to `firm_at`. */
void search_charge_move(Search *search, int64_t work, const int *firm_at, int64_t cost);

/* Counts a step and its work, on a table of `size` of the sites. */
void search_count_step_on(Search *search, int size, const int *firm_at, int64_t cost);

/* For a search of a subproblem: its options, and what it has cost the whole once it has ended. */
qap_options search_options_for_part(Search *whole);
void search_charge_part(Search *whole, const Search *part);

/* Counts a step that led to `firm_at`. */
static inline void search_count_step(Search *search, const int *firm_at, int64_t cost) {
#ifdef QAP_CHECK_EVERY_STEP
    assert(cost == qap_instance_cost(search->instance, firm_at));
#endif
    search->stopped |= ++search->steps >= search->step_limit;
    if (cost < search->best.cost)
        search_record(search, firm_at, cost);
    if (--search->until_poll <= 0)
        search_poll(search);
}

#endif
