#include "spec/scripts.h"

#include "system/paths.h"
#include "system/process.h"

#include <fnmatch.h>
#include <string.h>
#include <unistd.h>

#define SHELL_OPERATORS ";|&()<>`\n"

/* Other files among the arguments may be outputs, which must not change the identity. */
static bool is_script(const char *path, bool follows_interpreter) {
    static const char *const extensions[] = {"py", "r", "jl", "sh", "jar", "pl", "rb", "m", "js", "lua"};
    if (!is_file(path))
        return false;
    if (follows_interpreter || access(path, X_OK) == 0)
        return true;
    for (int i = 0; i < COUNT_OF(extensions); i++)
        if (path_has_extension(path, extensions[i]))
            return true;
    return false;
}

void scripts_add_arguments(Arena *arena, const Node *written, bool as_written, CommandSolver *command) {
    bool awaits_script = !strchr(command->arguments.items[0], '/');
    for (int i = 1; i < command->arguments.count; i++) {
        const char *argument = as_written ? item_at(written, i)->text : command->arguments.items[i];
        const char *path = path_join(arena, command->folder, argument);
        const bool is_new = as_written || strings_find(&command->solver.files, path) < 0;
        if (is_new && is_script(path, awaits_script))
            strings_add(arena, &command->solver.files, path);
        if (*argument != '-')
            awaits_script = false;
    }
}

static bool is_system_program(const char *path) {
    if (strncmp(path, "/usr/bin/", strlen("/usr/bin/")) == 0)
        return true;
    return strncmp(path, "/bin/", strlen("/bin/")) == 0;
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
        if (*at == quote)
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

/* Any word may name a program on the PATH. The system's own are left out, so that an upgrade reruns nothing.
 */
static void add_shell_word(Arena *arena, const char *folder, const char *word, bool awaits_script,
                           CommandSolver *command) {
    const char *path = path_from_user(arena, folder, word);
    if (!is_script(path, awaits_script))
        path = strchr(word, '/') ? NULL : find_program(arena, word);
    if (!path || is_system_program(path))
        return;
    if (strings_find(&command->solver.files, path) < 0)
        strings_add(arena, &command->solver.files, path);
}

static bool is_interpreter(const char *word) {
    static const char *const patterns[] = {"sh",   "[bd]ash", "zsh",     ".",     "source", "python*",
                                           "perl", "ruby",    "Rscript", "julia", "node",   "lua*"};
    for (int i = 0; i < COUNT_OF(patterns); i++)
        if (fnmatch(patterns[i], path_name(word), 0) == 0)
            return true;
    return false;
}

static Strings files_written_by(Arena *arena, const char *line) {
    Strings written = {0};
    const char *previous = "";
    for (const char *word = NULL; (word = next_shell_word(arena, &line)); previous = word)
        if (strcmp(previous, ">") == 0)
            strings_add(arena, &written, path_name(word));
    return written;
}

static void add_scripts_of_line(Arena *arena, const char *line, CommandSolver *command) {
    const Strings written = files_written_by(arena, line);
    const char *folder = command->folder;
    const char *previous = "";
    bool awaits_script = false;
    for (const char *word = NULL; (word = next_shell_word(arena, &line)); previous = word) {
        const bool is_name = *word && !strchr(SHELL_OPERATORS, *word);
        if (strcmp(previous, "cd") == 0)
            folder = path_from_user(arena, folder, word);
        else if (is_name && strings_find(&written, path_name(word)) < 0)
            add_shell_word(arena, folder, word, awaits_script, command);
        if (*word != '-')
            awaits_script = is_interpreter(word);
    }
}

/* The argument after -c, -lc and the like is a line for a shell. */
void scripts_add_shell_lines(Arena *arena, CommandSolver *command) {
    const char *const *arguments = command->arguments.items;
    bool has_shell = false;
    for (int i = 0; i + 1 < command->arguments.count; i++) {
        if (fnmatch("*sh", path_name(arguments[i]), 0) == 0 && is_interpreter(arguments[i]))
            has_shell = true;
        if (has_shell && fnmatch("-*c", arguments[i], 0) == 0)
            add_scripts_of_line(arena, arguments[i + 1], command);
    }
}
