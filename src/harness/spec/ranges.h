/* Ranges of values, which stand for the lists written out. */
#ifndef SPEC_RANGES_H
#define SPEC_RANGES_H

#include "search/parameter.h"
#include "spec/fields.h"

enum { MAX_AXIS_VALUES = 10000 };

typedef struct {
    const char *name;
    const Parameter *parameter; /* may be NULL */
    bool reads_dots;            /* a command gets 1..5 as it is written */
} RangeOwner;

/* Whether the text is two numbers with dots between them. */
bool looks_like_range(const char *text);

/* Replaces a range, or those in a list, by their values, which stand where the range does. NULL on failure.
 */
const Node *ranges_written_out(Arena *arena, const Node *values, RangeOwner owner, qap_error *error);

#endif
