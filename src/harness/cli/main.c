#include "cli/command.h"
#include "system/embedded.h"
#include "system/message.h"

#include <errno.h>
#include <qap/solve.h>
#include <signal.h>

static const Command *const COMMANDS[] = {&INIT_COMMAND,      &RUN_COMMAND,        &TUNE_COMMAND,
                                          &STATUS_COMMAND,    &REPORT_COMMAND,     &COMPARE_COMMAND,
                                          &ARCHIVE_COMMAND,   &AUDIT_COMMAND,      &NIGHTLY_COMMAND,
                                          &EXPORT_COMMAND,    &SOLVE_COMMAND,      &VERIFY_COMMAND,
                                          &INSTANCES_COMMAND, &PARAMETERS_COMMAND, &BENCH_COMMAND,
                                          &TASK_COMMAND,      &HELP_COMMAND,       NULL};

static bool dispatch(Invocation *invocation, qap_error *error) {
    const char *name = invocation->words.count > 1 ? invocation->words.items[1] : NULL;
    if (!name) {
        print_overview(stderr, COMMANDS);
        invocation->status = QAP_BAD_INPUT;
        return true;
    }
    if (strcmp(name, "--version") == 0) {
        printf("qapbench %s (commit %s)\n", qap_version(), embedded_text("commit"));
        return true;
    }
    const bool asks_for_help = strcmp(name, "--help") == 0 || strcmp(name, "-h") == 0;
    invocation->command = find_command(invocation, asks_for_help ? "help" : name, error);
    if (!invocation->command || !parse_arguments(invocation, error))
        return false;
    if (!invocation->wants_help)
        return invocation->command->run(invocation, error);
    print_help(invocation->arena, invocation->command);
    return true;
}

int main(int argc, char **argv) {
    /* A file-size limit should fail a write, as a full disk does. An inherited SIG_IGN would hide how
     * children end. */
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGCHLD, SIG_DFL);
    Arena arena = {0};
    Invocation invocation = {.arena = &arena, .commands = COMMANDS};
    for (int i = 0; i < argc; i++)
        strings_add(&arena, &invocation.words, argv[i]);
    qap_error error = {0};
    const bool ok =
        dispatch(&invocation, &error) && ((fflush(stdout) == 0 && !ferror(stdout)) ||
                                          failure(&error, "cannot write the output: %s", strerror(errno)));
    arena_release(&arena);
    return ok ? invocation.status : message_error(&error);
}
