#include "store/ledger.h"

#include "system/files.h"
#include "system/paths.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <pthread.h>
#include <search.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { START_BYTES = 2048 };

#define LEDGER_FILE ".qapbench-files"

enum { DIGEST_LETTERS = 16, GUESS_DIGEST = 0 };

#define PAGE_START                                                                                           \
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\""

/* One of these marks a folder of results or of nights, and so speaks for the files beside it. */
static const struct {
    const char *name, *start;
} LANDMARKS[] = {{"plan.tsv", "qapbench-plan"},
                 {"runs.csv", "instance,n,variant,seed,status,cost,"},
                 {"table.csv", "instance,variant,statistic,"},
                 {"trends.html", PAGE_START}};

static const char *start_of(Arena *arena, const char *path) {
    char *start = NEW(arena, char, START_BYTES + 1);
    FILE *file = is_file(path) ? fopen(path, "re") : NULL;
    if (file) {
        start[fread(start, 1, START_BYTES, file)] = '\0';
        fclose(file);
    }
    return start;
}

static bool has_landmark(Arena *arena, const char *folder) {
    for (int i = 0; i < COUNT_OF(LANDMARKS); i++) {
        const char *start = start_of(arena, path_join(arena, folder, LANDMARKS[i].name));
        if (string_starts_with(start, LANDMARKS[i].start))
            return true;
    }
    return false;
}

/* A user's copy of a script names another chart inside. */
static bool has_chart_script(Arena *arena, const char *path) {
    const char *name = path_stem(arena, path);
    const char *script = string_format(arena, "%s/%s.gp", path_folder(arena, path), name);
    const char *naming = string_format(arena, "\nname = '%s'\ndata = name.'.dat'\n", name);
    return strstr(start_of(arena, script), naming) != NULL;
}

/* Only the SVG of a chart is kept in git. Unlike gnuplot's usual one, it has no fixed width. */
static bool is_lone_chart(const char *start) {
    return strstr(start, "Produced by GNUPLOT") && strstr(start, "\n viewBox=\"0 0 800 ") &&
           !strstr(start, "\n width=");
}

static bool is_exported(const char *start) {
    return string_starts_with(start, "evaluations raw_y") ||
           strstr(start, "\"suite\": \"QAP\",\n  \"function_id\"");
}

/* A guess from its first lines, for a folder without a ledger: one of 1.0.0, or a copy that left the hidden
 * file behind. */
static bool looks_like_ours(Arena *arena, const char *path) {
    if (!is_file(path))
        return false;
    if (path_has_extension(path, "sln"))
        return true;
    if (has_landmark(arena, path_folder(arena, path)) || has_chart_script(arena, path))
        return true;
    const char *start = start_of(arena, path);
    return is_lone_chart(start) || is_exported(start);
}

/* The ledger that was last read. A report asks about thousands of files in one folder. */
static struct {
    Arena arena;
    struct stat status; /* of the file, when it held what the trees hold */
    void *lines;
    void *names; /* that have a version, and not only a guess */
} known;

static pthread_mutex_t known_mutex = PTHREAD_MUTEX_INITIALIZER;

static const char *ledger_path(Arena *arena, const char *path) {
    return path_join(arena, path_folder(arena, path), LEDGER_FILE);
}

static const char *line_of(Arena *arena, const char *path, uint64_t digest) {
    return string_format(arena, "%016" PRIx64 " %s", digest, path_name(path));
}

static int by_text(const void *left, const void *right) {
    return strcmp(left, right);
}

static bool tree_has(void *const *tree, const char *text) {
    return tfind(text, tree, by_text) != NULL;
}

static void leave_to_arena(void *text) {
    (void)text;
}

static void forget(void) {
    tdestroy(known.lines, leave_to_arena);
    tdestroy(known.names, leave_to_arena);
    arena_release(&known.arena);
    memset(&known, 0, sizeof known);
}

