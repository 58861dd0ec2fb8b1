/* An algorithm with its parameters resolved for one instance. */
#ifndef SEARCH_SETTINGS_H
#define SEARCH_SETTINGS_H

#include "search/algorithm.h"

typedef struct {
    const Algorithm *algorithm;
    void *values; /* the algorithm's own struct */
} Settings;

/* Failure shows as an exhausted arena. */
Settings settings_default(Arena *arena, const Algorithm *algorithm, int n);

/* The parameter must be one of the algorithm's. */
double settings_get(const Settings *settings, const Parameter *parameter);
void settings_set(Settings *settings, const Parameter *parameter, double value);

/* Sets a parameter from its text. A name that the algorithm lacks is passed over. */
bool settings_read(Settings *settings, const char *name, const char *text, int n, qap_error *error);

bool settings_check(const Settings *settings, int n, const qap_budget *budget, Blame *blame,
                    qap_error *error);

#endif
