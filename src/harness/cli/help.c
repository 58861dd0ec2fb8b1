#include "cli/help.h"
#include "cli/completion.h"
#include "cli/man_page.h"

#include <string.h>

enum { OPTION_WIDTH = 22 };
enum { AS_TEXT, AS_MAN_PAGE, AS_BASH_COMPLETION };

void print_overview(FILE *out, const Command *const *commands) {
    fputs("qapbench: " TAGLINE "\n\nUsage: qapbench COMMAND [ARGUMENTS]\n\n", out);
    for (int i = 0; commands[i]; i++)
        fprintf(out, "  %-12s%s\n", commands[i]->name, commands[i]->summary);
    fputs("\n'qapbench COMMAND --help' explains a command; 'qapbench --version' names the version.\n\n"
          "Example:\n  qapbench init && qapbench run experiment.yaml\n",
          out);
}

void print_help(Arena *arena, const Command *command) {
    printf("Usage: qapbench %s %s%s\n\n%s.\n%s\n", command->name, command->operands,
           command->options->name ? " [OPTIONS]" : "", command->summary, command->details);
    fputs(command->options->name ? "\nOptions:\n" : "", stdout);
    for (const Option *option = command->options; option->name; option++) {
        const char *synopsis = option_synopsis(arena, option);
        if (strlen(synopsis) >= OPTION_WIDTH)
            printf("  %s\n", synopsis);
        printf("  %-*s%s\n", OPTION_WIDTH, strlen(synopsis) >= OPTION_WIDTH ? "" : synopsis, option->help);
    }
    printf("\nExample:\n  %s\n", command->example);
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
