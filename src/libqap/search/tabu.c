#include "search/tabu.h"

Tabu tabu_create(Search *search, TabuRules rules) {
    Arena *arena = &search->arena;
    return (Tabu){.search = search,
                  .rules = rules,
                  .walk =
                      walk_create(arena, search->instance, rules.tenure, rules.move_rule, rules.bar_twins),
                  .kernel = kernel_create(search->kernel, arena, search->instance)};
}

/* With a fixed order among equal moves, a converged population would repeat one walk for ever. */
static void draw_tie_break(const Tabu *tabu) {
    tabu->walk->tie_break = random_below(&tabu->search->random, tabu->search->n);
}

void tabu_improve(const Tabu *tabu, Point *point, int steps) {
    Search *search = tabu->search;
    Walk *walk = tabu->walk;
    if (steps == 0 || search->stopped)
        return;
    int64_t cost = point->cost;
    walk_start(walk, point->firm_at);
    draw_tie_break(tabu);
    Move move = tabu->kernel->start(tabu->kernel, walk, 0);
    for (;;) {
        const int first_tenure = tabu_draw_tenure(&tabu->rules, &search->random);
        const int second_tenure = tabu_draw_tenure(&tabu->rules, &search->random);
        walk_swap(walk, move.firms, first_tenure, second_tenure);
        draw_tie_break(tabu);
        cost += move.change;
        if (cost < point->cost)
            point_copy(point, walk->firm_at, cost, search->n);
        search_count_step(search, walk->firm_at, cost);
        if (--steps == 0 || search->stopped)
            return;
        const int64_t to_beat = tabu->rules.aspires_to_overall_best ? search->best.cost : point->cost;
        move = tabu->kernel->advance(tabu->kernel, walk, move.firms, to_beat - cost);
    }
}
