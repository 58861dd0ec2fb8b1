#include "search/scatter/reheating.h"

static const double COLD_SHARE = 0.002;

Reheating reheating_create(Search *search) {
    return (Reheating){.annealer = annealer_create(search, &search->arena, noise_create(search), NULL)};
}

void reheating_apply(Reheating *reheating, Point *point, PointKind kind, int64_t steps) {
    Annealer *annealer = &reheating->annealer;
    if (steps == 0 || annealer->search->stopped)
        return;
    annealer_start(annealer, point);
    if (!reheating->ladder.is_found)
        reheating->ladder = ladder_find(annealer, USUAL_HOT_SHARE, COLD_SHARE);
    Ladder ladder = reheating->ladder;
    if (kind == POINT_CHILD)
        ladder.hot =
            ladder.cold - (int)(scatter_settings(annealer->search)->reheat * (ladder.cold - ladder.hot));
    cool(annealer, ladder, steps);
}
