/* The one rule by which operators share the work; docs/method.md gives it in words. Work is counted and never
 * timed, so a run takes one path on every kernel and machine. */
#ifndef SEARCH_SCATTER_SHARING_H
#define SEARCH_SCATTER_SHARING_H

#include <stdbool.h>
#include <stdint.h>

#define NO_RESULT INT64_MAX

enum { MOST_ACCOUNTS = 12, RESULTS_IN_A_LEVEL = 4 };

/* An operator's record. Whoever opens it sets the first two fields. */
typedef struct {
    bool improves_the_best;
    double credit; /* the work that it is owed; its first turn waits until this is no longer negative */
    int64_t turns;
    int64_t best[RESULTS_IN_A_LEVEL]; /* its lowest costs, in rising order */
    int result_count;
    double level; /* the mean of those in its better half, less the first cost; a record is mostly luck */
    double gain;  /* the recent fall of the level; for an improver, of the best cost */
    double work;
    double work_at_last_gain;
} Account;

typedef struct {
    Account accounts[MOST_ACCOUNTS];
    int count;
    int favourite; /* it keeps a good share, and gives way only to a clear lead */
    int64_t first_cost;
    int64_t best_cost;
    double work;
} Sharing;

/* Whose turn it is. The first account begins if none can afford to. */
int sharing_next(const Sharing *sharing);

/* Books a turn with the cost of its point, or NO_RESULT, and credits its work to all by their weights. */
void sharing_book(Sharing *sharing, int index, double work, int64_t cost);

#endif
