/* A second process waits for the end of a pipe, and so cleans up even after kill -9. */
#include "nightly/scratch.h"

#include "system/files.h"
#include "system/interrupt.h"
#include "system/paths.h"
#include "system/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { REMOVAL_TRIES = 50, MICROSECONDS_BETWEEN_TRIES = 20000 };

static const char *folder_in_use;
static pid_t janitor;
static int to_janitor = -1;

/* It hears which process group is at work in the folder, or 0 for none. A killed process may still write. */
static _Noreturn void wait_and_clean_up(int from_parent) {
    setsid();
    signal(SIGINT, SIG_IGN);
    signal(SIGTERM, SIG_IGN);
    signal(SIGHUP, SIG_IGN);
    pid_t group = 0;
    for (pid_t told = 0; read(from_parent, &told, sizeof told) == sizeof told;)
        group = told;
    if (group > 0)
        kill(-group, SIGKILL);
    remove_tree(folder_in_use);
    for (int tries = 0; tries < REMOVAL_TRIES && path_exists(folder_in_use); tries++) {
        usleep(MICROSECONDS_BETWEEN_TRIES);
        remove_tree(folder_in_use);
    }
    _exit(0);
}

static void dismiss_janitor(void) {
    close(to_janitor);
    waitpid(janitor, NULL, 0);
}

static bool hire_janitor(void) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return false;
    janitor = fork();
    if (janitor == 0) {
        close(ends[1]);
        wait_and_clean_up(ends[0]);
    }
    close(ends[0]);
    if (janitor < 0) {
        close(ends[1]);
        return false;
    }
    to_janitor = ends[1];
    interrupt_on_leaving(dismiss_janitor);
    return true;
}

const char *scratch_folder(Arena *arena, qap_error *error) {
    if (folder_in_use)
        return folder_in_use;
    const char *parent = temporary_root();
    interrupt_defer(true);
    folder_in_use = mkdtemp(string_format(arena, "%s/qapbench-XXXXXX", path_absolute(arena, parent)));
    if (!folder_in_use || !hire_janitor()) {
        failure(error, "cannot make a scratch folder in %s: %s; set TMPDIR to another", parent,
                strerror(errno));
        if (folder_in_use)
            rmdir(folder_in_use);
        folder_in_use = NULL;
    }
    interrupt_defer(false);
    return folder_in_use;
}

static void tell_janitor(pid_t group) {
    const ssize_t written = write(to_janitor, &group, sizeof group);
    (void)written;
}

int scratch_shell(const char *line, const char *folder, const char *log) {
    const int output = open(log, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (output < 0)
        return CANNOT_RUN;
    const Launch launch = {.program = "/bin/sh",
                           .arguments = (const char *[]){"sh", "-c", line, NULL},
                           .folder = folder,
                           .output = output,
                           .errors = output,
                           .own_session = true};
    interrupt_defer(true);
    const pid_t shell = process_start(&launch);
    tell_janitor(shell);
    interrupt_defer(false);
    const int status = process_wait(shell);
    if (shell > 0)
        kill(-shell, SIGKILL);
    tell_janitor(0);
    close(output);
    return status;
}

void scratch_remove(void) {
    if (!folder_in_use)
        return;
    interrupt_defer(true);
    interrupt_on_leaving(NULL);
    dismiss_janitor();
    folder_in_use = NULL;
    interrupt_defer(false);
}
