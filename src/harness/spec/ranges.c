#include "spec/ranges.h"

#include "spec/keys.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define RANGE_FORMS "[1, 2, 5], {from: 0.1, to: 0.5, by: 0.1} or {from: 10, to: 80, times: 2}"

enum { KEPT_DIGITS = 12, LARGEST_DENOMINATOR = 10000, PROBE_SIZE = 1024 };
static const double TOLERANCE = 1e-9;
static const double LARGEST_END = 1e15;

/* A plain number, or a multiple of n. */
typedef struct {
    double value;
    bool is_share;
} Amount;

typedef struct {
    const Node *node;
    Amount from;
    Amount to;
    Amount step;
    bool multiplies;
} Range;

typedef struct {
    Arena *arena;
    RangeOwner owner;
    Node *list;
    qap_error *error;
} Writer;

bool looks_like_range(const char *text) {
    const char *dots = strstr(text, "..");
    if (!dots || number_scan(text, false).kind == NUMBER_INVALID)
        return false;
    const char *last = dots + strlen("..");
    return number_parse(last + strspn(last, " ")).kind != NUMBER_INVALID;
}

static bool read_whole_end(Arena *arena, const char *text, size_t length, Amount *end) {
    text = string_copy(arena, text, length);
    text += strspn(text, " ");
    const Number number = number_scan(text, false);
    const char *rest = text + number.length;
    end->value = (double)number.whole;
    return number.kind == NUMBER_WHOLE && !rest[strspn(rest, " ")];
}

static bool read_dots(const Writer *writer, Range *range) {
    const char *text = range->node->text;
    const char *dots = strstr(text, "..");
    const char *last = dots + strlen("..");
    if (read_whole_end(writer->arena, text, (size_t)(dots - text), &range->from) &&
        read_whole_end(writer->arena, last, strlen(last), &range->to))
        return true;
    return document_mistake(
        range->node, writer->error,
        "the range '%.80s' of %s needs two whole numbers, as in 2..5; for other steps write " RANGE_FORMS,
        text, writer->owner.name);
}

static bool is_near(double a, double b) {
    return fabs(a - b) <= TOLERANCE * fabs(b);
}

static bool read_amount_of(const Node *node, const char *what, Amount *amount, qap_error *error) {
    double at_probe = 0;
    if (!read_number(node, what, 1, -LARGEST_END, LARGEST_END, &amount->value, error))
        return false;
    if (!read_number(node, what, PROBE_SIZE, -LARGEST_END, LARGEST_END, &at_probe, error))
        return false;
    amount->is_share = at_probe != amount->value;
    if (amount->is_share && !is_near(at_probe, amount->value * PROBE_SIZE))
        return document_mistake(
            node, error, "%s must be a number or a multiple of n, such as n/4; write other values as a list",
            what);
    return true;
}

static bool same_kind(Amount a, Amount b) {
    return a.is_share == b.is_share || a.value == 0 || b.value == 0;
}

static bool check_kinds(const Writer *writer, const Range *range) {
    bool fits = same_kind(range->from, range->to);
    if (range->multiplies)
        fits = fits && !range->step.is_share;
    else
        fits = fits && same_kind(range->from, range->step) && same_kind(range->to, range->step);
    if (fits)
        return true;
    return document_mistake(
        range->node, writer->error,
        "this range of %s mixes numbers with multiples of n; write {from: n/4, to: n, by: n/4} or a list",
        writer->owner.name);
}

static bool read_mapping(const Writer *writer, Range *range) {
    qap_error *error = writer->error;
    const Node *keys[RANGE_KEY_COUNT];
    if (!read_keys(range->node, "a range", RANGE_KEYS, keys, error) || !keys[RANGE_FROM] || !keys[RANGE_TO])
        return document_mistake(range->node, error,
                                "cannot read the values of %s; write " RANGE_FORMS
                                ". If it is text, put quotes around it",
                                writer->owner.name);
    if (keys[RANGE_BY] && keys[RANGE_TIMES])
        return document_mistake(keys[RANGE_TIMES], error, "a range takes 'by' or 'times'; remove one");
    if (!read_amount_of(keys[RANGE_FROM], "from", &range->from, error))
        return false;
    if (!read_amount_of(keys[RANGE_TO], "to", &range->to, error))
        return false;
    range->multiplies = keys[RANGE_TIMES] != NULL;
    const int step = range->multiplies ? RANGE_TIMES : RANGE_BY;
    if (keys[step])
        return read_amount_of(keys[step], RANGE_KEYS[step].name, &range->step, error) &&
               check_kinds(writer, range);
    if (number_parse(keys[RANGE_FROM]->text).kind == NUMBER_WHOLE &&
        number_parse(keys[RANGE_TO]->text).kind == NUMBER_WHOLE)
        return true;
    return document_mistake(range->node, error, "this range of %s has no step; add 'by' or 'times'",
                            writer->owner.name);
}

