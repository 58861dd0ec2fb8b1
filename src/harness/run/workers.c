#include "run/workers.h"

#include "base/clock.h"
#include "run/board.h"
#include "run/queue.h"
#include "store/journal.h"
#include "system/crew.h"
#include "system/interrupt.h"
#include "system/message.h"
#include "timing/calibration.h"

#include <inttypes.h>

static const double SECONDS_BETWEEN_DRAWS = 0.1;
static const double SECONDS_BETWEEN_SAVES = 2;
static const double SECONDS_BETWEEN_NEWS = 0.5;
static const double SECONDS_TO_STOP = 0.4;
enum { FAILURES_SHOWN = 5, TICK_NANOSECONDS = 5000000 };

typedef struct {
    const Plan *plan;
    const Queue *queue;
    const Execution *execution;
    Journal journal;
    Board board;
    Calibration *calibrations; /* by worker */
    atomic_int failed;
    Crew crew;
} Workers;

static void note_trouble(Workers *workers, int cell, qap_error *error) {
    error_prefix(error, "%s, %s: ", instance_of_cell(workers->plan, cell)->name,
                 variant_of_cell(workers->plan, cell)->label);
    error->kind = QAP_FAILED;
    crew_fail(&workers->crew, error);
}

/* The other solvers' runs go on. */
static bool is_unchanged(Workers *workers, int cell) {
    const Solver *solver = workers->plan->cells[cell].solver;
    qap_error cause;
    if (solver->kind->check_unchanged(solver, &cause))
        return true;
    qap_error error;
    failure(&error,
            "%.700s, so its runs since then were not stored. Repeat the command to run it as it is now.",
            cause.message);
    note_trouble(workers, cell, &error);
    return false;
}

static void record_run(Workers *workers, int cell, const Run *run) {
    if (!journal_append(&workers->journal, run))
        workers->crew.abandoned = true;
    if (run->status == RUN_OK)
        return;
    const int earlier_failures = workers->failed++;
    if (earlier_failures < FAILURES_SHOWN)
        message_warn("%s, %s, seed %" PRIu64 ": %s: %.300s", instance_of_cell(workers->plan, cell)->name,
                     variant_of_cell(workers->plan, cell)->label, run->seed, RUN_STATUS_NAMES[run->status],
                     run->log);
}

static void solve(Workers *workers, int cell, const Job *job, Run *run, Calibration *calibration) {
    const Solver *solver = workers->plan->cells[cell].solver;
    qap_error error;
    const double before = calibration_seconds(calibration);
    if (!solver->kind->run(solver, job, run, &error)) {
        note_trouble(workers, cell, &error);
        workers->crew.abandoned = true;
        run->trace.count = 0;
    }
    if (!solver->kind->uses_kernel)
        calibration_expire(calibration, run->result.seconds);
    run->calibration_seconds = (before + calibration_seconds(calibration)) / 2;
    /* A scheduler signals the solver too, and that neither fails nor completes the run. */
    if (!solver->kind->repeatable && interrupt_pending())
        workers->crew.abandoned = true;
}

static void carry_out(void *context, int worker, int task) {
    Workers *workers = context;
    Notice *notice = &workers->board.notices[worker];
    const int number = workers->queue->items[task];
    const int cell = cell_of_run(workers->plan, number);
    Arena arena = {0};
    Job job = job_of(&arena, workers->plan, number, workers->execution->folder);
    job.kernel = KERNEL_NAMES[workers->execution->kernel];
    job.abandoned = &workers->crew.abandoned;
    job.on_poll = notice_poll;
    job.context = notice;
    Run run = {.cell = workers->plan->cells[cell].identity, .seed = job.seed};

    notice_start(notice, cell);
    bool counts = is_unchanged(workers, cell);
    if (counts) {
        solve(workers, cell, &job, &run, &workers->calibrations[worker]);
        counts = is_unchanged(workers, cell);
    }
    if (counts && !workers->crew.abandoned)
        record_run(workers, cell, &run);
    if (!counts || !workers->crew.abandoned)
        notice_clear(notice, &run);
    else if (run.trace.count > 0)
        notice_keep(notice, &run);
    arena_release(&arena);
}

static void tick(void) {
    nanosleep(&(struct timespec){.tv_nsec = TICK_NANOSECONDS}, NULL);
}

/* Returns when the workers are done, or have had their time to stop after a signal. */
static void watch_over(Workers *workers) {
    const double started = wall_seconds();
    double drawn = 0;
    double saved = started;
    for (; workers->crew.working > 0 && !interrupt_pending(); tick()) {
        const double now = wall_seconds();
        if (now - drawn > SECONDS_BETWEEN_DRAWS) {
            const ProgressLine line = board_progress(&workers->board);
            progress_draw(&line, now - started);
            drawn = now;
        }
        const double pause = board_has_news(&workers->board) ? SECONDS_BETWEEN_NEWS : SECONDS_BETWEEN_SAVES;
        if (now - saved > pause) {
            journal_sync(&workers->journal);
            board_save(&workers->board, true);
            saved = now;
        }
    }
    workers->crew.abandoned = true;
    const double deadline = wall_seconds() + SECONDS_TO_STOP;
    while (workers->crew.working > 0 && wall_seconds() < deadline)
        tick();
    progress_clear();
    board_save(&workers->board, false);
}

static bool employ(Workers *workers, Arena *arena, int threads, qap_error *error) {
    workers->crew = (Crew){.tasks = workers->queue->count, .carry_out = carry_out, .context = workers};
    workers->calibrations = NEW(arena, Calibration, threads);
    for (int i = 0; i < threads; i++)
        workers->calibrations[i].kernel = workers->execution->kernel;

    interrupt_defer(true);
    const bool started = crew_start(&workers->crew, arena, threads, error);
    watch_over(workers);
    interrupt_defer(false);
    return started && crew_finish(&workers->crew, error);
}

bool execute_queue(const Plan *plan, const Queue *queue, const Execution *execution, qap_error *error) {
    Arena arena = {0};
    Provenance provenance = provenance_here(&arena, KERNEL_NAMES[execution->kernel]);
    provenance.experiment = plan->name;
    const int wanted = MIN(execution->threads, queue->count);
    Workers workers = {.plan = plan, .queue = queue, .execution = execution};
    journal_open(&workers.journal, &arena, execution->folder, &provenance);
    board_open(&workers.board, &arena, plan, execution->folder, wanted);
    FOR_EACH (run, *queue)
        board_expect(&workers.board, cell_of_run(plan, *run));
    const bool worked = employ(&workers, &arena, wanted, error);
    const bool recorded = journal_close(&workers.journal, error);
    board_close(&workers.board);
    arena_release(&arena);
    return worked && recorded;
}
