#include "system/files.h"
#include "system/tarball.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <limits.h>
#include <string.h>

enum { BLOCK_BYTES = 1 << 16, LONGEST_MEMBER_NAME = 1000, LONGEST_SHOWN_NAME = 200 };

typedef struct {
    Arena *arena;
    struct archive *archive;
    const char *path;
    const char *folder; /* NULL while only checking */
    int members;
    int64_t bytes;
    qap_error *error;
} TarballReader;

/* libarchive warns when it would run a program for the filter. */
static bool open_archive(struct archive *archive, const char *path) {
    archive_read_support_format_tar(archive);
    if (archive_read_support_filter_gzip(archive) != ARCHIVE_OK)
        return false;
    return archive_read_open_filename(archive, path, BLOCK_BYTES) == ARCHIVE_OK;
}

static bool first_member_starts_with(struct archive *archive, const char *text) {
    struct archive_entry *entry = NULL;
    if (archive_read_next_header(archive, &entry) != ARCHIVE_OK)
        return false;
    char start[BLOCK_BYTES];
    const size_t length = MIN(strlen(text), sizeof start);
    if (archive_read_data(archive, start, length) != (la_ssize_t)length)
        return false;
    return memcmp(start, text, length) == 0;
}

bool tarball_starts_with(const char *path, const char *text) {
    struct archive *archive = memory_require(archive_read_new());
    bool matches = false;
    if (open_archive(archive, path))
        matches = first_member_starts_with(archive, text);
    archive_read_free(archive);
    return matches;
}

static bool cannot_read(const TarballReader *reader) {
    const char *reason = archive_error_string(reader->archive);
    return bad_input(reader->error, "%s is not a whole .tar.gz file: %s", reader->path,
                     reason ? reason : "it is damaged");
}

static bool refuse(const TarballReader *reader, const char *name, const char *reason) {
    char *shown = string_copy(reader->arena, name, strnlen(name, LONGEST_SHOWN_NAME));
    for (char *at = shown; *at; at++)
        if ((unsigned char)*at < ' ')
            *at = '?';
    return bad_input(reader->error, "%s is refused: its member '%s' %s", reader->path, shown, reason);
}

/* NULL for a name that stays inside the folder. */
static const char *fault_of_name(const char *name) {
    if (*name == '/')
        return "has an absolute path";
    if (strlen(name) > LONGEST_MEMBER_NAME)
        return "has too long a name";
    for (int depth = 1; *name; depth++) {
        const size_t length = strcspn(name, "/");
        if (length == strlen("..") && strncmp(name, "..", length) == 0)
            return "has '..' in its path";
        if (length > NAME_MAX)
            return "has too long a name";
        if (depth > TARBALL_MOST_DEPTH)
            return "lies too deep";
        name += length;
        name += strspn(name, "/");
    }
    return NULL;
}

static bool check_member(TarballReader *reader, struct archive_entry *entry, const char *name) {
    if (!name || !*name)
        return refuse(reader, "", "has no readable name");
    const char *fault = fault_of_name(name);
    if (fault)
        return refuse(reader, name, fault);
    const mode_t type = archive_entry_filetype(entry);
    if (type == AE_IFLNK || archive_entry_hardlink(entry))
        return refuse(reader, name, "is a link");
    if (type != AE_IFREG && type != AE_IFDIR)
        return refuse(reader, name, "is a device or a pipe");
    reader->members++;
    if (reader->members > TARBALL_MOST_MEMBERS)
        return bad_input(reader->error, "%s is refused: it passes the limit of %d members", reader->path,
                         TARBALL_MOST_MEMBERS);
    const int64_t size = archive_entry_size(entry);
    if (size < 0 || size > ((int64_t)TARBALL_MOST_GIB << 30) - reader->bytes)
        return bad_input(reader->error, "%s is refused: it passes the limit of %d GiB unpacked", reader->path,
                         TARBALL_MOST_GIB);
    reader->bytes += size;
    return true;
}

static bool cannot_unpack(const TarballReader *reader) {
    return failure(reader->error, "cannot unpack into %s: %s; TMPDIR chooses another place", reader->folder,
                   strerror(errno));
}

static bool copy_content(const TarballReader *reader, int64_t size, FILE *out) {
    char block[BLOCK_BYTES];
    while (size > 0) {
        const la_ssize_t got = archive_read_data(reader->archive, block, (size_t)MIN(size, BLOCK_BYTES));
        if (got <= 0)
            return cannot_read(reader);
        if (fwrite(block, 1, (size_t)got, out) != (size_t)got)
            return cannot_unpack(reader);
        size -= got;
    }
    return true;
}

/* Modes and owners are dropped, so nothing becomes executable. */
static bool unpack_file(const TarballReader *reader, const char *name, int64_t size) {
    const char *path = path_join(reader->arena, reader->folder, name);
    if (path_exists(path))
        return refuse(reader, name, "comes twice");
    if (!make_folders(path_folder(reader->arena, path), NULL))
        return refuse(reader, name, "lies in a folder that cannot be made");
    FILE *out = fopen(path, "wxe");
    if (!out)
        return cannot_unpack(reader);
    const bool copied = copy_content(reader, size, out);
    if (fclose(out) != 0 && copied)
        return cannot_unpack(reader);
    return copied;
}

static bool read_members(TarballReader *reader) {
    if (!open_archive(reader->archive, reader->path))
        return cannot_read(reader);
    for (;;) {
        struct archive_entry *entry = NULL;
        const int status = archive_read_next_header(reader->archive, &entry);
        if (status == ARCHIVE_EOF)
            return true;
        /* A name outside ASCII gives a warning. */
        if (status != ARCHIVE_OK && status != ARCHIVE_WARN)
            return cannot_read(reader);
        const char *name = archive_entry_pathname(entry);
        if (!check_member(reader, entry, name))
            return false;
        if (!reader->folder || archive_entry_filetype(entry) != AE_IFREG)
            continue;
        if (!unpack_file(reader, name, archive_entry_size(entry)))
            return false;
    }
}

static bool read_through(const char *path, const char *folder, qap_error *error) {
    Arena arena = {0};
    TarballReader reader = {.arena = &arena,
                            .archive = memory_require(archive_read_new()),
                            .path = path,
                            .folder = folder,
                            .error = error};
    const bool ok = read_members(&reader);
    archive_read_free(reader.archive);
    arena_release(&arena);
    return ok;
}

/* The first pass writes nothing, so an archive beyond the limits never fills the disk. */
bool tarball_unpack(const char *path, const char *folder, qap_error *error) {
    if (!read_through(path, NULL, error))
        return false;
    return read_through(path, folder, error);
}
