#include "analysis/grouping.h"

#include "base/random.h"

uint64_t key_with(uint64_t key, uint64_t value) {
    return random_seeded(random_seeded(key).state ^ value).state;
}

Grouping grouping_by(Arena *arena, const uint64_t *keys, int rows) {
    Grouping grouping = {.group = NEW(arena, int, rows), .first = NEW(arena, int, rows)};
    Arena scratch = {0};
    const size_t slots = 2 * (size_t)rows + 1;
    int *taken_by = NEW(&scratch, int, slots); /* a row, from 1 */
    for (int row = 0; row < rows; row++) {
        size_t slot = random_seeded(keys[row]).state % slots;
        while (taken_by[slot] && keys[taken_by[slot] - 1] != keys[row])
            slot = (slot + 1) % slots;
        if (taken_by[slot]) {
            grouping.group[row] = grouping.group[taken_by[slot] - 1];
            continue;
        }
        taken_by[slot] = row + 1;
        grouping.first[grouping.count] = row;
        grouping.group[row] = grouping.count++;
    }
    arena_release(&scratch);
    return grouping;
}
