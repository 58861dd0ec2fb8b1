/* Items 0 to count - 1, in the order in which they were last used. */
#ifndef SEARCH_RECENCY_H
#define SEARCH_RECENCY_H

#include "base/arena.h"

/* A ring. `head` is a stand-in that the oldest item follows. */
typedef struct {
    int *older, *newer;
    int head;
} Recency;

/* Item 0 is the oldest. Failure shows as an exhausted arena. */
Recency recency_create(Arena *arena, int count);

static inline int recency_oldest(const Recency *recency) {
    return recency->newer[recency->head];
}

static inline void recency_renew(const Recency *recency, int item) {
    recency->newer[recency->older[item]] = recency->newer[item];
    recency->older[recency->newer[item]] = recency->older[item];
    recency->older[item] = recency->older[recency->head];
    recency->newer[item] = recency->head;
    recency->newer[recency->older[item]] = item;
    recency->older[recency->head] = item;
}

#endif
