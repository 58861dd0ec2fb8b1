/* The nightly history: history.csv, and accepted.csv with the nights that the user accepted. */
#ifndef NIGHTLY_HISTORY_H
#define NIGHTLY_HISTORY_H

#include "nightly/check.h"

typedef struct {
    int night;
    const char *date;
    const char *commit;
    const char *spec; /* its path from the history's folder; empty before format 3 */
    Measurement measurement;
    Judgement judgement;
    int first_bad[REGRESSION_COUNT]; /* the night on which each of its findings began */
    double baseline_cost;            /* NAN where it had none */
    double baseline_time;
    bool is_accepted;
} HistoryRow;

typedef LIST(HistoryRow *) HistoryRows;

/* One row through the nights. */
typedef struct {
    uint64_t key;
    HistoryRows rows; /* oldest first */
} RowSeries;

typedef struct {
    Arena *arena;
    const char *folder;
    const char *text; /* of history.csv, with today's columns */
    HistoryRows rows; /* oldest first */
    LIST(RowSeries) series;
    int last_found;     /* among the series */
    int last_night;     /* 0 for an empty history */
    LIST(int) accepted; /* nights, oldest first */
} History;

/* A folder without a history gives an empty one. */
bool history_load(Arena *arena, const char *folder, History *history, qap_error *error);

/* NULL for a row that no night has had. */
RowSeries *history_series(History *history, const Measurement *measurement);

static inline const HistoryRow *latest_of(const RowSeries *series) {
    return series->rows.items[series->rows.count - 1];
}

/* The position of the last night's first row. */
int history_last_night_start(const History *history);

/* Adds a night in memory. `heading` gives its date, commit and spec. */
void history_add(History *history, const Checks *checks, HistoryRow heading);

/* Each replaces its file atomically, so that a killed command leaves the history whole. */
bool history_save_last_night(const History *history, qap_error *error);
bool history_accept(History *history, const char *date, qap_error *error);

#endif
