#include "system/files.h"

#include "base/text.h"
#include "system/message.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define DRAFT_PREFIX ".draft-"

bool output_open(Output *output, Arena *arena, const char *path, qap_error *error) {
    const char *name = string_format(arena, DRAFT_PREFIX "%d-%s", (int)getpid(), path_name(path));
    *output = (Output){.path = path, .draft_path = path_join(arena, path_folder(arena, path), name)};
    output->out = fopen(output->draft_path, "we");
    return output->out || failure(error, "cannot write %s: %s", path, strerror(errno));
}

bool output_commit(Output *output, qap_error *error) {
    bool ok = fflush(output->out) == 0 && !ferror(output->out) &&
              (fdatasync(fileno(output->out)) == 0 || errno == EINVAL);
    ok = fclose(output->out) == 0 && ok && rename(output->draft_path, output->path) == 0;
    if (ok)
        return true;
    failure(error, "cannot write %s: %s", output->path, strerror(errno));
    unlink(output->draft_path);
    return false;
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
    char *bytes = read_bytes(path, (size_t)1 << 30, &length, NULL);
    char *kept = bytes ? string_copy(arena, bytes, length) : NULL;
    free(bytes);
    if (size)
        *size = length;
    return kept;
}

bool make_folders(const char *path, qap_error *error) {
    if (is_folder(path))
        return true;
    Arena arena = {0};
    const char *parent = path_folder(&arena, path);
    const bool ok = (strcmp(parent, path) == 0 || make_folders(parent, error)) &&
                    (mkdir(path, 0777) == 0 || (errno == EEXIST && is_folder(path)) ||
                     failure(error, "cannot make the folder %s: %s", path, strerror(errno)));
    arena_release(&arena);
    return ok;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *position) {
    (void)status, (void)type, (void)position;
    remove(path);
    return 0;
}

void remove_tree(const char *path) {
    nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *make_draft_folder(Arena *arena, const char *parent, qap_error *error) {
    char *path = string_format(arena, "%s/" DRAFT_PREFIX "XXXXXX", parent);
    if (!make_folders(parent, error))
        return NULL;
    if (!mkdtemp(path)) {
        failure(error, "cannot write in %s: %s", parent, strerror(errno));
        return NULL;
    }
    return path;
}

void remove_drafts(const char *folder, bool folders) {
    Arena arena = {0};
    const Strings drafts = list_folder(&arena, folder, DRAFT_PREFIX "*");
    for (int i = 0; i < drafts.count; i++)
        if (is_folder(drafts.items[i]) == folders)
            remove_tree(drafts.items[i]);
    arena_release(&arena);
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

int lock_folder(const char *folder, const char *name, LockKind kind) {
    Arena arena = {0};
    const int lock = open(path_join(&arena, folder, name), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    arena_release(&arena);
    const int operation = kind == LOCK_SHARED ? LOCK_SH : LOCK_EX;
    if (lock >= 0 && flock(lock, operation | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        message_note("Another command is working on %s; waiting for it.", folder);
        flock(lock, operation);
    }
    return lock;
}

void unlock_folder(int lock) {
    if (lock >= 0)
        close(lock);
}