/* git may have given the lines carriage returns. */
static void learn(const char *text) {
    while (*text) {
        const size_t length = strcspn(text, "\r\n");
        const char *line = string_copy(&known.arena, text, length);
        text += length;
        text += strspn(text, "\r\n");
        if (length <= DIGEST_LETTERS)
            continue;
        memory_require(tsearch(line, &known.lines, by_text));
        if (strspn(line, "0") < DIGEST_LETTERS)
            memory_require(tsearch(line + DIGEST_LETTERS + 1, &known.names, by_text));
    }
}

static bool is_known(const struct stat *status) {
    if (status->st_dev != known.status.st_dev || status->st_ino != known.status.st_ino)
        return false;
    if (status->st_size != known.status.st_size)
        return false;
    return memcmp(&status->st_ctim, &known.status.st_ctim, sizeof status->st_ctim) == 0;
}

/* On a shared disk, only opening a file makes its status current. */
static void catch_up(Arena *arena, const char *ledger) {
    struct stat status = {0};
    const int file = open(ledger, O_RDONLY | O_CLOEXEC);
    if (file >= 0) {
        fstat(file, &status);
        close(file);
    }
    if (is_known(&status))
        return;
    forget();
    known.status = status;
    const char *text = read_file(arena, ledger, NULL);
    if (text)
        learn(text);
}

static Ownership find_entry(Arena *arena, const char *path, uint64_t digest) {
    catch_up(arena, ledger_path(arena, path));
    if (!known.lines)
        return looks_like_ours(arena, path) ? FILE_LOOKALIKE : FILE_FOREIGN;
    if (tree_has(&known.lines, line_of(arena, path, digest)))
        return FILE_OURS;
    if (tree_has(&known.names, path_name(path)))
        return FILE_EDITED;
    if (tree_has(&known.lines, line_of(arena, path, GUESS_DIGEST)))
        return FILE_LOOKALIKE;
    return FILE_FOREIGN;
}

Ownership ledger_look_up(const char *path, uint64_t digest) {
    Arena arena = {0};
    pthread_mutex_lock(&known_mutex);
    const Ownership entry = find_entry(&arena, path, digest);
    pthread_mutex_unlock(&known_mutex);
    arena_release(&arena);
    return entry;
}

/* A full disk may have cut off the last line, which must not swallow the next. */
static bool ends_within_line(int file) {
    char last = '\n';
    return pread(file, &last, 1, known.status.st_size - 1) == 1 && last != '\n';
}

static bool append(Arena *arena, const char *ledger, const char *text, qap_error *error) {
    const int file = open(ledger, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    if (file < 0)
        return failure(error, "cannot write %s: %s", ledger, strerror(errno));
    if (ends_within_line(file))
        text = string_format(arena, "\n%s", text);
    const ssize_t size = (ssize_t)strlen(text);
    errno = ENOSPC; /* a short write sets none */
    const bool is_written = write(file, text, (size_t)size) == size;
    struct stat status = {0};
    fstat(file, &status);
    if (close(file) != 0 || !is_written)
        return failure(error, "cannot write %s: %s", ledger, strerror(errno));
    const bool wrote_alone = status.st_size == known.status.st_size + size;
    if (wrote_alone) {
        learn(text);
        known.status = status;
    }
    return true;
}

/* The guesses are made once, when the ledger is begun. From then on it alone decides. */
static const char *lines_to_add(Arena *arena, const char *path, uint64_t digest) {
    Strings lines = {0};
    if (!known.lines) {
        const Strings paths = list_folder(arena, path_folder(arena, path), "*");
        FOR_EACH (other, paths)
            if (looks_like_ours(arena, *other))
                strings_add_format(arena, &lines, "%s\n", line_of(arena, *other, GUESS_DIGEST));
    }
    strings_add_format(arena, &lines, "%s\n", line_of(arena, path, digest));
    return strings_join(arena, &lines, "");
}

bool ledger_enter(const char *path, uint64_t digest, qap_error *error) {
    Arena arena = {0};
    bool ok = true;
    pthread_mutex_lock(&known_mutex);
    if (find_entry(&arena, path, digest) != FILE_OURS)
        ok = append(&arena, ledger_path(&arena, path), lines_to_add(&arena, path, digest), error);
    pthread_mutex_unlock(&known_mutex);
    arena_release(&arena);
    return ok;
}
