#include "system/process.h"

#include "system/files.h"

#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { CANNOT_RUN = 127, SIGNAL_BASE = 128 };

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
    if (redirect(launch))
        execv(launch->program, (char *const *)launch->arguments);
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

const char *find_program(Arena *arena, const char *name) {
    const char *search_path = getenv("PATH");
    if (!search_path)
        search_path = "/usr/bin:/bin";
    char *folders = string_format(arena, "%s", search_path);
    while (folders) {
        const char *folder = strsep(&folders, ":");
        const char *path = path_join(arena, folder, name);
        if (is_file(path) && access(path, X_OK) == 0)
            return path_absolute(arena, path);
    }
    return NULL;
}

static const char *take_text(Arena *arena, int file) {
    const off_t end = lseek(file, 0, SEEK_END);
    const size_t size = (size_t)MAX(end, 0);
    char *text = NEW(arena, char, size + 1);
    ssize_t length = pread(file, text, size, 0);
    while (length > 0 && (unsigned char)text[length - 1] <= ' ')
        text[--length] = '\0';
    close(file);
    return text;
}

Captured process_capture(Arena *arena, const char *folder, const char *const *arguments) {
    const char *program = find_program(arena, arguments[0]);
    if (!program)
        return (Captured){CANNOT_RUN, "", string_format(arena, "%s is not installed", arguments[0])};
    const Launch launch = {.program = program,
                           .arguments = arguments,
                           .folder = folder,
                           .output = memfd_create("output", MFD_CLOEXEC),
                           .errors = memfd_create("errors", MFD_CLOEXEC)};
    const int status = process_wait(process_start(&launch));
    return (Captured){status, take_text(arena, launch.output), take_text(arena, launch.errors)};
}

int available_cores(void) {
    cpu_set_t allowed;
    const long cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed)
                                                                           : sysconf(_SC_NPROCESSORS_ONLN);
    /* A container may be granted less time than its cores could give. */
    char limit[64] = "", *period = NULL;
    FILE *file = fopen("/sys/fs/cgroup/cpu.max", "re");
    const long quota = file && fgets(limit, sizeof limit, file) ? strtol(limit, &period, 10) : 0;
    if (file)
        fclose(file);
    const long length = quota > 0 ? strtol(period, NULL, 10) : 0;
    return (int)MAX(1, length > 0 ? MIN(cores, (quota + length - 1) / length) : cores);
}
