#include "base/text.h"

#include "base/number.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { MEBIBYTE = 1 << 20, SPARE_BYTES = 4096, MOST_UTF8_PER_BYTE = 3 };
enum { FIRST_SURROGATE = 0xd800, LAST_SURROGATE = 0xdfff, LAST_CODE_POINT = 0x10ffff };

static const char DOS_END_OF_FILE = '\x1a';

static bool too_large(const char *path, size_t limit, qap_error *error) {
    return bad_input(error, "%s: the file is larger than the limit of %zu MiB", path, limit / MEBIBYTE);
}

static bool read_stream(FILE *file, const char *path, size_t limit, char **bytes, size_t *size,
                        qap_error *error) {
    struct stat status = {0};
    if (fstat(fileno(file), &status) == 0 && (uint64_t)status.st_size > limit)
        return too_large(path, limit, error);
    size_t capacity = (size_t)status.st_size + SPARE_BYTES;
    for (;;) {
        char *grown = realloc(*bytes, capacity + 1);
        if (!grown)
            return out_of_memory(error);
        *bytes = grown;
        *size += fread(grown + *size, 1, capacity - *size, file);
        grown[*size] = '\0';
        if (ferror(file))
            return bad_input(error, "cannot read %s: %s", path, strerror(errno));
        if (*size > limit)
            return too_large(path, limit, error);
        if (feof(file))
            return true;
        capacity = MIN(capacity * 2, limit + 1);
    }
}

char *read_bytes(const char *path, size_t limit, size_t *size, qap_error *error) {
    *size = 0;
    FILE *file = fopen(path, "rbe");
    if (!file) {
        bad_input(error, "cannot open %s: %s", path, strerror(errno));
        return NULL;
    }
    char *bytes = NULL;
    const bool ok = read_stream(file, path, limit, &bytes, size, error);
    fclose(file);
    if (!ok) {
        free(bytes);
        return NULL;
    }
    return bytes;
}

/* 0 for a byte that cannot start a character of several bytes. */
static int announced_length(unsigned lead) {
    if (lead < 0xc0)
        return 0;
    if (lead < 0xe0)
        return 2;
    if (lead < 0xf0)
        return 3;
    if (lead < 0xf8)
        return 4;
    return 0;
}

int utf8_length(const char *text, size_t available) {
    static const unsigned smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned lead = (unsigned char)text[0];
    if (lead < 0x80)
        return 1;
    const int length = announced_length(lead);
    if (length == 0 || (size_t)length > available)
        return 0;
    unsigned code = lead & (0x7fU >> length);
    for (int i = 1; i < length; i++) {
        if ((text[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (text[i] & 0x3fU);
    }
    if (code < smallest[length] || code > LAST_CODE_POINT)
        return 0;
    if (code >= FIRST_SURROGATE && code <= LAST_SURROGATE)
        return 0;
    return length;
}

/* NULL means an 8-bit encoding. Without a mark, the zero bytes of an ASCII first character give UTF-16 away.
 */
static const char *detect_encoding(const char *bytes, size_t size) {
    if (size >= 4 && memcmp(bytes, "\xff\xfe\0\0", 4) == 0)
        return "UTF-32LE";
    if (size >= 4 && memcmp(bytes, "\0\0\xfe\xff", 4) == 0)
        return "UTF-32BE";
    if (size < 2)
        return NULL;
    const bool only_second_is_zero = bytes[0] && !bytes[1];
    if (memcmp(bytes, "\xff\xfe", 2) == 0 || only_second_is_zero)
        return "UTF-16LE";
    const bool only_first_is_zero = !bytes[0] && bytes[1];
    if (memcmp(bytes, "\xfe\xff", 2) == 0 || only_first_is_zero)
        return "UTF-16BE";
    return NULL;
}

/* Appends at `*out`, which has room for three bytes for each one read. */
static bool convert(const char *encoding, const char *bytes, size_t size, char **out) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    char *in = (char *)bytes;
    size_t room = MOST_UTF8_PER_BYTE * size;
    const size_t result = iconv(converter, &in, &size, out, &room);
    iconv_close(converter);
    return result != (size_t)-1;
}

/* Whatever is not UTF-8 is taken as Windows-1252, so a file edited under both keeps its accents. */
static bool convert_8_bit(const char *bytes, size_t size, char **out) {
    size_t at = 0;
    while (at < size) {
        if (bytes[at] == '\0')
            return false;
        const int length = utf8_length(bytes + at, size - at);
        if (length == 0) {
            if (!convert("WINDOWS-1252", bytes + at, 1, out))
                return false;
            at++;
        }
        for (int i = 0; i < length; i++)
            (*out)[i] = bytes[at + i];
        *out += length;
        at += length;
    }
    return true;
}

static bool convert_any(const char *bytes, size_t size, char **out) {
    const char *encoding = detect_encoding(bytes, size);
    if (encoding)
        return convert(encoding, bytes, size, out);
    return convert_8_bit(bytes, size, out);
}

static bool is_byte_order_mark(const char *at) {
    return at[0] == '\xef' && at[1] == '\xbb' && at[2] == '\xbf';
}

/* Also drops DOS's end-of-file character and turns a no-break space into a space. */
static void normalise(char *text) {
    char *out = text;
    for (const char *in = text; *in; in++) {
        if (*in == '\r') {
            *out++ = '\n';
            if (in[1] == '\n')
                in++;
        } else if (is_byte_order_mark(in)) {
            in += 2;
        } else if (in[0] == '\xc2' && in[1] == '\xa0') {
            *out++ = ' ';
            in++;
        } else if (*in != DOS_END_OF_FILE) {
            *out++ = *in;
        }
    }
    *out = '\0';
}

char *text_decode(const char *bytes, size_t size, qap_error *error) {
    char *text = calloc(MOST_UTF8_PER_BYTE * size + 1, 1);
    if (!text) {
        out_of_memory(error);
        return NULL;
    }
    char *end = text;
    const bool converted = convert_any(bytes, size, &end);
    if (!converted || strlen(text) != (size_t)(end - text)) {
        bad_input(error, "this is not a text file in UTF-8, UTF-16 or Windows-1252; save it as UTF-8 text");
        free(text);
        return NULL;
    }
    normalise(text);
    return text;
}

char *text_read(const char *path, size_t limit, qap_error *error) {
    size_t size = 0;
    char *bytes = read_bytes(path, limit, &size, error);
    if (!bytes)
        return NULL;
    char *text = text_decode(bytes, size, error);
    free(bytes);
    if (!text)
        error_prefix(error, "%s: ", path);
    return text;
}
