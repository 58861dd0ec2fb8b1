#include "solver/command/start.h"

#include "system/process.h"

#include <fcntl.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

enum { SPARE_CPU_SECONDS = 3, TERMINAL_NAME_BYTES = 64 };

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
