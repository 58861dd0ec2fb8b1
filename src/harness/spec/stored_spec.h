/* What the text of a spec says, without any of the files that it names. */
#ifndef SPEC_STORED_SPEC_H
#define SPEC_STORED_SPEC_H

#include "spec/document.h"
#include "store/plan.h"

/* NULL for a plan without a spec of its own. */
const Node *stored_spec_parse(Arena *arena, const Plan *plan);

/* Names, paths and patterns as they are written. `root` may be NULL. */
Strings stored_spec_instances(Arena *arena, const Node *root);
Strings stored_spec_references(Arena *arena, const Node *root);
Strings stored_spec_configs(Arena *arena, const Node *root);

/* All that decides the settings and the budget of the variant with that name, whatever the layout. */
const char *stored_spec_recipe(Arena *arena, const Node *root, const char *variant);

#endif
