#include "layout/names.h"

#include "base/words.h"
#include "system/text_fields.h"

#include <stdlib.h>
#include <string.h>

/* Runs of digits compare by length first, which for ordinary numbers is by value. */
static int natural_order(const void *left, const void *right) {
    const char *a = *(const char *const *)left;
    const char *b = *(const char *const *)right;
    for (bool is_in_number = false; *a || *b; a++, b++) {
        if (!is_in_number && is_digit(*a) && is_digit(*b)) {
            const size_t a_digits = strspn(a, "0123456789");
            const size_t b_digits = strspn(b, "0123456789");
            if (a_digits != b_digits)
                return a_digits < b_digits ? -1 : 1;
        }
        if (*a != *b)
            return (unsigned char)*a - (unsigned char)*b;
        is_in_number = is_digit(*a);
    }
    return 0;
}

static int find_exactly(const Names *names, const char *name) {
    if (names->sorted.count == 0)
        return NO_NAME;
    const char **found =
        bsearch(&name, names->sorted.items, (size_t)names->sorted.count, sizeof name, natural_order);
    return found ? (int)(found - names->sorted.items) : NO_NAME;
}

Names names_from(Arena *arena, const Strings *written) {
    const char **all = NEW(arena, const char *, written->count);
    for (int i = 0; i < written->count; i++)
        all[i] = written->items[i];
    qsort(all, (size_t)written->count, sizeof *all, natural_order);
    Names names = {0};
    for (int i = 0; i < written->count; i++)
        if (i == 0 || strcmp(all[i], all[i - 1]) != 0)
            strings_add(arena, &names.sorted, all[i]);
    names.as_written = NEW(arena, int, names.sorted.count);
    bool *is_listed = NEW(arena, bool, names.sorted.count);
    int count = 0;
    FOR_EACH (name, *written) {
        const int position = find_exactly(&names, *name);
        if (!is_listed[position])
            names.as_written[count++] = position;
        is_listed[position] = true;
    }
    return names;
}

Names names_numbered(Arena *arena, int count) {
    Names names = {.as_written = NEW(arena, int, count), .are_made_up = true};
    for (int i = 0; i < count; i++) {
        strings_add_format(arena, &names.sorted, "%d", i + 1);
        names.as_written[i] = i;
    }
    return names;
}

const char *name_of_cell(Arena *arena, const char *cell) {
    cell = csv_unguarded(cell);
    char *name = string_copy(arena, cell, strlen(cell));
    for (char *at = name; *at; at++)
        if ((unsigned char)*at < ' ' || *at == '\x7f')
            *at = ' ';
    return name;
}

int names_find(const Names *names, const char *name) {
    int position = find_exactly(names, name);
    if (position != NO_NAME)
        return position;
    for (int i = 0; i < names->sorted.count; i++) {
        if (!same_word(names->sorted.items[i], name))
            continue;
        if (position != NO_NAME)
            return NO_NAME;
        position = i;
    }
    return position;
}

bool names_require(const Names *names, const char *what, const char *name, int *position, qap_error *error) {
    *position = names_find(names, name);
    if (*position != NO_NAME)
        return true;
    if (names->are_made_up)
        return bad_input(error, "unknown %s '%.80s'; the matrices have no names, so count from 1 to %d", what,
                         name, names->sorted.count);
    return unknown_word(error, what, name, names->sorted.items);
}
