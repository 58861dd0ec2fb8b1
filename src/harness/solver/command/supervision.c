/* Running a program within its limits, and taking in what it prints. */
#include "base/clock.h"
#include "base/text.h"
#include "solver/command/call.h"
#include "solver/command/output.h"
#include "system/process.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    OUTPUT_LIMIT_MB = 16,
    WATCH_MILLISECONDS = 20,
    CLOSE_WATCH_MILLISECONDS = 2,
    GRACE_MILLISECONDS = 500,
    READ_BYTES = 1 << 16,
    STATUS_OF_TIMEOUT = 124,                  /* timeout(1) stopped the program */
    STATUS_OF_SIGTERM = SIGNAL_BASE + SIGTERM /* as a shell reports it */
};
enum { KIB_PER_MIB = 1024, BYTES_PER_MIB = 1 << 20, MILLISECONDS_PER_SECOND = 1000 };
static const double SECONDS_PER_MICROSECOND = 1e-6;
static const double SECONDS_BETWEEN_SAMPLES = 0.004;
/* What an anytime solver may use to print its answer after SIGTERM. */
static const double PARTING_WALL_SECONDS = 1;
static const double PARTING_CPU_SHARE = 0.05;
static const double PARTING_CPU_SECONDS = 0.01;

enum { TAIL_BYTES = 1500 };

/* The end of a program's output, for the log of a failed run. */
typedef struct {
    char bytes[TAIL_BYTES];
    size_t size;
} Tail;

static void tail_add(Tail *tail, const char *bytes, size_t size) {
    const size_t fresh = MIN(size, TAIL_BYTES);
    const size_t kept = MIN(tail->size, TAIL_BYTES - fresh);
    memmove(tail->bytes, tail->bytes + tail->size - kept, kept);
    memcpy(tail->bytes + kept, bytes + size - fresh, fresh);
    tail->size = kept + fresh;
}

static const char *printable(Arena *arena, const char *bytes, size_t size) {
    char *text = string_copy(arena, bytes, size);
    for (size_t at = 0; at < size;) {
        const int length = utf8_length(text + at, size - at);
        if (length == 0)
            text[at] = '?';
        else if ((unsigned char)text[at] < ' ')
            text[at] = ' ';
        at += (size_t)MAX(length, 1);
    }
    return text;
}

/* The reason and then the tail, as one line of valid UTF-8. */
static const char *tail_log(Arena *arena, const Tail *tail, const char *reason) {
    const char *log = printable(arena, reason, strlen(reason));
    if (tail->size == 0)
        return log;
    return string_format(arena, "%s. Output ends: %s", log, printable(arena, tail->bytes, tail->size));
}

typedef struct {
    const Job *job;
    const Call *call;
    Run *run;
    pid_t leader;
    struct pollfd streams[STREAMS];
    SolverOutput output;
    Tail tail;
    size_t output_size;
    Usage peak;
    double started;
    double sampled_at;
    bool stopped; /* by us, at the end of an anytime solver's budget */
} Watch;

static void sample(Watch *watch) {
    if (wall_seconds() - watch->sampled_at < SECONDS_BETWEEN_SAMPLES)
        return;
    const Usage now = group_usage(watch->leader);
    watch->peak =
        (Usage){fmax(watch->peak.cpu_seconds, now.cpu_seconds), MAX(watch->peak.memory_kb, now.memory_kb)};
    watch->sampled_at = wall_seconds();
}

static double cpu_seconds_of(const struct rusage *usage) {
    const double seconds = (double)(usage->ru_utime.tv_sec + usage->ru_stime.tv_sec);
    const double microseconds = (double)(usage->ru_utime.tv_usec + usage->ru_stime.tv_usec);
    return seconds + SECONDS_PER_MICROSECOND * microseconds;
}

/* Ends the whole group and returns the leader's wait status. */
static int reap(Watch *watch) {
    watch->sampled_at = 0;
    sample(watch);
    group_signal(watch->leader, SIGKILL);
    int status = 0;
    struct rusage child = {0};
    struct rusage own = {0};
    wait4(watch->leader, &status, 0, &child);
    getrusage(RUSAGE_SELF, &own);
    watch->peak.cpu_seconds = fmax(watch->peak.cpu_seconds, cpu_seconds_of(&child));
    /* A child's peak starts from ours, so it says something only when it is clearly higher. */
    if (child.ru_maxrss > own.ru_maxrss + own.ru_maxrss / 8)
        watch->peak.memory_kb = MAX(watch->peak.memory_kb, child.ru_maxrss);
    return status;
}

