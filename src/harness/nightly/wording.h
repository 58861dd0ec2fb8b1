/* The rows' states as a table and in sentences, for the terminal, the page and the summary alike. */
#ifndef NIGHTLY_WORDING_H
#define NIGHTLY_WORDING_H

#include "nightly/history.h"
#include "report/table.h"

typedef struct {
    const char *title;
    const char *headline;
    bool is_all_clear;
    Strings findings;
    Strings notes;
    Table table; /* the rows that need a look come first */
} Bulletin;

/* With a history, whose last night these checks must be, each finding names its range of commits. */
Bulletin bulletin_of(Arena *arena, const char *title, const Checks *checks, History *history);

/* What accepting the last night does. */
Bulletin bulletin_of_acceptance(const char *title, History *history);

void bulletin_print(const Bulletin *bulletin);

/* Markdown that fits the page of a CI job. */
void bulletin_as_summary(FILE *out, const Bulletin *bulletin);

/* Such as "Results changed for the same seeds: a (x), b (y)." */
const char *regression_sentence(Arena *arena, Regression regression, Strings names);

#endif
