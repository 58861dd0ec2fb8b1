/* The keys of an instance that describe a problem from a spreadsheet. */
#ifndef SPEC_LAYOUT_KEYS_H
#define SPEC_LAYOUT_KEYS_H

#include "layout/layout.h"
#include "spec/keys.h"

/* `keys` are those of INSTANCE_KEYS, and paths are relative to `folder`. */
bool read_layout_keys(Arena *arena, const char *folder, const Node *const *keys, LayoutRequest *request,
                      qap_error *error);

#endif
