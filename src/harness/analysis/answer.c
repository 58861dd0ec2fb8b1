#include "analysis/answer.h"

#include <math.h>

/* The bound takes about as long as 30 n steps. Up to this size nobody notices it. */
enum { LARGEST_ALWAYS_BOUNDED = 256, STEPS_PER_FIRM_TO_DWARF_IT = 300 };

void answer_find_bound(Answer *answer, BoundWish wish) {
    const int64_t n = answer->instance.n;
    const bool is_cheap =
        n <= LARGEST_ALWAYS_BOUNDED || answer->progress.steps >= STEPS_PER_FIRM_TO_DWARF_IT * n;
    if (wish == BOUND_NEVER || (wish == BOUND_IF_CHEAP && !is_cheap))
        return;
    answer->has_bound = qap_lower_bound(answer->instance.data, &answer->bound, NULL);
}

bool answer_meets_bound(const Answer *answer) {
    return answer->has_bound && answer->progress.cost == answer->bound;
}

/* The optimum lies between the bound and the cost, and the share is largest where it equals the bound. */
double answer_worst_gap(const Answer *answer) {
    if (answer_meets_bound(answer))
        return 0;
    const bool may_be_zero = answer->bound <= 0 && answer->progress.cost >= 0;
    if (!answer->has_bound || may_be_zero)
        return NAN;
    return 100 * (double)(answer->progress.cost - answer->bound) / fabs((double)answer->bound);
}

double answer_saving(const Answer *answer) {
    if (answer->start_cost == 0)
        return NAN;
    return 100 * (double)(answer->start_cost - answer->progress.cost) / fabs((double)answer->start_cost);
}

int answer_moves(const Answer *answer) {
    int moves = 0;
    for (int site = 0; site < answer->instance.n; site++)
        if (answer->firm_at[site] < answer->layout->problem.firms)
            moves += answer->firm_at[site] != answer->instance.data->start[site];
    return moves;
}
