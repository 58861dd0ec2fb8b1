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
    const char *file;
    const char *text;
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
    if (parser->error == YAML_READER_ERROR) {
        for (size_t at = 0; at < parser->problem_offset; at++) {
            if (reader->text[at] == '\n') {
                place.line++;
                place.column = 1;
            } else {
                place.column++;
            }
        }
    }
    return document_mistake(&place, reader->error, "invalid YAML: %s; %s", parser->problem,
                            syntax_remedy(parser));
}

static bool next_event(YamlReader *reader) {
    yaml_event_delete(&reader->event);
    if (!yaml_parser_parse(&reader->parser, &reader->event))
        return syntax_error(reader);
    return true;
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
    if (reader->nodes > DOCUMENT_MAX_NODES)
        return document_mistake(
            place, reader->error,
            "with its aliases expanded the file passes the limit of %d values; use ranges, or nest "
            "fewer aliases",
            DOCUMENT_MAX_NODES);
    return true;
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
    for (; *text; text++) {
        if (*text == '(')
            open++;
        else if (*text == ')')
            open--;
    }
    return open > 0;
}

static bool read_scalar(YamlReader *reader, Node *node, bool in_brackets) {
    const yaml_event_t *event = &reader->event;
    node->text =
        string_copy(reader->arena, (const char *)event->data.scalar.value, event->data.scalar.length);
    node->quoted = event->data.scalar.style != YAML_PLAIN_SCALAR_STYLE;
    if (strlen(node->text) != event->data.scalar.length)
        return document_mistake(node, reader->error, "the text holds a NUL character; remove it");
    const bool follows_number = event->start_mark.index == reader->number_end + 1;
    const bool has_leading_zero = node->text[0] == '0' && is_digit(node->text[1]);
    const bool continues_number = follows_number && has_leading_zero;
    if (in_brackets && continues_number)
        return document_mistake(node, reader->error,
                                "a comma ends a value, so '%.20s' stands alone; write numbers without commas",
                                node->text);
    reader->number_end = is_digit(node->text[0]) ? event->end_mark.index : 0;
    const bool ends_at_comma = in_brackets && !node->quoted;
    if (ends_at_comma && has_open_bracket(node->text))
        return document_mistake(
            node, reader->error,
            "'%.80s' is cut off: inside [ ] or { } a comma ends a value; put quotes around the whole "
            "expression, as in \"max(5,n)\"",
            node->text);
    return true;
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
    const bool is_nested_list = source->kind == NODE_LIST && !may_be_list;
    if (source->kind == NODE_SCALAR || is_nested_list)
        return document_mistake(source, reader->error,
                                "<< merges mappings only; give it an alias of one, as in <<: *base");
    FOR_EACH (entry, source->entries) {
        if (source->kind == NODE_LIST) {
            if (!merge(reader, mapping, entry->value, false))
                return false;
        } else if (!find_key(mapping, entry->key)) {
            if (!add_key(reader, mapping, *entry))
                return false;
        }
    }
    return true;
}

static bool read_node(YamlReader *reader, int depth, bool in_brackets, const Node **result);

static bool read_list(YamlReader *reader, Node *list, int depth) {
    const bool in_brackets = reader->event.data.sequence_start.style == YAML_FLOW_SEQUENCE_STYLE;
    for (;;) {
        if (!next_event(reader))
            return false;
        if (reader->event.type == YAML_SEQUENCE_END_EVENT)
            return true;
        Entry *item = PUSH(reader->arena, list->entries);
        if (!read_node(reader, depth + 1, in_brackets, &item->value))
            return false;
    }
}

static bool read_entry(YamlReader *reader, int depth, bool in_brackets, Entry *entry) {
    if (!read_node(reader, depth, false, &entry->key))
        return false;
    if (!next_event(reader))
        return false;
    if (!read_node(reader, depth, in_brackets, &entry->value))
        return false;
    if (entry->key->kind != NODE_SCALAR)
        return document_mistake(entry->key, reader->error,
                                "a key must be a word; put quotes around text with brackets");
    const bool lacks_value = entry->value->kind == NODE_SCALAR && !*entry->value->text;
    const bool is_lone_number = is_digit(entry->key->text[0]) && lacks_value;
    if (in_brackets && is_lone_number)
        return document_mistake(
            entry->key, reader->error,
            "a comma ends a value, so '%.20s' stands alone; write 0.5 and 1000, without commas",
            entry->key->text);
    return true;
}

