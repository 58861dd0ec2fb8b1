#include "base/clock.h"
#include "base/text.h"
#include "run/instance_copies.h"
#include "run/job.h"
#include "run/process_group.h"
#include "run/solver_output.h"
#include "system/placeholders.h"
#include "system/process.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    OUTPUT_LIMIT_MB = 16,
    LOG_TAIL = 1500,
    WATCH_MILLISECONDS = 20,
    GRACE_MILLISECONDS = 500,
    STANDARD_OUTPUT = 0,
    STREAMS = 2
};
static const double SECONDS_BETWEEN_SAMPLES = 0.004;

typedef struct {
    const Job *job;
    const Call *call;
    Run *run;
    pid_t leader;
    struct pollfd streams[STREAMS];
    SolverOutput output;
    char tail[LOG_TAIL + 1];
    size_t tail_size, output_size;
    Usage peak;
    double started, sampled_at;
} Watch;

Strings job_arguments(const Job *job) {
    Arena *arena = job->arena;
    Strings names = {0}, values = {0}, arguments = {0};
    strings_add(arena, &names, "instance");
    strings_add(arena, &values,
                instance_copy_path(arena, job->folder, instance_of_cell(job->plan, job->cell)));
    strings_add(arena, &names, "seed");
    strings_add(arena, &values, string_format(arena, "%" PRIu64, job->seed));
    /* An interpreter finds its libraries from the name it was called by. */
    strings_add(arena, &arguments, variant_of_cell(job->plan, job->cell)->program->path);
    const Strings *pattern = &job->plan->cells[job->cell].call->arguments;
    for (int i = 1; i < pattern->count; i++)
        strings_add(arena, &arguments, placeholders_fill(arena, pattern->items[i], &names, &values, true));
    return arguments;
}

static void sample(Watch *watch) {
    if (wall_seconds() - watch->sampled_at < SECONDS_BETWEEN_SAMPLES)
        return;
    const Usage now = group_usage(watch->leader);
    watch->peak =
        (Usage){fmax(watch->peak.cpu_seconds, now.cpu_seconds), MAX(watch->peak.memory_kb, now.memory_kb)};
    watch->sampled_at = wall_seconds();
}

static void check_limits(const Watch *watch) {
    const Call *call = watch->call;
    Arena *arena = watch->job->arena;
    if (call->memory_mb > 0 && (double)watch->peak.memory_kb > 1024 * call->memory_mb)
        fail_run(watch->run, RUN_OUT_OF_MEMORY,
                 string_format(arena, "it passed the limit of %g MiB", call->memory_mb));
    else if (watch->peak.cpu_seconds > call->cpu_seconds)
        fail_run(watch->run, RUN_TIMEOUT,
                 string_format(arena, "it passed the limit of %g s of CPU time", call->cpu_seconds));
    else if (wall_seconds() - watch->started > call->wall_seconds)
        fail_run(watch->run, RUN_TIMEOUT,
                 string_format(arena, "it passed the limit of %g s of elapsed time", call->wall_seconds));
}

static void keep_tail(Watch *watch, const char *bytes, size_t size) {
    const size_t fresh = MIN(size, LOG_TAIL), kept = MIN(watch->tail_size, LOG_TAIL - fresh);
    memmove(watch->tail, watch->tail + watch->tail_size - kept, kept);
    memcpy(watch->tail + kept, bytes + size - fresh, fresh);
    watch->tail_size = kept + fresh;
}

/* Waits up to `milliseconds` for output and takes it in; false if none came. */
static bool read_streams(Watch *watch, int milliseconds) {
    const int ready = poll(watch->streams, STREAMS, milliseconds);
    sample(watch);
    for (int i = 0; ready > 0 && i < STREAMS; i++) {
        char bytes[1 << 16];
        if (!watch->streams[i].revents)
            continue;
        const ssize_t size = read(watch->streams[i].fd, bytes, sizeof bytes);
        if (size <= 0) {
            close(watch->streams[i].fd);
            watch->streams[i].fd = -1;
            continue;
        }
        keep_tail(watch, bytes, (size_t)size);
        watch->output_size += (size_t)size;
        if (i == STANDARD_OUTPUT)
            solver_output_feed(&watch->output, bytes, (size_t)size, watch->peak.cpu_seconds);
    }
    if (watch->output_size > (size_t)OUTPUT_LIMIT_MB << 20)
        fail_run(watch->run, RUN_OUTPUT_LIMIT,
                 string_format(watch->job->arena, "it printed more than %d MiB", OUTPUT_LIMIT_MB));
    return ready > 0;
}

/* Leaves the leader unreaped, so that its group's number cannot be reused before the kill. */
static bool has_exited(pid_t leader) {
    siginfo_t state = {0};
    return waitid(P_PID, (id_t)leader, &state, WEXITED | WNOHANG | WNOWAIT) != 0 || state.si_pid == leader;
}

