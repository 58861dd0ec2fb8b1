#include "store/owned_files.h"

#include "store/signatures.h"
#include "system/hash.h"
#include "system/message.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <string.h>
#include <unistd.h>

#define LEDGER_FILE ".qapbench-files"

enum { MOST_LOOKS = 5 };

/* A lookalike starts as ours do, but the ledger never knew it. It is set aside, and never removed. */
typedef enum { FILE_ABSENT, FILE_OURS, FILE_EDITED, FILE_LOOKALIKE, FILE_FOREIGN } Ownership;

static const char *ledger_path(Arena *arena, const char *path) {
    return path_join(arena, path_folder(arena, path), LEDGER_FILE);
}

static const char *ledger_line(Arena *arena, const char *path, uint64_t digest) {
    return string_format(arena, "%016" PRIx64 " %s\n", digest, path_name(path));
}

static bool ledger_has(Arena *arena, const char *path, const char *part) {
    size_t size = 0;
    const char *ledger = read_file(arena, ledger_path(arena, path), &size);
    return ledger && memmem(ledger, size, part, strlen(part));
}

/* A chart's files are written together, so its script vouches for a ledger that should know them all. */
static bool should_be_listed(Arena *arena, const char *path) {
    if (ledger_has(arena, path, string_format(arena, " %s\n", path_name(path))))
        return true;
    return ledger_has(arena, path, string_format(arena, " %s.gp\n", path_stem(arena, path)));
}

static Ownership look_at(Arena *arena, const char *path, uint64_t *digest) {
    if (!path_exists(path))
        return FILE_ABSENT;
    if (!is_file(path) || !hash_file(path, digest, NULL))
        return path_exists(path) ? FILE_FOREIGN : FILE_ABSENT;
    const bool is_empty = *digest == 0;
    if (is_empty || ledger_has(arena, path, ledger_line(arena, path, *digest)))
        return FILE_OURS;
    if (!signature_matches(path))
        return FILE_FOREIGN;
    if (!path_exists(ledger_path(arena, path)))
        return signature_is_enough(path) ? FILE_OURS : FILE_LOOKALIKE;
    return should_be_listed(arena, path) ? FILE_EDITED : FILE_LOOKALIKE;
}

/* Another shard may replace the file while we look, so a verdict against it must hold twice. */
static Ownership ownership_of(const char *path, uint64_t *digest) {
    Arena arena = {0};
    Ownership ownership = look_at(&arena, path, digest);
    for (int looks = 1; looks < MOST_LOOKS && ownership >= FILE_EDITED; looks++) {
        const uint64_t earlier = *digest;
        ownership = look_at(&arena, path, digest);
        if (*digest == earlier)
            break;
    }
    arena_release(&arena);
    return ownership;
}

bool owned_check(const Strings *paths, qap_error *error) {
    Arena arena = {0};
    Strings foreign = {0};
    uint64_t digest = 0;
    FOR_EACH (path, *paths)
        if (ownership_of(*path, &digest) == FILE_FOREIGN)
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

bool owned_check_results(const char *folder, const char *but, qap_error *error) {
    Arena arena = {0};
    const Strings names = signatures_result_names(&arena);
    Strings paths = {0};
    FOR_EACH (name, names)
        if (!but || strcmp(*name, but) != 0)
            strings_add(&arena, &paths, path_join(&arena, folder, *name));
    const bool ok = owned_check(&paths, error);
    arena_release(&arena);
    return ok;
}

static bool set_aside(Arena *arena, const char *path, uint64_t digest, qap_error *error) {
    const char *name = string_format(arena, "%s.edited-%08x%s", path_stem(arena, path), (unsigned)digest,
                                     strrchr(path, '.'));
    const char *kept = path_join(arena, path_folder(arena, path), name);
    if (rename(path, kept) != 0 && errno != ENOENT)
        return failure(error, "cannot set %s aside: %s", path, strerror(errno));
    message_note("%s may hold your edits, so it is kept as %s.", path_name(path), kept);
    return true;
}

/* The files of a folder from before the ledger, or from git. */
static const char *first_ledger_lines(Arena *arena, const char *folder) {
    const Strings paths = list_folder(arena, folder, "*");
    Strings lines = {0};
    FOR_EACH (path, paths) {
        uint64_t digest = 0;
        if (!is_file(*path) || !signature_matches(*path))
            continue;
        if (signature_is_enough(*path) && hash_file(*path, &digest, NULL))
            strings_add(arena, &lines, ledger_line(arena, *path, digest));
    }
    return strings_join(arena, &lines, "");
}

static bool enter_in_ledger(Arena *arena, const char *path, uint64_t digest, qap_error *error) {
    const char *lines = ledger_line(arena, path, digest);
    if (ledger_has(arena, path, lines))
        return true;
    const char *ledger = ledger_path(arena, path);
    if (!path_exists(ledger))
        lines = string_format(arena, "%s%s", first_ledger_lines(arena, path_folder(arena, path)), lines);
    const int file = open(ledger, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    const bool written = write(file, lines, strlen(lines)) == (ssize_t)strlen(lines);
    if (close(file) != 0 || !written)
        return failure(error, "cannot write %s: %s", ledger, strerror(errno));
    return true;
}

/* The ledger is first, so that a kill in between leaves no file of ours unlisted. */
static bool make_way(Arena *arena, const char *draft, const char *path, qap_error *error) {
    uint64_t old = 0;
    uint64_t fresh = 0;
    const Ownership ownership = ownership_of(path, &old);
    if (!hash_file(draft, &fresh, error))
        return false;
    if (ownership == FILE_FOREIGN && old != fresh)
        return owned_check(&(Strings){&path, 1, 1}, error);
    const bool is_worth_keeping = ownership >= FILE_EDITED && old != fresh;
    if (is_worth_keeping && !set_aside(arena, path, old, error))
        return false;
    return enter_in_ledger(arena, path, fresh, error);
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
    const Ownership ownership = ownership_of(path, &digest);
    if (ownership == FILE_OURS)
        unlink(path);
    if (ownership == FILE_EDITED)
        set_aside(&arena, path, digest, NULL);
    arena_release(&arena);
}
