#include "cli/man_page.h"

#include <qap/solve.h>

static const char *const ENVIRONMENT[][2] = {
    {"QAPBENCH_DATA", "Folders, separated by colons, in which instance names are looked up first."},
    {"QAPBENCH_KERNEL", "The default of --kernel."},
    {"QAPBENCH_MIRROR",
     "The address of a tar archive to fetch instances from, instead of the usual sources."},
    {"QAPBENCH_OFFLINE", "When set, nothing is downloaded."},
    {"XDG_CACHE_HOME", "Fetched instances go to its qapbench folder; the default is ~/.cache."},
    {"NO_COLOR", "When set, messages have no colour."}};

static const char *const STATUSES[][2] = {{"0", "Done."},
                                          {"1", "The work failed."},
                                          {"2", "Bad usage or input."},
                                          {"3", "A regression was found."},
                                          {"128 + signal", "Interrupted."}};

static void put_line(const char *text) {
    for (const char *at = text; *at; at++) {
        const bool starts_line = at == text || at[-1] == '\n';
        const bool is_control = *at == '.' || *at == '\'';
        if (starts_line && is_control)
            fputs("\\&", stdout);
        if (*at == '-')
            putchar('\\');
        putchar(*at);
    }
    putchar('\n');
}

static void put_item(const char *term, const char *meaning) {
    fputs(".TP\n.B ", stdout);
    put_line(term);
    put_line(meaning);
}

void print_man_page(Arena *arena, const Command *const *commands) {
    printf(".TH QAPBENCH 1 \"\" \"qapbench %s\"\n.SH NAME\nqapbench \\- " TAGLINE "\n", qap_version());
    puts(".SH SYNOPSIS\n.B qapbench\n.I COMMAND\n.RI [ ARGUMENTS ]\n.SH DESCRIPTION\n"
         "A YAML spec lists instances, parameter grids and seeds. qapbench solves every combination and "
         "writes\n"
         "CSV tables, gnuplot charts and a report. The full manual is installed in share/doc/qapbench.\n.SH "
         "commands");
    for (int i = 0; commands[i]; i++) {
        const Command *command = commands[i];
        printf(".SS %s %s\n%s.\n", command->name, command->operands, command->summary);
        put_line(command->details);
        for (const Option *option = command->options; option->name; option++)
            put_item(option_synopsis(arena, option), option->help);
        puts(".PP\nExample:\n.RS\n.nf");
        put_line(command->example);
        puts(".fi\n.RE");
    }
    puts(".SH ENVIRONMENT");
    for (int i = 0; i < COUNT_OF(ENVIRONMENT); i++)
        put_item(ENVIRONMENT[i][0], ENVIRONMENT[i][1]);
    puts(".SH EXIT STATUS");
    for (int i = 0; i < COUNT_OF(STATUSES); i++)
        put_item(STATUSES[i][0], STATUSES[i][1]);
}
