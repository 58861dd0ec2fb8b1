#include "spec/expansion.h"
#include "system/message.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int64_t first;
    int64_t last;
    const Node *node;
} Range;

/* One `seeds` key. Each becomes a set of the plan. */
typedef struct {
    const Node *node;
    LIST(uint64_t) seeds;
} SeedList;

typedef LIST(SeedList) SeedLists;

typedef struct {
    uint64_t seed;
    int position;
} PlacedSeed;

static bool read_end(Expansion *expansion, const Node *node, const char *text, size_t length, int64_t *seed) {
    char *word = string_copy(expansion->arena, text, length);
    word += strspn(word, " ");
    for (char *end = word + strlen(word); end > word && end[-1] == ' ';)
        *--end = '\0';
    const Number number = number_parse(word);
    *seed = number.whole;
    if (number.kind == NUMBER_WHOLE && number.whole >= 0)
        return true;
    return document_mistake(
        node, expansion->error,
        "cannot read the seeds '%.80s'; write whole numbers from 0, as in 1..30 or [1, 2, 5]", node->text);
}

static bool read_range(Expansion *expansion, const Node *node, Range *range) {
    if (!expect_scalar(node, "a seed", expansion->error))
        return false;
    const char *text = node->text;
    const char *dots = strstr(text, "..");
    const char *last = dots ? dots + strlen("..") : text;
    const size_t first_length = dots ? (size_t)(dots - text) : strlen(text);
    range->node = node;
    if (!read_end(expansion, node, text, first_length, &range->first))
        return false;
    if (!read_end(expansion, node, last, strlen(last), &range->last))
        return false;
    if (range->first <= range->last)
        return true;
    return document_mistake(node, expansion->error,
                            "the range of seeds %s is empty; put the lower seed first", text);
}

static int by_first(const void *left, const void *right) {
    const Range *a = left;
    const Range *b = right;
    return (a->first > b->first) - (a->first < b->first);
}

/* A repeated seed would count one run twice in every statistic. */
static bool check_distinct(Expansion *expansion, Range *ranges, int count) {
    qsort(ranges, (size_t)count, sizeof *ranges, by_first);
    for (int i = 1; i < count; i++)
        if (ranges[i].first <= ranges[i - 1].last)
            return document_mistake(ranges[i].node, expansion->error,
                                    "duplicate seed %" PRId64 "; list each seed once", ranges[i].first);
    return true;
}

static bool read_list(Expansion *expansion, SeedList *list) {
    const Node *node = list->node;
    const int count = item_count(node);
    if (count == 0)
        return document_mistake(node, expansion->error,
                                "the list of seeds is empty; write for example 1..10");
    Range *ranges = NEW(expansion->arena, Range, count);
    int total = 0;
    for (int i = 0; i < count; i++) {
        if (!read_range(expansion, item_at(node, i), &ranges[i]))
            return false;
        if (ranges[i].last - ranges[i].first >= PLAN_MAX_RUNS - total)
            return document_mistake(ranges[i].node, expansion->error,
                                    "the plan passes the limit of %d runs; use fewer seeds", PLAN_MAX_RUNS);
        total += (int)(ranges[i].last - ranges[i].first) + 1;
    }
    const bool is_lone_number = node->kind == NODE_SCALAR && !strstr(node->text, "..");
    if (is_lone_number && ranges->first > 1)
        message_warn("%s:%d:%d: this is one seed; write 1..%s for that many, or [%s]", node->file, node->line,
                     node->column, node->text, node->text);
    list->seeds.items = NEW(expansion->arena, uint64_t, total);
    for (int i = 0; i < count; i++)
        for (uint64_t seed = (uint64_t)ranges[i].first; seed <= (uint64_t)ranges[i].last; seed++)
            list->seeds.items[list->seeds.count++] = seed;
    return check_distinct(expansion, ranges, count);
}

