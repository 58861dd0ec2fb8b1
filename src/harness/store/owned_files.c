#include "store/owned_files.h"

#include "store/ledger.h"
#include "system/hash.h"
#include "system/message.h"
#include "system/paths.h"

#include <errno.h>
#include <pthread.h>
#include <string.h>
#include <unistd.h>

#define LOOKALIKES_FOLDER "superseded"

/* A file is read before the ledger and written after it, so another shard's version is always listed. */
static Ownership look_at(const char *path, uint64_t *digest) {
    if (!is_file(path) || !hash_file(path, digest, NULL))
        return path_exists(path) ? FILE_FOREIGN : FILE_ABSENT;
    const bool is_empty = *digest == 0;
    if (is_empty)
        return FILE_ABSENT;
    return ledger_look_up(path, *digest);
}

/* Another shard may move the file while we look, so a verdict against it must hold twice. */
static Ownership judge(const char *path, uint64_t *digest) {
    const Ownership ownership = look_at(path, digest);
    return ownership == FILE_FOREIGN ? look_at(path, digest) : ownership;
}

Ownership ownership_of(const char *path) {
    uint64_t digest = 0;
    return judge(path, &digest);
}

bool owned_check(const Strings *paths, qap_error *error) {
    Arena arena = {0};
    Strings foreign = {0};
    FOR_EACH (path, *paths)
        if (ownership_of(*path) == FILE_FOREIGN)
            strings_add(&arena, &foreign, *path);
    if (foreign.count)
        bad_input(error,
                  "qapbench did not write %s, and will not overwrite %s; move or rename %s, or choose "
                  "another folder",
                  strings_join(&arena, &foreign, ", "), foreign.count == 1 ? "it" : "them",
                  foreign.count == 1 ? "it" : "them");
    arena_release(&arena);
    return foreign.count == 0;
}

/* The user may have gone on working in a file that was set aside earlier, so its name is not used again.
 * Returns the new path, or NULL. */
static const char *move_aside(Arena *arena, const char *path, const char *folder, const char *tag,
                              qap_error *error) {
    const char *stem = path_stem(arena, path);
    const char *extension = path_name(path) + strlen(stem);
    const char *kept = string_format(arena, "%s/%s.%s%s", folder, stem, tag, extension);
    for (int number = 2; path_exists(kept); number++)
        kept = string_format(arena, "%s/%s.%s-%d%s", folder, stem, tag, number, extension);
    if (rename(path, kept) == 0 || errno == ENOENT)
        return kept;
    failure(error, "cannot set %s aside: %s", path, strerror(errno));
    return NULL;
}

/* Renames a file to STEM.edited-DIGEST.EXTENSION, and says so. */
static bool set_aside_edited(const char *path, uint64_t digest, qap_error *error) {
    Arena arena = {0};
    const char *tag = string_format(&arena, "edited-%08x", (unsigned)digest);
    const char *kept = move_aside(&arena, path, path_folder(&arena, path), tag, error);
    if (kept)
        message_note("Your edited %s is kept as %s.", path_name(path), kept);
    arena_release(&arena);
    return kept != NULL;
}

static bool is_first_mention(const char *folder) {
    static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
    static Arena arena;
    static Strings mentioned;
    pthread_mutex_lock(&mutex);
    const bool is_first = strings_find(&mentioned, folder) < 0;
    if (is_first)
        strings_add_format(&arena, &mentioned, "%s", folder);
    pthread_mutex_unlock(&mutex);
    return is_first;
}

/* A folder without a ledger may have hundreds, so they get a folder, and a command mentions it only once. */
static bool set_aside_lookalike(Arena *arena, const char *path, uint64_t digest, qap_error *error) {
    const char *folder = path_join(arena, path_folder(arena, path), LOOKALIKES_FOLDER);
    if (!make_folders(folder, error))
        return false;
    if (!move_aside(arena, path, folder, string_format(arena, "%08x", (unsigned)digest), error))
        return false;
    if (is_first_mention(folder))
        message_note("%s has no record of who wrote %s. Such files are kept in %s when they are replaced.",
                     path_folder(arena, path), path_name(path), folder);
    return true;
}

static bool keep_unless_ours(Arena *arena, const char *path, Ownership ownership, uint64_t digest,
                             qap_error *error) {
    if (ownership == FILE_EDITED)
        return set_aside_edited(path, digest, error);
    if (ownership == FILE_LOOKALIKE)
        return set_aside_lookalike(arena, path, digest, error);
    return true;
}

/* The ledger is first, so that a kill in between leaves no file of ours unlisted. */
static bool make_way(Arena *arena, const char *draft, const char *path, qap_error *error) {
    uint64_t old = 0;
    uint64_t fresh = 0;
    const Ownership ownership = judge(path, &old);
    if (!hash_file(draft, &fresh, error))
        return false;
    const bool differs = old != fresh;
    if (ownership == FILE_FOREIGN && differs)
        return owned_check(&(Strings){&path, 1, 1}, error);
    if (!ledger_enter(path, fresh, error))
        return false;
    return !differs || keep_unless_ours(arena, path, ownership, old, error);
}

bool owned_replace(const char *draft, const char *path, qap_error *error) {
    Arena arena = {0};
    const bool clear = make_way(&arena, draft, path, error);
    arena_release(&arena);
    if (clear)
        return move_draft(draft, path, error);
    unlink(draft);
    return false;
}

bool owned_commit(Output *output, qap_error *error) {
    if (!output_close(output, error))
        return false;
    return owned_replace(output->draft_path, output->path, error);
}

bool owned_write(const char *path, const char *bytes, size_t size, qap_error *error) {
    Arena arena = {0};
    Output output;
    bool ok = output_open(&output, &arena, path, error);
    if (ok) {
        fwrite(bytes, 1, size, output.out);
        ok = owned_commit(&output, error);
    }
    arena_release(&arena);
    return ok;
}

void owned_remove(const char *path) {
    Arena arena = {0};
    uint64_t digest = 0;
    const Ownership ownership = judge(path, &digest);
    if (ownership == FILE_OURS)
        unlink(path);
    else
        keep_unless_ours(&arena, path, ownership, digest, NULL);
    arena_release(&arena);
}

bool frozen_copy_open(Output *output, Arena *arena, const char *path, qap_error *error) {
    const char *folder = path_folder(arena, path);
    if (!make_folders(folder, error))
        return false;
    remove_abandoned_drafts(folder);
    return output_open(output, arena, path, error);
}

static bool replace_existing(const Output *output, qap_error *error) {
    uint64_t old = 0;
    uint64_t fresh = 0;
    if (!hash_file(output->path, &old, error))
        return false;
    if (!hash_file(output->draft_path, &fresh, error))
        return false;
    if (old == fresh)
        return true;
    if (!set_aside_edited(output->path, old, error))
        return false;
    return move_draft(output->draft_path, output->path, error);
}

bool frozen_copy_commit(Output *output, qap_error *error) {
    if (!output_close(output, error))
        return false;
    if (!path_exists(output->path))
        return move_draft(output->draft_path, output->path, error);
    const bool ok = replace_existing(output, error);
    unlink(output->draft_path);
    return ok;
}
