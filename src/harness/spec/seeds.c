#include "spec/expansion.h"
#include "system/message.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int64_t first, last;
    const Node *node;
} Range;

static bool read_end(Expansion *expansion, const Node *node, const char *text, size_t length, int64_t *seed) {
    char *word = string_copy(expansion->arena, text, length);
    word += strspn(word, " ");
    for (char *end = word + strlen(word); end > word && end[-1] == ' ';)
        *--end = '\0';
    const Number number = number_parse(word);
    *seed = number.whole;
    return (number.kind == NUMBER_WHOLE && number.whole >= 0) ||
           document_mistake(
               node, expansion->error,
               "cannot read the seeds '%.80s'; write whole numbers from 0, as in 1..30 or [1, 2, 5]",
               node->text);
}

static bool read_range(Expansion *expansion, const Node *node, Range *range) {
    if (!expect_scalar(node, "a seed", expansion->error))
        return false;
    const char *text = node->text, *dots = strstr(text, ".."), *last = dots ? dots + 2 : text;
    range->node = node;
    if (!read_end(expansion, node, text, dots ? (size_t)(dots - text) : strlen(text), &range->first) ||
        !read_end(expansion, node, last, strlen(last), &range->last))
        return false;
    return range->first <= range->last ||
           document_mistake(node, expansion->error,
                            "the range of seeds %s is empty; put the lower seed first", text);
}

static int by_first(const void *left, const void *right) {
    const Range *a = left, *b = right;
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

bool read_seeds(Expansion *expansion) {
    static const Node only_one = {.kind = NODE_SCALAR, .text = "1"};
    const Node *node = expansion->keys[SPEC_SEEDS] ? expansion->keys[SPEC_SEEDS] : &only_one;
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
    if (node->kind == NODE_SCALAR && ranges->first > 1 && !strstr(node->text, ".."))
        message_warn("%s:%d:%d: this is one seed; write 1..%s for that many, or [%s]", node->file, node->line,
                     node->column, node->text, node->text);
    Plan *plan = expansion->plan;
    plan->seeds.items = NEW(expansion->arena, uint64_t, total);
    for (int i = 0; i < count; i++)
        for (uint64_t seed = (uint64_t)ranges[i].first; seed <= (uint64_t)ranges[i].last; seed++)
            plan->seeds.items[plan->seeds.count++] = seed;
    return check_distinct(expansion, ranges, count);
}
