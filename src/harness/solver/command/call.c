#include "solver/command/call.h"

#include "system/process.h"

#include <dirent.h>
#include <fcntl.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

enum { SPARE_CPU_SECONDS = 3, TERMINAL_NAME_BYTES = 64 };

/* Field numbers of proc(5). */
enum { FIRST_AFTER_NAME = 3, USER_TIME = 14, CHILD_SYSTEM_TIME = 17, RESIDENT_PAGES = 24 };
enum { PATH_BYTES = 64, LINE_BYTES = 1024, KIBIBYTE = 1024 };

static int open_its_end(int our_end) {
    if (unlockpt(our_end) != 0)
        return -1;
    char name[TERMINAL_NAME_BYTES];
    if (ptsname_r(our_end, name, sizeof name) != 0)
        return -1;
    return open(name, O_WRONLY | O_NOCTTY | O_CLOEXEC);
}

/* On a terminal, C and Python flush each line, so a program that is stopped loses no solution. */
static bool open_terminal(int ends[2]) {
    ends[OUR_END] = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
    if (ends[OUR_END] < 0)
        return false;
    ends[ITS_END] = open_its_end(ends[OUR_END]);
    struct termios settings;
    if (ends[ITS_END] < 0 || tcgetattr(ends[ITS_END], &settings) != 0) {
        close(ends[OUR_END]);
        close(ends[ITS_END]);
        return false;
    }
    cfmakeraw(&settings);
    tcsetattr(ends[ITS_END], TCSANOW, &settings);
    return true;
}

static bool open_output(const Call *call, int ends[2]) {
    if (call->anytime && open_terminal(ends))
        return true;
    return pipe2(ends, O_CLOEXEC) == 0;
}

pid_t start_call(const Call *call, int ends[STREAMS][2]) {
    if (!open_output(call, ends[STANDARD_OUTPUT]))
        return -1;
    if (pipe2(ends[STANDARD_ERROR], O_CLOEXEC) != 0)
        return -1;
    /* The system's own CPU limit stops stragglers even if the harness is killed. */
    const Launch launch = {.program = call->arguments.items[0],
                           .arguments = call->arguments.items,
                           .folder = call->folder,
                           .input = call->input,
                           .output = ends[STANDARD_OUTPUT][ITS_END],
                           .errors = ends[STANDARD_ERROR][ITS_END],
                           .own_session = true,
                           .cpu_limit = (long)call->limits.cpu_seconds + SPARE_CPU_SECONDS};
    return process_start(&launch);
}

static void add_process(Usage *usage, long process) {
    char path[PATH_BYTES];
    char line[LINE_BYTES] = "";
    snprintf(path, sizeof path, "/proc/%ld/stat", process);
    FILE *file = fopen(path, "re");
    if (!file)
        return;
    line[fread(line, 1, sizeof line - 1, file)] = '\0';
    fclose(file);
    const char *at = strrchr(line, ')');
    if (!at)
        return;
    for (int field = FIRST_AFTER_NAME; field <= RESIDENT_PAGES; field++) {
        at = strchr(at + 1, ' ');
        if (!at)
            return;
        const long long value = strtoll(at, NULL, 10);
        if (field >= USER_TIME && field <= CHILD_SYSTEM_TIME)
            usage->cpu_seconds += (double)value / (double)sysconf(_SC_CLK_TCK);
        if (field == RESIDENT_PAGES)
            usage->memory_kb += value * (sysconf(_SC_PAGESIZE) / KIBIBYTE);
    }
}

/* The next process of the leader's session, or 0. */
static pid_t next_member(DIR *processes, pid_t leader) {
    for (const struct dirent *entry = NULL; (entry = readdir(processes));) {
        const pid_t process = (pid_t)strtol(entry->d_name, NULL, 10);
        if (process > 0 && getsid(process) == leader)
            return process;
    }
    return 0;
}

Usage group_usage(pid_t leader) {
    Usage usage = {0};
    DIR *processes = opendir("/proc");
    if (!processes)
        return usage;
    for (pid_t member = 0; (member = next_member(processes, leader));)
        add_process(&usage, member);
    closedir(processes);
    return usage;
}

void group_signal(pid_t leader, int signal_number) {
    /* The leader may not have made its session yet. */
    if (kill(-leader, signal_number) != 0)
        kill(leader, signal_number);
    DIR *processes = opendir("/proc");
    if (!processes)
        return;
    for (pid_t member = 0; (member = next_member(processes, leader));) {
        const pid_t group = getpgid(member);
        if (group > 1 && group != leader)
            kill(-group, signal_number);
    }
    closedir(processes);
}
