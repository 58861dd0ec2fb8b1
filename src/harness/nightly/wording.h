/* The checks as a table and in sentences. */
#ifndef NIGHTLY_WORDING_H
#define NIGHTLY_WORDING_H

#include "nightly/regression.h"
#include "report/table.h"

Table checks_table(Arena *arena, const Checks *checks);

/* "Results changed for the same seeds: a, b"; NULL if no check has that regression. */
const char *regression_sentence(Arena *arena, const Checks *checks, Regression regression);

/* For when nothing was found. */
const char *all_clear_sentence(const Checks *checks, int failed_runs);

/* What could not be checked, and why. */
Strings unchecked_sentences(Arena *arena, const Checks *checks, int pending_runs);

#endif
