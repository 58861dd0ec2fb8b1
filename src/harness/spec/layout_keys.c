#include "spec/layout_keys.h"

#include "base/words.h"
#include "system/paths.h"

static bool read_path(Arena *arena, const char *folder, const Node *node, const char *what, const char **path,
                      qap_error *error) {
    if (!node)
        return true;
    if (!expect_scalar(node, what, error))
        return false;
    *path = path_from_user(arena, folder, node->text);
    return true;
}

static bool read_pins(Arena *arena, const Node *mapping, Pins *pins, qap_error *error) {
    FOR_EACH (entry, mapping->entries) {
        const Node *firm = entry->key;
        if (!expect_scalar(entry->value, "a site", error))
            return false;
        *PUSH(arena, *pins) =
            (Pin){firm->text, entry->value->text, string_format(arena, "line %d", firm->line)};
    }
    return true;
}

static bool read_word(const Node *const *keys, int key, const char **word, qap_error *error) {
    return !keys[key] || read_label(keys[key], INSTANCE_KEYS[key].name, word, error);
}

static bool read_precision(const Node *const *keys, int key, int64_t *precision, qap_error *error) {
    const char *name = INSTANCE_KEYS[key].name;
    if (!keys[key])
        return true;
    if (!read_whole(keys[key], name, 0, 0, precision, error))
        return false;
    if (*precision > MOST_PRECISION)
        return document_mistake(keys[key], error, "%s counts decimals, from 0 to %d", name, MOST_PRECISION);
    return true;
}

static bool read_choices(const Node *const *keys, LayoutRequest *request, qap_error *error) {
    if (!read_word(keys, INSTANCE_METRIC, &request->metric, error) ||
        !read_word(keys, INSTANCE_DECIMAL_MARK, &request->decimal_mark, error) ||
        !read_word(keys, INSTANCE_TRIANGLE, &request->triangle, error))
        return false;
    if (!read_precision(keys, INSTANCE_PRECISION, &request->precision, error) ||
        !read_precision(keys, INSTANCE_FLOW_PRECISION, &request->flow_precision, error))
        return false;
    const Node *maximise = keys[INSTANCE_MAXIMISE];
    if (maximise && word_truth(maximise->text) < 0)
        return document_mistake(maximise, error, "maximise is true or false");
    request->maximise = maximise && word_truth(maximise->text) == 1;
    return true;
}

bool read_layout_keys(Arena *arena, const char *folder, const Node *const *keys, LayoutRequest *request,
                      qap_error *error) {
    *request = EMPTY_REQUEST;
    const struct {
        int key;
        const char **path;
        Pins *pins;
    } files[] = {{INSTANCE_FLOWS, &request->flows, NULL},
                 {INSTANCE_DISTANCES, &request->distances, NULL},
                 {INSTANCE_COORDINATES, &request->coordinates, NULL},
                 {INSTANCE_LINEAR, &request->linear, NULL},
                 {INSTANCE_FIXED, &request->fixed, &request->fixed_pins},
                 {INSTANCE_START, &request->start, &request->start_pins}};
    for (int i = 0; i < COUNT_OF(files); i++) {
        const Node *node = keys[files[i].key];
        if (files[i].pins && node && node->kind == NODE_MAPPING) {
            if (!read_pins(arena, node, files[i].pins, error))
                return false;
        } else if (!read_path(arena, folder, node, INSTANCE_KEYS[files[i].key].name, files[i].path, error)) {
            return false;
        }
    }
    return read_choices(keys, request, error);
}
