#include "run/workers.h"

#include "base/clock.h"
#include "run/board.h"
#include "run/queue.h"
#include "store/journal.h"
#include "system/interrupt.h"
#include "system/message.h"
#include "timing/calibration.h"

#include <inttypes.h>
#include <string.h>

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
    atomic_int next;
    atomic_int hired;
    atomic_int working;
    atomic_int failed;
    atomic_bool abandoned;
    atomic_bool broken;
    qap_error error; /* written by whoever sets `broken` first */
} Crew;

static void note_trouble(Crew *crew, int cell, qap_error *error) {
    error_prefix(error, "%s, %s: ", instance_of_cell(crew->plan, cell)->name,
                 variant_of_cell(crew->plan, cell)->label);
    if (!atomic_exchange(&crew->broken, true))
        crew->error = *error;
}

/* The other solvers' runs go on. */
static bool is_unchanged(Crew *crew, int cell) {
    const Solver *solver = crew->plan->cells[cell].solver;
    qap_error cause;
    if (solver->kind->check_unchanged(solver, &cause))
        return true;
    qap_error error;
    failure(&error,
            "%.700s, so its runs since then were not stored. Repeat the command to run it as it is now.",
            cause.message);
    note_trouble(crew, cell, &error);
    return false;
}

static void record_run(Crew *crew, int cell, const Run *run) {
    if (!journal_append(&crew->journal, run))
        crew->abandoned = true;
    if (run->status == RUN_OK)
        return;
    const int earlier_failures = crew->failed++;
    if (earlier_failures < FAILURES_SHOWN)
        message_warn("%s, %s, seed %" PRIu64 ": %s: %.300s", instance_of_cell(crew->plan, cell)->name,
                     variant_of_cell(crew->plan, cell)->label, run->seed, RUN_STATUS_NAMES[run->status],
                     run->log);
}

static void solve(Crew *crew, int cell, const Job *job, Run *run, Calibration *calibration) {
    const Solver *solver = crew->plan->cells[cell].solver;
    qap_error error;
    const double before = calibration_seconds(calibration);
    if (!solver->kind->run(solver, job, run, &error)) {
        note_trouble(crew, cell, &error);
        crew->abandoned = true;
        run->trace.count = 0;
    }
    if (!solver->kind->uses_kernel)
        calibration_expire(calibration, run->result.seconds);
    run->calibration_seconds = (before + calibration_seconds(calibration)) / 2;
    /* A scheduler signals the solver too, and that neither fails nor completes the run. */
    if (!solver->kind->repeatable && interrupt_pending())
        crew->abandoned = true;
}

static void carry_out(Crew *crew, int number, Notice *notice, Calibration *calibration) {
    const int cell = cell_of_run(crew->plan, number);
    Arena arena = {0};
    Job job = job_of(&arena, crew->plan, number, crew->execution->folder);
    job.kernel = KERNEL_NAMES[crew->execution->kernel];
    job.abandoned = &crew->abandoned;
    job.on_poll = notice_poll;
    job.context = notice;
    Run run = {.cell = crew->plan->cells[cell].identity, .seed = job.seed};

    notice_start(notice, cell);
    bool counts = is_unchanged(crew, cell);
    if (counts) {
        solve(crew, cell, &job, &run, calibration);
        counts = is_unchanged(crew, cell);
    }
    if (counts && !crew->abandoned)
        record_run(crew, cell, &run);
    if (!counts || !crew->abandoned)
        notice_clear(notice, &run);
    else if (run.trace.count > 0)
        notice_keep(notice, &run);
    arena_release(&arena);
}

static void *work(void *context) {
    Crew *crew = context;
    Notice *notice = &crew->board.notices[crew->hired++];
    Calibration calibration = {.kernel = crew->execution->kernel};
    while (!crew->abandoned) {
        const int index = crew->next++;
        if (index >= crew->queue->count)
            break;
        carry_out(crew, crew->queue->items[index], notice, &calibration);
    }
    crew->working--;
    return NULL;
}

static void tick(void) {
    nanosleep(&(struct timespec){.tv_nsec = TICK_NANOSECONDS}, NULL);
}

/* Returns when the workers are done, or have had their time to stop after a signal. */
static void watch_over(Crew *crew) {
    const double started = wall_seconds();
    double drawn = 0;
    double saved = started;
    for (; crew->working > 0 && !interrupt_pending(); tick()) {
        const double now = wall_seconds();
        if (now - drawn > SECONDS_BETWEEN_DRAWS) {
            const ProgressLine line = board_progress(&crew->board);
            progress_draw(&line, now - started);
            drawn = now;
        }
        const double pause = board_has_news(&crew->board) ? SECONDS_BETWEEN_NEWS : SECONDS_BETWEEN_SAVES;
        if (now - saved > pause) {
            journal_sync(&crew->journal);
            board_save(&crew->board, true);
            saved = now;
        }
    }
    crew->abandoned = true;
    const double deadline = wall_seconds() + SECONDS_TO_STOP;
    while (crew->working > 0 && wall_seconds() < deadline)
        tick();
    progress_clear();
    board_save(&crew->board, false);
}

static bool employ(Crew *crew, pthread_t *threads, int wanted, qap_error *error) {
    int started = 0;
    int refusal = 0;
    interrupt_defer(true);
    crew->working = wanted;
    for (; started < wanted; started++) {
        refusal = pthread_create(&threads[started], NULL, work, crew);
        if (refusal)
            break;
    }
    crew->working -= wanted - started;
    watch_over(crew);
    interrupt_defer(false);
    for (int i = 0; i < started; i++)
        pthread_join(threads[i], NULL);
    if (refusal && started == 0)
        return failure(error, "cannot start a worker: %s", strerror(refusal));
    if (crew->broken)
        return failure(error, "%s", crew->error.message);
    return true;
}

bool execute_queue(const Plan *plan, const Queue *queue, const Execution *execution, qap_error *error) {
    Arena arena = {0};
    Provenance provenance = provenance_here(&arena, KERNEL_NAMES[execution->kernel]);
    provenance.experiment = plan->name;
    const int wanted = MIN(execution->threads, queue->count);
    Crew crew = {.plan = plan, .queue = queue, .execution = execution};
    journal_open(&crew.journal, &arena, execution->folder, &provenance);
    board_open(&crew.board, &arena, plan, execution->folder, wanted);
    FOR_EACH (run, *queue)
        board_expect(&crew.board, cell_of_run(plan, *run));
    const bool worked = employ(&crew, NEW(&arena, pthread_t, wanted), wanted, error);
    const bool recorded = journal_close(&crew.journal, error);
    board_close(&crew.board);
    arena_release(&arena);
    return worked && recorded;
}