/* Ends the whole group and returns the leader's wait status. */
static int reap(Watch *watch) {
    watch->sampled_at = 0;
    sample(watch);
    group_kill(watch->leader);
    int status = 0;
    struct rusage child = {0}, own = {0};
    wait4(watch->leader, &status, 0, &child);
    getrusage(RUSAGE_SELF, &own);
    watch->peak.cpu_seconds =
        fmax(watch->peak.cpu_seconds, (double)(child.ru_utime.tv_sec + child.ru_stime.tv_sec) +
                                          1e-6 * (double)(child.ru_utime.tv_usec + child.ru_stime.tv_usec));
    /* A child's peak starts from ours, so it says something only when it is clearly higher. */
    if (child.ru_maxrss > own.ru_maxrss + own.ru_maxrss / 8)
        watch->peak.memory_kb = MAX(watch->peak.memory_kb, child.ru_maxrss);
    return status;
}

/* The journal and runs.csv hold valid UTF-8 only. */
static const char *log_with_tail(Watch *watch) {
    for (size_t at = 0; at < watch->tail_size;) {
        const int length = utf8_length(watch->tail + at, watch->tail_size - at);
        if (length == 0 || (unsigned char)watch->tail[at] < ' ')
            watch->tail[at] = length ? ' ' : '?';
        at += (size_t)MAX(length, 1);
    }
    char *log = string_format(watch->job->arena, "%s%s%.*s", watch->run->log,
                              watch->tail_size ? ". Output ends: " : "", (int)watch->tail_size, watch->tail);
    for (char *at = log; at < log + strlen(watch->run->log); at++)
        *at = (char)(*at < ' ' || *at > '~' ? '?' : *at);
    return log;
}

/* A scheduler ends a task by signalling each of its processes, and ours may be next. */
static void await_own_signal(const Watch *watch, int status) {
    const bool terminated =
        WIFSIGNALED(status) ? WTERMSIG(status) == SIGTERM : WEXITSTATUS(status) == 128 + SIGTERM;
    for (int waited = 0; terminated && !*watch->job->abandoned && waited < GRACE_MILLISECONDS; waited++)
        poll(NULL, 0, 1);
}

static void supervise(Watch *watch) {
    Run *run = watch->run;
    Arena *arena = watch->job->arena;
    while (run->status == RUN_OK && !*watch->job->abandoned && !has_exited(watch->leader)) {
        read_streams(watch, watch->streams[0].fd < 0 && watch->streams[1].fd < 0 ? 1 : WATCH_MILLISECONDS);
        check_limits(watch);
    }
    const int status = reap(watch);
    await_own_signal(watch, status);
    while (run->status == RUN_OK && read_streams(watch, 0))
        ;
    check_limits(watch);
    if (WIFSIGNALED(status))
        fail_run(run, RUN_CRASHED, string_format(arena, "it was ended by signal %d", WTERMSIG(status)));
    else if (WEXITSTATUS(status) != 0)
        fail_run(run, RUN_CRASHED, string_format(arena, "it exited with status %d", WEXITSTATUS(status)));
    solver_output_finish(&watch->output, watch->peak.cpu_seconds);
    run->result.seconds = watch->peak.cpu_seconds;
    /* /proc rounds times down to a clock tick, which would flatter a quick solver. */
    FOR_EACH (improvement, run->trace)
        improvement->seconds =
            fmin(improvement->seconds + 1.0 / (double)sysconf(_SC_CLK_TCK), run->result.seconds);
    run->memory_kb = watch->peak.memory_kb;
    if (run->status != RUN_OK) {
        run->log = log_with_tail(watch);
        run->n = run->trace.count = 0;
    }
}

bool run_other_solver(const Job *job, Run *run, qap_error *error) {
    const Program *program = variant_of_cell(job->plan, job->cell)->program;
    const qap_instance *instance = instance_of_cell(job->plan, job->cell)->data;
    Watch watch = {.job = job,
                   .call = job->plan->cells[job->cell].call,
                   .run = run,
                   .output = {.arena = job->arena, .instance = instance, .run = run}};
    run->n = instance->n;
    run->permutation = NEW(job->arena, int, run->n);
    const Strings arguments = job_arguments(job);

    int pipes[STREAMS][2] = {{-1, -1}, {-1, -1}};
    const bool piped = pipe2(pipes[0], O_CLOEXEC) == 0 && pipe2(pipes[1], O_CLOEXEC) == 0;
    /* The kernel's own CPU limit stops stragglers even if the harness is killed. */
    const Launch launch = {program->path,
                           arguments.items,
                           program->folder,
                           pipes[0][1],
                           pipes[1][1],
                           true,
                           (long)watch.call->cpu_seconds + 3};
    watch.leader = piped ? process_start(&launch) : -1;
    const bool ok = watch.leader > 0 || failure(error, "cannot start %s: %s", program->path, strerror(errno));
    watch.started = wall_seconds();
    for (int i = 0; i < STREAMS; i++) {
        close(pipes[i][1]);
        watch.streams[i] = (struct pollfd){.fd = pipes[i][0], .events = POLLIN};
    }
    if (ok)
        supervise(&watch);
    for (int i = 0; i < STREAMS; i++)
        close(watch.streams[i].fd);
    return ok;
}