static const char *passed_time_limit(const Watch *watch) {
    const Limits *limits = &watch->call->limits;
    Arena *arena = watch->job->arena;
    if (watch->peak.cpu_seconds > limits->cpu_seconds)
        return string_format(arena, "it passed the limit of %g s of CPU time", limits->cpu_seconds);
    if (wall_seconds() - watch->started > limits->wall_seconds)
        return string_format(arena, "it passed the limit of %g s of elapsed time", limits->wall_seconds);
    return NULL;
}

static void check_limits(const Watch *watch) {
    const double memory_mb = watch->call->limits.memory_mb;
    if (memory_mb > 0 && (double)watch->peak.memory_kb > KIB_PER_MIB * memory_mb)
        run_fail(watch->run, RUN_OUT_OF_MEMORY,
                 string_format(watch->job->arena, "it passed the limit of %g MiB", memory_mb));
    const char *passed = passed_time_limit(watch);
    if (passed && !watch->call->anytime)
        run_fail(watch->run, RUN_TIMEOUT, passed);
}

static bool is_budget_spent(const Watch *watch) {
    const qap_budget *budget = &watch->job->budget;
    if (budget->seconds > 0 && watch->peak.cpu_seconds >= budget->seconds)
        return true;
    const bool has_reached_target = watch->run->trace.count > 0 && watch->run->result.cost <= budget->target;
    if (budget->has_target && has_reached_target)
        return true;
    return passed_time_limit(watch) != NULL;
}

static void read_stream(Watch *watch, int stream) {
    char bytes[READ_BYTES];
    const ssize_t size = read(watch->streams[stream].fd, bytes, sizeof bytes);
    if (size <= 0) {
        close(watch->streams[stream].fd);
        watch->streams[stream].fd = -1;
        return;
    }
    tail_add(&watch->tail, bytes, (size_t)size);
    watch->output_size += (size_t)size;
    if (stream == STANDARD_OUTPUT)
        solver_output_feed(&watch->output, bytes, (size_t)size, watch->peak.cpu_seconds);
    if (watch->output_size > (size_t)OUTPUT_LIMIT_MB * BYTES_PER_MIB)
        run_fail(watch->run, RUN_OUTPUT_LIMIT,
                 string_format(watch->job->arena, "it printed more than %d MiB", OUTPUT_LIMIT_MB));
}

/* Waits up to `milliseconds` for output and takes it in; false if none came. */
static bool read_streams(Watch *watch, int milliseconds) {
    const int ready = poll(watch->streams, STREAMS, milliseconds);
    sample(watch);
    for (int stream = 0; ready > 0 && stream < STREAMS; stream++)
        if (watch->streams[stream].revents)
            read_stream(watch, stream);
    return ready > 0;
}

static int milliseconds_to_wait(const Watch *watch) {
    if (watch->streams[STANDARD_OUTPUT].fd < 0 && watch->streams[STANDARD_ERROR].fd < 0)
        return 1;
    const double budget = watch->job->budget.seconds;
    const double milliseconds_left = (budget - watch->peak.cpu_seconds) * MILLISECONDS_PER_SECOND;
    const bool ends_soon = budget > 0 && milliseconds_left < 2 * WATCH_MILLISECONDS;
    if (watch->call->anytime && ends_soon)
        return CLOSE_WATCH_MILLISECONDS;
    return WATCH_MILLISECONDS;
}

static bool is_running(const Watch *watch) {
    if (watch->run->status != RUN_OK || *watch->job->abandoned)
        return false;
    return !process_has_ended(watch->leader);
}

static void stop_at_budget(Watch *watch) {
    const double last_cpu = watch->peak.cpu_seconds * (1 + PARTING_CPU_SHARE) + PARTING_CPU_SECONDS;
    const double last_moment = wall_seconds() + PARTING_WALL_SECONDS;
    watch->stopped = true;
    group_signal(watch->leader, SIGTERM);
    /* A shell may end at once while the solver under it still prints. */
    while (watch->streams[STANDARD_OUTPUT].fd >= 0 && watch->run->status == RUN_OK) {
        if (watch->peak.cpu_seconds > last_cpu || wall_seconds() > last_moment)
            return;
        read_streams(watch, CLOSE_WATCH_MILLISECONDS);
    }
}

