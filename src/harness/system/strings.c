#include "system/strings.h"

#include "base/text.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { USUAL_BYTES = 256, USUAL_FEW = 8 };

char *string_copy(Arena *arena, const char *text, size_t length) {
    return memcpy(NEW(arena, char, length + 1), text, length);
}

char *string_format_list(Arena *arena, const char *pattern, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    char usual[USUAL_BYTES];
    const size_t length = (size_t)vsnprintf(usual, sizeof usual, pattern, arguments);
    char *text = NEW(arena, char, length + 1);
    if (length < sizeof usual)
        memcpy(text, usual, length);
    else
        vsnprintf(text, length + 1, pattern, again);
    va_end(again);
    return text;
}

char *string_format(Arena *arena, const char *pattern, ...) {
    va_list arguments;
    va_start(arguments, pattern);
    char *text = string_format_list(arena, pattern, arguments);
    va_end(arguments);
    return text;
}

static bool is_utf8(const char *text) {
    for (size_t left = strlen(text); left > 0;) {
        const size_t length = (size_t)utf8_length(text, left);
        if (length == 0)
            return false;
        text += length;
        left -= length;
    }
    return true;
}

/* The space in front keeps the decoder from seeing a byte-order mark. */
const char *string_as_utf8(Arena *arena, const char *text) {
    if (is_utf8(text))
        return text;
    const char *spaced = string_format(arena, " %s", text);
    char *decoded = text_decode(spaced, strlen(spaced), NULL);
    const char *kept = string_format(arena, "%s", decoded ? decoded + 1 : "?");
    free(decoded);
    return kept;
}

bool string_starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

void strings_add(Arena *arena, Strings *strings, const char *text) {
    *PUSH(arena, *strings) = text;
    *PUSH(arena, *strings) = NULL;
    strings->count--;
}

int strings_find(const Strings *strings, const char *text) {
    for (int i = 0; i < strings->count; i++)
        if (strcmp(strings->items[i], text) == 0)
            return i;
    return -1;
}

void strings_add_once(Arena *arena, Strings *strings, const char *text) {
    if (strings_find(strings, text) < 0)
        strings_add(arena, strings, text);
}

Strings strings_split(Arena *arena, const char *text, const char *separators) {
    Strings pieces = {0};
    char *rest = string_copy(arena, text, strlen(text));
    while (rest)
        strings_add(arena, &pieces, strsep(&rest, separators));
    return pieces;
}

char *strings_join(Arena *arena, const Strings *strings, const char *separator) {
    size_t length = 1;
    for (int i = 0; i < strings->count; i++)
        length += strlen(strings->items[i]) + strlen(separator);
    char *joined = NEW(arena, char, length);
    char *end = joined;
    for (int i = 0; i < strings->count; i++) {
        if (i > 0)
            end = stpcpy(end, separator);
        end = stpcpy(end, strings->items[i]);
    }
    return joined;
}

const char *strings_first_few(Arena *arena, Strings names, int most) {
    const int more = names.count - most;
    names.count = MIN(names.count, most);
    const char *joined = strings_join(arena, &names, ", ");
    if (more <= 0)
        return joined;
    return string_format(arena, "%s and %d more", joined, more);
}

const char *strings_abridged(Arena *arena, Strings names) {
    return strings_first_few(arena, names, USUAL_FEW);
}

const char *string_of_number(Arena *arena, double value) {
    if (fabs(value) < 1e18 && value == floor(value))
        return string_format(arena, "%" PRId64, (int64_t)value);
    const char *text = string_format(arena, "%.15g", value);
    return strtod(text, NULL) == value ? text : string_format(arena, "%.17g", value);
}

void strings_add_format(Arena *arena, Strings *strings, const char *pattern, ...) {
    va_list arguments;
    va_start(arguments, pattern);
    strings_add(arena, strings, string_format_list(arena, pattern, arguments));
    va_end(arguments);
}

FILE *buffer_open(Buffer *buffer) {
    buffer->out = memory_require(open_memstream(&buffer->text, &buffer->size));
    return buffer->out;
}

char *buffer_finish(Buffer *buffer, Arena *arena) {
    const bool intact = !ferror(buffer->out);
    const bool closed = fclose(buffer->out) == 0;
    char *written = intact && closed ? buffer->text : NULL;
    char *text = string_copy(arena, memory_require(written), buffer->size);
    free(buffer->text);
    return text;
}
