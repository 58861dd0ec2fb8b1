/* Arena allocation for the harness, where running out of memory ends the program. */
#ifndef SYSTEM_MEMORY_H
#define SYSTEM_MEMORY_H

#include "base/arena.h"
#include "base/error.h"
#include "base/number.h"

__attribute__((returns_nonnull)) void *memory_require(void *memory);

#define NEW(arena, type, count) ((type *)memory_require(ARENA_ARRAY(arena, type, count)))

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

__attribute__((returns_nonnull)) void *list_make_room(Arena *arena, void *items, int count, int *capacity,
                                                      size_t size);

#endif
