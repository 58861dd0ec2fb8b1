#include "cli/completion.h"

#include <string.h>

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

void print_bash_completion(Arena *arena, const Command *const *commands) {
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