static bool read_mapping(YamlReader *reader, Node *mapping, int depth) {
    const bool in_brackets = reader->event.data.mapping_start.style == YAML_FLOW_MAPPING_STYLE;
    Entry merged = {0};
    for (;;) {
        if (!next_event(reader))
            return false;
        if (reader->event.type == YAML_MAPPING_END_EVENT)
            break;
        Entry entry;
        if (!read_entry(reader, depth + 1, in_brackets, &entry))
            return false;
        const bool is_merge = !entry.key->quoted && strcmp(entry.key->text, "<<") == 0;
        const Entry *earlier = &merged;
        if (!is_merge)
            earlier = find_key(mapping, entry.key);
        if (earlier && earlier->key)
            return document_mistake(entry.key, reader->error,
                                    "duplicate key '%.80s', first on line %d; keep one of them",
                                    entry.key->text, earlier->key->line);
        if (is_merge) {
            merged = entry;
            continue;
        }
        if (!add_key(reader, mapping, entry))
            return false;
    }
    if (!merged.value)
        return true;
    return merge(reader, mapping, merged.value, true);
}

static NodeKind kind_of(const yaml_event_t *event) {
    if (event->type == YAML_SCALAR_EVENT)
        return NODE_SCALAR;
    if (event->type == YAML_SEQUENCE_START_EVENT)
        return NODE_LIST;
    return NODE_MAPPING;
}

/* A copy, because the next event frees the name. NULL without an anchor. */
static const char *copy_anchor(const YamlReader *reader, NodeKind kind) {
    const yaml_char_t *name = NULL;
    if (kind == NODE_SCALAR)
        name = reader->event.data.scalar.anchor;
    else if (kind == NODE_LIST)
        name = reader->event.data.sequence_start.anchor;
    else
        name = reader->event.data.mapping_start.anchor;
    if (!name)
        return NULL;
    return string_format(reader->arena, "%s", (const char *)name);
}

static bool read_content(YamlReader *reader, Node *node, int depth, bool in_brackets) {
    if (node->kind == NODE_SCALAR)
        return read_scalar(reader, node, in_brackets);
    if (node->kind == NODE_LIST)
        return read_list(reader, node, depth);
    return read_mapping(reader, node, depth);
}

static bool read_node(YamlReader *reader, int depth, bool in_brackets, const Node **result) {
    const yaml_event_t *event = &reader->event;
    if (event->type == YAML_ALIAS_EVENT)
        return read_alias(reader, result);
    Node *node = new_node(reader, kind_of(event));
    const char *anchor = copy_anchor(reader, node->kind);
    const int nodes_before = reader->nodes;
    *result = node;
    if (depth > DOCUMENT_MAX_DEPTH)
        return document_mistake(node, reader->error,
                                "nesting is deeper than the limit of %d levels; check the brackets",
                                DOCUMENT_MAX_DEPTH);
    if (!count_nodes(reader, node, 1))
        return false;
    if (!read_content(reader, node, depth, in_brackets))
        return false;
    node->expanded_size = reader->nodes - nodes_before;
    if (!anchor)
        return true;
    if (reader->anchors.count == DOCUMENT_MAX_ANCHORS)
        return document_mistake(node, reader->error, "a file has a limit of %d anchors; remove some",
                                DOCUMENT_MAX_ANCHORS);
    *PUSH(reader->arena, reader->anchors) = (Anchor){anchor, node};
    return true;
}

/* Empty documents, as after a closing ---, are passed over. */
static bool read_stream(YamlReader *reader, const Node **root) {
    for (;;) {
        if (!next_event(reader))
            return false;
        if (reader->event.type == YAML_STREAM_END_EVENT)
            return true;
        if (reader->event.type != YAML_DOCUMENT_START_EVENT)
            continue;
        if (!next_event(reader))
            return false;
        const Node *node = NULL;
        if (!read_node(reader, 1, false, &node))
            return false;
        if (node->kind == NODE_SCALAR && !*node->text)
            continue;
        if (*root)
            return document_mistake(node, reader->error,
                                    "a second YAML document starts here; give it a file of its own");
        *root = node;
    }
}

const Node *document_parse(Arena *arena, const char *file, const char *text, qap_error *error) {
    YamlReader reader = {.arena = arena, .file = file, .text = text, .error = error};
    if (!yaml_parser_initialize(&reader.parser))
        memory_require(NULL);
    yaml_parser_set_input_string(&reader.parser, (const unsigned char *)text, strlen(text));
    const Node *root = NULL;
    const Node *empty = new_node(&reader, NODE_MAPPING);
    const bool ok = read_stream(&reader, &root);
    yaml_event_delete(&reader.event);
    yaml_parser_delete(&reader.parser);
    if (!ok)
        return NULL;
    return root ? root : empty;
}
