#include "system/record.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { DIGEST_LENGTH = 16, LONGEST_NUMBER = 32, SPARE_BYTES = 1024 };

/* Each is written as a backslash and the code at the same position. */
static const char ESCAPED[] = "\t\n\r\\";
static const char ESCAPE_CODES[] = "tnr\\";

static char *reserve(RecordWriter *writer, size_t extra) {
    if (!writer->text || writer->size + extra >= writer->capacity) {
        writer->capacity = 2 * (writer->size + extra) + SPARE_BYTES;
        writer->text = memory_require(realloc(writer->text, writer->capacity));
    }
    return writer->text + writer->size;
}

void record_begin(RecordWriter *writer, const char *kind) {
    writer->record_start = writer->size;
    record_text(writer, kind);
}

void record_text(RecordWriter *writer, const char *text) {
    char *out = reserve(writer, 2 * strlen(text) + 1);
    for (; *text; text++) {
        const char *found = strchr(ESCAPED, *text);
        if (found) {
            *out++ = '\\';
            *out++ = ESCAPE_CODES[found - ESCAPED];
        } else {
            *out++ = *text;
        }
    }
    *out++ = '\t';
    writer->size = (size_t)(out - writer->text);
}

void record_strings(RecordWriter *writer, const Strings *strings) {
    record_whole(writer, strings->count);
    for (int i = 0; i < strings->count; i++)
        record_text(writer, strings->items[i]);
}

void record_whole(RecordWriter *writer, int64_t value) {
    writer->size += (size_t)snprintf(reserve(writer, LONGEST_NUMBER), LONGEST_NUMBER, "%" PRId64 "\t", value);
}

void record_real(RecordWriter *writer, double value) {
    writer->size += (size_t)snprintf(reserve(writer, LONGEST_NUMBER), LONGEST_NUMBER, "%.17g\t", value);
}

void record_digest(RecordWriter *writer, uint64_t digest) {
    writer->size +=
        (size_t)snprintf(reserve(writer, LONGEST_NUMBER), LONGEST_NUMBER, "%016" PRIx64 "\t", digest);
}

void record_end(RecordWriter *writer) {
    record_digest(writer,
                  hash_bytes(writer->text + writer->record_start, writer->size - writer->record_start, 0));
    writer->text[writer->size - 1] = '\n';
}

void record_identity(RecordWriter *writer, Identity identity) {
    record_digest(writer, identity.high);
    record_digest(writer, identity.low);
}

void record_header(RecordWriter *writer, FileKind kind) {
    record_begin(writer, kind.name);
    record_whole(writer, kind.version);
    record_end(writer);
}

void record_append(RecordWriter *writer, const RecordWriter *other) {
    if (other->size == 0)
        return;
    memcpy(reserve(writer, other->size), other->text, other->size);
    writer->size += other->size;
}

void record_writer_release(RecordWriter *writer) {
    free(writer->text);
    *writer = (RecordWriter){0};
}

/* Cuts off the line end and the checksum. A copy through Windows may have added a carriage return. */
static bool is_intact(char *line, size_t length) {
    while (length > 0 && (line[length - 1] == '\n' || line[length - 1] == '\r'))
        line[--length] = '\0';
    if (length <= DIGEST_LENGTH)
        return false;
    length -= DIGEST_LENGTH;
    char expected[DIGEST_LENGTH + 1];
    snprintf(expected, sizeof expected, "%016" PRIx64, hash_bytes(line, length, 0));
#ifndef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
    if (strcmp(line + length, expected) != 0)
        return false;
#endif
    line[length - 1] = '\0';
    return true;
}

static bool next_line(RecordReader *reader, bool *intact) {
    const ssize_t length = getline(&reader->line, &reader->capacity, reader->file);
    if (length <= 0)
        return false;
    reader->line_number++;
    reader->rest = reader->line;
    reader->malformed = false;
    *intact = is_intact(reader->line, (size_t)length);
    return true;
}

bool record_next(RecordReader *reader, const char **kind) {
    bool intact = false;
    const bool more = next_line(reader, &intact);
    *kind = intact ? field_text(reader) : NULL;
    return more;
}

/* The version is read whatever the checksum says, since a later format may compute it otherwise. */
bool record_check_header(RecordReader *reader, const char *path, FileKind kind, qap_error *error) {
    bool intact = false;
    if (!next_line(reader, &intact))
        return true;
    const bool named = strcmp(field_text(reader), kind.name) == 0;
    const int64_t version = field_whole(reader, 0, INT64_MAX);
    if (!named || !intact)
        reader->malformed = true;
    if (named && version > kind.version)
        return bad_input(
            error, "%s has format version %" PRId64 ", newer than this qapbench reads (%d); upgrade qapbench",
            path, version, kind.version);
    reader->version = (int)MIN(version, kind.version);
    return true;
}

static char *next_field(RecordReader *reader) {
    static char nothing[] = "";
    char *field = reader->rest;
    if (!field) {
        reader->malformed = true;
        return nothing;
    }
    char *end = field;
    while (*end && *end != '\t')
        end++;
    reader->rest = *end ? end + 1 : NULL;
    *end = '\0';
    return field;
}

static char unescaped(char code) {
    const char *found = strchr(ESCAPE_CODES, code);
    if (!found)
        return code;
    return ESCAPED[found - ESCAPE_CODES];
}

const char *field_text(RecordReader *reader) {
    char *field = next_field(reader);
    char *out = strchr(field, '\\');
    if (!out)
        return field;
    for (const char *in = out; *in; in++) {
        if (*in == '\\' && in[1]) {
            in++;
            *out++ = unescaped(*in);
        } else {
            *out++ = *in;
        }
    }
    *out = '\0';
    return field;
}

const char *field_copy(RecordReader *reader, Arena *arena) {
    const char *text = field_text(reader);
    return *text ? string_copy(arena, text, strlen(text)) : "";
}

Strings field_strings(RecordReader *reader, Arena *arena) {
    Strings strings = {0};
    for (int left = field_count(reader, 0, INT32_MAX); left > 0 && !reader->malformed; left--)
        strings_add(arena, &strings, field_copy(reader, arena));
    return strings;
}

int64_t field_whole(RecordReader *reader, int64_t lowest, int64_t highest) {
    const Number number = number_parse(next_field(reader));
    const bool in_range = number.whole >= lowest && number.whole <= highest;
    if (number.kind == NUMBER_WHOLE && in_range)
        return number.whole;
    reader->malformed = true;
    return lowest;
}

int field_count(RecordReader *reader, int lowest, int highest) {
    return (int)field_whole(reader, lowest, highest);
}

double field_real(RecordReader *reader) {
    char *field = next_field(reader);
    char *end = NULL;
    const double value = strtod(field, &end);
    if (end == field || *end)
        reader->malformed = true;
    return value;
}

uint64_t field_digest(RecordReader *reader) {
    char *field = next_field(reader);
    char *end = NULL;
    const uint64_t digest = strtoull(field, &end, 16);
    if (end != field + DIGEST_LENGTH || *end)
        reader->malformed = true;
    return digest;
}

Identity field_identity(RecordReader *reader) {
    Identity identity;
    identity.high = field_digest(reader);
    identity.low = field_digest(reader);
    return identity;
}

void record_reader_release(RecordReader *reader) {
    free(reader->line);
    fclose(reader->file);
}
