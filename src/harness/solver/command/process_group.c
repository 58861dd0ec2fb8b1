#include "solver/command/process_group.h"

#include <dirent.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Field numbers of proc(5). */
enum { FIRST_AFTER_NAME = 3, USER_TIME = 14, CHILD_SYSTEM_TIME = 17, RESIDENT_PAGES = 24 };
enum { PATH_BYTES = 64, LINE_BYTES = 1024, KIBIBYTE = 1024 };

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
