#include "nightly/repository.h"

#include "system/files.h"
#include "system/paths.h"
#include "system/process.h"

#include <stdlib.h>
#include <string.h>

enum { SHORT_COMMIT = 12 };

#define SUBMODULE_MODE "160000 "
#define DEEPEN "fetch the rest with 'git fetch --unshallow', or give actions/checkout 'fetch-depth: 0'"

/* A scheduler's PATH may be bare, and a night should know its commit all the same. */
static const char *git_program(Arena *arena) {
    const char *found = find_program(arena, "git");
    return found ? found : find_program(arena, "/usr/bin/git");
}

static Captured git_with(Arena *arena, const char *folder, const char *const *arguments) {
    Strings words = {0};
    strings_add(arena, &words, git_program(arena));
    strings_add(arena, &words, "--no-optional-locks");
    strings_add(arena, &words, "-c");
    strings_add(arena, &words, "core.quotePath=false");
    for (; *arguments; arguments++)
        strings_add(arena, &words, *arguments);
    return process_capture(arena, folder, words.items);
}

#define GIT(arena, folder, ...) git_with(arena, folder, (const char *[]){__VA_ARGS__, NULL})

static Strings lines_of(Arena *arena, const char *text) {
    return *text ? strings_split(arena, text, "\n") : (Strings){0};
}

/* A pathspec outside the repository is an error, so then the whole tree counts. */
static bool has_changes(Arena *arena, const char *root, const char *ignored) {
    const char *others = ignored ? string_format(arena, ":(exclude)%s", path_absolute(arena, ignored)) : ".";
    Captured status = GIT(arena, root, "status", "--porcelain", "--untracked-files=no", "--", ".", others);
    if (status.status != 0)
        status = GIT(arena, root, "status", "--porcelain", "--untracked-files=no");
    return *status.output != '\0';
}

bool repository_open(Arena *arena, const char *folder, const char *ignored, Repository *repository,
                     qap_error *error) {
    /* Inside a hook these would aim the commands in our checkouts at the user's repository. */
    unsetenv("GIT_DIR");
    unsetenv("GIT_WORK_TREE");
    unsetenv("GIT_INDEX_FILE");
    *repository = (Repository){.arena = arena};
    if (!git_program(arena))
        return bad_input(error, "git is not installed (sudo apt install git)");
    const Captured root = GIT(arena, folder, "rev-parse", "--show-toplevel");
    if (root.status != 0)
        return bad_input(error, "the spec is not in a git repository (%.300s)", root.errors);
    repository->root = root.output;
    repository->prefix = GIT(arena, folder, "rev-parse", "--show-prefix").output;
    const Captured head = GIT(arena, folder, "rev-parse", "--verify", "--quiet", "HEAD");
    if (head.status != 0)
        return bad_input(error, "the git repository %s has no commit yet", root.output);
    repository->head = head.output;
    repository->is_dirty = has_changes(arena, root.output, ignored);
    return true;
}

const char *commit_abbreviated(Arena *arena, const char *commit) {
    return string_format(arena, "%.*s", SHORT_COMMIT, commit);
}

const char *repository_state(const Repository *repository) {
    const char *mark = repository->is_dirty ? DIRTY_MARK : "";
    return string_format(repository->arena, "%.*s%s", SHORT_COMMIT, repository->head, mark);
}

/* qapbench's own commit has the second mark. */
static size_t length_without_mark(const char *recorded) {
    static const char *const marks[] = {DIRTY_MARK, "-modified"};
    const size_t length = strlen(recorded);
    for (int i = 0; i < COUNT_OF(marks); i++)
        if (length > strlen(marks[i]) && strcmp(recorded + length - strlen(marks[i]), marks[i]) == 0)
            return length - strlen(marks[i]);
    return length;
}

bool commit_is_dirty(const char *recorded) {
    return length_without_mark(recorded) < strlen(recorded);
}

static bool is_shallow(const Repository *repository) {
    const Captured shallow = GIT(repository->arena, repository->root, "rev-parse", "--is-shallow-repository");
    return strcmp(shallow.output, "true") == 0;
}

const char *repository_resolve(const Repository *repository, const char *name, qap_error *error) {
    Arena *arena = repository->arena;
    const size_t lengths[] = {strlen(name), length_without_mark(name)};
    for (int i = 0; i < COUNT_OF(lengths); i++) {
        const char *commit = string_format(arena, "%.*s^{commit}", (int)lengths[i], name);
        const Captured found =
            GIT(arena, repository->root, "rev-parse", "--verify", "--quiet", "--end-of-options", commit);
        if (found.status == 0)
            return found.output;
    }
    if (is_shallow(repository))
        bad_input(error, "this shallow clone lacks the commit %.100s; " DEEPEN, name);
    else
        bad_input(error, "the repository %s has no commit %.100s", repository->root, name);
    return NULL;
}

const char *repository_describe(const Repository *repository, const char *commit) {
    Arena *arena = repository->arena;
    const Captured subject =
        GIT(arena, repository->root, "log", "-1", "--no-show-signature", "--format=%s", commit, "--");
    return string_format(arena, "%s (%s)", commit, subject.output);
}

static const char *git_path(Arena *arena, const char *root, const char *name) {
    return path_join(arena, root, GIT(arena, root, "rev-parse", "--git-path", name).output);
}

