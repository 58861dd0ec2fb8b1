#include "run/progress.h"

#include "system/message.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { BAR_WIDTH = 10, USUAL_COLUMNS = 80 };
enum { MINUTE = 60, HOUR = 60 * MINUTE };
static const double LONGEST_SECONDS = 1e9;

const char *duration_text(Arena *arena, double seconds) {
    const long whole = (long)MIN(seconds, LONGEST_SECONDS);
    if (whole < MINUTE)
        return string_format(arena, "%.1f s", seconds);
    if (whole < HOUR)
        return string_format(arena, "%ld min %02ld s", whole / MINUTE, whole % MINUTE);
    return string_format(arena, "%ld h %02ld min", whole / HOUR, whole % HOUR / MINUTE);
}

static int terminal_columns(void) {
    struct winsize size = {0};
    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_col == 0)
        return USUAL_COLUMNS;
    return size.ws_col;
}

static const char *line_text(Arena *arena, const ProgressLine *line, double elapsed_seconds) {
    Strings parts = {0};
    if (line->total)
        strings_add(arena, &parts, string_format(arena, "%d/%d runs", line->finished, line->total));
    strings_add(arena, &parts, duration_text(arena, elapsed_seconds));
    const char *left = "?";
    if (line->share > 0)
        left = duration_text(arena, elapsed_seconds * MAX(1 - line->share, 0) / line->share);
    strings_add(arena, &parts, string_format(arena, "%s left", left));
    if (line->instance && isnan(line->best_gap))
        strings_add(arena, &parts,
                    string_format(arena, "best cost %s on %s", line->best_cost.text, line->instance));
    else if (line->instance)
        strings_add(arena, &parts,
                    string_format(arena, "best gap %.3f %% on %s", line->best_gap, line->instance));
    return strings_join(arena, &parts, ", ");
}

void progress_draw(const ProgressLine *line, double elapsed_seconds) {
    if (!stderr_is_terminal())
        return;
    Arena arena = {0};
    char bar[BAR_WIDTH + 1] = "";
    for (int i = 0; i < BAR_WIDTH; i++)
        bar[i] = i < (int)(line->share * BAR_WIDTH) ? '#' : '.';
    /* A line that wraps cannot be drawn over. */
    const int room = MAX(terminal_columns() - (int)sizeof "[] " - BAR_WIDTH, 0);
    const char *pattern = stderr_has_colour() ? "\r[\033[36m%s\033[0m] %.*s\033[K" : "\r[%s] %.*s\033[K";
    fprintf(stderr, pattern, bar, room, line_text(&arena, line, elapsed_seconds));
    arena_release(&arena);
}

void progress_clear(void) {
    if (stderr_is_terminal())
        fputs("\r\033[K", stderr);
}
