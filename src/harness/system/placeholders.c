#include "system/placeholders.h"

#include "base/words.h"
#include "system/buffer.h"

#include <string.h>

/* Of the placeholder that starts at `at`, braces included; 0 if none does. */
static size_t placeholder_length(const char *at) {
    if (*at != '{' || is_digit(at[1]))
        return 0;
    const size_t name = strspn(at + 1, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
    return name > 0 && at[name + 1] == '}' ? name + 2 : 0;
}

static size_t escape_length(const char *at) {
    const size_t inner = *at == '{' ? placeholder_length(at + 1) : 0;
    return inner > 0 && at[inner + 1] == '}' ? inner + 2 : 0;
}

void placeholders_list(Arena *arena, const char *text, Strings *names) {
    for (; *text; text += MAX(escape_length(text), 1))
        if (placeholder_length(text))
            strings_add(arena, names, string_copy(arena, text + 1, placeholder_length(text) - 2));
}

const char *placeholders_fill(Arena *arena, const char *text, const Strings *names, const Strings *values,
                              bool last) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    while (*text) {
        const size_t escape = escape_length(text), length = placeholder_length(text);
        const int index = length ? word_index(string_copy(arena, text + 1, length - 2), names->items) : -1;
        if (index >= 0)
            fputs(values->items[index], out);
        else if (escape && last)
            fwrite(text + 1, 1, escape - 2, out);
        else
            fwrite(text, 1, MAX(escape, 1), out);
        text += index >= 0 ? length : MAX(escape, 1);
    }
    return buffer_finish(&buffer, arena);
}
