#include "base/words.h"
#include "cli/command.h"
#include "system/process.h"

#include <inttypes.h>
#include <string.h>

enum { LARGEST_COUNT = 1000000 };
enum { FIRST_ARGUMENT = 2 }; /* after the program and the command */
enum { SHORT_OPTION_LENGTH = 2 };

Strings split_choices(Arena *arena, const char *choices) {
    if (!choices || !strchr(choices, '|'))
        return (Strings){0};
    return strings_split(arena, string_copy(arena, choices, strcspn(choices, " ")), "|");
}

static int option_index(const Command *command, const char *name, char letter) {
    for (int i = 0; command->options[i].name; i++) {
        const Option *option = &command->options[i];
        if (letter && option->letter == letter)
            return i;
        if (!letter && strcmp(option->name, name) == 0)
            return i;
    }
    return -1;
}

static bool unknown_option(const Invocation *invocation, const char *word, qap_error *error) {
    Strings names = {0};
    for (const Option *option = invocation->command->options; option->name; option++)
        strings_add(invocation->arena, &names, string_format(invocation->arena, "--%s", option->name));
    strings_add(invocation->arena, &names, "--help");
    return unknown_word(error, "option", word, names.items);
}

/* Takes --name value, --name=value, -j 2 and -j2, and moves `at` past them. */
static bool parse_option(Invocation *invocation, int *at, qap_error *error) {
    Arena *arena = invocation->arena;
    const char *word = invocation->words.items[*at];
    const char *spelled = NULL;
    const char *value = NULL;
    int index = -1;
    if (word[1] == '-') {
        const size_t length = strcspn(word, "=");
        spelled = string_copy(arena, word, length);
        if (word[length])
            value = word + length + 1;
        index = option_index(invocation->command, spelled + strlen("--"), 0);
        if (index < 0)
            return unknown_option(invocation, spelled, error);
    } else {
        spelled = string_copy(arena, word, SHORT_OPTION_LENGTH);
        if (word[SHORT_OPTION_LENGTH])
            value = word + SHORT_OPTION_LENGTH;
        index = option_index(invocation->command, "", word[1]);
        if (index < 0)
            return unknown_option(invocation, word, error);
    }
    const Option *option = &invocation->command->options[index];
    if (!option->value) {
        if (value)
            return bad_input(error, "%s takes no value", spelled);
        strings_add(arena, &invocation->values[index], "");
        return true;
    }
    if (!value && *at + 1 < invocation->words.count) {
        (*at)++;
        value = invocation->words.items[*at];
    }
    if (!value || !*value)
        return bad_input(error, "%s needs a value: %s", spelled, option->value);
    const Strings choices = split_choices(arena, option->value);
    if (choices.count && word_index(value, choices.items) < 0)
        return unknown_word(error, option->name, value, choices.items);
    strings_add(arena, &invocation->values[index], value);
    return true;
}

bool parse_arguments(Invocation *invocation, qap_error *error) {
    const Command *command = invocation->command;
    bool options_ended = false;
    for (int at = FIRST_ARGUMENT; at < invocation->words.count; at++) {
        const char *word = invocation->words.items[at];
        const bool looks_like_option = word[0] == '-' && word[1];
        if (options_ended || !looks_like_option) {
            strings_add(invocation->arena, &invocation->operands, word);
            continue;
        }
        if (strcmp(word, "--") == 0) {
            options_ended = true;
            continue;
        }
        invocation->wants_help = strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
        if (invocation->wants_help)
            return true;
        if (!parse_option(invocation, &at, error))
            return false;
    }
    const int count = invocation->operands.count;
    if (count < command->fewest_operands || count > command->most_operands) {
        const char *amount = count < command->fewest_operands ? "few" : "many";
        return bad_input(error, "too %s arguments. Usage: qapbench %s %s (see --help)", amount, command->name,
                         command->operands);
    }
    return true;
}

const Strings *option_values(const Invocation *invocation, const char *name) {
    return &invocation->values[option_index(invocation->command, name, 0)];
}

const char *option_text(const Invocation *invocation, const char *name) {
    const Strings *values = option_values(invocation, name);
    if (values->count == 0)
        return NULL;
    return values->items[values->count - 1];
}

int option_choice(const Invocation *invocation, const char *name) {
    const char *text = option_text(invocation, name);
    if (!text)
        return 0;
    const int index = option_index(invocation->command, name, 0);
    const Strings choices = split_choices(invocation->arena, invocation->command->options[index].value);
    return word_index(text, choices.items);
}

bool option_whole(const Invocation *invocation, const char *name, int64_t lowest, int64_t highest,
                  int64_t *value, qap_error *error) {
    const char *text = option_text(invocation, name);
    if (!text)
        return true;
    const Number number = number_parse(text);
    *value = number.whole;
    const bool in_range = *value >= lowest && *value <= highest;
    if (number.kind != NUMBER_WHOLE || !in_range)
        return bad_input(error, "--%s takes a whole number from %" PRId64 " to %" PRId64 ", not '%s'", name,
                         lowest, highest, text);
    return true;
}

bool option_count(const Invocation *invocation, const char *name, int *value, qap_error *error) {
    int64_t whole = *value;
    const bool ok = option_whole(invocation, name, 1, LARGEST_COUNT, &whole, error);
    *value = (int)whole;
    return ok;
}

bool option_kernel(const Invocation *invocation, KernelId *kernel, qap_error *error) {
    const char *name = option_text(invocation, "kernel");
    const char *setting = environment_value("QAPBENCH_KERNEL");
    if (name || !setting)
        return kernel_select(name, kernel, error);
    if (!kernel_select(setting, kernel, error))
        return add_context(error, "QAPBENCH_KERNEL: ");
    return true;
}

const Command *find_command(const Invocation *invocation, const char *name, qap_error *error) {
    Strings names = {0};
    for (int i = 0; invocation->commands[i]; i++)
        strings_add(invocation->arena, &names, invocation->commands[i]->name);
    const int index = word_index(name, names.items);
    if (index >= 0)
        return invocation->commands[index];
    unknown_word(error, "command", name, names.items);
    return NULL;
}

const char *option_synopsis(Arena *arena, const Option *option) {
    const char *synopsis = string_format(arena, "--%s", option->name);
    if (option->letter)
        synopsis = string_format(arena, "-%c, %s", option->letter, synopsis);
    if (option->value)
        synopsis = string_format(arena, "%s %s", synopsis, option->value);
    return synopsis;
}
