/* A YAML document as a tree whose nodes know where they stand. Every scalar stays text. */
#ifndef SPEC_DOCUMENT_H
#define SPEC_DOCUMENT_H

#include "system/strings.h"

enum {
    DOCUMENT_MAX_BYTES = 4 << 20,
    DOCUMENT_MAX_DEPTH = 32,
    DOCUMENT_MAX_NODES = 500000, /* with aliases expanded */
    DOCUMENT_MAX_KEYS = 1000,    /* in one mapping */
    DOCUMENT_MAX_ANCHORS = 1000
};

typedef enum { NODE_SCALAR, NODE_LIST, NODE_MAPPING } NodeKind;

typedef struct Node Node;
typedef struct {
    const Node *key; /* NULL in a list */
    const Node *value;
} Entry;

struct Node {
    NodeKind kind;
    bool quoted;
    int line;
    int column;
    int expanded_size;
    const char *file;
    const char *text;
    LIST(Entry) entries; /* `<<` is already merged */
};

/* `text` comes from text_decode. An empty document is an empty mapping. NULL on failure. */
const Node *document_parse(Arena *arena, const char *file, const char *text, qap_error *error);

/* Puts the node's file, line and column before the message; always false. A value from the command line
 * has no line. */
static inline bool at_node(const Node *node, qap_error *error) {
    if (node->line == 0)
        return add_context(error, "%s: ", node->file);
    return add_context(error, "%s:%d:%d: ", node->file, node->line, node->column);
}

/* A macro like bad_input, so that static analysis sees that it is false. */
#define document_mistake(node, error, ...)                                                                   \
    (error_set(error, QAP_BAD_INPUT, __VA_ARGS__), at_node(node, error))

#endif
