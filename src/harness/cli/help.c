/* The commands as help, as a man page and as completion for bash. */
#include "cli/command.h"

#include "system/wrap.h"

#include <qap/solve.h>
#include <string.h>

enum { COMMAND_INDENT = 14, OPTION_WIDTH = 22 };
enum { AS_TEXT, AS_MAN_PAGE, AS_BASH_COMPLETION };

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

static void print_man_page(Arena *arena, const Command *const *commands) {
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

static const char *choices_of(Arena *arena, const char *value) {
    const Strings choices = split_choices(arena, value);
    return strings_join(arena, &choices, " ");
}

static void put_command(Arena *arena, const Command *command) {
    printf("    %s)\n        options='--help", command->name);
    for (const Option *option = command->options; option->name; option++)
        printf(" --%s", option->name);
    puts("'");
    const char *actions = choices_of(arena, command->operands);
    if (*actions)
        printf("        ((COMP_CWORD == 2)) && words='%s'\n", actions);
    for (const Option *option = command->options; option->name; option++) {
        const char *choices = choices_of(arena, option->value);
        if (*choices)
            printf("        [[ $previous == --%s ]] && words='%s'\n", option->name, choices);
    }
    if (strstr(command->operands, "INSTANCE"))
        puts("        [[ -z $words && $previous != -* && -n $current ]] &&\n"
             "            words=$(\"$1\" instances list 2>/dev/null | awk 'NR > 1 { print $1 }')");
    puts("        ;;");
}

static void print_bash_completion(Arena *arena, const Command *const *commands) {
    puts("# shellcheck shell=bash\n_qapbench() {\n"
         "    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words='' "
         "options='--help --version'\n"
         "    case ${COMP_WORDS[1]} in");
    Strings names = {0};
    for (int i = 0; commands[i]; i++) {
        put_command(arena, commands[i]);
        strings_add(arena, &names, commands[i]->name);
    }
    printf("    esac\n    [[ $COMP_CWORD == 1 || $previous == help ]] && words='%s'\n"
           "    [[ $current == -* ]] && words=$options\n"
           "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$current\")\n}\ncomplete -o default -F "
           "_qapbench qapbench\n",
           strings_join(arena, &names, " "));
}

void print_overview(FILE *out, const Command *const *commands) {
    fputs("qapbench: " TAGLINE "\n\nUsage: qapbench COMMAND [ARGUMENTS]\n\n", out);
    for (int i = 0; commands[i]; i++) {
        char lead[COMMAND_INDENT + 1];
        snprintf(lead, sizeof lead, "  %-*s", COMMAND_INDENT - 2, commands[i]->name);
        wrap_print(out, lead, COMMAND_INDENT, commands[i]->summary);
    }
    fputs("\n'qapbench COMMAND --help' explains a command.\n'qapbench --version' names the version.\n\n"
          "Example:\n  qapbench init && qapbench run experiment.yaml\n",
          out);
}

static void print_option(Arena *arena, const Option *option) {
    const char *synopsis = option_synopsis(arena, option);
    if (strlen(synopsis) >= OPTION_WIDTH) {
        printf("  %s\n", synopsis);
        synopsis = "";
    }
    wrap_print(stdout, string_format(arena, "  %-*s", OPTION_WIDTH, synopsis), 2 + OPTION_WIDTH,
               option->help);
}

void print_help(Arena *arena, const Command *command) {
    const bool has_options = command->options->name != NULL;
    printf("Usage: qapbench %s%s%s%s\n\n", command->name, *command->operands ? " " : "", command->operands,
           has_options ? " [OPTIONS]" : "");
    wrap_print(stdout, "", 0, string_format(arena, "%s.\n%s", command->summary, command->details));
    if (has_options)
        puts("\nOptions:");
    for (const Option *option = command->options; option->name; option++)
        print_option(arena, option);
    puts("\nExample:");
    wrap_print(stdout, "  ", 2, command->example);
}

static bool help(Invocation *invocation, qap_error *error) {
    const int style = option_choice(invocation, "format");
    if (style == AS_MAN_PAGE) {
        print_man_page(invocation->arena, invocation->commands);
        return true;
    }
    if (style == AS_BASH_COMPLETION) {
        print_bash_completion(invocation->arena, invocation->commands);
        return true;
    }
    if (invocation->operands.count == 0) {
        print_overview(stdout, invocation->commands);
        return true;
    }
    const Command *command = find_command(invocation, invocation->operands.items[0], error);
    if (command)
        print_help(invocation->arena, command);
    return command != NULL;
}

const Command HELP_COMMAND = {.name = "help",
                              .operands = "[COMMAND]",
                              .summary = "Explain a command",
                              .details = "It can also print the man page and the bash completion.",
                              .example = "qapbench help run",
                              .most_operands = 1,
                              .options = {{"format", "text|man|bash", "What to print (default: text)", 0}},
                              .run = help};
