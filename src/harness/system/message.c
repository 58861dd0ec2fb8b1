#include "system/message.h"

#include "system/strings.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool silent;

void message_silence(void) {
    silent = true;
}

bool stderr_is_terminal(void) {
    const char *terminal = getenv("TERM");
    return isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
}

bool stderr_has_colour(void) {
    const char *refused = getenv("NO_COLOR");
    return stderr_is_terminal() && !(refused && *refused);
}

/* Control characters from a user's file must not reach the terminal. */
static void print_line(const char *label, const char *colour, char *text) {
    for (char *at = text; *at; at++)
        if ((unsigned char)*at < ' ' && *at != '\n')
            *at = ' ';
    const bool coloured = *label && stderr_has_colour();
    fflush(stdout);
    fprintf(stderr, "%s%s%s%s%s\n", stderr_is_terminal() ? "\r\033[K" : "", coloured ? colour : "", label,
            coloured ? "\033[0m" : "", text);
}

__attribute__((format(printf, 2, 0))) static void say(const char *label, const char *pattern,
                                                      va_list arguments) {
    Arena arena = {0};
    if (!silent)
        print_line(label, "\033[1;33m", string_format_list(&arena, pattern, arguments));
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
    print_line("error: ", "\033[1;31m", printable.message);
    return (int)error->kind;
}
