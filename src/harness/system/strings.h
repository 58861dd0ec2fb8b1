/* Text and lists of text in an arena. */
#ifndef SYSTEM_STRINGS_H
#define SYSTEM_STRINGS_H

#include "system/memory.h"

#include <stdarg.h>
#include <stdio.h>

typedef LIST(const char *) Strings;

char *string_copy(Arena *arena, const char *text, size_t length);
PRINTF_LIKE(2) char *string_format(Arena *arena, const char *pattern, ...);
__attribute__((format(printf, 2, 0))) char *string_format_list(Arena *arena, const char *pattern,
                                                               va_list arguments);

/* The shortest text that reads back as the same number. */
const char *string_of_number(Arena *arena, double value);

/* Keeps a NULL after the last string, so that the items serve as an argument vector or a list of words. */
void strings_add(Arena *arena, Strings *strings, const char *text);
PRINTF_LIKE(3) void strings_add_format(Arena *arena, Strings *strings, const char *pattern, ...);
void strings_add_once(Arena *arena, Strings *strings, const char *text);
int strings_find(const Strings *strings, const char *text);
char *strings_join(Arena *arena, const Strings *strings, const char *separator);

/* Copies of the pieces between any of the separators. There is one at least, and some may be empty. */
Strings strings_split(Arena *arena, const char *text, const char *separators);

/* Bytes that are no UTF-8 are taken for Windows-1252, which includes Latin-1. */
const char *string_as_utf8(Arena *arena, const char *text);

bool string_starts_with(const char *text, const char *start);

/* Such as "a, b and 3 more". */
const char *strings_first_few(Arena *arena, Strings names, int most);
const char *strings_abridged(Arena *arena, Strings names);

static inline const char *string_plural(long count) {
    return count == 1 ? "" : "s";
}

/* A stream into memory. */
typedef struct {
    FILE *out;
    char *text;
    size_t size;
} Buffer;

/* The buffer must not move while it is open. */
FILE *buffer_open(Buffer *buffer);

/* Closes the stream and returns what was written. */
char *buffer_finish(Buffer *buffer, Arena *arena);

#endif
