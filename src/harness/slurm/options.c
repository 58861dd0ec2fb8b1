#include "slurm/options.h"

#include "system/process.h"

#include <string.h>

typedef struct {
    const char *name;
    char letter;
    const char *objection;
} Reserved;

static const Reserved RESERVED[] = {
    {"array", 'a', "qapbench makes the array; use --tasks and --max-concurrent"},
    {"cpus-per-task", 'c', "the tasks must know it too; use qapbench's own --cpus-per-task"},
    {"output", 'o', "the logs go to the results folder, under slurm"},
    {"error", 'e', "the logs go to the results folder, under slurm"},
    {"open-mode", 0, "a requeued task adds to its log"},
    {"chdir", 'D', "the jobs run in the results folder; use --results"},
    {"job-name", 'J', "qapbench finds its jobs by their name; use --sbatch=--comment=TEXT"},
    {"wrap", 0, "qapbench writes the jobs' scripts"},
    {"wait", 'W', "the report job is submitted after sbatch returns; use 'qapbench status'"},
    {"test-only", 0, "nothing would be submitted; use --dry-run"},
    {"quiet", 'Q', "sbatch would not print the job's number"},
    {"help", 'h', "nothing would be submitted"},
    {"usage", 0, "nothing would be submitted"},
    {"version", 'V', "nothing would be submitted"}};

/* Letters that take no value, so that more may follow them, as in -Hv. */
static const char FLAG_LETTERS[] = "HOsv";

/* sbatch takes any abbreviation that fits only one option; these are the shortest. */
static const char SHORTEST_CLUSTERS[] = "cluster";
static const char SHORTEST_DEPENDENCY[] = "dep";

/* In sbatch's order of precedence. */
static const char *const CLUSTER_VARIABLES[] = {"SLURM_CLUSTERS", "SBATCH_CLUSTERS"};

/* Either `name` or `letter` is set. */
typedef struct {
    const char *name;
    char letter;
    const char *value; /* may be NULL */
} Passed;

typedef LIST(Passed) PassedList;

static bool spells(const Passed *option, const char *name, char letter, const char *shortest) {
    if (!option->name)
        return option->letter == letter;
    return string_starts_with(name, option->name) && string_starts_with(option->name, shortest);
}

static void read_long(Arena *arena, const char *text, PassedList *list) {
    const size_t length = strcspn(text, "= ");
    Passed *option = PUSH(arena, *list);
    option->name = string_copy(arena, text, length);
    if (text[length])
        option->value = text + length + 1;
}

static void read_letters(Arena *arena, const char *text, PassedList *list) {
    for (; text[1] && strchr(FLAG_LETTERS, *text); text++)
        PUSH(arena, *list)->letter = *text;
    Passed *option = PUSH(arena, *list);
    option->letter = *text++;
    text += strspn(text, " ");
    if (*text)
        option->value = text;
}

/* Each value is joined to its option, since sbatch would take a stray word for the script. */
static bool read_word(Arena *arena, const char *word, PassedList *list, qap_error *error) {
    const size_t dashes = strspn(word, "-");
    const bool has_name = strcspn(word + dashes, "= ") > 0;
    if (dashes == 2 && has_name) {
        read_long(arena, word + dashes, list);
        return true;
    }
    if (dashes == 1 && has_name) {
        read_letters(arena, word + dashes, list);
        return true;
    }
    const bool awaits_value = list->count > 0 && !list->items[list->count - 1].value;
    if (dashes > 0 || !awaits_value)
        return bad_input(error, "--sbatch takes one option of sbatch, as in --sbatch=--qos=long, not '%s'",
                         word);
    list->items[list->count - 1].value = word;
    return true;
}

static const char *as_one_word(Arena *arena, const Passed *option) {
    if (option->name && option->value)
        return string_format(arena, "--%s=%s", option->name, option->value);
    if (option->name)
        return string_format(arena, "--%s", option->name);
    if (option->value)
        return string_format(arena, "-%c%s", option->letter, option->value);
    return string_format(arena, "-%c", option->letter);
}

static bool add_dependency(Arena *arena, const char *value, SlurmOptions *options, qap_error *error) {
    if (strstr(value, "singleton"))
        return bad_input(error, "--sbatch: singleton would have no effect, since each submission has its own "
                                "job name; use --dependency=afterany:JOB");
    if (!options->dependency) {
        options->dependency = value;
        return true;
    }
    options->dependency = string_format(arena, "%s,%s", options->dependency, value);
    if (strchr(options->dependency, '?'))
        return bad_input(error,
                         "--sbatch: a --dependency with '?' cannot be joined to another; give only one");
    return true;
}

static bool take(Arena *arena, const Passed *option, SlurmOptions *options, qap_error *error) {
    const char *word = as_one_word(arena, option);
    for (int i = 0; i < COUNT_OF(RESERVED); i++)
        if (spells(option, RESERVED[i].name, RESERVED[i].letter, ""))
            return bad_input(error, "--sbatch cannot pass %s: %s", word, RESERVED[i].objection);
    const bool is_clusters = spells(option, "clusters", 'M', SHORTEST_CLUSTERS);
    const bool is_dependency = spells(option, "dependency", 'd', SHORTEST_DEPENDENCY);
    if (!is_clusters && !is_dependency) {
        strings_add(arena, &options->passed, word);
        return true;
    }
    if (!option->value || !*option->value)
        return bad_input(error, "--sbatch: %s needs a value", word);
    if (is_dependency)
        return add_dependency(arena, option->value, options, error);
    options->clusters = option->value;
    return true;
}

bool slurm_options_pass(Arena *arena, const Strings *words, SlurmOptions *options, qap_error *error) {
    PassedList list = {0};
    FOR_EACH (word, *words)
        if (!read_word(arena, *word, &list, error))
            return false;
    FOR_EACH (option, list)
        if (!take(arena, option, options, error))
            return false;
    return true;
}

const char *slurm_environment_clusters(void) {
    for (int i = 0; i < COUNT_OF(CLUSTER_VARIABLES); i++) {
        const char *clusters = environment_value(CLUSTER_VARIABLES[i]);
        if (clusters)
            return clusters;
    }
    return "";
}

const char *slurm_options_clusters(const SlurmOptions *options) {
    if (options->clusters)
        return options->clusters;
    return slurm_environment_clusters();
}
