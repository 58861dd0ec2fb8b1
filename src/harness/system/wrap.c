#include "system/wrap.h"

#include "base/number.h"

#include <string.h>

/* Lead bytes count, but for those of combining accents. */
static bool takes_a_column(char byte) {
    return (byte & 0xc0) != 0x80 && byte != '\xcc';
}

int wrap_width(const char *text) {
    int width = 0;
    for (; *text; text++)
        if (takes_a_column(*text))
            width++;
    return width;
}

/* The bytes of the next line. A word is cut only if it is longer than a line. */
static size_t line_length(const char *text, int room) {
    size_t last_space = 0;
    size_t at = 0;
    for (int width = 0; text[at] && text[at] != '\n'; at++) {
        if (text[at] == ' ')
            last_space = at;
        if (takes_a_column(text[at]) && ++width > room)
            return last_space ? last_space : at;
    }
    return at;
}

void wrap_print(FILE *out, const char *lead, int indent, const char *text) {
    int room = TERMINAL_COLUMNS - wrap_width(lead);
    fputs(lead, out);
    for (;;) {
        const size_t length = line_length(text, MAX(room, 1));
        fprintf(out, "%.*s\n", (int)length, text);
        text += length;
        text += strspn(text, " \n");
        if (!*text)
            return;
        fprintf(out, "%*s", indent, "");
        room = TERMINAL_COLUMNS - indent;
    }
}
