#include "search/tabu.h"

Tabu tabu_on_table_of(const Tabu *other, TabuRules rules) {
    Search *search = other->search;
    Walk *walk =
        search_walk(search, &search->arena, search->instance, rules.tenure, rules.move_rule, rules.bar_twins);
    return (Tabu){search, rules, walk, other->kernel};
}

Tabu tabu_create(Search *search, TabuRules rules) {
    const Tabu table = {.search = search, .kernel = search_table(search, &search->arena, search->instance)};
    return tabu_on_table_of(&table, rules);
}

/* With a fixed order among equal moves, a converged population would repeat one walk for ever. */
static void draw_tie_break(const Tabu *tabu) {
    tabu->walk->tie_break = random_below(&tabu->search->random, tabu->search->n);
}

/* Each gain raises the steps that are left to `patience`. */
static void walk_from(const Tabu *tabu, Point *point, int steps, int patience) {
    Search *search = tabu->search;
    Walk *walk = tabu->walk;
    if (steps == 0 || search->stopped)
        return;
    int64_t cost = point->cost;
    walk_start(walk, point->firm_at);
    draw_tie_break(tabu);
    Move move = tabu->kernel->start(tabu->kernel, walk, 0);
    if (search->stopped)
        return;
    for (;;) {
        const int first_tenure = tabu_draw_tenure(&tabu->rules, &search->random);
        const int second_tenure = tabu_draw_tenure(&tabu->rules, &search->random);
        walk_swap(walk, move.firms, first_tenure, second_tenure);
        draw_tie_break(tabu);
        cost += move.change;
        if (cost < point->cost) {
            point_copy(point, walk->firm_at, cost, search->n);
            steps = steps > patience ? steps : patience;
        }
        search_count_step(search, walk->firm_at, cost);
        if (--steps == 0 || search->stopped)
            break;
        const int64_t to_beat = tabu->rules.aspires_to_overall_best ? search->best.cost : point->cost;
        move = tabu->kernel->advance(tabu->kernel, walk, move.firms, to_beat - cost);
    }
    search->work += work_of_a_start(search->n) + walk->steps * work_of_a_step(search->n);
}

void tabu_improve(const Tabu *tabu, Point *point, int steps) {
    walk_from(tabu, point, steps, 0);
}

void tabu_improve_until_stalled(const Tabu *tabu, Point *point, int patience) {
    walk_from(tabu, point, patience, patience);
}
