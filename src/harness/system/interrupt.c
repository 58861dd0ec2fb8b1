#include "system/interrupt.h"

#include "system/process.h"

#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

static const char *parting_advice;
static void (*_Atomic parting_duty)(void);
static atomic_int received;
static atomic_bool is_deferred;

static _Noreturn void leave(int signal_number) {
    const ssize_t written = write(STDERR_FILENO, parting_advice, strlen(parting_advice));
    (void)written;
    void (*const clean_up)(void) = parting_duty;
    if (clean_up)
        clean_up();
    _exit(SIGNAL_BASE + signal_number);
}

static void on_signal(int signal_number) {
    received = signal_number;
    if (!is_deferred)
        leave(signal_number);
}

void interrupt_install(const char *advice) {
    parting_advice = advice;
    const struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    /* Under nohup a hang-up stays ignored. */
    struct sigaction hang_up;
    if (sigaction(SIGHUP, NULL, &hang_up) != 0)
        return;
    if (hang_up.sa_handler != SIG_IGN)
        sigaction(SIGHUP, &action, NULL);
}

void interrupt_on_leaving(void (*clean_up)(void)) {
    parting_duty = clean_up;
}

void interrupt_defer(bool deferred) {
    is_deferred = deferred;
    if (!deferred && received)
        leave(received);
}

bool interrupt_pending(void) {
    return received != 0;
}
