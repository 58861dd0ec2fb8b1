#include "base/words.h"
#include "spec/expansion.h"

static const double LEAST_SLOWER_PERCENT = 1;
static const double MOST_SLOWER_PERCENT = 1000;

static bool read_text(const Node *node, const char *what, const char **text, qap_error *error) {
    if (!node)
        return true;
    if (!expect_scalar(node, what, error))
        return false;
    *text = node->text;
    return true;
}

static bool mark_repeatable(Expansion *expansion) {
    for (int variant = 0; variant < expansion->plan->variants.count; variant++) {
        const Node *node = expansion->family_of_variant.items[variant]->keys[VARIANT_REPEATABLE];
        if (!node)
            continue;
        if (word_truth(node->text) < 0)
            return document_mistake(node, expansion->error, "repeatable must be true or false");
        expansion->plan->variants.items[variant].is_repeatable = word_truth(node->text) == 1;
    }
    return true;
}

bool read_nightly(Expansion *expansion) {
    qap_error *error = expansion->error;
    NightlyOptions *options = &expansion->plan->nightly;
    const Node *keys[NIGHTLY_KEY_COUNT];
    if (!mark_repeatable(expansion))
        return false;
    if (!read_keys(expansion->keys[SPEC_NIGHTLY], "nightly", NIGHTLY_KEYS, keys, error))
        return false;
    if (!read_text(keys[NIGHTLY_BUILD], "build", &options->build, error))
        return false;
    if (!read_text(keys[NIGHTLY_PROGRAM], "program", &options->program, error))
        return false;
    if (options->program && !options->build)
        return document_mistake(keys[NIGHTLY_PROGRAM], error, "program needs the build that makes it");
    if (!keys[NIGHTLY_SLOWER_PERCENT])
        return true;
    return read_number(keys[NIGHTLY_SLOWER_PERCENT], "slower_percent", 0, LEAST_SLOWER_PERCENT,
                       MOST_SLOWER_PERCENT, &options->slower_percent, error);
}
