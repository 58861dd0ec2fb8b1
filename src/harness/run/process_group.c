#include "run/process_group.h"

#include <dirent.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Field numbers of proc(5). */
enum { FIRST_AFTER_NAME = 3, USER_TIME = 14, CHILD_SYSTEM_TIME = 17, RESIDENT_PAGES = 24 };

static void add_process(Usage *usage, long process) {
    char path[64], line[1024] = "";
    snprintf(path, sizeof path, "/proc/%ld/stat", process);
    FILE *file = fopen(path, "re");
    if (!file)
        return;
    line[fread(line, 1, sizeof line - 1, file)] = '\0';
    fclose(file);
    const char *at = strrchr(line, ')');
    for (int field = FIRST_AFTER_NAME; at && (at = strchr(at + 1, ' ')) && field <= RESIDENT_PAGES; field++) {
        const long long value = strtoll(at, NULL, 10);
        if (field >= USER_TIME && field <= CHILD_SYSTEM_TIME)
            usage->cpu_seconds += (double)value / (double)sysconf(_SC_CLK_TCK);
        if (field == RESIDENT_PAGES)
            usage->memory_kb += value * (sysconf(_SC_PAGESIZE) / 1024);
    }
}

static Usage visit_group(pid_t leader, bool kill_them) {
    Usage usage = {0};
    DIR *processes = opendir("/proc");
    if (!processes)
        return usage;
    for (const struct dirent *entry = NULL; (entry = readdir(processes));) {
        const long process = strtol(entry->d_name, NULL, 10);
        if (process <= 0 || getsid((pid_t)process) != leader)
            continue;
        const pid_t group = getpgid((pid_t)process);
        if (!kill_them)
            add_process(&usage, process);
        else if (group > 1)
            kill(-group, SIGKILL);
    }
    closedir(processes);
    return usage;
}

Usage group_usage(pid_t leader) {
    return visit_group(leader, false);
}

/* The leader goes first, as it may not have made its session yet. */
void group_kill(pid_t leader) {
    kill(leader, SIGKILL);
    kill(-leader, SIGKILL);
    visit_group(leader, true);
}
