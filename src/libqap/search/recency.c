#include "search/recency.h"

Recency recency_create(Arena *arena, int count) {
    const Recency recency = {.older = ARENA_ARRAY(arena, int, count + 1),
                             .newer = ARENA_ARRAY(arena, int, count + 1),
                             .head = count};
    if (!recency.older || !recency.newer)
        return recency;
    for (int item = 0; item <= count; item++) {
        recency.newer[item] = (item + 1) % (count + 1);
        recency.older[item] = (item + count) % (count + 1);
    }
    return recency;
}
