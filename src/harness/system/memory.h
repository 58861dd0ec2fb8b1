/* Arena allocation for the harness, where running out of memory ends the program. */
#ifndef SYSTEM_MEMORY_H
#define SYSTEM_MEMORY_H

#include "base/arena.h"
#include "base/error.h"
#include "base/number.h"

#include <stdarg.h>

__attribute__((returns_nonnull)) void *must(void *memory);

#define NEW(arena, type, count) ((type *)must(ARENA_ARRAY(arena, type, count)))

#define LIST(type)                                                                                           \
    struct {                                                                                                 \
        type *items;                                                                                         \
        int count, capacity;                                                                                 \
    }

/* Appends a zeroed item and points to it. Earlier pointers into the list go stale. */
#define PUSH(arena, list)                                                                                    \
    ((list).items =                                                                                          \
         list_make_room(arena, (list).items, (list).count, &(list).capacity, sizeof *(list).items),          \
     &(list).items[(list).count++])

#define FOR_EACH(item, list)                                                                                 \
    for (__typeof__(&*(list).items) item = (list).items; item && item < (list).items + (list).count; item++)

typedef LIST(const char *) Strings;

__attribute__((returns_nonnull)) void *list_make_room(Arena *arena, void *items, int count, int *capacity,
                                                      size_t size);

char *copy_text(Arena *arena, const char *text, size_t length);
PRINTF_LIKE(2) char *format(Arena *arena, const char *pattern, ...);
__attribute__((format(printf, 2, 0))) char *format_list(Arena *arena, const char *pattern, va_list arguments);

/* Keeps a NULL after the last string, so that the items serve as an argument vector or a list of words. */
void strings_add(Arena *arena, Strings *strings, const char *text);
int strings_find(const Strings *strings, const char *text);
char *strings_join(Arena *arena, const Strings *strings, const char *separator);

/* Such as "a, b and 3 more". */
const char *some_names(Arena *arena, Strings names);

static inline const char *plural(long count) {
    return count == 1 ? "" : "s";
}

#endif
