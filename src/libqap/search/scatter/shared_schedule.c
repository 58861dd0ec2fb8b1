/* The operators take turns, as sharing.c decides. */
#include "base/number.h"
#include "search/scatter/operators/operator.h"
#include "search/scatter/schedules.h"

#define ADDRESS_OF(name) &name##_operator,
static const Operator *const OPERATORS[] = {OPERATOR_TABLE(ADDRESS_OF)};

enum { OPERATOR_COUNT = COUNT_OF(OPERATORS) };
static_assert((int)OPERATOR_COUNT <= (int)MOST_ACCOUNTS, "every operator needs an account");

/* The arrays follow the accounts. */
typedef struct {
    Search *search;
    Improvement improvement;
    Sharing sharing;
    const Operator *operators[OPERATOR_COUNT];
    Workplace places[OPERATOR_COUNT];
} Schedule;

/* In the set form, only the cycle knows how to move. */
static void open_accounts(Schedule *schedule) {
    Search *search = schedule->search;
    Sharing *sharing = &schedule->sharing;
    const int candidates = schedule->improvement.block ? 1 : OPERATOR_COUNT;
    for (int i = 0; i < candidates && !search_ends_while_setting_up(search); i++) {
        const double steps = OPERATORS[i]->first_steps(search);
        if (steps == CANNOT_WORK)
            continue;
        const int index = sharing->count++;
        schedule->operators[index] = OPERATORS[i];
        schedule->places[index] = (Workplace){
            .search = search, .settings = *scatter_settings(search), .improvement = &schedule->improvement};
        sharing->accounts[index] = (Account){.improves_the_best = OPERATORS[i]->improves_the_best,
                                             .credit = -steps * (double)work_of_a_step(search->n)};
    }
}

static bool open_operator(Schedule *schedule, int index) {
    Workplace *place = &schedule->places[index];
    if (!schedule->operators[index]->open(place))
        return false;
    if (place->claims_to_be_favourite && schedule->sharing.favourite == 0)
        schedule->sharing.favourite = index;
    return true;
}

static bool give_turn(Schedule *schedule, int index) {
    Search *search = schedule->search;
    Workplace *place = &schedule->places[index];
    const void *settings = search->settings;
    const int64_t work_before = search->work;
    int64_t cost = NO_RESULT;
    search->settings = &place->settings;
    bool ok = schedule->sharing.accounts[index].turns > 0 || open_operator(schedule, index);
    if (ok && !search->stopped)
        ok = schedule->operators[index]->take_turn(place, &cost);
    search->settings = settings;
    /* Every turn counts for something, so that an operator with nothing to do cannot keep the others waiting.
     */
    const int64_t work = MAX(search->work - work_before, work_of_a_start(search->n));
    sharing_book(&schedule->sharing, index, (double)work, cost);
    return ok;
}

bool run_shared_schedule(Search *search) {
    Point first = point_create(search);
    if (search->arena.exhausted)
        return false;
    search_first_point(search, &first);
    Schedule schedule = {.search = search,
                         .improvement = improvement_create(search),
                         .sharing = {.first_cost = first.cost, .best_cost = first.cost}};
    bool ok = !search->arena.exhausted;
    if (ok)
        open_accounts(&schedule);
    while (ok && !search->stopped)
        ok = give_turn(&schedule, sharing_next(&schedule.sharing));
    for (int i = 0; i < schedule.sharing.count; i++) {
        scatter_close(&schedule.places[i].scatter);
        population_release(&schedule.places[i].winners.points);
    }
    return ok;
}
