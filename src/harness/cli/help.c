#include "cli/help.h"
#include "cli/completion.h"
#include "cli/man_page.h"
#include "system/wrap.h"

#include <string.h>

enum { COMMAND_INDENT = 14, OPTION_WIDTH = 22 };
enum { AS_TEXT, AS_MAN_PAGE, AS_BASH_COMPLETION };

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
    printf("Usage: qapbench %s %s%s\n\n", command->name, command->operands, has_options ? " [OPTIONS]" : "");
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
