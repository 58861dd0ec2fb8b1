#include "solver/command/placeholders.h"

#include "base/words.h"
#include "system/strings.h"

#include <string.h>

enum { BOTH_BRACES = 2 };

/* Of the placeholder that starts at `at`, braces included; 0 if none does. */
static size_t placeholder_length(const char *at) {
    if (*at != '{' || is_digit(at[1]))
        return 0;
    const size_t name = strspn(at + 1, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
    if (name == 0 || at[name + 1] != '}')
        return 0;
    return name + BOTH_BRACES;
}

static size_t escape_length(const char *at) {
    if (*at != '{')
        return 0;
    const size_t inner = placeholder_length(at + 1);
    if (inner == 0 || at[inner + 1] != '}')
        return 0;
    return inner + BOTH_BRACES;
}

void placeholders_list(Arena *arena, const char *text, Strings *names) {
    while (*text) {
        const size_t length = placeholder_length(text);
        if (length > 0)
            strings_add(arena, names, string_copy(arena, text + 1, length - BOTH_BRACES));
        text += MAX(escape_length(text), 1);
    }
}

const char *placeholders_fill(Arena *arena, const char *text, const Strings *names, const Strings *values,
                              bool last) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    while (*text) {
        const size_t escape = escape_length(text);
        const size_t length = placeholder_length(text);
        int index = -1;
        if (length > 0)
            index = word_index(string_copy(arena, text + 1, length - BOTH_BRACES), names->items);
        if (index >= 0) {
            fputs(values->items[index], out);
            text += length;
        } else if (escape == 0) {
            fputc(*text, out);
            text++;
        } else if (last) {
            fwrite(text + 1, 1, escape - BOTH_BRACES, out);
            text += escape;
        } else {
            fwrite(text, 1, escape, out);
            text += escape;
        }
    }
    return buffer_finish(&buffer, arena);
}
