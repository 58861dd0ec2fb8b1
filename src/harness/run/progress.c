#include "run/progress.h"

#include "system/message.h"

#include <stdio.h>

enum { BAR_WIDTH = 24 };

const char *duration_text(Arena *arena, double seconds) {
    const long whole = (long)MIN(seconds, 1e9);
    if (whole < 60)
        return string_format(arena, "%.1f s", seconds);
    if (whole < 3600)
        return string_format(arena, "%ld min %02ld s", whole / 60, whole % 60);
    return string_format(arena, "%ld h %02ld min", whole / 3600, whole / 60 % 60);
}

void progress_draw(int finished, int total, double share, double elapsed_seconds) {
    if (!stderr_is_terminal())
        return;
    Arena arena = {0};
    char bar[BAR_WIDTH + 1] = "";
    for (int i = 0; i < BAR_WIDTH; i++)
        bar[i] = i < (int)(share * BAR_WIDTH) ? '#' : '.';
    const bool colour = stderr_has_colour();
    fprintf(stderr, "\r[%s%s%s] %d/%d runs, %s left\033[K", colour ? "\033[36m" : "", bar,
            colour ? "\033[0m" : "", finished, total,
            share > 0 ? duration_text(&arena, elapsed_seconds * MAX(1 - share, 0) / share) : "?");
    arena_release(&arena);
}

void progress_clear(void) {
    if (stderr_is_terminal())
        fputs("\r\033[K", stderr);
}
