/* What the workers are doing now. They post to it; the main thread saves it and draws it. */
#ifndef RUN_BOARD_H
#define RUN_BOARD_H

#include "run/progress.h"
#include "store/plan.h"

#include <pthread.h>

/* One worker's corner. Only its own thread writes to it. */
typedef struct {
    struct Board *board;
    int cell; /* of its run, or -1 */
    double posted_at;
    double share;        /* of the run's budget */
    RecordWriter record; /* the run as last posted; empty before that */
} Notice;

typedef struct Board {
    const Plan *plan;
    const char *path;
    pthread_mutex_t mutex;
    Notice *notices;
    int count;
    int64_t *best;        /* by instance */
    int latest_instance;  /* or -1 */
    double finished_work; /* estimated seconds */
    double total_work;    /* estimated seconds */
    int finished;
    int total;
    bool has_file;
    bool has_news;
} Board;

/* The board must not move. */
void board_open(Board *board, Arena *arena, const Plan *plan, const char *folder, int workers);
void board_expect(Board *board, int cell);
void board_close(Board *board);

void notice_start(Notice *notice, int cell);
/* As a job's on_poll; it posts about twice a second. */
void notice_poll(const Run *run, void *notice);
/* The run was abandoned, and this is its best. */
void notice_keep(Notice *notice, const Run *run);
/* The run is in the journal, or lost. */
void notice_clear(Notice *notice, const Run *run);

/* Whether a run has been posted for the first time since the last save. */
bool board_has_news(Board *board);
/* Replaces this process's file of unfinished runs, or removes it when there are none. */
void board_save(Board *board, bool is_running);
ProgressLine board_progress(Board *board);

#endif
