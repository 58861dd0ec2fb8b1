/* The line format of journals and plans: tab-separated fields, then a checksum of them.
 * The first record of a file names its kind and its format version. */
#ifndef SYSTEM_RECORD_H
#define SYSTEM_RECORD_H

#include "system/hash.h"
#include "system/strings.h"

#include <stdio.h>

/* Each kind of file has versions of its own. */
typedef struct {
    const char *name;
    int version; /* the one written, and the newest read */
} FileKind;

/* Builds records, one after the other, in memory. */
typedef struct {
    char *text;
    size_t size;
    size_t capacity;
    size_t record_start;
} RecordWriter;

void record_begin(RecordWriter *writer, const char *kind);
void record_text(RecordWriter *writer, const char *text);
void record_strings(RecordWriter *writer, const Strings *strings);
void record_whole(RecordWriter *writer, int64_t value);
void record_real(RecordWriter *writer, double value);
void record_digest(RecordWriter *writer, uint64_t digest);
void record_identity(RecordWriter *writer, Identity identity);
void record_end(RecordWriter *writer);
void record_header(RecordWriter *writer, FileKind kind);
/* Adds the records that another writer holds. */
void record_append(RecordWriter *writer, const RecordWriter *other);
void record_writer_release(RecordWriter *writer);

/* A field that is missing or out of range sets `malformed` and reads as the lowest value allowed. */
typedef struct {
    FILE *file;
    char *line;
    char *rest;
    size_t capacity;
    int line_number;
    int version; /* from the header */
    bool malformed;
} RecordReader;

/* Moves to the next line. `kind` is NULL for a damaged one. False at the end of the file. */
bool record_next(RecordReader *reader, const char **kind);

/* Reads the first line, and fails only if it names a newer format. */
bool record_check_header(RecordReader *reader, const char *path, FileKind kind, qap_error *error);

/* The text lasts until the next record. */
const char *field_text(RecordReader *reader);
const char *field_copy(RecordReader *reader, Arena *arena);
Strings field_strings(RecordReader *reader, Arena *arena);
int64_t field_whole(RecordReader *reader, int64_t lowest, int64_t highest);
int field_count(RecordReader *reader, int lowest, int highest);
double field_real(RecordReader *reader);
uint64_t field_digest(RecordReader *reader);
Identity field_identity(RecordReader *reader);
void record_reader_release(RecordReader *reader);

#endif
