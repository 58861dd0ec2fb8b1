/* The nightly history: history.csv, and accepted.csv with the nights that the user accepted. */
#ifndef NIGHTLY_HISTORY_H
#define NIGHTLY_HISTORY_H

#include "nightly/regression.h"

typedef struct {
    int night;
    const char *date;
    const char *commit;
    bool found[REGRESSION_COUNT];
    Measurement measurement;
} HistoryRow;

typedef struct {
    Arena *arena;
    const char *folder;
    LIST(HistoryRow) rows; /* oldest first */
    int last_night;        /* 0 for an empty history */
    int accepted_night;    /* 0 for none */
} History;

/* A folder without a history gives an empty one. */
bool history_load(Arena *arena, const char *folder, History *history, qap_error *error);

/* Each replaces its file atomically, so that a killed command leaves the history whole. */
bool history_append(History *history, const Checks *checks, const char *date, const char *commit,
                    qap_error *error);
bool history_accept(History *history, const char *date, qap_error *error);

#endif
