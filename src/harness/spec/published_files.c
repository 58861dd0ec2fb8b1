/* The files that a spec names under `reference`. */
#include "base/text.h"
#include "spec/expansion.h"
#include "spec/published.h"
#include "store/inputs.h"
#include "system/paths.h"

#include <stdlib.h>

static bool read_file_of(Expansion *expansion, const Node *node, bool one_of_several) {
    Plan *plan = expansion->plan;
    if (!expect_scalar(node, "reference", expansion->error))
        return false;
    const char *path = path_from_user(expansion->arena, expansion->folder, node->text);
    char *text = text_read(path, DOCUMENT_MAX_BYTES, expansion->error);
    if (!text)
        return at_node(node, expansion->error);
    const char *unnamed = one_of_several ? path_label(expansion->arena, path) : NULL;
    const bool ok = published_parse(plan, path, unnamed, text, expansion->error);
    free(text);
    inputs_add_file(&plan->arena, &plan->inputs, (InputFile){.name = node->text}, path);
    return ok;
}

bool read_published(Expansion *expansion) {
    const Node *files = expansion->keys[SPEC_REFERENCE];
    for (int i = 0; i < item_count(files); i++)
        if (!read_file_of(expansion, item_at(files, i), item_count(files) > 1))
            return false;
    return true;
}
