#include "system/message.h"

#include "system/process.h"
#include "system/strings.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char CLEAR_LINE[] = "\r\033[K";
static const char BOLD_YELLOW[] = "\033[1;33m";
static const char BOLD_RED[] = "\033[1;31m";
static const char RESET_COLOUR[] = "\033[0m";

static bool silent;

void message_silence(bool on) {
    silent = on;
}

bool stderr_is_terminal(void) {
    const char *terminal = getenv("TERM");
    if (terminal && strcmp(terminal, "dumb") == 0)
        return false;
    return isatty(STDERR_FILENO);
}

bool stderr_has_colour(void) {
    return stderr_is_terminal() && !environment_value("NO_COLOR");
}

/* Control characters from a user's file must not reach the terminal. */
static void print_line(const char *label, const char *colour, char *text) {
    for (char *at = text; *at; at++)
        if ((unsigned char)*at < ' ' && *at != '\n')
            *at = ' ';
    const char *clear = stderr_is_terminal() ? CLEAR_LINE : "";
    fflush(stdout);
    if (*label && stderr_has_colour())
        fprintf(stderr, "%s%s%s%s%s\n", clear, colour, label, RESET_COLOUR, text);
    else
        fprintf(stderr, "%s%s%s\n", clear, label, text);
}

__attribute__((format(printf, 2, 0))) static void say(const char *label, const char *pattern,
                                                      va_list arguments) {
    if (silent)
        return;
    Arena arena = {0};
    print_line(label, BOLD_YELLOW, string_format_list(&arena, pattern, arguments));
    arena_release(&arena);
}

void message_note(const char *pattern, ...) {
    va_list arguments;
    va_start(arguments, pattern);
    say("", pattern, arguments);
    va_end(arguments);
}

void message_warn(const char *pattern, ...) {
    va_list arguments;
    va_start(arguments, pattern);
    say("warning: ", pattern, arguments);
    va_end(arguments);
}

int message_error(const qap_error *error) {
    qap_error printable = *error;
    print_line("error: ", BOLD_RED, printable.message);
    return (int)error->kind;
}
