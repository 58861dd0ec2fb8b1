#include "spec/grid.h"

#include "base/random.h"
#include "system/hash.h"
#include "system/strings.h"

#include <stdlib.h>
#include <string.h>

enum { FEWEST_SLOTS = 64, FEWEST_CARDS = 16 };

/* Drawing ends after so many misses in a row for each point of the grid. A point that was left would then
 * have been missed with a chance of e^-20. */
static const double MISSES_PER_POINT = 20;
static const double FEWEST_MISSES = 1000;
static const double MOST_MISSES = 2e6;

double family_size(const Family *family) {
    double size = 1;
    FOR_EACH (dimension, family->dimensions)
        size *= dimension->labels.count;
    return size;
}

static size_t point_bytes(GridPoint point) {
    return sizeof *point.at * (size_t)point.family->dimensions.count;
}

GridPoint point_first(Arena *arena, const Family *family) {
    return (GridPoint){family, NEW(arena, int, MAX(family->dimensions.count, 1))};
}

GridPoint point_duplicate(Arena *arena, GridPoint point) {
    const GridPoint copy = point_first(arena, point.family);
    memcpy(copy.at, point.at, point_bytes(point));
    return copy;
}

bool point_advance(GridPoint point) {
    for (int dimension = point.family->dimensions.count - 1; dimension >= 0; dimension--) {
        if (++point.at[dimension] < dimension_size(point.family, dimension))
            return true;
        point.at[dimension] = 0;
    }
    return false;
}

int point_order(GridPoint a, GridPoint b) {
    if (a.family != b.family)
        return a.family < b.family ? -1 : 1;
    for (int dimension = 0; dimension < a.family->dimensions.count; dimension++)
        if (a.at[dimension] != b.at[dimension])
            return a.at[dimension] - b.at[dimension];
    return 0;
}

static int by_point(const void *left, const void *right) {
    return point_order(*(const GridPoint *)left, *(const GridPoint *)right);
}

void points_sort(Points *points) {
    qsort(points->items, (size_t)points->count, sizeof(GridPoint), by_point);
}

int point_index(GridPoint point, int binding) {
    const int dimension = point.family->dimension_of[binding];
    return dimension < 0 ? 0 : point.at[dimension];
}

bool point_uses(GridPoint point, int binding) {
    const Family *family = point.family;
    const int choice = family->algorithm < 0 ? 0 : point_index(point, family->algorithm);
    return family->is_used[choice][binding];
}

bool point_uses_dimension(GridPoint point, int dimension) {
    FOR_EACH (member, point.family->dimensions.items[dimension].members)
        if (point_uses(point, *member))
            return true;
    return false;
}

bool point_normalise(GridPoint point) {
    bool was_normal = true;
    for (int dimension = 0; dimension < point.family->dimensions.count; dimension++) {
        if (point.at[dimension] == 0 || point_uses_dimension(point, dimension))
            continue;
        point.at[dimension] = 0;
        was_normal = false;
    }
    return was_normal;
}

bool point_meets(GridPoint point, const Exclusion *exclusion) {
    FOR_EACH (condition, *exclusion) {
        if (!condition->matches[point_index(point, condition->binding)])
            return false;
        if (!point_uses(point, condition->binding))
            return false;
    }
    return true;
}

bool point_is_excluded(GridPoint point) {
    FOR_EACH (exclusion, point.family->exclusions)
        if (point_meets(point, exclusion))
            return true;
    return false;
}

Bindings point_values(Arena *arena, GridPoint point) {
    const Family *family = point.family;
    Bindings values = {0};
    for (int i = 0; i < family->bindings.count; i++) {
        Binding value = family->bindings.items[i];
        const bool is_left_to_config = !point.at && item_count(value.values) > 1;
        if (!is_left_to_config) {
            value.values = item_at(value.values, point.at ? point_index(point, i) : 0);
            *PUSH(arena, values) = value;
        } else if (bindings_find(&family->config, value.name)) {
            *PUSH(arena, values) = *bindings_find(&family->config, value.name);
        }
    }
    return values;
}

const char *point_label(Arena *arena, GridPoint point) {
    const Family *family = point.family;
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    fputs(family->name, out);
    for (int i = 0; point.at && i < family->bindings.count; i++) {
        const Binding *binding = &family->bindings.items[i];
        if (binding_is_axis(binding) && point_uses(point, i))
            fprintf(out, " %s=%s", binding->name, binding_label(binding, point_index(point, i)));
    }
    return buffer_finish(&buffer, arena);
}

static int *slot_of(const PointSet *set, GridPoint point) {
    const uint64_t hash = hash_bytes(point.at, point_bytes(point), hash_text(point.family->name));
    int slot = (int)(hash % (uint64_t)set->slot_count);
    while (set->slots[slot] && point_order(set->list.items[set->slots[slot] - 1], point) != 0)
        slot = (slot + 1) % set->slot_count;
    return &set->slots[slot];
}

int point_set_add(Arena *arena, PointSet *set, GridPoint point) {
    if (2 * set->list.count >= set->slot_count) {
        set->slot_count = MAX(2 * set->slot_count, FEWEST_SLOTS);
        set->slots = NEW(arena, int, set->slot_count);
        for (int i = 0; i < set->list.count; i++)
            *slot_of(set, set->list.items[i]) = i + 1;
    }
    int *slot = slot_of(set, point);
    if (*slot == 0) {
        *PUSH(arena, set->list) = point_duplicate(arena, point);
        *slot = set->list.count;
    }
    return *slot - 1;
}

/* An axis deals its values from a deck that holds each equally often, and is shuffled when it runs out. */
typedef struct {
    Random random;
    int values;
    int *cards;
    int size;
    int left;
} Deck;

static Deck deck_of(Arena *arena, const Dimension *dimension, uint64_t seed) {
    const int values = dimension->labels.count;
    const int size = values * ((FEWEST_CARDS + values - 1) / values);
    const Random random = random_seeded(hash_bytes(dimension->name, strlen(dimension->name), seed));
    return (Deck){random, values, NEW(arena, int, size), size, 0};
}

static int deal(Deck *deck) {
    if (deck->left == 0) {
        random_permutation(&deck->random, deck->cards, deck->size);
        deck->left = deck->size;
    }
    return deck->cards[--deck->left] % deck->values;
}

void point_set_draw(Arena *arena, PointSet *set, const Family *family, int count, uint64_t seed) {
    Arena scratch = {0};
    Deck *decks = NEW(&scratch, Deck, family->dimensions.count);
    for (int i = 0; i < family->dimensions.count; i++)
        decks[i] = deck_of(&scratch, &family->dimensions.items[i], seed);
    const GridPoint point = point_first(&scratch, family);
    const int patience = (int)MIN(FEWEST_MISSES + MISSES_PER_POINT * family_size(family), MOST_MISSES);
    const int wanted = set->list.count + (int)MIN(count, family_size(family));
    for (int misses = 0; set->list.count < wanted && misses < patience; misses++) {
        for (int i = 0; i < family->dimensions.count; i++)
            point.at[i] = deal(&decks[i]);
        point_normalise(point);
        const int known = set->list.count;
        if (!point_is_excluded(point) && point_set_add(arena, set, point) == known)
            misses = -1;
    }
    arena_release(&scratch);
}
