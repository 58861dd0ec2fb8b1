#include "system/files.h"
#include "system/paths.h"
#include "system/tarball.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <limits.h>
#include <string.h>
#include <zlib.h>

enum { BLOCK_BYTES = 1 << 16, LONGEST_MEMBER_NAME = 1000, LONGEST_SHOWN_NAME = 200 };

/* The most that a member adds to its content: headers, a long name and padding. */
enum { MEMBER_OVERHEAD = 8192 };
static const int64_t MOST_STREAM_BYTES =
    ((int64_t)TARBALL_MOST_GIB << 30) + (int64_t)TARBALL_MOST_MEMBERS * MEMBER_OVERHEAD;

/* zlib unpacks the stream, since libarchive checks neither its checksum nor its length. */
typedef struct {
    Arena arena;
    gzFile stream;
    char *block;
    int64_t stream_bytes;
    const char *stream_fault;
    struct archive *archive;
    const char *path;
    const char *folder; /* NULL while only checking */
    int members;
    int64_t bytes;
    qap_error *error;
} TarballReader;

/* Returns the size of the next block, 0 at the end, and -1 for a fault. */
static int read_block(TarballReader *reader) {
    const int size = gzread(reader->stream, reader->block, BLOCK_BYTES);
    int code = Z_OK;
    gzerror(reader->stream, &code);
    reader->stream_bytes += MAX(size, 0);
    if (code == Z_BUF_ERROR)
        reader->stream_fault = "it is damaged, and ends too early";
    else if (code == Z_ERRNO)
        reader->stream_fault = strerror(errno);
    else if (code != Z_OK)
        reader->stream_fault = "it is damaged, as its checksum or its compression shows";
    else if (reader->stream_bytes > MOST_STREAM_BYTES)
        reader->stream_fault = "it goes on far beyond its members";
    return reader->stream_fault ? -1 : size;
}

static la_ssize_t give_block(struct archive *archive, void *context, const void **block) {
    (void)archive;
    TarballReader *reader = context;
    *block = reader->block;
    return read_block(reader);
}

static bool cannot_read(const TarballReader *reader) {
    const char *reason = reader->stream_fault;
    if (!reason)
        reason = archive_error_string(reader->archive);
    return bad_input(reader->error, "%s is not a whole .tar.gz file: %s", reader->path,
                     reason ? reason : "it is damaged");
}

/* Close the reader even after a failure. */
static bool open_reader(TarballReader *reader) {
    reader->archive = memory_require(archive_read_new());
    reader->block = NEW(&reader->arena, char, BLOCK_BYTES);
    reader->stream = gzopen(reader->path, "rbe");
    if (!reader->stream)
        return bad_input(reader->error, "cannot open %s: %s", reader->path, strerror(errno));
    archive_read_support_format_tar(reader->archive);
    if (archive_read_open(reader->archive, reader, NULL, give_block, NULL) != ARCHIVE_OK)
        return cannot_read(reader);
    return true;
}

static void close_reader(TarballReader *reader) {
    archive_read_free(reader->archive);
    if (reader->stream)
        gzclose(reader->stream);
    arena_release(&reader->arena);
}

/* A name outside ASCII gives a warning. */
static bool is_header(int status) {
    return status == ARCHIVE_OK || status == ARCHIVE_WARN;
}

static bool has_only_our_members(struct archive *archive, const char *text) {
    struct archive_entry *entry = NULL;
    if (!is_header(archive_read_next_header(archive, &entry)))
        return false;
    char start[BLOCK_BYTES];
    const size_t length = MIN(strlen(text), sizeof start);
    if (archive_read_data(archive, start, length) != (la_ssize_t)length || memcmp(start, text, length) != 0)
        return false;
    while (is_header(archive_read_next_header(archive, &entry)))
        if (archive_entry_mtime(entry) != TARBALL_MEMBER_DATE)
            return false;
    return true;
}

bool tarball_is_ours(const char *path, const char *text) {
    TarballReader reader = {.path = path};
    const bool is_ours = open_reader(&reader) && has_only_our_members(reader.archive, text);
    close_reader(&reader);
    return is_ours;
}

static bool refuse(TarballReader *reader, const char *name, const char *reason) {
    char *shown = string_copy(&reader->arena, name, strnlen(name, LONGEST_SHOWN_NAME));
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
static bool unpack_file(TarballReader *reader, const char *name, int64_t size) {
    const char *path = path_join(&reader->arena, reader->folder, name);
    if (path_exists(path))
        return refuse(reader, name, "comes twice");
    if (!make_folders(path_folder(&reader->arena, path), NULL))
        return refuse(reader, name, "lies in a folder that cannot be made");
    FILE *out = fopen(path, "wxe");
    if (!out)
        return cannot_unpack(reader);
    const bool copied = copy_content(reader, size, out);
    if (fclose(out) != 0 && copied)
        return cannot_unpack(reader);
    return copied;
}

/* The checksum comes last, after the padding that follows the members. */
static bool read_to_end(TarballReader *reader) {
    int size = 1;
    while (size > 0)
        size = read_block(reader);
    if (size < 0)
        return cannot_read(reader);
    /* A header alone can announce gigabytes of holes. */
    if (reader->bytes > reader->stream_bytes)
        return bad_input(reader->error, "%s is refused: it has a sparse file", reader->path);
    return true;
}

static bool read_members(TarballReader *reader) {
    for (;;) {
        struct archive_entry *entry = NULL;
        const int status = archive_read_next_header(reader->archive, &entry);
        if (status == ARCHIVE_EOF)
            return read_to_end(reader);
        if (!is_header(status))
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
    TarballReader reader = {.path = path, .folder = folder, .error = error};
    const bool ok = open_reader(&reader) && read_members(&reader);
    close_reader(&reader);
    return ok;
}

/* The first pass writes nothing, so an archive beyond the limits never fills the disk. */
bool tarball_unpack(const char *path, const char *folder, qap_error *error) {
    if (!read_through(path, NULL, error))
        return false;
    return read_through(path, folder, error);
}