static bool was_terminated(int status) {
    if (WIFSIGNALED(status))
        return WTERMSIG(status) == SIGTERM;
    return WEXITSTATUS(status) == STATUS_OF_SIGTERM;
}

/* A scheduler ends a task by signalling each of its processes, and ours may be next. */
static void await_own_signal(const Watch *watch, int status) {
    if (!was_terminated(status))
        return;
    for (int waited = 0; !*watch->job->abandoned && waited < GRACE_MILLISECONDS; waited++)
        poll(NULL, 0, 1);
}

static void judge_exit(Watch *watch, int status) {
    Arena *arena = watch->job->arena;
    const bool timed_out = WIFEXITED(status) && WEXITSTATUS(status) == STATUS_OF_TIMEOUT;
    if (watch->call->anytime && timed_out)
        watch->stopped = true;
    if (watch->stopped)
        return;
    await_own_signal(watch, status);
    if (WIFSIGNALED(status))
        run_fail(watch->run, RUN_CRASHED,
                 string_format(arena, "it was ended by signal %d", WTERMSIG(status)));
    else if (WEXITSTATUS(status) != 0)
        run_fail(watch->run, RUN_CRASHED,
                 string_format(arena, "it exited with status %d", WEXITSTATUS(status)));
}

static void complete_run(const Watch *watch) {
    Run *run = watch->run;
    run->result.seconds = watch->peak.cpu_seconds;
    run->memory_kb = watch->peak.memory_kb;
    /* /proc rounds times down to a clock tick, which would flatter a quick solver. */
    const double tick = 1.0 / (double)sysconf(_SC_CLK_TCK);
    FOR_EACH (improvement, run->trace)
        improvement->seconds = fmin(improvement->seconds + tick, run->result.seconds);
    if (run->status == RUN_OK)
        return;
    if (run->status == RUN_TIMEOUT && run->trace.count > 0)
        run->log = string_format(watch->job->arena, "%s; with 'anytime: true' its best solution would count",
                                 run->log);
    run->log = tail_log(watch->job->arena, &watch->tail, run->log);
    run->n = 0;
    run->trace.count = 0;
}

static void supervise(Watch *watch) {
    while (is_running(watch) && !watch->stopped) {
        read_streams(watch, milliseconds_to_wait(watch));
        check_limits(watch);
        watch->run->result.seconds = watch->peak.cpu_seconds;
        if (watch->job->on_poll && watch->run->status == RUN_OK)
            watch->job->on_poll(watch->run, watch->job->context);
        const bool is_due = watch->call->anytime && is_budget_spent(watch);
        if (is_due && is_running(watch))
            stop_at_budget(watch);
    }
    const int status = reap(watch);
    while (watch->run->status == RUN_OK && read_streams(watch, 0))
        ;
    check_limits(watch);
    if (*watch->job->abandoned)
        watch->stopped = true;
    judge_exit(watch, status);
    solver_output_finish(&watch->output, watch->peak.cpu_seconds, watch->stopped);
    complete_run(watch);
}

bool supervise_call(const Call *call, const Job *job, Run *run, qap_error *error) {
    Watch watch = {.job = job, .call = call, .run = run, .output = solver_output_create(job, run)};
    int ends[STREAMS][2] = {{-1, -1}, {-1, -1}};
    watch.leader = start_call(call, ends);
    if (watch.leader < 0)
        failure(error, "cannot start %s: %s", call->arguments.items[0], strerror(errno));
    watch.started = wall_seconds();
    for (int stream = 0; stream < STREAMS; stream++) {
        close(ends[stream][ITS_END]);
        watch.streams[stream] = (struct pollfd){.fd = ends[stream][OUR_END], .events = POLLIN};
    }
    if (watch.leader > 0)
        supervise(&watch);
    for (int stream = 0; stream < STREAMS; stream++)
        close(watch.streams[stream].fd);
    return watch.leader > 0;
}
