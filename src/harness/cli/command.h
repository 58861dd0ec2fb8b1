/* A command's description drives its parsing, its help, the man page and the shell completion. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "kernel/kernel.h"
#include "system/strings.h"

#include <stdio.h>

#define TAGLINE "experiments with heuristics for the Quadratic Assignment Problem"

enum { MAX_OPTIONS = 24, ANY_NUMBER = 1 << 20 };

typedef struct {
    const char *name;
    const char *value; /* NULL for a flag; "a|b" lists the choices */
    const char *help;
    char letter;
} Option;

typedef struct Command Command;

typedef struct {
    Arena *arena;
    const Command *const *commands; /* all of them; ends with NULL */
    const Command *command;
    Strings words; /* the whole command line */
    Strings operands;
    Strings values[MAX_OPTIONS]; /* by option, one for each time it was given */
    bool wants_help;
    int status; /* the exit status when the command returns true */
} Invocation;

struct Command {
    const char *name, *operands, *summary, *details, *example;
    int fewest_operands, most_operands;
    Option options[MAX_OPTIONS + 1];
    bool (*run)(Invocation *invocation, qap_error *error);
};

extern const Command RUN_COMMAND, TUNE_COMMAND, STATUS_COMMAND, REPORT_COMMAND, COMPARE_COMMAND,
    ARCHIVE_COMMAND, AUDIT_COMMAND, NIGHTLY_COMMAND, EXPORT_COMMAND, SOLVE_COMMAND, VERIFY_COMMAND,
    INSTANCES_COMMAND, PARAMETERS_COMMAND, BENCH_COMMAND, INIT_COMMAND, TASK_COMMAND, HELP_COMMAND;

const Command *find_command(const Invocation *invocation, const char *name, qap_error *error);

#define KERNEL_CHOICE(id, name, ...) "|" #name
#define KERNEL_CHOICES "auto|reference" KERNEL_TABLE(KERNEL_CHOICE, KERNEL_CHOICE)
#define JOBS_OPTION                                                                                          \
    { "jobs", "N", "Runs at a time (default: every core that may be used)", 'j' }
#define PLOTS_OPTION                                                                                         \
    { "plots", "DIR", "Folder for the charts (default: plots/NAME)", 0 }
#define KERNEL_OPTION                                                                                        \
    { "kernel", KERNEL_CHOICES, "Kernel (default: QAPBENCH_KERNEL, or auto)", 0 }

/* Reads the words after the command's name. */
bool parse_arguments(Invocation *invocation, qap_error *error);

/* The last value given, or NULL. */
const Strings *option_values(const Invocation *invocation, const char *name);
const char *option_text(const Invocation *invocation, const char *name);

/* Leaves `value` as it is when the option is absent. */
bool option_whole(const Invocation *invocation, const char *name, int64_t lowest, int64_t highest,
                  int64_t *value, qap_error *error);
bool option_count(const Invocation *invocation, const char *name, int *value, qap_error *error);
bool option_kernel(const Invocation *invocation, KernelId *kernel, qap_error *error);

/* The position of the option's value among its choices; 0 when it is absent. */
int option_choice(const Invocation *invocation, const char *name);
/* Such as "-j, --jobs N". */
const char *option_synopsis(Arena *arena, const Option *option);
Strings split_choices(Arena *arena, const char *choices);

void print_overview(FILE *out, const Command *const *commands);
void print_help(Arena *arena, const Command *command);

#endif
