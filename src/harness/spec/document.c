#include "spec/document.h"

#include "base/words.h"

#include <string.h>
#include <yaml.h>

typedef struct {
    const char *name;
    const Node *node;
} Anchor;

typedef struct {
    Arena *arena;
    const char *file, *text;
    yaml_parser_t parser;
    yaml_event_t event;
    LIST(Anchor) anchors;
    int nodes;
    size_t number_end; /* where the last scalar ended, if it was a number */
    qap_error *error;
} YamlReader;

static const char *syntax_remedy(const yaml_parser_t *parser) {
    const char *context = parser->context ? parser->context : "";
    if (strstr(context, "alias"))
        return "put quotes around text that starts with *";
    if (strstr(parser->problem, "escape") || strstr(parser->problem, "hexdecimal"))
        return "use single quotes around text with backslashes";
    if (strstr(parser->problem, "cannot start any token") || strstr(parser->problem, "tab"))
        return "indent with spaces, not tabs, and put quotes around text that starts with a symbol";
    return "check the indentation, brackets and quotes";
}

static bool syntax_error(const YamlReader *reader) {
    const yaml_parser_t *parser = &reader->parser;
    Node place = {.file = reader->file,
                  .line = (int)parser->problem_mark.line + 1,
                  .column = (int)parser->problem_mark.column + 1};
    if (!parser->problem)
        return out_of_memory(reader->error);
    /* For a forbidden character libyaml gives only a byte offset. */
    for (size_t at = 0; parser->error == YAML_READER_ERROR && at < parser->problem_offset; at++) {
        place.line += reader->text[at] == '\n';
        place.column = reader->text[at] == '\n' ? 1 : place.column + 1;
    }
    return document_mistake(&place, reader->error, "invalid YAML: %s; %s", parser->problem,
                            syntax_remedy(parser));
}

static bool next_event(YamlReader *reader) {
    yaml_event_delete(&reader->event);
    return yaml_parser_parse(&reader->parser, &reader->event) || syntax_error(reader);
}

static Node *new_node(YamlReader *reader, NodeKind kind) {
    Node *node = NEW(reader->arena, Node, 1);
    *node = (Node){.kind = kind,
                   .line = (int)reader->event.start_mark.line + 1,
                   .column = (int)reader->event.start_mark.column + 1,
                   .file = reader->file,
                   .text = ""};
    return node;
}

static bool count_nodes(YamlReader *reader, const Node *place, int count) {
    reader->nodes += count;
    return reader->nodes <= DOCUMENT_MAX_NODES ||
           document_mistake(
               place, reader->error,
               "with its aliases expanded the file passes the limit of %d values; use ranges, or nest "
               "fewer aliases",
               DOCUMENT_MAX_NODES);
}

/* An anchor is known only once its node is complete, so aliases cannot form a cycle. */
static bool read_alias(YamlReader *reader, const Node **node) {
    const char *name = (const char *)reader->event.data.alias.anchor;
    const Node *place = new_node(reader, NODE_SCALAR);
    for (int i = reader->anchors.count - 1; i >= 0; i--) {
        *node = reader->anchors.items[i].node;
        if (strcmp(reader->anchors.items[i].name, name) == 0)
            return count_nodes(reader, place, (*node)->expanded_size);
    }
    return document_mistake(
        place, reader->error,
        "the alias *%.80s has no finished anchor before it; define &%.80s first, or put quotes "
        "around a pattern",
        name, name);
}

static bool has_open_bracket(const char *text) {
    int open = 0;
    for (; *text; text++)
        open += (*text == '(') - (*text == ')');
    return open > 0;
}

static bool read_scalar(YamlReader *reader, Node *node, bool in_brackets) {
    const yaml_event_t *event = &reader->event;
    node->text =
        string_copy(reader->arena, (const char *)event->data.scalar.value, event->data.scalar.length);
    node->quoted = event->data.scalar.style != YAML_PLAIN_SCALAR_STYLE;
    if (strlen(node->text) != event->data.scalar.length)
        return document_mistake(node, reader->error, "the text holds a NUL character; remove it");
    if (in_brackets && event->start_mark.index == reader->number_end + 1 && node->text[0] == '0' &&
        is_digit(node->text[1]))
        return document_mistake(node, reader->error,
                                "a comma ends a value, so '%.20s' stands alone; write numbers without commas",
                                node->text);
    reader->number_end = is_digit(node->text[0]) ? event->end_mark.index : 0;
    return !in_brackets || node->quoted || !has_open_bracket(node->text) ||
           document_mistake(
               node, reader->error,
               "'%.80s' is cut off: inside [ ] or { } a comma ends a value; put quotes around the whole "
               "expression, as in \"max(5,n)\"",
               node->text);
}

static const Entry *find_key(const Node *mapping, const Node *key) {
    FOR_EACH (entry, mapping->entries)
        if (same_word(entry->key->text, key->text))
            return entry;
    return NULL;
}

static bool add_key(YamlReader *reader, Node *mapping, Entry entry) {
    if (mapping->entries.count == DOCUMENT_MAX_KEYS)
        return document_mistake(entry.key, reader->error, "a mapping has a limit of %d keys; remove some",
                                DOCUMENT_MAX_KEYS);
    *PUSH(reader->arena, mapping->entries) = entry;
    return true;
}

