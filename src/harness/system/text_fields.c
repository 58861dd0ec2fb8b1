#include "system/text_fields.h"

#include "system/cell_number.h"
#include "system/strings.h"

#include <csv.h>
#include <string.h>

static bool needs_guard(const char *text) {
    text += strspn(text, "' ");
    return *text && strchr("=+-@\t\r", *text);
}

/* libcsv quotes whatever it writes, so plain text bypasses it. */
void csv_put_text(FILE *out, const char *text) {
    Arena arena = {0};
    if (needs_guard(text))
        text = string_format(&arena, "'%s", text);
    if (strpbrk(text, ",;\"\n\r\t"))
        csv_fwrite(out, text, strlen(text));
    else
        fputs(text, out);
    arena_release(&arena);
}

const char *csv_unguarded(const char *field) {
    return field + (*field == '\'' && needs_guard(field));
}

void csv_put_name(FILE *out, const char *name) {
    if (!needs_guard(name) && cell_is_number(name))
        csv_fwrite(out, name, strlen(name));
    else
        csv_put_text(out, name);
}

void json_put_text(FILE *out, const char *text) {
    Arena arena = {0};
    fputc('"', out);
    for (text = string_as_utf8(&arena, text); *text; text++) {
        if ((unsigned char)*text < ' ' || *text == '"' || *text == '\\')
            fprintf(out, "\\u%04x", *text);
        else
            fputc(*text, out);
    }
    fputc('"', out);
    arena_release(&arena);
}
