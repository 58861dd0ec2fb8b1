/* One rule shares the work. An operator's outlook is the cost that it would reach if it had had all the work
 * and went on gaining as it lately has. The best outlook gets a weight of one, and any other the less, the
 * further it lags for its gain. Work is counted and never timed, so a run takes one path on every kernel and
 * machine. */
#include "base/number.h"
#include "base/portable_math.h"
#include "search/scatter/operators/operator.h"
#include "search/scatter/schedules.h"

#include <math.h>

#define ADDRESS_OF(name) &name##_operator,
static const Operator *const OPERATORS[] = {OPERATOR_TABLE(ADDRESS_OF)};

/* An operator's level is the mean of its few best results, since a single record is mostly luck. */
enum { OPERATOR_COUNT = COUNT_OF(OPERATORS), RESULTS_IN_A_LEVEL = 4, OPENING_TURNS = 2 };

/* Exponents: of a gain's fading with later work, of a weight's fall with the lag, and with work without gain.
 */
enum { FADING = 3, SHARPNESS = 6, IMPATIENCE = 2 };

static const double WEIGHT_WHILE_UNTRIED = 0.15;
static const double LEAST_WEIGHT = 0.01;
static const double SHARE_OF_PLAIN_TABU = 0.25;

/* In its own gains. The cycle gains little while its population forms, and much later. */
static const double HEAD_START_OF_PLAIN_TABU = 8;

typedef struct {
    const Operator *operator;
    Workplace place;
    int64_t turns;
    int64_t best[RESULTS_IN_A_LEVEL]; /* in rising order */
    int result_count;
    double level; /* measured from a random point's cost */
    double gain;
    double work;
    double work_at_last_gain;
    double credit; /* the work that it is owed */
    double weight;
} Account;

typedef struct {
    Search *search;
    Improvement improvement;
    int64_t random_cost;
    double work;
    Account accounts[OPERATOR_COUNT];
    int count;
    Account *favourite;
} Schedule;

static double outlook_of(const Schedule *schedule, const Account *account) {
    double horizon = portable_log(schedule->work / account->work);
    if (account == schedule->favourite)
        horizon += HEAD_START_OF_PLAIN_TABU;
    return account->level - horizon * account->gain;
}

static double weight_of(const Schedule *schedule, const Account *account, double best_outlook) {
    if (account->turns < OPENING_TURNS)
        return WEIGHT_WHILE_UNTRIED;
    if (account->result_count == 0)
        return LEAST_WEIGHT;
    /* When nothing gains any more, the work goes back to plain tabu search. */
    double weight = 1;
    if (account != schedule->favourite)
        weight = portable_power(account->work_at_last_gain / account->work, IMPATIENCE);
    const double lag = outlook_of(schedule, account) - best_outlook;
    if (lag > 0)
        weight *= portable_power(account->gain / (account->gain + lag), SHARPNESS);
    return MAX(weight, LEAST_WEIGHT);
}

/* Returns the sum of the weights. */
static double weigh(Schedule *schedule) {
    Account *const end = schedule->accounts + schedule->count;
    Account *plain = schedule->favourite;
    double best_outlook = INFINITY;
    for (Account *account = schedule->accounts; account < end; account++)
        if (account->result_count > 0)
            best_outlook = MIN(best_outlook, outlook_of(schedule, account));
    double others = 0;
    for (Account *account = schedule->accounts; account < end; account++) {
        account->weight = weight_of(schedule, account, best_outlook);
        if (account != plain)
            others += account->weight;
    }
    plain->weight = MAX(plain->weight, others * SHARE_OF_PLAIN_TABU / (1 - SHARE_OF_PLAIN_TABU));
    return others + plain->weight;
}

