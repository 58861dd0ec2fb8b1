#include "system/files.h"
#include "system/paths.h"
#include "system/tarball.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { BLOCK_BYTES = 1 << 16, FILE_MODE = 0644 };

typedef struct {
    Arena *arena;
    struct archive *archive;
    const char *path, *top_folder;
    int64_t bytes;
    qap_error *error;
} TarballWriter;

static bool cannot_write(const TarballWriter *writer) {
    const int code = archive_errno(writer->archive);
    const char *reason = code > 0 ? strerror(code) : archive_error_string(writer->archive);
    return failure(writer->error, "cannot write %s: %s", writer->path, reason ? reason : "libarchive failed");
}

static bool begin_member(TarballWriter *writer, const char *name, int64_t size) {
    writer->bytes += size;
    if (writer->bytes > (int64_t)TARBALL_MOST_GIB << 30)
        return bad_input(
            writer->error,
            "an archive has a limit of %d GiB unpacked; select fewer runs with 'qapbench report'",
            TARBALL_MOST_GIB);
    struct archive_entry *entry = memory_require(archive_entry_new());
    archive_entry_set_pathname(entry, path_join(writer->arena, writer->top_folder, name));
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_entry_set_perm(entry, FILE_MODE);
    archive_entry_set_size(entry, size);
    archive_entry_set_mtime(entry, TARBALL_MEMBER_DATE, 0);
    const int status = archive_write_header(writer->archive, entry);
    archive_entry_free(entry);
    if (status != ARCHIVE_OK)
        return cannot_write(writer);
    return true;
}

static bool put_bytes(const TarballWriter *writer, const char *bytes, size_t size) {
    if (size > 0 && archive_write_data(writer->archive, bytes, size) != (la_ssize_t)size)
        return cannot_write(writer);
    return true;
}

/* A journal may grow meanwhile, so the size at the start counts. */
static bool put_stream(TarballWriter *writer, const TarballMember *member, FILE *file) {
    struct stat status = {0};
    fstat(fileno(file), &status);
    if (!begin_member(writer, member->name, status.st_size))
        return false;
    char block[BLOCK_BYTES];
    for (size_t left = (size_t)status.st_size; left > 0;) {
        const size_t size = MIN(left, sizeof block);
        if (fread(block, 1, size, file) != size)
            return failure(writer->error, "cannot read %s to its end", member->path);
        if (!put_bytes(writer, block, size))
            return false;
        left -= size;
    }
    return true;
}

static bool put_member(TarballWriter *writer, const TarballMember *member) {
    if (!member->path) {
        if (!begin_member(writer, member->name, (int64_t)member->size))
            return false;
        return put_bytes(writer, member->bytes, member->size);
    }
    FILE *file = fopen(member->path, "re");
    if (!file)
        return failure(writer->error, "cannot read %s: %s", member->path, strerror(errno));
    const bool ok = put_stream(writer, member, file);
    fclose(file);
    return ok;
}

static bool put_members(TarballWriter *writer, const TarballMembers *members, FILE *out) {
    archive_write_set_format_gnutar(writer->archive);
    if (archive_write_add_filter_gzip(writer->archive) != ARCHIVE_OK)
        return cannot_write(writer);
    archive_write_set_filter_option(writer->archive, "gzip", "timestamp", NULL);
    archive_write_set_bytes_in_last_block(writer->archive, 1);
    if (archive_write_open_fd(writer->archive, fileno(out)) != ARCHIVE_OK)
        return cannot_write(writer);
    FOR_EACH (member, *members)
        if (!put_member(writer, member))
            return false;
    if (archive_write_close(writer->archive) != ARCHIVE_OK)
        return cannot_write(writer);
    return true;
}

static bool write_through_draft(TarballWriter *writer, const TarballMembers *members) {
    Output output;
    if (!output_open(&output, writer->arena, writer->path, writer->error))
        return false;
    writer->archive = memory_require(archive_write_new());
    const bool ok = put_members(writer, members, output.out);
    archive_write_free(writer->archive);
    if (ok)
        return output_commit(&output, writer->error);
    fclose(output.out);
    unlink(output.draft_path);
    return false;
}

bool tarball_write(const char *path, const char *top_folder, const TarballMembers *members,
                   qap_error *error) {
    if (members->count > TARBALL_MOST_MEMBERS)
        return bad_input(error,
                         "an archive has a limit of %d files; select fewer runs with 'qapbench report'",
                         TARBALL_MOST_MEMBERS);
    Arena arena = {0};
    TarballWriter writer = {.arena = &arena, .path = path, .top_folder = top_folder, .error = error};
    const bool ok = write_through_draft(&writer, members);
    arena_release(&arena);
    return ok;
}
