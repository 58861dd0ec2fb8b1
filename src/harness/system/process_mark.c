#include "system/process_mark.h"

#include "system/hash.h"
#include "system/strings.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FACT_BYTES = 512 };

static uint64_t this_machine;

/* Leaves the text empty if the file cannot be read. */
static void read_start(const char *path, char text[FACT_BYTES]) {
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    const ssize_t size = read(file, text, FACT_BYTES - 1);
    text[size > 0 ? size : 0] = '\0';
    close(file);
}

static void identify_machine(void) {
    char text[FACT_BYTES] = "";
    struct stat processes = {0};
    stat("/proc/self/ns/pid", &processes);
    gethostname(text, sizeof text - 1);
    this_machine = hash_bytes(text, strlen(text), processes.st_ino);
    read_start("/proc/sys/kernel/random/boot_id", text);
    this_machine = hash_bytes(text, strlen(text), this_machine);
}

ProcessMark process_mark_here(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, identify_machine);
    return (ProcessMark){this_machine, (int)getpid()};
}

static bool is_zombie(int process) {
    char path[64];
    char text[FACT_BYTES];
    snprintf(path, sizeof path, "/proc/%d/stat", process);
    read_start(path, text);
    const char *name_end = strrchr(text, ')');
    return name_end && string_starts_with(name_end, ") Z");
}

ProcessState process_mark_state(ProcessMark mark) {
    if (mark.machine != process_mark_here().machine || mark.process <= 0)
        return PROCESS_ELSEWHERE;
    if (kill(mark.process, 0) != 0 && errno == ESRCH)
        return PROCESS_ENDED;
    return is_zombie(mark.process) ? PROCESS_ENDED : PROCESS_ALIVE;
}
