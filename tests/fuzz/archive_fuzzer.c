/* An input is a tar file, packed or not. Whatever it holds, only plain files may appear, and only in the
 * folder that was given. */
#include "fuzzer.h"
#include "system/files.h"
#include "system/paths.h"
#include "system/tarball.h"

#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum { BLOCK = 512, CHECKSUM_AT = 148, CHECKSUM_BYTES = 8, MAGIC_AT = 257 };
/* Deflate packs 1032 to 1 at best, and the inputs have some KiB. */
enum { MOST_UNPACKED = 1 << 26 };

/* Otherwise nearly every mutation of a header would end at its checksum. */
static void renew_checksum(char *header) {
    memset(header + CHECKSUM_AT, ' ', CHECKSUM_BYTES);
    unsigned sum = 0;
    for (int i = 0; i < BLOCK; i++)
        sum += (unsigned char)header[i];
    snprintf(header + CHECKSUM_AT, CHECKSUM_BYTES, "%06o", sum);
}

static void require_plain(Arena *arena, const char *path) {
    struct stat status;
    require(lstat(path, &status) == 0);
    if (!S_ISDIR(status.st_mode)) {
        require(S_ISREG(status.st_mode) && status.st_nlink == 1);
        require(status.st_size <= MOST_UNPACKED);
        require((status.st_mode & (S_IXUSR | S_ISUID | S_ISGID)) == 0);
        return;
    }
    const Strings entries = list_folder(arena, path, "*");
    FOR_EACH (entry, entries)
        require_plain(arena, *entry);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    char *bytes = string_copy(&arena, size ? (const char *)data : "", size);
    for (size_t at = 0; at + BLOCK <= size; at += BLOCK)
        if (string_starts_with(bytes + at + MAGIC_AT, "ustar"))
            renew_checksum(bytes + at);
    const int file = memfd_create("archive", 0);
    require(write(file, bytes, size) == (ssize_t)size);
    const char *path = string_format(&arena, "/proc/self/fd/%d", file);
    /* A disk would take nearly all of the time. */
    const char *scratch =
        make_draft_folder(&arena, access("/dev/shm", W_OK) == 0 ? "/dev/shm" : P_tmpdir, NULL);
    require(scratch != NULL);
    const char *folder = path_join(&arena, scratch, "unpacked");
    require(make_folders(folder, NULL));

    tarball_is_ours(path, "This");
    qap_error error = {0};
    require_answer(tarball_unpack(path, folder, &error), &error);
    require(list_folder(&arena, scratch, "*").count == 1);
    require_plain(&arena, folder);

    remove_tree(scratch);
    close(file);
    arena_release(&arena);
    return 0;
}
