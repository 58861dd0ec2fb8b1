/* The one place where users' files are read and decoded. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "base/error.h"

/* Reads a file or pipe of at most `limit` bytes, with a NUL appended. The caller frees the result. */
char *read_bytes(const char *path, size_t limit, size_t *size, qap_error *error);

/* Turns UTF-8, UTF-16, UTF-32 or Windows-1252 into UTF-8 with \n line ends and no byte-order mark.
 * The caller frees the result. */
char *text_decode(const char *bytes, size_t size, qap_error *error);

/* read_bytes, then text_decode. */
char *text_read(const char *path, size_t limit, qap_error *error);

/* The length of the valid UTF-8 character that starts `text`, or 0. */
int utf8_length(const char *text, size_t available);

#endif
