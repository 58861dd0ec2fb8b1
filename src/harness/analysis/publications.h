/* Other people's figures, as far as they can stand beside ours. */
#ifndef ANALYSIS_PUBLICATIONS_H
#define ANALYSIS_PUBLICATIONS_H

#include "store/plan.h"

typedef LIST(Published) PublishedRows;

typedef struct {
    PublishedRows rows;
    Strings algorithms; /* in the order of their first rows */
    /* Rows, named for a message, that are left out or that the table of checkpoints lacks. */
    Strings too_low;
    Strings beyond_budget;
    Strings between_checkpoints;
} Publications;

/* `gap_origin` is by instance. */
Publications publications_of(Arena *arena, const Plan *plan, const int64_t *gap_origin);

/* NULL if there is none. */
const Published *publications_at(const Publications *publications, int instance, const char *algorithm,
                                 double checkpoint);

/* The row for the end of their runs, or else the one at their last checkpoint. */
const Published *publications_final(const Publications *publications, int instance, const char *algorithm);

#endif
