/* A site for every firm, from a table of firms and sites or from a solution file. */
#ifndef LAYOUT_WHOLE_LAYOUT_H
#define LAYOUT_WHOLE_LAYOUT_H

#include "layout/layout.h"
#include "problem/solution_file.h"

/* `instance` is that of the layout's problem. A table states no cost, and its fixed firms may be left out. */
bool whole_layout_read(Arena *arena, const Layout *layout, const qap_instance *instance, const char *path,
                       Solution *solution, qap_error *error);

/* Writes the firm on each site. `place` is for messages. */
bool whole_layout_of_pins(Arena *arena, const Layout *layout, const Pins *pins, const char *place,
                          int *firm_at, qap_error *error);

/* Fails, naming the firm, unless every fixed one is on its site. */
bool whole_layout_keeps_fixed(const Layout *layout, const int *firm_at, qap_error *error);

#endif
