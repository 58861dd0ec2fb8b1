/* Memory that is released all at once. */
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    struct ArenaBlock *blocks;
    char *next;
    size_t left;
    bool exhausted; /* an allocation has failed: check once after a series of them */
} Arena;

/* Zeroed memory, or NULL. A size of 64 bytes or more starts on a cache line. */
void *arena_allocate(Arena *arena, size_t count, size_t size);
void arena_release(Arena *arena);

#define ARENA_ARRAY(arena, type, count) ((type *)arena_allocate(arena, (size_t)(count), sizeof(type)))

#endif