static void keep_if_among_best(Account *account, int64_t cost) {
    if (account->result_count < RESULTS_IN_A_LEVEL)
        account->result_count++;
    else if (cost >= account->best[RESULTS_IN_A_LEVEL - 1])
        return;
    int at = account->result_count - 1;
    for (; at > 0 && account->best[at - 1] > cost; at--)
        account->best[at] = account->best[at - 1];
    account->best[at] = cost;
}

/* At first, the difference between two results stands in for a gain. */
static void book_result(const Schedule *schedule, Account *account, int64_t cost) {
    const bool is_second = account->result_count == 1;
    keep_if_among_best(account, cost);
    double level = 0;
    for (int i = 0; i < account->result_count; i++)
        level += (double)(account->best[i] - schedule->random_cost) / account->result_count;
    if (is_second)
        account->gain = (double)(account->best[1] - account->best[0]);
    else if (account->result_count > 1)
        account->gain += MAX(account->level - level, 0);
    if (account->result_count <= 2 || level < account->level)
        account->work_at_last_gain = account->work;
    account->level = level;
}

static void book_work(Schedule *schedule, Account *account, double work) {
    account->gain *= portable_power(account->work / (account->work + work), FADING);
    account->work += work;
    account->credit -= work;
    schedule->work += work;
}

/* Every turn counts for something, so that an operator with nothing to do cannot keep the others waiting. */
static bool give_turn(Schedule *schedule, Account *account) {
    Search *search = schedule->search;
    const void *settings = search->settings;
    const int64_t work_before = search->work;
    int64_t cost = NO_RESULT;
    search->settings = &account->place.settings;
    bool ok = true;
    if (account->turns++ == 0) {
        ok = account->operator->open(&account->place);

        account->credit = 0;
    }
    if (ok)
        ok = account->operator->take_turn(&account->place, &cost);
    search->settings = settings;

    const double work = (double)MAX(search->work - work_before, work_of_a_start(search->n));
    book_work(schedule, account, work);
    if (cost != NO_RESULT)
        book_result(schedule, account, cost);
    const double weights = weigh(schedule);
    for (int i = 0; i < schedule->count; i++)
        schedule->accounts[i].credit += work * schedule->accounts[i].weight / weights;
    return ok;
}

static Account *most_owed(Schedule *schedule) {
    Account *chosen = schedule->accounts;
    for (Account *account = chosen + 1; account < schedule->accounts + schedule->count; account++)
        if (account->credit > chosen->credit && (account->turns > 0 || account->credit >= 0))
            chosen = account;
    return chosen;
}

/* An operator saves up for its first turn. In the set form, only the cycle knows how to move. */
static void open_accounts(Schedule *schedule) {
    Search *search = schedule->search;
    const int candidates = schedule->improvement.block ? 1 : OPERATOR_COUNT;
    for (int i = 0; i < candidates; i++) {
        const double steps = OPERATORS[i]->first_steps(search);
        if (steps == 0)
            continue;
        Account *account = &schedule->accounts[schedule->count++];
        account->operator= OPERATORS[i];
        account->place = (Workplace){
            .search = search, .settings = *scatter_settings(search), .improvement = &schedule->improvement};
        account->credit = -steps * (double)work_of_a_step(search->n);
        if (OPERATORS[i]->is_favourite && OPERATORS[i]->is_favourite(&account->place))
            schedule->favourite = account;
    }
}

bool run_shared_schedule(Search *search) {
    Schedule schedule = {.search = search};
    Point first = point_create(search);
    if (search->arena.exhausted)
        return false;
    search_draw_point(search, &first);
    schedule.random_cost = first.cost;
    schedule.improvement = improvement_create(search);
    bool ok = !search->arena.exhausted;
    if (ok && !search->stopped)
        open_accounts(&schedule);
    while (ok && schedule.count > 0 && !search->stopped)
        ok = give_turn(&schedule, most_owed(&schedule));
    for (int i = 0; i < schedule.count; i++) {
        scatter_close(&schedule.accounts[i].place.scatter);
        population_release(&schedule.accounts[i].place.winners.points);
    }
    return ok;
}
