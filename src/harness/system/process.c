#include "system/process.h"

#include "system/paths.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { WATCH_MICROSECONDS = 10000 };

static bool redirect(const Launch *launch) {
    if (dup2(launch->output, STDOUT_FILENO) < 0)
        return false;
    if (dup2(launch->errors, STDERR_FILENO) < 0)
        return false;
    const int input = open(launch->input ? launch->input : "/dev/null", O_RDONLY);
    if (dup2(input, STDIN_FILENO) < 0)
        return false;
    if (!launch->folder)
        return true;
    return chdir(launch->folder) == 0;
}

/* Between fork and exec, so only calls that are safe in a signal handler. */
static _Noreturn void become(const Launch *launch) {
    static const char complaint[] = "cannot execute the program\n";
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    signal(SIGXFSZ, SIG_DFL);
    if (launch->own_session)
        setsid();
    if (launch->cpu_limit)
        setrlimit(RLIMIT_CPU, &(struct rlimit){(rlim_t)launch->cpu_limit, (rlim_t)launch->cpu_limit});
    char *const *environment = environ;
    if (launch->environment)
        environment = (char *const *)launch->environment;
    if (redirect(launch))
        execve(launch->program, (char *const *)launch->arguments, environment);
    const ssize_t written = write(STDERR_FILENO, complaint, sizeof complaint - 1);
    (void)written;
    _exit(CANNOT_RUN);
}

pid_t process_start(const Launch *launch) {
    const pid_t child = fork();
    if (child == 0)
        become(launch);
    return child;
}

int process_wait(pid_t child) {
    int status = 0;
    if (child < 0)
        return CANNOT_RUN;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR)
            return CANNOT_RUN;
    if (WIFEXITED(status))
        return WEXITSTATUS(status);
    return SIGNAL_BASE + WTERMSIG(status);
}

bool process_has_ended(pid_t child) {
    siginfo_t state = {0};
    if (waitid(P_PID, (id_t)child, &state, WEXITED | WNOHANG | WNOWAIT) != 0)
        return true;
    return state.si_pid == child;
}

const char *environment_value(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

const char *find_program(Arena *arena, const char *name) {
    const char *search_path = getenv("PATH");
    if (!search_path)
        search_path = "/usr/bin:/bin";
    char *folders = string_format(arena, "%s", search_path);
    while (folders) {
        const char *folder = strsep(&folders, ":");
        const char *path = path_join(arena, folder, name);
        if (is_executable(path))
            return path_absolute(arena, path);
    }
    return NULL;
}

const char *running_program(Arena *arena) {
    return path_resolved(arena, "/proc/self/exe");
}

/* Leaves the file's offset alone, which a running child shares. */
static const char *text_so_far(Arena *arena, int file) {
    struct stat status;
    if (fstat(file, &status) != 0)
        return "";
    char *text = NEW(arena, char, status.st_size + 1);
    ssize_t length = pread(file, text, (size_t)status.st_size, 0);
    while (length > 0 && (unsigned char)text[length - 1] <= ' ')
        text[--length] = '\0';
    return text;
}

static bool file_mentions(int file, const char *words) {
    Arena arena = {0};
    const bool found = strstr(text_so_far(&arena, file), words) != NULL;
    arena_release(&arena);
    return found;
}

static void watch(pid_t child, int errors, const char *last_words) {
    while (!process_has_ended(child)) {
        if (file_mentions(errors, last_words)) {
            kill(-child, SIGKILL);
            return;
        }
        usleep(WATCH_MICROSECONDS);
    }
}

static Captured capture(Arena *arena, Launch launch, const char *last_words) {
    launch.program = find_program(arena, launch.arguments[0]);
    if (!launch.program)
        return (Captured){CANNOT_RUN, "", string_format(arena, "%s is not installed", launch.arguments[0])};
    launch.output = memfd_create("output", MFD_CLOEXEC);
    launch.errors = memfd_create("errors", MFD_CLOEXEC);
    launch.own_session = last_words != NULL;
    const pid_t child = process_start(&launch);
    if (child > 0 && last_words)
        watch(child, launch.errors, last_words);
    const int status = process_wait(child);
    const Captured captured = {status, text_so_far(arena, launch.output), text_so_far(arena, launch.errors)};
    close(launch.output);
    close(launch.errors);
    return captured;
}

Captured process_capture(Arena *arena, const char *folder, const char *const *arguments) {
    return capture(arena, (Launch){.arguments = arguments, .folder = folder}, NULL);
}

Captured process_capture_until(Arena *arena, const char *const *arguments, const char *const *environment,
                               const char *last_words) {
    return capture(arena, (Launch){.arguments = arguments, .environment = environment}, last_words);
}
