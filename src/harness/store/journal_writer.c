#include "store/journal.h"
#include "store/run_record.h"
#include "system/paths.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

void journal_open(Journal *journal, Arena *arena, const char *folder, const Provenance *provenance) {
    *journal = (Journal){
        .path = path_join(arena, folder, string_format(arena, "journal-%s.tsv", unique_stamp(arena))),
        .provenance = provenance,
        .file = -1};
    pthread_mutex_init(&journal->mutex, NULL);
}

static void write_records(Journal *journal, const RecordWriter *writer) {
    for (size_t done = 0; done < writer->size && !journal->failure_code;) {
        const ssize_t written = write(journal->file, writer->text + done, writer->size - done);
        if (written > 0)
            done += (size_t)written;
        else if (errno != EINTR)
            journal->failure_code = errno;
    }
}

static void create_file(Journal *journal) {
    journal->file = open(journal->path, O_WRONLY | O_CREAT | O_EXCL | O_APPEND | O_CLOEXEC, 0666);
    journal->failure_code = journal->file < 0 ? errno : 0;
    RecordWriter writer = {0};
    run_record_write_journal_start(&writer, journal->provenance);
    write_records(journal, &writer);
    record_writer_release(&writer);
}

/* Writing to a deleted file succeeds, and nobody can ever read it. */
static void check_still_there(Journal *journal) {
    if (journal->file < 0 || journal->failure_code)
        return;
    struct stat held = {0};
    struct stat named = {0};
    if (fstat(journal->file, &held) != 0 || stat(journal->path, &named) != 0)
        journal->failure_code = errno;
    else if (held.st_ino != named.st_ino || held.st_dev != named.st_dev)
        journal->failure_code = ENOENT;
}

bool journal_append(Journal *journal, const Run *run) {
    RecordWriter writer = {0};
    run_record_write(&writer, run);
    pthread_mutex_lock(&journal->mutex);
    if (journal->file < 0 && !journal->failure_code)
        create_file(journal);
    write_records(journal, &writer);
    check_still_there(journal);
    const bool ok = !journal->failure_code;
    pthread_mutex_unlock(&journal->mutex);
    record_writer_release(&writer);
    return ok;
}

/* Outside the lock, so that workers do not wait for the disk. */
void journal_sync(Journal *journal) {
    pthread_mutex_lock(&journal->mutex);
    const int file = journal->file;
    pthread_mutex_unlock(&journal->mutex);
    if (file < 0 || fdatasync(file) == 0 || errno == EINVAL)
        return;
    const int code = errno;
    pthread_mutex_lock(&journal->mutex);
    journal->failure_code = code;
    pthread_mutex_unlock(&journal->mutex);
}

bool journal_close(Journal *journal, qap_error *error) {
    journal_sync(journal);
    check_still_there(journal);
    if (journal->file >= 0)
        close(journal->file);
    pthread_mutex_destroy(&journal->mutex);
    if (!journal->failure_code)
        return true;
    if (journal->failure_code == ENOENT || journal->failure_code == ESTALE)
        return failure(
            error,
            "%s or its folder was deleted, moved or replaced during the runs, so they have stopped. "
            "Repeat the command to make what is missing.",
            journal->path);
    return failure(
        error, "cannot write %s: %s. The runs recorded so far are kept; mend that and repeat the command.",
        journal->path, strerror(journal->failure_code));
}
