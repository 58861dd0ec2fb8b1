#include "workflow/solve_one.h"

#include "analysis/study.h"
#include "base/clock.h"
#include "report/charts/layout_picture.h"
#include "run/progress.h"
#include "run/team.h"
#include "system/interrupt.h"
#include "system/message.h"

static const double SECONDS_BETWEEN_DRAWS = 0.1;

typedef struct {
    const PlanInstance *instance;
    const qap_budget *budget;
    double started;
    double drawn;
} Watcher;

static void show_progress(const qap_progress *progress, void *context) {
    Watcher *watcher = context;
    const double now = wall_seconds();
    if (now - watcher->drawn <= SECONDS_BETWEEN_DRAWS)
        return;
    const ProgressLine line = {.share = budget_share(watcher->budget, progress),
                               .instance = watcher->instance->name,
                               .best_cost = cost_text(watcher->instance->unit, progress->cost),
                               .best_gap = gap_to_best_known((long double)progress->cost, watcher->instance)};
    progress_draw(&line, now - watcher->started);
    watcher->drawn = now;
}

static bool search(Arena *arena, const SolveRequest *request, Answer *answer, qap_error *error) {
    Watcher watcher = {&answer->instance, &request->options.budget, wall_seconds(), wall_seconds()};
    const Team team = {.instance = answer->instance.data,
                       .params = request->params,
                       .options = request->options,
                       .size = request->threads,
                       .watch = request->shows_progress ? show_progress : NULL,
                       .context = &watcher};
    TeamResult result;
    const bool ok = team_solve(arena, &team, &result, error);
    if (watcher.drawn - watcher.started > SECONDS_BETWEEN_DRAWS)
        progress_clear();
    if (!ok)
        return false;
    answer->firm_at = result.permutation;
    answer->progress = result.progress;
    answer->seed = result.seed;
    answer->seconds = result.seconds;
    return true;
}

static void judge(const SolveRequest *request, Answer *answer) {
    PlanInstance *instance = &answer->instance;
    if (instance->data->start)
        answer->start_cost = qap_instance_cost(instance->data, instance->data->start);
    const bool is_only_stated = instance->has_best_known && !request->located->entry;
    if (is_only_stated && answer->progress.cost < instance->best_known) {
        message_note("This beats the %s that the file states, which is no best-known cost then.",
                     cost_text(instance->unit, instance->best_known).text);
        instance->has_best_known = false;
    }
    answer_find_bound(answer, interrupt_pending() ? BOUND_NEVER : request->bound);
    if (!answer->has_bound && request->bound == BOUND_ALWAYS && !interrupt_pending())
        message_warn("the entries are too large for a bound");
}

bool solve_one(Arena *arena, const SolveRequest *request, qap_error *error) {
    const Located *located = request->located;
    const Layout numbered = layout_numbered(arena, located->data->n);
    Answer answer = {.instance = instance_from(located),
                     .layout = located->layout ? located->layout : &numbered,
                     .shows_names = located->layout && located->layout->is_from_tables,
                     .threads = request->threads,
                     .kernel = request->options.kernel};
    if (request->picture && !layout_picture_check(arena, answer.layout, request->picture, error))
        return false;
    interrupt_defer(true);
    interrupt_install("Interrupted; that is the best solution so far.\n");
    bool ok = search(arena, request, &answer, error);
    if (ok) {
        judge(request, &answer);
        request->print(stdout, &answer);
    }
    fflush(stdout);
    if (ok && request->picture)
        ok = layout_picture_draw(arena, &answer, request->picture, error);
    interrupt_defer(false);
    return ok;
}
