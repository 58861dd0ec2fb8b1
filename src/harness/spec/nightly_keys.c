#include "spec/nightly_keys.h"

#include "base/words.h"
#include "spec/expansion.h"
#include "system/files.h"
#include "system/paths.h"

static const double LEAST_SLOWER_PERCENT = 1;
static const double MOST_SLOWER_PERCENT = 1000;

static bool read_options(const Node *mapping, NightlySpec *spec, qap_error *error) {
    const Node *keys[NIGHTLY_KEY_COUNT];
    if (!read_keys(mapping, "nightly", NIGHTLY_KEYS, keys, error))
        return false;
    const Node *build = keys[NIGHTLY_BUILD];
    if (build && build->kind != NODE_SCALAR)
        return document_mistake(build, error, "build is a line for the shell, as in 'build: make solver'");
    if (build)
        spec->build = build->text;
    spec->slower_percent = USUAL_SLOWER_PERCENT;
    if (!keys[NIGHTLY_SLOWER_PERCENT])
        return true;
    return read_number(keys[NIGHTLY_SLOWER_PERCENT], "slower_percent", 0, LEAST_SLOWER_PERCENT,
                       MOST_SLOWER_PERCENT, &spec->slower_percent, error);
}

bool read_nightly(Expansion *expansion) {
    for (int variant = 0; variant < expansion->plan->variants.count; variant++) {
        const Family *family = expansion->points.items[variant].family;
        const Node *node = family->keys[VARIANT_REPEATABLE];
        /* Our algorithms stay so when another build runs them as a command. */
        expansion->plan->variants.items[variant].is_repeatable = !family_is_command(family);
        if (!node)
            continue;
        if (word_truth(node->text) < 0)
            return document_mistake(node, expansion->error, "repeatable must be true or false");
        expansion->plan->variants.items[variant].is_repeatable = word_truth(node->text) == 1;
    }
    return read_options(expansion->keys[SPEC_NIGHTLY], &(NightlySpec){0}, expansion->error);
}

/* Mistakes in a variant are reported when the plan is made. */
static void note_solvers(Arena *arena, const Node *variants, NightlySpec *spec) {
    spec->has_algorithm = item_count(variants) == 0;
    for (int i = 0; i < item_count(variants); i++) {
        const Node *keys[VARIANT_KEY_COUNT];
        qap_error ignored;
        if (!read_keys(item_at(variants, i), "a variant", VARIANT_KEYS, keys, &ignored))
            continue;
        if (keys[VARIANT_COMMAND])
            spec->has_command = true;
        else
            spec->has_algorithm = true;
        for (int k = 0; k < item_count(keys[VARIANT_COMMAND]); k++) {
            const Node *word = item_at(keys[VARIANT_COMMAND], k);
            if (word->kind == NODE_SCALAR)
                strings_add(arena, &spec->command_words, word->text);
        }
    }
}

bool nightly_spec_load(Arena *arena, const char *path, NightlySpec *spec, qap_error *error) {
    *spec = (NightlySpec){.path = path, .name = path_stem(arena, path)};
    spec->text = read_text(arena, path, DOCUMENT_MAX_BYTES, error);
    if (!spec->text)
        return false;
    const Node *root = document_parse(arena, path, spec->text, error);
    const Node *keys[SPEC_KEY_COUNT];
    if (!root || !read_keys(root, "a spec", SPEC_KEYS, keys, error))
        return false;
    if (keys[SPEC_NAME] && !read_label(keys[SPEC_NAME], "name", &spec->name, error))
        return false;
    note_solvers(arena, keys[SPEC_VARIANTS], spec);
    return read_options(keys[SPEC_NIGHTLY], spec, error);
}