/* How many steps lead from one end to the other: negative or NAN if they lead away. */
static double step_count(const Range *range) {
    if (range->multiplies)
        return log(range->to.value / range->from.value) / log(range->step.value);
    return (range->to.value - range->from.value) / range->step.value;
}

/* Of the shortest decimal that the number stands for. */
static int decimals_of(double value) {
    if (value == floor(value))
        return 0;
    char text[32];
    snprintf(text, sizeof text, "%.*e", KEPT_DIGITS - 1, fabs(value));
    const char *exponent = strchr(text, 'e');
    int digits = KEPT_DIGITS - 1;
    for (const char *last = exponent - 1; *last == '0'; last--)
        digits--;
    return MAX(digits - (int)strtol(exponent + 1, NULL, 10), 0);
}

static const char *decimal_text(Arena *arena, double value, int decimals) {
    char *text = string_format(arena, "%.*f", decimals, value);
    char *end = text + strlen(text);
    while (decimals > 0 && end[-1] == '0')
        *--end = '\0';
    if (end[-1] == '.')
        end[-1] = '\0';
    return strcmp(text, "-0") == 0 ? "0" : text;
}

/* As people write it: n/4, n, 3*n/2. */
static const char *share_text(Arena *arena, double share) {
    for (int below = 1; below <= LARGEST_DENOMINATOR; below++) {
        const double above = round(share * below);
        if (!is_near(above, share * below))
            continue;
        if (above == 0)
            return "0";
        const char *text = above == 1 ? "n" : string_format(arena, "%.0f*n", above);
        return below == 1 ? text : string_format(arena, "%s/%d", text, below);
    }
    return string_format(arena, "%s*n", decimal_text(arena, share, decimals_of(share)));
}

static const char *value_text(const Writer *writer, const Range *range, int index) {
    const double from = range->from.value;
    const double step = range->step.value;
    const double value = range->multiplies ? from * pow(step, index) : from + step * index;
    if (range->from.is_share || range->to.is_share)
        return share_text(writer->arena, value);
    /* A sum has no more decimals than its terms, so 0.1 + 0.2 is 0.3. */
    if (!range->multiplies)
        return decimal_text(writer->arena, value, MAX(decimals_of(from), decimals_of(step)));
    const Parameter *parameter = writer->owner.parameter;
    if (parameter && parameter->type == PARAMETER_WHOLE)
        return decimal_text(writer->arena, round(value), 0);
    return decimal_text(writer->arena, value, decimals_of(value));
}

static void add_value(const Writer *writer, const Node *range, const char *text) {
    Node *node = NEW(writer->arena, Node, 1);
    *node = (Node){
        .kind = NODE_SCALAR, .line = range->line, .column = range->column, .file = range->file, .text = text};
    PUSH(writer->arena, writer->list->entries)->value = node;
}

static bool write_out(const Writer *writer, const Node *node) {
    const char *name = writer->owner.name;
    Range range = {.node = node, .step.value = 1};
    if (!(node->kind == NODE_MAPPING ? read_mapping : read_dots)(writer, &range))
        return false;
    if (range.multiplies && (range.step.value <= 0 || range.from.value == 0))
        return document_mistake(
            node, writer->error,
            "this range of %s never reaches its end; 'times' must be positive, and 'from' not 0", name);
    const double steps = floor(step_count(&range) + TOLERANCE);
    if (!isfinite(steps) || steps < 0)
        return document_mistake(node, writer->error,
                                "this range of %s never reaches its end; put the lower value first, and use "
                                "a step that raises it",
                                name);
    if (steps + writer->list->entries.count >= MAX_AXIS_VALUES)
        return document_mistake(node, writer->error, "an axis has a limit of %d values; use a larger step",
                                MAX_AXIS_VALUES);
    const char *previous = "";
    for (int i = 0; i <= (int)steps; i++) {
        const char *text = value_text(writer, &range, i);
        /* Rounding may give one whole number twice. */
        if (strcmp(text, previous) != 0)
            add_value(writer, node, text);
        previous = text;
    }
    return true;
}

static bool is_range(const Node *node, RangeOwner owner) {
    if (node->kind == NODE_MAPPING)
        return true;
    return owner.reads_dots && node->kind == NODE_SCALAR && strstr(node->text, "..");
}

const Node *ranges_written_out(Arena *arena, const Node *values, RangeOwner owner, qap_error *error) {
    if (values->kind != NODE_LIST && !is_range(values, owner))
        return values;
    Node *list = NEW(arena, Node, 1);
    *list = (Node){
        .kind = NODE_LIST, .line = values->line, .column = values->column, .file = values->file, .text = ""};
    const Writer writer = {arena, owner, list, error};
    for (int i = 0; i < item_count(values); i++) {
        const Node *item = item_at(values, i);
        if (!is_range(item, owner))
            PUSH(arena, list->entries)->value = item;
        else if (!write_out(&writer, item))
            return NULL;
    }
    return list;
}