static int by_seed(const void *left, const void *right) {
    const PlacedSeed *a = left;
    const PlacedSeed *b = right;
    return (a->seed > b->seed) - (a->seed < b->seed);
}

/* Gives each seed of the list its position among the plan's, which gains those that it lacks. */
static int *place_seeds(Plan *plan, Arena *scratch, const SeedList *list) {
    const size_t known = (size_t)plan->seeds.count;
    PlacedSeed *sorted = NEW(scratch, PlacedSeed, known);
    for (size_t i = 0; i < known; i++)
        sorted[i] = (PlacedSeed){plan->seeds.items[i], (int)i};
    qsort(sorted, known, sizeof *sorted, by_seed);
    int *positions = NEW(scratch, int, list->seeds.count);
    for (int i = 0; i < list->seeds.count; i++) {
        const PlacedSeed wanted = {list->seeds.items[i], plan->seeds.count};
        const PlacedSeed *found = bsearch(&wanted, sorted, known, sizeof *sorted, by_seed);
        positions[i] = found ? found->position : wanted.position;
        if (!found)
            *PUSH(&plan->arena, plan->seeds) = wanted.seed;
    }
    return positions;
}

static const Node *general_seeds(const Expansion *expansion) {
    static const Node only_one = {.kind = NODE_SCALAR, .text = "1"};
    return expansion->keys[SPEC_SEEDS] ? expansion->keys[SPEC_SEEDS] : &only_one;
}

bool read_first_seed(Expansion *expansion, uint64_t *first, int *count) {
    SeedList list = {.node = general_seeds(expansion)};
    if (!read_list(expansion, &list))
        return false;
    *first = list.seeds.items[0];
    *count = list.seeds.count;
    return true;
}

static const Node *seeds_node(const Expansion *expansion, int cell) {
    const Family *family = family_of_cell(expansion, cell);
    const Node *node = general_seeds(expansion);
    if (family->keys[VARIANT_SEEDS])
        node = family->keys[VARIANT_SEEDS];
    const int instance = cell / expansion->plan->variants.count;
    FOR_EACH (override, expansion->overrides)
        if (override->keys[OVERRIDE_SEEDS] && override_applies(expansion, override, instance, family))
            node = override->keys[OVERRIDE_SEEDS];
    return node;
}

static int list_for(Arena *scratch, SeedLists *lists, const Node *node) {
    for (int i = 0; i < lists->count; i++)
        if (lists->items[i].node == node)
            return i;
    PUSH(scratch, *lists)->node = node;
    return lists->count - 1;
}

static bool make_sets(Expansion *expansion, Arena *scratch, const SeedLists *lists) {
    Plan *plan = expansion->plan;
    int **positions = NEW(scratch, int *, lists->count);
    for (int i = 0; i < lists->count; i++) {
        if (!read_list(expansion, &lists->items[i]))
            return false;
        positions[i] = place_seeds(plan, scratch, &lists->items[i]);
        if ((double)plan_cell_count(plan) * plan->seeds.count > PLAN_MAX_RUNS)
            return document_mistake(lists->items[i].node, expansion->error,
                                    "the plan passes the limit of %d runs; use fewer seeds or a smaller grid",
                                    PLAN_MAX_RUNS);
    }
    for (int i = 0; i < lists->count; i++) {
        plan_add_seed_set(plan);
        SeedSet *set = &plan->seed_sets.items[i];
        set->count = lists->items[i].seeds.count;
        for (int k = 0; k < set->count; k++)
            set->has[positions[i][k]] = true;
    }
    return true;
}

bool read_seeds(Expansion *expansion) {
    Plan *plan = expansion->plan;
    Arena scratch = {0};
    SeedLists lists = {0};
    for (int cell = 0; cell < plan_cell_count(plan); cell++)
        plan->cells[cell].seed_set = list_for(&scratch, &lists, seeds_node(expansion, cell));
    const bool ok = make_sets(expansion, &scratch, &lists);
    arena_release(&scratch);
    return ok;
}