static bool merge(YamlReader *reader, Node *mapping, const Node *source, bool may_be_list) {
    if (source->kind == NODE_SCALAR || (source->kind == NODE_LIST && !may_be_list))
        return document_mistake(source, reader->error,
                                "<< merges mappings only; give it an alias of one, as in <<: *base");
    FOR_EACH (entry, source->entries) {
        if (source->kind == NODE_LIST ? !merge(reader, mapping, entry->value, false)
                                      : !find_key(mapping, entry->key) && !add_key(reader, mapping, *entry))
            return false;
    }
    return true;
}

static bool read_node(YamlReader *reader, int depth, bool in_brackets, const Node **result);

static bool read_list(YamlReader *reader, Node *list, int depth) {
    const bool in_brackets = reader->event.data.sequence_start.style == YAML_FLOW_SEQUENCE_STYLE;
    while (next_event(reader)) {
        if (reader->event.type == YAML_SEQUENCE_END_EVENT)
            return true;
        if (!read_node(reader, depth + 1, in_brackets, &PUSH(reader->arena, list->entries)->value))
            break;
    }
    return false;
}

static bool read_mapping(YamlReader *reader, Node *mapping, int depth) {
    const bool in_brackets = reader->event.data.mapping_start.style == YAML_FLOW_MAPPING_STYLE;
    Entry merged = {0};
    while (next_event(reader)) {
        if (reader->event.type == YAML_MAPPING_END_EVENT)
            return !merged.value || merge(reader, mapping, merged.value, true);
        Entry entry;
        if (!read_node(reader, depth + 1, false, &entry.key) || !next_event(reader) ||
            !read_node(reader, depth + 1, in_brackets, &entry.value))
            break;
        if (entry.key->kind != NODE_SCALAR)
            return document_mistake(entry.key, reader->error,
                                    "a key must be a word; put quotes around text with brackets");
        if (in_brackets && is_digit(entry.key->text[0]) && !*entry.value->text &&
            entry.value->kind == NODE_SCALAR)
            return document_mistake(
                entry.key, reader->error,
                "a comma ends a value, so '%.20s' stands alone; write 0.5 and 1000, without commas",
                entry.key->text);
        const bool is_merge = !entry.key->quoted && strcmp(entry.key->text, "<<") == 0;
        const Entry *earlier = is_merge ? &merged : find_key(mapping, entry.key);
        if (earlier && earlier->key)
            return document_mistake(entry.key, reader->error,
                                    "duplicate key '%.80s', first on line %d; keep one of them",
                                    entry.key->text, earlier->key->line);
        if (is_merge)
            merged = entry;
        else if (!add_key(reader, mapping, entry))
            break;
    }
    return false;
}

static bool read_node(YamlReader *reader, int depth, bool in_brackets, const Node **result) {
    const yaml_event_t *event = &reader->event;
    if (event->type == YAML_ALIAS_EVENT)
        return read_alias(reader, result);
    const bool is_scalar = event->type == YAML_SCALAR_EVENT,
               is_list = event->type == YAML_SEQUENCE_START_EVENT;
    Node *node = new_node(reader, is_scalar ? NODE_SCALAR : (is_list ? NODE_LIST : NODE_MAPPING));
    const yaml_char_t *mark =
        is_scalar ? event->data.scalar.anchor
                  : (is_list ? event->data.sequence_start.anchor : event->data.mapping_start.anchor);
    const char *anchor = mark ? string_format(reader->arena, "%s", (const char *)mark) : NULL;
    const int nodes_before = reader->nodes;
    *result = node;
    if (depth > DOCUMENT_MAX_DEPTH)
        return document_mistake(node, reader->error,
                                "nesting is deeper than the limit of %d levels; check the brackets",
                                DOCUMENT_MAX_DEPTH);
    if (!count_nodes(reader, node, 1) ||
        !(is_scalar ? read_scalar(reader, node, in_brackets)
                    : (is_list ? read_list : read_mapping)(reader, node, depth)))
        return false;
    node->expanded_size = reader->nodes - nodes_before;
    if (anchor && reader->anchors.count == DOCUMENT_MAX_ANCHORS)
        return document_mistake(node, reader->error, "a file has a limit of %d anchors; remove some",
                                DOCUMENT_MAX_ANCHORS);
    if (anchor)
        *PUSH(reader->arena, reader->anchors) = (Anchor){anchor, node};
    return true;
}

/* Empty documents, as after a closing ---, are passed over. */
static bool read_stream(YamlReader *reader, const Node **root) {
    while (next_event(reader)) {
        if (reader->event.type == YAML_STREAM_END_EVENT)
            return true;
        const Node *node = NULL;
        if (reader->event.type != YAML_DOCUMENT_START_EVENT)
            continue;
        if (!next_event(reader) || !read_node(reader, 1, false, &node))
            break;
        if (node->kind == NODE_SCALAR && !*node->text)
            continue;
        if (*root)
            return document_mistake(node, reader->error,
                                    "a second YAML document starts here; give it a file of its own");
        *root = node;
    }
    return false;
}

const Node *document_parse(Arena *arena, const char *file, const char *text, qap_error *error) {
    YamlReader reader = {.arena = arena, .file = file, .text = text, .error = error};
    memory_require(yaml_parser_initialize(&reader.parser) ? &reader : NULL);
    yaml_parser_set_input_string(&reader.parser, (const unsigned char *)text, strlen(text));
    const Node *root = NULL, *empty = new_node(&reader, NODE_MAPPING);
    const bool ok = read_stream(&reader, &root);
    yaml_event_delete(&reader.event);
    yaml_parser_delete(&reader.parser);
    return ok ? (root ? root : empty) : NULL;
}
