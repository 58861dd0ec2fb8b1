#include "search/scatter/focus.h"
#include "search/scatter/parts.h"
#include "search/scatter/restarts.h"
#include "search/scatter/schedules.h"

/* A large instance's first points are dear, and the best of a few is a good enough start for parts. */
enum { POINTS_BEFORE_PARTS = 8 };

typedef struct {
    Scatter scatter;
    Winners winners;
    Parts *parts; /* may be NULL */
    bool has_focus;
} Schedule;

/* The best member stays the best, so it is improved in its place. */
static bool solve_parts(Schedule *schedule) {
    Scatter *scatter = &schedule->scatter;
    if (!schedule->parts)
        return true;
    Point *best = &scatter->population.members[0].point;
    const int64_t before = best->cost;
    if (!parts_improve(schedule->parts, best))
        return false;
    scatter->improvement.defers_duels = false;
    if (best->cost < before)
        scatter->last_progress = scatter->iterations;
    return true;
}

static bool advance(Schedule *schedule) {
    Scatter *scatter = &schedule->scatter;
    const bool was_filling = scatter_is_filling(scatter);
    scatter_advance(scatter);
    if (was_filling)
        return scatter->population.size != POINTS_BEFORE_PARTS || solve_parts(schedule);
    if (schedule->has_focus && !focus_if_due(scatter))
        return false;
    return solve_parts(schedule) && restart_if_stalled(scatter, &schedule->winners);
}

static bool open_schedule(Schedule *schedule, Search *search) {
    if (!scatter_open(&schedule->scatter, search, improvement_create(search)))
        return false;
    if (!schedule->scatter.improvement.block && !search_ends_while_setting_up(search)) {
        schedule->parts = parts_create(search);
        if (scatter_settings(search)->focus > 0)
            schedule->has_focus = side_is_sparse(search_sparse_side(search), search->n);
    }
    schedule->scatter.improvement.defers_duels = schedule->parts != NULL;
    if (!population_reset(&schedule->winners.points, search->n, scatter_settings(search)->winners, 0))
        return false;
    return !search->arena.exhausted;
}

bool run_fixed_schedule(Search *search) {
    Schedule schedule = {0};
    search->counts_swaps_alone = true;
    bool ok = open_schedule(&schedule, search) && advance(&schedule);
    while (ok && !search->stopped)
        ok = advance(&schedule);
    population_release(&schedule.winners.points);
    scatter_close(&schedule.scatter);
    return ok;
}
