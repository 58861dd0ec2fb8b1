#include "run/board.h"

#include "analysis/study.h"
#include "base/clock.h"
#include "run/queue.h"
#include "store/unfinished.h"
#include "system/files.h"

#include <unistd.h>

static const double SECONDS_BETWEEN_POSTS = 0.5;

void board_open(Board *board, Arena *arena, const Plan *plan, const char *folder, int workers) {
    *board = (Board){.plan = plan,
                     .path = unfinished_new_path(arena, folder),
                     .notices = NEW(arena, Notice, workers),
                     .count = workers,
                     .best = NEW(arena, int64_t, plan->instances.count),
                     .latest_instance = -1};
    pthread_mutex_init(&board->mutex, NULL);
    for (int i = 0; i < workers; i++)
        board->notices[i] = (Notice){.board = board, .cell = -1};
    for (int i = 0; i < plan->instances.count; i++)
        board->best[i] = INT64_MAX;
}

void board_expect(Board *board, int cell) {
    board->total++;
    board->total_work += estimated_seconds(board->plan, cell);
}

void board_close(Board *board) {
    for (int i = 0; i < board->count; i++)
        record_writer_release(&board->notices[i].record);
    pthread_mutex_destroy(&board->mutex);
}

void notice_start(Notice *notice, int cell) {
    pthread_mutex_lock(&notice->board->mutex);
    notice->cell = cell;
    notice->share = 0;
    notice->posted_at = wall_seconds();
    pthread_mutex_unlock(&notice->board->mutex);
}

static void note_best(const Notice *notice, const Run *run) {
    Board *board = notice->board;
    if (run->trace.count == 0)
        return;
    board->latest_instance = notice->cell / board->plan->variants.count;
    board->best[board->latest_instance] = MIN(board->best[board->latest_instance], run->result.cost);
}

void notice_keep(Notice *notice, const Run *run) {
    Board *board = notice->board;
    pthread_mutex_lock(&board->mutex);
    if (notice->record.size == 0)
        board->has_news = true;
    notice->record.size = 0;
    unfinished_write_run(&notice->record, run);
    notice->share = budget_share(&board->plan->cells[notice->cell].budget, &run->result);
    notice->posted_at = wall_seconds();
    note_best(notice, run);
    pthread_mutex_unlock(&board->mutex);
}

void notice_poll(const Run *run, void *notice) {
    if (wall_seconds() - ((Notice *)notice)->posted_at >= SECONDS_BETWEEN_POSTS)
        notice_keep(notice, run);
}

void notice_clear(Notice *notice, const Run *run) {
    Board *board = notice->board;
    pthread_mutex_lock(&board->mutex);
    note_best(notice, run);
    board->finished++;
    board->finished_work += estimated_seconds(board->plan, notice->cell);
    notice->record.size = 0;
    notice->cell = -1;
    pthread_mutex_unlock(&board->mutex);
}

bool board_has_news(Board *board) {
    pthread_mutex_lock(&board->mutex);
    const bool has_news = board->has_news;
    pthread_mutex_unlock(&board->mutex);
    return has_news;
}

/* A full disk is reported by the journal, so a failure here is not. */
void board_save(Board *board, bool is_running) {
    RecordWriter writer = {0};
    unfinished_write_start(&writer, is_running);
    const size_t empty_size = writer.size;
    pthread_mutex_lock(&board->mutex);
    for (int i = 0; i < board->count; i++)
        record_append(&writer, &board->notices[i].record);
    board->has_news = false;
    pthread_mutex_unlock(&board->mutex);
    if (writer.size > empty_size)
        write_file(board->path, writer.text, writer.size, NULL);
    else if (board->has_file)
        unlink(board->path);
    board->has_file = writer.size > empty_size;
    record_writer_release(&writer);
}

ProgressLine board_progress(Board *board) {
    pthread_mutex_lock(&board->mutex);
    double work = board->finished_work;
    for (const Notice *notice = board->notices; notice < board->notices + board->count; notice++)
        if (notice->cell >= 0)
            work += notice->share * estimated_seconds(board->plan, notice->cell);
    ProgressLine line = {
        .finished = board->finished, .total = board->total, .share = work / board->total_work};
    if (board->latest_instance >= 0) {
        const PlanInstance *instance = &board->plan->instances.items[board->latest_instance];
        line.instance = instance->name;
        const int64_t best = board->best[board->latest_instance];
        line.best_cost = cost_text(instance->unit, best);
        line.best_gap = gap_to_best_known((long double)best, instance);
    }
    pthread_mutex_unlock(&board->mutex);
    return line;
}
