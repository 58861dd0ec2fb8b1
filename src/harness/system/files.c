#include "system/files.h"

#include "base/text.h"
#include "system/message.h"
#include "system/paths.h"
#include "system/process.h"
#include "system/process_mark.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <ftw.h>
#include <glob.h>
#include <inttypes.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define DRAFT_PREFIX ".draft-qapbench-"

enum { SECONDS_UNTIL_ABANDONED = 24 * 3600, LARGEST_FILE = 1 << 30, MOST_OPEN_FOLDERS = 16 };

/* Locks may not work, so a draft's name says whose it is. */
static const char *draft_path(Arena *arena, const char *folder) {
    static atomic_int drafts;
    const ProcessMark mark = process_mark_here();
    return path_join(
        arena, folder,
        string_format(arena, DRAFT_PREFIX "%016" PRIx64 "-%d-%d", mark.machine, mark.process, drafts++));
}

static bool is_abandoned(const char *draft) {
    char *rest = NULL;
    ProcessMark mark = {.machine = strtoull(path_name(draft) + strlen(DRAFT_PREFIX), &rest, 16)};
    if (*rest != '-')
        return false;
    mark.process = (int)strtol(rest + 1, NULL, 10);
    return process_mark_state(mark) == PROCESS_ENDED || seconds_since_change(draft) > SECONDS_UNTIL_ABANDONED;
}

double seconds_since_change(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0)
        return 0;
    return difftime(time(NULL), status.st_mtime);
}

static bool cannot_write(const char *path, qap_error *error) {
    return failure(error, "cannot write %s: %s", path, strerror(errno));
}

bool output_open(Output *output, Arena *arena, const char *path, qap_error *error) {
    *output = (Output){.path = path, .draft_path = draft_path(arena, path_folder(arena, path))};
    output->out = fopen(output->draft_path, "we");
    if (!output->out)
        return cannot_write(path, error);
    return true;
}

static bool flush_to_disk(FILE *out) {
    if (fflush(out) != 0 || ferror(out))
        return false;
    return fdatasync(fileno(out)) == 0 || errno == EINVAL;
}

bool output_close(Output *output, qap_error *error) {
    const bool flushed = flush_to_disk(output->out);
    if (fclose(output->out) == 0 && flushed)
        return true;
    cannot_write(output->path, error);
    unlink(output->draft_path);
    return false;
}

bool move_draft(const char *draft, const char *path, qap_error *error) {
    if (rename(draft, path) == 0)
        return true;
    cannot_write(path, error);
    unlink(draft);
    return false;
}

bool output_commit(Output *output, qap_error *error) {
    if (!output_close(output, error))
        return false;
    return move_draft(output->draft_path, output->path, error);
}

bool write_file(const char *path, const char *bytes, size_t size, qap_error *error) {
    Arena arena = {0};
    Output output;
    bool ok = output_open(&output, &arena, path, error);
    if (ok) {
        fwrite(bytes, 1, size, output.out);
        ok = output_commit(&output, error);
    }
    arena_release(&arena);
    return ok;
}

bool write_text(const char *path, const char *text, qap_error *error) {
    return write_file(path, text, strlen(text), error);
}

char *read_file(Arena *arena, const char *path, size_t *size) {
    size_t length = 0;
    char *bytes = read_bytes(path, LARGEST_FILE, &length, NULL);
    char *kept = bytes ? string_copy(arena, bytes, length) : NULL;
    free(bytes);
    if (size)
        *size = length;
    return kept;
}

const char *read_text(Arena *arena, const char *path, size_t most_bytes, qap_error *error) {
    char *text = text_read(path, most_bytes, error);
    const char *kept = text ? string_copy(arena, text, strlen(text)) : NULL;
    free(text);
    return kept;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *position) {
    (void)status;
    (void)type;
    (void)position;
    remove(path);
    return 0;
}

void remove_tree(const char *path) {
    nftw(path, remove_entry, MOST_OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

static int by_bytes(const struct dirent **a, const struct dirent **b) {
    return strcmp((*a)->d_name, (*b)->d_name);
}

Strings list_folder(Arena *arena, const char *folder, const char *pattern) {
    Strings paths = {0};
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, NULL, by_bytes);
    for (int i = 0; i < count; i++) {
        if (fnmatch(pattern, entries[i]->d_name, FNM_PERIOD | FNM_CASEFOLD) == 0)
            strings_add(arena, &paths,
                        path_join(arena, folder, string_format(arena, "%s", entries[i]->d_name)));
        free(entries[i]);
    }
    free(entries);
    return paths;
}

Strings matching_paths(Arena *arena, const char *pattern) {
    Strings paths = {0};
    glob_t found = {0};
    glob(pattern, GLOB_TILDE, NULL, &found);
    for (size_t i = 0; i < found.gl_pathc; i++)
        strings_add_format(arena, &paths, "%s", found.gl_pathv[i]);
    globfree(&found);
    return paths;
}

const char *temporary_root(void) {
    const char *folder = environment_value("TMPDIR");
    return folder ? folder : "/tmp";
}

void unlock_folder(int lock) {
    if (lock >= 0)
        close(lock);
}

static bool make_parent(const char *path, qap_error *error) {
    Arena arena = {0};
    const char *parent = path_folder(&arena, path);
    bool ok = true;
    if (strcmp(parent, path) != 0)
        ok = make_folders(parent, error);
    arena_release(&arena);
    return ok;
}

bool make_folders(const char *path, qap_error *error) {
    if (is_folder(path))
        return true;
    if (!make_parent(path, error))
        return false;
    if (mkdir(path, 0777) == 0)
        return true;
    if (errno == EEXIST && is_folder(path))
        return true;
    return failure(error, "cannot make the folder %s: %s", path, strerror(errno));
}

const char *make_draft_folder(Arena *arena, const char *parent, qap_error *error) {
    char *path = string_format(arena, "%s-XXXXXX", draft_path(arena, parent));
    if (!make_folders(parent, error))
        return NULL;
    if (!mkdtemp(path)) {
        failure(error, "cannot write in %s: %s", parent, strerror(errno));
        return NULL;
    }
    return path;
}

void remove_abandoned_drafts(const char *folder) {
    Arena arena = {0};
    const Strings drafts = list_folder(&arena, folder, DRAFT_PREFIX "*");
    FOR_EACH (draft, drafts)
        if (is_abandoned(*draft))
            remove_tree(*draft);
    arena_release(&arena);
}

int lock_folder(const char *folder, const char *name, LockKind kind) {
    Arena arena = {0};
    const int lock = open(path_join(&arena, folder, name), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    arena_release(&arena);
    if (lock < 0)
        return lock;
    const int operation = kind == LOCK_SHARED ? LOCK_SH : LOCK_EX;
    if (flock(lock, operation | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        message_note("Another command is working on %s; waiting for it.", folder);
        flock(lock, operation);
    }
    return lock;
}
