#include "system/memory.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { FIRST_CAPACITY = 4 };

void *memory_require(void *memory) {
    if (!memory) {
        fputs("qapbench: out of memory\n", stderr);
        _exit(QAP_FAILED);
    }
    return memory;
}

void *list_make_room(Arena *arena, void *items, int count, int *capacity, size_t size) {
    if (count == *capacity) {
        *capacity = count ? 2 * count : FIRST_CAPACITY;
        void *grown = memory_require(arena_allocate(arena, (size_t)*capacity, size));
        if (items)
            memcpy(grown, items, (size_t)count * size);
        items = grown;
    }
    memset((char *)memory_require(items) + (size_t)count * size, 0, size);
    return items;
}
