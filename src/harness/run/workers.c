#include "run/workers.h"

#include "base/clock.h"
#include "run/calibration.h"
#include "run/job.h"
#include "run/progress.h"
#include "store/journal.h"
#include "system/interrupt.h"
#include "system/message.h"

#include <inttypes.h>
#include <string.h>

static const double SECONDS_BETWEEN_DRAWS = 0.1, SECONDS_BETWEEN_SYNCS = 2, SECONDS_TO_STOP = 0.4;
enum { FAILURES_SHOWN = 5, TICK_NANOSECONDS = 5000000 };

typedef struct {
    const Plan *plan;
    const Queue *queue;
    const Execution *execution;
    Journal journal;
    atomic_int next, working, finished, failed;
    atomic_llong finished_work; /* estimated, in microseconds */
    atomic_bool abandoned, broken;
    qap_error error; /* written by whoever sets `broken` first */
} Crew;

static long long work_of(const Plan *plan, int run) {
    return (long long)(MIN(estimated_seconds(plan, cell_of_run(plan, run)), 1e5) * 1e6) + 1;
}

static void record_run(Crew *crew, int cell, const Run *run) {
    if (!journal_append(&crew->journal, run))
        crew->abandoned = true;
    if (run->status != RUN_OK && crew->failed++ < FAILURES_SHOWN)
        message_warn("%s, %s, seed %" PRIu64 ": %s: %.300s", instance_of_cell(crew->plan, cell)->name,
                     variant_of_cell(crew->plan, cell)->label, run->seed, RUN_STATUS_NAMES[run->status],
                     run->log);
}

static void carry_out(Crew *crew, int number, Calibration *calibration) {
    const Plan *plan = crew->plan;
    Arena arena = {0};
    const int cell = cell_of_run(plan, number);
    const Solver *solver = plan->cells[cell].solver;
    Job job = job_of(&arena, plan, number, crew->execution->folder);
    job.kernel = KERNEL_NAMES[crew->execution->kernel];
    job.abandoned = &crew->abandoned;
    Run run = {.cell = plan->cells[cell].identity, .seed = job.seed};
    qap_error error;
    const double before = calibration_seconds(calibration);
    const bool ok = solver->kind->run(solver, &job, &run, &error);
    if (!ok)
        error_prefix(&error, "%s, %s: ", instance_of_cell(plan, cell)->name,
                     variant_of_cell(plan, cell)->label);
    run.calibration_seconds = (before + calibration_seconds(calibration)) / 2;
    if (!ok && !atomic_exchange(&crew->broken, true))
        crew->error = error;
    /* A scheduler signals the solver too, and that is no failure of the run. */
    if (!ok || (run.status != RUN_OK && interrupt_pending()))
        crew->abandoned = true;
    if (!crew->abandoned)
        record_run(crew, cell, &run);
    crew->finished++;
    crew->finished_work += work_of(plan, number);
    arena_release(&arena);
}

static void *work(void *context) {
    Crew *crew = context;
    Calibration calibration = {.kernel = crew->execution->kernel};
    for (int index = 0; !crew->abandoned && (index = crew->next++) < crew->queue->count;)
        carry_out(crew, crew->queue->items[index], &calibration);
    crew->working--;
    return NULL;
}

static void tick(void) {
    nanosleep(&(struct timespec){.tv_nsec = TICK_NANOSECONDS}, NULL);
}

/* Returns when the workers are done, or have had their time to stop after a signal. */
static void watch_over(Crew *crew) {
    double total_work = 0;
    FOR_EACH (run, *crew->queue)
        total_work += (double)work_of(crew->plan, *run);
    const double started = wall_seconds();
    for (double drawn = 0, synced = started; crew->working > 0 && !interrupt_pending(); tick()) {
        const double now = wall_seconds();
        if (now - drawn > SECONDS_BETWEEN_DRAWS) {
            progress_draw(crew->finished, crew->queue->count, (double)crew->finished_work / total_work,
                          now - started);
            drawn = now;
        }
        if (now - synced > SECONDS_BETWEEN_SYNCS) {
            journal_sync(&crew->journal);
            synced = now;
        }
    }
    crew->abandoned = true;
    for (const double deadline = wall_seconds() + SECONDS_TO_STOP;
         crew->working > 0 && wall_seconds() < deadline;)
        tick();
    progress_clear();
}

bool execute_queue(const Plan *plan, const Queue *queue, const Execution *execution, qap_error *error) {
    Arena arena = {0};
    const Provenance provenance = provenance_here(&arena, KERNEL_NAMES[execution->kernel]);
    Crew crew = {.plan = plan, .queue = queue, .execution = execution};
    journal_open(&crew.journal, &arena, execution->folder, &provenance);
    const int wanted = MIN(execution->threads, queue->count);
    pthread_t *threads = NEW(&arena, pthread_t, wanted);
    int started = 0, refusal = 0;
    interrupt_defer(true);
    crew.working = wanted;
    while (started < wanted && (refusal = pthread_create(&threads[started], NULL, work, &crew)) == 0)
        started++;
    crew.working -= wanted - started;
    watch_over(&crew);
    interrupt_defer(false);
    for (int i = 0; i < started; i++)
        pthread_join(threads[i], NULL);

    bool ok = journal_close(&crew.journal, error);
    if (crew.broken)
        ok = failure(error, "%s", crew.error.message);
    if (refusal && started == 0)
        ok = failure(error, "cannot start a worker: %s", strerror(refusal));
    arena_release(&arena);
    return ok;
}
