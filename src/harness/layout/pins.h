/* Firms on sites, by name: those that are fixed, or a whole layout. */
#ifndef LAYOUT_PINS_H
#define LAYOUT_PINS_H

#include "layout/grid.h"
#include "layout/names.h"

typedef struct {
    const char *firm, *site;
    const char *place; /* where it is written */
} Pin;

typedef LIST(Pin) Pins;

/* From the columns firm and site, or else from the two that name the most of them. */
bool pins_of_grid(Grid grid, const Names *firms, const Names *sites, Pins *pins, qap_error *error);

/* Writes each firm's site, or QAP_FREE. */
bool pins_place(Arena *arena, const Pins *pins, const Names *firms, const Names *sites, int *site_of,
                qap_error *error);

#endif
