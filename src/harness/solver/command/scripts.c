#include "solver/command/scripts.h"

#include "system/paths.h"
#include "system/process.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SHELL_OPERATORS ";|&()<>`\n"

/* Other files among the arguments may be outputs, which must not change the identity. */
static bool is_script(const char *path, bool follows_interpreter) {
    static const char *const extensions[] = {"py", "r", "jl", "sh", "jar", "pl", "rb", "m", "js", "lua"};
    if (!is_file(path))
        return false;
    if (follows_interpreter || is_executable(path))
        return true;
    for (int i = 0; i < COUNT_OF(extensions); i++)
        if (path_has_extension(path, extensions[i]))
            return true;
    return false;
}

static Strings scripts_among(Arena *arena, const CommandSolver *command, const Strings *arguments) {
    Strings scripts = {0};
    bool awaits_script = !strchr(command->arguments.items[0], '/');
    for (int i = 1; i < arguments->count; i++) {
        const char *path = path_join(arena, command->folder, arguments->items[i]);
        if (is_script(path, awaits_script))
            strings_add(arena, &scripts, path);
        if (*arguments->items[i] != '-')
            awaits_script = false;
    }
    return scripts;
}

void scripts_add_written(Arena *arena, const Strings *written, CommandSolver *command) {
    const Strings scripts = scripts_among(arena, command, written);
    FOR_EACH (script, scripts)
        strings_add(arena, &command->solver.files, *script);
}

static bool is_system_program(const char *path) {
    if (string_starts_with(path, "/usr/bin/"))
        return true;
    return string_starts_with(path, "/bin/");
}

/* The next word of a shell's line without its quotes, or its next operator; NULL at the end. */
static const char *next_shell_word(Arena *arena, const char **line) {
    const char *at = *line + strspn(*line, " \t");
    if (!*at)
        return NULL;
    if (strchr(SHELL_OPERATORS, *at)) {
        *line = at + 1;
        return string_copy(arena, at, 1);
    }
    LIST(char) word = {0};
    char quote = '\0';
    for (; *at; at++) {
        if (!quote && strchr(" \t" SHELL_OPERATORS, *at))
            break;
        const bool escapes_next = *at == '\\' && at[1] && quote != '\'';
        if (escapes_next)
            *PUSH(arena, word) = *++at;
        else if (*at == quote)
            quote = '\0';
        else if (!quote && (*at == '"' || *at == '\''))
            quote = *at;
        else
            *PUSH(arena, word) = *at;
    }
    *PUSH(arena, word) = '\0';
    *line = at;
    return word.items;
}

typedef struct {
    Arena *arena;
    CommandSolver *command;
    Strings folders; /* that a line may be in at some point */
    Strings written;
} Hunt;

/* Resolves a leading $NAME or ${NAME}. The shell's own $PWD becomes a relative path. */
static const char *without_variable(Arena *arena, const char *word) {
    if (*word != '$')
        return word;
    const char *rest = word + strcspn(word, "/");
    const char *start = word + 1 + strspn(word + 1, "{");
    const char *name = string_copy(arena, start, strcspn(start, "}/"));
    const char *value = strcmp(name, "PWD") == 0 ? "." : getenv(name);
    return value ? string_format(arena, "%s%s", value, rest) : word;
}

static void track(Hunt *hunt, const char *path) {
    Strings *files = &hunt->command->solver.files;
    if (!is_system_program(path) && strings_find(files, path) < 0)
        strings_add(hunt->arena, files, path);
}

/* Any word may name a program on the PATH. The system's own are left out, so that an upgrade reruns nothing.
 */
static void try_word(Hunt *hunt, const char *word, bool awaits_script, bool in_shell) {
    const char *assigned = strchr(word, '=');
    if (assigned)
        try_word(hunt, assigned + 1, false, false);
    word = without_variable(hunt->arena, word);
    if (!*word || strings_find(&hunt->written, path_name(word)) >= 0)
        return;
    for (int i = hunt->folders.count - 1; i >= 0; i--) {
        const char *path = path_from_user(hunt->arena, hunt->folders.items[i], word);
        if (is_script(path, awaits_script)) {
            track(hunt, path);
            return;
        }
    }
    const char *program = in_shell && !strchr(word, '/') ? find_program(hunt->arena, word) : NULL;
    if (program)
        track(hunt, program);
}

static bool is_among(const char *word, const char *const *patterns) {
    for (; *patterns; patterns++)
        if (fnmatch(*patterns, path_name(word), 0) == 0)
            return true;
    return false;
}

static bool is_shell(const char *word) {
    return is_among(word, (const char *[]){"sh", "[bd]ash", "[kz]sh", NULL});
}

static bool is_interpreter(const char *word) {
    static const char *const others[] = {"python*", "pypy*", "perl", "ruby",   "Rscript", "julia",
                                         "node",    "lua*",  "*awk", "octave", "php",     NULL};
    return is_shell(word) || is_among(word, others);
}

static void hunt_in_line(Hunt *hunt, const char *line);

/* An interpreter's first operand is its script; that of a shell with -c, -lc and the like is a line. */
static void hunt_in_words(Hunt *hunt, const char *const *words, bool in_shell) {
    const char *previous = "";
    const char *interpreter = NULL;
    bool awaits_line = false;
    for (; *words; previous = *words++) {
        const char *word = *words;
        const bool is_option = *word == '-' || strcmp(word, "<") == 0;
        if (strcmp(previous, "cd") == 0) {
            const char *here = hunt->folders.items[hunt->folders.count - 1];
            const char *folder = path_from_user(hunt->arena, here, without_variable(hunt->arena, word));
            strings_add(hunt->arena, &hunt->folders, folder);
        } else if (awaits_line && !is_option) {
            hunt_in_line(hunt, word);
        } else {
            try_word(hunt, word, interpreter != NULL, in_shell);
        }
        if (!is_option) {
            const bool is_sourcing = in_shell && is_among(word, (const char *[]){".", "source", NULL});
            interpreter = is_sourcing || is_interpreter(word) ? word : NULL;
            awaits_line = false;
        } else if (interpreter && is_shell(interpreter)) {
            awaits_line |= fnmatch("-*c*", word, 0) == 0 && word[1] != '-';
        }
    }
}

static void hunt_in_line(Hunt *hunt, const char *line) {
    Strings words = {0};
    const char *previous = "";
    for (const char *word = NULL; (word = next_shell_word(hunt->arena, &line)); previous = word) {
        if (strcmp(previous, ">") == 0)
            strings_add(hunt->arena, &hunt->written, path_name(word));
        strings_add(hunt->arena, &words, word);
    }
    if (words.count > 0)
        hunt_in_words(hunt, words.items, true);
}

void scripts_add_hidden(Arena *arena, CommandSolver *command) {
    const Strings scripts = scripts_among(arena, command, &command->arguments);
    FOR_EACH (script, scripts)
        strings_add_once(arena, &command->solver.files, *script);

    Hunt hunt = {.arena = arena, .command = command};
    strings_add(arena, &hunt.folders, command->folder);
    hunt_in_words(&hunt, command->arguments.items, false);
}