/* A clone would lack commits that no branch has, and a worktree would leave traces in the repository. */
static bool borrow_objects(Arena *arena, const char *root, const char *target, qap_error *error) {
    const char *format = GIT(arena, root, "rev-parse", "--show-object-format").output;
    const char *option = strcmp(format, "sha256") == 0 ? "--object-format=sha256" : "--quiet";
    const Captured made = GIT(arena, NULL, "init", "--quiet", option, target);
    if (made.status != 0)
        return failure(error, "git cannot make a scratch checkout: %.500s", made.errors);
    const char *shallow = read_file(arena, git_path(arena, root, "shallow"), NULL);
    if (shallow && !write_text(path_join(arena, target, ".git/shallow"), shallow, error))
        return false;
    return write_text(path_join(arena, target, ".git/objects/info/alternates"),
                      string_format(arena, "%s\n", git_path(arena, root, "objects")), error);
}

typedef struct {
    const char *root;
    const char *commit;
    const char *target;
} Submodule;

typedef LIST(Submodule) Submodules;

/* Those of a checkout that the user has initialised. */
static Submodules submodules_of(Arena *arena, const char *root, const char *target) {
    Submodules submodules = {0};
    const Strings entries = lines_of(arena, GIT(arena, target, "ls-files", "--stage").output);
    FOR_EACH (entry, entries) {
        if (!string_starts_with(*entry, SUBMODULE_MODE))
            continue;
        const char *commit = *entry + strlen(SUBMODULE_MODE);
        const char *path = commit + strcspn(commit, "\t") + 1;
        if (path_exists(string_format(arena, "%s/%s/.git", root, path)))
            *PUSH(arena, submodules) =
                (Submodule){path_join(arena, root, path), string_copy(arena, commit, strcspn(commit, " ")),
                            path_join(arena, target, path)};
    }
    return submodules;
}

static bool check_out(Arena *arena, const char *root, const char *commit, const char *target,
                      qap_error *error) {
    if (!borrow_objects(arena, root, target, error))
        return false;
    const Captured done = GIT(arena, target, "checkout", "--quiet", "--detach", commit);
    if (done.status != 0)
        return failure(error, "git cannot check out %.*s: %.500s", SHORT_COMMIT, commit, done.errors);
    const Submodules submodules = submodules_of(arena, root, target);
    FOR_EACH (submodule, submodules)
        if (!check_out(arena, submodule->root, submodule->commit, submodule->target, error))
            return false;
    return true;
}

bool repository_check_out(const Repository *repository, const char *commit, const char *target,
                          qap_error *error) {
    return check_out(repository->arena, repository->root, commit, target, error);
}

/* Submodules get their checked-out commit and their own changes too. */
static bool copy_changes(Arena *arena, const char *root, const char *target, qap_error *error) {
    const char *patch = path_join(arena, target, ".git/uncommitted.patch");
    const char *base = GIT(arena, target, "rev-parse", "HEAD").output;
    Captured step = GIT(arena, root, "diff-index", "--patch", "--binary", "--ignore-submodules",
                        string_format(arena, "--output=%s", patch), base, "--");
    const char *changes = read_file(arena, patch, NULL);
    if (step.status == 0 && changes && *changes)
        step = GIT(arena, target, "apply", "--whitespace=nowarn", patch);
    if (step.status != 0)
        return failure(error, "git cannot copy the uncommitted changes: %.500s", step.errors);
    const Submodules submodules = submodules_of(arena, root, target);
    FOR_EACH (submodule, submodules)
        if (!copy_changes(arena, submodule->root, submodule->target, error))
            return false;
    return true;
}

bool repository_copy_changes(const Repository *repository, const char *target, qap_error *error) {
    return copy_changes(repository->arena, repository->root, target, error);
}

const char *repository_fork_point(const Repository *repository, const char *good, const char *bad,
                                  qap_error *error) {
    const Captured base = GIT(repository->arena, repository->root, "merge-base", good, bad);
    if (base.status == 0)
        return base.output;
    const char *remedy = is_shallow(repository) ? " in this shallow clone; " DEEPEN : "";
    bad_input(error, "no history joins %.*s and %.*s%s", SHORT_COMMIT, good, SHORT_COMMIT, bad, remedy);
    return NULL;
}

Strings repository_parents(const Repository *repository, const char *commit) {
    Arena *arena = repository->arena;
    return lines_of(arena,
                    GIT(arena, repository->root, "rev-parse", string_format(arena, "%s^@", commit)).output);
}

static bool list_commits(const Repository *repository, const char *option, const char *bad,
                         const Strings *good, Strings *commits, qap_error *error) {
    Arena *arena = repository->arena;
    Strings arguments = {0};
    strings_add(arena, &arguments, "rev-list");
    strings_add(arena, &arguments, option);
    strings_add(arena, &arguments, bad);
    FOR_EACH (commit, *good)
        strings_add_format(arena, &arguments, "^%s", *commit);
    strings_add(arena, &arguments, "--");
    const Captured listed = git_with(arena, repository->root, arguments.items);
    if (listed.status != 0)
        return failure(error, "git cannot list the commits: %.500s", listed.errors);
    const Strings lines = lines_of(arena, listed.output);
    FOR_EACH (line, lines)
        strings_add(arena, commits, string_copy(arena, *line, strcspn(*line, " ")));
    return true;
}

bool repository_suspects(const Repository *repository, const char *bad, const Strings *good,
                         Strings *suspects, qap_error *error) {
    Strings descendants = {0};
    Strings halving = {0};
    const Strings first_good = {good->items, 1, 1};
    if (!list_commits(repository, "--ancestry-path", bad, &first_good, &descendants, error))
        return false;
    if (!list_commits(repository, "--bisect-all", bad, good, &halving, error))
        return false;
    *suspects = (Strings){0};
    FOR_EACH (commit, halving)
        if (strings_find(&descendants, *commit) >= 0)
            strings_add(repository->arena, suspects, *commit);
    return true;
}
