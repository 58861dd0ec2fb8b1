#include "solver/command/tail.h"

#include "base/text.h"

#include <string.h>

void tail_add(Tail *tail, const char *bytes, size_t size) {
    const size_t fresh = MIN(size, TAIL_BYTES);
    const size_t kept = MIN(tail->size, TAIL_BYTES - fresh);
    memmove(tail->bytes, tail->bytes + tail->size - kept, kept);
    memcpy(tail->bytes + kept, bytes + size - fresh, fresh);
    tail->size = kept + fresh;
}

static const char *printable(Arena *arena, const char *bytes, size_t size) {
    char *text = string_copy(arena, bytes, size);
    for (size_t at = 0; at < size;) {
        const int length = utf8_length(text + at, size - at);
        if (length == 0)
            text[at] = '?';
        else if ((unsigned char)text[at] < ' ')
            text[at] = ' ';
        at += (size_t)MAX(length, 1);
    }
    return text;
}

const char *tail_log(Arena *arena, const Tail *tail, const char *reason) {
    const char *log = printable(arena, reason, strlen(reason));
    if (tail->size == 0)
        return log;
    return string_format(arena, "%s. Output ends: %s", log, printable(arena, tail->bytes, tail->size));
}
