#include "base/arena.h"

#include "base/number.h"

#include <stdint.h>
#include <stdlib.h>

enum { CACHE_LINE = 64, SMALL_ALIGNMENT = 16 };

/* AddressSanitizer sees an overrun only when each allocation has a block of its own. */
#ifdef __SANITIZE_ADDRESS__
enum { BLOCK_BYTES = 1 };
#else
enum { BLOCK_BYTES = 16384 };
#endif

struct ArenaBlock {
    struct ArenaBlock *previous;
};

static bool add_block(Arena *arena, size_t bytes) {
    const size_t room = MAX(bytes + CACHE_LINE, BLOCK_BYTES);
    struct ArenaBlock *block = calloc(1, sizeof *block + room);
    if (!block)
        return false;
    block->previous = arena->blocks;
    arena->blocks = block;
    arena->next = (char *)(block + 1);
    arena->left = room;
    return true;
}

static bool make_room(Arena *arena, size_t bytes) {
    if (bytes > SIZE_MAX / 2)
        return false;
    if (arena->left >= bytes + CACHE_LINE)
        return true;
    return add_block(arena, bytes);
}

void *arena_allocate(Arena *arena, size_t count, size_t size) {
    size_t bytes = 0;
    const bool overflows = __builtin_mul_overflow(count, size, &bytes);
    if (overflows || !make_room(arena, bytes)) {
        arena->exhausted = true;
        return NULL;
    }
    const size_t alignment = bytes >= CACHE_LINE ? CACHE_LINE : SMALL_ALIGNMENT;
    const size_t skipped = (alignment - (uintptr_t)arena->next % alignment) % alignment;
    char *memory = arena->next + skipped;
    arena->next = memory + bytes;
    arena->left -= skipped + bytes;
    return memory;
}

void arena_release(Arena *arena) {
    while (arena->blocks) {
        struct ArenaBlock *previous = arena->blocks->previous;
        free(arena->blocks);
        arena->blocks = previous;
    }
    *arena = (Arena){0};
}
